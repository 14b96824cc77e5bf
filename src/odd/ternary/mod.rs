//! GF(3^m).
//!
//! An element is two planes of bits. It multiplies by a comb on the widest vectors, and inverts by the division
//! steps of Bernstein and Yang. The same `const fn`s make its constants and run in the program.

mod comb;
mod cubes;
mod encoding;
mod invert;
mod plan;
mod rabin;
mod ring;
pub(crate) mod trits;
mod unity;

use core::marker::PhantomData;

use rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::field::{OddFamily, shared_field_methods, trace_by_derivative};
use super::text::impl_text;
use super::{Bytes, Modulus, OddField, modulus};
use crate::backend::pod::{impl_pod, narrowed, view, view_mut, widened, zeroed};
use crate::backend::{Cpu, Dispatch, Runner, Task, Vector, is_zero, mask_of, opaque, route};
use crate::common::degree::StorageOf;
use crate::common::operators::{Arithmetic, impl_operators};
use crate::common::style::{HasParity, HasStyle, Odd};
use crate::common::text::Level;
use crate::kernel::storage::Storage;
use crate::plan::const_for;
use crate::{Degree, Field, Supported};
use plan::TernaryPlan;
pub(crate) use ring::TernaryRing;
use trits::Trits;

/// Two words for each 64 digits.
type Planes<const M: usize> = <StorageOf<M> as Storage>::Double;

/// An element of GF(3^M): a polynomial over GF(3), modulo `P`.
///
/// `M` is from 2 to 1024. `P` is a [`Trinomial`](super::Trinomial) or any other [`Modulus`]; a
/// reducible one stops `cargo build`. The operations are those of [`Field`] and [`OddField`].
///
/// As text it is its `M` digits, highest first. As bytes it is the big-endian integer that has
/// digit i in bits 2i and 2i + 1, in `M.div_ceil(4)` bytes.
///
/// ```
/// use gf2m::Field;
/// use gf2m::odd::{Gf3m, Trinomial};
///
/// type F = Gf3m<19, Trinomial<2, 1, 2>>; // x^19 + x^2 + 2
///
/// const A: F = F::from_digits("0201001002120101210").unwrap();
/// let b: F = "1002010020100121101".parse().unwrap();
/// assert_eq!((A + b).to_string(), "1200011022220222011");
/// assert_eq!((A * b).to_string(), "1211212211110012220");
/// assert_eq!(A.cube().cube_root(), A);
/// ```
#[repr(transparent)]
pub struct Gf3m<const M: usize, P: Modulus>(Planes<M>, PhantomData<fn() -> P>)
where
    Degree<M>: Supported;

impl_operators!([const M: usize, P: Modulus] Gf3m<M, P> [Degree<M>: Supported]);
impl_text!([const M: usize, P: Modulus] Gf3m<M, P> [Degree<M>: Supported]);
impl_pod!([const M: usize, P: Modulus] Gf3m<M, P> { 0: digits } marked by 1 where Degree<M>: Supported);

impl<const M: usize, P: Modulus> HasParity for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    type FieldParity = Odd;
}

impl<const M: usize, P: Modulus> HasStyle for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    type FieldStyle = Odd;
}

