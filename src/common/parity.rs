//! Whether a field is binary or odd, as a type. A tower can be either, so two impls that only a
//! bound on its base kept apart would overlap.

pub trait HasParity {
    type FieldParity;
}

pub struct Two;
pub struct Odd;
