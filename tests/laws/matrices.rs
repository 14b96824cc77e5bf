//! Matrices against the textbook's loops on single elements.

use gf2m::matrix::nibbles::{self, Nibble};
use gf2m::matrix::{self, Layout, View};
use gf2m::{Field, FiniteField};

use super::times;
use crate::common::{is_emulated, random_elements};

const LAYOUTS: [Layout; 3] = [Layout::Full, Layout::Upper, Layout::UpperTransposed];

fn product<F: Field>(a: &[F], b: &[F], [rows, inner, columns]: [usize; 3]) -> Vec<F> {
    let entry = |i: usize| {
        (0..inner).map(|k| times(a[i / columns * inner + k], b[k * columns + i % columns])).sum()
    };
    (0..rows * columns).map(entry).collect()
}

fn transposed<F: Copy>(a: &[F], rows: usize, columns: usize) -> Vec<F> {
    (0..a.len()).map(|i| a[i % rows * columns + i / rows]).collect()
}

fn sum<F: Field>(a: &[F], b: &[F]) -> Vec<F> {
    a.iter().zip(b).map(|(a, b)| *a + b).collect()
}

/// Each row is followed by ones, up to the stride.
fn spaced<F: Field>(a: &[F], columns: usize, stride: usize) -> Vec<F> {
    a.chunks(columns.max(1))
        .flat_map(|row| [row, &vec![F::ONE; stride - columns]].concat())
        .collect()
}

/// With exchanges of rows. It gives the columns of the pivots, and their signed product.
fn reduced<F: Field>(a: &[F], columns: usize) -> (Vec<F>, Vec<usize>, F) {
    let mut rows: Vec<Vec<F>> = a.chunks(columns).map(<[F]>::to_vec).collect();
    let (mut pivots, mut scale) = (Vec::new(), F::ONE);
    for column in 0..columns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&i| rows[i][column] != F::ZERO) else {
            continue;
        };
        rows.swap(rank, found);
        scale = times(if found == rank { scale } else { -scale }, rows[rank][column]);
        let inverse = rows[rank][column].invert().unwrap();
        let pivot: Vec<F> = rows[rank].iter().map(|&entry| times(entry, inverse)).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut()
                .zip(&pivot)
                .skip(column)
                .for_each(|(entry, &term)| *entry -= times(term, factor));
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    (rows.concat(), pivots, scale)
}

/// Dense, sparse, with its pivots as far down as can be, and with a repeated row and an empty column.
fn sample<F: Field>(rows: usize, columns: usize, kind: usize) -> Vec<F> {
    let mut a = random_elements::<F>(rows * columns, rows + columns + kind);
    for (i, entry) in a.iter_mut().enumerate() {
        let (row, column) = (i / columns, i % columns);
        match kind {
            1 if (i * i + row) % 7 > 1 => *entry = F::ZERO,
            2 if row + column + 1 < rows => *entry = F::ZERO,
            2 if row + column + 1 == rows => *entry = F::ONE,
            3 if column == 1 => *entry = F::ZERO,
            // A product is not fully reduced, so what cancels is a zero in disguise.
            _ => *entry = times(*entry, *entry),
        }
    }
    if kind == 3 && rows > 2 {
        a.copy_within(..columns, 2 * columns);
    }
    a
}

/// What the vectors of each layout are times the scalars, which have `inner` rows.
fn vectors_product<F: Field>(
    vectors: &[F],
    layout: Layout,
    scalars: &[F],
    [inner, len]: [usize; 2],
) -> Vec<F> {
    let (mut stored, mut full) = (vectors.chunks(len), vec![F::ZERO; inner * inner * len]);
    for (i, j) in (0..inner).flat_map(|i| (i..inner).map(move |j| (i, j))) {
        let place = if layout == Layout::Upper { i * inner + j } else { j * inner + i };
        full[place * len..][..len].copy_from_slice(stored.next().unwrap_or(&vec![F::ZERO; len]));
    }
    let (full, count) =
        (if layout == Layout::Full { vectors } else { &full }, scalars.len() / inner);
    let left = transposed(scalars, inner, count);
    full.chunks(inner * len).flat_map(|row| product(&left, row, [count, inner, len])).collect()
}

fn vectors_sample<F: Field>(layout: Layout, [count, inner, len]: [usize; 3]) -> [Vec<F>; 3] {
    let (rows, stored) =
        if layout == Layout::Full { (2, 2 * inner) } else { (inner, inner * (inner + 1) / 2) };
    [rows * count * len, stored * len, inner * count].map(|len| random_elements(len, len))
}

