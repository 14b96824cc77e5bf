//! Plans every circuit and listing of one modulus as the library does, and checks each.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;

use crate::plan::circuit::OperationKind::{self, *};
use crate::plan::circuit::compact::compact;
use crate::plan::circuit::encode::Encoding;
use crate::plan::circuit::listing::{Lens, Listing};
use crate::plan::circuit::{Circuit, Planner, Tuning, allocate};
use crate::plan::poly::BitPoly;
use crate::plan::ring::BinaryRing;
use crate::plan::{NARROW_DEGREE, SMALL_WORDS};
use crate::program::{BATCH, Linearity, Machine, Program, Vectors, ones};
use crate::reference::Bits;
use crate::{decode, ensure};

/// What products are checked on. The other operations are checked on all basis vectors.
#[derive(Clone, Copy)]
pub enum Products {
    AllPairs,
    /// A wrong bilinear map is wrong on at least a quarter of all pairs, and on nearly all unless
    /// the fault is in one single term.
    Random,
}

pub const OPERATIONS: [OperationKind; 6] = [Mul, Square, Product, Reduce, SquareRoot, QuadraticMul];

/// What the listings of `pclmul`, `avx2`, `vpclmul` and `avx512` are made for.
pub const MACHINES: [(Tuning, Encoding); 4] = [
    (Tuning::Plain, Encoding::Legacy),
    (Tuning::Plain, Encoding::Avx),
    (Tuning::Twins, Encoding::Avx),
    (Tuning::Avx512, Encoding::Avx),
];

/// A quadratic product is only checked on random pairs. Its parts are those of `Mul`.
const QUADRATIC_CASES: usize = 8;

/// Two operands, and the result: modulo the modulus, unless it is an unreduced product.
type Case = ([Vectors; 2], Vectors);

pub struct Subject<'a> {
    modulus: &'a Bits,
    planner: Planner,
    /// The bits that an element may have.
    width: usize,
    root_of_x: BitPoly,
    /// x^i modulo the modulus, for i below twice the width.
    powers: Vec<Vectors>,
}

fn vectors(bits: &Bits) -> Vectors {
    let mut vectors = [0; SMALL_WORDS];
    for (i, &word) in bits.words().iter().enumerate() {
        vectors[i / 2] |= u128::from(word) << (i % 2 * 64);
    }
    vectors
}

fn unit(index: usize) -> Vectors {
    let mut vectors = [0; SMALL_WORDS];
    vectors[index / 128] = 1 << (index % 128);
    vectors
}

impl<'a> Subject<'a> {
    pub fn new(modulus: &'a Bits) -> Self {
        let (poly, degree) = (modulus.to_poly(), modulus.degree());
        let width = if degree <= NARROW_DEGREE { degree } else { degree.next_multiple_of(64) };
        Self {
            modulus,
            planner: Planner::new(&poly),
            width,
            root_of_x: BinaryRing::new(&poly).root_of_x(),
            powers: times_powers_of_x(Bits::monomial(0), modulus).take(2 * width).collect(),
        }
    }

    pub fn check_all(modulus: &'a Bits, products: Products) -> Result<(), String> {
        if !Planner::new(&modulus.to_poly()).has_circuits() {
            return Ok(());
        }
        let subject = Self::new(modulus);
        let root = Bits::from_poly(&subject.root_of_x);
        ensure(root.times(&root).modulo(modulus) == Bits::monomial(1), "the root of x is wrong")?;
        OPERATIONS
            .into_iter()
            .try_for_each(|kind| subject.check(kind, &subject.programs(kind)?, products))
    }

    pub fn lens(&self, kind: OperationKind) -> Lens {
        let (element, double) = (self.width.div_ceil(128), self.width.div_ceil(64));
        let [operand, input, output] = match kind {
            Mul => [element, 2 * element, element],
            Product => [element, 2 * element, double],
            Reduce => [double, double, element],
            Square | SquareRoot => [element; 3],
            QuadraticMul => [2 * element, 4 * element, 2 * element],
        };
        Lens { operand, input, output }
    }

    fn circuit(&self, kind: OperationKind, tuning: Tuning) -> Circuit {
        let plain = self.planner.best_recipe(kind, Tuning::Plain, None);
        self.planner.best_recipe(kind, tuning, plain).map_or(Circuit::NONE, |recipe| {
            self.planner.circuit(kind, tuning, recipe, Some(&self.root_of_x))
        })
    }

    pub fn listing(&self, kind: OperationKind, tuning: Tuning) -> Listing {
        match self.planner.has_listing(kind, tuning) {
            true => allocate::listing(&self.circuit(kind, tuning), self.lens(kind), tuning),
            false => Listing::NONE,
        }
    }

    /// Loops would stand in for a circuit that did not fit, but so slowly that it counts as a
    /// fault. Where a listing does not fit, the circuit runs.
    pub fn programs(&self, kind: OperationKind) -> Result<Vec<Program>, String> {
        let (lens, mut programs) = (self.lens(kind), Vec::new());
        for tuning in [Tuning::Plain, Tuning::Packs] {
            if self.planner.runs(kind, tuning) {
                let (name, circuit) =
                    (format!("{kind:?} for {tuning:?}"), compact(self.circuit(kind, tuning)));
                ensure(circuit.exists(), &format!("no circuit fits {name}"))?;
                programs.push(Program::from_circuit(name, &circuit, lens.output)?);
            }
        }
        for tuning in [Tuning::Plain, Tuning::Twins, Tuning::Avx512] {
            let listing = self.listing(kind, tuning);
            for machine in MACHINES.into_iter().filter(|machine| machine.0 as u8 == tuning as u8) {
                let code = decode::machine_code(&listing, machine.1);
                if !code.is_empty() {
                    let name = format!("the listing of {kind:?} for {machine:?}");
                    programs.push(decode::program(name, &listing, &code, lens, machine)?);
                }
            }
        }
        Ok(programs)
    }

