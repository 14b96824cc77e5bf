//! The two forms of an element in serde: hex, and bytes.
//!
//! `serdect` does nearly this, but reads only the form that `is_human_readable` names. Within a
//! tagged enum or a flattened struct, serde says true to that whatever the format is.

use core::fmt;

use serde::de::{Error, Unexpected, Visitor};
use serde::{Deserializer, Serializer};

use super::style::{HasStyle, Style, encode};

/// The longest encoding in any family.
const MAX_BYTES: usize = crate::plan::MAX_DEGREE.div_ceil(8);

pub fn serialize<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serialize_with(bytes, &mut [0; 2 * MAX_BYTES], serializer)
}

/// `digits` has room for the hex.
pub fn serialize_with<S: Serializer>(
    bytes: &[u8],
    digits: &mut [u8],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if !serializer.is_human_readable() {
        return serializer.serialize_bytes(bytes);
    }
    serializer.serialize_str(
        base16ct::lower::encode_str(bytes, digits).map_err(serde::ser::Error::custom)?,
    )
}

pub(crate) fn deserialize<'de, F: HasStyle + Default, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<F, D::Error> {
    deserialize_with(encode(&F::default()).as_mut(), F::FieldStyle::decode, "field", deserializer)
}

/// `buffer` is as long as an encoding, and `kind` is what the messages call the type.
pub fn deserialize_with<'de, T, D: Deserializer<'de>>(
    buffer: &mut [u8],
    decode: fn(&[u8]) -> subtle::CtOption<T>,
    kind: &'static str,
    deserializer: D,
) -> Result<T, D::Error> {
    // A format that does not describe itself needs to be told which form to expect.
    match deserializer.is_human_readable() {
        true => deserializer.deserialize_str(EitherForm(buffer, kind))?,
        false => deserializer.deserialize_byte_buf(EitherForm(buffer, kind))?,
    }
    decode(buffer)
        .into_option()
        .ok_or_else(|| Error::custom(format_args!("the value is out of range for the {kind}")))
}

/// Fills the buffer. No message repeats the input, which may be secret.
struct EitherForm<'a>(&'a mut [u8], &'static str);

impl EitherForm<'_> {
    fn wrong_length<E: Error>(&self, len: usize, per_byte: usize, unit: &str) -> E {
        E::custom(format_args!(
            "invalid length {len}, expected a {} element of exactly {} {unit}, leading zeros included",
            self.1,
            per_byte * self.0.len()
        ))
    }
}

impl Visitor<'_> for EitherForm<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a {} element, as {} bare hex digits or {} bytes",
            self.1,
            2 * self.0.len(),
            self.0.len()
        )
    }

    fn visit_str<E: Error>(self, hex: &str) -> Result<(), E> {
        if hex.len() == 2 * self.0.len() && base16ct::mixed::decode(hex, self.0).is_ok() {
            return Ok(());
        }
        // A secret of the wrong length is still a secret, so its digits go through the same decoder.
        let is_digit = |byte| base16ct::mixed::decode([byte; 2], &mut [0]).is_ok();
        if hex.bytes().all(is_digit) {
            return Err(self.wrong_length(hex.len(), 2, "hex digits"));
        }
        let found = match hex.get(..2) {
            Some("0x" | "0X") => "hex with the prefix 0x",
            _ => "a string that is not hex",
        };
        Err(E::invalid_value(Unexpected::Other(found), &self))
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<(), E> {
        if bytes.len() != self.0.len() {
            return Err(self.wrong_length(bytes.len(), 1, "bytes"));
        }
        self.0.copy_from_slice(bytes);
        Ok(())
    }
}
