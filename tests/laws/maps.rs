//! What every map between fields must do, by way of products that other laws check.

use gf2m::{Embedding, FiniteField, Isomorphism};

use super::times;
use crate::common::random_elements;

fn check_homomorphism<A: FiniteField, B: FiniteField>(map: &dyn Fn(A) -> B) {
    assert_eq!(map(A::ONE), B::ONE);
    for &[a, b] in random_elements::<A>(4, 1).as_chunks().0 {
        assert_eq!([map(a + b), map(times(a, b))], [map(a) + map(b), times(map(a), map(b))]);
    }
}

/// Elements that are not fully reduced, their images, and lengths on both sides of whole planes and stages.
fn samples<A: FiniteField, B: FiniteField>(
    map: &dyn Fn(A) -> B,
) -> (Vec<A>, Vec<B>, &'static [usize]) {
    let is_slow = B::FIELD_DEGREE > 576 || cfg!(debug_assertions);
    let lens: &[usize] = if is_slow { &[0, 9] } else { &[0, 1, 9, 63, 64, 65, 191, 387] };
    let square = |a| times(a, a);
    let elements: Vec<A> =
        random_elements(lens[lens.len() - 1], 2).into_iter().map(square).collect();
    (elements.clone(), elements.into_iter().map(map).collect(), lens)
}

pub fn isomorphism<A: FiniteField, B: FiniteField>(map: &Isomorphism<A, B>) {
    check_homomorphism(&|a| map.apply(&a));
    let (elements, images, lens) = samples(&|a| map.apply(&a));
    for &len in lens {
        let mut found = vec![B::ONE; len];
        map.apply_slice(&mut found, &elements[..len]).unwrap();
        assert_eq!(found, images[..len]);
    }
}

pub fn embedding<A: FiniteField, B: FiniteField>(map: &Embedding<A, B>) {
    check_homomorphism(&|a| {
        let image = map.apply(&a);
        assert_eq!(map.preimage(&image).into_option(), Some(a));
        image
    });
    let (elements, images, lens) = samples(&|a| map.apply(&a));
    let others = random_elements::<B>(elements.len(), 3);
    for &len in lens {
        let (mut found, mut preimages) = (vec![B::ONE; len], vec![A::ONE; len]);
        map.apply_slice(&mut found, &elements[..len]).unwrap();
        assert_eq!(found, images[..len]);
        let sum = images.iter().zip(&others[..len]).map(|(&a, &b)| times(a, b)).sum();
        assert_eq!(map.dot(&elements[..len], &others[..len]), Ok(sum));

        let outside = others.iter().find(|a| a.frobenius_map(A::FIELD_DEGREE) != **a);
        for (place, outside) in
            [0, len.wrapping_sub(1)].into_iter().zip(outside.iter().cycle()).filter(|_| len > 0)
        {
            found[place] = **outside;
            assert!(!bool::from(map.preimage_slice(&mut preimages, &found).unwrap()));
            assert_eq!(preimages, vec![A::ONE; len]);
            found[place] = images[place];
        }
        assert!(bool::from(map.preimage_slice(&mut preimages, &found).unwrap()));
        assert_eq!(preimages, elements[..len]);
    }
}
