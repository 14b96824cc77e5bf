//! `poly` and `matrix` refuse a wrong shape, name both sizes, and change nothing.

use gf2m::fields::Aes as F;
use gf2m::matrix::{self, Layout, View, nibbles};
use gf2m::slice::LengthMismatch;
use gf2m::{Gf2m, poly};

type Call<T> = fn(&mut [T], &[T]) -> Option<LengthMismatch>;

/// The output has 6 items, and the input 12.
fn refuses<T: Copy + From<u8> + PartialEq + std::fmt::Debug>(cases: &[(&str, Call<T>)]) {
    for (message, call) in cases {
        let mut output = [T::from(7); 6];
        let error = call(&mut output, &[T::from(9); 12]).unwrap_or_else(|| panic!("{message}"));
        assert_eq!((&*error.to_string(), output), (*message, [T::from(7); 6]));
    }
}

#[test]
fn polynomials() {
    refuses::<F>(&[
        ("the output has the length 6, but the result takes 7", |out, a| {
            poly::mul(out, &a[..4], &a[..4]).err()
        }),
        ("the output has the length 6, but the result takes 0", |out, _| {
            poly::mul(out, &[], &[]).err()
        }),
        ("the slices differ in length: 6 and 12 elements", |out, a| {
            poly::evaluate(out, a, a).err()
        }),
        ("the slices differ in length: 12 and 1 elements", |out, a| {
            poly::power_sums(out, a, &a[..1]).err()
        }),
        ("the slices differ in length: 6 and 12 elements", |out, a| {
            poly::interpolate(out, &a[..6], a).err()
        }),
        ("the output has the length 6, but the result takes 12", |out, a| {
            poly::interpolate(out, a, a).err()
        }),
        ("the output has the length 6, but the result takes 11", |out, a| {
            poly::derivative(out, a).err()
        }),
        ("the output has the length 6, but the result takes 7", |out, a| {
            poly::from_roots(out, &a[..6]).err()
        }),
        ("the divisor has 0 coefficients, but needs at least 1", |out, _| {
            poly::div_rem_monic(out, &[]).err()
        }),
    ]);
    assert_eq!(poly::berlekamp_massey::<F, 0>(&[0, 0, 1].map(F::from)), ([], 3));
}

#[test]
fn matrices() {
    const HUGE: usize = usize::MAX;
    refuses::<F>(&[
        ("a slice of length 12 does not split into rows of length 5", |out, a| {
            matrix::mul(out, a, a, 5).err()
        }),
        ("a slice of length 12 does not split into rows of length 0", |out, a| {
            matrix::mul(out, &[], a, 0).err()
        }),
        ("the output has the length 6, but the result takes 9", |out, a| {
            matrix::mul(out, a, a, 4).err()
        }),
        ("a slice of length 6 does not split into rows of length 4", |out, _| {
            matrix::row_reduce(out, 4).err()
        }),
        ("a slice of length 6 does not split into rows of length 0", |out, _| {
            matrix::row_reduce_vartime(out, 0).err()
        }),
        ("a slice of length 1 does not split into rows of length 7", |out, a| {
            matrix::solve_rectangular(out, &mut [a[0]]).err()
        }),
        ("the system has 3 rows, but only 2 columns", |out, _| matrix::solve(out, 2).err()),
        ("the matrix has 2 rows and 3 columns, but must be square", |out, _| {
            matrix::determinant(out, 3).err()
        }),
        ("the output has the length 6, but the result takes 1", |out, a| {
            matrix::invert(out, &mut [a[0]], 1).err()
        }),
        ("the output has the length 6, but the result takes 12", |out, a| {
            matrix::transpose(out, a, 3).err()
        }),
        ("the output has the length 6, but the result takes 24", |out, a| {
            matrix::vandermonde(out, a, 2).err()
        }),
        ("the output has the length 6, but the result takes 0", |out, a| {
            matrix::cauchy(out, a, &[]).err()
        }),
        ("a slice has the length 12, but its matrix takes 8", |out, a| {
            matrix::mul_add(out, 3, View::new(a, 2, 4), View::new(a, 4, 3)).err()
        }),
        ("the left factor has 6 columns, but the right one has 4 rows", |out, a| {
            matrix::mul_add(out, 3, View::new(a, 2, 6), View::new(a, 4, 3)).err()
        }),
        ("the stride is 2, but a row has 3 entries", |out, a| {
            matrix::mul_add(out, 2, View::strided(a, 2, 4, 4), View::new(a, 4, 3)).err()
        }),
        ("the output has the length 6, but the result takes 7", |out, a| {
            matrix::mul_add(out, 4, View::strided(a, 2, 4, 4), View::new(a, 4, 3)).err()
        }),
        ("a slice has the length 12, but its matrix takes 6", |out, a| {
            matrix::mul_add_vectors(out, a, Layout::Upper, 2, View::new(&a[..2], 2, 1)).err()
        }),
        ("the output has the length 6, but the result takes 3", |out, a| {
            matrix::mul_add_vectors(out, a, Layout::Full, 3, View::new(&a[..4], 4, 1)).err()
        }),
    ]);
    let (out, a) = (&mut [F::X; 6], &[F::X; 12]);
    for view in
        [View::new(a, HUGE, HUGE), View::strided(a, 3, 4, HUGE), View::new(a, HUGE, 2).transposed()]
    {
        assert!(matrix::mul_add(out, HUGE, view, view.transposed()).is_err());
        assert!(matrix::mul_add_vectors(out, a, Layout::Upper, HUGE, view).is_err());
    }
    assert_eq!(matrix::row_reduce::<F>(&mut [], HUGE), Ok(0));
    assert_eq!(matrix::determinant::<F>(&mut [], 0), Ok(F::from(1)));
}

#[test]
fn packed_matrices() {
    type F = Gf2m<4>;
    refuses::<u8>(&[
        ("there are 6 bytes, but the elements take 1", |out, _| nibbles::pack(out, &[F::X]).err()),
        ("there are 12 bytes, but the elements take 1", |_, a| {
            nibbles::unpack(&mut [F::X], a).err()
        }),
        ("a slice of length 6 does not split into rows of length 4", |out, _| {
            nibbles::row_reduce::<F>(out, 7).err()
        }),
        ("the system has 6 rows, but only 2 columns", |out, _| nibbles::solve::<F>(out, 2).err()),
        (
            "packed rows must lie in whole bytes, but start every 3 nibbles, with an entry every 1",
            |out, a| {
                nibbles::mul_add::<F>(out, 4, View::new(a, 3, 8), View::strided(a, 8, 3, 3)).err()
            },
        ),
        (
            "packed rows must lie in whole bytes, but start every 1 nibbles, with an entry every 8",
            |out, a| {
                nibbles::mul_add::<F>(out, 4, View::new(a, 3, 8), View::new(a, 3, 8).transposed())
                    .err()
            },
        ),
    ]);
    let huge = View::strided(&[0; 3], usize::MAX, usize::MAX, usize::MAX);
    assert!(nibbles::mul_add::<F>(&mut [], usize::MAX, huge, huge).is_err());
}
