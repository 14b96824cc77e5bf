//! How a binary field is held, which is all that the two families do differently.

use rand_core::TryRng;

use crate::backend::Plain;
use crate::backend::plain::{view_mut, zeroed};
use crate::element::{Double, Element, Shape, Words};
use crate::kernel::bits;
use crate::plan::poly::Poly;
use crate::plan::{MAX_DEGREE, const_for, min};
use crate::text::{self, ParseError};

/// The provided methods suit a field whose `Element` is in a polynomial basis.
pub(crate) trait Held: Plain {
    type Shape: Shape;
    /// The field of this degree with the default modulus.
    type Sparse: crate::BinaryField;
    /// Whether the coordinates that users see are those of a normal basis.
    const IS_NORMAL: bool;
    /// Whether the `Element` merely stores those coordinates, so that its kernels do not apply.
    const HOLDS_COORDINATES: bool;

    fn element(self) -> Element<Self::Shape>;
    fn from_element(element: Element<Self::Shape>) -> Self;
    fn to_coordinates(self) -> Words<Self::Shape>;
    /// The bits from the degree on must be clear.
    fn from_coordinates(words: Words<Self::Shape>) -> Self;
    /// The minimal polynomial of x, or of β.
    fn generator_polynomial() -> Poly;

    #[inline(always)]
    fn held_times(self, other: Self) -> Self {
        Self::from_element(self.element().times(other.element()))
    }

    #[inline(always)]
    fn held_product(self, other: Self) -> Double<Self::Shape> {
        self.element().product(other.element())
    }

    #[inline(always)]
    fn held_square(self) -> Self {
        Self::from_element(self.element().square())
    }

    #[inline(always)]
    fn held_root(self) -> Self {
        Self::from_element(self.element().square_root())
    }

    #[inline(always)]
    fn held_trace(self) -> u64 {
        self.element().trace()
    }

    #[inline(always)]
    fn held_solution(self) -> Self {
        Self::from_element(self.element().solve_quadratic())
    }

    /// For a count below the degree.
    #[inline(always)]
    fn held_frobenius(self, count: usize) -> Self {
        Self::from_element(self.element().frobenius(count))
    }

    /// Zero gives zero.
    #[inline]
    fn held_inverse(self) -> Self {
        Self::from_element(self.element().invert())
    }

    /// `self` if the lowest bit is set, and zero if not.
    #[inline(always)]
    fn times_bit(self, bit: u64) -> Self {
        Self::from_element(self.element().times_bit(bit))
    }

    fn sample<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let (mut buffer, mut words) = ([0; MAX_DEGREE / 8], zeroed::<Words<Self::Shape>>());
        let bytes = &mut buffer[..Self::Shape::DEGREE.div_ceil(8)];
        rng.try_fill_bytes(bytes)?;
        bits::read_bytes(words.as_mut(), bytes.iter().copied());
        bits::truncate(words.as_mut(), Self::Shape::DEGREE);
        Ok(Self::from_coordinates(words))
    }
}

pub(crate) const fn coordinates_from_hex<S: Shape>(text: &str) -> Result<Words<S>, ParseError> {
    let mut words = zeroed();
    match text::read_hex(text, view_mut(&mut words), S::DEGREE) {
        Ok(()) => Ok(words),
        Err(error) => Err(error),
    }
}

pub(crate) const fn coordinates_from_words<S: Shape>(given: &[u64]) -> Option<Words<S>> {
    let (mut words, mut excess) = (zeroed(), 0);
    let target: &mut [u64] = view_mut(&mut words);
    const_for!(i in 0, min(given.len(), target.len()) => { target[i] = given[i] });
    const_for!(i in 0, given.len() => { excess |= bits::window(given, S::DEGREE + 64 * i) });
    if excess == 0 { Some(words) } else { None }
}
