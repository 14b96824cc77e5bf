//! What a code refuses.

use core::fmt;

/// Why a code cannot be made, or a call cannot be done. No shard has been changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant names its fields")]
pub enum Error {
    /// The count of `data` or of `parity` is zero.
    NoShards { data: usize, parity: usize },
    /// With so much `parity`, the format takes at `most` so many shards of `data`.
    TooManyShards { data: usize, parity: usize, most: usize },
    /// Another count of data shards was `given` than is `expected`.
    DataCount { given: usize, expected: usize },
    /// The same for parity.
    ParityCount { given: usize, expected: usize },
    /// The same for data and parity together.
    ShardCount { given: usize, expected: usize },
    /// The same for the flags that tell which are present.
    FlagCount { given: usize, expected: usize },
    /// Fewer shards are `present` than are `needed`.
    TooFewShards { present: usize, needed: usize },
    /// The shard at `index`, where parity counts on from the data, has `len` bytes. The first has `expected`.
    UnequalLengths { index: usize, len: usize, expected: usize },
    /// The format is `fft`, and the shards' `len` is odd.
    OddLength { len: usize },
    /// The `index` is not below the count of `data`.
    NoSuchData { index: usize, data: usize },
}

impl Error {
    pub(super) fn check_size(data: usize, parity: usize, most: usize) -> Result<(), Self> {
        match (data, parity) {
            (0, _) | (_, 0) => Err(Self::NoShards { data, parity }),
            _ if data > most => Err(Self::TooManyShards { data, parity, most }),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoShards { data, parity } => {
                write!(
                    f,
                    "a code needs at least one shard of data and one of parity, but the counts are {data} and {parity}"
                )
            }
            Self::TooManyShards { parity, most: 0, .. } => {
                write!(f, "too many shards: this format cannot have {parity} of parity")
            }
            Self::TooManyShards { data, parity, most } => {
                write!(
                    f,
                    "too many shards: with {parity} of parity this format takes at most {most} of data, not {data}"
                )
            }
            Self::DataCount { given, expected } => {
                write!(f, "wrong count of data shards: {given}, but the code has {expected}")
            }
            Self::ParityCount { given, expected } => {
                write!(f, "wrong count of parity shards: {given}, but the code has {expected}")
            }
            Self::ShardCount { given, expected } => write!(
                f,
                "wrong count of shards: {given}, but the code has {expected} with its parity"
            ),
            Self::FlagCount { given, expected } => {
                write!(f, "wrong count of flags: {given}, but the code has {expected} shards")
            }
            Self::TooFewShards { present, needed } => {
                write!(f, "too few shards: {present} present, but {needed} needed")
            }
            Self::UnequalLengths { index, len, expected } => {
                write!(
                    f,
                    "unequal lengths: shard {index} has {len} bytes, but the first has {expected}"
                )
            }
            Self::OddLength { len } => {
                write!(f, "the format fft needs an even length, but the shards have {len} bytes")
            }
            Self::NoSuchData { index, data } => {
                write!(f, "there is no data shard {index}: the code has {data}, counted from 0")
            }
        }
    }
}

impl core::error::Error for Error {}
