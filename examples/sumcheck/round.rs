//! The prover's work in one round, in a single pass over its tables.

use std::mem::replace;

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
        // The products are those of the step before, so that they wait for nothing.
        let mut previous = [L::ZERO; 4];
        for i in 0..len / L::COUNT {
            let bound = bind(&mut tables, (i * L::COUNT, L::COUNT), &challenge);
            add_products(&mut sums, replace(&mut previous, bound));
        }
        add_products(&mut sums, previous);
        // In the last rounds, some lanes stay zero.
        if let rest @ 1.. = len % L::COUNT {
            add_products(&mut sums, bind(&mut tables, (len - rest, rest), &challenge));
        }
        [sums[0].reduce().sum(), sums[1].reduce().sum(), sums[2].reduce().sum()]
    }
}

type Sums<F, L> = [Unreduced<F, L>; 3];

#[inline(always)]
fn add_products<F: BinaryField, L: Lanes<F>>(
    [at_0, at_1, top]: &mut Sums<F, L>,
    [a0, b0, a1, b1]: [L; 4],
) {
    *at_0 += a0.mul_unreduced(&b0);
    *at_1 += a1.mul_unreduced(&b1);
    *top += (a0 + a1).mul_unreduced(&(b0 + b1));
}

/// Binds `count` entries of each lower quarter, and returns them too.
#[inline(always)]
fn bind<F: BinaryField, L: Lanes<F>>(
    [[a0, a1, a2, a3], [b0, b1, b2, b3]]: &mut [[&mut [F]; 4]; 2],
    (start, count): (usize, usize),
    challenge: &Multiplier<F>,
) -> [L; 4] {
    let bound: [L; 4] = [
        on_line(&a0[start..][..count], &a2[start..][..count], challenge),
        on_line(&b0[start..][..count], &b2[start..][..count], challenge),
        on_line(&a1[start..][..count], &a3[start..][..count], challenge),
        on_line(&b1[start..][..count], &b3[start..][..count], challenge),
    ];
    // These come last: a load can wait for an earlier store that is a multiple of 4 KiB away.
    bound[0].store(&mut a0[start..][..count]);
    bound[1].store(&mut b0[start..][..count]);
    bound[2].store(&mut a1[start..][..count]);
    bound[3].store(&mut b1[start..][..count]);
    bound
}

/// The compiler sees that they are equally long, and tests just one length in the loop.
#[inline(always)]
fn quarters<F>(table: &mut [F], len: usize) -> [&mut [F]; 4] {
    let (low, high) = table.split_at_mut(2 * len);
    let ((a, b), (c, d)) = (low.split_at_mut(len), high.split_at_mut(len));
    [a, &mut b[..len], c, &mut d[..len]]
}

/// The values at the challenge of the lines that have `at_0` at 0, and `at_1` at 1.
#[inline(always)]
fn on_line<F: BinaryField, L: Lanes<F>>(at_0: &[F], at_1: &[F], challenge: &Multiplier<F>) -> L {
    let start = L::load(at_0);
    start + (start + L::load(at_1)).scaled(challenge)
}
