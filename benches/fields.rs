//! One group for each field: `cargo bench -- 233` runs those of degree 233.
//!
//! A single operation is timed as a dependent chain. `compare/` sets these beside other libraries.

#[path = "common/jobs.rs"]
mod jobs;
#[path = "common/lane_jobs.rs"]
mod lane_jobs;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use gf2m::odd::{self, Gf3m, Gfpn};
use gf2m::rand_core::SeedableRng;
use gf2m::{
    BinaryField, Degree, Field, Gf2m, Gnb, Isomorphism, Onb1, Onb2, Supported, classic, slice,
};
use rand_xoshiro::Xoshiro256PlusPlus;

type Group<'a> = BenchmarkGroup<'a, WallTime>;

fn elements<F: Field>(count: usize) -> Vec<F> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    (0..count).map(|_| F::random(&mut rng)).collect()
}

fn chain<F: Field>(group: &mut Group<'_>, name: &str, step: impl Fn(F, F) -> F) {
    let pair = elements::<F>(2);
    group.bench_function(name, |bencher| {
        bencher.iter_custom(|count| {
            let ((mut value, other), start) = (black_box((pair[0], pair[1])), Instant::now());
            for _ in 0..count {
                value = step(value, other);
            }
            // A copy, so that the value itself need not live in memory.
            black_box((value,));
            start.elapsed()
        });
    });
}

fn field<'a, F: Field>(criterion: &'a mut Criterion, name: &str) -> Group<'a> {
    let mut group = criterion.benchmark_group(name);
    chain::<F>(&mut group, "mul", |a, b| a * b);
    chain::<F>(&mut group, "square", |a, _| a.square());
    chain::<F>(&mut group, "invert", |a, b| a.invert().unwrap_or(F::ZERO) + b);
    group
}

fn binary<'a, F: BinaryField>(criterion: &'a mut Criterion, name: &str) -> Group<'a> {
    let mut group = field::<F>(criterion, name);
    chain::<F>(&mut group, "square_root", |a, _| a.square_root());
    chain::<F>(&mut group, "solve_quadratic", |a, b| a.solve_quadratic().unwrap_or(b));
    let (mut a, b) = (elements::<F>(jobs::ELEMENTS), elements::<F>(jobs::ELEMENTS));
    let mut state = std::array::from_fn(|index| a[index]);
    let mut job = |name: &str, items: usize, run: &mut dyn FnMut()| {
        group.throughput(Throughput::Elements(items as u64));
        group.bench_function(name, |bencher| bencher.iter(&mut *run));
    };
    job("ladder_steps", jobs::LADDER_STEPS, &mut || jobs::ladder(&mut state));
    job("independent_products", jobs::ELEMENTS, &mut || jobs::independent_products(&mut a, &b));
    job("sums_of_products", jobs::ELEMENTS / 4, &mut || jobs::sums_of_products(&mut a));
    job("sums_reduced_once", jobs::ELEMENTS / 4, &mut || jobs::sums_reduced_once(&mut a));
    group
}

fn with_slices<F: BinaryField>(criterion: &mut Criterion, name: &str) {
    let mut group = binary::<F>(criterion, name);
    let len = (16 << 10) / size_of::<F>();
    let (mut a, mut b) = (elements::<F>(len), elements::<F>(len));
    group.throughput(Throughput::Elements(len as u64));
    group.bench_function("slice_mul", |bencher| bencher.iter(|| slice::mul(&mut a, &b)));
    group.bench_function("slice_mul_add", |bencher| {
        bencher.iter(|| slice::mul_add(&mut a, &b, &b[0]))
    });
    group.bench_function("slice_fold", |bencher| bencher.iter(|| slice::fold(&mut a, &b, &b[0])));
    group.bench_function("slice_dot", |bencher| bencher.iter(|| slice::dot(black_box(&a), &b)));
    group.bench_function("slice_horner", |bencher| {
        bencher.iter(|| slice::horner(black_box(&a), &b[0]))
    });
    group.bench_function("slice_batch_invert", |bencher| {
        bencher.iter(|| slice::batch_invert(&mut a))
    });
    let challenge = b[0];
    group.bench_function("sumcheck_fused", |bencher| {
        bencher.iter(|| lane_jobs::fused_round([&mut a, &mut b], black_box(&challenge)))
    });
    group.bench_function("sumcheck_from_slices", |bencher| {
        bencher.iter(|| lane_jobs::round_from_slices([&mut a, &mut b], black_box(&challenge)))
    });

    let (mut state, mut columns) = ([a[0], a[1], a[2], a[3]], [(); 6].map(|()| b[..64].to_vec()));
    let scalars = [u128::from_le_bytes(jobs::LADDER_BITS); 64];
    group.throughput(Throughput::Elements(jobs::LADDER_STEPS as u64));
    group.bench_function("one_ladder_in_lanes", |bencher| {
        bencher.iter(|| lane_jobs::one_ladder(&mut state))
    });
    group.throughput(Throughput::Elements((scalars.len() * jobs::LADDER_STEPS) as u64));
    group.bench_function("many_ladders", |bencher| {
        bencher.iter(|| lane_jobs::many_ladders(&mut columns, black_box(&scalars)))
    });
}