fn check_products<F: FiniteField>(shape @ [rows, inner, columns]: [usize; 3]) {
    let [a, b, start] =
        [rows * inner, inner * columns, rows * columns].map(|len| random_elements::<F>(len, len));
    let (expected, mut found) = (product(&a, &b, shape), start.clone());
    matrix::mul(&mut found, &a, &b, inner).unwrap();
    assert_eq!(found, expected, "{shape:?}");
    let (mut left, right) = (a.clone(), spaced(&transposed(&b, inner, columns), inner, inner + 2));
    matrix::transpose(&mut left, &a, inner).unwrap();
    assert_eq!(left, transposed(&a, rows, inner));
    let (a, b) = (spaced(&a, inner, inner + 1), spaced(&b, columns, columns + 3));
    for a in [View::strided(&a, rows, inner, inner + 1), View::new(&left, inner, rows).transposed()]
    {
        for b in [
            View::strided(&b, inner, columns, columns + 3),
            View::strided(&right, columns, inner, inner + 2).transposed(),
        ] {
            let mut found = spaced(&start, columns, columns + 1);
            matrix::mul_add(&mut found, columns + 1, a, b).unwrap();
            assert_eq!(found, spaced(&sum(&start, &expected), columns, columns + 1), "{a:?} {b:?}");
        }
    }
}

fn check_solution<F: Field>(system: &[F], pivots: &[usize], x: &[F], rank: Option<usize>) {
    assert_eq!(rank, (!pivots.contains(&x.len())).then_some(pivots.len()));
    if rank.is_some() {
        let shape = [system.len() / (x.len() + 1), x.len() + 1, 1];
        assert_eq!(product(system, &[x, &[-F::ONE]].concat(), shape), vec![F::ZERO; shape[0]]);
        assert!((0..x.len()).all(|i| pivots.contains(&i) || x[i] == F::ZERO));
    }
}

fn check_elimination<F: FiniteField>(rows: usize, columns: usize, kind: usize) {
    let (a, case) = (sample::<F>(rows, columns, kind), (rows, columns, kind));
    let (expected, pivots, scale) = reduced(&a, columns);
    for row_reduce in [matrix::row_reduce, matrix::row_reduce_vartime] {
        let mut found = a.clone();
        assert_eq!(
            (row_reduce(&mut found, columns), &found),
            (Ok(pivots.len()), &expected),
            "{case:?}"
        );
    }
    let mut x = vec![F::ONE; columns - 1];
    let rank = matrix::solve_rectangular(&mut x, &mut a.clone()).unwrap();
    check_solution(&a, &pivots, &x, rank.into());
    if rows > columns {
        return;
    }
    let (is_regular, mut found) = (pivots.iter().copied().eq(0..rows), a.clone());
    assert_eq!(bool::from(matrix::solve(&mut found, columns).unwrap()), is_regular, "{case:?}");
    assert!(!is_regular || found == expected, "{case:?}");
    let square: Vec<F> = a.chunks(columns).flat_map(|row| &row[..rows]).copied().collect();
    assert_eq!(
        matrix::determinant(&mut square.clone(), rows),
        Ok(if is_regular { scale } else { F::ZERO })
    );
    let mut inverse = square.clone();
    assert_eq!(
        bool::from(matrix::invert(&mut inverse, &mut square.clone(), rows).unwrap()),
        is_regular
    );
    if is_regular {
        assert_eq!(product(&inverse, &a, [rows, rows, columns]), expected, "{case:?}");
    }
}

fn check_named<F: FiniteField>(rows: usize, columns: usize) {
    let (points, mut found) =
        (random_elements::<F>(rows + columns, rows), vec![F::ONE; rows * columns]);
    let (xs, ys) = points.split_at(rows);
    matrix::vandermonde(&mut found, xs, columns).unwrap();
    let powers = |&x: &F| {
        std::iter::successors(Some(F::ONE), move |&power| Some(times(power, x))).take(columns)
    };
    assert_eq!(found, Vec::from_iter(xs.iter().flat_map(powers)));
    for ys in [ys, &[&ys[1..], &xs[..1]].concat(), &[&ys[1..], &ys[columns - 1..]].concat()] {
        let all = [xs, ys].concat();
        let are_distinct = (0..all.len()).all(|i| !all[..i].contains(&all[i]));
        assert_eq!(bool::from(matrix::cauchy(&mut found, xs, ys).unwrap()), are_distinct);
        for (i, &entry) in found.iter().enumerate() {
            let gap = xs[i / columns] - ys[i % columns];
            assert!(if gap == F::ZERO { entry == gap } else { times(entry, gap) == F::ONE });
        }
    }
}

