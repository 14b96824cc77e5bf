//! Runs the planner natively for the standard fields, so that users' builds need not interpret it.

use std::thread;

use crate::degrees::low_weight;
use crate::emit;
use crate::plan::chain::table_powers;
use crate::plan::circuit::{OperationKind, Planner, Tuning};
use crate::plan::matrix::BitMatrix;
use crate::plan::normal::{BasisChange, type_2_generator};
use crate::plan::poly::BitPoly;
use crate::plan::ring::BinaryRing;
use crate::plan::{SMALL_WORDS, gauss, tables};
use crate::standard::{Basis, StandardField};

/// The planner keeps its matrices on the stack, and a build script is not optimised.
const STACK_BYTES: usize = 16 << 20;

pub fn plan_all(fields: &[StandardField]) -> String {
    let (mut moduli, mut bases) = (Vec::<BitPoly>::new(), String::new());
    for (modulus, basis) in in_parallel(fields, held_in) {
        bases += &basis;
        if !moduli.iter().any(|known| known.equals(&modulus)) {
            moduli.push(modulus);
        }
    }
    let fields = in_parallel(&moduli, plan_field).concat();
    format!(
        "const FIELDS: &[Prebuilt] = &[{fields}];\nconst BASES: &[PrebuiltBasis] = &[{bases}];\n"
    )
}

fn in_parallel<T: Sync, R: Send>(items: &[T], work: fn(&T) -> R) -> Vec<R> {
    thread::scope(|scope| {
        let spawn = |item| {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || work(item))
        };
        let workers: Vec<_> =
            items.iter().map(|item| spawn(item).expect("a thread starts")).collect();
        workers.into_iter().map(|worker| worker.join().expect("planning succeeds")).collect()
    })
}

/// The modulus in which a field is held and, for a normal basis, the code of the way there.
fn held_in(field: &StandardField) -> (BitPoly, String) {
    let degree = field.degree;
    let kind = match &field.basis {
        Basis::Polynomial(middle) => {
            return (BitPoly::from_middle_terms(degree, middle), String::new());
        }
        Basis::Normal(kind) => *kind,
    };
    let (mut products, mut positions) = (vec![0; degree * kind], vec![0; degree]);
    gauss::write_table(gauss::TWO, kind, &mut products, &mut vec![0; degree * kind]);
    gauss::write_permutation(kind.min(2), &mut positions);
    let change = if kind == 2 {
        let (_, middle) =
            low_weight().find(|entry| entry.0 == degree).expect("the degree is listed");
        let ring = BinaryRing::new(&BitPoly::from_middle_terms(degree, &middle));
        BasisChange::in_ring(&ring, &type_2_generator(&ring))
    } else {
        BasisChange::in_own_powers(kind, &products)
    };
    let from = table(
        &format!("{degree}-type-{kind}-from"),
        [degree.div_ceil(64); 2],
        &change.from_coordinates,
    );
    let to = table(
        &format!("{degree}-type-{kind}-to"),
        [degree.div_ceil(64); 2],
        &change.to_coordinates,
    );
    let [products, positions] =
        [("products", products), ("positions", positions)].map(|(name, entries)| {
            included(
                &format!("{degree}-type-{kind}-{name}"),
                entries.into_iter().flat_map(u16::to_le_bytes).collect(),
            )
        });
    let modulus = limbs(&change.modulus);
    let code = format!(
        "PrebuiltBasis {{ degree: {degree}, kind: {kind}, modulus: {modulus}, \
         from_coordinates: {from}, to_coordinates: {to}, \
         products: {products}, positions: {positions} }},\n"
    );
    (change.modulus, code)
}

fn plan_field(modulus: &BitPoly) -> String {
    use {OperationKind::*, Tuning::*};

    let (ring, planner) = (BinaryRing::new(modulus), Planner::new(modulus));
    let (degree, words) = (ring.degree, ring.degree.div_ceil(64));
    assert!(
        ring.rabin(BitPoly::X, 0, degree, None).is_some(),
        "a modulus of degree {degree} is reducible"
    );
    let recipes = [Mul, Square, Product, Reduce, SquareRoot].map(|kind| {
        let plain = planner.best_recipe(kind, Plain, None);
        let [twins, avx512, packs] =
            [Twins, Avx512, Packs].map(|tuning| planner.best_recipe(kind, tuning, plain));
        [plain, twins, avx512, packs]
    });

    let name = format!("{degree}-{:x}", modulus.limb(0) ^ modulus.limb(1));
    let frobenius = table_powers(degree).map(|power| {
        if power == 0 {
            return "(&[], &[])".into();
        }
        let (matrix, piece) = (tables::frobenius(&ring, power), tables::piece_words(words));
        let factor = limbs(&matrix.images[64 * piece].to_poly());
        format!(
            "({}, {factor})",
            table(&format!("{name}-frobenius-{power}"), [piece, words], &matrix)
        )
    });
    let solver = match words <= SMALL_WORDS {
        true => table(
            &format!("{name}-solver"),
            [tables::solver_words(words), words],
            &tables::quadratic_solver(&ring),
        ),
        false => "&[]".into(),
    };
    let (modulus, frobenius) = (limbs(modulus), frobenius.join(", "));
    format!(
        "Prebuilt {{ modulus: {modulus}, recipes: &{recipes:?}, frobenius: [{frobenius}], solver: {solver} }},\n"
    )
}

fn limbs(poly: &BitPoly) -> String {
    format!("&{:?}", (0..poly.bit_len().div_ceil(128)).map(|i| poly.limb(i)).collect::<Vec<_>>())
}

fn table(name: &str, [input_words, words]: [usize; 2], matrix: &BitMatrix) -> String {
    let mut bytes = vec![0; 8 * input_words * words * 64];
    matrix.write_table(words, &mut bytes);
    included(name, bytes)
}

/// Writes the bytes to a file, and gives the code that includes it.
fn included(name: &str, bytes: Vec<u8>) -> String {
    emit(&format!("{name}.bin"), bytes);
    format!("include_bytes!(\"{name}.bin\")")
}
