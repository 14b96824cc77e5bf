//! Errors that the proof must catch.

use crate::plan::circuit::OperationKind::*;
use crate::plan::circuit::{Gate, Word};
use crate::plan::reduction::Reduction;
use crate::proof::{MACHINES, Products, Subject};
use crate::reference::Bits;
use crate::{decode, loops};

/// Folded by multiplies, by shifts, and by Barrett's method.
fn moduli() -> [Bits; 3] {
    let exponents: [&[usize]; 3] = [&[163, 7, 6, 3, 0], &[409, 87, 0], &[127, 126, 0]];
    exponents.map(|exponents| Bits::from_exponents(exponents.iter().copied()))
}

/// Each spoils one kind of gate.
const ERRORS: [fn(Gate) -> Option<Gate>; 5] = [
    |gate| if let Gate::Xor(a, 1..) = gate { Some(Gate::Xor(a, 0)) } else { None },
    |gate| {
        if let Gate::Constant(word) = gate { Some(Gate::Constant(word ^ 1 << 63)) } else { None }
    },
    |gate| {
        if let Gate::ShiftLeft(a, count) = gate {
            Some(Gate::ShiftLeft(a, count - 1))
        } else {
            None
        }
    },
    |gate| {
        if let Gate::Clmul(a, b) = gate {
            Some(Gate::Clmul(Word { high: !a.high, ..a }, b))
        } else {
            None
        }
    },
    |gate| {
        if let Gate::Pair(a @ Word { high: true, .. }, b @ Word { high: false, .. }) = gate {
            Some(Gate::Pair(b, a))
        } else {
            None
        }
    },
];

#[test]
fn a_wrong_gate_is_caught() {
    let mut planted = [0; ERRORS.len()];
    for modulus in moduli() {
        let subject = Subject::new(&modulus);
        for kind in [Mul, Square, Product, Reduce, SquareRoot] {
            for program in subject.programs(kind).unwrap() {
                for (error, count) in ERRORS.iter().zip(&mut planted) {
                    let mut spoilt = [program.clone()];
                    let mut steps = spoilt[0].steps.iter_mut().rev();
                    if steps.any(|step| error(step.gate).map(|gate| step.gate = gate).is_some()) {
                        *count += 1;
                        for products in [Products::AllPairs, Products::Random] {
                            let result = subject.check(kind, &spoilt, products);
                            assert!(result.is_err(), "{}, {:?}", program.name, modulus.exponents());
                        }
                    }
                }
            }
        }
    }
    assert!(!planted.contains(&0), "an error was never planted: {planted:?}");
}

/// The product of two different words is zero on every basis vector.
#[test]
fn a_term_that_is_not_linear_is_caught() {
    let [modulus, ..] = moduli();
    let subject = Subject::new(&modulus);
    let mut program = subject.programs(Square).unwrap().remove(0);
    let (last, spare) = (program.steps[program.steps.len() - 1], 63);
    let halves = [false, true].map(|high| Word { node: spare, high });
    for (target, gate) in [
        (spare, Gate::Input { operand: 0, index: 0 }),
        (spare, Gate::Clmul(halves[0], halves[1])),
        (program.outputs[0], Gate::Xor(program.outputs[0], spare)),
    ] {
        program.steps.push(crate::plan::circuit::Step { target, gate, ..last });
    }
    let result = subject.check(Square, &[program], Products::Random);
    assert_eq!(result, Err("Square for Plain is not linear".into()));
}

#[test]
fn wrong_machine_code_is_caught() {
    let [_, modulus, _] = moduli();
    let subject = Subject::new(&modulus);
    for (index, machine @ (tuning, encoding)) in MACHINES.into_iter().enumerate() {
        let listing = subject.listing(Mul, tuning);
        let check = |code: &[u8], cpu| {
            let program = decode::program("it".into(), &listing, code, subject.lens(Mul), cpu)?;
            subject.check(Mul, &[program], Products::Random)
        };
        let mut code = decode::machine_code(&listing, encoding);
        assert_eq!(check(&code, machine), Ok(()));
        // An instruction that the CPU lacks, or one in the other encoding.
        assert_eq!(check(&code, MACHINES[0]).is_ok(), index == 0);
        assert_eq!(check(&code, MACHINES[1]).is_ok(), index == 1);
        assert!(check(&code[..code.len() - 1], machine).is_err());
        *code.last_mut().unwrap() ^= 1;
        assert!(check(&code, machine).is_err());
    }
}

#[test]
fn a_wrong_reciprocal_is_caught() {
    let modulus = Bits::from_exponents([127, 126, 0]);
    let mut plan = Reduction::new(&modulus.to_poly());
    plan.reciprocal.words[0] ^= 1;
    assert_eq!(loops::check_reduction(&modulus, &plan), Err("the reciprocal is wrong".into()));
}
