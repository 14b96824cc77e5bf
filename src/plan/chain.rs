//! Addition chains for Itoh-Tsujii inversion, and the Frobenius powers that are worth a table.
//!
//! With s the Frobenius map and b(k) = a s(a) ... s^(k-1)(a), b(j + k) = s^k(b(j)) b(k). A chain
//! reaches b(m - 1) with one multiplication and one run of k Frobenius maps a step.

use super::tables::piece_words;
use super::{SMALL_WORDS, const_for, max};

const MAX_STEPS: usize = 24;
pub const MAX_TABLES: usize = 6;

/// Each step adds to the current index one of these.
#[derive(Clone, Copy, Debug)]
pub enum Addend {
    Itself,
    One,
    Three,
    /// What the step before set aside.
    Aside,
}

#[derive(Clone, Copy, Debug)]
pub struct Chain {
    pub addends: [Addend; MAX_STEPS],
    /// The value of each step's addend.
    pub runs: [usize; MAX_STEPS],
    pub len: usize,
}

impl Chain {
    /// The shorter of the binary chain and the best one that also adds 3.
    #[inline]
    pub const fn new(target: usize) -> Self {
        let binary = Self::binary(target);
        match Self::through_three(target) {
            Some(chain) if chain.len < binary.len => chain,
            _ => binary,
        }
    }

    /// In a short field a multiplication leaves the CPU mostly idle. So there the steps to 2k and
    /// 2k + 1 become k + 1, set aside, and k + (k + 1): the first runs beside the second's map.
    #[inline]
    pub const fn for_inversion(degree: usize) -> Self {
        if degree > 192 {
            return Self::new(degree - 1);
        }
        let mut chain = Self::binary(degree - 1);
        const_for!(step in 1, chain.len => {
            if matches!(chain.addends[step], Addend::One) {
                (chain.addends[step], chain.runs[step]) = (Addend::Aside, chain.runs[step - 1] + 1);
                (chain.addends[step - 1], chain.runs[step - 1]) = (Addend::One, 1);
            }
        });
        chain
    }

    #[inline]
    const fn binary(target: usize) -> Self {
        match target {
            0 | 1 => Self { addends: [Addend::One; MAX_STEPS], runs: [0; MAX_STEPS], len: 0 },
            _ if target.is_multiple_of(2) => {
                Self::binary(target / 2).then(Addend::Itself, target / 2)
            }
            _ => Self::binary(target - 1).then(Addend::One, 1),
        }
    }

    /// The shortest chain that starts 1, 2, 3.
    #[inline]
    const fn through_three(target: usize) -> Option<Self> {
        if target <= 3 {
            return if target == 3 { Some(Self::binary(3)) } else { None };
        }
        if target.is_multiple_of(2) && target > 4 {
            return Self::extended(target / 2, Addend::Itself, target / 2);
        }
        match (
            Self::extended(target - 1, Addend::One, 1),
            Self::extended(target - 3, Addend::Three, 3),
        ) {
            (Some(one), Some(three)) if three.len < one.len => Some(three),
            (one, _) => one,
        }
    }

    #[inline]
    const fn extended(from: usize, addend: Addend, run: usize) -> Option<Self> {
        match Self::through_three(from) {
            Some(chain) => Some(chain.then(addend, run)),
            None => None,
        }
    }

    #[inline]
    const fn then(mut self, addend: Addend, run: usize) -> Self {
        (self.addends[self.len], self.runs[self.len]) = (addend, run);
        self.len += 1;
        self
    }
}

/// The Frobenius powers that have a table, descending; 0 marks a slot that is not used.
pub type TablePowers = [usize; MAX_TABLES];

/// The most that a field's tables may take and still stay in an L1 cache.
const CACHED_BYTES: usize = 24 << 10;

/// Chooses the tables for inverting in a binary field: the best subset of the longest runs.
#[inline]
pub const fn table_powers(degree: usize) -> TablePowers {
    let (chain, words) = (Chain::for_inversion(degree), degree.div_ceil(64));
    let (mut best, mut candidates, mut count) = ([0; MAX_TABLES], [0; MAX_TABLES], 0);
    const_for!(i in 0, chain.len => {
        let step = chain.len - 1 - i;
        if matches!(chain.addends[step], Addend::Itself | Addend::Aside) && count < MAX_TABLES {
            (candidates[count], count) = (chain.runs[step], count + 1);
        }
    });
    // The limit keeps the tables of a large field quick to compute.
    let limit = if words > SMALL_WORDS {
        0
    } else if words > 6 {
        3
    } else {
        MAX_TABLES
    };
    const_for!(subset in 1, 1usize << count => {
        let (mut powers, mut used) = ([0; MAX_TABLES], 0);
        const_for!(i in 0, count => {
            if subset >> i & 1 == 1 {
                (powers[used], used) = (candidates[i], used + 1);
            }
        });
        if used <= limit && cycles(&chain, &powers, words) < cycles(&chain, &best, words) {
            best = powers;
        }
    });
    best
}

/// An estimate of what the chain's runs cost. A table is read at 64 bytes a cycle from the L1
/// cache, and at 32 from the L2.
#[inline]
const fn cycles(chain: &Chain, powers: &TablePowers, words: usize) -> usize {
    let (piece, mut tables, mut total) = (max(piece_words(words), 1), 0, 0);
    const_for!(slot in 0, MAX_TABLES => { tables += (powers[slot] != 0) as usize });
    let (bytes, square, mul) = (512 * words * piece, 5 + 5 * words / 2, 8 * words);
    let misses = if tables * bytes <= CACHED_BYTES { 0 } else { bytes / 64 };
    let table = 40 + misses + words.div_ceil(piece) * (bytes / 64 + mul) - mul;
    const_for!(step in 0, chain.len => {
        let mut run = chain.runs[step];
        const_for!(slot in 0, tables => {
            total += run / powers[slot] * table;
            run %= powers[slot];
        });
        total += run * square;
    });
    total
}
