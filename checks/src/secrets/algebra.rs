//! Polynomials and matrices.

use core::array::from_fn;
use core::hint::black_box;

use gf2m::matrix::nibbles::{self, Nibble};
use gf2m::matrix::{self, Layout, View};
use gf2m::{FiniteField, poly};

use super::{Of, Run, keep};

impl Run<'_> {
    /// The rows are longer than any strip, and leave a tail.
    pub fn algebra<F: FiniteField>(&mut self, _: Of<F>) {
        if const { size_of::<F>() <= 2 } {
            self.algebra_of::<F, 67, 469>();
        } else {
            self.algebra_of::<F, 7, 49>();
        }
    }

    /// `ALL` is seven rows. Both inputs are secret, and then each alone.
    fn algebra_of<F: FiniteField, const ROW: usize, const ALL: usize>(&mut self) {
        let [mut a, b]: [[F; ALL]; 2] = from_fn(|_| from_fn(|_| self.secret()));
        // With each secret there are zeros in other places, and so other pivots.
        for (entry, other) in a.iter_mut().zip(self.secret_bytes()) {
            entry.conditional_assign(&F::ZERO, (other & 1).into());
        }
        let known = [self.public(); ALL];
        for [a, b] in self.mixes([[&a, &b], [&a, &known], [&known, &b]]) {
            let (mut out, (row, few)) = (*a, black_box((ROW, 3)));
            keep((matrix::mul(&mut out, &a[..14], &b[..2 * row], 2), &out));
            keep((matrix::mul(&mut out[..2], &a[..2 * row], &b[..row], row), &out));
            let scalars = View::new(&b[..2 * few], 2, few).transposed();
            keep((
                matrix::mul_add_vectors(&mut out[..6], &a[..6], Layout::Upper, 1, scalars),
                &out,
            ));
            for eliminate in [
                |a: &mut [F], row: usize| keep(matrix::row_reduce(&mut a[..12], row.min(4))),
                |a: &mut [F], row| keep(matrix::solve(&mut a[..2 * row], row)),
                |a: &mut [F], _| keep(matrix::solve(&mut a[..12], 4)),
                |a: &mut [F], _| {
                    let (x, system) = a[..15].split_at_mut(3);
                    keep(matrix::solve_rectangular(x, system));
                },
                |a: &mut [F], _| keep(matrix::determinant(&mut a[..9], 3)),
                |a: &mut [F], _| keep(matrix::invert(&mut [F::ZERO; 9], &mut a[..9], 3)),
            ] {
                out = *a;
                eliminate(&mut out, row);
                keep(&out);
            }
            keep((
                matrix::vandermonde(&mut out[..6], &a[..2], few),
                matrix::transpose(&mut out[6..12], &a[..6], few),
            ));
            keep((matrix::cauchy(&mut out[12..18], &a[..2], &b[..few]), &out));

            keep((poly::mul(&mut out[..=row], &a[..row], &b[..2]), &out));
            keep((poly::div_rem_monic(&mut out[..5], &a[..few]), &out));
            keep((poly::evaluate(&mut out[..row], &a[..few], &b[..row]), &out));
            keep((poly::power_sums(&mut out[..few], &a[..row], &b[..row]), &out));
            keep((poly::interpolate(&mut out[..few], &a[..few], &b[..few]), &out));
            keep((
                poly::from_roots(&mut out[..=few], &a[..few]),
                poly::derivative(&mut out[4..7], &a[..=few]),
                &out,
            ));
            keep(poly::berlekamp_massey::<F, 4>(&a[..2 * few]));
        }
        keep((b[0].frobenius_map(1), F::from_encoding(b[0].to_encoding().as_ref())));
    }

    pub fn nibbles<F: Nibble>(&mut self, _: Of<F>) {
        let (a, b, known) = (self.secret_bytes(), self.secret_bytes(), [0x5b; _]);
        for [a, b] in self.mixes([[&a, &b], [&a, &known], [&known, &b]]) {
            let mut out = [0; 13 * 67];
            for (rows, columns) in black_box([(13, 134), (10, 78), (8, 3), (4, 2)]) {
                let (a, b) = (View::strided(a, rows, 3, 3), View::strided(b, 3, columns, 134));
                keep((nibbles::mul_add::<F>(&mut out, 134, a, b), &out));
            }
            let scalars = View::new(&b[..3], 3, 2);
            keep((
                nibbles::mul_add_vectors::<F>(
                    &mut out[..12],
                    &a[..12],
                    Layout::UpperTransposed,
                    4,
                    scalars,
                ),
                &out,
            ));
            let (mut system, mut elements) = (*a, [F::ZERO; 67]);
            keep((
                nibbles::solve_rectangular(&mut elements[..4], &mut system[216..225]),
                &elements,
            ));
            keep((
                nibbles::row_reduce::<F>(&mut system[..15], 5),
                nibbles::solve::<F>(&mut system[15..216], 133),
                &system,
            ));
            keep((
                nibbles::unpack(&mut elements, &a[..34]),
                nibbles::pack(&mut out[..34], &elements),
                &out,
            ));
        }
    }
}
