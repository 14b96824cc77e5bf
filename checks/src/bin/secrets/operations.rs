//! Every constant-time operation. Nothing here allocates, so the addresses are the same each time.

use std::convert::Infallible;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::ops::Div;

use gf2m::fields::*;
use gf2m::odd::{self, Binomial, Gf3m, Gfpn, OddField};
use gf2m::rand_core::{Rng, TryRng};
use gf2m::ring::Cyclic;
use gf2m::slice::{Horner, Multiplier};
use gf2m::subtle::Choice;
use gf2m::tower::{self, Base, Extension};
use gf2m::{
    BinaryField, Degree, Embedding, Field, Gf2m, Gnb, Isomorphism, Modulus, Onb1, Onb2, Supported,
    classic, slice,
};

use crate::Secret;
use crate::formats::{self, Serde};

type Ternary = Gf3m<97, odd::Trinomial<12, 1, 2>>;
type Quartic = Gfpn<0x7800_0001, 4, Binomial<-11>>;

type Small = Gf2m<13>;
type Short = Gf3m<5, odd::Trinomial<1, 2, 1>>;

/// The moduli of the towers that have no alias.
struct Over;

impl tower::Modulus<Small> for Over {
    const LOWER_TERMS: &'static [(usize, Small)] =
        &[(2, Small::ONE), (0, Small::from_hex("e").unwrap())];
}

impl tower::Modulus<Gf2m<33>> for Over {
    const LOWER_TERMS: &'static [(usize, Gf2m<33>)] = &[(1, Gf2m::ONE), (0, Gf2m::ONE)];
}

impl tower::Modulus<Short> for Over {
    const LOWER_TERMS: &'static [(usize, Short)] =
        &[(2, Short::X), (0, Short::from_digits("200").unwrap())];
}

/// The longest encoding in any family.
const MAX_BYTES: usize = 256;

/// Hands out its bytes over and over.
struct Source {
    bytes: Secret,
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
        self.position = (self.position + 61) % (self.bytes.len() - MAX_BYTES);
        target.copy_from_slice(&self.bytes[self.position..][..target.len()]);
        Ok(())
    }
}

pub struct Run {
    secret: Source,
    public: Source,
    /// Whether to run what branches on its secret input being valid, which it always is here.
    may_show_validity: bool,
}

#[inline(always)]
pub fn keep<T>(value: T) {
    black_box(&value);
}

impl Run {
    pub fn new(secret: &Secret, may_show_validity: bool) -> Self {
        let source = |bytes| Source { bytes, position: 0 };
        Self { secret: source(*secret), public: source([0x5b; _]), may_show_validity }
    }

    pub fn secret<F: Field>(&mut self) -> F {
        F::random(&mut self.secret)
    }

    /// Both secret, and then each alone.
    fn pairs<F: Field>(&mut self) -> [[F; 2]; 3] {
        let (a, b, known) = (self.secret(), self.secret(), F::random(&mut self.public));
        black_box([[a, b], [a, known], [known, b]])
    }

    fn secret_bytes(&mut self) -> [u8; MAX_BYTES] {
        let mut bytes = [0; MAX_BYTES];
        let Ok(()) = self.secret.try_fill_bytes(&mut bytes);
        bytes
    }

    fn field<F: Field + Hash + Serde>(&mut self) {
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
        let [base, known] = [self.secret(), F::random(&mut self.public)];
        let Ok(word) = self.secret.try_next_u64();
        keep((base.pow([word]), known.pow([word]), base.pow([0x1234]), base.pow_vartime([0x1234])));
        keep((base.sqrt(), F::sqrt_ratio(&base, &known), F::sqrt_ratio(&known, &base)));

        // SipHash is constant-time itself.
        let mut hasher = DefaultHasher::new();
        base.hash(&mut hasher);
        keep(hasher.finish());
        formats::write_both_forms(&base, self.may_show_validity);
    }

    /// Whether a divisor is zero is public, so a secret one is only traced.
    fn division<F: Field + Div<Output = F>>(&mut self, invert_or_zero: fn(&F) -> F) {
        let (a, known) = (self.secret::<F>(), F::random(&mut self.public));
        let divisor = F::conditional_select(&a, &known, a.is_zero());
        keep((a / if self.may_show_validity { divisor } else { known }, invert_or_zero(&a)));
    }

