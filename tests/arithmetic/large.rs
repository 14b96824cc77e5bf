use gf2m::{Gf2m, Onb1};

use crate::laws::check;

crate::for_fields! { check: degree_2049 = Gf2m<2049>, type_1_degree_2052 = Onb1<2052> }

// Unoptimised, these take a minute.
#[cfg(not(debug_assertions))]
crate::for_fields! { check:
    high_term_2281 = Gf2m<2281, gf2m::Trinomial<1566>>, degree_9689 = Gf2m<9689>,
    degree_10000 = Gf2m<10000>, type_2_degree_9998 = gf2m::Onb2<9998>,
}
