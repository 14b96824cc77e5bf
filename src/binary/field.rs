//! `BinaryField`, and what is written once for every binary field.

use core::fmt::{self, Binary, Display, LowerHex, UpperHex};
use core::hash::Hash;
use core::ops::{Div, DivAssign};
use core::str::FromStr;

use ff::Field;
use subtle::{Choice, CtOption};
use typenum::Unsigned;

use super::{BinaryFamily, Coordinates, Unreduced};
use crate::backend::pod::{narrowed, view_mut, widened, zeroed};
use crate::backend::{is_zero, own_frame};
use crate::common::style::Basis;
use crate::common::text::{BasisSum, Cursor, Notation, integer};
use crate::kernel::bits;
use crate::{ByteArray, ParseError};

/// A field GF(2^m), in a polynomial basis ([`Gf2m`](crate::Gf2m)), in a normal one
/// ([`Gnb`](crate::Gnb)) or as a [tower](crate::tower::Extension) over either. It is sealed.
///
/// Addition, multiplication, [`square`](Field::square), [`invert`](Field::invert),
/// [`pow`](Field::pow) and [`random`](Field::random) come from [`Field`]. `/` panics on a zero
/// divisor, as integers do, so whether the divisor is zero is public.
///
/// An element is encoded as an integer of m bits. In a polynomial basis, bit i is the coefficient
/// of x^i. In a normal basis, bit m-1-i is the coefficient of β^(2^i). A tower has the
/// encodings of its coefficients side by side, the constant one lowest.
///
/// Every method is constant-time but those for [text](crate#text), which is for public values.
///
/// ```
/// use gf2m::{BinaryField, Gf2m, Onb2};
///
/// /// The y of a point on y² + xy = x³ + ax² + b, for an x other than zero.
/// fn lift<F: BinaryField>(x: F, a: F, b: F) -> Option<F> {
///     let inverse = x.invert().into_option()?;
///     let z = (x + a + b * inverse.square()).solve_quadratic().into_option()?;
///     Some(x * z)
/// }
///
/// fn check<F: BinaryField>() {
///     let (x, y): (F, F) = ("1234".parse().unwrap(), "abcd".parse().unwrap());
///     let b = y.square() + x * y + x.cube();
///     assert!([Some(y), Some(x + y)].contains(&lift(x, F::ZERO, b)));
/// }
/// check::<Gf2m<233>>();
/// check::<Onb2<173>>();
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a binary field",
    note = "the binary fields are `Gf2m<M, P>` and `Gnb<M, T>`, with `Onb1<M>` and `Onb2<M>`, and towers over them"
)]
#[allow(private_bounds)]
pub trait BinaryField:
    Field
    + Div<Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + DivAssign
    + for<'a> DivAssign<&'a Self>
    + FromStr<Err = ParseError>
    + Display
    + LowerHex
    + UpperHex
    + Binary
    + Hash
    + BinaryFamily
{
    /// The degree m: the field has 2^m elements.
    const DEGREE: usize;
    /// `[u8; m.div_ceil(8)]`.
    type Bytes: ByteArray;
    /// That length as a [`typenum`] number, which can size a `hybrid_array::Array`.
    type ByteLen: Unsigned;

    /// The big-endian encoding: the octet string of SEC 1.
    #[inline]
    fn to_be_bytes(&self) -> Self::Bytes {
        let mut bytes = self.to_le_bytes();
        bytes.as_mut().reverse();
        bytes
    }

    /// The little-endian encoding.
    #[inline]
    fn to_le_bytes(&self) -> Self::Bytes {
        let mut bytes = zeroed::<Self::Bytes>();
        bits::write_bytes(bytes.as_mut(), self.to_coordinates().as_ref());
        bytes
    }

    /// Reads [`to_be_bytes`](Self::to_be_bytes). None for a wrong length, or a bit at or above m.
    #[inline]
    fn from_be_bytes(bytes: &[u8]) -> CtOption<Self> {
        decode(bytes, |words, bytes| bits::read_bytes(words, bytes.iter().rev().copied()))
    }

    /// Reads [`to_le_bytes`](Self::to_le_bytes). None for a wrong length, or a bit at or above m.
    #[inline]
    fn from_le_bytes(bytes: &[u8]) -> CtOption<Self> {
        decode(bytes, bits::read_le_bytes)
    }

    /// Reads a big-endian integer of any length: with leading zero bytes, as in DER, or with fewer
    /// bytes than the encoding. None for a bit at or above m. The length is public.
    ///
    /// ```
    /// use gf2m::{BinaryField, Gf2m};
    ///
    /// let a = Gf2m::<16>::from(0x80);
    /// assert_eq!(Gf2m::from_be_integer(&[0x80]).unwrap(), a);
    /// assert_eq!(Gf2m::from_be_integer(&[0, 0, 0x80]).unwrap(), a);
    /// assert!(bool::from(Gf2m::<16>::from_be_integer(&[1, 0, 0x80]).is_none()));
    /// ```
    fn from_be_integer(bytes: &[u8]) -> CtOption<Self> {
        decode_integer(bytes.iter().rev().copied())
    }

    /// The same for a little-endian integer, as in DSTU 4145's keys and signatures.
    fn from_le_integer(bytes: &[u8]) -> CtOption<Self> {
        decode_integer(bytes.iter().copied())
    }

    /// The element whose encoding is this integer. None for a bit at or above m.
    ///
    /// ```
    /// use gf2m::{BinaryField, Gf2m};
    ///
    /// let symbol = Gf2m::<12>::from_u64(0xabc).unwrap();
    /// assert_eq!(symbol.to_u64().unwrap(), 0xabc);
    /// assert!(bool::from(symbol.bit(2) & Gf2m::<12>::from_u64(0x1000).is_none()));
    /// ```
    #[inline]
    fn from_u64(integer: u64) -> CtOption<Self> {
        from_padded(widened(integer), 0)
    }

    /// The encoding as an integer. None if it needs more than 64 bits.
    #[inline]
    fn to_u64(&self) -> CtOption<u64> {
        let words = self.to_coordinates();
        CtOption::new(
            narrowed(words),
            is_zero(words.as_ref()[1..].iter().fold(0, |any, word| any | word)),
        )
    }

    /// The element whose encoding is the low m bits of this integer. For an integer that is known
    /// to be in range: in a polynomial basis it costs a mask at most.
    ///
    /// ```
    /// use gf2m::{BinaryField, Gf2m};
    ///
    /// assert_eq!(Gf2m::<12>::from_u64_truncated(0xabc).to_u64_truncated(), 0xabc);
    /// assert_eq!(Gf2m::<12>::from_u64_truncated(0xfabc).to_u64_truncated(), 0xabc);
    /// ```
    #[inline]
    fn from_u64_truncated(integer: u64) -> Self {
        let mut words: Coordinates<Self> = widened(integer);
        bits::truncate(words.as_mut(), Self::DEGREE);
        Self::from_coordinates(words)
    }

    /// The low 64 bits of the encoding. In a polynomial basis up to degree 32 it costs nothing.
    #[inline]
    fn to_u64_truncated(&self) -> u64 {
        narrowed(self.to_coordinates())
    }

    /// One bit of the encoding, such as bit 0 for a compressed point. `index` is public, and the
    /// bits from m on are 0.
    #[inline]
    fn bit(&self, index: usize) -> Choice {
        Choice::from(bits::window(self.to_coordinates().as_ref(), index) as u8 & 1)
    }

    /// The inverse, and zero for zero, as the S-box of AES and projective formulas want it.
    #[inline]
    fn invert_or_zero(&self) -> Self {
        self.family_inverse()
    }

    /// The square root. Every element has exactly one.
    #[inline(always)]
    fn square_root(&self) -> Self {
        own_frame!(self.family_root())
    }

    /// `self^(2^k)`. `k` is public, and may be m or more.
    fn frobenius(&self, k: usize) -> Self {
        self.family_frobenius(k % Self::DEGREE)
    }

    /// The trace a + a² + a⁴ + ... + a^(2^(m-1)), which is 0 or 1.
    #[inline]
    fn trace(&self) -> Choice {
        Choice::from(self.family_trace() as u8)
    }

    /// A z with z² + z = `self`, for any m. There is one exactly when the trace is 0.
    ///
    /// The other root is z + 1. Which of the two you get is the same on every CPU, but is
    /// otherwise not specified.
    #[inline]
    fn solve_quadratic(&self) -> CtOption<Self> {
        let solvable = Choice::from(self.family_trace() as u8 ^ 1);
        CtOption::new(self.family_solution(), solvable)
    }

    /// The half-trace H = a + a⁴ + a¹⁶ + ... + a^(2^(m-1)), for which H² + H = a + Tr(a).
    ///
    /// It exists for odd m only, and a use with an even m fails to compile. Generic code can call
    /// [`solve_quadratic`](Self::solve_quadratic) instead.
    fn half_trace(&self) -> Self {
        const {
            assert!(
                Self::DEGREE % 2 == 1,
                "the half-trace needs an odd degree: use `solve_quadratic`"
            )
        };
        let trace = self.family_trace();
        let root = (*self + Self::ONE.times_bit(trace)).family_solution();
        // H has (m + 1) / 2 terms, each with the trace of a, and adding 1 flips a trace.
        root + Self::ONE.times_bit(root.family_trace() ^ trace & Self::DEGREE.div_ceil(2) as u64)
    }

    /// The roots of aX² + bX + c, in either order.
    ///
    /// A double root comes twice, and so does the one root for a = 0. None if there is no root,
    /// or if a and b are both zero.
    ///
    /// ```
    /// use gf2m::{BinaryField, Field, Gf2m};
    ///
    /// type F = Gf2m<8>;
    /// let (r, s) = (F::from(0x53), F::from(0xca));
    /// let roots = F::quadratic_roots(&F::ONE, &(r + s), &(r * s)).unwrap();
    /// assert!(roots == [r, s] || roots == [s, r]);
    /// ```
    fn quadratic_roots(a: &Self, b: &Self, c: &Self) -> CtOption<[Self; 2]> {
        let (linear, double) = (a.is_zero(), b.is_zero());
        let (over_a, over_b) = (a.family_inverse(), b.family_inverse());
        // X = (b / a) Y gives Y² + Y = ac / b². The inverse of zero is zero, so in the two
        // special cases this term vanishes and has a solution.
        let (gap, term) = (*b * over_a, *a * c * over_b.square());
        let mut root = gap * term.family_solution();
        root.conditional_assign(&(over_a * c).square_root(), double);
        root.conditional_assign(&(over_b * c), linear);
        CtOption::new([root, root + gap], !(term.trace() | linear & double))
    }

    /// The product, not yet reduced. A sum of such products needs just one reduction.
    #[inline(always)]
    fn mul_unreduced(&self, other: &Self) -> Unreduced<Self> {
        own_frame!(Unreduced::new(self.family_product(*other)))
    }

    /// Prints as a sum of basis elements, such as `x^7 + x + 1` or `b^(2^3) + b`. For public values.
    fn as_polynomial(&self) -> impl Display + use<Self> {
        let is_normal = matches!(Self::COORDINATES, Basis::Normal);
        BasisSum::new(self.to_coordinates(), Self::DEGREE, is_normal)
    }

    /// Reads the encoding as an integer, in a radix from 2 to 36. Its digits may be split into
    /// groups, and may follow the `0x`, `0o` or `0b` of that radix. For public values.
    ///
    /// ```
    /// use gf2m::{BinaryField, fields::Aes};
    ///
    /// let a = Aes::from_str_radix("83", 10)?;
    /// assert_eq!(format!("{a:#x} = {}", a.as_integer()), "0x53 = 83");
    /// # Ok::<(), gf2m::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For any other radix or character, and for a bit at or above m.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        let (mut words, notation) =
            (zeroed::<Coordinates<Self>>(), Notation::element(2, Self::FAMILY_LEVEL));
        integer::read(Cursor::new(text), radix, notation, words.as_mut())?;
        Ok(Self::from_coordinates(words))
    }

    /// Prints the encoding as a decimal integer. For public values.
    fn as_integer(&self) -> impl Display + use<Self> {
        AsInteger(*self)
    }
}