    fn binary<F: BinaryField + Serde>(&mut self) {
        self.field::<F>();
        for [a, b] in self.pairs::<F>() {
            keep((a.square_root(), a.frobenius(F::DEGREE / 2), a.trace(), a.solve_quadratic()));
            keep((
                (a.mul_unreduced(&b) + a.into()).reduce(),
                (a * b).to_be_bytes(),
                a.to_le_bytes(),
            ));
            keep(F::quadratic_roots(&a, &b, &a.square()));
        }
        let bytes = &self.secret_bytes()[..F::DEGREE.div_ceil(8)];
        let (a, Ok(word)) = (self.secret::<F>(), self.secret.try_next_u64());
        keep((
            F::from_be_bytes(bytes),
            F::from_le_bytes(bytes),
            F::from_u64(word),
            a.to_u64(),
            F::from_u64_truncated(word),
            a.to_u64_truncated(),
            a.bit(1),
        ));
    }

    /// `LEN` is long enough for the widest packs, and leaves a tail. Shorter slices go other ways.
    fn slices<F: BinaryField, const LEN: usize>(&mut self) {
        for [a, b] in self.pairs::<F>() {
            let (mut left, right) = black_box(([a; LEN], [b; LEN]));
            let matrix: [_; 7] = std::array::from_fn(|_| Multiplier::new(&a));
            for len in black_box([3, 7, 19, LEN]) {
                let (left, right) = (&mut left[..len], &right[..len]);
                keep((slice::dot(left, right), slice::horner(left, &b)));
                keep((slice::mul(left, right), slice::mul_add(left, right, &a)));
                keep((slice::fold(left, right, &a), matrix[0].mul_add(left, right)));
                let mut hash = Horner::new(&b);
                hash.update(left);
                keep(hash);
                let mut outputs = [[F::ZERO; 131]; 7];
                let len = len.min(if size_of::<F>() <= 2 { 131 } else { 7 });
                keep(slice::combine(
                    &mut outputs.each_mut().map(|row| &mut row[..len]),
                    &matrix,
                    &[&right[..len]],
                ));
                keep(outputs);
            }
            slice::batch_invert(&mut left[..67]);
            keep(left);
        }
    }

    fn hashes<F: BinaryField>(&mut self) {
        let (mut hash, bytes) = (Horner::new(&self.secret::<F>()), [self.secret_bytes(); 3]);
        for len in black_box([37, 565]) {
            hash.update_le_bytes(&bytes.as_flattened()[..len]);
            hash.update_reflected_bytes(&bytes.as_flattened()[..len]);
        }
        keep(hash.value());
    }

    fn polynomial<const M: usize, P: Modulus>(&mut self)
    where
        Degree<M>: Supported,
    {
        self.binary::<Gf2m<M, P>>();
        let ([a, b], bytes) = (self.pairs::<Gf2m<M, P>>()[0], self.secret_bytes());
        keep((
            a.mul_by_x(),
            a.to_reflected_bytes(),
            Gf2m::<M, P>::from_reflected_bytes(&bytes[..M.div_ceil(8)]),
        ));
        keep(Gf2m::<M, P>::from_be_bytes_reduced(&bytes));
        keep((
            a.const_add(&b),
            a.const_mul(&b),
            a.const_square(),
            classic::mul_shift_and_add(&a, &b),
            classic::invert_fermat(&a),
        ));
        keep((classic::mul_comb_left_to_right(&a, &b), classic::mul_comb_right_to_left(&a, &b)));
    }

    fn odd<F: OddField + Serde>(&mut self) {
        self.field::<F>();
        for [a, b] in self.pairs::<F>() {
            let bytes = &self.secret_bytes()[..a.to_be_bytes().len()];
            keep((
                a.frobenius(1),
                a.trace(),
                a.coefficient(1),
                a.to_be_bytes(),
                F::from_be_bytes(bytes),
            ));
            keep((a.norm(), a.is_square(), F::quadratic_roots(&a, &b, &a)));
        }
    }

    fn changes_of_basis(&mut self) {
        let a = self.secret::<Sect163>();
        keep((Isomorphism::<Sect163, Sect163Normal>::fips_186().apply(&a), a.half_trace()));
        let [a, b] = self.pairs::<Onb2<173>>()[0];
        keep((Onb2::from_polynomial_basis(&a.to_polynomial_basis()), a.half_trace()));
        keep((a.mul_massey_omura(&b), a.const_add(&b), a.const_mul(&b), a.const_square()));
        let large = Isomorphism::<Faest768, Faest768>::new(&Faest768::X.square());
        keep(large.map(|isomorphism| isomorphism.apply(&self.secret())));
    }

    fn over_base<B: Base<N>, const N: usize, Q: tower::Modulus<B>>(
        &mut self,
        _: Extension<B, N, Q>,
    ) {
        let (a, factor) = (self.secret::<Extension<B, N, Q>>(), self.secret::<B>());
        keep((a.coefficients(), Extension::<B, N, Q>::from_coefficients([factor; N]), a * factor));
        keep((
            Extension::<B, N, Q>::from(factor),
            a.frobenius_over_base(1),
            a.norm_to_base(),
            a.trace_to_base(),
        ));
    }

