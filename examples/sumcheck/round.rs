//! The prover's work in one round, in a single pass over its tables.

use gf2m::BinaryField;
use gf2m::lanes::{Job, Lanes, Unreduced};
use gf2m::slice::Multiplier;

/// Each table has the values of a multilinear polynomial, with its first variable as the top bit of
/// the index. That variable is bound to the challenge, which leaves the lower halves.
pub struct Round<'a, F: BinaryField> {
    pub tables: [&'a mut [F]; 2],
    /// Not a reference, or the loop would have to read it again after each store.
    pub challenge: Multiplier<F>,
}

impl<F: BinaryField> Job<F> for Round<'_, F> {
    /// The sum of the products, as a polynomial in the next variable: at 0, at 1, and its top coefficient.
    type Output = [F; 3];

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> [F; 3] {
        let Self { tables: [a, b], challenge } = self;
        let len = a.len() / 4;
        let (mut tables, mut sums) = ([quarters(a, len), quarters(b, len)], Sums::default());
        for i in 0..len / L::COUNT {
            step::<F, L>(&mut sums, &mut tables, (i * L::COUNT, L::COUNT), &challenge);
        }
        // In the last rounds, some lanes stay zero.
        if let rest @ 1.. = len % L::COUNT {
            step(&mut sums, &mut tables, (len - rest, rest), &challenge);
        }
        [sums[0].reduce().sum(), sums[1].reduce().sum(), sums[2].reduce().sum()]
    }
}

type Sums<F, L> = [Unreduced<F, L>; 3];

/// Takes `count` entries of each quarter.
#[inline(always)]
fn step<F: BinaryField, L: Lanes<F>>(
    [at_0, at_1, top]: &mut Sums<F, L>,
    [[a0, a1, a2, a3], [b0, b1, b2, b3]]: &mut [[&mut [F]; 4]; 2],
    (start, count): (usize, usize),
    challenge: &Multiplier<F>,
) {
    let a0: L = bind(&mut a0[start..][..count], &a2[start..][..count], challenge);
    let b0: L = bind(&mut b0[start..][..count], &b2[start..][..count], challenge);
    let a1: L = bind(&mut a1[start..][..count], &a3[start..][..count], challenge);
    let b1: L = bind(&mut b1[start..][..count], &b3[start..][..count], challenge);
    *at_0 += a0.mul_unreduced(&b0);
    *at_1 += a1.mul_unreduced(&b1);
    *top += (a0 + a1).mul_unreduced(&(b0 + b1));
}

/// The compiler sees that they are equally long, and tests just one length in the loop.
#[inline(always)]
fn quarters<F>(table: &mut [F], len: usize) -> [&mut [F]; 4] {
    let (low, high) = table.split_at_mut(2 * len);
    let ((a, b), (c, d)) = (low.split_at_mut(len), high.split_at_mut(len));
    [a, &mut b[..len], c, &mut d[..len]]
}

/// Moves the entries of `low` to the challenge, on the line through them and those of `high`.
#[inline(always)]
fn bind<F: BinaryField, L: Lanes<F>>(low: &mut [F], high: &[F], challenge: &Multiplier<F>) -> L {
    let start = L::load(low);
    let bound = start + (start + L::load(high)).scaled(challenge);
    bound.store(low);
    bound
}