fn textbook<const M: usize, Normal: BinaryField>(criterion: &mut Criterion)
where
    Degree<M>: Supported,
{
    let group = &mut field::<Gf2m<M>>(criterion, &format!("classic {M}"));
    type Multiplier<F> = (&'static str, fn(&F, &F) -> F);
    let multipliers: [Multiplier<Gf2m<M>>; 5] = [
        ("mul_shift_and_add", classic::mul_shift_and_add),
        ("mul_comb_left_to_right", classic::mul_comb_left_to_right),
        ("mul_comb_right_to_left", classic::mul_comb_right_to_left),
        ("mul_window_left_to_right", classic::mul_window_left_to_right_vartime),
        ("mul_window_right_to_left", classic::mul_window_right_to_left_vartime),
    ];
    for (name, multiply) in multipliers {
        chain(group, name, |a, b| multiply(&a, &b));
    }
    type Inverter<F> = (&'static str, fn(&F) -> Option<F>);
    let inverters: [Inverter<Gf2m<M>>; 5] = [
        ("invert_fermat", |a| classic::invert_fermat(a).into_option()),
        ("invert_euclid", classic::invert_euclid_vartime),
        ("invert_binary", classic::invert_binary_vartime),
        ("invert_almost", classic::invert_almost_vartime),
        ("invert_berlekamp", classic::invert_berlekamp_vartime),
    ];
    // The Euclidean methods need a polynomial basis, so from a normal one they go there and back.
    let there = Isomorphism::<Normal, Gf2m<M>>::find();
    let back = there.inverse();
    chain::<Normal>(group, "normal_mul", |a, b| a * b);
    chain::<Normal>(group, "normal_invert", |a, b| a.invert().unwrap_or(b) + b);
    chain::<Normal>(group, "normal_invert_fermat", |a, b| {
        classic::invert_fermat(&a).unwrap_or(b) + b
    });
    for (index, (name, invert)) in inverters.into_iter().enumerate() {
        chain(group, name, |a, b| invert(&a).unwrap_or(b) + b);
        if index > 0 {
            chain(group, &format!("normal_{name}"), |a, b| {
                invert(&there.apply(&a)).map_or(b, |inverse| back.apply(&inverse)) + b
            });
        }
    }
}

fn all(criterion: &mut Criterion) {
    with_slices::<Gf2m<8>>(criterion, "Gf2m<8>");
    with_slices::<Gf2m<16>>(criterion, "Gf2m<16>");
    binary::<Gf2m<64>>(criterion, "Gf2m<64>");
    binary::<Gf2m<127>>(criterion, "Gf2m<127>");
    with_slices::<Gf2m<128>>(criterion, "Gf2m<128>");
    binary::<Gf2m<163>>(criterion, "Gf2m<163>");
    binary::<Gf2m<173>>(criterion, "Gf2m<173>");
    with_slices::<Gf2m<233>>(criterion, "Gf2m<233>");
    binary::<Gf2m<283>>(criterion, "Gf2m<283>");
    binary::<Gf2m<409>>(criterion, "Gf2m<409>");
    binary::<Gf2m<431>>(criterion, "Gf2m<431>");
    with_slices::<Gf2m<571>>(criterion, "Gf2m<571>");
    binary::<Gf2m<1223>>(criterion, "Gf2m<1223>");

    binary::<Onb1<162>>(criterion, "Onb1<162>");
    binary::<Gnb<163, 4>>(criterion, "Gnb<163, 4>");
    binary::<Onb2<173>>(criterion, "Onb2<173>");
    binary::<Onb2<233>>(criterion, "Onb2<233>");
    binary::<Onb2<431>>(criterion, "Onb2<431>");
    binary::<Gnb<571, 10>>(criterion, "Gnb<571, 10>");
    let (change, a) = (Isomorphism::<Gf2m<233>, Onb2<233>>::fips_186(), elements(1)[0]);
    criterion.bench_function("Isomorphism 233/apply", |bencher| {
        bencher.iter(|| change.apply(black_box(&a)))
    });

    field::<Gf3m<97, odd::Trinomial<12, 1, 2>>>(criterion, "Gf3m<97>");
    field::<Gf3m<509, odd::Trinomial<151, 2, 1>>>(criterion, "Gf3m<509>");
    field::<Gfpn<0x7800_0001, 4, odd::Binomial<-11>>>(criterion, "Gfpn<2013265921, 4>");
    field::<Gfpn<0xffff_ffff_0000_0001, 2, odd::Binomial<-7>>>(criterion, "Gfpn<Goldilocks, 2>");

    textbook::<173, Onb2<173>>(criterion);
    textbook::<233, Onb2<233>>(criterion);
    textbook::<571, Gnb<571, 10>>(criterion);
}

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(600))
        .nresamples(2000)
        .configure_from_args();
    all(&mut criterion);
    criterion.final_summary();
}
