//! Questions about fields, answered at run time: which modulus, which basis, which order, which factors.
//!
//! **For public values only**: nothing here is constant-time. It takes the feature `alloc`.
//!
//! ```
//! use gf2m::tools::{self, Poly};
//!
//! assert!("x^7 + x + 1".parse::<Poly>()?.is_irreducible());
//! assert_eq!(tools::lowest_weight_modulus(163)?.to_string(), "x^163 + x^7 + x^6 + x^3 + 1");
//! assert!(tools::has_gaussian_basis(173, 2));
//! assert_eq!(tools::least_gaussian_type(163)?, Some(4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Few programs use these, so they are `#[inline]`, which the library's own build skips. With `gf2m_prebuilds` it
// compiles the long loops after all, as the user's crate is not optimised.

mod conjugates;
mod count;
mod dickson;
mod element;
mod error;
mod euclid;
mod factor;
mod factoring;
mod gaussian;
mod irreducible;
mod logarithm;
mod matrix;
mod natural;
mod normal;
mod odd;
mod odd_irreducible;
mod odd_poly;
mod order;
mod poly;
mod poly_text;
mod polynomial;
mod reducer;
mod root;
mod scalars;
mod search;
mod sieve;
mod span;
mod subfield;
mod tower;

pub use crate::FiniteField;
pub use count::{count_irreducible, count_normal_bases, count_normal_bases_over};
pub use element::{conjugates, is_in_subfield, norm_to_subfield, trace_to_subfield};
pub use error::Error;
pub use gaussian::{
    GaussianBasis, GaussianBasisOver, OptimalBasis, has_gaussian_basis, has_gaussian_basis_over,
    has_type_1_basis, has_type_1_basis_over, least_gaussian_type, least_gaussian_type_over,
    optimal_bases, optimal_bases_over, type_1_table, type_1_table_over,
};
pub use irreducible::{
    irreducible_trinomials, irreducible_trinomials_with_progress, lowest_weight_modulus,
    lowest_weight_modulus_with_progress,
};
pub use logarithm::kth_root;
pub use matrix::Matrix;
pub use natural::Natural;
pub use normal::{NormalBasis, NormalBasisOver};
pub use odd::{is_irreducible_binomial, sparse_modulus};
pub use odd_poly::OddPoly;
pub use order::GroupOrder;
pub use poly::Poly;
pub use polynomial::Polynomial;
pub(crate) use root::one_root;
pub use search::Search;
pub use subfield::{Subfield, frobenius_order, is_normal, minimal_polynomial};
pub use tower::{is_irreducible_over, sparse_modulus_over};

/// The greatest degree that is read, searched or counted. More is refused before any allocation.
pub const MAX_DEGREE: usize = 32768;
