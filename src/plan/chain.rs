//! Addition chains for Itoh-Tsujii inversion, and the Frobenius powers that are worth a table.
//!
//! With s the Frobenius map and b(k) = a s(a) ... s^(k-1)(a), b(j + k) = s^k(b(j)) b(k). A chain
//! reaches b(m - 1) with one multiplication and one run of k Frobenius maps a step.

use super::{SMALL_WORDS, const_for};

const MAX_STEPS: usize = 24;
pub const MAX_TABLES: usize = 6;

/// Each step adds to the current index one of these.
#[derive(Clone, Copy, Debug)]
pub enum Addend {
    Itself,
    One,
    Three,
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
    pub const fn new(target: usize) -> Self {
        let binary = Self::binary(target);
        match Self::through_three(target) {
            Some(chain) if chain.len < binary.len => chain,
            _ => binary,
        }
    }

    const fn binary(target: usize) -> Self {
        match target {
            0 | 1 => Self { addends: [Addend::One; MAX_STEPS], runs: [0; MAX_STEPS], len: 0 },
            _ if target % 2 == 0 => Self::binary(target / 2).then(Addend::Itself, target / 2),
            _ => Self::binary(target - 1).then(Addend::One, 1),
        }
    }

    /// The shortest chain that starts 1, 2, 3.
    const fn through_three(target: usize) -> Option<Self> {
        if target <= 3 {
            return if target == 3 { Some(Self::binary(3)) } else { None };
        }
        if target % 2 == 0 && target > 4 {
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

    const fn extended(from: usize, addend: Addend, run: usize) -> Option<Self> {
        match Self::through_three(from) {
            Some(chain) => Some(chain.then(addend, run)),
            None => None,
        }
    }

    const fn then(mut self, addend: Addend, run: usize) -> Self {
        (self.addends[self.len], self.runs[self.len]) = (addend, run);
        self.len += 1;
        self
    }
}

/// The Frobenius powers that have a table, descending; 0 marks a slot that is not used.
pub type TablePowers = [usize; MAX_TABLES];

/// Chooses the tables for a binary field: every `stride`-th long run of the chain, so that the
/// runs between take a table twice, while it is still in the cache.
pub const fn table_powers(chain: &Chain, words: usize) -> TablePowers {
    let mut best = [0; MAX_TABLES];
    if words > SMALL_WORDS {
        return best;
    }
    // The limit keeps a field's tables near the size of an L1 cache, and quick to compute.
    let limit = [6, 6, 5, 5, 4, 3, 3, 2, 2][words - 1];
    const_for!(stride in 1, 3 => {
        const_for!(skip in 0, stride => {
            let (mut powers, mut count, mut seen) = ([0; MAX_TABLES], 0, 0);
            const_for!(i in 0, chain.len => {
                let step = chain.len - 1 - i;
                if matches!(chain.addends[step], Addend::Itself) && count < limit {
                    if seen % stride == skip {
                        powers[count] = chain.runs[step];
                        count += 1;
                        if cycles(chain, &powers, words) < cycles(chain, &best, words) {
                            best = powers;
                        }
                    }
                    seen += 1;
                }
            });
        });
    });
    best
}

/// An estimate of what the chain's runs cost.
const fn cycles(chain: &Chain, powers: &TablePowers, words: usize) -> usize {
    let (square, table) = (14 + 2 * words, 45 + 5 * words * words);
    let mut total = 0;
    const_for!(step in 0, chain.len => {
        let mut run = chain.runs[step];
        const_for!(slot in 0, MAX_TABLES => {
            if powers[slot] != 0 {
                total += run / powers[slot] * table;
                run %= powers[slot];
            }
        });
        total += run * square;
    });
    total
}