impl<const M: usize, P: Modulus> Gf3m<M, P>
where
    Degree<M>: Supported,
{
    pub(crate) const RING: &'static TernaryRing = TernaryPlan::<M, P>::RING;

    /// The element x, whose powers are the basis.
    pub const X: Self = Self::from_poly(&ring::monomial(1));

    /// Reads any number of coefficients, lowest first. None if one is above 2, or is not zero from
    /// x^M on. For public values.
    pub const fn from_coefficients(coefficients: &[u64]) -> Option<Self> {
        let mut poly = ring::ZERO;
        const_for!(i in 0, coefficients.len() => {
            match coefficients[i] {
                0 => {}
                digit @ (1 | 2) if i < M => trits::add_word(&mut poly, Trits::digit(digit), i),
                _ => return None,
            }
        });
        Some(Self::from_poly(&poly))
    }

    /// `self + other`, in a `const`.
    #[inline]
    pub const fn const_add(&self, other: &Self) -> Self {
        let mut sum = self.0;
        let words: &mut [Trits] = view_mut(&mut sum);
        const_for!(i in 0, words.len() => { words[i] = words[i].sum(other.words()[i]) });
        Self::new(sum)
    }

    /// `self * other`, in a `const`. At run time it is far slower than `*`.
    pub const fn const_mul(&self, other: &Self) -> Self {
        Self::from_poly(&TernaryPlan::<M, P>::RING.mul(self.words(), other.words()))
    }

    /// `self * self`, in a `const`. At run time it is far slower than `square`.
    pub const fn const_square(&self) -> Self {
        self.const_mul(self)
    }

    /// The cube root. Every element has exactly one.
    pub fn cube_root(&self) -> Self {
        // The root of A(x³) + x B(x³) + x² C(x³) is A + rB + r²C, where r³ = x.
        let [a, b, c] = [0, 1, 2].map(|start| {
            let mut part = zeroed();
            trits::add_every_third(view_mut(&mut part), self.words(), M, start);
            Self::new(part)
        });
        let root = const { Self::from_poly(TernaryPlan::<M, P>::CUBE_ROOT_OF_X) };
        (c * root + b) * root + a
    }

    /// Every value starts here, so no value of a bad field can be made.
    #[inline(always)]
    const fn new(planes: Planes<M>) -> Self {
        let () = TernaryPlan::<M, P>::IS_FIELD;
        Self(planes, PhantomData)
    }

    const fn from_poly(poly: &ring::TritPoly) -> Self {
        Self::new(narrowed(*poly))
    }

    #[inline(always)]
    const fn words(&self) -> &[Trits] {
        view(&self.0)
    }
}

struct Multiply<'a, F>(&'a F, &'a F);

impl<const M: usize, P: Modulus> Multiply<'_, Gf3m<M, P>>
where
    Degree<M>: Supported,
{
    #[inline(always)]
    fn run<V: Vector>(self) -> Gf3m<M, P> {
        route!("trits on vectors", if size_of::<V>() > 8);
        route!("trits on words", if size_of::<V>() == 8);
        route!("dense ternary modulus", if TernaryPlan::<M, P>::RING.term_count == 0);
        let mut product: [Planes<M>; 2] = zeroed();
        comb::multiply::<V>(view_mut(&mut product), self.0.words(), self.1.words(), M);
        TernaryPlan::<M, P>::RING.reduce(view_mut(&mut product), 2 * M - 1);
        Gf3m::new(product[0])
    }
}

impl<const M: usize, P: Modulus> Task for Multiply<'_, Gf3m<M, P>>
where
    Degree<M>: Supported,
{
    type Output = Gf3m<M, P>;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Gf3m<M, P> {
        self.run::<C::Widest>()
    }

    #[inline(always)]
    fn on_words(self) -> Gf3m<M, P> {
        self.run::<u64>()
    }
}

impl<const M: usize, P: Modulus> Arithmetic for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    #[inline]
    fn plus(self, other: Self) -> Self {
        self.const_add(&other)
    }

    #[inline]
    fn negated(mut self) -> Self {
        view_mut::<_, Trits>(&mut self.0).iter_mut().for_each(|word| *word = word.negated());
        self
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Dispatch::run(Multiply(&self, &other))
    }
}

impl<const M: usize, P: Modulus> ConditionallySelectable for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let (mut chosen, mask) = (a.0, mask_of(choice.unwrap_u8().into()));
        for (word, &other) in view_mut::<_, Trits>(&mut chosen).iter_mut().zip(b.words()) {
            *word = word.replaced(other, mask);
        }
        Self::new(chosen)
    }
}

impl<const M: usize, P: Modulus> ConstantTimeEq for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        let pairs = view::<_, u64>(&self.0).iter().zip(view::<_, u64>(&other.0));
        is_zero(pairs.fold(0, |any, (a, b)| any | a ^ b))
    }
}

