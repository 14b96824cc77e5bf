//! Tables of constants in a base field, and how the compiler makes them.

use core::marker::PhantomData;

use super::base::Scalar;
use super::plan::shape::montgomery;
use super::plan::space::Vector;
use crate::backend::pod::{cast, read, view_mut, widened};
use crate::plan::const_for;

/// The constants that cost no multiplication, and the rest.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Zero,
    One,
    MinusOne,
    Other,
}

/// Rows of N constants of the base.
#[derive(Clone, Copy)]
pub(super) struct Rows<B, const N: usize> {
    kinds: &'static [Kind],
    /// The memory of each, where any is of `Kind::Other`.
    values: &'static [u64],
    /// If so, each has just its first word there, and the others are zero.
    are_digits: bool,
    base: PhantomData<B>,
}

impl<B: Scalar, const N: usize> Rows<B, N> {
    #[inline(always)]
    pub const fn kind(&self, row: usize, column: usize) -> Kind {
        self.kinds[row * N + column]
    }

    #[inline(always)]
    pub fn value(&self, row: usize, column: usize) -> B {
        match self.kind(row, column) {
            Kind::Zero => B::ZERO,
            Kind::One => B::ONE,
            Kind::MinusOne => -B::ONE,
            Kind::Other if self.are_digits => widened(self.values[row * N + column]),
            Kind::Other => read(&cast::<_, u8>(self.values)[(row * N + column) * size_of::<B>()..]),
        }
    }

    /// `sum` plus `a` times a constant.
    #[inline(always)]
    pub fn add_times(&self, sum: B, a: B, row: usize, column: usize) -> B {
        match self.kind(row, column) {
            Kind::Zero => sum,
            Kind::One => sum + a,
            Kind::MinusOne => sum - a,
            Kind::Other => sum + a * self.value(row, column),
        }
    }

    /// The sum of the rows, each times its coefficient.
    #[inline(always)]
    pub fn combine(&self, a: &[B; N]) -> [B; N] {
        let mut sum = [B::ZERO; N];
        const_for!(i in 0, N => {
            const_for!(j in 0, N => { sum[j] = self.add_times(sum[j], a[i], i, j) });
        });
        sum
    }
}

/// Borrows the array with the least `$len` that has the room. A length cannot be computed from a generic type.
macro_rules! with_room_for {
    ($needed:expr, $len:ident => $array:expr) => {
        with_room_for!($needed, $len => $array; 4 16 32 64 128 256 512 1024 2048 4096 8192 16384 32768 65536
            131072 262144 524288 1048576)
    };
    ($needed:expr, $len:ident => $array:expr; $($room:literal)*) => {
        $(if $needed <= $room { const $len: usize = $room; &$array } else)* { panic!("no table is larger") }
    };
}
pub(super) use with_room_for;

/// What is to be turned into `Rows`.
#[derive(Clone, Copy)]
pub(super) enum Entries {
    /// They lie in GF(p).
    Digits(&'static [u64]),
    /// A vector for each row, with so many digits for each entry.
    Vectors(&'static [Vector], usize),
}

pub(super) trait Source<B: Scalar, const N: usize> {
    const ENTRIES: Entries;

    /// A table with no entries is a row of zeros.
    const COUNT: usize = match Self::ENTRIES {
        Entries::Digits(digits) => digits.len(),
        Entries::Vectors(vectors, _) => vectors.len() * N,
    };
    const KINDS: &'static [Kind] = with_room_for!(Self::COUNT + N * (Self::COUNT == 0) as usize, LEN => kinds::<B, N, Self, LEN>());
    const ARE_DIGITS: bool = matches!(Self::ENTRIES, Entries::Digits(_));
    const VALUE_WORDS: usize = {
        // GF(2) and GF(3) have no other digits.
        let has_others = !Self::ARE_DIGITS || B::SHAPE.space.p > 3;
        let (kinds, mut i) = (Self::KINDS, if has_others { 0 } else { Self::COUNT });
        while i < Self::COUNT && !matches!(kinds[i], Kind::Other) {
            i += 1;
        }
        let size = if Self::ARE_DIGITS { 8 } else { size_of::<B>() };
        if i < Self::COUNT { (Self::COUNT * size).div_ceil(8) } else { 0 }
    };
    const VALUES: &'static [u64] =
        with_room_for!(Self::VALUE_WORDS, LEN => values::<B, N, Self, LEN>());
    const ROWS: Rows<B, N> = Rows {
        kinds: Self::KINDS,
        values: Self::VALUES,
        are_digits: Self::ARE_DIGITS,
        base: PhantomData,
    };
}

const fn kinds<B: Scalar, const N: usize, S: Source<B, N> + ?Sized, const LEN: usize>()
-> [Kind; LEN] {
    let (space, mut kinds) = (B::SHAPE.space, [Kind::Zero; LEN]);
    match S::ENTRIES {
        // There may be N² of these, so they take no call each.
        Entries::Digits(digits) => const_for!(i in 0, S::COUNT => {
            match digits[i] {
                0 => {}
                1 => kinds[i] = Kind::One,
                digit => kinds[i] = if digit + 1 == space.p { Kind::MinusOne } else { Kind::Other },
            }
        }),
        Entries::Vectors(rows, width) => const_for!(i in 0, S::COUNT => {
            let scalar = match width {
                1 => Some(space.digit(&rows[i / N], i % N)),
                _ => space.as_scalar(&space.part(&rows[i / N], i % N * width, width), width),
            };
            kinds[i] = match scalar {
                Some(0) => Kind::Zero,
                Some(1) => Kind::One,
                Some(scalar) if scalar == space.p - 1 => Kind::MinusOne,
                _ => Kind::Other,
            };
        }),
    }
    kinds
}

const fn values<B: Scalar, const N: usize, S: Source<B, N> + ?Sized, const LEN: usize>()
-> [u64; LEN] {
    let (base, kinds, mut words) = (B::SHAPE, S::KINDS, [0; LEN]);
    match S::ENTRIES {
        _ if S::VALUE_WORDS == 0 => {}
        // Such a digit is the first word of a `Gfpn`.
        Entries::Digits(digits) => {
            let (one, p) = (montgomery(1, base.space.p) as u128, base.space.p as u128);
            const_for!(i in 0, S::COUNT => { words[i] = (digits[i] as u128 * one % p) as u64 });
        }
        Entries::Vectors(rows, width) => {
            let bytes = view_mut(&mut words);
            const_for!(i in 0, S::COUNT => {
                if matches!(kinds[i], Kind::Other) {
                    base.write_value(&base.space.part(&rows[i / N], i % N * width, width), bytes, i * size_of::<B>());
                }
            });
        }
    }
    words
}
