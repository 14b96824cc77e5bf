//! Which pack a field has, on each back end.

use core::marker::PhantomData;

use super::Job;
use super::pack::{Cells, HalfWords, InBytes, InLimbs, InOneLane, Narrow, Single, has_circuits};
use crate::BinaryField;
use crate::backend::{
    CellVector, ClmulVector, Cpu, Dispatch, MapFormat, Runner, Task, USES_COMB, Vector,
};
use crate::binary::element::Plan;

#[derive(Clone, Copy)]
pub enum Packing {
    Bytes,
    Cells,
    HalfWords,
    OneLane,
    Limbs,
    Single,
}

impl Packing {
    pub const fn of<F: BinaryField>() -> Self {
        match F::DEGREE {
            _ if !F::IS_ELEMENT && !F::IS_PAIR => Self::Single,
            ..=8 => Self::Bytes,
            _ if !cfg!(gf2m_vectors) => Self::Single,
            9..=16 => Self::Cells,
            65..=128 => Self::OneLane,
            17..=32 if F::FamilyPlan::HAS_CIRCUITS => Self::HalfWords,
            33.. if has_circuits::<F>() => Self::Limbs,
            _ => Self::Single,
        }
    }
}

/// Given vectors and a multiplier, the compiler does better with single bytes than a word does.
const PACKS_BYTES_IN_WORDS: bool = USES_COMB || !cfg!(gf2m_vectors);

/// Whether every job on this field is done in vectors of bytes, be they a pack or the compiler's.
pub const fn has_byte_vectors<F: BinaryField>() -> bool {
    matches!(Packing::of::<F>(), Packing::Bytes) && !PACKS_BYTES_IN_WORDS
}

pub const fn has_packs<F: BinaryField>() -> bool {
    match Packing::of::<F>() {
        Packing::Single => false,
        Packing::Bytes => !Dispatch::IS_ON_WORDS || PACKS_BYTES_IN_WORDS,
        _ => !Dispatch::IS_ON_WORDS,
    }
}

/// Gives the job back if this back end has no pack, so that all such share one copy of it.
#[inline(always)]
pub fn run_packed<F: BinaryField, J: Job<F>>(job: J) -> Result<J::Output, J> {
    Dispatch::run(Packed(job, PhantomData))
}

/// Does it in any case. The output is written in its place, with no copy.
#[inline(always)]
pub fn run_whole<F: BinaryField, J: Job<F>>(job: J) -> J::Output {
    Dispatch::run(Whole(Packed(job, PhantomData)))
}

struct Whole<F, J>(Packed<F, J>);

impl<F: BinaryField, J: Job<F>> Task for Whole<F, J> {
    type Output = J::Output;
    const USES_WIDEST_CLMUL: bool = Packed::<F, J>::USES_WIDEST_CLMUL;

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> J::Output {
        self.0.on_vectors::<C>().unwrap_or_else(on_single_elements)
    }

    #[inline(always)]
    fn on_words(self) -> J::Output {
        self.0.on_words().unwrap_or_else(on_single_elements)
    }
}

#[inline(never)]
fn on_single_elements<F: BinaryField, J: Job<F>>(job: J) -> J::Output {
    job.run::<Single<F>>()
}

struct Packed<F, J>(J, PhantomData<F>);

impl<F: BinaryField, J: Job<F>> Packed<F, J> {
    #[inline(always)]
    fn in_lanes<V: ClmulVector>(self) -> Result<J::Output, J> {
        if const { matches!(Packing::of::<F>(), Packing::OneLane) } {
            Ok(self.0.run::<InOneLane<F, V>>())
        } else if const { V::COUNT == 1 } {
            // In one lane, the single operations are as fast as a pack's.
            Err(self.0)
        } else if const { F::IS_PAIR } {
            Ok(self.0.run::<InLimbs<F, V, 2>>())
        } else {
            Ok(self.0.run::<InLimbs<F, V, 1>>())
        }
    }
}

impl<F: BinaryField, J: Job<F>> Task for Packed<F, J> {
    type Output = Result<J::Output, J>;
    const USES_WIDEST_CLMUL: bool = !matches!(Packing::of::<F>(), Packing::Bytes | Packing::Cells);

    #[inline(always)]
    fn on_vectors<C: Cpu>(self) -> Self::Output {
        if const { matches!(Packing::of::<F>(), Packing::Bytes) } {
            Ok(self.0.run::<InBytes<F, C::Widest>>())
        } else if const { matches!(Packing::of::<F>(), Packing::Cells) } {
            Ok(self.0.run::<Narrow<F, C::Widest, Cells, 2>>())
        } else if const { matches!(Packing::of::<F>(), Packing::HalfWords) } {
            // Sixteen maps by shuffles are no quicker than a product.
            if const { matches!(C::WidestClmul::MAP_FORMAT, MapFormat::Affine) } {
                Ok(self.0.run::<Narrow<F, C::WidestClmul, HalfWords, 4>>())
            } else {
                Ok(self.0.run::<Narrow<F, C::WidestClmul, HalfWords, 1>>())
            }
        } else if const { J::IS_SERIAL && C::SerialClmul::COUNT < C::WidestClmul::COUNT } {
            match C::splits_widest() {
                true => self.in_lanes::<C::SerialClmul>(),
                false => self.in_lanes::<C::WidestClmul>(),
            }
        } else {
            self.in_lanes::<C::WidestClmul>()
        }
    }

    #[inline(always)]
    fn on_words(self) -> Self::Output {
        if const { has_byte_vectors::<F>() } {
            Ok(self.0.run::<Single<F>>())
        } else if const { matches!(Packing::of::<F>(), Packing::Bytes) } {
            Ok(self.0.run::<InBytes<F, u64>>())
        } else {
            Err(self.0)
        }
    }
}
