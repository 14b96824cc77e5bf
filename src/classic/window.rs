//! The combs that take several bits at a time.

use super::{Register, shift_up};
use crate::binary::BinaryFamily;
use crate::binary::element::Plan;
use crate::kernel::bits;
use crate::{Degree, Gf2m, Modulus, Supported};

/// The combs with a window of `WIDTH` bits, from 1 to 8. `a` leaks: it indexes 2^`WIDTH` multiples of `b`.
///
/// ```
/// use gf2m::classic::Window;
/// use gf2m::{Field, Gf2m};
///
/// let (a, b) = (Gf2m::<163>::X.pow([200]), Gf2m::X.pow([300]));
/// assert_eq!(Window::<5>::mul_left_to_right_vartime(&a, &b), a * b);
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Window<const WIDTH: usize> {}

impl<const WIDTH: usize> Window<WIDTH> {
    /// Takes one window from each word of `a` a round, and shifts the product.
    pub fn mul_left_to_right_vartime<const M: usize, P: Modulus>(
        a: &Gf2m<M, P>,
        b: &Gf2m<M, P>,
    ) -> Gf2m<M, P>
    where
        Degree<M>: Supported,
    {
        let (a, mut product) = (a.to_coordinates(), Register::small(0));
        Self::with_multiples(Register::of(b), |multiples| {
            for position in (0..64).step_by(WIDTH).rev() {
                shift_up(product.words_mut(), WIDTH);
                Self::add_column(&mut product, a.as_ref(), position, multiples);
            }
        });
        product.reduced()
    }

    /// Takes one window from each word of `a` a round, and shifts the multiples.
    pub fn mul_right_to_left_vartime<const M: usize, P: Modulus>(
        a: &Gf2m<M, P>,
        b: &Gf2m<M, P>,
    ) -> Gf2m<M, P>
    where
        Degree<M>: Supported,
    {
        let (a, mut product) = (a.to_coordinates(), Register::small(0));
        Self::with_multiples(Register::of(b), |multiples| {
            for position in (0..64).step_by(WIDTH) {
                Self::add_column(&mut product, a.as_ref(), position, multiples);
                multiples.iter_mut().for_each(|multiple| shift_up(multiple.short_mut(), WIDTH));
            }
        });
        product.reduced()
    }

    /// An array's length cannot be computed from the width, so it is the next of a few.
    #[inline(always)]
    fn with_multiples<P: Plan>(b: Register<P>, work: impl FnOnce(&mut [Register<P>])) {
        const { assert!(1 <= WIDTH && WIDTH <= 8, "the width of a window must be from 1 to 8") };
        match WIDTH {
            ..=4 => Self::in_table::<P, 16>(b, work),
            5 | 6 => Self::in_table::<P, 64>(b, work),
            _ => Self::in_table::<P, 256>(b, work),
        }
    }

    #[inline(always)]
    fn in_table<P: Plan, const LEN: usize>(b: Register<P>, work: impl FnOnce(&mut [Register<P>])) {
        let multiples = &mut [Register::small(0); LEN][..2usize.pow(WIDTH as u32)];
        for i in 1..multiples.len() {
            multiples[i] = multiples[i & (i - 1)];
            bits::add_shifted(multiples[i].short_mut(), b.short(), i.trailing_zeros() as usize);
        }
        work(multiples);
    }

    #[inline(always)]
    fn add_column<P: Plan>(
        product: &mut Register<P>,
        a: &[u64],
        position: usize,
        multiples: &[Register<P>],
    ) {
        let multiples = &multiples[..2usize.pow(WIDTH as u32)];
        for (i, word) in a.iter().enumerate() {
            let window = (word >> position) as usize % multiples.len();
            bits::add(&mut product.words_mut()[i..], multiples[window].short());
        }
    }
}

/// The left-to-right comb with a [`Window`] of four bits.
pub fn mul_window_left_to_right_vartime<const M: usize, P: Modulus>(
    a: &Gf2m<M, P>,
    b: &Gf2m<M, P>,
) -> Gf2m<M, P>
where
    Degree<M>: Supported,
{
    Window::<4>::mul_left_to_right_vartime(a, b)
}

/// The right-to-left comb with a [`Window`] of four bits.
pub fn mul_window_right_to_left_vartime<const M: usize, P: Modulus>(
    a: &Gf2m<M, P>,
    b: &Gf2m<M, P>,
) -> Gf2m<M, P>
where
    Degree<M>: Supported,
{
    Window::<4>::mul_right_to_left_vartime(a, b)
}
