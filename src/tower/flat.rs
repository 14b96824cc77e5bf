//! A binary tower of up to 128 bits, held in the `Gf2m` of its degree.
//!
//! It multiplies as quickly as that does, and pays with a bit matrix for each encoding, and for each
//! way to or from the base.

use core::array::from_fn;
use core::hint::black_box;
use core::marker::PhantomData;

use super::Modulus;
use super::base::Scalar;
use super::constants::Constants;
use super::decoding::{Decoding, decoded};
use super::form::Form;
use super::norms;
use super::plan::flat::{self, IDENTITY, Images, Small};
use super::plan::shape::{Shape, read_word, write_word};
use crate::BinaryField;
use crate::backend::pod::{cast, read, view, view_mut, widened, zeroed};
use crate::backend::{Dispatch, Pod, route};
use crate::binary::element::{Element, Plan, Table, Words, stored};
use crate::kernel::storage::Constant;
use crate::kernel::{bits, matrix};
use crate::plan::const_for;

pub(crate) struct Flat<B, const N: usize, Q, S>(PhantomData<(B, Q, S)>);

/// The matrix between what is held, and either the encoding or the digits of the coefficients.
struct Change<F, const FROM: bool, const ENCODED: bool>(PhantomData<F>);

impl<B, const N: usize, Q, S, const FROM: bool, const ENCODED: bool> Constant<Table<S::FamilyPlan>>
    for Change<Flat<B, N, Q, S>, FROM, ENCODED>
where
    B: Scalar + BinaryField,
    Q: Modulus<B>,
    S: Scalar + BinaryField,
{
    const VALUE: Table<S::FamilyPlan> = {
        let from = if ENCODED { Flat::<B, N, Q, S>::ENCODING } else { Flat::<B, N, Q, S>::BASIS };
        let (images, mut table) =
            (if FROM { *from } else { flat::inverse(*from, Small::of(S::SHAPE)) }, zeroed());
        flat::write_table(&images, S::FamilyPlan::WORDS, view_mut(&mut table));
        table
    };
}

impl<B: Scalar + BinaryField, const N: usize, Q: Modulus<B>, S: Scalar + BinaryField>
    Flat<B, N, Q, S>
{
    const BASIS: &'static Images = &match Constants::<B, N, Q>::IS_IRREDUCIBLE {
        true => flat::basis_in(
            Small::of(S::SHAPE),
            Small::of(B::SHAPE),
            Constants::<B, N, Q>::SHAPE.tail[0][0],
        ),
        false => IDENTITY,
    };
    /// The images of the bits of the coefficients' encodings.
    const POLYNOMIAL_ENCODING: &'static Images = &{
        let mut images = [0; flat::MAX_BITS];
        const_for!(place in 0, B::DEGREE => {
            let digits = B::SHAPE.digits(view(&decoded::<B>(&[1 << place])))[0][0];
            const_for!(i in 0, N => { images[i * B::DEGREE + place] = flat::apply(Self::BASIS, digits << (i * B::DEGREE)) });
        });
        images
    };
    const ENCODING: &'static Images = match Constants::<B, N, Q>::GAUSSIAN {
        Some(basis) if basis.is_encoded && basis.is_planned => &{
            let mut images = [0; flat::MAX_BITS];
            const_for!(bit in 0, S::DEGREE => {
                const_for!(i in 0, N => {
                    let digit = basis.from_coordinates[(N - 1 - bit / B::DEGREE) * N + i];
                    images[bit] ^= digit as u128 * Self::POLYNOMIAL_ENCODING[i * B::DEGREE + bit % B::DEGREE];
                });
            });
            images
        },
        _ => Self::POLYNOMIAL_ENCODING,
    };

    #[inline(always)]
    const fn table<const FROM: bool, const ENCODED: bool>() -> &'static Table<S::FamilyPlan> {
        stored::<S::FamilyPlan, Change<Self, FROM, ENCODED>>()
    }

    #[inline(always)]
    fn read<const ENCODED: bool>(a: S) -> Words<S::FamilyPlan> {
        route!("flat tower");
        a.element().mapped(Self::table::<false, ENCODED>()).words()
    }
}

