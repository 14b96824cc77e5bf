//! Slices against loops over the single operations, which `binary` checks.

use std::ops::{Range, RangeInclusive};

use gf2m::BinaryField;
use gf2m::fields::Aes;
use gf2m::slice::{self, Hasher, Horner, LengthMismatch, Multiplier};
use gf2m::subtle::Choice;

use super::times;
use crate::common::{element, integer, is_emulated, random_elements};

/// The size of the widest vector, beyond which alignment makes no difference.
const VECTOR_BYTES: usize = 64;
const SWEEP: usize = 300;

/// The portable back end gets every length where it runs natively, and a sample on other CPUs.
fn lengths() -> Vec<usize> {
    let is_sample = is_emulated() && gf2m::backend() == gf2m::Backend::Portable;
    (0..=SWEEP).step_by(if is_sample { 13 } else { 1 }).collect()
}

/// Every alignment. No code reads an address, so on an emulated CPU it is enough that some are odd.
fn starts(count: usize) -> RangeInclusive<usize> {
    1..=if is_emulated() { count.min(2) } else { count }
}

/// `==` on each element would take most of the time of a sweep.
fn are_equal<F: BinaryField>(a: &[F], b: &[F]) -> bool {
    let difference = |sum, (a, b): (&F, &F)| sum | (*a + b).to_u64_truncated();
    if F::DEGREE <= 16 { a.iter().zip(b).fold(0, difference) == 0 } else { a == b }
}

/// The empty sum, and then the value after each item.
fn steps<F: BinaryField>(items: &[F], step: impl Fn(F, F) -> F) -> Vec<F> {
    let mut values = vec![F::ZERO];
    items.iter().for_each(|&item| values.push(step(values[values.len() - 1], item)));
    values
}

/// Operands, and what plain loops make of them.
struct Case<F: BinaryField> {
    a: Vec<F>,
    b: Vec<F>,
    x: F,
    products: Vec<F>,
    sums: Vec<F>,
    folded: Vec<F>,
    added: Vec<F>,
    scaled: Vec<F>,
    inverses: Vec<F>,
}

impl<F: BinaryField> Case<F> {
    fn new(len: usize) -> Self {
        let x = random_elements::<F>(9, 0).into_iter().find(|&x| times(x, x) != x).unwrap();
        // Products are not fully reduced, so every seventh of `b` is a zero in disguise.
        let [a, mut b] = [1, 2].map(|seed| {
            random_elements(len, seed).into_iter().map(|a| times(a, x)).collect::<Vec<F>>()
        });
        b.iter_mut().step_by(7).for_each(|b| *b += element::<F>(&integer(*b)));
        let each = |work: &dyn Fn(F, F) -> F| a.iter().zip(&b).map(|(&a, &b)| work(a, b)).collect();
        let mut inverses = b.clone();
        slice::batch_invert(&mut inverses);
        for (&b, &inverse) in b.iter().zip(&inverses) {
            assert!(if b == F::ZERO { inverse == F::ZERO } else { times(b, inverse) == F::ONE });
        }
        let (products, sums) = (each(&times), each(&|a, b| a + times(b, x)));
        let (added, scaled) = (each(&|a, b| a + b), each(&|a, _| times(a, x)));
        Self {
            products,
            sums,
            added,
            scaled,
            folded: each(&|a, b| a + times(a + b, x)),
            inverses,
            a,
            b,
            x,
        }
    }

    /// Checks the elements on each side of the range too.
    fn changes(&self, old: &[F], range: &Range<usize>, new: &[F], work: &dyn Fn(&mut [F])) {
        let (start, end) = (range.start, range.end);
        let mut elements = old[..=end].to_vec();
        work(&mut elements[start..end]);
        assert!(are_equal(&elements[start..end], &new[start..end]), "{range:?}");
        assert_eq!([elements[start - 1], elements[end]], [old[start - 1], old[end]], "{range:?}");
    }

