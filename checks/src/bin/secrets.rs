//! Runs every constant-time operation on secrets that it reads from standard input.
//!
//! `taint.sh` marks that input for valgrind, and `trace.py` varies it. The argument is `all`,
//! `short` (without the slowest operations, for single-stepping), or one of the planted leaks.

use std::convert::Infallible;
use std::hint::black_box;
use std::io::Read;

use gf2m::fields::*;
use gf2m::odd::{self, Binomial, Gf3m, Gfpn, OddField};
use gf2m::rand_core::TryRng;
use gf2m::subtle::Choice;
use gf2m::{
    BinaryField, Degree, Field, Gf2m, Gnb, Isomorphism, Modulus, Onb1, Onb2, Supported, classic,
    slice,
};

const SECRET_BYTES: usize = 4096;

/// Hands out its bytes over and over.
struct Source {
    bytes: Vec<u8>,
    position: usize,
}

impl TryRng for Source {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.try_next_u64().map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        let mut bytes = [0; 8];
        self.try_fill_bytes(&mut bytes).map(|()| u64::from_le_bytes(bytes))
    }

    fn try_fill_bytes(&mut self, target: &mut [u8]) -> Result<(), Infallible> {
        self.position = (self.position + 61) % (SECRET_BYTES - 256);
        target.copy_from_slice(&self.bytes[self.position..][..target.len()]);
        Ok(())
    }
}

struct Run {
    secret: Source,
    public: Source,
    is_short: bool,
}

#[inline(always)]
fn keep<T>(value: T) {
    black_box(&value);
}

impl Run {
    /// Both secret, and then each alone.
    fn pairs<F: Field>(&mut self) -> Vec<[F; 2]> {
        let ([a, b], known) =
            ([(); 2].map(|()| F::random(&mut self.secret)), F::random(&mut self.public));
        if self.is_short { vec![[a, b]] } else { vec![[a, b], [a, known], [known, b]] }
    }

    fn secret_bytes(&mut self, len: usize) -> Vec<u8> {
        let mut bytes = vec![0; len];
        let Ok(()) = self.secret.try_fill_bytes(&mut bytes);
        bytes
    }

    fn field<F: Field>(&mut self) {
        for [mut a, mut b] in self.pairs::<F>() {
            let Ok(word) = self.secret.try_next_u64();
            keep((a + b, a - b, -a, a.double(), a * b, a.square(), a.cube(), a.invert()));
            keep((
                a.ct_eq(&b),
                a == b,
                a.is_zero(),
                [a, b].iter().sum::<F>(),
                [a, b].iter().product::<F>(),
            ));
            F::conditional_swap(&mut a, &mut b, Choice::from(word as u8 & 1));
            keep((a, b));
        }
        let [base, known] = [F::random(&mut self.secret), F::random(&mut self.public)];
        let Ok(word) = self.secret.try_next_u64();
        keep(base.pow([word]));
        if !self.is_short {
            keep((
                known.pow([word]),
                base.pow([0x1234]),
                base.sqrt(),
                F::sqrt_ratio(&base, &known),
                F::sqrt_ratio(&known, &base),
            ));
        }
    }

    fn binary<F: BinaryField>(&mut self) {
        self.field::<F>();
        for [a, b] in self.pairs::<F>() {
            keep((a.square_root(), a.frobenius(F::DEGREE / 2), a.trace(), a.solve_quadratic()));
            keep((
                (a.mul_unreduced(&b) + a.into()).reduce(),
                (a * b).to_be_bytes(),
                a.to_le_bytes(),
            ));
            if !self.is_short {
                keep(F::quadratic_roots(&a, &b, &a.square()));
            }
        }
        let bytes = self.secret_bytes(F::DEGREE.div_ceil(8));
        let (a, Ok(word)) = (F::random(&mut self.secret), self.secret.try_next_u64());
        keep((
            F::from_be_bytes(&bytes),
            F::from_le_bytes(&bytes),
            F::from_u64(word),
            a.to_u64(),
            a.bit(1),
        ));
    }

    /// Long enough for the widest packs, and with a tail.
    fn slices<F: BinaryField>(&mut self) {
        let len = if F::DEGREE == 8 { 1030 } else { 67 };
        for [a, b] in self.pairs::<F>() {
            let (mut left, right) = (vec![a; len], vec![b; len]);
            keep((slice::dot(&left, &right), slice::horner(&left, &b)));
            keep((slice::mul(&mut left, &right), slice::mul_add(&mut left, &right, &a)));
            slice::batch_invert(&mut left[..67]);
            keep(left);
        }
    }

