//! Erasure codes at their limits, and what they refuse.

use gf2m::erasure::{Code, Error};

use crate::laws::erasure::{Format, buffers, check_code, check_loss, random_shards, views};

#[test]
fn every_loss_of_a_small_code_is_repaired() {
    for format in Format::ALL {
        for (k, m) in [(3, 3), (4, 3), (1, 5), (5, 1)] {
            let (code, all) = (format.code(k, m).unwrap(), check_code(format, k, m, 2));
            for bits in (0..1u32 << (k + m)).filter(|bits| bits.count_ones() as usize >= k) {
                check_loss(&code, &all, &Vec::from_iter((0..k + m).map(|i| bits >> i & 1 == 1)));
            }
        }
    }
}

#[test]
fn all_256_points_serve() {
    for format in [Format::Vandermonde, Format::Cauchy] {
        check_code(format, 255, 1, 3);
        check_code(format, 1, 255, 3);
        check_code(format, 40, 216, 1);
    }
}

#[test]
fn empty_shards_are_fine() {
    Format::ALL.into_iter().for_each(|format| _ = check_code(format, 3, 2, 0));
}

#[test]
fn verify_sees_each_end_of_each_shard() {
    for (format, m) in [(Format::Cauchy, 2), (Format::Fft, 2), (Format::Fft, 257)] {
        let len = if m == 2 { 4098 } else { 258 };
        let (code, mut all) = (format.code(1, m).unwrap(), random_shards(1 + m, len));
        let (data, parity) = all.split_at_mut(1);
        code.encode(&views(data), &mut buffers(parity)).unwrap();
        assert_eq!(code.verify(&views(data), &views(parity)), Ok(true));
        for (shard, at) in [(0, 0), (0, len - 1), (m, 0), (m, len - 1)] {
            all[shard][at] ^= 0x10;
            assert_eq!(code.verify(&views(&all[..1]), &views(&all[1..])), Ok(false));
            all[shard][at] ^= 0x10;
        }
    }
}

#[test]
fn missing_parity_needs_no_buffer_for_the_data_alone() {
    for format in Format::ALL {
        let all = check_code(format, 2, 2, 4);
        let mut shards = vec![vec![0; 4], all[1].clone(), vec![], all[3].clone()];
        format
            .code(2, 2)
            .unwrap()
            .reconstruct_data(&mut buffers(&mut shards), &[false, true, false, true])
            .unwrap();
        assert_eq!(shards[0], all[0]);
    }
}

#[test]
fn counts_have_their_limits() {
    for format in Format::ALL {
        assert_eq!(format.code(0, 1).unwrap_err(), Error::NoShards { data: 0, parity: 1 });
        assert_eq!(format.code(1, 0).unwrap_err(), Error::NoShards { data: 1, parity: 0 });
        for (k, m) in [(usize::MAX, 1), (1, usize::MAX), (usize::MAX, usize::MAX)] {
            assert!(matches!(format.code(k, m), Err(Error::TooManyShards { .. })));
        }
    }
    assert_eq!(
        Code::cauchy(200, 57).unwrap_err().to_string(),
        "too many shards: with 57 of parity this format takes at most 199 of data, not 200"
    );
    let counts = [
        1, 2, 3, 4096, 4097, 16385, 32767, 32768, 32769, 61440, 61441, 65532, 65534, 65535,
        65536usize,
    ];
    for (k, m) in counts.into_iter().flat_map(|k| counts.map(|m| (k, m))) {
        assert_eq!(
            Code::fft(k, m).is_ok(),
            k.min(m).next_power_of_two() + k.max(m) <= 65536,
            "{k} + {m}"
        );
    }
}

#[test]
fn bad_calls_are_refused_and_change_no_shard() {
    for format in Format::ALL {
        let (code, mut before) = (format.code(3, 2).unwrap(), random_shards(6, 64));
        before[5].truncate(62);
        let mut all = before.clone();
        let [a, b, c, p, q, short] = &mut buffers(&mut all)[..] else { unreachable!() };
        let lost_one = &[false, true, true, true, true];
        for (result, message) in [
            (code.encode(&[a, b], &mut [p, q]), "count of data shards: 2, but the code has 3"),
            (code.encode(&[a, b, c], &mut [p]), "count of parity shards: 1, but the code has 2"),
            (
                code.encode(&[a, b, short], &mut [p, q]),
                "shard 2 has 62 bytes, but the first has 64",
            ),
            (code.encode(&[a, b, c], &mut [p, short]), "shard 4 has 62 bytes"),
            (
                code.encode(&[short, b, c], &mut [p, q]),
                "shard 1 has 64 bytes, but the first has 62",
            ),
            (code.verify(&[a, b, c], &[short, q]).map(drop), "shard 3 has 62 bytes"),
            (code.update(3, a, b, &mut [p, q]), "no data shard 3"),
            (code.update(1, a, short, &mut [p, q]), "shard 1 has 62 bytes"),
            (code.update(1, a, b, &mut [p, short]), "shard 4 has 62 bytes"),
            (code.update(1, a, b, &mut []), "count of parity shards: 0"),
            (
                code.reconstruct(&mut [a, b, c, p], lost_one),
                "count of shards: 4, but the code has 5",
            ),
            (code.reconstruct(&mut [a, b, c, p, q], &[true; 6]), "count of flags: 6"),
            (code.reconstruct(&mut [a, b, c, p, short], lost_one), "shard 4 has 62 bytes"),
            (code.reconstruct(&mut [&mut [], b, c, p, q], lost_one), "the first has 0"),
            (
                code.reconstruct_data(&mut [a, b, c, p, q], &[true, false, false, false, true]),
                "too few shards: 2 present, but 3 needed",
            ),
        ] {
            assert!(result.unwrap_err().to_string().contains(message), "{result:?}");
        }
        assert_eq!(all, before);
    }
    let (code, mut parity) = (Code::fft(1, 1).unwrap(), [7; 3]);
    assert_eq!(code.encode(&[&[1; 3]], &mut [&mut parity]), Err(Error::OddLength { len: 3 }));
    assert_eq!(
        code.reconstruct(&mut [&mut [1; 3], &mut parity], &[true, false]),
        Err(Error::OddLength { len: 3 })
    );
    assert_eq!(parity, [7; 3]);
}

#[test]
fn threads_share_a_code() {
    let (code, all) = (Code::fft(3, 2).unwrap(), check_code(Format::Fft, 3, 2, 8));
    let copy = code.clone();
    std::thread::scope(|threads| {
        threads.spawn(|| check_loss(&code, &all, &[false, false, true, true, true]));
        threads.spawn(|| check_loss(&{ copy }, &all, &[true, true, false, false, true]));
    });
}