    fn check(&self, start: usize, lens: &[usize]) {
        let Self { a, x, .. } = self;
        let end = start + lens[lens.len() - 1];
        let dots = steps(&self.products[start..end], |sum, product| sum + product);
        let values = steps(&a[start..end], |value, a| times(value, *x) + a);
        let multiplier = Multiplier::new(x);
        for &len in lens {
            let range = start..start + len;
            let b = &self.b[range.clone()];
            self.changes(a, &range, &self.products, &|a| slice::mul(a, b).unwrap());
            self.changes(a, &range, &self.sums, &|a| slice::mul_add(a, b, x).unwrap());
            self.changes(a, &range, &self.sums, &|a| multiplier.mul_add(a, b).unwrap());
            self.changes(a, &range, &self.folded, &|a| slice::fold(a, b, x).unwrap());
            self.changes(a, &range, &self.scaled, &|a| slice::scale(a, x));
            self.changes(a, &range, &self.added, &|a| slice::add(a, b).unwrap());
            let (choice, chosen) = [(0, a), (1, &self.added)][(len + start) % 2];
            self.changes(a, &range, chosen, &|a| {
                slice::conditional_add(a, b, choice.into()).unwrap()
            });
            let (matrix, inputs) =
                ([F::ONE, *x].map(|x| Multiplier::new(&x)), [&a[range.clone()], b]);
            self.changes(a, &range, &self.sums, &|a| {
                slice::combine(&mut [a], &matrix, &inputs).unwrap()
            });
            assert_eq!(slice::dot(inputs[0], b), Ok(dots[len]), "{range:?}");
            assert_eq!(slice::horner(inputs[0], x), values[len], "{range:?}");
            // It is the slowest, and loads as the others do.
            if start == 1 {
                self.changes(&self.b, &range, &self.inverses, &slice::batch_invert);
            }
        }
    }

    fn check_splits(&self, len: usize, splits: &[usize]) {
        let values = steps(&self.a[..len], |value, a| times(value + a, self.x));
        let keyed = Horner::new(&self.x);
        for &split in splits {
            let mut hash = keyed.clone();
            hash.update(&self.a[..split]);
            assert_eq!(hash.value(), values[split], "{split}");
            hash.update(&self.a[split..len]);
            assert_eq!(hash.value(), values[len], "{split}");
        }
    }

    fn check_encodings(&self, lens: &[usize]) {
        type Single<F> = fn(&F) -> <F as BinaryField>::Bytes;
        type Encode<F> = fn(&mut [u8], &[F]) -> Result<(), LengthMismatch>;
        type Decode<F> = fn(&mut [F], &[u8]) -> Result<Choice, LengthMismatch>;
        let (size, longest) = (F::DEGREE.div_ceil(8), lens[lens.len() - 1]);
        let orders: [(Single<F>, Encode<F>, Decode<F>, _); 2] = [
            (F::to_le_bytes, slice::to_le_bytes, slice::from_le_bytes, size - 1),
            (F::to_be_bytes, slice::to_be_bytes, slice::from_be_bytes, 0),
        ];
        for (single, encode, decode, top) in orders {
            let expected: Vec<u8> = self.a[..longest].iter().flat_map(single).collect();
            for &len in lens {
                let (mut bytes, mut elements) =
                    (vec![0xa5; len * size + 1], self.b[..len].to_vec());
                // At an odd address.
                let bytes = &mut bytes[1..];
                encode(bytes, &self.a[..len]).unwrap();
                assert_eq!(bytes, &expected[..len * size]);
                if F::DEGREE % 8 != 0 && len > 0 {
                    let (place, excess) = (7 * len / 9 * size + top, 1 << (F::DEGREE % 8));
                    bytes[place] ^= excess;
                    assert!(!bool::from(decode(&mut elements, bytes).unwrap()));
                    assert!(are_equal(&elements, &self.b[..len]), "{len}");
                    bytes[place] ^= excess;
                }
                assert!(bool::from(decode(&mut elements, bytes).unwrap()));
                assert!(are_equal(&elements, &self.a[..len]), "{len}");
            }
        }
    }

    /// Seven rows are done as four, two and one.
    fn check_matrix(&self, columns: usize, lens: &[usize]) {
        let (entries, longest) = (&self.products[..7 * columns], lens[lens.len() - 1]);
        let matrix: Vec<_> = entries.iter().map(Multiplier::new).collect();
        let entry =
            |row, i| (0..columns).map(move |j| times(entries[row * columns + j], self.a[i + j]));
        let expected: Vec<Vec<F>> =
            (0..7).map(|row| (0..longest).map(|i| entry(row, i).sum()).collect()).collect();
        for &len in lens {
            let inputs: Vec<_> = (0..columns).map(|j| &self.a[j..][..len]).collect();
            let mut outputs = [(); 7].map(|()| vec![F::ONE; len]);
            slice::combine(&mut outputs.each_mut().map(|row| &mut row[..]), &matrix, &inputs)
                .unwrap();
            assert!(outputs.iter().zip(&expected).all(|(row, all)| *row == all[..len]), "{len}");
        }
    }
}

