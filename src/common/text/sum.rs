//! Sums of terms, as computer algebra systems and LaTeX write them.

use super::cursor::{MINUS_SIGNS, outside_brackets};
use super::error::Detail;
use super::variable::{self, Variables, only_conjugates};
use super::{Cursor, Level, Notation, ParseError, ParseErrorKind, magma};
use crate::plan::integer::mul_mod;

/// More than a tower has levels. Each pair of brackets takes a pass over what it holds.
const MAX_DEPTH: usize = 12;
const TIMES: [&str; 6] = ["*", "·", "⋅", "×", r"\cdot", r"\times"];
/// LaTeX's spaces and sizes, and the backslash with which Magma breaks a line.
const FILLERS: [&str; 11] =
    [r"\,", r"\;", r"\!", r"\ ", r"\\", "\\\n", "\\\r", "~", "&", r"\left", r"\right"];

/// Takes a coordinate's index and its value, which is not zero. Tells whether that was welcome.
pub(super) type Sink<'a> = &'a mut dyn FnMut(usize, u64) -> bool;

/// Whether it can only be meant as a sum.
pub(super) fn is_meant(cursor: Cursor<'_>) -> bool {
    let text = cursor.rest();
    text.contains(['+', '*'])
        || text.contains(MINUS_SIGNS)
        || variable::has_power(text)
        || variable::is_alone(cursor)
        || text.starts_with('(') && !text.ends_with(')')
        || text.starts_with('(') && text.contains(['x', 'y']) && !text.contains("0x")
}

pub(super) fn read(
    cursor: Cursor<'_>,
    notation: Notation<'_>,
    sink: Sink<'_>,
) -> Result<(), ParseError> {
    if let Some(digits) = magma::power(cursor, notation) {
        for (index, digit) in digits.into_iter().enumerate().filter(|&(_, digit)| digit != 0) {
            sink(index, digit);
        }
        return Ok(());
    }
    let variables = Variables::new(notation, cursor.rest());
    let whole = Monomial { coefficient: 1, index: 0, levels: 0 };
    Reader { notation, variables, sink }.sum(cursor, whole, 0)
}

#[derive(Clone, Copy)]
struct Monomial {
    coefficient: u64,
    index: usize,
    /// A bit for each level whose variable is in it.
    levels: u32,
}

struct Reader<'a, 'b> {
    notation: Notation<'a>,
    variables: Variables<'a>,
    sink: Sink<'b>,
}

impl<'a> Reader<'a, '_> {
    /// Reads all the text, as a multiple of `outer`.
    fn sum(
        &mut self,
        mut cursor: Cursor<'a>,
        outer: Monomial,
        depth: usize,
    ) -> Result<(), ParseError> {
        loop {
            let mut term = outer;
            skip_fillers(&mut cursor);
            cursor.accept('+');
            skip_fillers(&mut cursor);
            if cursor.accept_minus() {
                term.coefficient = (self.notation.p - term.coefficient) % self.notation.p;
            }
            skip_fillers(&mut cursor);
            self.term(&mut cursor, term, depth)?;
            if cursor.rest().is_empty() || depth == 0 && cursor.rest() == "," {
                return Ok(());
            } else if !starts_term(cursor) {
                return Err(cursor.unexpected());
            }
        }
    }

    /// A product of at most one number, one sum in brackets, and one power of each variable.
    fn term(
        &mut self,
        cursor: &mut Cursor<'a>,
        mut term: Monomial,
        depth: usize,
    ) -> Result<(), ParseError> {
        let (start, mut group, mut has_number, mut may_be_number) = (*cursor, None, false, true);
        loop {
            let factor = *cursor;
            if may_be_number
                && !has_number
                && let Some(number) = self.coefficient(cursor)?
            {
                term.coefficient = mul_mod(term.coefficient, number, self.notation.p);
                has_number = true;
            } else if group.is_none() && depth < MAX_DEPTH && cursor.accept('(') {
                let unclosed = cursor.after(cursor.rest().len()).unexpected();
                let len = outside_brackets(cursor.rest(), ')').ok_or(unclosed)?;
                group = Some(cursor.first(len));
                *cursor = cursor.after(len + 1);
            } else {
                let (level, place) = self.variables.read(cursor)?;
                if term.levels >> level.height & 1 == 1 {
                    return Err(factor.unexpected().advising("a term has each variable once"));
                }
                term.levels |= 1 << level.height;
                term.index += place * level.stride;
            }
            skip_fillers(cursor);
            may_be_number = cursor.accept_any(&TIMES);
            skip_fillers(cursor);
            if !may_be_number && (starts_term(*cursor) || matches!(cursor.peek(), None | Some(',')))
            {
                break;
            }
        }
        match group {
            Some(inner) => self.sum(inner, term, depth + 1),
            None => self.add(term, start),
        }
    }

    /// A number, or PARI's `Mod(1, 2)`.
    fn coefficient(&self, cursor: &mut Cursor<'a>) -> Result<Option<u64>, ParseError> {
        let (p, is_residue) = (self.notation.p, cursor.accept_any(&["Mod("]));
        cursor.skip_spaces();
        let (too_large, radix) = (cursor.error(ParseErrorKind::OutOfRange), cursor.radix());
        let number = cursor.number(radix);
        if is_residue {
            number.ok_or_else(|| cursor.unexpected())?;
            cursor.skip_spaces();
            cursor.expect(',')?;
            cursor.skip_spaces();
            let modulus = *cursor;
            cursor.number(10).ok_or_else(|| cursor.unexpected())?;
            let modulus = modulus.first(cursor.position - modulus.position);
            Notation { is_element: false, ..self.notation }.check_order(modulus)?;
            cursor.skip_spaces();
            cursor.expect(')')?;
        }
        match number {
            Some(number) if number >= p => Err(too_large.with(Detail::CoefficientNotBelow(p))),
            _ => Ok(number),
        }
    }

    fn add(&mut self, term: Monomial, start: Cursor<'_>) -> Result<(), ParseError> {
        let is_missing = |level: &&Level| level.is_normal && term.levels >> level.height & 1 == 0;
        match self.notation.top.chain().find(is_missing) {
            _ if term.coefficient == 0 => Ok(()),
            Some(level) if term.levels >> level.height == 0 => {
                Err(start.unexpected().advising(only_conjugates(level)))
            }
            // A higher root has this level's one in front, and each coordinate of that is -1.
            Some(level) => (0..level.degree).try_for_each(|place| {
                let (coefficient, levels) =
                    (self.notation.p - term.coefficient, term.levels | 1 << level.height);
                self.add(
                    Monomial { coefficient, index: term.index + place * level.stride, levels },
                    start,
                )
            }),
            None if (self.sink)(term.index, term.coefficient) => Ok(()),
            None => Err(start.error(ParseErrorKind::RepeatedTerm)),
        }
    }
}

fn starts_term(cursor: Cursor<'_>) -> bool {
    cursor.peek().is_some_and(|next| next == '+' || MINUS_SIGNS.contains(&next))
}

#[inline(never)]
fn skip_fillers(cursor: &mut Cursor<'_>) {
    cursor.skip_spaces();
    while cursor.accept_any(&FILLERS) {
        cursor.skip_spaces();
    }
}
