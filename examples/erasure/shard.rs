//! A shard file: a header, and then its piece of each stripe of the file.
//!
//! A stripe is a `PIECE` for each shard of data, and the code is `Code::cauchy`. The last stripe has
//! shorter pieces, as long as it needs, and is filled up with zeros.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use gf2m::fields::Ghash;
use gf2m::slice::Hasher;

pub const PIECE: usize = 64 << 10;
const MAGIC: u64 = u64::from_le_bytes(*b"gf2m-ec1");

/// A polynomial hash at a fixed point, which finds accidents as a CRC of 128 bits does.
pub struct Checksum(Hasher<Ghash>);

impl Checksum {
    pub fn new() -> Self {
        Self(Hasher::le(&Ghash::from(0x243f6a8885a308d313198a2e03707344)))
    }

    pub fn update(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    pub fn value(&self) -> u128 {
        self.0.value().into()
    }
}

/// What the shards of one file have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set {
    pub data: usize,
    pub parity: usize,
    pub len: u64,
    /// That of the whole file.
    pub checksum: u128,
}

pub struct Header {
    pub set: Set,
    pub index: usize,
}

impl Header {
    pub const SIZE: usize = 72;

    /// Little-endian words. The last 16 bytes are the checksum of the pieces, and then of the other words.
    pub fn to_bytes(&self, mut of_pieces: Checksum) -> Vec<u8> {
        let Set { data, parity, len, checksum } = self.set;
        let words =
            [MAGIC, data as u64, parity as u64, self.index as u64, len].map(u64::to_le_bytes);
        let fields = [words.as_flattened(), &checksum.to_le_bytes()].concat();
        of_pieces.update(&fields);
        [&fields[..], &of_pieces.value().to_le_bytes()].concat()
    }

    fn from_bytes(bytes: &[u8; Self::SIZE]) -> Option<Self> {
        let word = |i: usize| u64::from_le_bytes(bytes.as_chunks().0[i]);
        let count = |i: usize| u8::try_from(word(i)).ok().map(usize::from);
        let checksum = u128::from(word(6)) << 64 | u128::from(word(5));
        let (set, index) =
            (Set { data: count(1)?, parity: count(2)?, len: word(4), checksum }, count(3)?);
        (word(0) == MAGIC && set.data > 0 && index < set.data + set.parity)
            .then_some(Self { set, index })
    }
}

/// The file from its first piece on, and the header's bytes.
pub fn open(path: &Path) -> io::Result<(File, [u8; Header::SIZE])> {
    let (mut file, mut header) = (File::open(path)?, [0; _]);
    match file.read_exact(&mut header) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
            Err(io::Error::other("it is too short for a shard"))
        }
        result => result.map(|()| (file, header)),
    }
}

/// Reads all of it, and tells `advance` of each piece's length.
pub fn check(path: &Path, mut advance: impl FnMut(usize)) -> io::Result<Header> {
    let ((mut file, bytes), mut checksum, mut piece) =
        (open(path)?, Checksum::new(), vec![0; PIECE]);
    let header = Header::from_bytes(&bytes).ok_or(io::Error::other("it has no shard's header"))?;
    let len = header.set.len.div_ceil(header.set.data as u64);
    if file.metadata()?.len().checked_sub(Header::SIZE as u64) != Some(len) {
        return Err(io::Error::other("its length is wrong"));
    }
    for start in (0..len).step_by(PIECE) {
        let piece = &mut piece[..(len - start).min(PIECE as u64) as usize];
        file.read_exact(piece)?;
        checksum.update(piece);
        advance(piece.len());
    }
    if header.to_bytes(checksum) == bytes {
        Ok(header)
    } else {
        Err(io::Error::other("its checksum is wrong"))
    }
}
