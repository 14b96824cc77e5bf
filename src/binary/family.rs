//! All that the binary families do differently: how each is held as an `Element`.

use rand_core::TryRng;

use super::BinaryField;
use crate::backend::Pod;
use crate::backend::pod::{view_mut, zeroed};
use crate::binary::element::{Element, Plan, Table};
use crate::common::style::{Basis, HasParity, HasStyle, Two};
use crate::common::text::{self, Cursor, Level, Notation, ParseError};
use crate::kernel::bits;
use crate::kernel::storage::Storage;
use crate::plan::poly::BitPoly;
use crate::plan::{const_for, min};

pub(crate) type Coordinates<F> = <<F as BinaryFamily>::FamilyStorage as Storage>::Words;

/// The provided methods suit a field whose `Element` is in a polynomial basis. Their prefix keeps
/// them apart from the public methods that they serve.
pub(crate) trait BinaryFamily: HasStyle + HasParity<FieldParity = Two> {
    /// That of the `Element`, or of each of them in a tower that is held as its coefficients.
    type FamilyPlan: Plan;
    /// The arrays for the field's own degree.
    type FamilyStorage: Storage;
    /// A sum of products, in lanes that add by XOR.
    type FamilyDouble: Pod;
    const FAMILY_LEVEL: &'static Level;
    const COORDINATES: Basis = Self::FAMILY_LEVEL.basis();
    /// Whether a value is one `Element` in a polynomial basis, so that the plan's kernels apply.
    const IS_ELEMENT: bool;
    /// Whether it is two such, as a polynomial in Y modulo Y² + Y + 1.
    const IS_PAIR: bool = false;

    fn element(self) -> Element<Self::FamilyPlan>;
    fn from_element(element: Element<Self::FamilyPlan>) -> Self;
    fn to_coordinates(self) -> Coordinates<Self>;
    /// The bits from the degree on must be clear.
    fn from_coordinates(words: Coordinates<Self>) -> Self;
    /// The matrix that is all of `to_coordinates`, or of `from_coordinates`, if there is one.
    #[inline(always)]
    fn coordinate_table<const TO: bool>() -> Option<&'static Table<Self::FamilyPlan>> {
        None
    }
    /// The element whose image fixes a map to another field, and its minimal polynomial.
    fn family_generator() -> (Self, BitPoly);

    fn family_product(self, other: Self) -> Self::FamilyDouble;
    fn family_widen(self) -> Self::FamilyDouble;
    fn family_reduce(product: Self::FamilyDouble) -> Self;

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
}

/// Whether the memory of an element is its little-endian encoding, and every pattern of it one.
pub(crate) const fn is_held_as_le_bytes<F: BinaryField>() -> bool {
    matches!(F::COORDINATES, Basis::Powers)
        && 8 * size_of::<F>() == F::DEGREE
        && (cfg!(target_endian = "little") || F::DEGREE == 8)
}

pub(crate) fn sample<F: BinaryField, R: TryRng + ?Sized>(rng: &mut R) -> Result<F, R::Error> {
    let (mut buffer, mut words) = (zeroed::<F::Bytes>(), zeroed::<Coordinates<F>>());
    let bytes = buffer.as_mut();
    rng.try_fill_bytes(bytes)?;
    bits::read_le_bytes(words.as_mut(), bytes);
    bits::truncate(words.as_mut(), F::DEGREE);
    Ok(F::from_coordinates(words))
}

pub(crate) fn parse<F: BinaryField>(text: &str) -> Result<F, ParseError> {
    let mut words: Coordinates<F> = zeroed();
    text::binary::read(text, Notation::element(2, F::FAMILY_LEVEL), words.as_mut())?;
    Ok(F::from_coordinates(words))
}

pub(crate) const fn coordinates_from_hex<F: BinaryField>(
    text: &str,
) -> Result<Coordinates<F>, ParseError> {
    let mut words = zeroed();
    match text::integer::read_hex(Cursor::new(text), view_mut(&mut words), F::DEGREE) {
        Ok(()) => Ok(words),
        Err(error) => Err(error),
    }
}

pub(crate) const fn coordinates_from_words<F: BinaryField>(
    given: &[u64],
) -> Option<Coordinates<F>> {
    let (mut words, mut excess) = (zeroed(), 0);
    let target: &mut [u64] = view_mut(&mut words);
    const_for!(i in 0, min(given.len(), target.len()) => { target[i] = given[i] });
    const_for!(i in 0, given.len() => { excess |= bits::window(given, F::DEGREE + 64 * i) });
    if excess == 0 { Some(words) } else { None }
}
