//! All that the binary families do differently: how each is held as an `Element`.

use rand_core::TryRng;

use crate::backend::Pod;
use crate::backend::pod::{view_mut, zeroed};
use crate::binary::element::{Double, Element, Plan, Words};
use crate::common::text::{self, ParseError};
use crate::kernel::bits;
use crate::plan::poly::Poly;
use crate::plan::{MAX_DEGREE, const_for, min};

/// The provided methods suit a field whose `Element` is in a polynomial basis. Their prefix keeps
/// them apart from the public methods that they serve.
pub(crate) trait BinaryFamily: Pod {
    type Plan: Plan;
    /// The field of this degree with the default modulus.
    type Sparse: crate::BinaryField;
    /// Whether the coordinates that users see are those of a normal basis.
    const IS_NORMAL: bool;
    /// Whether the `Element` merely stores those coordinates, so that its kernels do not apply.
    const HOLDS_COORDINATES: bool;

    fn element(self) -> Element<Self::Plan>;
    fn from_element(element: Element<Self::Plan>) -> Self;
    fn to_coordinates(self) -> Words<Self::Plan>;
    /// The bits from the degree on must be clear.
    fn from_coordinates(words: Words<Self::Plan>) -> Self;
    /// The minimal polynomial of x, or of β.
    fn generator_polynomial() -> Poly;

    #[inline(always)]
    fn family_mul(self, other: Self) -> Self {
        Self::from_element(self.element().times(other.element()))
    }

    #[inline(always)]
    fn family_product(self, other: Self) -> Double<Self::Plan> {
        self.element().product(other.element())
    }

    #[inline(always)]
    fn family_square(self) -> Self {
        Self::from_element(self.element().square())
    }

    #[inline(always)]
    fn family_root(self) -> Self {
        Self::from_element(self.element().square_root())
    }

    #[inline(always)]
    fn family_trace(self) -> u64 {
        self.element().trace()
    }

    #[inline(always)]
    fn family_solution(self) -> Self {
        Self::from_element(self.element().solve_quadratic())
    }

    /// For a count below the degree.
    #[inline(always)]
    fn family_frobenius(self, count: usize) -> Self {
        Self::from_element(self.element().frobenius(count))
    }

    /// Zero gives zero.
    #[inline]
    fn family_inverse(self) -> Self {
        Self::from_element(self.element().invert())
    }

    /// `self` if the lowest bit is set, and zero if not.
    #[inline(always)]
    fn times_bit(self, bit: u64) -> Self {
        Self::from_element(self.element().times_bit(bit))
    }

    fn sample<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let (mut buffer, mut words) = ([0; MAX_DEGREE / 8], zeroed::<Words<Self::Plan>>());
        let bytes = &mut buffer[..Self::Plan::DEGREE.div_ceil(8)];
        rng.try_fill_bytes(bytes)?;
        bits::read_bytes(words.as_mut(), bytes.iter().copied());
        bits::truncate(words.as_mut(), Self::Plan::DEGREE);
        Ok(Self::from_coordinates(words))
    }
}

pub(crate) const fn coordinates_from_hex<P: Plan>(text: &str) -> Result<Words<P>, ParseError> {
    let mut words = zeroed();
    match text::read_hex(text, view_mut(&mut words), P::DEGREE) {
        Ok(()) => Ok(words),
        Err(error) => Err(error),
    }
}

pub(crate) const fn coordinates_from_words<P: Plan>(given: &[u64]) -> Option<Words<P>> {
    let (mut words, mut excess) = (zeroed(), 0);
    let target: &mut [u64] = view_mut(&mut words);
    const_for!(i in 0, min(given.len(), target.len()) => { target[i] = given[i] });
    const_for!(i in 0, given.len() => { excess |= bits::window(given, P::DEGREE + 64 * i) });
    if excess == 0 { Some(words) } else { None }
}
