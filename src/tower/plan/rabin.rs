//! Rabin's test of a modulus over any base, and the constants that come of it.
//!
//! It is linear algebra over GF(p). The p-th power has a matrix, which is built a level at a time,
//! and so has the product by one element. With σ the Frobenius map over the base, the ring is a
//! field if σ^N(w) = w, and σ^(N/r)(w) - w is a unit for each prime r that divides N. Any p-power w
//! of Y will do. The one just before σ(Y) passes through the p-th root of Y on its way round.

use super::shape::Shape;
use super::space::{MATRIX_LIMBS, Matrix, ONE, Space, Vector, ZERO};
use crate::plan::const_for;
use crate::plan::integer::{is_maximal_divisor, mul_mod};

/// The compiler allows a constant two million steps.
const STEPS_PER_STAGE: usize = 1_400_000;

pub struct Question {
    pub ring: &'static Shape,
    /// σ is this many p-th powers.
    pub period: usize,
    /// Whether `Answer::over_base` is wanted.
    pub tabulates: bool,
}

#[derive(Clone, Copy)]
pub struct Answer<const N: usize> {
    pub is_field: bool,
    /// σ(Y^i).
    pub over_base: [Vector; N],
    /// Y^(pi).
    pub over_prime: [Vector; N],
    /// The trace of Y^i to the base, as coefficient i.
    pub traces: Vector,
    /// The p-th root of Y.
    pub root: Vector,
}

impl<const N: usize> Answer<N> {
    pub const NONE: Self = Self {
        is_field: false,
        over_base: [ZERO; N],
        over_prime: [ZERO; N],
        traces: ZERO,
        root: ZERO,
    };
}