impl<const M: usize, P: Modulus> Field for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    const ZERO: Self = Self::new(zeroed());
    const ONE: Self = Self::new(widened(Trits::digit(1)));

    shared_field_methods!();

    /// Each 32 digits are those of a random fraction of 126 bits, which has a bias below 2^-75.
    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let (mut planes, mut fraction) = (zeroed(), [0; 4]);
        for i in 0..M {
            if i % 32 == 0 {
                let [low, high] = [rng.try_next_u64()?, rng.try_next_u64()?];
                fraction = [low, low >> 32, high, high >> 32].map(|part| part as u32);
            }
            trits::add_word(view_mut(&mut planes), Trits::digit(next_digit(&mut fraction)), i);
        }
        Ok(Self::new(planes))
    }

    #[inline]
    fn square(&self) -> Self {
        *self * self
    }

    /// A linear map, and much quicker than a multiplication.
    fn cube(&self) -> Self {
        let mut cube: [Planes<M>; 3] = zeroed();
        trits::add_cube(view_mut(&mut cube), self.words(), M);
        TernaryPlan::<M, P>::RING.reduce(view_mut(&mut cube), 3 * M - 2);
        Self::new(cube[0])
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::new(
            Self::from_poly(&TernaryPlan::<M, P>::RING.invert(self.words()).0),
            !self.is_zero(),
        )
    }
}

impl<const M: usize, P: Modulus> OddFamily for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    type FamilyPrime = super::Gfp<3>;
    type FamilyDigits = [u64; M];
    const FAMILY_ZEROS: [u64; M] = [0; M];
    const FAMILY_LEVEL: &'static Level =
        &Level::powers(M, Some(|exponent| modulus::coefficient(3, M, P::LOWER_TERMS, exponent)));
    const FAMILY_GROUP: usize = M;

    fn family_generator() -> Self {
        Self::X
    }

    fn root_of_unity() -> Self {
        const { Self::from_poly(TernaryPlan::<M, P>::ROOT_OF_UNITY) }
    }

    fn prime_trace(self) -> u64 {
        trace_by_derivative(
            self,
            const { Self::from_poly(&TernaryPlan::<M, P>::RING.derivative()) },
        )
    }

    #[inline]
    fn conjugate(self) -> Self {
        self.cube()
    }

    fn times_digit(mut self, digit: u64) -> Self {
        let factor = Trits::digit(digit).broadcast();
        view_mut::<_, Trits>(&mut self.0).iter_mut().for_each(|word| *word = word.product(factor));
        self
    }

    fn family_digits(self) -> [u64; M] {
        core::array::from_fn(|i| self.coefficient(i))
    }

    fn from_public(coefficients: &[u64]) -> Self {
        Self::from_coefficients(coefficients).expect("the coefficients are in range")
    }
}

impl<const M: usize, P: Modulus> OddField for Gf3m<M, P>
where
    Degree<M>: Supported,
{
    const CHARACTERISTIC: u64 = 3;
    const DEGREE: usize = M;
    type ByteLen = <Degree<M> as Supported>::TernaryLen;

    fn to_be_bytes(&self) -> Bytes {
        self.encode()
    }

    fn from_be_bytes(bytes: &[u8]) -> CtOption<Self> {
        Self::decode(bytes)
    }

    #[inline]
    fn coefficient(&self, index: usize) -> u64 {
        trits::window(self.words(), index).value()
    }
}

/// Triples the low 126 bits, and gives what passes them. It only adds, as some multipliers leak.
#[inline]
fn next_digit(fraction: &mut [u32; 4]) -> u64 {
    fraction[3] &= u32::MAX >> 2;
    let mut carry = 0;
    for part in fraction.iter_mut() {
        let sum = opaque(2 * u64::from(*part)) + u64::from(*part) + carry;
        (*part, carry) = (sum as u32, sum >> 32);
    }
    u64::from(fraction[3] >> 30)
}
