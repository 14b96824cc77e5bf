//! The order of a transform's butterflies, which keeps them in the cache.
//!
//! A block that fits the first cache is done layer by layer. A larger one has a few of its highest layers
//! done on one run of columns after another, and then its parts are done alike. So the data come from
//! memory once for each such round.

use core::ops::Range;

use crate::plan::{max, min};

/// The coordinates in a pair of the widest vectors. A run has a multiple of them.
pub const COUNT: usize = 64;

const LEAF_BYTES: usize = 32 << 10;
const RUN_BYTES: usize = 8 << 10;
/// So many layers take 64 runs, which fit the second cache.
const ROUND_LAYERS: usize = 6;
const CACHED_BYTES: usize = 2 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Inverse,
}

/// Some layers of some whole blocks. Each block is 2^`layers.len()` parts.
pub struct Pass {
    pub elements: Range<usize>,
    /// The point of the first row.
    pub first: usize,
    pub layers: Range<usize>,
    /// The elements of each part.
    pub part: usize,
    /// Those of them that are to be done.
    pub columns: Range<usize>,
    /// How far on the data lie that will next come from memory. Zero if all stay in the cache.
    pub bytes_ahead: usize,
    pub direction: Direction,
}

pub struct Schedule {
    /// The bytes of an element.
    pub size: usize,
    pub width: usize,
    pub first: usize,
    pub layers: usize,
    /// The layers below this are done on lanes, and the others on pairs of planes. No pass has both.
    pub on_lanes: usize,
    /// The most layers in a pass on planes.
    pub depth: usize,
    pub direction: Direction,
}

impl Schedule {
    #[inline]
    pub fn run(&self, work: &mut dyn FnMut(&Pass)) {
        self.block(0, self.layers, work);
    }

    #[inline]
    fn is_leaf(&self, layers: usize) -> bool {
        (self.size * self.width) << layers <= LEAF_BYTES
    }

    /// The lowest layer of the pass that has those below `top`.
    #[inline]
    fn below(&self, top: usize) -> usize {
        match top.saturating_sub(self.on_lanes) {
            0 if self.is_leaf(top) => 0,
            0 => top - 1,
            // A pass of one layer takes nearly as long as one of two.
            4 => top - 2,
            in_planes => top - min(in_planes, self.depth),
        }
    }

    /// The 2^`top` rows from `row` on.
    #[inline]
    fn block(&self, row: usize, top: usize, work: &mut dyn FnMut(&Pass)) {
        if top == 0 {
            return;
        }
        if self.is_leaf(top) {
            return self.passes(row..row + (1 << top), 0..top, None, work);
        }
        let mut bottom = self.below(top);
        while bottom != 0
            && bottom != self.on_lanes
            && !self.is_leaf(bottom)
            && top - self.below(bottom) <= ROUND_LAYERS
        {
            bottom = self.below(bottom);
        }
        let (rows, piece) = (row..row + (1 << top), self.width << bottom);
        let parts = |work: &mut dyn FnMut(&Pass)| {
            rows.clone().step_by(1 << bottom).for_each(|row| self.block(row, bottom, work));
        };
        if self.direction == Direction::Inverse {
            parts(work);
        }
        let run = max(RUN_BYTES / self.size / COUNT, 1) * COUNT;
        for start in (0..piece).step_by(run) {
            self.passes(
                rows.clone(),
                bottom..top,
                Some((piece, start..min(start + run, piece))),
                work,
            );
        }
        if self.direction == Direction::Forward {
            parts(work);
        }
    }

    /// Does these layers: in whole, or on just one run of each piece of that length.
    #[inline]
    fn passes(
        &self,
        rows: Range<usize>,
        layers: Range<usize>,
        runs: Option<(usize, Range<usize>)>,
        work: &mut dyn FnMut(&Pass),
    ) {
        let (bottom, direction) = (self.below(layers.end), self.direction);
        let lower = |work: &mut dyn FnMut(&Pass)| {
            if bottom > layers.start {
                self.passes(rows.clone(), layers.start..bottom, runs.clone(), work);
            }
        };
        if direction == Direction::Inverse {
            lower(work);
        }
        let (elements, part) =
            (rows.start * self.width..rows.end * self.width, self.width << bottom);
        let (piece, columns) = runs.clone().unwrap_or((part, 0..part));
        let bytes_ahead = match runs {
            _ if (self.size * self.width) << self.layers <= CACHED_BYTES => 0,
            Some(_) => RUN_BYTES,
            None => 8 * LEAF_BYTES,
        };
        let mut pass = Pass {
            elements,
            first: self.first + rows.start,
            layers: bottom..layers.end,
            part,
            columns,
            bytes_ahead,
            direction,
        };
        while pass.columns.start < part {
            work(&pass);
            pass.columns = pass.columns.start + piece..pass.columns.end + piece;
        }
        if direction == Direction::Forward {
            lower(work);
        }
    }
}
