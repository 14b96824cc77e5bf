//! The way between a Gaussian normal basis b_i and the powers of its generator β. All of it lies in GF(p).
//!
//! The table gives the coordinates of the powers. The basis is nearly its own dual, which gives their traces,
//! and those obey β's minimal polynomial f. By Euler, the coefficient of β^j in a is Tr(a u_j), where the
//! u_j are the coefficients of f(X) / ((X - β) f'(β)). So the way back needs no elimination.

use super::space::{DigitMatrix, Space, Vector, ZERO};
use crate::plan::const_for;
use crate::plan::gauss::{NOTHING, UNITY};
use crate::plan::integer::{mul_mod, pow_mod};
use crate::plan::recurrence::write_shortest;

pub type Square<const N: usize> = [[u64; N]; N];

/// A basis of degree N that exists.
pub struct Basis<const N: usize> {
    space: Space,
    kind: usize,
    /// The product by β.
    table: DigitMatrix,
}

/// The coordinates of N elements, each made from the one before, and of the next.
pub struct Walk<const N: usize> {
    pub rows: Square<N>,
    next: [u64; N],
}

impl<const N: usize> Walk<N> {
    pub const NONE: Self = Self { rows: [[0; N]; N], next: [0; N] };
}

pub struct MinimalPolynomial<const N: usize> {
    /// Those below the leading one, highest first.
    pub coefficients: [u64; N],
    /// Those of the powers of β.
    pub traces: [u64; N],
    /// The coordinates of 1 / f'(β).
    dual: [u64; N],
}

impl<const N: usize> MinimalPolynomial<N> {
    pub const NONE: Self = Self { coefficients: [0; N], traces: [0; N], dual: [0; N] };
}

impl<const N: usize> Basis<N> {
    /// From the entries of `plan::gauss::write_table`.
    pub const fn new(p: u64, entries: &[u16]) -> Self {
        let (space, kind) = (Space::new(p, N), entries.len() / N);
        let mut basis = Self { space, kind, table: [[0; _]; _] };
        const_for!(i in 0, N => {
            let (mut counts, mut unity) = ([0; N], 0);
            const_for!(entry in i * kind, (i + 1) * kind => {
                match entries[entry] {
                    NOTHING => {}
                    UNITY => unity = (p as u128 - 1) * kind as u128,
                    index => counts[index as usize] += 1,
                }
            });
            let mut row = ZERO;
            const_for!(j in 0, N => {
                if counts[j] + unity != 0 {
                    space.set_digit(&mut row, j, ((counts[j] + unity) % p as u128) as u64);
                }
            });
            space.set_row(&mut basis.table, i, &row);
        });
        basis
    }

    /// Those of β, from 1 on.
    pub const fn powers(&self) -> Walk<N> {
        self.walk(&[self.space.p - 1; N], &[0; N])
    }

    pub const fn minimal_polynomial(&self, powers: &Walk<N>) -> MinimalPolynomial<N> {
        let (p, mut traces) = (self.space.p, [[0; N]; 2]);
        // Each b_i has the trace -1.
        let weights = self.traces_of_products(&powers.next);
        const_for!(k in 0, N => {
            let (row, wide, mut low, mut high) = (&powers.rows[k], p as u128, 0, 0);
            const_for!(i in 0, N => {
                let coordinate = row[i] as u128;
                low += coordinate;
                high += coordinate * weights[i] as u128 % wide;
            });
            (traces[0][k], traces[1][k]) = (((wide - low % wide) % wide) as u64, (high % wide) as u64);
        });
        let (mut last, mut previous) = ([[0; N]; 2], [[0; N]; 2]);
        let (last, previous) = (last.as_flattened_mut(), previous.as_flattened_mut());
        let found = write_shortest(p, traces.as_flattened(), [last, previous]);

        let (mut coefficients, mut dual) = ([0; N], [0; N]);
        const_for!(i in 0, N => { coefficients[i] = last[i + 1] });
        let scale = pow_mod(found.miss, p - 2, p);
        const_for!(k in 0, found.previous_degree + 1 => {
            let factor = mul_mod(previous[found.previous_degree - k], scale, p) as u128;
            const_for!(i in 0, N => {
                dual[i] = ((dual[i] as u128 + factor * powers.rows[k][i] as u128) % p as u128) as u64;
            });
        });
        MinimalPolynomial { coefficients, traces: traces[0], dual }
    }

    /// The u_j, from the highest down.
    pub const fn duals_of_powers(&self, polynomial: &MinimalPolynomial<N>) -> Walk<N> {
        self.walk(&polynomial.dual, &polynomial.coefficients)
    }

    /// Row i is b_i as a polynomial in β.
    pub const fn conjugates(&self, duals: &Walk<N>) -> Square<N> {
        let mut rows = [[0; N]; N];
        const_for!(j in 0, N => {
            let column = self.traces_of_products(&duals.rows[N - 1 - j]);
            const_for!(i in 0, N => { rows[i][j] = column[i] });
        });
        rows
    }

    /// Horner's rule: each step multiplies by β, and adds the start times the next weight.
    const fn walk(&self, start: &[u64; N], weights: &[u64; N]) -> Walk<N> {
        let (space, mut first, mut walk) = (&self.space, ZERO, Walk { next: *start, ..Walk::NONE });
        const_for!(i in 0, N => { space.set_digit(&mut first, i, start[i]) });
        let mut element: Vector = first;
        const_for!(k in 0, N => {
            walk.rows[k] = walk.next;
            let term = if weights[k] == 0 { ZERO } else { space.add_times(ZERO, &first, weights[k], N) };
            element = space.add_rows(term, N, (&self.table, 0), (&element, N));
            walk.next = space.digits(&element);
        });
        walk
    }

    /// Tr(a b_i) for each i. Tr(b_i b_j) is -t, and r more where b_j has the inverses of b_i's roots of unity.
    const fn traces_of_products(&self, a: &[u64; N]) -> [u64; N] {
        let (p, kind, mirror) = (self.space.p as u128, self.kind as u128, self.kind % 2 * N / 2);
        let (mut sum, mut traces) = (0, [0; N]);
        const_for!(i in 0, N => { sum += a[i] as u128 });
        let (r, offset) = (N as u128 * kind + 1, p - kind * sum % p);
        const_for!(i in 0, N => { traces[i] = ((r * a[(i + mirror) % N] as u128 + offset) % p) as u64 });
        traces
    }
}
