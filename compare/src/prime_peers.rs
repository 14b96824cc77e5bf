use p3_baby_bear::BabyBear;
use p3_field::extension::BinomialExtensionField;
use p3_field::{ExtensionField, Field};
use p3_goldilocks::Goldilocks;

use crate::timer::chain;

fn field<Base: Field, F: ExtensionField<Base>>(name: &str) {
    let element = |seed: u64| {
        F::from_basis_coefficients_fn(|i| Base::GENERATOR.exp_u64(seed + 1000 * i as u64))
    };
    let pair = [element(123), element(456)];
    chain(&format!("p3 mul {name}"), pair, |a, b| a * b);
    chain(&format!("p3 inv {name}"), pair, |a, b| a.try_inverse().unwrap_or(F::ZERO) + b);
}

pub fn run() {
    field::<BabyBear, BinomialExtensionField<BabyBear, 4>>("2013265921^4");
    field::<Goldilocks, BinomialExtensionField<Goldilocks, 2>>("Goldilocks^2");
}