    fn towers(&mut self) {
        self.binary::<Gls254>();
        self.over_base(Gls254::ZERO);
        self.over_base(Tower128::ZERO);
        keep(Extension::<Gf2m<33>, 2, Over>::from_coefficients(self.pairs()[0]));
        self.over_base(Extension::<Small, 11, Over>::ZERO);
        self.over_base(Extension::<Short, 4, Over>::ZERO);
        let [a, b] = self.pairs::<Tower128>()[0];
        keep((a * b, a.invert(), Tower128::from(u128::from(a))));
        let [a, b] = self.pairs::<Extension<Small, 11, Over>>()[0];
        keep((a * b, a.invert(), a.square_root(), a.solve_quadratic()));
        self.odd::<Extension<Short, 4, Over>>();

        let image = Ghash::from(0x0dcb364640a222fe6b8330483c2e9849);
        let bytes = Embedding::<Aes, Ghash>::new(&image).expect("it is a root");
        keep((bytes.apply(&self.secret()), bytes.preimage(&self.secret())));
        let large = Embedding::<Faest768, Faest768>::new(&Faest768::X.square());
        keep(large.map(|embedding| embedding.preimage(&self.secret())));
    }

    pub fn everything(&mut self) {
        self.polynomial::<8, gf2m::Pentanomial<4, 3, 2>>();
        self.polynomial::<13, gf2m::Pentanomial<4, 3, 1>>();
        self.polynomial::<233, gf2m::Trinomial<74>>();
        self.binary::<Gf2m<32>>();
        self.binary::<Faest64>();
        self.binary::<Ghash>();
        self.binary::<Sect571>();
        self.binary::<Sect163Normal>();
        self.slices::<ReedSolomon, 600>();
        self.slices::<McEliece13, 300>();
        self.slices::<Ghash, 67>();
        self.slices::<Sect233, 67>();
        self.hashes::<ReedSolomon>();
        self.hashes::<Ghash>();
        self.division(Aes::invert_or_zero);
        self.division(Sect233::invert_or_zero);
        self.division(Tower8::invert_or_zero);
        self.division(Short::invert_or_zero);
        self.division(Quartic::invert_or_zero);
        let bytes = self.secret_bytes();
        keep((Sect233::from_be_integer(&bytes[..20]), Sect163Normal::from_le_integer(&bytes)));
        self.changes_of_basis();
        self.towers();
        self.odd::<Ternary>();
        for [a, b] in self.pairs::<Ternary>() {
            keep((a.cube_root(), a.const_add(&b), a.const_mul(&b), a.const_square()));
        }
        self.odd::<Quartic>();
        for [a, b] in self.pairs::<Quartic>() {
            keep((a.const_add(&b), a.const_mul(&b), a.const_square()));
        }
        self.binary::<Faest768>();
        self.binary::<Onb1<586>>();
        self.odd::<Gfpn<0xffff_ffff_0000_0001, 3, odd::Trinomial<1, -1, -1>>>();
        self.odd::<Gfpn<0xffff_ffff_0000_0001, 2, Binomial<-7>>>();
        self.odd::<Gfpn<{ (1 << 61) - 1 }, 2, Binomial<-12>>>();
        let ([a, b], bytes) = (self.pairs::<Gnb<580, 3>>()[0], self.secret_bytes());
        keep((a * b, a.invert(), a.square_root(), a.trace(), a.solve_quadratic()));
        keep((a.const_mul(&b), a.to_be_bytes(), Gnb::<580, 3>::from_be_bytes(&bytes[..73])));
        let [a, b] = self.pairs::<Onb2<593>>()[0];
        keep((a * b, a.solve_quadratic()));
        self.ring::<1050, 17>();
        // Long enough for Toom's method with any vector.
        let [a, b] = [(); 2].map(|()| Cyclic::<27700, 433>::random(&mut self.secret));
        keep(a * b);
    }

    fn ring<const R: usize, const WORDS: usize>(&mut self) {
        let known = Cyclic::<R, WORDS>::random(&mut self.public);
        let [a, b] = [(); 2].map(|()| Cyclic::<R, WORDS>::random(&mut self.secret));
        let (positions, bytes) = ([(); 3].map(|()| self.secret.next_u32()), self.secret_bytes());
        keep((&a + &b, &a * &b, &a * &known, &known * &b, a.square(), a.invert(), a == b));
        keep((a.rotate(positions[0]), known.rotate(positions[0]), a.weight()));
        keep((a.mul_sparse(&positions), known.mul_sparse(&positions)));
        keep((a.to_le_bytes(), Cyclic::<R, WORDS>::from_le_bytes(&bytes[..R.div_ceil(8)])));
    }
}
