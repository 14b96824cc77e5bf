//! Berlekamp and Massey's algorithm, with no branch and one inversion.

use crate::FiniteField;
use crate::backend::pod::{cast_mut, masked, try_cast_mut, zeroed};
use crate::backend::{MAX_ROOM_BYTES, below_mask, own_frame, route, with_room};
use crate::common::strip::{Pointwise, PointwiseWork};
use crate::common::style::Style;
use crate::finite::nonzero_mask;

/// The bytes of the longest strip of short elements. Arrays that are a multiple of it have no tails.
const STRIP_BYTES: usize = 64;

/// The shortest linear recurrence of the sequence: its length L, and c with `c[0]` = 1 and
/// Σ `c[i] * sequence[n - i]` = 0 for every n from L on. Of syndromes, c is the error locator.
///
/// c is right where L is below `N`, and is then zero past L. Both are secret.
///
/// From `N` on L is still right, unless the sequence has over 2`N` elements and over 42 KiB: then it may be
/// too low, but is not below `N`. It takes stack for three arrays, each of `N` elements or of half the
/// sequence.
///
/// ```
/// use gf2m::{odd::Gfp, poly};
///
/// let fibonacci = [1, 1, 2, 3, 5, 8].map(Gfp::<101>::from);
/// assert_eq!(poly::berlekamp_massey(&fibonacci), ([1, 100, 100, 0].map(Gfp::from), 2));
/// ```
pub fn berlekamp_massey<F: FiniteField, const N: usize>(sequence: &[F]) -> ([F; N], usize) {
    // L changes only while it is less than half of the length.
    let needed = N.min(sequence.len() + 1).max(sequence.len().div_ceil(2)).max(1);
    let unit = (STRIP_BYTES / size_of::<F>()).max(1);
    let len = needed.next_multiple_of(unit).min(MAX_ROOM_BYTES / 3 / size_of::<F>());
    let (mut connection, mut length) = ([F::ZERO; N], 0);
    let mut find = |room: &mut [F]| {
        length = F::FieldStyle::run_pointwise(Recurrence { sequence, room });
        let (len, scale) = (N.min(room.len() / 3), F::FieldStyle::inverse(&room[0]));
        F::FieldStyle::add_multiple(&mut connection[..len], &room[..len], &scale);
    };
    if len < needed.min(N) {
        find([[F::ZERO; N]; 3].as_flattened_mut());
    } else {
        with_room((3 * len * size_of::<F>()).div_ceil(8), &mut |words| {
            find(
                &mut try_cast_mut(cast_mut(words)).expect("the room starts on a cache line")
                    [..3 * len],
            );
        });
    }
    (connection, length as usize)
}

struct Recurrence<'a, F> {
    sequence: &'a [F],
    /// Three arrays of zeros. The first gets a multiple of c.
    room: &'a mut [F],
}

impl<F: FiniteField> PointwiseWork<F> for Recurrence<'_, F> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Pointwise<F>>(self) -> u64 {
        route!("shortest recurrence");
        let len = self.room.len() / 3;
        let (current, rest) = self.room.split_at_mut(len);
        // The last c that was shorter, times a power of X, and the latest terms, from the newest on.
        let (earlier, window) = rest.split_at_mut(len);
        (current[0], earlier[0]) = (F::ONE, F::ONE);
        let (mut length, mut earlier_miss) = (0u64, F::ONE);
        for (n, term) in self.sequence.iter().enumerate() {
            let used = len.min(n + 2);
            for (array, first) in [(&mut *earlier, F::ZERO), (&mut *window, *term)] {
                array.copy_within(..used - 1, 1);
                array[0] = first;
            }
            let mut sum = zeroed();
            for i in (0..used).step_by(S::ITEMS) {
                sum = S::add_product(sum, S::load(&current[i..]), S::load(&window[i..]));
            }
            let (miss, next) = (S::reduce(sum).total(), n as u64 + 1);
            let grows = nonzero_mask(&miss) & below_mask(length << 1, next);
            let (scale, correction) = (S::splat(&earlier_miss), S::splat(&-miss));
            for i in (0..used).step_by(S::ITEMS) {
                own_frame!({
                    let (old, shifted) = (S::load(&current[i..]), S::load(&earlier[i..]));
                    let sum =
                        S::add_product(S::add_product(zeroed(), old, scale), shifted, correction);
                    S::reduce(sum).store(&mut current[i..]);
                    old.masked(grows).plus(shifted.masked(!grows)).store(&mut earlier[i..]);
                });
            }
            length ^= (length ^ next.wrapping_sub(length)) & grows;
            earlier_miss = masked(miss, grows) + masked(earlier_miss, !grows);
        }
        length
    }
}
