//! The rings GF(2)\[x\] / (x^r + 1) of code-based schemes, such as HQC and BIKE.
//!
//! ```
//! use gf2m::ring::Bike1;
//!
//! // A public key of BIKE is h1 / h0, where both are sparse and secret.
//! let h0 = Bike1::from_positions(&[5, 77, 1024, 4000, 12322]);
//! let h1 = Bike1::from_positions(&[0, 9, 333, 6001, 9000]);
//! let h = &h1 * &h0.invert().unwrap();
//!
//! let received = Bike1::from_le_bytes(h.to_le_bytes().as_ref()).unwrap();
//! assert_eq!(received.mul_sparse(&[5, 77, 1024, 4000, 12322]), h1);
//! assert_eq!(h1.rotate(12323 - 9).weight(), 5);
//! ```

mod generic;
mod impls;

use rand_core::Rng;
use subtle::{Choice, ConstantTimeEq, CtOption};

use crate::backend::is_zero;
use crate::kernel::product::MAX_FACTOR_WORDS;
use crate::kernel::{bits, cyclic};
use crate::plan::cyclic::Inversion;
use crate::plan::message::Message;
pub use generic::Ring;

/// The ring of HQC-1.
pub type Hqc1 = Cyclic<17669, 277>;
/// The ring of HQC-3.
pub type Hqc3 = Cyclic<35851, 561>;
/// The ring of HQC-5.
pub type Hqc5 = Cyclic<57637, 901>;
/// The ring of BIKE at level 1.
pub type Bike1 = Cyclic<12323, 193>;
/// The ring of BIKE at level 3.
pub type Bike3 = Cyclic<24659, 386>;
/// The ring of BIKE at level 5.
pub type Bike5 = Cyclic<40973, 641>;

/// A polynomial over GF(2) modulo x^R + 1, for any `R` from 1 to 65536.
///
/// `WORDS` is `R.div_ceil(64)`, which stable Rust cannot work out for a type. Any other count stops
/// `cargo build`, with a message that gives the right one:
///
/// ```compile_fail
/// let one = gf2m::ring::Cyclic::<1000, 15>::ONE;
/// ```
///
/// `+` and `*` take values or references. Everything but text is constant-time, and nothing
/// allocates. An element is not `Copy`, as it may be 8 KiB long.
///
/// Scratch space is on the stack: [the manual](crate::manual::performance#debug-builds-and-the-stack) says
/// how much. With the feature `zeroize` it is wiped. Keep a secret in one place, with `*=`, `+=` and the buffers
/// of [`Ring`], as a move may leave a copy behind.
#[derive(Clone)]
pub struct Cyclic<const R: usize, const WORDS: usize>([u64; WORDS]);

impl<const R: usize, const WORDS: usize> Cyclic<R, WORDS> {
    /// Zero.
    pub const ZERO: Self = {
        // Every value starts here, so no value of a bad ring can be made.
        if R == 0 || R > 64 * MAX_FACTOR_WORDS {
            panic!("the ring is out of range: r must be from 1 to 65536");
        } else if WORDS != R.div_ceil(64) {
            let message = Message::new("wrong count of words: write `Cyclic<").size(R).text(", ");
            message.size(R.div_ceil(64)).text(">`").fail();
        }
        Self([0; WORDS])
    };

    /// One.
    pub const ONE: Self = {
        let mut one = Self::ZERO;
        one.0[0] = 1;
        one
    };

    /// Reads `R.div_ceil(8)` bytes, in which bit i is the coefficient of x^i, as HQC and BIKE write
    /// them. None for a wrong length, or a bit at or above `R`.
    pub fn from_le_bytes(bytes: &[u8]) -> CtOption<Self> {
        let mut element = Self::ZERO;
        if bytes.len() != R.div_ceil(8) {
            return CtOption::new(element, Choice::from(0));
        }
        bits::read_le_bytes(&mut element.0, bytes);
        let in_range = is_zero(bits::window(&element.0, R));
        bits::truncate(&mut element.0, R);
        CtOption::new(element, in_range)
    }

    /// The bytes that [`from_le_bytes`](Self::from_le_bytes) reads. For a secret, [`Ring::write_le_bytes`]
    /// leaves no copy behind.
    pub fn to_le_bytes(&self) -> impl AsRef<[u8]> + AsMut<[u8]> + use<R, WORDS> {
        Bytes::<R, WORDS>(self.0.map(u64::to_le_bytes))
    }

    /// The sum of x to each of the positions. They are secret, and only their count is public.
    ///
    /// As x^R is 1, a position counts modulo `R`. One that comes twice cancels.
    pub fn from_positions(positions: &[u32]) -> Self {
        let mut element = Self::ZERO;
        cyclic::write_terms(&mut element.0, positions, R);
        element
    }

    /// An element drawn uniformly.
    pub fn random<G: Rng + ?Sized>(rng: &mut G) -> Self {
        let mut element = Self::ZERO;
        element.0.fill_with(|| rng.next_u64());
        bits::truncate(&mut element.0, R);
        element
    }

    /// `self * self`, in far less time.
    pub fn square(&self) -> Self {
        let mut square = self.clone();
        cyclic::square(&mut square.0, 1, R);
        square
    }

    /// `self * x^count`: bit i moves to bit i + `count`, modulo `R`. The count is secret.
    pub fn rotate(&self, count: u32) -> Self {
        let mut rotated = self.clone();
        cyclic::rotate(&mut rotated.0, count, R);
        rotated
    }

    /// The product with [`from_positions(positions)`](Self::from_positions).
    pub fn mul_sparse(&self, positions: &[u32]) -> Self {
        let mut product = Self::from_positions(positions);
        product *= self;
        product
    }

    /// The count of terms. It is as secret as the element.
    pub fn weight(&self) -> usize {
        cyclic::weight(&self.0)
    }

    /// The inverse. None unless the element is coprime to x^R + 1: in the six named rings, unless its
    /// weight is odd and less than `R`.
    pub fn invert(&self) -> CtOption<Self> {
        let mut inverse = Self::ZERO;
        cyclic::write_inverse(&mut inverse.0, &self.0, R, const { &Inversion::new(R) });
        let is_unit = (&inverse * self).ct_eq(&Self::ONE);
        CtOption::new(inverse, is_unit)
    }
}

struct Bytes<const R: usize, const WORDS: usize>([[u8; 8]; WORDS]);

impl<const R: usize, const WORDS: usize> AsRef<[u8]> for Bytes<R, WORDS> {
    fn as_ref(&self) -> &[u8] {
        &self.0.as_flattened()[..R.div_ceil(8)]
    }
}

impl<const R: usize, const WORDS: usize> AsMut<[u8]> for Bytes<R, WORDS> {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0.as_flattened_mut()[..R.div_ceil(8)]
    }
}
