//! For each kind of entry in the list, the check of its values.

use gf2m::odd::{Gfpn, Modulus};
use gf2m::{Embedding, Isomorphism};

use super::types::HasImage;
pub use crate::laws::algebra;
pub use crate::laws::binary::{
    check as binary, check as normal, check as optimal, check as polynomial,
};
pub use crate::laws::lanes::{check as lanes, ladder};
use crate::laws::maps;
pub use crate::laws::matrices::check_nibbles as nibbles;
pub use crate::laws::normal::{binary as normal_tower, odd as odd_normal_tower};
use crate::laws::odd::check_const_operations;
pub use crate::laws::odd::{
    exhaustive as small_odd, sampled as odd, sampled as prime, sampled as ternary,
};
pub use crate::laws::rings::{check as long_ring, check as ring};
pub use crate::laws::slices::{
    sample as slices, sample_and_blocks as blocks, sample_and_blocks as universal_hashes,
    sweep as swept_slices, sweep_and_blocks as swept_blocks,
};
pub use crate::laws::towers::{
    binary as tower, large_binary as large_tower, large_binary as wiedemann, odd as odd_tower,
};
#[cfg(feature = "erasure")]
pub use crate::laws::{erasure::check as erasure, ntt::check as ntt};

pub trait PrimePower {
    fn check();
}

impl<const P: u64, const N: usize, Q: Modulus> PrimePower for Gfpn<P, N, Q> {
    fn check() {
        odd::<Self>();
        check_const_operations::<P, N, Q>();
    }
}

pub fn prime_power<F: PrimePower>() {
    F::check();
}

pub fn isomorphism<M: HasImage>() {
    maps::isomorphism(&Isomorphism::<M::From, M::To>::new(&M::image()).unwrap());
}

pub fn embedding<M: HasImage>() {
    maps::embedding(&Embedding::<M::From, M::To>::new(&M::image()).unwrap());
}
