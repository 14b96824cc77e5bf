//! Elements from and to their encodings, which lie side by side.

use core::fmt;

use subtle::Choice;

use super::lengths::{LengthMismatch, Lengths};
use crate::BinaryField;
use crate::backend::pod::{
    Block, cast, cast_mut, resized, try_cast, try_cast_mut, view_mut, zeroed,
};
use crate::backend::{Pod, is_zero};
use crate::binary::element::{Element, Plan, Table};
use crate::binary::{Coordinates, is_held_as_le_bytes};
use crate::kernel::bits;
use crate::kernel::slice_map::{LEAST_MAPPED, SliceMap};

/// Room for elements on their way through a matrix: enough of the longest that have one.
type Stage = [Block; 5 * LEAST_MAPPED / 4];

/// In a call of its own, an unoptimised build leaves no copies on the caller's stack.
#[inline]
pub fn new_stage() -> Stage {
    zeroed()
}

/// As many as fill whole planes, if any do.
pub fn staged<F: Pod>(stage: &mut Stage) -> &mut [F] {
    let elements: &mut [F] = view_mut(stage);
    let len = elements.len();
    &mut elements[..if len < LEAST_MAPPED { len } else { len - len % LEAST_MAPPED }]
}

/// Writes the [little-endian encoding](BinaryField::to_le_bytes) of each element.
///
/// A tower of up to 128 bits and a normal basis take a bit matrix for each encoding. Here it is applied
/// to many at once, which is several times as fast.
///
/// ```
/// use gf2m::{fields::Tower16, slice};
///
/// let (elements, mut bytes) = ([0x1234, 0xabcd].map(Tower16::from), [0; 4]);
/// slice::to_le_bytes(&mut bytes, &elements)?;
/// assert_eq!(bytes, [0x34, 0x12, 0xcd, 0xab]);
/// # Ok::<(), slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// Unless the bytes are exactly enough.
pub fn to_le_bytes<F: BinaryField>(bytes: &mut [u8], elements: &[F]) -> Result<(), LengthMismatch> {
    encode::<F, false>(bytes, elements)
}

/// The same with the [big-endian encoding](BinaryField::to_be_bytes).
///
/// # Errors
///
/// Unless the bytes are exactly enough.
pub fn to_be_bytes<F: BinaryField>(bytes: &mut [u8], elements: &[F]) -> Result<(), LengthMismatch> {
    encode::<F, true>(bytes, elements)
}

/// Reads what [`to_le_bytes`] writes. If any encoding has a bit at or above the degree, it gives a
/// secret false, and changes no element. That cannot happen where 8 divides the degree.
///
/// ```
/// use gf2m::{BinaryField, Field, fields::McEliece12, slice};
///
/// let mut elements = [McEliece12::ZERO; 2];
/// assert!(bool::from(slice::from_le_bytes(&mut elements, &[0xbc, 0x0a, 1, 0])?));
/// assert!(!bool::from(slice::from_le_bytes(&mut elements, &[0, 0, 0, 0x10])?));
/// assert_eq!(elements, [0xabc, 1].map(McEliece12::from_u64_truncated));
/// # Ok::<(), slice::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// Unless the bytes are exactly enough.
pub fn from_le_bytes<F: BinaryField>(
    elements: &mut [F],
    bytes: &[u8],
) -> Result<Choice, LengthMismatch> {
    decode::<F, false>(elements, bytes)
}

/// The same for what [`to_be_bytes`] writes.
///
/// # Errors
///
/// Unless the bytes are exactly enough.
pub fn from_be_bytes<F: BinaryField>(
    elements: &mut [F],
    bytes: &[u8],
) -> Result<Choice, LengthMismatch> {
    decode::<F, true>(elements, bytes)
}

/// On one side of the matrix, the values only have the type of elements: they hold coordinates.
#[inline]
fn on_slices<F: BinaryField>(table: &Table<F::FamilyPlan>) -> impl FnMut(&mut [F], &[F]) {
    let mut map =
        SliceMap::<<F::FamilyPlan as Plan>::Storage, <F::FamilyPlan as Plan>::Storage, _>::new(
            table,
        );
    move |images, values| map.apply(images, values, |a| F::from_element(a.element().mapped(table)))
}

#[inline(always)]
fn encode<F: BinaryField, const IS_BIG: bool>(
    bytes: &mut [u8],
    elements: &[F],
) -> Result<(), LengthMismatch> {
    let size = size_of::<F::Bytes>();
    Lengths::Bytes.check(bytes.len(), elements.len() * size)?;
    let write = |place: &mut [u8], words: Coordinates<F>| {
        bits::write_bytes(place, words.as_ref());
        if IS_BIG {
            place.reverse();
        }
    };
    match F::coordinate_table::<true>() {
        Some(table) if elements.len() >= LEAST_MAPPED => {
            let (map, stage) = (&mut on_slices::<F>(table), &mut new_stage());
            let stage = staged::<F>(stage);
            for (bytes, elements) in
                bytes.chunks_mut(stage.len() * size).zip(elements.chunks(stage.len()))
            {
                map(&mut stage[..elements.len()], elements);
                for (place, coordinates) in bytes.chunks_exact_mut(size).zip(&*stage) {
                    write(place, resized(coordinates.element().words()));
                }
            }
        }
        _ => bytes
            .chunks_exact_mut(size)
            .zip(elements)
            .for_each(|(place, a)| write(place, a.to_coordinates())),
    }
    Ok(())
}

