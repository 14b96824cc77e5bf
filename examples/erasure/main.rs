//! Splits a file into shard files, and rebuilds it from any that are enough. Run it with `--help`.

mod new_file;
mod shard;

use std::collections::BTreeMap;
use std::error::Error;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use gf2m::erasure::Code;
use new_file::NewFile;
use shard::{Checksum, Header, PIECE, Set};

type Fallible<T> = Result<T, Box<dyn Error>>;

const HELP: &str = "\
Usage: cargo run --release --features erasure --example erasure -- ARGUMENTS

  split FILE FOLDER [DATA PARITY]   writes DATA + PARITY shard files into FOLDER, by default 10 + 4
                                    and at most 256. Any DATA of them give the file back.
  join FILE SHARD...                writes FILE from shard files, or from folders of them
  -h, --help                        this text

A shard with a wrong checksum counts as missing. The checksum finds accidents, and not forgeries.
No file is overwritten, and each gets its name only when it is whole. If you stop the program, delete
the hidden files that end in .partial.";

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let result = match (arguments.first().and_then(|word| word.to_str()), arguments.get(1..)) {
        (Some("split"), Some([file, folder, counts @ ..])) => {
            code_for(counts).and_then(|code| split(&code, file.as_ref(), folder.as_ref()))
        }
        (Some("join"), Some([file, shards @ ..])) if !shards.is_empty() => {
            join(file.as_ref(), shards)
        }
        (Some("-h" | "--help"), _) => Ok(HELP.into()),
        _ => Err(format!("the arguments are not understood\n{HELP}").into()),
    };
    match result {
        // The work is done even if no one reads this.
        Ok(report) => _ = writeln!(io::stdout(), "{report}"),
        Err(error) => {
            eprintln!("erasure: {error}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

fn code_for(counts: &[OsString]) -> Fallible<Code> {
    let count = |text: &OsString| {
        text.to_string_lossy().parse().map_err(|_| format!("{text:?} is not a count of shards"))
    };
    match counts {
        [] => Ok(Code::cauchy(10, 4)?),
        [data, parity] => Ok(Code::cauchy(count(data)?, count(parity)?)?),
        _ => Err("give both counts, of data and of parity, or neither".into()),
    }
}

fn split(code: &Code, path: &Path, folder: &Path) -> Fallible<String> {
    let (k, count) = (code.data_shards(), code.data_shards() + code.parity_shards());
    let mut input = File::open(path).map_err(at(path))?;
    let metadata = input.metadata().map_err(at(path))?;
    let name = path
        .file_name()
        .filter(|_| !metadata.is_dir())
        .ok_or_else(|| at(path)(io::ErrorKind::IsADirectory.into()))?;
    fs::create_dir_all(folder).map_err(at(folder))?;
    let mut outputs = Vec::new();
    for index in 0..count {
        let mut name = name.to_owned();
        name.push(format!(".{index:03}.shard"));
        let mut output = NewFile::create(&folder.join(name))?;
        output.append(&[0; Header::SIZE])?;
        outputs.push((output, Checksum::new()));
    }

    let (mut stripe, mut whole, mut len) = (Vec::new(), Checksum::new(), 0);
    let mut progress = Progress::new("splitting", metadata.len());
    while len % (k * PIECE) as u64 == 0 {
        stripe.clear();
        if (&mut input).take((k * PIECE) as u64).read_to_end(&mut stripe).map_err(at(path))? == 0 {
            break;
        }
        whole.update(&stripe);
        len += stripe.len() as u64;
        progress.advance(stripe.len());
        let piece = stripe.len().div_ceil(k);
        stripe.resize(count * piece, 0);
        let (data, parity) = stripe.split_at_mut(k * piece);
        code.encode(
            &Vec::from_iter(data.chunks(piece)),
            &mut Vec::from_iter(parity.chunks_mut(piece)),
        )?;
        for ((output, checksum), piece) in outputs.iter_mut().zip(stripe.chunks(piece)) {
            output.append(piece)?;
            checksum.update(piece);
        }
    }

    let (set, mut files) =
        (Set { data: k, parity: count - k, len, checksum: whole.value() }, Vec::new());
    for (index, (mut output, checksum)) in outputs.into_iter().enumerate() {
        output.overwrite_start(&Header { set, index }.to_bytes(checksum))?;
        files.push(output);
    }
    new_file::publish(&files)?;
    Ok(format!(
        "split {len} bytes into {count} shards in {}, of which any {k} are enough",
        folder.display()
    ))
}

fn join(path: &Path, names: &[OsString]) -> Fallible<String> {
    let mut output = NewFile::create(path)?;
    let (set, mut shards) = good_shards(names)?;
    let (k, code) = (set.data, Code::cauchy(set.data, set.parity)?);
    let report = format!(
        "rebuilt {} bytes as {}, with {} of its {} shards",
        set.len,
        path.display(),
        shards.len(),
        k + set.parity
    );
    while shards.len() > k {
        shards.pop_last();
    }
    let present = Vec::from_iter((0..k + set.parity).map(|index| shards.contains_key(&index)));
    let mut inputs = Vec::new();
    for (&index, path) in &shards {
        inputs.push((index, path, shard::open(path).map_err(at(path))?.0));
    }

    let (mut stripe, mut whole) = (vec![0; present.len() * PIECE], Checksum::new());
    let mut progress = Progress::new("rebuilding", set.len);
    for start in (0..set.len).step_by(k * PIECE) {
        let len = (set.len - start).min((k * PIECE) as u64) as usize;
        let mut pieces = Vec::from_iter(stripe.chunks_mut(len.div_ceil(k)).take(present.len()));
        for (index, path, input) in &mut inputs {
            input.read_exact(pieces[*index]).map_err(at(path))?;
        }
        code.reconstruct_data(&mut pieces, &present)?;
        output.append(&stripe[..len])?;
        whole.update(&stripe[..len]);
        progress.advance(len);
    }
    if whole.value() != set.checksum {
        return Err("the rebuilt file has a wrong checksum, so it was not kept".into());
    }
    new_file::publish(&[output]).map(|()| report)
}

/// Those of the one file that there are enough for, by their index.
fn good_shards(names: &[OsString]) -> Fallible<(Set, BTreeMap<usize, PathBuf>)> {
    let mut paths = Vec::new();
    for name in names {
        match fs::read_dir(name) {
            Ok(entries) => paths.extend(
                entries
                    .flatten()
                    .map(|entry| entry.path())
                    .filter(|path| path.extension() == Some("shard".as_ref())),
            ),
            Err(_) => paths.push(name.into()),
        }
    }
    let mut progress =
        Progress::new("checking", paths.iter().flat_map(fs::metadata).map(|file| file.len()).sum());
    let mut sets: BTreeMap<Set, BTreeMap<_, _>> = BTreeMap::new();
    for path in paths {
        match shard::check(&path, |len| progress.advance(len)) {
            Ok(Header { set, index }) => _ = sets.entry(set).or_default().insert(index, path),
            Err(error) => eprintln!("erasure: {} counts as missing: {error}", path.display()),
        }
    }
    let (mut enough, short): (Vec<_>, Vec<_>) =
        sets.into_iter().partition(|(set, shards)| shards.len() >= set.data);
    match (enough.pop(), short.iter().max_by_key(|(_, shards)| shards.len())) {
        (Some(_), _) if !enough.is_empty() => {
            Err("these are the shards of several files: name those of one".into())
        }
        (Some(found), _) => {
            for path in short.iter().flat_map(|(_, shards)| shards.values()) {
                eprintln!("erasure: {} is left out: it is a shard of another file", path.display());
            }
            Ok(found)
        }
        (None, Some((set, shards))) => {
            Err(format!("too few shards: {} are good, but {} are needed", shards.len(), set.data)
                .into())
        }
        (None, None) => Err("too few shards: none is good".into()),
    }
}

/// Names the file in an error.
fn at(path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}

/// A line on standard error for each 256 MiB, and for each second.
struct Progress {
    task: &'static str,
    done: u64,
    /// Zero if it is not known.
    total: u64,
    last: Instant,
}

impl Progress {
    fn new(task: &'static str, total: u64) -> Self {
        Self { task, done: 0, total, last: Instant::now() }
    }

    fn advance(&mut self, bytes: usize) {
        let before = self.done;
        self.done += bytes as u64;
        if self.done >> 28 != before >> 28 || self.last.elapsed() >= Duration::from_secs(1) {
            let share =
                (100 * self.done).checked_div(self.total).map(|percent| format!(" ({percent}%)"));
            eprintln!("{}: {} MiB{}", self.task, self.done >> 20, share.unwrap_or_default());
            self.last = Instant::now();
        }
    }
}
