//! GHASH and POLYVAL with the traits of `universal-hash`, in place of the crates `ghash` and `polyval`.
//!
//! ```
//! use gf2m::uhf::{GHash, universal_hash::UniversalHash};
//!
//! let mut hash = GHash::new(&0x66e94bd4ef8a2c3b884cfa59ca342b2e_u128.to_be_bytes().into());
//! hash.update_padded(&[1, 2]);
//! assert_eq!(hash.finalize(), 0xb5e73932868caa70c7feb8c75af34086_u128.to_be_bytes());
//! ```
//!
//! With the feature `zeroize`, each is wiped when it is dropped.

use core::fmt;

pub use universal_hash;
use universal_hash::array::Array;
use universal_hash::common::{BlockSizeUser, KeySizeUser, ParBlocksSizeUser};
use universal_hash::consts::U16;
use universal_hash::{KeyInit, ParBlocks, Reset, UhfBackend, UhfClosure, UniversalHash};

use crate::fields::{self, Ghash};
use crate::slice::Horner;
use crate::{BinaryField, Field};

/// The key.
pub type Key = Array<u8, U16>;
/// A block of the message.
pub type Block = Array<u8, U16>;
/// The hash.
pub type Tag = Array<u8, U16>;

/// The hash of GCM.
#[derive(Clone)]
pub struct GHash(Horner<Ghash>);

/// The hash of GCM-SIV.
#[derive(Clone)]
pub struct Polyval(Horner<fields::Polyval>);

impl GHash {
    /// Starts with no blocks.
    #[inline]
    pub fn new(key: &Key) -> Self {
        Self(Horner::new(&Ghash::from(u128::from_be_bytes(key.0).reverse_bits())))
    }
}

impl Polyval {
    /// Starts with no blocks.
    #[inline]
    pub fn new(key: &Key) -> Self {
        // Its product has the factor x^-128, which RFC 8452 gives.
        let factor = fields::Polyval::from(1 << 127 | 1 << 124 | 1 << 121 | 1 << 114 | 1);
        Self(Horner::new(&(fields::Polyval::from(u128::from_le_bytes(key.0)) * factor)))
    }
}

/// Coherence rules out one blanket impl for both.
macro_rules! impl_universal_hash {
    ($hash:ident, $update:ident, $encode:ident) => {
        impl KeySizeUser for $hash {
            type KeySize = U16;
        }

        impl BlockSizeUser for $hash {
            type BlockSize = U16;
        }

        impl ParBlocksSizeUser for $hash {
            type ParBlocksSize = U16;
        }

        impl KeyInit for $hash {
            #[inline]
            fn new(key: &Key) -> Self {
                Self::new(key)
            }
        }

        impl UhfBackend for $hash {
            #[inline]
            fn proc_block(&mut self, block: &Block) {
                self.update_padded(block);
            }

            #[inline]
            fn proc_par_blocks(&mut self, blocks: &ParBlocks<Self>) {
                self.update(blocks);
            }
        }

        impl UniversalHash for $hash {
            #[inline]
            fn update_with_backend(&mut self, work: impl UhfClosure<BlockSize = U16>) {
                work.call(self);
            }

            #[inline]
            fn update(&mut self, blocks: &[Block]) {
                self.update_padded(Array::slice_as_flattened(blocks));
            }

            #[inline]
            fn update_padded(&mut self, bytes: &[u8]) {
                self.0.$update(bytes);
            }

            #[inline]
            fn finalize(self) -> Tag {
                self.0.value().$encode().into()
            }
        }

        impl Reset for $hash {
            #[inline]
            fn reset(&mut self) {
                self.0.value = Field::ZERO;
            }
        }

        impl fmt::Debug for $hash {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($hash)).finish_non_exhaustive()
            }
        }

        #[cfg(feature = "zeroize")]
        impl Drop for $hash {
            #[inline]
            fn drop(&mut self) {
                zeroize::Zeroize::zeroize(&mut self.0);
            }
        }

        #[cfg(feature = "zeroize")]
        impl zeroize::ZeroizeOnDrop for $hash {}
    };
}
impl_universal_hash!(GHash, update_reflected_bytes, to_reflected_bytes);
impl_universal_hash!(Polyval, update_le_bytes, to_le_bytes);
