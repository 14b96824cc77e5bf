//! Rabin's test of a modulus over any base, and the constants that come of it.
//!
//! It is linear algebra over GF(p). The p-th power has a matrix, which is built a level at a time,
//! and so has the product by one element. With σ the Frobenius map over the base, the ring is a
//! field if σ^N(w) = w, and σ^(N/r)(w) - w is a unit for each prime r that divides N. Any p-power w
//! of Y will do. The one just before σ(Y) passes through the p-th root of Y on its way round.

use super::shape::Shape;
use super::space::{DigitMatrix, ONE, Space, Vector, ZERO};
use crate::plan::const_for;
use crate::plan::integer::{is_maximal_divisor, is_prime, mul_mod};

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

/// Each stage goes through the whole of `run`, and skips what is not `due`.
#[derive(Clone, Copy)]
pub struct Work<const N: usize> {
    question: &'static Question,
    space: Space,
    stage: usize,
    steps: usize,
    /// For each level, the products of the basis below it with the power of its root that wraps.
    wraps: DigitMatrix,
    /// The p-th power, and later perhaps σ.
    frobenius: DigitMatrix,
    product: DigitMatrix,
    /// What `product` multiplies by.
    factor: Vector,
    /// The w of the test.
    start: Vector,
    power: Vector,
    differences: [Vector; MAX_PRIMES],
    pub answer: Answer<N>,
}

/// That divide an N of at most 256.
const MAX_PRIMES: usize = 4;

impl<const N: usize> Work<N> {
    pub const fn start(question: &'static Question) -> Self {
        let mut work = Self {
            question,
            space: question.ring.space,
            stage: 0,
            steps: 0,
            wraps: [[0; _]; _],
            frobenius: [[0; _]; _],
            product: [[0; _]; _],
            factor: ZERO,
            start: ZERO,
            power: ZERO,
            differences: [ZERO; MAX_PRIMES],
            answer: Answer::NONE,
        };
        work.run();
        work
    }

    pub const fn resumed(&self) -> Self {
        let mut work = Self { stage: self.stage + 1, steps: 0, ..*self };
        work.run();
        work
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
        let (len, one_map) = (ring.dimension, self.space.steps(ring.dimension, ring.dimension));
        self.add_level(ring);
        self.find_traces();

        const_for!(step in 0, period => {
            if self.due(one_map) {
                self.start = if step == 0 { self.times_root(ring, &ONE, len) } else { self.factor };
                self.factor = self.mapped(&self.frobenius, &self.start, len);
            }
        });
        // A row of σ's own matrix takes about twenty steps for each coefficient.
        let rounds = if N.is_power_of_two() || is_prime(N as u64) { 1 } else { 2 };
        let has_own_matrix = 20 * len < rounds * (period - 1) * one_map;
        if tabulates || has_own_matrix {
            self.find_conjugates();
        }
        if has_own_matrix {
            self.replace_pth_power_with_conjugation();
        }
        self.go_round(if has_own_matrix { 1 } else { period });
    }

    /// From σ(Y), which is the `factor`.
    const fn find_conjugates(&mut self) {
        let (ring, len) = (self.question.ring, self.question.ring.dimension);
        // In a quadratic extension it is only multiplied by one.
        self.fill_product(ring, if N == 2 { 1 } else { len });
        const_for!(i in 0, N => {
            if self.due(self.space.steps(len, len)) {
                self.answer.over_base[i] = match i {
                    0 => ONE,
                    _ => self.mapped(&self.product, &self.answer.over_base[i - 1], len),
                };
            }
        });
    }

    const fn replace_pth_power_with_conjugation(&mut self) {
        let (space, ring) = (self.space, self.question.ring);
        let (len, base) = (ring.dimension, ring.base_dimension());
        const_for!(row in 0, len => {
            if self.due(self.multiple_steps(ring, row % base)) {
                let image = match row % base {
                    0 => self.answer.over_base[row / base],
                    place => self.next_multiple(&self.frobenius, row - place, place, ring),
                };
                space.set_row(&mut self.frobenius, row, &image);
            }
        });
    }

    /// Applies σ, which is `period` uses of `frobenius`, N times to w.
    const fn go_round(&mut self, period: usize) {
        let (space, len, mut primes) = (self.space, self.question.ring.dimension, 0);
        const_for!(step in 1, N + 1 => {
            if self.due(1) {
                self.power = if step == 1 { self.start } else { self.power };
                self.answer.root = self.power;
            }
            self.raise(period);
            if is_maximal_divisor(step, N) {
                if self.due(200) {
                    self.differences[primes] = space.sub(self.power, &self.start, len);
                }
                primes += 1;
            }
        });
        // Each factor's degree now divides N. Where N is a power of r, it is N or divides N/r.
        if self.due(400) {
            self.answer.is_field = space.is_zero(&space.sub(self.power, &self.start, len), len)
                && !space.is_zero(&self.differences[0], len);
        }
        if primes > 1 {
            self.check_units(primes, period);
        }
    }

