//! The textbook methods, by name, for teaching and for comparison.
//!
//! Each is a separate implementation, most of them on [`Gf2m`], and none allocates. Euclid's inversion and
//! the tables of logarithms take odd fields too. All are much slower than `*` and
//! [`invert`](crate::Field::invert). Those whose names end in `_vartime` leak their arguments through timing;
//! the others are constant-time.
//!
//! ```
//! use gf2m::{Gf2m, Pentanomial, classic};
//!
//! type F = Gf2m<19, Pentanomial<5, 2, 1>>;
//!
//! let (a, b): (F, F) = ("39aaa".parse()?, "568f1".parse()?);
//! assert_eq!(classic::mul_comb_left_to_right(&a, &b), "3a607".parse()?);
//! assert_eq!(classic::invert_euclid_vartime(&a), gf2m::Field::invert(&a).into_option());
//! # Ok::<(), gf2m::ParseError>(())
//! ```

mod invert;
mod logarithm;
mod multiply;
mod odd;
mod window;

pub use invert::{
    BerlekampSteps, almost_inverse_vartime, count_berlekamp_steps_vartime, invert_almost_vartime,
    invert_berlekamp_vartime, invert_binary_vartime, invert_euclid_vartime, invert_fermat,
};
pub use logarithm::LogTables;
pub use multiply::{mul_comb_left_to_right, mul_comb_right_to_left, mul_shift_and_add};
pub use odd::invert_odd_euclid_vartime;
pub use window::{Window, mul_window_left_to_right_vartime, mul_window_right_to_left_vartime};

use crate::backend::pod::{narrowed, view, view_mut, widened};
use crate::binary::BinaryFamily;
use crate::binary::PolynomialPlan;
use crate::binary::element::{Double, Element, Plan};
use crate::{Degree, Gf2m, Modulus, Supported};

/// A polynomial with room for a product.
struct Register<P: Plan>(Double<P>);

impl<P: Plan> Clone for Register<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Plan> Copy for Register<P> {}

impl<P: Plan> Register<P> {
    /// The words that hold m + 1 + 64 bits or, where that is less, a product.
    const SHORT: usize = crate::plan::min(P::DEGREE / 64 + 2, size_of::<Double<P>>() / 8);

    fn small(value: u64) -> Self {
        Self(widened(value))
    }

    fn modulus() -> Self {
        Self(const { narrowed(P::MODULUS.to_words::<{ 2 * crate::plan::MAX_WORDS }>()) })
    }

    fn words(&self) -> &[u64] {
        view(&self.0)
    }

    fn words_mut(&mut self) -> &mut [u64] {
        view_mut(&mut self.0)
    }

    fn short(&self) -> &[u64] {
        &self.words()[..Self::SHORT]
    }

    fn short_mut(&mut self) -> &mut [u64] {
        &mut self.words_mut()[..Self::SHORT]
    }
}

impl<const M: usize, P: Modulus> Register<PolynomialPlan<M, P>>
where
    Degree<M>: Supported,
{
    fn of(element: &Gf2m<M, P>) -> Self {
        Self(widened(element.to_coordinates()))
    }

    fn reduced(self) -> Gf2m<M, P> {
        Gf2m::from_element(Element::reduce(self.0))
    }
}

/// Multiplies by x^count, for a count from 1 to 63.
fn shift_up(words: &mut [u64], count: usize) {
    let mut below = 0;
    for word in words {
        (*word, below) = (*word << count | below >> (64 - count), *word);
    }
}

/// Divides by x^count, for a count from 1 to 63.
fn shift_down(words: &mut [u64], count: usize) {
    let mut above = 0;
    for word in words.iter_mut().rev() {
        (*word, above) = (*word >> count | above << (64 - count), *word);
    }
}
