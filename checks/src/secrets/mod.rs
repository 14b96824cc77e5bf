//! Every constant-time operation, as a method of `Run` for each kind of entry in the list of routes.
//! Only `codes` allocates, so the others run on bare metal too.

mod algebra;
mod binary;
#[cfg(feature = "erasure")]
mod codes;
mod formats;
mod lanes;
mod odd;
pub mod planted;
mod rings;
mod slices;

use core::convert::Infallible;
use core::hash::Hash;
use core::hint::black_box;
use core::marker::PhantomData as Of;
use core::ops::Div;

use gf2m::Field;
use gf2m::rand_core::{Rng, TryRng};
use gf2m::subtle::Choice;
use gf2m::tower::{self, Base, Extension, Normal};

use formats::Serde;

pub type Secret = [u8; 4096];
/// The flag is `Run::is_traced`.
pub type Case = fn(&Secret, bool);

/// The longest encoding in the list.
const MAX_BYTES: usize = 264;

/// All the entries of the list.
pub fn everything(secret: &Secret, is_traced: bool) {
    crate::routes::SECRETS.iter().for_each(|entry| (entry.check)(secret, is_traced));
}

/// Hands out its bytes over and over.
struct Source<'a> {
    bytes: &'a Secret,
    position: usize,
}

impl TryRng for Source<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.try_next_u64().map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        let mut bytes = [0; 8];
        self.try_fill_bytes(&mut bytes).map(|()| u64::from_le_bytes(bytes))
    }

    fn try_fill_bytes(&mut self, target: &mut [u8]) -> Result<(), Infallible> {
        self.position = (self.position + 61) % (self.bytes.len() - MAX_BYTES);
        target.copy_from_slice(&self.bytes[self.position..][..target.len()]);
        Ok(())
    }
}

pub struct Run<'a> {
    secret: Source<'a>,
    public: Source<'a>,
    /// A trace also runs what branches on its secret input being valid, which it always is here.
    is_traced: bool,
}

#[inline(always)]
pub fn keep<T>(value: T) {
    black_box(&value);
}

/// `[value; N]` would repeat a byte by a multiplication, which shows on some CPUs.
#[inline(never)]
fn repeated<T: Copy, const N: usize>(value: T) -> [T; N] {
    core::array::from_fn(|_| black_box(value))
}

impl<'a> Run<'a> {
    pub fn new(secret: &'a Secret, is_traced: bool) -> Self {
        let source = |bytes| Source { bytes, position: 0 };
        Self { secret: source(secret), public: source(&[0x5b; _]), is_traced }
    }

    #[inline(never)]
    fn secret<F: Field>(&mut self) -> F {
        F::random(&mut self.secret)
    }

    #[inline(never)]
    fn public<F: Field>(&mut self) -> F {
        F::random(&mut self.public)
    }

    /// Both secret, and then each alone.
    fn pairs<F: Field>(&mut self) -> impl Iterator<Item = [F; 2]> + use<F> {
        let (a, b, known) = (self.secret(), self.secret(), self.public());
        self.mixes([[a, b], [a, known], [known, b]])
    }

    /// All run the same code, so a trace, which may be on a slow emulator, takes only the first.
    fn mixes<T>(&self, mixes: [T; 3]) -> impl Iterator<Item = T> + use<T> {
        black_box(mixes).into_iter().take(black_box(if self.is_traced { 1 } else { 3 }))
    }

    fn secret_bytes(&mut self) -> [u8; MAX_BYTES] {
        let mut bytes = [0; MAX_BYTES];
        self.secret.fill_bytes(&mut bytes);
        bytes
    }

    fn field<F: Field + Div<Output = F> + Hash + Serde>(&mut self) {
        for [mut a, mut b] in self.pairs::<F>() {
            keep((a + b, a - b, -a, a.double(), a * b, a.square(), a.cube(), a.invert()));
            keep((a.ct_eq(&b), a == b, a.is_zero()));
            keep(([a, b].iter().sum::<F>(), [a, b].iter().product::<F>()));
            F::conditional_swap(&mut a, &mut b, Choice::from(self.secret.next_u32() as u8 & 1));
            keep((a, b));
        }
        let (base, known, word) = (self.secret::<F>(), self.public::<F>(), self.secret.next_u64());
        for (base, exponent) in self.mixes([(base, word), (known, word), (base, 0x1234)]) {
            keep(base.pow([exponent]));
        }
        keep((base.pow_vartime([0x1234]), base.sqrt()));
        for [dividend, divisor] in black_box([[base, known], [known, base]]) {
            keep(F::sqrt_ratio(&dividend, &divisor));
        }
        // Whether a divisor is zero is public, so a secret one is only traced.
        let divisor = F::conditional_select(&base, &F::ONE, base.is_zero());
        keep(base / if self.is_traced { divisor } else { black_box(F::ONE) });
        base.hash(&mut formats::Sink);
        formats::write_both_forms(&base, self.is_traced);
    }

    fn over_base<B: Base<N>, const N: usize, Q: tower::Modulus<B>>(
        &mut self,
        _: Of<Extension<B, N, Q>>,
    ) {
        let (a, factor) = (self.secret::<Extension<B, N, Q>>(), self.secret::<B>());
        keep((
            a.coefficients(),
            Extension::<B, N, Q>::from_coefficients(repeated(factor)),
            a * factor,
        ));
        keep((Extension::<B, N, Q>::from(factor), a.frobenius_over_base(1)));
        keep((a.norm_to_base(), a.trace_to_base(), a.const_add(&a), a.const_square()));
    }

    fn coordinates<B: Base<N>, const N: usize, const T: usize>(&mut self, _: Of<Normal<B, N, T>>) {
        let (a, factor) = (self.secret::<Normal<B, N, T>>(), self.secret::<B>());
        keep((a.coordinates(), Normal::<B, N, T>::from_coordinates(repeated(factor))));
        keep((a.mul_massey_omura(&a), Normal::from_polynomial_basis(&a.to_polynomial_basis())));
        keep((a * factor, a.frobenius_over_base(1), a.norm_to_base(), a.trace_to_base()));
    }
}