impl<B: Scalar + BinaryField, const N: usize, Q: Modulus<B>, S: Scalar + BinaryField> Form<B, N>
    for Flat<B, N, Q, S>
{
    type Unit = S;
    type Held = S;
    type Wide = S::FamilyDouble;
    type UnitPlan = S::FamilyPlan;

    const SHAPE: &'static Shape = S::SHAPE;
    const DECODING: &'static Decoding = &Decoding::Images(Self::ENCODING);
    const FROM_COEFFICIENTS: Option<&'static [u8]> = Some(view(Self::table::<true, false>()));

    #[inline(always)]
    fn coefficients(a: S) -> [B; N] {
        let words = Self::read::<false>(a);
        from_fn(|i| {
            let digits = bits::window(words.as_ref(), i * B::DEGREE) & u64::MAX >> (64 - B::DEGREE);
            B::from_element(Element::from_words(widened(digits)))
        })
    }

    /// The base fills at most one word.
    #[inline]
    fn embed(a: B) -> S {
        let table = Self::table::<true, false>();
        S::from_element(Element::from_one_word::<Dispatch>(table, a.element().canonical().as_ref()))
    }

    #[inline]
    fn scaled(a: S, factor: B) -> S {
        a * Self::embed(factor)
    }

    #[inline(always)]
    fn mul(a: S, b: S) -> S {
        a * b
    }

    #[inline(always)]
    fn square(a: S) -> S {
        a.square()
    }

    #[inline]
    fn inverse(a: S) -> S {
        norms::inverse(a)
    }

    #[inline]
    fn conjugate(a: S, count: usize) -> S {
        a.family_frobenius(count * B::DEGREE)
    }

    fn trace_to_base(a: S) -> B {
        let traces = &Constants::<B, N, Q>::TRACES;
        (0..).zip(Self::coefficients(a)).fold(B::ZERO, |sum, (i, a)| traces.add_times(sum, a, 0, i))
    }

    #[inline(always)]
    fn product(a: S, b: S) -> S::FamilyDouble {
        a.family_product(b)
    }

    #[inline(always)]
    fn widen(a: S) -> S::FamilyDouble {
        a.family_widen()
    }

    #[inline(always)]
    fn reduce(product: S::FamilyDouble) -> S {
        S::family_reduce(product)
    }

    #[inline]
    fn write_coordinates(a: S, words: &mut [u64]) {
        bits::add(words, Self::read::<true>(a).as_ref());
    }

    #[inline]
    fn from_coordinates(words: &[u64]) -> S {
        let words = read(words);
        S::from_element(Element::from_words(words).mapped(Self::table::<true, true>()))
    }

    #[inline(always)]
    fn coordinate_table<const TO: bool>() -> Option<&'static Table<S::FamilyPlan>> {
        Some(if TO { Self::table::<false, true>() } else { Self::table::<true, true>() })
    }

    #[inline(always)]
    fn times_bit(a: S, bit: u64) -> S {
        a.times_bit(bit)
    }

    #[inline(always)]
    fn square_root(a: S) -> S {
        a.family_root()
    }

    #[inline(always)]
    fn trace(a: S) -> u64 {
        a.family_trace()
    }

    #[inline(always)]
    fn solution(a: S) -> S {
        a.family_solution()
    }

    #[inline]
    fn squarings(a: S, count: usize) -> S {
        a.family_frobenius(count)
    }
}

/// Applies `Form::FROM_COEFFICIENTS`, in constant time and in a `const` too.
#[inline(always)]
pub(super) const fn from_coefficients<B: Scalar, H: Pod>(table: &[u8], coefficients: &[B]) -> H {
    let (degree, bytes, mut digits) = (B::SHAPE.dimension, cast(coefficients), 0);
    const_for!(i in 0, coefficients.len() => {
        let mut word = read_word(bytes, i * size_of::<B>(), size_of::<B>());
        // A field that is not narrow is held partly reduced.
        const_for!(above in 0, if size_of::<B>() < 8 { 0 } else { 64 - degree } => {
            let modulus = (B::SHAPE.tail[0][0] as u64 | 1 << degree) << (63 - degree - above);
            word ^= modulus & black_box((word >> (63 - above) & 1).wrapping_neg());
        });
        digits |= (word as u128) << (i * degree);
    });
    let (input, words) =
        ([digits as u64, (digits >> 64) as u64], (coefficients.len() * degree).div_ceil(64));
    let (output, mut held) = (matrix::apply_const(table, input.split_at(words).0), zeroed());
    const_for!(i in 0, words => { write_word(view_mut(&mut held), 8 * i, size_of::<H>(), output[i]) });
    held
}
