//! The one list of the routes through the optimised library, each with a type that takes it.
//!
//! An entry has a name, a kind, a type, and the routes that the type is here for, by the back end on
//! which it takes them. The kind names a check in `values.rs`, and one in `checks/src/secrets`. Each
//! route is a `route!` in the library, and `checks/routes.py` holds the marks and the list together.

pub mod types;
#[cfg(any(test, feature = "values"))]
pub mod values;

use gf2m::fields::*;
use gf2m::odd::{Binomial, Gf3m, Gfp, Gfpn, Trinomial};
use gf2m::ring::Cyclic;
use gf2m::tower::Normal;
use gf2m::{Gf2m, Gnb, Onb1, Onb2};

use crate::common::moduli::*;
use crate::common::towers::*;
use types::*;

crate::routes! {
    // One of each family, for a build that differs little from another.
    #[cfg(true)] {
        aes: polynomial(Aes) {
            avx2: "element of bytes 1", "product of integers, bytes 1", "square of an integer", "division steps in an integer";
            avx512: "inverse by GFNI"
        }
        degree_13: polynomial(McEliece13) { portable: "element of bytes 2", "product of integers, bytes 2", "narrow product", "narrow reduction" }
        sect233: polynomial(Sect233) {
            portable: "loops on words", "reduction on words", "square by parts", "product of words 4",
                "inversion on words", "squarings in pairs", "matrix on words", "root by half a product";
            pclmul: "listing in SSE's encoding", "circuit without AVX";
            avx2: "element of bytes 32", "listing called", "circuit inline", "listing in a task",
                "circuit in a task", "last step of reduction", "inversion on vectors",
                "Frobenius by a table", "solver by a table", "matrix on vectors";
            armv7: "inversion by calls"
        }
        sect571: binary(Sect571) {
            portable: "product of words 5", "Karatsuba's split";
            avx2: "element of bytes 80", "operands in scratch memory", "Frobenius in pieces"
        }
        normal_173: optimal(Onb2<173>) {}
        normal_409: binary(Sect409Normal) {}
        aes_slices: slices(Aes) {
            portable: "sum of whole products", "rows term by term", "Fermat's inverse of single bytes";
            avx2: "sum of slices", "conditional sum of slices";
            avx512: "bytes of AES by GFNI";
            armv7: "bytes in a word"
        }
        ghash_slices: swept_blocks(Ghash) {
            avx2: "one lane", "one lane by a scalar", "hash in strides", "hash in a mirror",
                "rows at once 1", "Horner's rule in pairs", "Montgomery's trick", "hash of a short message";
            avx512: "two products in one lane", "powers in lanes"
        }
        ghash_lanes: lanes(Ghash) {
            portable: "mask of a single element";
            avx2: "square in one lane", "moves of one lane", "zeros in lanes", "masks of a few elements",
                "bits of masks"
        }
        gls254: tower(Gls254) {
            portable: "pairs by loops";
            avx2: "pairs in one circuit", "quadratic inverse", "quadratic solver", "short tower root"
        }
        ternary_97: ternary(Ternary97) { portable: "trits on words"; avx2: "trits on vectors" }
        quartic: prime_power(Gfpn<0x7800_0001, 4, Binomial<-11>>) { avx2: "binomial", "narrow sums", "any wrap" }
        ring_1050: ring(Cyclic<1050, 17>) {
            pclmul: "product of vectors 4";
            avx2: "ring rotation", "ring terms", "ring inverse lifted"
        }
    }

    // With these there is a type of each kind, for the other compilers, flags and CPUs.
    #[cfg(not(few_routes))] {
        dense_31: binary(Gf2m<31, Dense<31>>) { avx2: "element of bytes 4" }
        degree_64: binary(Faest64) { portable: "element of bytes 16", "product of words 1" }
        ghash: binary(Ghash) { portable: "product of words 2"; avx512: "listing inline" }
        polyval: binary(Polyval) { portable: "reduction in rounds" }
        sect163: binary(Sect163) { portable: "product of words 3", "square by loops", "unbalanced product of words" }
        degree_768: binary(Faest768) {
            portable: "long inversion on words", "product in two pieces";
            avx2: "loops on vectors", "reduction by shifts", "product of vectors 6",
                "division steps on vectors", "solver by halving";
            vpclmul: "product of vectors 3";
            avx512: "product of vectors 2", "product by pairs of lanes"
        }

        normal_163: binary(Sect163Normal) { avx2: "coordinates by a matrix" }
        normal_580: normal(Gnb<580, 3>) { avx2: "coordinates by rows" }
        normal_586: binary(Onb1<586>) { avx2: "coordinates of type 1", "solver on coordinates" }
        normal_593: binary(Onb2<593>) { avx2: "coordinates of type 2" }

        dense_8_slices: swept_blocks(Gf2m<8, Dense<8>>) {
            avx2: "bytes in a vector", "bytes by a map", "hash in lanes of bytes 1", "tail of bytes 1",
                "tail of bytes 2", "tail of bytes 4", "tail of bytes 8", "tail of bytes 16",
                "rows shorter than a pack", "rows at once 4", "rows two packs at a time",
                "Fermat's inverse of a pack";
            avx512: "other bytes by GFNI", "tail of bytes 32"
        }
        degree_13_slices: swept_slices(McEliece13) {
            avx2: "cells", "cells by a scalar", "cells by maps", "rows at once 2"
        }
        sect163_slices: swept_slices(Sect163) { avx2: "single elements"; vpclmul: "unzipped lanes" }
        aes_lanes: lanes(Aes) {
            avx2: "square of bytes", "moves of elements", "zeros among narrow elements", "masks of many elements"
        }
        degree_13_lanes: lanes(McEliece13) { avx2: "square of cells" }
        sect163_lanes: lanes(Sect163) {
            vpclmul: "square in lanes", "moves of limbs", "zeros in lanes with spare bits"
        }
        aes_algebra: algebra(Aes) {
            portable: "maps by bits", "update of rank one", "values at many points", "sums of powers",
                "shortest recurrence";
            avx2: "strips of bytes", "maps by planes", "rows of a product 1", "rows of a product 2",
                "rows of a product 4", "two strips of a product"
        }

        tower128: wiedemann(Tower128) { avx2: "inversion by norms" }
        two_8_by_17: large_tower(Two8By17) {
            avx2: "tower product called", "schoolbook over a narrow base", "split over a narrow base",
                "conjugate by a table", "inverse by conjugates", "solver by conjugates", "long tower root"
        }

        gf27: small_odd(Gf3m<3, Trinomial<1, 2, 1>>) {}
        gf25: small_odd(Gf25) {}
        mersenne_61: odd(Gfpn<M61, 2, Binomial<-12>>) { avx2: "wide sums" }
        goldilocks_2: odd(Gfpn<GOLDILOCKS, 2, Binomial<-7>>) { avx2: "reduced sums", "prime reduced by shifts" }
        goldilocks_3: prime_power(Gfpn<GOLDILOCKS, 3, Trinomial<1, -1, -1>>) { avx2: "folded prime power" }
        three_5_by_6: odd_tower(Three5By6) {}

        // Toom's method starts below this length with any vector.
        ring_27700: long_ring(Cyclic<27700, 433>) { avx2: "Toom's split" }

        to_normal_163: isomorphism((Sect163, Sect163Normal)) { avx2: "map by a matrix", "planes of several limbs" }
        aes_in_ghash: embedding((Aes, Ghash)) {
            portable: "sums by bits on words";
            avx2: "sums by bits on vectors", "planes of whole vectors", "planes lane by lane"
        }
    }

    #[cfg(not(any(few_routes, main_routes)))] {
        dense_16: binary(Gf2m<16, Dense<16>>) {}
        sect283: binary(Sect283) { avx2: "element of bytes 48" }
        sect409: binary(Sect409) { avx2: "element of bytes 64" }
        dense_700: binary(Gf2m<700, Dense<700>>) {
            portable: "division steps on words";
            avx2: "reduction by products", "root by a product"
        }
        degree_1223: binary(Gf2m<1223>) {
            avx2: "root by shifts", "one inline split";
            vpclmul: "product of vectors 5"
        }

        dense_5_slices: slices(Gf2m<5, Dense<5>>) { avx512: "short bytes with AVX-512" }
        dense_16_slices: blocks(Gf2m<16, Dense<16>>) { avx2: "full cells", "hash in lanes of bytes 2" }
        degree_32_slices: blocks(Gf2m<32>) {
            avx2: "half words by shifts", "hash in lanes of bytes 4";
            avx512: "half words by maps"
        }
        dense_31_lanes: lanes(Gf2m<31, Dense<31>>) { avx2: "half words by products"; avx512: "square of half words" }
        degree_64_slices: blocks(Faest64) { vpclmul: "contiguous lanes", "hash of decoded blocks" }
        degree_127_slices: slices(Gf2m<127>) {}
        polyval_slices: universal_hashes(Polyval) { avx2: "one lane with high terms", "hash by Montgomery's reduction" }
        sect283_slices: slices(Sect283) { vpclmul: "gathered lanes" }
        normal_173_slices: slices(Onb2<173>) {}
        tower128_slices: blocks(Tower128) {}
        gls254_slices: slices(Gls254) {
            avx2: "single elements of a tower";
            vpclmul: "pairs in lanes", "sums of pairs in lanes"
        }
        // On any CPU, one has four lanes or more, and the other one and two.
        degree_13_ladder: ladder(McEliece13) {}
        gls254_ladder: ladder(Gls254) {}
        degree_4_nibbles: nibbles(Gf2m<4>) { avx2: "strips of nibbles", "rows of a product 5", "rows of a product 6" }
        degree_13_algebra: algebra(McEliece13) { avx2: "strips by maps" }
        degree_64_algebra: algebra(Faest64) { vpclmul: "strips by products" }
        gf25_algebra: algebra(Gf25) { avx2: "strips of an odd field", "inverses of odd elements" }

        tower8: tower(Tower8) { avx2: "flat tower" }
        two_40_by_3: tower(Two40By3) {}
        two_163_by_2: tower(Two163By2) {
            avx2: "tower product inline", "cross terms over a wide base", "modulus with costly terms",
                "scaled quadratic solver"
        }
        two_5_by_30: large_tower(Two5By30) { avx2: "conjugate by squarings" }
        two_33_by_6: large_tower(Two33By6) { avx2: "split over a wide base" }
        normal_13_by_11: normal_tower(Normal<McEliece13, 11, 2>) { avx2: "conjugate by a rotation" }

        dense_ternary: odd(Gf3m<66, Dense66>) { avx2: "dense ternary modulus" }
        largest_prime: prime(Gfp<LARGEST_PRIME>) { avx2: "prime field" }
        complex_31: odd(Complex31) { avx2: "negative wrap" }
        mersenne_61_by_3: odd(Gfpn<M61, 2, Binomial<-3>>) { avx2: "small wrap" }
        complex_31_by_3: odd_tower(Complex31By3) {}
        goldilocks_by_2: odd_tower(Goldilocks2) {}
        normal_25_by_3: odd_normal_tower(Gf25Cubed) { avx2: "coordinates over a base", "Massey-Omura over a base" }

        ring_131: ring(Cyclic<131, 3>) { avx2: "ring squarings by a permutation"; vpclmul: "product of vectors 1" }

        tower32_in_128: embedding((Tower32, Tower128)) {}
        conjugate_768: embedding((Faest768, Faest768)) { avx2: "map by substitution", "map by traces" }
        gf25_in_a_tower: embedding((Gf25, Gf25Cubed)) {}
        ternary_in_a_tower: embedding((Ternary5, Three5By6)) {}
    }

    // These allocate.
    #[cfg(feature = "erasure")] {
        aes_ntt: ntt(Aes) { avx2: "butterflies by a multiplier", "butterflies in part of a pack", "bytes in turn" }
        degree_13_ntt: ntt(McEliece13) {
            avx2: "butterflies within packs", "narrow elements in turn", "narrow elements apart",
                "butterflies in planes 2", "butterflies in planes 4", "planes over a subfield, mapped 0";
            avx512: "butterflies in planes 8"
        }
        degree_32_ntt: ntt(Gf2m<32>) { avx2: "planes over a subfield, mapped 4", "butterflies on single planes" }
        degree_64_ntt: ntt(Faest64) { avx512: "planes over a subfield, mapped 8" }
        ghash_ntt: ntt(Ghash) { avx2: "butterflies by products"; avx512: "planes over a subfield, mapped 16", "planes of whole elements" }
        all_erasure: erasure(()) { avx2: "shards to planes", "shards from planes", "sums of shards 1", "sums of shards 2", "sums of shards 3",
                "sums of shards 4", "sums of long shards", "sums of short shards" }
    }

    #[cfg(feature = "large-degrees")] {
        degree_2049: binary(Gf2m<2049>) { avx2: "solver by the half-trace" }
        degree_2050: binary(Gf2m<2050>) { avx2: "solver by doubling" }
    }
}
