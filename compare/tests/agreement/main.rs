//! The crate gives the same bits as the libraries that it is timed against.

mod erasure;
mod ntt;
mod towers;