struct AsInteger<F>(F);

impl<F: BinaryField> Display for AsInteger<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut room: [Coordinates<F>; 2] = zeroed();
        integer::write_decimal(
            self.0.to_coordinates().as_mut(),
            integer::WORD,
            view_mut(&mut room),
            f,
        )
    }
}

#[inline]
fn decode<F: BinaryField>(bytes: &[u8], read: impl Fn(&mut [u64], &[u8])) -> CtOption<F> {
    if bytes.len() != F::DEGREE.div_ceil(8) {
        return CtOption::new(F::ZERO, Choice::from(0));
    }
    let mut words: Coordinates<F> = zeroed();
    read(words.as_mut(), bytes);
    from_padded(words, 0)
}

fn decode_integer<F: BinaryField>(mut lowest_first: impl Iterator<Item = u8>) -> CtOption<F> {
    let mut words: Coordinates<F> = zeroed();
    bits::read_bytes(words.as_mut(), lowest_first.by_ref().take(F::DEGREE.div_ceil(8)));
    from_padded(words, lowest_first.fold(0, |any, byte| any | byte).into())
}

/// `excess` has any bits that lie past the words.
#[inline]
fn from_padded<F: BinaryField>(mut words: Coordinates<F>, excess: u64) -> CtOption<F> {
    let in_range = is_zero(bits::window(words.as_ref(), F::DEGREE) | excess);
    bits::truncate(words.as_mut(), F::DEGREE);
    CtOption::new(F::from_coordinates(words), in_range)
}