    fn polynomial<const M: usize, P: Modulus>(&mut self)
    where
        Degree<M>: Supported,
    {
        self.binary::<Gf2m<M, P>>();
        let ([a, b], bytes) = (self.pairs::<Gf2m<M, P>>()[0], self.secret_bytes(200));
        keep((
            a.mul_by_x(),
            a.to_reflected_bytes(),
            Gf2m::<M, P>::from_reflected_bytes(&bytes[..M.div_ceil(8)]),
        ));
        keep(Gf2m::<M, P>::from_be_bytes_reduced(&bytes));
        if !self.is_short {
            keep((
                a.const_add(&b),
                a.const_mul(&b),
                classic::mul_shift_and_add(&a, &b),
                classic::invert_fermat(&a),
            ));
            keep((
                classic::mul_comb_left_to_right(&a, &b),
                classic::mul_comb_right_to_left(&a, &b),
            ));
        }
    }

    fn odd<F: OddField>(&mut self) {
        self.field::<F>();
        for [a, b] in self.pairs::<F>() {
            let bytes = self.secret_bytes(F::ZERO.to_be_bytes().len());
            keep((
                a.frobenius(1),
                a.trace(),
                a.coefficient(1),
                a.to_be_bytes(),
                F::from_be_bytes(&bytes),
            ));
            if !self.is_short {
                keep((a.norm(), a.is_square(), F::quadratic_roots(&a, &b, &a)));
            }
        }
    }

    fn changes_of_basis(&mut self) {
        let a = Sect163::random(&mut self.secret);
        keep((Isomorphism::<Sect163, Sect163Normal>::fips_186().apply(&a), a.half_trace()));
        let [a, b] = self.pairs::<Onb2<173>>()[0];
        keep((Onb2::from_polynomial_basis(&a.to_polynomial_basis()), a.half_trace()));
        if !self.is_short {
            keep((a.mul_massey_omura(&b), a.const_mul(&b)));
            let large = Isomorphism::<Faest768, Faest768>::new(&Faest768::X.square());
            keep(large.map(|isomorphism| isomorphism.apply(&Faest768::random(&mut self.secret))));
        }
    }

    fn everything(&mut self) {
        self.polynomial::<8, gf2m::Pentanomial<4, 3, 2>>();
        self.polynomial::<233, gf2m::Trinomial<74>>();
        self.binary::<Faest64>();
        self.binary::<Ghash>();
        self.binary::<Sect571>();
        self.binary::<Sect163Normal>();
        self.slices::<ReedSolomon>();
        self.slices::<Ghash>();
        self.slices::<Sect233>();
        self.changes_of_basis();
        self.odd::<Gf3m<97, odd::Trinomial<12, 1, 2>>>();
        self.odd::<Gfpn<0x7800_0001, 4, Binomial<-11>>>();
        keep(Gf3m::<97, odd::Trinomial<12, 1, 2>>::random(&mut self.secret).cube_root());
        if self.is_short {
            return keep(Faest768::random(&mut self.secret).cube());
        }
        self.binary::<Faest768>();
        self.binary::<Onb1<586>>();
        self.odd::<Gfpn<0xffff_ffff_0000_0001, 3, odd::Trinomial<1, -1, -1>>>();
        let [a, b] = self.pairs::<Gnb<580, 3>>()[0];
        keep((a * b, a.square(), a.square_root(), a.trace(), a.solve_quadratic()));
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut bytes = vec![0; SECRET_BYTES];
    std::io::stdin().read_exact(&mut bytes)?;
    let (mode, first) = (std::env::args().nth(1).unwrap_or_default(), bytes[0]);
    let public = Source { bytes: vec![0x5b; SECRET_BYTES], position: 0 };
    let mut run = Run { secret: Source { bytes, position: 0 }, public, is_short: mode == "short" };
    match mode.as_str() {
        "all" | "short" => run.everything(),
        "planted-branch" => keep(classic::invert_euclid_vartime(&Sect233::random(&mut run.secret))),
        "planted-index" => keep(black_box(&run.public.bytes)[..256][usize::from(first)]),
        _ => return Err("usage: secrets all | short | planted-branch | planted-index".into()),
    }
    println!("{}", gf2m::backend());
    Ok(())
}