#[derive(Clone, Copy)]
pub enum Progress<const N: usize> {
    Asked(&'static Question),
    Going(&'static Work<N>),
    Done(&'static Answer<N>),
}

impl<const N: usize> Progress<N> {
    /// The work after one more stage, unless it was done.
    pub const fn advanced(self) -> Option<Work<N>> {
        match self {
            Self::Asked(question) => Some(Work::start(question)),
            Self::Going(work) => Some(work.resumed()),
            Self::Done(_) => None,
        }
    }
}

/// Each stage goes through the whole of `run`, and skips what is not `due`.
#[derive(Clone, Copy)]
pub struct Work<const N: usize> {
    question: &'static Question,
    space: Space,
    stage: usize,
    steps: usize,
    /// For each level, the products of the basis below it with the power of its root that wraps.
    wraps: Matrix,
    pth_power: Matrix,
    product: Matrix,
    /// What `product` multiplies by.
    factor: Vector,
    start: Vector,
    power: Vector,
    differences: [Vector; MAX_PRIMES],
    pub answer: Answer<N>,
}

/// That divide an N of at most 128.
const MAX_PRIMES: usize = 3;

impl<const N: usize> Work<N> {
    const fn start(question: &'static Question) -> Self {
        let mut work = Self {
            question,
            space: question.ring.space,
            stage: 0,
            steps: 0,
            wraps: [0; MATRIX_LIMBS],
            pth_power: [0; MATRIX_LIMBS],
            product: [0; MATRIX_LIMBS],
            factor: ZERO,
            start: ZERO,
            power: ZERO,
            differences: [ZERO; MAX_PRIMES],
            answer: Answer::NONE,
        };
        work.run();
        work
    }

    pub const fn resumed(mut self) -> Self {
        (self.stage, self.steps) = (self.stage + 1, 0);
        self.run();
        self
    }

    pub const fn is_done(&self) -> bool {
        self.steps / STEPS_PER_STAGE <= self.stage
    }

    const fn due(&mut self, steps: usize) -> bool {
        self.steps += steps;
        self.steps / STEPS_PER_STAGE == self.stage
    }

    const fn run(&mut self) {
        let Question { ring, period, tabulates } = *self.question;
        let (space, len, base) = (self.space, ring.dimension, ring.base_dimension());
        let one_map = space.steps(len, len);
        self.add_level(ring);
        self.find_traces();

        const_for!(step in 0, period => {
            if self.due(one_map) {
                self.start = if step == 0 { self.root_of(ring) } else { self.factor };
                self.factor = self.mapped(&self.pth_power, &self.start, len);
            }
        });
        let by_horner = N < period;
        if tabulates || by_horner {
            // A quadratic's σ(Y) is only ever multiplied by elements of the base.
            self.fill_product(ring, if N == 2 { base } else { len });
            const_for!(i in 0, N => {
                if self.due(one_map) {
                    self.answer.over_base[i] = match i {
                        0 => ONE,
                        _ => self.mapped(&self.product, &self.answer.over_base[i - 1], len),
                    };
                }
            });
        }

        let mut primes = 0;
        const_for!(step in 1, N + 1 => {
            if self.due(1) {
                self.power = if step == 1 { self.start } else { self.power };
                self.answer.root = self.power;
            }
            self.conjugate(by_horner);
            if is_maximal_divisor(step, N) {
                if self.due(200) {
                    self.differences[primes] = space.sub(self.power, &self.start, len);
                }
                primes += 1;
            }
        });
        if self.due(400) {
            let returns =
                matches!(space.as_scalar(&space.sub(self.power, &self.start, len), len), Some(0));
            // Every factor's degree divides N. Where N is a prime's power, it is N or divides N/r.
            self.answer.is_field =
                returns && !matches!(space.as_scalar(&self.differences[0], len), Some(0));
        }
        if primes > 1 {
            self.check_units(primes);
        }
    }

    /// The differences are units if the norm of their product is not zero, and lies in the base.
    const fn check_units(&mut self, count: usize) {
        let (ring, space) = (self.question.ring, self.space);
        let (len, base) = (ring.dimension, ring.base_dimension());
        let by_horner = N < self.question.period;
        // `product` is wanted for other factors, so σ takes the place of the p-th power.
        if by_horner {
            const_for!(row in 0, len => {
                if self.due(self.multiple_steps(ring, len, row % base)) {
                    let image = match row % base {
                        0 => self.answer.over_base[row / base],
                        place => self.next_multiple(&self.pth_power, row - place, place, ring),
                    };
                    space.set_row(&mut self.pth_power, row, &image);
                }
            });
        }
        const_for!(i in 0, count => {
            if self.due(space.steps(len, len)) {
                self.factor = match i {
                    0 => self.differences[0],
                    _ => self.mapped(&self.product, &self.differences[i], len),
                };
                self.power = self.factor;
            }
            self.fill_product(ring, len);
        });
        const_for!(_step in 1, N => {
            self.raise(if by_horner { 1 } else { self.question.period });
            if self.due(space.steps(len, len)) {
                self.power = self.mapped(&self.product, &self.power, len);
            }
        });
        if self.due(400) {
            let above = space.part(&self.power, base, len - base);
            self.answer.is_field &= matches!(space.as_scalar(&above, len), Some(0))
                && !matches!(space.as_scalar(&self.power, len), Some(0));
        }
    }

    /// Applies σ to `power`. By Horner's rule it needs the product by σ(Y).
    const fn conjugate(&mut self, by_horner: bool) {
        let (space, ring) = (self.space, self.question.ring);
        let (len, base) = (ring.dimension, ring.base_dimension());
        if !by_horner {
            return self.raise(self.question.period);
        }
        if self.due(N * space.steps(len, len)) {
            let mut sum = space.part(&self.power, len - base, base);
            const_for!(i in 2, N + 1 => {
                let coefficient = space.part(&self.power, len - i * base, base);
                sum = space.add_rows(coefficient, len, (&self.product, 0), (&sum, len));
            });
            self.power = sum;
        }
    }

    const fn raise(&mut self, count: usize) {
        let len = self.question.ring.dimension;
        let steps = self.space.steps(len, len);
        const_for!(_step in 0, count => {
            if self.due(steps) {
                self.power = self.mapped(&self.pth_power, &self.power, len);
            }
        });
    }

    /// Fills in `wraps` and `pth_power` up to this level.
    const fn add_level(&mut self, level: &'static Shape) {
        let (space, len, base) = (self.space, level.dimension, level.base_dimension());
        match level.below {
            Some(below) => self.add_level(below),
            None if self.due(100) => space.set_row(&mut self.pth_power, 0, &ONE),
            None => {}
        }
        let first = first_wrap(level);
        const_for!(row in 0, base => {
            if self.due(self.multiple_steps(level, len, row)) {
                let multiple = match row {
                    0 => space.sub(ZERO, &level.tail, len),
                    _ => self.next_multiple(&self.wraps, first, row, level),
                };
                space.set_row(&mut self.wraps, first + row, &multiple);
            }
        });
        let by_shifts = space.p <= 3 || space.p <= (len / base) as u64;
        if !by_shifts && len > base {
            self.fill_product_by_root_to_the_p(level);
        }
        let steps = if by_shifts {
            space.p as usize * space.steps(len, base)
        } else {
            space.steps(len, len)
        };
        const_for!(row in base, len => {
            if self.due(steps) {
                let mut image = space.row(&self.pth_power, row - base);
                match by_shifts {
                    true => const_for!(_step in 0, space.p => { image = self.times_root(level, &image, len) }),
                    false => image = self.mapped(&self.product, &image, len),
                }
                space.set_row(&mut self.pth_power, row, &image);
            }
        });
    }

    const fn fill_product_by_root_to_the_p(&mut self, level: &'static Shape) {
        let (p, len) = (self.space.p, level.dimension);
        const_for!(done in 0, p.ilog2() + 1 => {
            if self.due(2 * self.space.steps(len, len)) {
                self.factor = if done == 0 { ONE } else { self.mapped(&self.product, &self.factor, len) };
                if p >> (p.ilog2() - done) & 1 == 1 {
                    self.factor = self.times_root(level, &self.factor, len);
                }
            }
            self.fill_product(level, len);
        });
    }

    /// By Euler, the trace of a is the top coefficient of a times the modulus's derivative. This
    /// also takes the p-th powers out of their matrix.
    const fn find_traces(&mut self) {
        let (space, ring) = (self.space, self.question.ring);
        let (len, base) = (ring.dimension, ring.base_dimension());
        if self.due(5 * len) {
            self.power = ZERO;
            space.set_digit(&mut self.power, len - base, N as u64 % space.p);
            const_for!(i in base, len => {
                let digit = mul_mod(space.digit(&ring.tail, i), (i / base) as u64, space.p);
                space.set_digit(&mut self.power, i - base, digit);
            });
        }
        const_for!(i in 0, N => {
            if self.due(2 * space.steps(len, base)) {
                space.copy(&self.power, len - base, &mut self.answer.traces, i * base, base);
                self.power = self.times_root(ring, &self.power, len);
                self.answer.over_prime[i] = space.row(&self.pth_power, i * base);
            }
        });
    }

    const fn fill_product(&mut self, level: &'static Shape, rows: usize) {
        let space = self.space;
        const_for!(row in 0, rows => {
            if self.due(self.multiple_steps(level, level.dimension, row)) {
                let multiple = if row == 0 { self.factor } else { self.next_multiple(&self.product, 0, row, level) };
                space.set_row(&mut self.product, row, &multiple);
            }
        });
    }

    /// Row `first` times the basis element `index`, from the row of one that has a root less.
    const fn next_multiple(
        &self,
        matrix: &Matrix,
        first: usize,
        index: usize,
        ring: &'static Shape,
    ) -> Vector {
        let level = level_of(ring, index);
        let earlier = self.space.row(matrix, first + index - level.base_dimension());
        self.times_root(level, &earlier, ring.dimension)
    }

    const fn multiple_steps(&self, ring: &'static Shape, len: usize, index: usize) -> usize {
        let level = level_of(ring, index);
        len / level.dimension * self.space.steps(level.dimension, level.base_dimension())
    }

    /// The product with a level's root, which works on each of that level's elements in the vector.
    const fn times_root(&self, level: &Shape, vector: &Vector, len: usize) -> Vector {
        let (space, size, base) = (&self.space, level.dimension, level.base_dimension());
        let (first, mut product) = (first_wrap(level), ZERO);
        const_for!(block in 0, len / size => {
            let (mut shifted, top) = (ZERO, space.part(vector, block * size + size - base, base));
            space.copy(vector, block * size, &mut shifted, base, size - base);
            shifted = space.add_rows(shifted, size, (&self.wraps, first), (&top, base));
            space.copy(&shifted, 0, &mut product, block * size, size);
        });
        product
    }

    const fn root_of(&self, level: &Shape) -> Vector {
        self.times_root(level, &ONE, level.dimension)
    }

    const fn mapped(&self, matrix: &Matrix, vector: &Vector, len: usize) -> Vector {
        self.space.add_rows(ZERO, len, (matrix, 0), (vector, len))
    }
}

/// The lowest level that has this basis element.
const fn level_of(ring: &'static Shape, index: usize) -> &'static Shape {
    match ring.below {
        Some(below) if index < below.dimension => level_of(below, index),
        _ => ring,
    }
}

const fn first_wrap(level: &Shape) -> usize {
    match level.below {
        Some(below) => first_wrap(below) + ((below.base_dimension() + 3) & !3),
        None => 0,
    }
}
