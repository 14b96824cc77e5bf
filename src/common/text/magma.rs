//! `F.1^24`: Magma prints an element of a small field as a power of its generator.

use super::{Cursor, Notation};

/// Above an order of 2 to this power, Magma prints sums.
const MAX_DEGREE: usize = 20;

/// The coefficients of the power, lowest first, if that is all the text.
pub(super) fn power(mut text: Cursor<'_>, notation: Notation<'_>) -> Option<[u64; MAX_DEGREE]> {
    let Notation { p, top, is_element } = notation;
    let modulus = top.modulus.filter(|_| is_element && top.stride == 1 && top.degree > 1)?;
    let order = p.checked_pow(top.degree as u32).filter(|&order| order <= 1 << MAX_DEGREE)?;
    let has_name = text.accept('$') || !text.take_while(char::is_alphanumeric).is_empty();
    let exponent = (has_name && text.accept_any(&[".1^"])).then(|| text.number(10))??;
    if exponent >= order - 1 || text.peek().is_some() {
        return None;
    }
    let mut power = [0; MAX_DEGREE];
    power[0] = 1;
    for bit in (0..MAX_DEGREE).rev() {
        let (mut product, shift) = ([0; 2 * MAX_DEGREE], (exponent >> bit & 1) as usize);
        for (i, a) in power.iter().enumerate() {
            power.iter().zip(&mut product[i + shift..]).for_each(|(b, sum)| *sum += a * b);
        }
        for start in (0..top.degree).rev() {
            let minus_lead = p - product[start + top.degree] % p;
            (0..top.degree).for_each(|i| product[start + i] += minus_lead * modulus(i));
        }
        (0..top.degree).for_each(|i| power[i] = product[i] % p);
    }
    Some(power)
}
