//! The constants of one Gaussian normal basis, and the check that it exists.
//!
//! A basis is held in one of three ways:
//! - up to 576 bits, in a polynomial basis, with a matrix for each direction;
//! - above that, types 1 and 2 in the polynomial basis of their own generator, which a permutation
//!   and a fast transform reach;
//! - the other large ones in the same, by one matrix of plain rows.
//!
//! Up to 576 bits, type 2 takes the default modulus, and the others the powers of their own generator, which for
//! type 1 is reduced in the ring x^(m+1) + 1. The two matrices serve for encodings and for `frobenius`.

use super::large::Powers;
use crate::backend::pod::{read, zeroed};
use crate::binary::element::{Plan, Table, find_basis, stored, table_from};
use crate::binary::polynomial::default_terms;
use crate::common::degree::StorageOf;
use crate::kernel::storage::Constant;
use crate::plan::gauss::{self, MAX_TYPE, TWO};
use crate::plan::message::Message;
use crate::plan::normal::{self, BasisChange};
use crate::plan::poly::BitPoly;
use crate::plan::ring::BinaryRing;
use crate::plan::{TABULATED_DEGREE, const_for, min};
use crate::{Degree, Supported};

pub(crate) struct NormalPlan<const M: usize, const T: usize>;

impl<const M: usize, const T: usize> Plan for NormalPlan<M, T>
where
    Degree<M>: Supported,
{
    const DEGREE: usize = M;
    type Storage = StorageOf<M>;
    const IS_FIELD: () = if !Self::EXISTS {
        fail_as_missing(M, T)
    };
    const MODULUS: &'static BitPoly = &match find_basis(M, T) {
        Some(basis) => BitPoly::from_limbs(basis.modulus),
        None if !Self::EXISTS => *Self::SPARSE,
        None if Self::HAS_MATRICES => Self::BASIS_CHANGE.modulus,
        None if Self::HAS_ROWS => *Powers::<M, T>::MINIMAL_POLYNOMIAL.unwrap(),
        None => gauss::optimal_polynomial(M, T),
    };
    /// A large basis solves in its coordinates.
    const SOLVES_BY_HALVING: bool = false;
}

impl<const M: usize, const T: usize> NormalPlan<M, T>
where
    Degree<M>: Supported,
{
    const EXISTS: bool = T <= max_type(M) && gauss::exists(TWO, M, T);
    pub const HAS_MATRICES: bool = Self::HAS_TABLES;
    pub const HAS_ROWS: bool = Self::EXISTS && !Self::HAS_MATRICES && T > 2;
    const IS_COMPUTED: bool = Self::EXISTS && Self::HAS_MATRICES && find_basis(M, T).is_none();
    const SPARSE: &'static BitPoly = &BitPoly::from_middle_terms(M, default_terms::<M>());

    /// The `T` entries of `gauss::write_table` for each row.
    pub const TABLE: &'static [u16] = Self::ROWS.as_flattened();
    const ROWS: &'static [[u16; T]; M] = &{
        let (mut table, mut scratch) = ([[0; T]; M], [[0; T]; M]);
        if let Some(basis) = find_basis(M, T) {
            read_entries(table.as_flattened_mut(), basis.products);
        } else if Self::EXISTS {
            gauss::write_table(TWO, T, table.as_flattened_mut(), scratch.as_flattened_mut());
        }
        table
    };

    pub const PERMUTATION: &'static [u16; M] = &{
        let mut positions = [0; M];
        match find_basis(M, T) {
            Some(basis) => read_entries(&mut positions, basis.positions),
            None => gauss::write_permutation(min(T, 2), &mut positions),
        }
        positions
    };

    const GENERATOR: &'static BitPoly = &match Self::IS_COMPUTED && T == 2 {
        true => normal::type_2_generator(&BinaryRing::new(Self::SPARSE)),
        false => BitPoly::ZERO,
    };

    const BASIS_CHANGE: &'static BasisChange = &match T {
        _ if !Self::IS_COMPUTED => BasisChange::NONE,
        2 => BasisChange::in_ring(&BinaryRing::new(Self::SPARSE), Self::GENERATOR),
        _ => BasisChange::in_own_powers(T, Self::TABLE),
    };

    pub const FROM_COORDINATES: &'static Table<Self> = stored::<Self, Change<M, T, false>>();
    pub const TO_COORDINATES: &'static Table<Self> = stored::<Self, Change<M, T, true>>();
}

struct Change<const M: usize, const T: usize, const TO_COORDINATES: bool>;

impl<const M: usize, const T: usize, const TO: bool> Constant<Table<NormalPlan<M, T>>>
    for Change<M, T, TO>
where
    Degree<M>: Supported,
{
    const VALUE: Table<NormalPlan<M, T>> =
        match (find_basis(M, T), NormalPlan::<M, T>::BASIS_CHANGE) {
            _ if !NormalPlan::<M, T>::HAS_MATRICES => zeroed(),
            (Some(basis), _) => {
                read(if TO { basis.to_coordinates } else { basis.from_coordinates })
            }
            (None, BasisChange { to_coordinates, from_coordinates, .. }) => {
                table_from::<StorageOf<M>, _>(if TO { to_coordinates } else { from_coordinates })
            }
        };
}

const fn read_entries(entries: &mut [u16], bytes: &[u8]) {
    const_for!(i in 0, entries.len() => { entries[i] = u16::from_le_bytes([bytes[2 * i], bytes[2 * i + 1]]) });
}

const fn max_type(degree: usize) -> usize {
    if degree <= TABULATED_DEGREE { MAX_TYPE } else { 2 }
}

#[inline]
const fn fail_as_missing(degree: usize, kind: usize) -> ! {
    let mut message = match kind > max_type(degree) {
        true if degree > TABULATED_DEGREE => {
            Message::new("above degree 2048 a normal basis must be of type 1 or 2")
        }
        true => Message::new("the type of a normal basis is limited to ").size(MAX_TYPE),
        false => {
            let start = Message::new("there is no such normal basis: GF(2^").size(degree);
            start.text(") has no Gaussian normal basis of type ").size(kind)
        }
    };
    message = match gauss::least_type(TWO, degree) {
        Some(least) if least > max_type(degree) => {
            message.text(". This degree has no optimal one: use `Gf2m`")
        }
        Some(least) => {
            let start = message.text(". Use type ").size(least).text(", the least: `Gnb<");
            start.size(degree).text(", ").size(least).text(">`")
        }
        None => message.text(". No degree that 8 divides has one of any type: use `Gf2m`"),
    };
    message.fail()
}
