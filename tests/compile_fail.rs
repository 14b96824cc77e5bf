//! A bad field stops the build, by every route to a value, with a message that names the cause.
//!
//! The cases are built and not only checked, because `cargo check` evaluates no generic constant.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs};

const PRELUDE: &str = "#![allow(unused_imports, dead_code)]
use gf2m::odd::{Binomial, Gf3m, Gfpn, OddField};
use gf2m::*;
struct Repeated;
impl Modulus for Repeated { const MIDDLE_TERMS: &'static [usize] = &[4, 3, 3, 1]; }
struct Even;
impl Modulus for Even { const MIDDLE_TERMS: &'static [usize] = &[]; }
fn random<F: Field>() -> fn(&mut dyn rand_core::Rng) -> F { |rng| F::random(rng) }
";

const TOWER_PRELUDE: &str = "use gf2m::tower::Extension;
struct Terms<const K: usize, const LAST: usize = 0>;
struct WithZero;
struct WithRoot;
macro_rules! over { ($($base:ty),*) => {$(
    impl<const K: usize, const LAST: usize> tower::Modulus<$base> for Terms<K, LAST> {
        const LOWER_TERMS: &'static [(usize, $base)] = &[(K, <$base>::ONE), (LAST, <$base>::ONE)];
    }
)*} }
over!(Gf2m<8>, Gf2m<17>, Gf2m<233>, Gf2m<1025>, fields::Gls254, odd::Gfp<65537>);
impl tower::Modulus<Gf2m<8>> for WithZero { const LOWER_TERMS: &'static [(usize, Gf2m<8>)] = &[(0, Gf2m::ZERO)]; }
impl tower::Modulus<Gf2m<8>> for WithRoot { const LOWER_TERMS: &'static [(usize, Gf2m<8>)] = &[(1, Gf2m::ONE), (0, Gf2m::X)]; }
";

const ROUTES: [&str; 6] = [
    "F::ONE",
    "F::default()",
    "\"1\".parse::<F>()",
    "F::from_be_bytes(&[1])",
    "random::<F>()",
    "const { F::ZERO }",
];

/// Each fails by every route.
const BY_EVERY_ROUTE: [(&str, &str); 7] = [
    (
        "tower::Normal<Gf2m<2>, 7, 2>",
        "GF(2^14) has no Gaussian normal basis of type 2 over GF(2^2), as N T + 1 = 15 is not a prime. Use type 4",
    ),
    ("Extension<Gf2m<8>, 2, Terms<1>>", "the modulus Y^2 + Y + 1 is reducible over GF(2^8)"),
    (
        "Gf2m<163, Trinomial<7>>",
        "No irreducible trinomial of degree 163 exists: use `Pentanomial<7, 6, 3>`",
    ),
    (
        "Onb2<163>",
        "there is no such normal basis: GF(2^163) has no Gaussian normal basis of type 2. Use type 4",
    ),
    ("Gf3m<97, odd::Trinomial<11, 1, 2>>", "x^97 + x^11 + 2 is reducible over GF(3)"),
    ("Gfpn<15, 2, Binomial<1>>", "the characteristic 15 is not an odd prime"),
    ("Gfpn<7, 100000000, Binomial<2>>", "that of a `Gfpn` must be from 1 to 32"),
];

const FIELDS: [(&str, &str); 42] = [
    (
        "Gf2m<233, Trinomial<73>>",
        "x^233 + x^73 + 1 is reducible, so it makes no field. The lowest-weight irreducible modulus of this degree is `Trinomial<74>`",
    ),
    // x^(2^m) = x here, so only the gcd finds the factors.
    ("Gf2m<6, OptimalModulus<6, 1>>", "is reducible"),
    ("Gf2m<600, OptimalModulus<600, 1>>", "is reducible"),
    ("Gf2m<8, Even>", "x^8 + 1 is reducible"),
    ("Gf2m<8, Repeated>", "the exponent 3 is repeated"),
    ("Gf2m<8, Trinomial<8>>", "the exponent 8 is out of range"),
    ("Gf2m<8, Trinomial<0>>", "the exponent 0 is out of range"),
    ("Gf2m<8, Pentanomial<1, 3, 4>>", "must be descending"),
    ("Gf2m<1>", "the degree of a field must be from 2 to 2048"),
    ("Gnb<8, 2>", "No degree that 8 divides has one"),
    ("Gnb<5, 0>", "there is no such normal basis"),
    ("Gnb<3, 132>", "limited to 128"),
    ("Onb1<1000>", "there is no such normal basis"),
    ("Gf3m<1025, odd::Trinomial<1, 1, 2>>", "must be from 2 to 1024"),
    ("Gf3m<5, odd::Trinomial<1, 3, 1>>", "has a coefficient out of range"),
    ("Gf3m<5, odd::Trinomial<5, 1, 1>>", "its exponent must be below 5"),
    ("Gf3m<4, Binomial<1>>", "is reducible over GF(3)"),
    ("Gfpn<2, 2, odd::Trinomial<1, 1, 1>>", "use `Gf2m`"),
    ("odd::Gfp<2>", "GF(2) itself has no type"),
    ("Gfpn<5, 2, odd::Trinomial<1, 2, 1>>", "x^2 + 2x + 1 is reducible over GF(5)"),
    ("Gfpn<5, 2, Binomial<1>>", "x^2 + 1 is reducible over GF(5)"),
    ("Gfpn<3, 4, Binomial<1>>", "is reducible over GF(3)"),
    ("Gfpn<5, 33, Binomial<2>>", "must be from 1 to 32"),
    ("Extension<Gf2m<8>, 2, WithRoot>", "Y^2 + Y + (...) is reducible over GF(2^8)"),
    ("Extension<Gf2m<233>, 5, Terms<1>>", "Y^5 + Y + 1 is reducible over GF(2^233)"),
    ("Extension<fields::Gls254, 2, Terms<1>>", "is reducible over GF(2^254)"),
    ("Extension<odd::Gfp<65537>, 5, Terms<1>>", "is reducible over GF(65537)"),
    ("Extension<Gf2m<8>, 3, Terms<3>>", "Y^3 is out of range: its exponent must be below 3"),
    ("Extension<Gf2m<8>, 3, Terms<0>>", "Y^0 is repeated"),
    ("Extension<Gf2m<8>, 3, Terms<0, 1>>", "the exponents must be descending"),
    ("Extension<Gf2m<8>, 3, WithZero>", "has the coefficient zero"),
    ("Extension<Gf2m<8>, 1, Terms<1>>", "the degree over it is from 2 to 256"),
    ("Extension<odd::Gfp<65537>, 257, Terms<1>>", "the size is out of range"),
    ("Extension<Gf2m<17>, 121, Terms<1>>", "a binary tower has at most 2048 bits"),
    ("Extension<Gf2m<1025>, 2, Terms<1>>", "the size is out of range"),
    ("Extension<odd::Gfp<65537>, 86, Terms<1>>", "takes 258 bytes"),
    (
        "tower::Normal<Gf2m<8>, 2, 1>",
        "none of any type, as 2 divides both the degree and that of the base",
    ),
    ("tower::Normal<odd::Gfp<3>, 12, 1>", "none of any type, as 12 divides the degree"),
    (
        "tower::Normal<odd::Gfp<7>, 3, 2>",
        "7 is the characteristic. Use type 4, the least: `Normal<_, 3, 4>`",
    ),
    (
        "tower::Normal<odd::Gfp<3>, 10, 1>",
        "11 is a prime r with gcd(N T / ord_r(q), N) above 1. Use type 3",
    ),
    ("tower::Normal<odd::Gfp<5>, 3, 1000000000>", "limited to 128. Use type 2"),
    ("tower::Normal<odd::Gfp<65537>, 89, 2>", "takes 267 bytes"),
];

const USES: [(&str, &str); 21] = [
    ("{ fn f<const M: usize>(_: Gf2m<M>) {} }", "needs the bound `where Degree<M>: Supported`"),
    ("ring::Cyclic::<17669, 276>::ONE", "wrong count of words: write `Cyclic<17669, 277>`"),
    ("ring::Cyclic::<64, 2>::from_le_bytes(&[0; 8])", "write `Cyclic<64, 1>`"),
    ("ring::Cyclic::<65537, 1025>::default()", "r must be from 1 to 65536"),
    ("ring::Cyclic::<0, 0>::from_positions(&[1]).invert()", "r must be from 1 to 65536"),
    ("slice::Horner::new(&Gf2m::<13>::X).update_le_bytes(&[1])", "need a degree that 8 divides"),
    ("Embedding::<Gf2m<8>, Gf2m<12>>::find()", "the small field's degree to divide"),
    ("matrix::nibbles::solve::<Gf2m<8>>(&mut [], 0)", "only `Gf2m<4>` does"),
    ("matrix::nibbles::solve::<Gf2m<4, Trinomial<2>>>(&mut [], 0)", "is reducible"),
    ("poly::mul::<u8>(&mut [], &[], &[])", "`u8` is not a field of `gf2m`"),
    ("<odd::Gfp<15> as ff::PrimeField>::TWO_INV", "15 is not an odd prime"),
    ("Gf2m::<8>::X.half_trace()", "the half-trace needs an odd degree"),
    ("Isomorphism::<Gf2m<8>, Gf2m<9>>::find()", "two fields of the same degree"),
    (
        "Isomorphism::<Gf2m<2>, Gf3m<2, Binomial<1>>>::find()",
        "two fields of the same characteristic",
    ),
    (
        "Embedding::<odd::Gfp<5>, odd::Gfp<7>>::new(&Field::ONE)",
        "two fields of the same characteristic",
    ),
    (
        "classic::Window::<9>::mul_left_to_right_vartime(&Gf2m::<8>::X, &Gf2m::X)",
        "must be from 1 to 8",
    ),
    ("tower::Normal::<Onb2<593>, 2, 1>::from_hex(\"1\")", "cannot be read in a `const`"),
    ("Gnb::<7, 4>::BETA.to_polynomial_basis()", "only types 1 and 2 are optimal"),
    ("Gf2m::<8, Trinomial<1>>::from_byte_slice(&[1])", "is reducible"),
    ("classic::LogTables::<Gf2m<8>, 255>::new()", "SIZE must be"),
    ("Gf2m::<163, Trinomial<7>>::X.invert().unwrap().square()", "is reducible"),
];

#[cfg(not(feature = "large-degrees"))]
const LARGE_FIELDS: [(&str, &str); 2] = [
    ("Gf2m<2049, Trinomial<1>>", "to 10000 with the feature `large-degrees`"),
    ("Onb2<9998>", "to 10000 with the feature `large-degrees`"),
];

#[cfg(feature = "large-degrees")]
const LARGE_FIELDS: [(&str, &str); 5] = [
    ("Gf2m<10001, Trinomial<1>>", "the degree of a field must be from 2 to 2048, or to 10000"),
    ("Gf2m<2050, Trinomial<1>>", "x^2050 + x + 1 is reducible"),
    ("Gf2m<2063, OptimalModulus<2063, 1>>", "it must be a trinomial or a pentanomial"),
    ("Gnb<2053, 4>", "above degree 2048 a normal basis must be of type 1 or 2"),
    ("Onb2<2053>", "This degree has no optimal one"),
];

/// The newest build of the library, with this test's degrees, that cargo has left beside this test.
/// Building another would take longer than all the cases.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let files = fs::read_dir(env::current_exe().unwrap().parent().unwrap()).unwrap();
    let mut builds: Vec<PathBuf> = files.map(|file| file.unwrap().path()).collect();
    builds.retain(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libgf2m-") && name.ends_with(".rlib")
    });
    builds.sort_by_cached_key(|path| path.metadata().unwrap().modified().unwrap());
    let fits = |library: &PathBuf| {
        let [small, large] =
            ["Gf2m<8>", "Gf2m<2049>"].map(|field| build(library, field, "size_of::<F>()").is_ok());
        small && large == cfg!(feature = "large-degrees")
    };
    builds.into_iter().rfind(fits).expect("cargo has built the library")
});

fn build(library: &Path, field: &str, expression: &str) -> Result<(), String> {
    let towers = if field.starts_with("Extension") { TOWER_PRELUDE } else { "" };
    let program = format!(
        "{PRELUDE}{towers}type F = {field};\nfn main() {{ let _ = std::hint::black_box({expression}); }}\n"
    );
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["-", "--edition=2024", "--emit=llvm-ir=-", "-Ccodegen-units=1"])
        .arg(format!("--extern=gf2m={}", library.display()))
        .arg(format!("-Ldependency={}", library.parent().unwrap().display()))
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    rustc.stdin.take().unwrap().write_all(program.as_bytes()).unwrap();
    let output = rustc.wait_with_output().unwrap();
    if output.status.success() { Ok(()) } else { Err(String::from_utf8(output.stderr).unwrap()) }
}

fn expect_failure(field: &str, expression: &str, message: &str) {
    let errors = build(&LIBRARY, field, expression)
        .expect_err(&format!("{expression} compiled for {field}"));
    assert!(errors.contains(message), "{field}, {expression}:\n{errors}");
    assert!(
        errors.lines().count() < 200,
        "the message is buried for {field}, {expression}:\n{errors}"
    );
}

#[test]
fn a_bad_field_fails_by_every_route() {
    for route in ROUTES {
        assert_eq!(build(&LIBRARY, "Gf2m<8>", route), Ok(()));
        BY_EVERY_ROUTE.iter().for_each(|(field, message)| expect_failure(field, route, message));
    }
}

#[test]
fn each_kind_of_bad_field_has_its_message() {
    FIELDS.iter().for_each(|(field, message)| expect_failure(field, "F::ONE", message));
}

#[test]
fn each_bad_use_has_its_message() {
    USES.iter().for_each(|(expression, message)| expect_failure("()", expression, message));
}

#[test]
fn large_degrees_have_their_limits() {
    LARGE_FIELDS.iter().for_each(|(field, message)| expect_failure(field, "F::ONE", message));
}
