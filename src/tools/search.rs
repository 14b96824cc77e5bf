//! Watching and stopping a long search.

use core::fmt;
use core::ops::ControlFlow;

use super::Error;

/// The searches for a modulus, with a watcher that sees their progress and can stop them.
///
/// The watcher is told how many candidates have been reached. It is called for each, and again and
/// again during a test that may take longer than a tenth of a second.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use gf2m::tools::{Error, Search};
///
/// let mut watcher = |count| if count < 50 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
/// let mut search = Search::new(&mut watcher);
/// assert_eq!(search.sparse_modulus(3, 97)?.to_string(), "x^97 + x^12 + 2");
/// assert_eq!(search.lowest_weight_modulus(163), Err(Error::Stopped));
/// # Ok::<(), Error>(())
/// ```
pub struct Search<'a> {
    watcher: Option<&'a mut dyn FnMut(usize) -> ControlFlow<()>>,
    reached: usize,
}

impl<'a> Search<'a> {
    /// A search ends with [`Error::Stopped`] as soon as the watcher gives `Break`.
    pub fn new(watcher: &'a mut dyn FnMut(usize) -> ControlFlow<()>) -> Self {
        Self { watcher: Some(watcher), reached: 0 }
    }

    pub(super) fn unwatched() -> Self {
        Self { watcher: None, reached: 0 }
    }

    pub(super) fn reach(&mut self, count: usize) -> Result<(), Error> {
        self.reached = count;
        self.pause()
    }

    /// Within the test of one candidate.
    pub(super) fn pause(&mut self) -> Result<(), Error> {
        match self.watcher.as_mut().map(|watcher| watcher(self.reached)) {
            Some(ControlFlow::Break(())) => Err(Error::Stopped),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("reached", &self.reached).finish_non_exhaustive()
    }
}
