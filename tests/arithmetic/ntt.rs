//! The transform in fields that are not among the routes, its named bases, and what it refuses.

use gf2m::fields::*;
use gf2m::ntt::{Domain, Error};
use gf2m::{BinaryField, Embedding, Field, Gf2m, Onb2};

use crate::common::random_elements;
use crate::laws::ntt::{check, check_codes, check_transform};

crate::for_fields! { check:
    degree_2 = Gf2m<2>, tower16 = Tower16, normal_173 = Onb2<173>, gls254 = Gls254,
}

#[test]
fn a_long_transform_takes_several_rounds() {
    check_transform(&Domain::new(&random_elements::<Sect571>(16, 1)).unwrap(), 1 << 15, 1, 1 << 15);
}

#[test]
fn any_count_of_rows_is_extended_and_recovered() {
    let domain = Domain::<Aes>::cantor(8).unwrap();
    (0..=18).for_each(|rows| (0..=rows).for_each(|known| check_codes(&domain, known, rows, 1)));
    check_codes(&domain, 129, 256, 1);
    // More than one stripe of columns.
    check_codes(&Domain::<Ghash>::binius64(2).unwrap(), 2, 3, 8200);
}

/// Each is the last value of the coefficients 1, 2, 3 and so on, as that library gives it.
#[test]
fn named_bases_give_the_outputs_of_their_libraries() {
    let last = |domain: Result<Domain<Ghash>, Error>, rows: u128, first: usize| {
        let mut data = Vec::from_iter((1..=rows).map(Ghash::from));
        domain.unwrap().forward(&mut data, 1, first).unwrap();
        u128::from(data[data.len() - 1])
    };
    assert_eq!(last(Domain::binius64(10), 1024, 0), 0xdf700c4793d0096757b55351999ab48a);
    assert_eq!(last(Domain::longfellow(16), 8, 0xfff8), 0x90593dcce3a469a943872b51ac9d7a44);
    assert_eq!(Domain::binius64(128).unwrap().basis()[127], Ghash::from(1 << 121));
    assert_eq!(
        u128::from(Embedding::binius64().apply(&Aes::from(4))),
        0x3d5bd35c94646a247573da4a5f7710ed
    );
}

#[test]
fn the_upward_basis_takes_the_even_roots() {
    let domain = Domain::<Onb2<6>>::cantor(2).unwrap();
    let [one, root] = *domain.basis() else { unreachable!() };
    assert_eq!((one, root.square() + root, root.to_u64_truncated() % 2), (Onb2::ONE, one, 0));
    let domain = Domain::<Tower16>::cantor(16).unwrap();
    assert!(
        domain.basis().windows(2).all(|b| b[1].square() + b[1] == b[0] && u16::from(b[1]) % 2 == 0)
    );
    assert_eq!(Domain::cantor_below(&domain.basis()[15], 16).unwrap().basis(), domain.basis());
}

#[test]
fn bad_bases_are_refused() {
    let refusal = |domain: Result<Domain<Aes>, Error>| domain.unwrap_err();
    assert_eq!(refusal(Domain::new(&[1, 2, 3].map(Aes::from))), Error::Dependent { index: 2 });
    assert_eq!(refusal(Domain::new(&[Aes::ZERO])), Error::Dependent { index: 0 });
    let too_many = [1, 2, 4, 8, 16, 32, 64, 128, 77, 78].map(Aes::from);
    assert_eq!(refusal(Domain::new(&too_many)), Error::Dependent { index: 8 });
    assert_eq!(
        refusal(Domain::cantor(usize::MAX)),
        Error::ShortBasis { dimension: usize::MAX, most: 8 }
    );
    assert_eq!(refusal(Domain::cantor_below(&Aes::ZERO, 1)), Error::NotCantor);
    assert_eq!(
        refusal(Domain::cantor_below(&Aes::ONE, 2)),
        Error::ShortBasis { dimension: 2, most: 1 }
    );
    assert_eq!(
        Domain::<McEliece13>::cantor(2).unwrap_err(),
        Error::ShortBasis { dimension: 2, most: 1 }
    );
    assert_eq!(Domain::longfellow(17).unwrap_err(), Error::ShortBasis { dimension: 17, most: 16 });
    // The dependence lies past the reach of any index.
    let mut long = Domain::plonky3(100).unwrap().basis().to_vec();
    long.push(long[99] + long[3]);
    assert_eq!(Domain::new(&long).unwrap_err(), Error::Dependent { index: 100 });
}

#[test]
fn bad_calls_are_refused_and_change_nothing() {
    let (domain, before) = (Domain::<Aes>::cantor(3).unwrap(), random_elements::<Aes>(16, 1));
    let data = &mut before.clone()[..];
    for (result, message) in [
        (domain.forward(data, 0, 0), "the width is 0"),
        (domain.inverse(data, 3, 0), "16 elements do not split into rows of 3"),
        (domain.forward(&mut data[..6], 1, 0), "6 rows, but a transform takes a power of two"),
        (domain.forward(&mut [], 1, 0), "0 rows"),
        (
            domain.forward(data, 4, 2),
            "the first point is 2, but must be a multiple of the count of rows, 4",
        ),
        (
            domain.forward(data, 1, 0),
            "16 rows from point 0 on go past the domain, which has 2^3 points",
        ),
        (domain.inverse(data, 4, usize::MAX - 3), "go past the domain"),
        (domain.from_powers(data, 1), "go past the domain"),
        (domain.to_powers(data, 5), "do not split"),
        (domain.extend(data, 2, 9), "9 rows are needed, but there are only 8"),
        (domain.recover(data, 4, 1, &[true; 3]), "3 flags for 4 rows"),
        (domain.recover(data, 8, 2, &[true, false]), "2 rows are needed, but there are only 1"),
    ] {
        assert!(result.unwrap_err().to_string().contains(message), "{result:?}");
    }
    assert_eq!(data, before);
    assert_eq!(
        [domain.twiddle(0, 4), domain.twiddle(3, 0), domain.twiddle(usize::MAX, 0)],
        [None; 3]
    );
    assert_eq!(domain.point(usize::MAX), domain.point(7));
}

#[test]
fn the_extreme_domains_work() {
    let mut data = [Ghash::X; 3];
    Domain::new(&[]).unwrap().forward(&mut data, 3, 0).unwrap();
    assert_eq!(data, [Ghash::X; 3]);
    // The last block that an index reaches.
    let (domain, mut line) = (Domain::plonky3(128).unwrap(), [Ghash::ZERO; 16]);
    line[1] = Ghash::ONE;
    domain.forward(&mut line, 1, usize::MAX - 15).unwrap();
    assert_eq!(line[15], domain.basis()[..usize::BITS as usize].iter().sum());
}
