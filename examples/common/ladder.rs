//! The Montgomery ladder of López and Dahab, spread over as many lanes as the CPU has.
//!
//! It keeps two points as x1 / z1 and x2 / z2, whose difference has the coordinate x. A step doubles one
//! and adds both. With s = x1 z2, t = x2 z1 and c² = b, the double of the first is (x1² + c z1²)² over
//! x1² z1², and the sum is x (s + t)² + s t over (s + t)².

use gf2m::BinaryField;
use gf2m::lanes::{Job, Lanes};

/// In a shuffle, a lane that does not exist.
const ZERO: usize = usize::MAX;

pub struct Ladder<'a, F> {
    /// Big-endian.
    pub scalar: &'a [u8],
    pub x: F,
    /// The square roots of x and of the curve's b.
    pub roots: [F; 2],
}

impl<F: BinaryField> Job<F> for Ladder<'_, F> {
    /// x1, z1, x2 and z2, for the scalar's multiple of the point and the next one.
    type Output = [F; 4];
    const IS_SERIAL: bool = true;

    #[inline(always)]
    fn run<L: Lanes<F>>(self) -> [F; 4] {
        let Self { scalar, x, roots: [root_x, c] } = self;
        let mut points = [F::ONE, F::ZERO, x, F::ONE];
        // The four coordinates fill one, two or four of these.
        let mut state = [L::ZERO; 4];
        for (lanes, coordinates) in state.iter_mut().zip(points.chunks(L::COUNT)) {
            *lanes = L::load(coordinates);
        }
        let (constants, mut previous) = ([L::load(&[c, x, root_x]), L::splat(&x)], 0);
        for index in 0..8 * scalar.len() {
            // A step doubles the first point, so they change places whenever the bit changes.
            let bit = u64::from(scalar[index / 8] >> (7 - index % 8) & 1);
            let swap = (bit ^ previous).wrapping_neg();
            previous = bit;
            match L::COUNT {
                1 => state = step_in_one_lane(state, constants, swap),
                2 => [state[0], state[1]] = step_in_two([state[0], state[1]], constants[0], swap),
                _ => state[0] = step_in_four(state[0], constants[0], swap),
            }
        }
        for (lanes, coordinates) in state.iter().zip(points.chunks_mut(L::COUNT)) {
            lanes.store(coordinates);
        }
        let ([x1, z1, x2, z2], swap) = (&mut points, (previous as u8).into());
        F::conditional_swap(x1, x2, swap);
        F::conditional_swap(z1, z2, swap);
        points
    }
}

/// Independent products stand next to each other, so that the CPU can overlap them.
#[inline(always)]
fn step_in_one_lane<F, L: Lanes<F>>(state: [L; 4], [c, x]: [L; 2], swap: u64) -> [L; 4] {
    let [mut x1, mut z1, mut x2, mut z2] = state;
    L::conditional_swap(&mut x1, &mut x2, swap);
    L::conditional_swap(&mut z1, &mut z2, swap);
    let (s, t, zz, xx) = (x1 * z2, x2 * z1, z1.square(), x1.square());
    let (z2, c_zz, s_t, z1) = ((s + t).square(), c * zz, s.mul_unreduced(&t), xx * zz);
    let x2 = (x.mul_unreduced(&z2) + s_t).reduce();
    [(xx + c_zz).square(), z1, x2, z2]
}

/// Three products and two squares. The comments name the lanes.
#[inline(always)]
fn step_in_two<F, L: Lanes<F>>([mut a, mut b]: [L; 2], c_x: L, swap: u64) -> [L; 2] {
    L::conditional_swap(&mut a, &mut b, swap);
    let q = a.square(); // xx, zz
    let p = a * L::shuffle(&b, &b, [1, 0]); // s, t
    let r = L::shuffle(&c_x, &q, [0, 2]) * L::shuffle(&q, &q, [1, 1]); // c zz, z1
    let w = (L::shuffle(&q, &p, [0, 2]) + L::shuffle(&r, &p, [0, 3])).square(); // x1, z2
    let u = L::shuffle(&p, &w, [0, 3]) * L::shuffle(&p, &c_x, [1, 3]); // s t, x z2
    [L::shuffle(&w, &r, [0, 3]), L::shuffle(&u, &w, [0, 3]) + L::shuffle(&u, &u, [1, ZERO])]
}

/// Two products and one square. The sum is the same either way round, so only the double is swapped.
#[inline(always)]
fn step_in_four<F, L: Lanes<F>>(mut a: L, constants: L, swap: u64) -> L {
    let mut b = L::shuffle(&a, &a, [2, 3, 1, 0]); // x2, z2, z1, x1
    L::conditional_swap(&mut a, &mut b, swap);
    let p = a * L::shuffle(&a, &b, [0, 1, 6, 7]); // xx, zz, t, s
    let q = L::shuffle(&p, &p, [1, 0, 3, 2]); // zz, xx, s, t
    let sums = p + q;
    let r = L::shuffle(&q, &sums, [0, 1, 6, 3]) * L::shuffle(&constants, &p, [0, 5, 2, 7]); // c zz, z1, √x (s + t), s t
    let roots = L::shuffle(&r, &sums, [0, ZERO, 2, 7]) + L::shuffle(&p, &p, [0, ZERO, ZERO, ZERO]);
    roots.square() + L::shuffle(&r, &r, [ZERO, 1, 3, ZERO])
}
