//! Polynomials in Newton's basis, whose element k is the product of X - x over the first k points.

use subtle::Choice;

use crate::FiniteField;
use crate::backend::Room;
use crate::common::style::Style;

type Scratch<F> = Room<F, 16>;

/// Turns the values at the points into coefficients in that basis, and tells if the points are distinct.
pub fn fit<F: FiniteField>(values: &mut [F], points: &[F]) -> Choice {
    let (mut rooms, mut are_distinct) = ([Scratch::new(), Scratch::new()], Choice::from(1));
    let [basis, differences] = rooms.each_mut().map(|room| room.items(points.len()));
    for start in (0..points.len()).step_by(Scratch::<F>::CAPACITY) {
        // These points have the value of basis element k, and what the terms below it leave of their own.
        let end = points.len().min(start + Scratch::<F>::CAPACITY);
        basis.fill(F::ONE);
        for k in 0..end {
            if k >= start {
                are_distinct &= !basis[k - start].is_zero();
                values[k] *= F::FieldStyle::inverse(&basis[k - start]);
            }
            let (later, factor) = (start.max(k + 1)..end, -values[k]);
            let (basis, differences) =
                (&mut basis[later.start - start..end - start], &mut differences[..later.len()]);
            differences
                .iter_mut()
                .zip(&points[later.clone()])
                .for_each(|(place, x)| *place = *x - points[k]);
            F::FieldStyle::add_multiple(&mut values[later], basis, &factor);
            F::FieldStyle::mul_each(basis, differences);
        }
    }
    are_distinct
}

/// Turns them into ordinary ones, by Horner's rule. There is a point for each but the last.
pub fn expand<F: FiniteField>(coefficients: &mut [F], points: &[F]) {
    let mut room = Scratch::new();
    let above = room.items(points.len());
    for (k, point) in points.iter().enumerate().rev() {
        for start in (k..points.len()).step_by(above.len()) {
            let len = above.len().min(points.len() - start);
            above[..len].copy_from_slice(&coefficients[start + 1..][..len]);
            F::FieldStyle::add_multiple(&mut coefficients[start..][..len], &above[..len], &-*point);
        }
    }
}
