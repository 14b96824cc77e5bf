//! Measures the stack that operations take, and fails if one is over its limit.
//!
//! `stack.sh` runs it in each mix of this crate's and the library's opt-levels. The argument is
//! the two of them, as in `03`. Unless `native` follows, it leaves out what would keep an
//! emulator long.

use std::fs::File;
use std::hint::black_box;
use std::os::unix::fs::FileExt;
use std::process::ExitCode;

use gf2m::classic::LogTables;
use gf2m::fields::*;
use gf2m::odd::{self, Binomial, Gf3m, Gfpn};
use gf2m::ring::{self, Cyclic};
use gf2m::{BinaryField, Embedding, Field, Gf2m, Isomorphism, matrix, poly, slice};

/// The limits that docs/performance.md and `slice::batch_invert` state.
const LIMIT: usize = 32_000;
const UNOPTIMIZED_SLICE_LIMIT: usize = 64_000;
const UNOPTIMIZED_MATRIX_LIMIT: usize = 96_000;
const BATCH_INVERT_LIMIT: usize = 16 << 10;
/// Only the code of the library itself keeps to this, so it shows that a stand-in has served.
const STAND_IN_LIMIT: usize = 8_000;
const RING_LIMIT: usize = 200_000;
/// With the value itself. It leaves room on a thread of 1 MiB.
const LARGE_VALUE_LIMIT: usize = 900_000;

const PAINT: u8 = 0xa5;

/// Gives the lowest address of the paint.
#[inline(never)]
fn paint<const BYTES: usize>() -> usize {
    let area = [PAINT; BYTES];
    black_box(&area).as_ptr().addr()
}

/// The stack below the caller, as the operation leaves it. It goes no further than some way past the limit.
fn stack_after(limit: usize, operation: &mut dyn FnMut()) -> Vec<u8> {
    const SHALLOW: usize = 256 << 10;
    const DEEP: usize = 2 << 20;
    let memory = File::open("/proc/self/mem").expect("Linux has this file");
    let mut area = vec![0; if limit < SHALLOW { SHALLOW } else { DEEP }];
    let bottom = if limit < SHALLOW { paint::<SHALLOW>() } else { paint::<DEEP>() };
    black_box(operation)();
    memory.read_exact_at(&mut area, bottom as u64).expect("the stack is mapped");
    area
}

fn stack_of(limit: usize, operation: &mut dyn FnMut()) -> usize {
    stack_after(limit, operation).into_iter().skip_while(|&byte| byte == PAINT).count()
}

/// With the feature `zeroize`, no more of a product stays behind than the compiler spills of its parts.
fn check_wiping() {
    const SECRET: u8 = 0x3c;
    let mut a = <ring::Hqc1 as ring::Ring>::from_le_bytes_truncated(&[SECRET; 2209]).unwrap();
    let left = stack_after(RING_LIMIT, &mut || a *= black_box(&ring::Hqc1::ONE));
    let longest = left.split(|&byte| byte != SECRET).map(<[u8]>::len).max();
    assert!(longest < Some(2000), "a ring's product was left on the stack");
}

/// The sum of two affine points on y² + xy = x³ + x² + b.
#[inline(never)]
fn add_affine<F: Field>([x1, y1, x2, y2]: [F; 4]) -> Option<[F; 2]> {
    let slope = match x1 == x2 {
        true => x1 + y1 * x1.invert().into_option()?,
        false => (y1 + y2) * (x1 + x2).invert().into_option()?,
    };
    let x = slope.square() + slope + x1 + x2 + F::ONE;
    Some([x, slope * (x1 + x) + x + y1])
}

/// The same in López and Dahab's coordinates: 13 products and 4 squares in one function.
#[inline(never)]
fn add_projective<F: Field>([x1, y1, z1]: [F; 3], [x2, y2, z2]: [F; 3]) -> [F; 3] {
    let (a, b) = (x1 * z2, x2 * z1);
    let (c, d, e) = (a.square(), b.square(), a + b);
    let (f, g, h) = (c + d, y1 * z2.square(), y2 * z1.square());
    let j = (g + h) * e;
    let (x, z) = (a * (h + d) + b * (c + g), f * z1 * z2);
    [x, (a * j + f * g) * f + (j + z) * x, z]
}

