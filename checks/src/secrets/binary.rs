//! The operations on single elements of binary fields.

use gf2m::fields::{McEliece13, Tower128};
use gf2m::rand_core::Rng;
use gf2m::tower::{self, Base, Extension, Normal};
use gf2m::{
    BinaryField, Degree, Embedding, Field, FiniteField, Gf2m, Gnb, Isomorphism, Modulus, Supported,
    classic,
};

use super::{Of, Run, Serde, keep, repeated};
use crate::routes::types::HasImage;

/// Enough elements for the widest planes, and one more.
const MAPPED: usize = 65;

impl Run<'_> {
    pub fn binary<F: BinaryField + Serde>(&mut self, _: Of<F>) {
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
        let (a, word, long) = (self.secret::<F>(), self.secret.next_u64(), self.secret_bytes());
        let bytes = &long[..F::DEGREE.div_ceil(8)];
        keep((F::from_be_bytes(bytes), F::from_le_bytes(bytes), a.invert_or_zero()));
        keep((F::from_be_integer(&bytes[1..]), F::from_le_integer(&long), a.bit(1)));
        keep((F::from_u64(word), a.to_u64(), F::from_u64_truncated(word), a.to_u64_truncated()));
    }

    pub fn polynomial<const M: usize, P: Modulus>(&mut self, field: Of<Gf2m<M, P>>)
    where
        Degree<M>: Supported,
    {
        self.binary(field);
        let ([a, b], bytes) = ([self.secret::<Gf2m<M, P>>(), self.secret()], self.secret_bytes());
        keep((
            a.mul_by_x(),
            a.to_reflected_bytes(),
            a.const_add(&b),
            a.const_mul(&b),
            a.const_square(),
        ));
        keep(Gf2m::<M, P>::from_reflected_bytes(&bytes[..M.div_ceil(8)]));
        keep(Gf2m::<M, P>::from_be_bytes_reduced(&bytes));
        keep((classic::mul_shift_and_add(&a, &b), classic::invert_fermat(&a)));
        keep((classic::mul_comb_left_to_right(&a, &b), classic::mul_comb_right_to_left(&a, &b)));
    }

    pub fn normal<const M: usize, const T: usize>(&mut self, field: Of<Gnb<M, T>>)
    where
        Degree<M>: Supported,
    {
        self.binary(field);
        let [a, b] = [self.secret::<Gnb<M, T>>(), self.secret()];
        keep((a.mul_massey_omura(&b), a.const_add(&b), a.const_mul(&b), a.const_square()));
    }

    /// For an odd degree.
    pub fn optimal<const M: usize, const T: usize>(&mut self, field: Of<Gnb<M, T>>)
    where
        Degree<M>: Supported,
    {
        self.normal(field);
        let a = self.secret::<Gnb<M, T>>();
        let polynomial = a.to_polynomial_basis();
        keep((Gnb::from_polynomial_basis(&polynomial), a.half_trace(), polynomial.half_trace()));
    }

    pub fn tower<B: Base<N>, const N: usize, Q: tower::Modulus<B>>(
        &mut self,
        field: Of<Extension<B, N, Q>>,
    ) where
        Extension<B, N, Q>: BinaryField + Serde,
    {
        self.binary(field);
        self.over_base(field);
    }

    pub fn large_tower<B: Base<N>, const N: usize, Q: tower::Modulus<B>>(
        &mut self,
        field: Of<Extension<B, N, Q>>,
    ) where
        Extension<B, N, Q>: BinaryField + Serde,
    {
        self.tower(field);
    }

    pub fn normal_tower<B: BinaryField + Base<N>, const N: usize, const T: usize>(
        &mut self,
        field: Of<Normal<B, N, T>>,
    ) {
        self.binary(field);
        self.coordinates(field);
        keep(Normal::<B, N, T>::from_words(&[self.secret.next_u64()]));
    }

    pub fn wiedemann(&mut self, field: Of<Tower128>) {
        self.tower(field);
        keep(Tower128::from_words(&[self.secret.next_u64(); 2]));
        let (a, small) = (self.secret::<Tower128>(), self.secret::<McEliece13>());
        keep((
            Tower128::from(u128::from(a)),
            u32::from(small),
            McEliece13::try_from(u16::from(small) as u8),
        ));
        let choice = ctutils::Choice::from_u32_lsb(self.secret.next_u32());
        keep((
            ctutils::CtSelect::ct_select(&a, &a.square(), choice),
            ctutils::CtEq::ct_eq(&a, &a.square()),
        ));
    }

    pub fn isomorphism<M: HasImage>(&mut self, _: Of<M>) {
        let map = Isomorphism::<M::From, M::To>::new(&M::image()).expect("it is a root");
        let (elements, mut images) =
            (repeated::<M::From, MAPPED>(self.secret()), [M::To::ZERO; MAPPED]);
        keep((map.apply(&elements[0]), map.apply_slice(&mut images, &elements), images));
    }

    pub fn embedding<M: HasImage>(&mut self, _: Of<M>) {
        let map = Embedding::<M::From, M::To>::new(&M::image()).expect("it is a root");
        let (mut small, mut large) =
            (repeated::<M::From, MAPPED>(self.secret()), repeated::<M::To, MAPPED>(self.secret()));
        keep((map.apply(&small[0]), map.preimage(&large[0])));
        // With no matrix, a slice goes one element at a time.
        let len =
            if M::To::FIELD_DEGREE > 576 || M::To::FIELD_CHARACTERISTIC != 2 { 1 } else { MAPPED };
        let (small, large) = (&mut small[..len], &mut large[..len]);
        keep((
            map.dot(small, large),
            map.preimage_slice(small, large),
            map.apply_slice(large, small),
        ));
        keep((small, large));
    }
}
