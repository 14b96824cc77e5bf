//! Elements from and to their encodings, which lie side by side.

use core::fmt;

use subtle::Choice;

use crate::BinaryField;
use crate::backend::pod::{
    Block, cast, cast_mut, masked, narrowed, retyped, try_cast, try_cast_mut, view_mut, widened,
    zeroed,
};
use crate::backend::{Pod, is_zero, mask_of};
use crate::binary::element::{Element, Plan, Table};
use crate::binary::in_library;
use crate::binary::{BinaryFamily, Coordinates, is_held_as_le_bytes};
use crate::common::lengths::{LengthMismatch, Lengths};
use crate::kernel::bits;
use crate::kernel::slice_map::{LEAST_MAPPED, SliceMap};

type TableOf<F> = Table<<F as BinaryFamily>::FamilyPlan>;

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
    encode(bytes, elements, false, F::coordinate_table::<true>())
}

/// The same with the [big-endian encoding](BinaryField::to_be_bytes).
///
/// # Errors
///
/// Unless the bytes are exactly enough.
pub fn to_be_bytes<F: BinaryField>(bytes: &mut [u8], elements: &[F]) -> Result<(), LengthMismatch> {
    encode(bytes, elements, true, F::coordinate_table::<true>())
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
    decode(elements, bytes, false, F::coordinate_table::<false>())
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
    decode(elements, bytes, true, F::coordinate_table::<false>())
}

/// On one side of the matrix, the values only have the type of elements: they hold coordinates.
#[inline]
fn on_slices<F: BinaryField>(table: &TableOf<F>) -> impl FnMut(&mut [F], &[F]) {
    let mut map =
        SliceMap::<<F::FamilyPlan as Plan>::Storage, <F::FamilyPlan as Plan>::Storage, _>::new(
            table,
        );
    move |images, values| map.apply(images, values, |a| F::from_element(a.element().mapped(table)))
}

#[inline(always)]
fn encode<F: BinaryField>(
    bytes: &mut [u8],
    elements: &[F],
    is_big: bool,
    table: Option<&TableOf<F>>,
) -> Result<(), LengthMismatch> {
    in_library!(encode(bytes: &mut [u8], elements: &[F], is_big: bool, table: Option<&TableOf<F>>) -> Result<(), LengthMismatch>);
    Lengths::Bytes.check(bytes.len(), elements.len() * size_of::<F::Bytes>())?;
    let places: &mut [F::Bytes] = cast_mut(bytes);
    match table {
        Some(table) if F::FamilyPlan::IS_STAND_IN || elements.len() >= LEAST_MAPPED => {
            let (map, stage) = (&mut on_slices::<F>(table), &mut new_stage());
            let stage = staged::<F>(stage);
            for (places, elements) in
                places.chunks_mut(stage.len()).zip(elements.chunks(stage.len()))
            {
                map(&mut stage[..elements.len()], elements);
                for (place, coordinates) in places.iter_mut().zip(&*stage) {
                    *place = to_bytes::<F>(retyped(coordinates.element().words()), is_big);
                }
            }
        }
        _ => places
            .iter_mut()
            .zip(elements)
            .for_each(|(place, a)| *place = to_bytes::<F>(a.to_coordinates(), is_big)),
    }
    Ok(())
}

#[inline(always)]
fn to_bytes<F: BinaryField>(words: Coordinates<F>, is_big: bool) -> F::Bytes {
    if const { size_of::<F::Bytes>() <= 2 } {
        return in_order::<F>(narrowed((narrowed::<_, u64>(words) as u16).to_le_bytes()), is_big);
    }
    let mut bytes: F::Bytes = zeroed();
    bits::write_bytes(bytes.as_mut(), words.as_ref());
    in_order::<F>(bytes, is_big)
}

/// It drops the bits from the degree on.
#[inline(always)]
fn to_words<F: BinaryField>(bytes: F::Bytes, is_big: bool) -> Coordinates<F> {
    let (bytes, mut words): (_, Coordinates<F>) = (in_order::<F>(bytes, is_big), zeroed());
    match const { size_of::<F::Bytes>() <= 2 } {
        true => words = widened(u64::from(u16::from_le_bytes(widened(bytes)))),
        false => bits::read_le_bytes(words.as_mut(), bytes.as_ref()),
    }
    bits::truncate(words.as_mut(), F::DEGREE);
    words
}

/// The short ones go as integers, in which the compiler can vectorise a loop of them in any build.
#[inline(always)]
fn in_order<F: BinaryField>(mut bytes: F::Bytes, is_big: bool) -> F::Bytes {
    match size_of::<F::Bytes>() {
        2 if is_big => bytes = retyped(retyped::<_, u16>(bytes).swap_bytes()),
        3.. if is_big => bytes.as_mut().reverse(),
        _ => {}
    }
    bytes
}

#[inline(always)]
fn decode<F: BinaryField>(
    elements: &mut [F],
    bytes: &[u8],
    is_big: bool,
    table: Option<&TableOf<F>>,
) -> Result<Choice, LengthMismatch> {
    in_library!(decode(elements: &mut [F], bytes: &[u8], is_big: bool, table: Option<&TableOf<F>>) -> Result<Choice, LengthMismatch>);
    let size = size_of::<F::Bytes>();
    let degree = if const { F::FamilyPlan::IS_STAND_IN } {
        F::FamilyPlan::narrow().degree as usize
    } else {
        F::DEGREE
    };
    Lengths::Bytes.check(bytes.len(), elements.len() * size)?;
    let encodings: &[F::Bytes] = cast(bytes);
    let top = if is_big { 0 } else { size - 1 };
    let tops = match size {
        _ if degree % 8 == 0 => 0,
        2 => encodings.iter().fold(0, |any, &bytes| any | retyped::<_, u16>(bytes)).to_ne_bytes()
            [top],
        _ => encodings.iter().fold(0, |any, bytes| any | bytes.as_ref()[top]),
    };
    let in_range = is_zero(u64::from(tops) >> (degree % 8));
    let mask = if degree % 8 == 0 { u64::MAX } else { mask_of(in_range.unwrap_u8().into()) };
    let assign = |element: &mut F, value: F| *element += masked(*element + value, mask);
    match table {
        Some(table) if F::FamilyPlan::IS_STAND_IN || elements.len() >= LEAST_MAPPED => {
            let (map, stages) = (&mut on_slices::<F>(table), [&mut new_stage(), &mut new_stage()]);
            let [coordinates, values] = stages.map(staged::<F>);
            for (elements, encodings) in
                elements.chunks_mut(values.len()).zip(encodings.chunks(values.len()))
            {
                for (coordinates, &bytes) in coordinates.iter_mut().zip(encodings) {
                    *coordinates =
                        F::from_element(Element::from_words(retyped(to_words::<F>(bytes, is_big))));
                }
                map(&mut values[..elements.len()], &coordinates[..elements.len()]);
                elements
                    .iter_mut()
                    .zip(&*values)
                    .for_each(|(element, &value)| assign(element, value));
            }
        }
        _ => {
            for (element, &bytes) in elements.iter_mut().zip(encodings) {
                assign(element, F::from_coordinates(to_words::<F>(bytes, is_big)));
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