#[inline(never)]
fn decompress<F: BinaryField>(bytes: &[u8], b: F) -> Option<[F; 2]> {
    let x = F::from_be_bytes(bytes).into_option()?;
    let term = (x.mul_unreduced(&x) + b.square_root().into()).reduce();
    Some([x, x * (term.square() + term).solve_quadratic().into_option()?.frobenius(F::DEGREE / 2)])
}

struct Report {
    is_optimized: bool,
    has_stand_ins: bool,
    failures: usize,
}

impl Report {
    fn check<R>(&mut self, name: &str, limit: usize, mut operation: impl FnMut() -> R) {
        let bytes = stack_of(limit, &mut || _ = black_box(&operation()));
        self.failures += usize::from(bytes > limit);
        print!("{name} {bytes}{}; ", if bytes > limit { " IS TOO MUCH" } else { "" });
    }

    fn field<F: Field>(&mut self, name: &str, x: F) {
        let [a, b, c] = black_box([x, x + F::ONE, F::ONE]);
        self.check(&format!("{name} affine"), LIMIT, || add_affine([a, b, c, a]));
        self.check(&format!("{name} projective"), LIMIT, || add_projective([a, b, c], [b, a, c]));
    }

    fn binary<F: BinaryField>(&mut self, name: &str, x: F) {
        self.field(name, x);
        self.check(&format!("{name} decompress"), LIMIT, || {
            decompress(x.to_be_bytes().as_ref(), x)
        });
    }

    fn ring<const R: usize, const WORDS: usize>(&mut self, a: &Cyclic<R, WORDS>) {
        let a = black_box(a);
        self.check(&format!("ring {R} mul"), RING_LIMIT, || a * a);
        self.check("mul_sparse", RING_LIMIT, || a.mul_sparse(&[1, 2]));
        self.check("invert", RING_LIMIT, || a.invert());
        self.check("square", RING_LIMIT, || a.square());
        self.check("rotate", RING_LIMIT, || a.rotate(1));
    }

    fn large_values(&mut self) {
        type Logs = LogTables<Gf2m<16>, 65536>;
        type Change = Isomorphism<Sect571Normal, Sect571>;
        let (generator, image) = (Logs::new().generator(), Change::fips_186().image());
        self.check("LogTables new", LARGE_VALUE_LIMIT, Logs::new);
        self.check("default", LARGE_VALUE_LIMIT, Logs::default);
        self.check("with_generator", LARGE_VALUE_LIMIT, || {
            Logs::with_generator(&generator).unwrap()
        });
        self.check("clone", LARGE_VALUE_LIMIT, || Logs::new().clone());
        self.check("Isomorphism fips_186", LARGE_VALUE_LIMIT, Change::fips_186);
        self.check("new", LARGE_VALUE_LIMIT, || Change::new(&image).unwrap());
        self.check("Embedding new", LARGE_VALUE_LIMIT, || {
            Embedding::<Sect571Normal, Sect571>::new(&image).unwrap().clone()
        });
    }

    fn mapped_slices(&mut self) {
        let map =
            Embedding::<Aes, Ghash>::new(&Ghash::from(0x0dcb364640a222fe6b8330483c2e9849)).unwrap();
        let (mut small, mut large) = (vec![Aes::X; 301], vec![Ghash::X; 301]);
        let limit = if self.is_optimized { LIMIT } else { UNOPTIMIZED_SLICE_LIMIT };
        self.check("embedded dot", limit, || map.dot(&small, &large));
        self.check("apply_slice", limit, || map.apply_slice(&mut large, &small));
        self.check("preimage_slice", limit, || map.preimage_slice(&mut small, &large));
        let (mut elements, mut bytes) = (vec![Tower128::X; 301], vec![0; 301 * 16]);
        self.check("tower's bytes", limit, || {
            (slice::to_le_bytes(&mut bytes, &elements), slice::from_le_bytes(&mut elements, &bytes))
        });
    }

