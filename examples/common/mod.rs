//! What the curve examples share. Each uses a part of it.

#![allow(dead_code)]

pub mod curve;
mod ladder;
pub mod nist;
pub mod parameters;
pub mod signature;
