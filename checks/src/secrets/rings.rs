//! The operations of the rings.

use ctutils::{Choice, CtEq, CtSelect};
use gf2m::rand_core::Rng;
use gf2m::ring::{Cyclic, Ring};

use super::{Of, Run, formats, keep};

impl Run<'_> {
    pub fn ring<const R: usize, const WORDS: usize>(&mut self, _: Of<Cyclic<R, WORDS>>) {
        let known = Cyclic::<R, WORDS>::random(&mut self.public);
        let [a, b] = [(); 2].map(|()| Cyclic::<R, WORDS>::random(&mut self.secret));
        let (positions, bytes) = ([(); 3].map(|()| self.secret.next_u32()), self.secret_bytes());
        keep((&a + &b, &a * &b, &a * &known, &known * &b, a.square(), a.invert(), a == b));
        keep((a.rotate(positions[0]), known.rotate(positions[0]), a.weight()));
        keep((a.mul_sparse(&positions), known.mul_sparse(&positions)));
        keep(Cyclic::<R, WORDS>::from_positions(&positions));
        keep((a.to_le_bytes(), Cyclic::<R, WORDS>::from_le_bytes(&bytes[..R.div_ceil(8)])));
        let (mut words, mut written) = ([0; WORDS], bytes);
        keep((a.write_words(&mut words), a.write_le_bytes(&mut written[..R.div_ceil(8)]), written));
        words[WORDS - 1] = self.secret.next_u64();
        keep((
            Cyclic::<R, WORDS>::from_words(&words),
            Cyclic::<R, WORDS>::from_words_truncated(&words),
        ));
        keep(Cyclic::<R, WORDS>::from_le_bytes_truncated(&bytes[..R.div_ceil(8)]));
        keep((a.ct_select(&b, Choice::from_u32_lsb(positions[1])), a.ct_eq(&b)));
        formats::write_both_forms(&a, self.is_traced);
    }

    /// Only the product takes other routes than in a short ring.
    pub fn long_ring<const R: usize, const WORDS: usize>(&mut self, _: Of<Cyclic<R, WORDS>>) {
        let [a, b] = [(); 2].map(|()| Cyclic::<R, WORDS>::random(&mut self.secret));
        keep(a * b);
    }
}