    pub fn check(
        &self,
        kind: OperationKind,
        programs: &[Program],
        products: Products,
    ) -> Result<(), String> {
        let linear = Linearity::Degrees([1, matches!(kind, Mul | Product | QuadraticMul).into()]);
        if programs.is_empty() {
            return Ok(());
        }
        for program in programs {
            ensure(program.linearity() == linear, &format!("{} is not linear", program.name))?;
        }
        let (mut machine, mut cases) = (Machine::new(), self.cases(kind, products));
        loop {
            let batch: Vec<Case> = cases.by_ref().take(BATCH).collect();
            let Some(&(first, _)) = batch.first() else { return Ok(()) };
            let inputs = std::array::from_fn(|i| batch.get(i).map_or(first, |case| case.0));
            for program in programs {
                for (result, (input, expected)) in
                    machine.run(program, &inputs).into_iter().zip(&batch)
                {
                    let result = match kind {
                        Product => Some(result),
                        QuadraticMul => self.reduced_pair(result),
                        _ => self.reduced(result),
                    };
                    if result != Some(*expected) {
                        return Err(format!("{} is wrong for {input:x?}", program.name));
                    }
                }
            }
        }
    }

    /// None for a value that is too wide for an element.
    fn reduced(&self, mut value: Vectors) -> Option<Vectors> {
        let degree = self.modulus.degree();
        for index in degree / 128..SMALL_WORDS {
            let excess = value[index] & u128::MAX << degree.saturating_sub(128 * index);
            value[index] ^= excess;
            for bit in ones(excess) {
                let power = self.powers[..self.width].get(128 * index + bit)?;
                value.iter_mut().zip(power).for_each(|(vector, term)| *vector ^= term);
            }
        }
        Some(value)
    }

    fn reduced_pair(&self, value: Vectors) -> Option<Vectors> {
        let len = self.width.div_ceil(128);
        let part = |start| {
            self.reduced(std::array::from_fn(|i| if i < len { value[start + i] } else { 0 }))
        };
        Some(self.pair([part(0)?, part(len)?]))
    }

    fn pair(&self, [mut low, high]: [Vectors; 2]) -> Vectors {
        let len = self.width.div_ceil(128);
        low[len..2 * len].copy_from_slice(&high[..len]);
        low
    }

    /// Modulo Y² + Y + 1.
    fn quadratic_case(&self, a: [Bits; 2], b: [Bits; 2]) -> Case {
        let sum = |terms: &[(usize, usize)]| {
            let mut sum = Bits::default();
            terms.iter().for_each(|&(i, j)| sum ^= &a[i].times(&b[j]));
            vectors(&sum.modulo(self.modulus))
        };
        let expected = self.pair([sum(&[(0, 0), (1, 1)]), sum(&[(0, 1), (1, 0), (1, 1)])]);
        ([&a, &b].map(|factor| self.pair(factor.each_ref().map(vectors))), expected)
    }

    fn cases(
        &self,
        kind: OperationKind,
        products: Products,
    ) -> Box<dyn Iterator<Item = Case> + '_> {
        let (width, is_reduced) = (self.width, !matches!(kind, Product));
        let single = |i: usize, image: Vectors| ([unit(i); 2], image);
        match (kind, products) {
            (Square, _) => Box::new((0..width).map(move |i| single(i, self.powers[2 * i]))),
            (Reduce, _) => Box::new((0..2 * width).map(move |i| single(i, self.powers[i]))),
            (SquareRoot, _) => {
                let odd = times_powers_of_x(Bits::from_poly(&self.root_of_x), self.modulus);
                let roots = self.powers.iter().zip(odd).flat_map(|(&even, odd)| [even, odd]);
                Box::new((0..width).zip(roots).map(move |(i, root)| single(i, root)))
            }
            (Mul | Product, Products::AllPairs) => Box::new((0..width * width).map(move |pair| {
                let (i, j) = (pair / width, pair % width);
                ([unit(i), unit(j)], if is_reduced { self.powers[i + j] } else { unit(i + j) })
            })),
            (QuadraticMul, _) => {
                let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.modulus.words()[0]);
                let mut random = move || [(); 2].map(|()| Bits::random(&mut rng, width));
                Box::new((0..QUADRATIC_CASES).map(move |_| self.quadratic_case(random(), random())))
            }
            (Mul | Product, Products::Random) => {
                let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.modulus.words()[0]);
                Box::new((0..BATCH).map(move |_| {
                    let [a, b] = [(); 2].map(|()| Bits::random(&mut rng, width));
                    let product = a.times(&b);
                    let expected = if is_reduced { product.modulo(self.modulus) } else { product };
                    ([vectors(&a), vectors(&b)], vectors(&expected))
                }))
            }
        }
    }
}

fn times_powers_of_x(start: Bits, modulus: &Bits) -> impl Iterator<Item = Vectors> {
    let x = Bits::monomial(1);
    std::iter::successors(Some(start), move |value| Some(x.times(value).modulo(modulus)))
        .map(|value| vectors(&value))
}
