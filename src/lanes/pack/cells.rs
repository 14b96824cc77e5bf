//! Degrees 9 to 16: an element in each 16-bit cell.

use super::narrow::Width;
use crate::BinaryField;
use crate::backend::pod::{retyped, zeroed};
use crate::backend::{CellVector, own_frame, route, unroll};
use crate::binary::element::Plan;
use crate::plan::narrow::{NarrowField, for_terms};

#[derive(Clone, Copy)]
pub struct Cells;

impl<F: BinaryField, V: CellVector> Width<F, V> for Cells {
    #[inline(always)]
    fn repeated(element: &F) -> V {
        splat(retyped(*element))
    }

    /// Integer products of every third bit keep their carries in the holes, as at most six bits meet in
    /// a column. The sum is the low and the high cells of the products.
    #[inline(always)]
    fn add_product(mut sum: [V; 2], a: V, b: V) -> [V; 2] {
        unroll!(CLASS in [0 1 2] {
            let [mut low, mut high]: [V; 2] = zeroed();
            unroll!(I in [0 1 2] {
                own_frame!({
                    let term = a.and(class_mask(I)).mul_cells(b.and(class_mask(3 + CLASS - I)));
                    (low, high) = (low.xor(term[0]), high.xor(term[1]));
                });
            });
            // Bit 16 is of class 1.
            sum = own_frame!([sum[0].xor(low.and(class_mask(CLASS))), sum[1].xor(high.and(class_mask(CLASS + 2)))]);
        });
        sum
    }

    #[inline(always)]
    fn add_elements([low, high]: [V; 2], elements: V) -> [V; 2] {
        [low.xor(elements), high]
    }

    #[inline(always)]
    fn reduce(sum: [V; 2]) -> V {
        reduce_by_shifts::<F, V>(sum)
    }
}

#[inline(always)]
fn splat<V: CellVector>(cell: u16) -> V {
    V::splat(u64::from(cell) * 0x0001_0001_0001_0001)
}

/// The bits whose position is `class` modulo 3.
#[inline(always)]
fn class_mask<V: CellVector>(class: usize) -> V {
    splat(0x9249 << (class % 3))
}

/// Barrett's method on cells of 2 or 4 bytes, with a shift for each term of the two constants.
#[inline(always)]
pub(super) fn reduce_by_shifts<F: BinaryField, V: CellVector>([mut low, mut high]: [V; 2]) -> V {
    let (size, &NarrowField { degree, tail, reciprocal, .. }) =
        (size_of::<F>(), F::FamilyPlan::narrow());
    let spare = (8 * size as u32).wrapping_sub(degree);
    route!("cells", if spare > 0);
    route!("full cells", if spare == 0);
    if spare > 0 {
        high = high.shl_cells(size, spare).xor(low.shr_cells(size, degree));
    }
    let mut quotient = high;
    for_terms!(term in reciprocal => { quotient = own_frame!(quotient.xor(high.shr_cells(size, degree - term))) });
    for_terms!(term in tail => { low = own_frame!(low.xor(quotient.shl_cells(size, term))) });
    low.and(V::splat(u64::MAX).shr_cells(size, spare))
}
