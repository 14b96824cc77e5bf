//! Prints lines of `who operation field nanoseconds`. Arguments keep only the lines that have all
//! of them as words. `report.py` runs it.

mod algebra;
#[cfg(feature = "aws-lc")]
mod aws_lc;
#[cfg(feature = "peers")]
mod code_peers;
mod codes;
#[cfg(feature = "hash-peers")]
mod hash_peers;
#[path = "../../benches/common/jobs.rs"]
mod jobs;
#[path = "../../benches/common/lane_jobs.rs"]
mod lane_jobs;
mod lanes;
#[cfg(feature = "large")]
mod large;
#[cfg(feature = "large")]
mod normal;
mod ours;
#[cfg(feature = "peers")]
mod peers;
#[cfg(feature = "prime-peers")]
mod prime_peers;
#[cfg(feature = "peers")]
mod slice_peers;
mod slices;
#[cfg(feature = "large")]
mod textbook;
mod timer;

fn main() {
    ours::run();
    #[cfg(feature = "large")]
    large::run();
    #[cfg(feature = "large")]
    normal::run();
    #[cfg(feature = "large")]
    textbook::run();
    slices::run();
    lanes::run();
    algebra::run();
    // These take long, so they must be asked for.
    if std::env::args().any(|word| word == "ntt" || word == "erasure") {
        codes::run();
        #[cfg(feature = "peers")]
        code_peers::run();
    }
    #[cfg(feature = "aws-lc")]
    aws_lc::run();
    #[cfg(feature = "peers")]
    slice_peers::run();
    #[cfg(feature = "peers")]
    peers::run();
    #[cfg(feature = "hash-peers")]
    hash_peers::run();
    #[cfg(feature = "prime-peers")]
    prime_peers::run();
}
