//! Polynomial hashes of bytes that come in pieces.

use core::fmt;

use super::horner::after;
use super::powers::{Short, has_short_way, is_short, with_powers};
use crate::backend::pod::{retyped, zeroed};
use crate::kernel::bits;
use crate::lanes::pack::STRIDE;
use crate::{BinaryField, lanes};

/// The hash of [`Horner`](super::Horner) for bytes that come in pieces of any length. Only the last block of all is filled
/// up with zeros.
///
/// ```
/// use gf2m::{fields::Ghash, slice::Hasher};
///
/// let key = 0x66e94bd4ef8a2c3b884cfa59ca342b2e_u128.to_be_bytes();
/// let keyed = Hasher::reflected(&Ghash::from_reflected_bytes(&key).unwrap());
/// let tag = 0xb5e73932868caa70c7feb8c75af34086_u128.to_be_bytes();
/// assert_eq!(keyed.digest(&[1, 2]), tag);
///
/// let mut hasher = keyed.clone();
/// hasher.update(&[1]);
/// hasher.update(&[2]);
/// assert_eq!(hasher.value().to_reflected_bytes(), tag);
/// ```
///
/// Zeros at the end of the last block change nothing, so a MAC must hash the message's length too. It fails
/// to compile unless 8 divides the degree.
pub struct Hasher<F: BinaryField> {
    /// That of the whole blocks.
    value: F,
    powers: [F; STRIDE],
    last_block: F::Bytes,
    /// So many of its bytes are in use, which is less than all.
    filled: usize,
    is_reflected: bool,
}

impl<F: BinaryField> Hasher<F> {
    /// For blocks as [`from_le_bytes`](BinaryField::from_le_bytes) reads them, as in POLYVAL.
    #[inline]
    pub fn le(key: &F) -> Self {
        Self::new(key, false)
    }

    /// The same with the bits of each byte reversed, as in GHASH.
    #[inline]
    pub fn reflected(key: &F) -> Self {
        Self::new(key, true)
    }

    /// Takes the next bytes.
    #[inline]
    pub fn update(&mut self, bytes: &[u8]) {
        let (mut value, mut rest) = (self.value, bytes);
        if self.filled > 0 {
            (value, self.last_block, self.filled, rest) = self.topped_up(bytes);
        }
        let (blocks, rest) = rest.split_at(rest.len() - rest.len() % size_of::<F::Bytes>());
        self.value = if blocks.is_empty() { value } else { self.after(value, blocks) };
        if !rest.is_empty() {
            self.last_block = zeroed();
            self.last_block.as_mut()[..rest.len()].copy_from_slice(rest);
            self.filled = rest.len();
        }
    }

    /// Fills up the last block with zeros, as GCM does between the associated data and the ciphertext.
    #[inline]
    pub fn pad(&mut self) {
        (self.value, self.filled) = (self.value(), 0);
    }

    /// The hash of the bytes so far. More may follow.
    #[inline]
    pub fn value(&self) -> F {
        match self.filled {
            0 => self.value,
            _ => self.after(self.value, self.last_block.as_ref()),
        }
    }

    /// The hash of the bytes so far and then these, encoded as a block is. It changes nothing, so one hasher
    /// serves all the messages under its key. For short ones this is twice as fast as a clone.
    #[inline(always)]
    pub fn digest(&self, bytes: &[u8]) -> F::Bytes {
        if const { has_short_way::<F>() } && self.filled == 0 && is_short::<F>(bytes) {
            let Self { value, powers, .. } = self;
            return retyped(match self.is_reflected {
                true => lanes::run(Short::<F, true, true> { value, powers, bytes }),
                false => lanes::run(Short::<F, false, false> { value, powers, bytes }),
            });
        }
        self.any_digest(bytes)
    }

    /// Forgets all the bytes, and keeps the key.
    #[inline]
    pub fn reset(&mut self) {
        (self.value, self.last_block, self.filled) = (F::ZERO, zeroed(), 0);
    }

    #[inline(always)]
    fn new(key: &F, is_reflected: bool) -> Self {
        with_powers(
            *key,
            #[inline(always)]
            move |powers| Self {
                value: F::ZERO,
                powers,
                last_block: zeroed(),
                filled: 0,
                is_reflected,
            },
        )
    }

    #[inline(never)]
    fn any_digest(&self, bytes: &[u8]) -> F::Bytes {
        let value = match self.filled {
            0 => self.after(self.value, bytes),
            _ => match self.topped_up(bytes) {
                (value, _, 0, rest) => self.after(value, rest),
                (value, block, ..) => self.after(value, block.as_ref()),
            },
        };
        let mut digest = value.to_le_bytes();
        if self.is_reflected {
            bits::reflect_bytes(digest.as_mut());
        }
        digest
    }

    /// The value, the last block and its count once it has taken what it can, and the bytes that are left.
    fn topped_up<'a>(&self, bytes: &'a [u8]) -> (F, F::Bytes, usize, &'a [u8]) {
        let (mut block, size) = (self.last_block, size_of::<F::Bytes>());
        let (taken, rest) = bytes.split_at(bytes.len().min(size - self.filled));
        block.as_mut()[self.filled..][..taken.len()].copy_from_slice(taken);
        match self.filled + taken.len() {
            filled if filled < size => (self.value, block, filled, rest),
            _ => (self.after(self.value, block.as_ref()), zeroed(), 0, rest),
        }
    }

    #[inline]
    fn after(&self, value: F, bytes: &[u8]) -> F {
        match self.is_reflected {
            true => after::<F, true>(value, &self.powers, bytes),
            false => after::<F, false>(value, &self.powers, bytes),
        }
    }
}

/// A derived one would copy the powers twice.
impl<F: BinaryField> Clone for Hasher<F> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// Leaves out the key and the bytes, which may be secrets.
impl<F: BinaryField> fmt::Debug for Hasher<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hasher").finish_non_exhaustive()
    }
}

/// Wipes the key's powers, the value and the last block.
#[cfg(feature = "zeroize")]
impl<F: BinaryField> zeroize::Zeroize for Hasher<F> {
    fn zeroize(&mut self) {
        crate::backend::pod::wipe(&mut self.value);
        crate::backend::pod::wipe(&mut self.powers);
        crate::backend::pod::wipe(&mut self.last_block);
        self.filled = 0;
    }
}