/// Every length at every alignment, and enough for several batches and blocks.
pub fn sweep<F: BinaryField>() {
    let longest = 2 * 8192 / size_of::<F>() + 67;
    let (case, lens) = (Case::<F>::new(longest + SWEEP), lengths());
    starts(VECTOR_BYTES.div_ceil(size_of::<F>())).for_each(|start| case.check(start, &lens));
    case.check(1, &[longest]);
    case.check_splits(SWEEP, &lens);
    case.check_splits(longest, &[1, longest / 2]);
    case.check_matrix(3, &lens);
    case.check_matrix(2, &[longest]);
    case.check_encodings(&[0, 1, 65, longest]);
}

pub fn sample<F: BinaryField>() {
    let longest = if F::DEGREE > 576 { 40 } else { 8192 / size_of::<F>() + SWEEP };
    let mut lens = vec![0, 1, 3, 4, 5, 16, 19, 31, 64, 65, 127, 193];
    lens.retain(|&len| len < longest);
    lens.push(longest);
    let case = Case::<F>::new(longest + 2);
    case.check(1, &lens);
    case.check_splits(longest, &lens);
    case.check_encodings(&lens);
    [0, 2].into_iter().for_each(|columns| case.check_matrix(columns, &lens));
}

/// Every length of bytes, at every alignment and split at every block.
fn blocks<F: BinaryField>() {
    let (size, x) = (F::DEGREE / 8, random_elements::<F>(1, 3)[0]);
    let message: Vec<u8> = random_elements::<Aes>(2100, 4).into_iter().map(u8::from).collect();
    let keyed = Horner::new(&x);
    type Order<F> = (fn(u8) -> u8, fn(&mut Horner<F>, &[u8]), Hasher<F>);
    let orders: [Order<F>; 2] = [
        (|byte| byte, Horner::update_le_bytes, Hasher::le(&x)),
        (u8::reverse_bits, Horner::update_reflected_bytes, Hasher::reflected(&x)),
    ];
    for (order, update, hasher) in orders {
        let decode = |bytes: &[u8]| {
            let mut block: Vec<u8> = bytes.iter().copied().map(order).collect();
            block.resize(size, 0);
            F::from_le_bytes(&block).unwrap()
        };
        let step = |value: F, block: F| times(value + block, x);
        let values = steps(&message.chunks(size).map(decode).collect::<Vec<_>>(), step);
        for len in lengths().into_iter().chain([1024, message.len()]) {
            let expected = match &message[len - len % size..len] {
                [] => values[len / size],
                last => step(values[len / size], decode(last)),
            };
            check_pieces(&hasher, &message[..len], expected, order);
            let check = |bytes: &[u8], split| {
                let mut hash = keyed.clone();
                update(&mut hash, &bytes[..split]);
                update(&mut hash, &bytes[split..]);
                assert_eq!(hash.value(), expected, "{len} split at {split}");
            };
            let stride = if is_emulated() { 16usize.next_multiple_of(size) } else { size };
            (0..=len).step_by(stride).for_each(|split| check(&message[..len], split));
            let mut buffer = vec![0xa5; VECTOR_BYTES + len];
            for start in starts(VECTOR_BYTES) {
                buffer[start..][..len].copy_from_slice(&message[..len]);
                check(&buffer[start..][..len], 0);
            }
        }
    }
}

/// Pieces that end within a block, fill it up, and go on past it.
fn check_pieces<F: BinaryField>(keyed: &Hasher<F>, bytes: &[u8], expected: F, order: fn(u8) -> u8) {
    let (len, digest) =
        (bytes.len(), expected.to_le_bytes().into_iter().map(order).collect::<Vec<_>>());
    let mut hasher = keyed.clone();
    for piece in [len / 3 + 1, 1 + len % 37] {
        for start in (0..=len).step_by(piece).take(4) {
            assert_eq!(hasher.digest(&bytes[start..]).as_ref(), digest, "{len} from {start}");
            hasher.update(&bytes[start..len.min(start + piece)]);
        }
        hasher.update(&bytes[len.min(4 * piece)..]);
        assert_eq!(hasher.value(), expected, "{len} in pieces of {piece}");
        hasher.reset();
    }
}

pub fn sweep_and_blocks<F: BinaryField>() {
    sweep::<F>();
    blocks::<F>();
}

pub fn sample_and_blocks<F: BinaryField>() {
    sample::<F>();
    blocks::<F>();
}
