//! Moduli that were drawn at random and tested for irreducibility with PARI/GP.

use gf2m::Modulus;

/// With seven terms, so high that some recipes for reducing by them run out of room.
pub struct Seven<const M: usize>;

impl Modulus for Seven<111> {
    const MIDDLE_TERMS: &'static [usize] = &[79, 42, 27, 19, 9];
}

impl Modulus for Seven<256> {
    const MIDDLE_TERMS: &'static [usize] = &[191, 183, 160, 78, 3];
}

pub struct Dense<const M: usize>;

impl<const M: usize> Dense<M> {
    /// The modulus without its leading term, in hex.
    const TAIL: &'static str = match M {
        5 => "17",
        8 => "f5",
        11 => "4f7",
        16 => "fb6d",
        31 => "76d4c3b9",
        64 => "90840e6e323dc4ef",
        100 => "bd89ea3e35e03587f8ef42dd9",
        127 => "53d6661a0870d0b13505984a46cf652d",
        128 => "f9cc6cc3b10b2b86b6bf42bae596aabd",
        200 => "93532d2ce484a7577a66c0618599c9acd8c84219a3830f0dcf",
        320 => {
            "a1cec75f5fdb3672fc6af6bcb2702f47f3304a36ba2988426a6f36bd8c23413febbc1d2e\
                0875897f"
        }
        571 => {
            "752e14b86d01e716062038567ffd755c7c3351f7daa5269e125f6d51114418903d11284e\
                8624030b8788f43e92793b28303499a9be26e9ef1814c2b949748333874a0fadcd1523f"
        }
        700 => {
            "fd4934f8c6052b114cec7c4a727193cdede521d9934691d627d813e26090b051bfd7c40a\
                93c5b614e900917f530a0dd40e069a056559e93f729279317f9456a23b505f913694f714\
                bbf02b27fa1d7cf110d071990b57d75"
        }
        _ => panic!("no dense modulus of this degree is listed"),
    };

    const TERMS: &'static ([usize; M], usize) = &{
        let (digits, mut terms, mut count, mut exponent) =
            (Self::TAIL.as_bytes(), [0; M], 0, M - 1);
        while exponent > 0 {
            let digit = (digits[digits.len() - 1 - exponent / 4] as char).to_digit(16).unwrap();
            terms[count] = exponent;
            count += (digit >> (exponent % 4) & 1) as usize;
            exponent -= 1;
        }
        (terms, count)
    };
}

impl<const M: usize> Modulus for Dense<M> {
    const MIDDLE_TERMS: &'static [usize] = Self::TERMS.0.split_at(Self::TERMS.1).0;
}
