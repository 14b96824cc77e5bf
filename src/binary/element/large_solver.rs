//! Roots of z² + z = c in the fields that are too large for the whole map to be a table.
//!
//! Above degree 2048 a table would take the compiler minutes, so there it squares.

use core::marker::PhantomData;

use super::{Element, Plan, Words};
use crate::backend::pod::{view, view_mut, zeroed};
use crate::backend::{Dispatch, VectorTask, route, word};
use crate::kernel::bits;
use crate::kernel::rows::{self, HasRows, Rows};
use crate::kernel::storage::{Constant, Storage};
use crate::plan::halving;
use crate::plan::poly::BitPoly;
use crate::plan::ring::least_with_trace_one;

/// The table of `plan::halving`. Each stage is a constant, to stay within the limit on their work.
struct UpperHalf<P>(PhantomData<P>);

impl<P: Plan> UpperHalf<P> {
    /// The least i for which x^i has trace one.
    const TRACE_ONE: usize = if P::HAS_TABLES { 0 } else { least_with_trace_one(P::TRACE_MASK) };
    const RESIDUES: Option<&'static halving::Rows> = match P::SOLVES_BY_HALVING {
        true => Some(&halving::residues(P::RING, Self::TRACE_ONE)),
        false => None,
    };
    const ECHELON: Option<&'static halving::Echelon> = match Self::RESIDUES {
        Some(residues) => Some(&halving::echelon(residues, P::DEGREE / 2)),
        None => None,
    };
}

impl<P: Plan> Constant<<P::Storage as Storage>::Solver> for UpperHalf<P> {
    const VALUE: <P::Storage as Storage>::Solver = {
        let mut table = zeroed();
        if let Some(pairs) = Self::ECHELON {
            halving::write_inverse(pairs, P::DEGREE / 2, view_mut(&mut table));
        }
        table
    };
}

impl<P: Plan> HasRows for UpperHalf<P> {
    type Words = Words<P>;
    const ROWS: Rows<'static> = Rows {
        words: view(<P::Storage as Storage>::StoredSolver::<Self>::VALUE),
        width: (P::DEGREE / 2).div_ceil(64),
        count: P::DEGREE / 2,
    };
}

impl<P: Plan> Element<P> {
    pub(super) fn solve_by_halving(self) -> Self {
        route!("solver by halving");
        let (value, redundant) = (self.canonical(), UpperHalf::<P>::TRACE_ONE);
        let ([_, mut residue], mut upper) = (Self::halved(value), zeroed::<Words<P>>());
        if redundant != 0 {
            let change = bits::get(residue.as_ref(), redundant / 2) ^ bits::get(value.as_ref(), 0);
            bits::flip(residue.as_mut(), redundant / 2, change);
        }
        let found = rows::Sum::<UpperHalf<P>>(&residue).on_widest();
        bits::add_shifted(upper.as_mut(), found.as_ref(), P::DEGREE.div_ceil(2));
        let upper = Self::from_words(upper);
        let [lower, _] =
            Self::halved(self.plus(upper).plus(upper.square::<Dispatch>()).canonical());
        upper.plus(Self::from_words(lower))
    }

    /// A w and the odd bits of `value` + w² + w, which has no even bits but the lowest.
    fn halved(mut value: Words<P>) -> [Words<P>; 2] {
        let [mut root, mut residue]: [Words<P>; 2] = zeroed();
        for pair in (0..P::WORDS.div_ceil(2)).rev() {
            let words = [value.as_ref()[2 * pair], bits::window(value.as_ref(), 128 * pair + 64)];
            let [mut even, mut odd] = word::unzip(words);
            if pair == 0 {
                let mut moved = even & !1;
                for _ in 0..u64::BITS.ilog2() {
                    let [half, rest] = word::unzip([moved, 0]);
                    (moved, even, odd) = (half, even ^ half, odd ^ rest);
                }
            }
            (root.as_mut()[pair], residue.as_mut()[pair]) = (even, odd);
            value.as_mut()[pair] ^= even;
        }
        [root, residue]
    }

    /// For odd degrees the half-trace. For even ones, with t of trace one, the sum of
    /// t^(2^i) c^(2^j) over i < j < m (IEEE 1363, A.4.7), whose range is doubled at each step.
    pub(super) fn solve_by_squaring(self) -> Self {
        if P::DEGREE % 2 == 1 {
            route!("solver by the half-trace");
            return (0..P::DEGREE / 2)
                .fold(self, |sum, _| sum.square::<Dispatch>().square::<Dispatch>().plus(self));
        }
        route!("solver by doubling");
        let t = const { Self::from_words(Self::words_of(&BitPoly::monomial(UpperHalf::<P>::TRACE_ONE))) };
        // That sum, and those of the conjugates of t and of c, over a range of `len`.
        let join = |[root, ts, cs]: [Self; 3], len, later: [Self; 3]| {
            let [later_root, later_cs] = [later[0], later[2]].map(|sum| sum.frobenius(len));
            let is_last = len == P::DEGREE / 2;
            let later_ts = if is_last { Self::ZERO } else { later[1].frobenius(len) };
            [
                root.plus(later_root).plus(ts.times::<Dispatch>(later_cs)),
                ts.plus(later_ts),
                cs.plus(later_cs),
            ]
        };
        let single = [Self::ZERO, t, self];
        let mut sums = single;
        for bit in (0..P::DEGREE.ilog2()).rev() {
            sums = join(sums, P::DEGREE >> (bit + 1), sums);
            if P::DEGREE >> bit & 1 == 1 {
                sums = join(single, 1, sums);
            }
        }
        sums[0]
    }
}
