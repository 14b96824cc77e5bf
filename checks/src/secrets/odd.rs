//! The operations of fields of odd characteristic.

use gf2m::ff::PrimeField;
use gf2m::odd::{Gf3m, Gfpn, Modulus, OddField};
use gf2m::rand_core::Rng;
use gf2m::tower::{self, Base, Extension, Normal};
use gf2m::{Degree, Supported};

use super::{Of, Run, Serde, keep};

impl Run<'_> {
    pub fn odd<F: OddField + Serde>(&mut self, _: Of<F>) {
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
            keep((a.norm(), a.is_square(), a.invert_or_zero(), F::quadratic_roots(&a, &b, &a)));
        }
    }

    pub fn small_odd<F: OddField + Serde>(&mut self, field: Of<F>) {
        self.odd(field);
    }

    pub fn prime<F: OddField + Serde + PrimeField<Repr = [u8; 8]>>(&mut self, field: Of<F>) {
        self.odd(field);
        let (a, bytes) = (self.secret::<F>(), self.secret.next_u64().to_le_bytes());
        keep((a.to_repr(), a.is_odd(), F::from_repr(bytes)));
    }

    pub fn ternary<const M: usize, P: Modulus>(&mut self, field: Of<Gf3m<M, P>>)
    where
        Degree<M>: Supported,
    {
        self.odd(field);
        for [a, b] in self.pairs::<Gf3m<M, P>>() {
            keep((a.cube_root(), a.const_add(&b), a.const_mul(&b), a.const_square()));
        }
    }

    pub fn prime_power<const P: u64, const N: usize, Q: Modulus>(
        &mut self,
        field: Of<Gfpn<P, N, Q>>,
    ) {
        self.odd(field);
        for [a, b] in self.pairs::<Gfpn<P, N, Q>>() {
            keep((a.const_add(&b), a.const_mul(&b), a.const_square()));
        }
    }

    pub fn odd_tower<B: Base<N>, const N: usize, Q: tower::Modulus<B>>(
        &mut self,
        field: Of<Extension<B, N, Q>>,
    ) where
        Extension<B, N, Q>: OddField + Serde,
    {
        self.odd(field);
        self.over_base(field);
    }

    pub fn odd_normal_tower<B: OddField + Base<N>, const N: usize, const T: usize>(
        &mut self,
        field: Of<Normal<B, N, T>>,
    ) {
        self.odd(field);
        self.coordinates(field);
    }
}