    /// The differences are units if the norm of their product lies in the base, and is not zero.
    const fn check_units(&mut self, count: usize, period: usize) {
        let (ring, space) = (self.question.ring, self.space);
        let (len, base) = (ring.dimension, ring.base_dimension());
        if self.due(1) {
            self.factor = self.differences[0];
        }
        const_for!(i in 1, count => { self.multiply_factor_by_difference(i) });
        if self.due(1) {
            self.power = self.factor;
        }
        self.fill_product(ring, len);
        const_for!(_step in 1, N => {
            self.raise(period);
            if self.due(space.steps(len, len)) {
                self.power = self.mapped(&self.product, &self.power, len);
            }
        });
        if self.due(400) {
            let above = space.part(&self.power, base, len - base);
            self.answer.is_field &= space.is_zero(&above, len) && !space.is_zero(&self.power, len);
        }
    }

    /// By Horner's rule in Y, as one product does not pay for a whole matrix.
    const fn multiply_factor_by_difference(&mut self, index: usize) {
        let (ring, space) = (self.question.ring, self.space);
        let (len, base) = (ring.dimension, ring.base_dimension());
        self.fill_product(ring, base);
        const_for!(done in 0, N => {
            if self.due(2 * space.steps(len, base)) {
                let coefficient = space.part(&self.differences[index], (N - 1 - done) * base, base);
                let sum = if done == 0 { ZERO } else { self.times_root(ring, &self.factor, len) };
                self.factor = space.add_rows(sum, len, (&self.product, 0), (&coefficient, base));
            }
        });
    }

    const fn raise(&mut self, count: usize) {
        let len = self.question.ring.dimension;
        let steps = self.space.steps(len, len);
        const_for!(_step in 0, count => {
            if self.due(steps) {
                self.power = self.mapped(&self.frobenius, &self.power, len);
            }
        });
    }

    /// Fills in `wraps` and `frobenius` up to this level.
    const fn add_level(&mut self, level: &'static Shape) {
        let (space, len, base) = (self.space, level.dimension, level.base_dimension());
        match level.below {
            Some(below) => self.add_level(below),
            None if self.due(100) => space.set_row(&mut self.frobenius, 0, &ONE),
            None => {}
        }
        let first = first_wrap(level);
        const_for!(row in 0, base => {
            if self.due(self.multiple_steps(level, row)) {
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
                let mut image = space.row(&self.frobenius, row - base);
                match by_shifts {
                    true => const_for!(_step in 0, space.p => { image = self.times_root(level, &image, len) }),
                    false => image = self.mapped(&self.product, &image, len),
                }
                space.set_row(&mut self.frobenius, row, &image);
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
                self.answer.over_prime[i] = space.row(&self.frobenius, i * base);
            }
        });
    }

    const fn fill_product(&mut self, level: &'static Shape, rows: usize) {
        let space = self.space;
        const_for!(row in 0, rows => {
            if self.due(self.multiple_steps(level, row)) {
                let multiple = if row == 0 { self.factor } else { self.next_multiple(&self.product, 0, row, level) };
                space.set_row(&mut self.product, row, &multiple);
            }
        });
    }

    /// Row `first` times the basis element `index`, from the row of one that has a root less.
    const fn next_multiple(
        &self,
        matrix: &DigitMatrix,
        first: usize,
        index: usize,
        ring: &'static Shape,
    ) -> Vector {
        let level = level_of(ring, index);
        let earlier = self.space.row(matrix, first + index - level.base_dimension());
        self.times_root(level, &earlier, ring.dimension)
    }

    const fn multiple_steps(&self, ring: &'static Shape, index: usize) -> usize {
        let level = level_of(ring, index);
        ring.dimension / level.dimension * self.space.steps(level.dimension, level.base_dimension())
    }

    /// The product with a level's root, which works on each of that level's elements in the vector.
    const fn times_root(&self, level: &Shape, vector: &Vector, len: usize) -> Vector {
        let (space, size, base) = (&self.space, level.dimension, level.base_dimension());
        if level.below.is_none() && size < len {
            return self.times_root_of_leaf(level, vector, len);
        }
        let (first, mut product) = (first_wrap(level), ZERO);
        const_for!(block in 0, len / size => {
            let (mut shifted, top) = (ZERO, space.part(vector, block * size + size - base, base));
            space.copy(vector, block * size, &mut shifted, base, size - base);
            shifted = space.add_rows(shifted, size, (&self.wraps, first), (&top, base));
            if size == len {
                return shifted;
            }
            space.copy(&shifted, 0, &mut product, block * size, size);
        });
        product
    }

    /// In a leaf only one digit wraps, so all the elements can share one sum and one reduction.
    const fn times_root_of_leaf(&self, leaf: &Shape, vector: &Vector, len: usize) -> Vector {
        let (space, size) = (&self.space, leaf.dimension);
        let (negated_tail, mut shifted, mut wrapped) = (space.row(&self.wraps, 0), ZERO, ZERO);
        const_for!(block in 0, len / size => {
            let start = block * size;
            space.copy(vector, start, &mut shifted, start + 1, size - 1);
            match space.digit(vector, start + size - 1) {
                0 => {}
                1 => space.copy(&leaf.tail, 0, &mut wrapped, start, size),
                top if top == space.p - 1 => space.copy(&negated_tail, 0, &mut wrapped, start, size),
                top => space.copy(&space.add_times(ZERO, &leaf.tail, top, size), 0, &mut wrapped, start, size),
            }
        });
        space.sub(shifted, &wrapped, len)
    }

    const fn mapped(&self, matrix: &DigitMatrix, vector: &Vector, len: usize) -> Vector {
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