/// The long shapes pass each limit on scratch memory, which is in bytes.
pub fn check<F: FiniteField>() {
    let fitting = |bytes: usize| bytes / size_of::<F>() + 3;
    let long = [
        [7, 3, fitting(64)],
        [7, 2, fitting(192)],
        [5, fitting(1024).min(131), 3],
        [1, 2, fitting(2048)],
    ];
    for shape in
        [[0, 2, 3], [2, 0, 3], [3, 2, 0], [1, 1, 1], [3, 5, 1], [4, 4, 4]].into_iter().chain(long)
    {
        check_products::<F>(shape);
    }
    for layout in LAYOUTS {
        let [start, vectors, scalars] = vectors_sample::<F>(layout, [3, 5, 3]);
        let mut found = start.clone();
        matrix::mul_add_vectors(&mut found, &vectors, layout, 3, View::new(&scalars, 5, 3))
            .unwrap();
        assert_eq!(found, sum(&start, &vectors_product(&vectors, layout, &scalars, [5, 3])));
    }
    for (rows, columns) in [
        (0, 2),
        (1, 1),
        (2, 3),
        (5, 5),
        (9, 10),
        (7, 3),
        (6, fitting(64).max(6)),
        (fitting(1024), 2),
    ] {
        (0..4).for_each(|kind| check_elimination::<F>(rows, columns, kind));
    }
    if !is_emulated() {
        check_elimination::<F>(fitting(64).min(65), fitting(64), 2);
        check_elimination::<F>(3, fitting(2048), 2);
    }
    check_named::<F>(1, 2);
    check_named::<F>(3, fitting(700).min(50));
}

/// Each row starts on a byte.
fn packed<F: Nibble>(entries: &[F], columns: usize) -> Vec<u8> {
    let byte = |pair: &[F]| {
        pair.iter().rfold(0, |byte, entry| byte << 4 | entry.to_le_bytes().as_ref()[0])
    };
    entries.chunks(columns.max(1)).flat_map(|row| row.chunks(2).map(byte)).collect()
}

pub fn check_nibbles<F: Nibble>() {
    for len in [0, 1, 2, 131] {
        let (elements, mut bytes, mut back) =
            (random_elements::<F>(len, len), vec![255; len.div_ceil(2)], vec![F::ONE; len]);
        nibbles::pack(&mut bytes, &elements).unwrap();
        nibbles::unpack(&mut back, &bytes).unwrap();
        assert_eq!((bytes, &back), (packed(&elements, len), &elements));
    }
    let shapes = [[0, 1, 2], [1, 1, 1], [3, 131, 7], [8, 5, 78], [10, 3, 142], [13, 2, 260]];
    for shape @ [rows, inner, columns] in shapes {
        let [a, b, start] = [rows * inner, inner * columns, rows * columns]
            .map(|len| random_elements::<F>(len, len));
        let (tight, left) = (packed(&a, a.len()), packed(&transposed(&a, rows, inner), rows));
        let (right, expected) = (packed(&b, columns), sum(&start, &product(&a, &b, shape)));
        for a in
            [View::strided(&tight, rows, inner, inner), View::new(&left, inner, rows).transposed()]
        {
            let (mut found, stride) = (packed(&start, columns), columns.next_multiple_of(2));
            nibbles::mul_add::<F>(&mut found, stride, a, View::new(&right, inner, columns))
                .unwrap();
            assert_eq!(found, packed(&expected, columns), "{a:?}");
        }
    }
    let long = (!is_emulated()).then_some([1, 131, 1]);
    for shape @ [count, inner, len] in [[10, 6, 78], [3, 2, 5]].into_iter().chain(long) {
        for layout in LAYOUTS {
            let [start, vectors, scalars] = vectors_sample::<F>(layout, shape);
            let (mut found, bytes) = (packed(&start, len), packed(&scalars, count));
            nibbles::mul_add_vectors::<F>(
                &mut found,
                &packed(&vectors, len),
                layout,
                len,
                View::new(&bytes, inner, count),
            )
            .unwrap();
            let expected = sum(&start, &vectors_product(&vectors, layout, &scalars, [inner, len]));
            assert_eq!(found, packed(&expected, len), "{layout:?} {shape:?}");
        }
    }
    for (rows, columns) in [(0, 1), (1, 1), (4, 4), (5, 6), (19, 21), (9, 131), (1027, 3)] {
        for kind in 0..4 {
            let a = sample::<F>(rows, columns, kind);
            let ((expected, pivots, _), mut found) = (reduced(&a, columns), packed(&a, columns));
            assert_eq!(nibbles::row_reduce::<F>(&mut found, columns), Ok(pivots.len()));
            assert_eq!(found, packed(&expected, columns), "{rows} by {columns}");
            let (mut system, mut x) = (packed(&a, columns), vec![F::ONE; columns - 1]);
            let rank = nibbles::solve_rectangular(&mut x, &mut system.clone()).unwrap();
            check_solution(&a, &pivots, &x, rank.into());
            let is_solved = nibbles::solve::<F>(&mut system, columns).map(bool::from).ok();
            assert_eq!(is_solved, (rows <= columns).then(|| pivots.into_iter().eq(0..rows)));
            assert!(is_solved != Some(true) || system == found);
        }
    }
}
