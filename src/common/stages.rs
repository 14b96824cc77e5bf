//! Long work in const evaluation.
//!
//! The compiler refuses a single constant that takes too many steps. So the work is a trait, whose
//! constants for `Next<S>` go on from those for `S`.

use core::marker::PhantomData;

pub struct Next<S>(PhantomData<S>);
type Four<S> = Next<Next<Next<Next<S>>>>;
pub type Sixteen<S> = Four<Four<Four<Four<S>>>>;