    fn algebra<F: BinaryField>(&mut self, name: &str, x: F) {
        let (mut out, a) = (vec![x; 9 * 70], vec![x; 9 * 70]);
        let limit = if self.is_optimized { LIMIT } else { UNOPTIMIZED_MATRIX_LIMIT };
        self.check(&format!("{name} matrix mul"), limit, || matrix::mul(&mut out, &a[..81], &a, 9));
        self.check("solve", limit, || matrix::solve(&mut out, 70));
        self.check("poly", limit, || {
            let (values, recurrence) = (&mut out[..70], poly::berlekamp_massey::<F, 8>(&a[..14]));
            (
                poly::evaluate(values, &a[..3], &a[..70]),
                poly::power_sums(values, &a[..3], &a[..3]),
                recurrence,
            )
        });
    }

    fn slices<F: BinaryField>(&mut self, name: &str, x: F) {
        let (mut left, right) = (vec![x; 301], vec![x; 301]);
        let limit = |optimized| if self.is_optimized { optimized } else { UNOPTIMIZED_SLICE_LIMIT };
        let invert_limit = limit(BATCH_INVERT_LIMIT);
        let limit =
            if self.has_stand_ins && F::DEGREE <= 16 { STAND_IN_LIMIT } else { limit(LIMIT) };
        self.check(&format!("{name} slices"), limit, || {
            let sums = (slice::dot(&left, &right), slice::horner(&left, &x));
            (sums, slice::mul(&mut left, &right), slice::mul_add(&mut left, &right, &x))
        });
        self.check(&format!("{name} fold, combine"), limit, || {
            let matrix = [slice::Multiplier::new(&x)];
            (
                slice::fold(&mut left, &right, &x),
                slice::combine(&mut [&mut left], &matrix, &[&right]),
            )
        });
        self.check(&format!("{name} batch_invert"), invert_limit, || {
            slice::batch_invert(&mut left)
        });
    }
}

fn main() -> ExitCode {
    // Before the first call has detected the back end, it takes another way.
    black_box(gf2m::backend());
    let planted = stack_of(LIMIT, &mut || _ = black_box(&[black_box(1u8); LIMIT]));
    assert!(planted >= LIMIT, "a frame of {LIMIT} bytes was measured as {planted}");

    check_wiping();

    let levels = std::env::args().nth(1).unwrap_or_default();
    let (is_optimized, has_stand_ins) = (levels == "33", levels == "03");
    let mut report = Report { is_optimized, has_stand_ins, failures: 0 };
    report.binary("283", Sect283::X);
    report.binary("571", Sect571::X);
    report.binary("768", Faest768::X);
    report.binary("normal 163", Sect163Normal::BETA);
    report.slices("8", Aes::X);
    report.slices("13", McEliece13::X);
    report.slices("128", Ghash::X);
    report.slices("283", Sect283::X);
    report.algebra("8", Aes::X);
    report.algebra("283", Sect283::X);
    report.mapped_slices();
    report.field("3^97", Gf3m::<97, odd::Trinomial<12, 1, 2>>::X);
    report.field("p^4", Gfpn::<0x7800_0001, 4, Binomial<-11>>::X);
    let is_native = std::env::args().any(|argument| argument == "native");
    if is_native || is_optimized {
        report.ring(&ring::Hqc5::ONE);
    }
    if is_native {
        report.large_values();
        report.ring(&ring::Bike1::ONE);
        report.ring(&ring::Hqc1::ONE);
        report.ring(&ring::Bike3::ONE);
        report.ring(&ring::Hqc3::ONE);
        report.ring(&ring::Bike5::ONE);
    }
    println!("on {}", gf2m::backend());
    ExitCode::from(u8::from(report.failures > 0))
}