#[inline(always)]
fn decode<F: BinaryField, const IS_BIG: bool>(
    elements: &mut [F],
    bytes: &[u8],
) -> Result<Choice, LengthMismatch> {
    let size = size_of::<F::Bytes>();
    Lengths::Bytes.check(bytes.len(), elements.len() * size)?;
    let tops = bytes
        .chunks_exact(size)
        .fold(0, |any, bytes| any | bytes[if IS_BIG { 0 } else { size - 1 }]);
    let in_range = is_zero(u64::from(tops) >> ((F::DEGREE - 1) % 8 + 1));
    let read = |place: &[u8]| {
        let (mut bytes, mut words): (F::Bytes, Coordinates<F>) = (zeroed(), zeroed());
        bytes.as_mut().copy_from_slice(place);
        if IS_BIG {
            bytes.as_mut().reverse();
        }
        bits::read_le_bytes(words.as_mut(), bytes.as_ref());
        bits::truncate(words.as_mut(), F::DEGREE);
        words
    };
    let assign = |element: &mut F, value: F| match F::DEGREE % 8 {
        0 => *element = value,
        _ => element.conditional_assign(&value, in_range),
    };
    match F::coordinate_table::<false>() {
        Some(table) if elements.len() >= LEAST_MAPPED => {
            let (map, stages) = (&mut on_slices::<F>(table), [&mut new_stage(), &mut new_stage()]);
            let [coordinates, values] = stages.map(staged::<F>);
            for (elements, bytes) in
                elements.chunks_mut(values.len()).zip(bytes.chunks(values.len() * size))
            {
                for (coordinates, place) in coordinates.iter_mut().zip(bytes.chunks_exact(size)) {
                    *coordinates = F::from_element(Element::from_words(resized(read(place))));
                }
                map(&mut values[..elements.len()], &coordinates[..elements.len()]);
                elements
                    .iter_mut()
                    .zip(&*values)
                    .for_each(|(element, &value)| assign(element, value));
            }
        }
        _ => {
            for (element, place) in elements.iter_mut().zip(bytes.chunks_exact(size)) {
                assign(element, F::from_coordinates(read(place)));
            }
        }
    }
    Ok(in_range)
}

/// Why bytes and elements cannot be views of each other. [`to_le_bytes`] and [`from_le_bytes`] copy them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoView {
    /// The elements do not lie in memory as their little-endian encodings.
    OtherForm,
    /// The bytes end within an element.
    PartialElement,
    /// The bytes do not start at a multiple of the elements' alignment, which is at most 16.
    Misaligned,
}

impl fmt::Display for NoView {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OtherForm => {
                "this field's elements do not lie in memory as their little-endian bytes"
            }
            Self::PartialElement => "the bytes end within an element",
            Self::Misaligned => "the bytes are not aligned as this field's elements must be",
        })
    }
}

impl core::error::Error for NoView {}

fn check_view<F: BinaryField>(len: usize) -> Result<(), NoView> {
    let _must_be_a_field = F::ZERO;
    match (is_held_as_le_bytes::<F>(), len % size_of::<F>()) {
        (false, _) => Err(NoView::OtherForm),
        (_, 1..) => Err(NoView::PartialElement),
        _ => Ok(()),
    }
}

/// The little-endian encodings of the elements, with no copy.
///
/// That works in a [`Gf2m`](crate::Gf2m) of degree 8 and, on a little-endian CPU, of degree 16, 32 or a
/// multiple of 128.
///
/// ```
/// use gf2m::{Field, fields::Ghash, slice};
///
/// let elements = [Ghash::ONE, Ghash::X];
/// # if cfg!(target_endian = "little") {
/// let bytes = slice::as_le_bytes(&elements)?;
/// assert_eq!((bytes[0], bytes[16]), (1, 2));
/// assert_eq!(slice::as_elements::<Ghash>(&bytes[16..])?, [Ghash::X]);
/// # }
/// # Ok::<(), slice::NoView>(())
/// ```
///
/// # Errors
///
/// In a field whose memory is not its encoding.
pub fn as_le_bytes<F: BinaryField>(elements: &[F]) -> Result<&[u8], NoView> {
    check_view::<F>(0).map(|()| cast(elements))
}

/// The same, as bytes that can be changed. This reads a file into elements with no copy.
///
/// # Errors
///
/// In a field whose memory is not its encoding.
pub fn as_le_bytes_mut<F: BinaryField>(elements: &mut [F]) -> Result<&mut [u8], NoView> {
    check_view::<F>(0).map(|()| cast_mut(elements))
}

/// The way back from [`as_le_bytes`].
///
/// # Errors
///
/// As there, and unless the bytes are whole elements at their alignment.
pub fn as_elements<F: BinaryField>(le_bytes: &[u8]) -> Result<&[F], NoView> {
    check_view::<F>(le_bytes.len())?;
    try_cast(le_bytes).ok_or(NoView::Misaligned)
}

/// The same, as elements that can be changed.
///
/// # Errors
///
/// As for [`as_elements`].
pub fn as_elements_mut<F: BinaryField>(le_bytes: &mut [u8]) -> Result<&mut [F], NoView> {
    check_view::<F>(le_bytes.len())?;
    try_cast_mut(le_bytes).ok_or(NoView::Misaligned)
}
