//! Prints lines of `who operation field nanoseconds`. Arguments keep only the lines that have all
//! of them as words. `report.py` runs it.

mod ours;
#[cfg(feature = "peers")]
mod peers;
mod timer;

fn main() {
    ours::run();
    #[cfg(feature = "peers")]
    peers::run();
}
