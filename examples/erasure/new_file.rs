//! A file that gets its name only when it is whole, and never takes that of another.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use crate::{Fallible, at};

pub struct NewFile {
    file: File,
    path: PathBuf,
    /// Its name until then.
    partial: PathBuf,
}

impl NewFile {
    pub fn create(path: &Path) -> Fallible<Self> {
        if path.symlink_metadata().is_ok() {
            return Err(
                format!("{} already exists, and is never overwritten", path.display()).into()
            );
        }
        for attempt in 0.. {
            let partial =
                path.with_file_name(format!(".erasure-{}-{attempt}.partial", std::process::id()));
            match File::create_new(&partial) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                file => {
                    return Ok(Self { file: file.map_err(at(path))?, path: path.into(), partial });
                }
            }
        }
        unreachable!("some name is free")
    }

    pub fn append(&mut self, bytes: &[u8]) -> Fallible<()> {
        Ok(self.file.write_all(bytes).map_err(at(&self.path))?)
    }

    pub fn overwrite_start(&mut self, bytes: &[u8]) -> Fallible<()> {
        self.file.rewind().map_err(at(&self.path))?;
        self.append(bytes)
    }

    /// A link fails if the name has been taken since. Where there are no links, an empty file holds it.
    fn take_name(&self) -> io::Result<()> {
        fs::hard_link(&self.partial, &self.path).or_else(|_| {
            File::create_new(&self.path)?;
            fs::rename(&self.partial, &self.path).inspect_err(|_| _ = fs::remove_file(&self.path))
        })
    }
}

impl Drop for NewFile {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.partial);
    }
}

/// Gives all of them their names, or none.
pub fn publish(files: &[NewFile]) -> Fallible<()> {
    files.iter().try_for_each(|new| new.file.sync_all().map_err(at(&new.path)))?;
    for (done, new) in files.iter().enumerate() {
        if let Err(error) = new.take_name() {
            files[..done].iter().for_each(|named| _ = fs::remove_file(&named.path));
            return Err(at(&new.path)(error).into());
        }
    }
    Ok(())
}
