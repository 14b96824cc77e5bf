//! Moduli as types, and the check that one makes a field.

use core::marker::PhantomData;

use crate::degree::SizeOf;
use crate::element::{Shape, is_prebuilt};
use crate::plan::message::Message;
use crate::plan::poly::Poly;
use crate::plan::ring::Ring;
use crate::plan::{MAX_DEGREE, const_for, min};
use crate::{Degree, Supported};

/// The modulus x^M + ... + 1 of a [`Gf2m`](crate::Gf2m), by the exponents between its two ends.
///
/// Implement it for any modulus that is not a [`Trinomial`] or a [`Pentanomial`], however dense.
/// If it is reducible, a program that makes a value of the field fails to build.
///
/// ```
/// use gf2m::{Field, Gf2m, Modulus};
///
/// /// x^8 + x^7 + x^6 + x^5 + x^4 + x^2 + 1
/// struct Mine;
///
/// impl Modulus for Mine {
///     const MIDDLE_TERMS: &'static [usize] = &[7, 6, 5, 4, 2];
/// }
///
/// assert_eq!(u8::from(Gf2m::<8, Mine>::X.pow([8])), 0b1111_0101);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a modulus of a binary field",
    note = "use `gf2m::Trinomial<K>` or `gf2m::Pentanomial<A, B, C>`, or implement `gf2m::Modulus`"
)]
pub trait Modulus: 'static {
    /// The exponents other than M and 0, descending.
    const MIDDLE_TERMS: &'static [usize];
}

/// The modulus x^M + x^K + 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Trinomial<const K: usize>;

impl<const K: usize> Modulus for Trinomial<K> {
    const MIDDLE_TERMS: &'static [usize] = &[K];
}

/// The modulus x^M + x^A + x^B + x^C + 1, with A > B > C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pentanomial<const A: usize, const B: usize, const C: usize>;

impl<const A: usize, const B: usize, const C: usize> Modulus for Pentanomial<A, B, C> {
    const MIDDLE_TERMS: &'static [usize] = &[A, B, C];
}

pub(crate) struct Checked<const M: usize, P>(PhantomData<P>);

impl<const M: usize, P: Modulus> Shape for Checked<M, P>
where
    Degree<M>: Supported,
{
    const DEGREE: usize = M;
    type Size = SizeOf<M>;
    const IS_FIELD: () = if let Some(fault) = fault(M, P::MIDDLE_TERMS) {
        fault.fail()
    } else if <AllStages<Self> as Rabin>::POWER.is_none() {
        fail_as_reducible(M, P::MIDDLE_TERMS, default_terms::<M>())
    };
    const MODULUS: &'static Poly = &match <AllStages<Self> as Rabin>::POWER {
        Some(_) => *Self::CANDIDATE,
        None => Poly::from_middle_terms(M, default_terms::<M>()),
    };
}

/// Rabin's test, in stages: the compiler refuses a single constant that takes too many steps.
trait Rabin {
    const CANDIDATE: &'static Poly;
    /// The squarings that are done.
    const DONE: usize;
    /// x^(2^DONE), or none once the candidate has failed.
    const POWER: Option<Poly>;
}

/// A squaring costs about the square of the degree. Sixteen stages cover the greatest.
const WORK_PER_STAGE: usize = MAX_DEGREE / 16 * MAX_DEGREE * MAX_DEGREE;

struct Next<R>(PhantomData<R>);
type Four<R> = Next<Next<Next<Next<R>>>>;
type AllStages<R> = Four<Four<Four<Four<R>>>>;

impl<const M: usize, P: Modulus> Rabin for Checked<M, P>
where
    Degree<M>: Supported,
{
    const CANDIDATE: &'static Poly = &match fault(M, P::MIDDLE_TERMS) {
        Some(_) => Poly::from_middle_terms(M, default_terms::<M>()),
        None => Poly::from_middle_terms(M, P::MIDDLE_TERMS),
    };
    const DONE: usize = {
        let is_default = Self::CANDIDATE.equals(&Poly::from_middle_terms(M, default_terms::<M>()));
        if is_default || is_prebuilt(Self::CANDIDATE) { M } else { 0 }
    };
    const POWER: Option<Poly> = Some(Poly::X);
}

impl<R: Rabin> Rabin for Next<R> {
    const CANDIDATE: &'static Poly = R::CANDIDATE;
    const DONE: usize = {
        let degree = R::CANDIDATE.degree();
        min(R::DONE + WORK_PER_STAGE / degree / degree, degree)
    };
    const POWER: Option<Poly> = match R::POWER {
        Some(power) if R::DONE < Self::DONE => {
            Ring::new(R::CANDIDATE).rabin(power, R::DONE, Self::DONE)
        }
        settled => settled,
    };
}

pub(crate) const fn default_terms<const M: usize>() -> &'static [usize]
where
    Degree<M>: Supported,
{
    <Degree<M> as Supported>::LowWeight::MIDDLE_TERMS
}

const fn fault(degree: usize, middle: &[usize]) -> Option<Message> {
    const_for!(i in 0, middle.len() => {
        if middle[i] == 0 || middle[i] >= degree {
            let message = bad_exponent(middle[i], "out of range: a middle term is from 1 to ");
            return Some(message.size(degree - 1));
        } else if i > 0 && middle[i] == middle[i - 1] {
            return Some(bad_exponent(middle[i], "repeated"));
        } else if i > 0 && middle[i] > middle[i - 1] {
            return Some(bad_exponent(middle[i], "out of order: the middle terms must be descending"));
        }
    });
    None
}

const fn bad_exponent(exponent: usize, fault: &str) -> Message {
    Message::new("bad modulus: the exponent ").size(exponent).text(" is ").text(fault)
}

const fn fail_as_reducible(degree: usize, middle: &[usize], default: &[usize]) -> ! {
    let mut message = Message::new("the modulus x^").size(degree);
    const_for!(i in 0, min(middle.len(), 8) => {
        message = message.text(" + x^").size(middle[i]);
    });
    message = message.text(if middle.len() > 8 { " + ... + 1" } else { " + 1" });
    message = message.text(" is reducible, so it makes no field. ");
    message = match (middle, default) {
        ([_], [_, _, _]) => {
            message.text("No irreducible trinomial of degree ").size(degree).text(" exists: use `")
        }
        _ => message.text("The lowest-weight irreducible modulus of this degree is `"),
    };
    message = message.text(if default.len() == 1 { "Trinomial<" } else { "Pentanomial<" });
    const_for!(i in 0, default.len() => {
        message = message.text(if i == 0 { "" } else { ", " }).size(default[i]);
    });
    message.text(">`, the default of `Gf2m<").size(degree).text(">`").fail()
}
