//! The manual, which the package has in `docs/`.

// Of two definitions of a link, the first holds. So these take the place of those that name files.

/// [reading-text]: crate::manual::encodings#reading-text
/// [many-elements]: crate::manual::encodings#many-elements
/// [build-time]: crate::manual::performance#build-time
/// [debug-builds-and-the-stack]: crate::manual::performance#debug-builds-and-the-stack
///
#[doc = include_str!("../docs/choosing-a-field.md")]
pub mod choosing_a_field {}

#[doc = include_str!("../docs/encodings.md")]
pub mod encodings {}

/// [chart]: #chart
/// [field-cost]: crate::manual::choosing_a_field#what-a-field-costs-to-build
///
#[doc = include_str!("../docs/performance.md")]
///
/// ## Chart
///
#[doc = include_str!("../docs/performance.svg")]
pub mod performance {}

/// [tests]: crate::manual::architecture#tests
/// [routes]: crate::manual::architecture#routes
///
#[doc = include_str!("../docs/constant-time.md")]
pub mod constant_time {}

/// [how-it-is-checked]: crate::manual::constant_time#how-it-is-checked
/// [debug-builds-and-the-stack]: crate::manual::performance#debug-builds-and-the-stack
///
#[doc = include_str!("../docs/architecture.md")]
pub mod architecture {}
