//! Polynomials in the notation that matrices print in: `x2y-3z`, with `x[1,2]` for a subscripted variable.

use std::iter::Peekable;
use std::vec::IntoIter;

use itertools::Itertools;

use crate::algebra::number::Integer;
use crate::language::{Name, Operator, Result, Symbol, Value, bail, binary, call, limits, sum_in_pairs};

/// The polynomials between the commas.
pub fn polynomials(text: &str) -> Result<Vec<Value>> {
    let mut reader =
        Reader(text.chars().filter(|character| !character.is_whitespace()).collect_vec().into_iter().peekable());
    let list = reader.list()?;
    match reader.0.next() {
        Some(character) => bail!("unexpected {character} in a polynomial such as \"x2y-3z\""),
        None => Ok(list),
    }
}

struct Reader(Peekable<IntoIter<char>>);

impl Reader {
    fn take(&mut self, character: char) -> bool {
        self.0.next_if_eq(&character).is_some()
    }

    fn close(&mut self, character: char) -> Result<()> {
        if !self.take(character) {
            bail!("a {character} is missing in a polynomial");
        }
        Ok(())
    }

    fn number(&mut self) -> Option<Value> {
        self.0.peeking_take_while(char::is_ascii_digit).collect::<String>().parse::<Integer>().ok().map(Value::from)
    }

    fn list(&mut self) -> Result<Vec<Value>> {
        let mut items = vec![self.sum()?];
        while self.take(',') {
            items.push(self.sum()?);
        }
        Ok(items)
    }

    fn sum(&mut self) -> Result<Value> {
        limits::descend()?;
        let mut terms = Vec::new();
        loop {
            let is_negative = self.take('-');
            if !is_negative && !self.take('+') && !terms.is_empty() {
                return sum_in_pairs(0.into(), terms);
            }
            let term = self.term()?;
            terms.push(if is_negative { term.neg()? } else { term });
        }
    }

    fn term(&mut self) -> Result<Value> {
        let mut product = self.number();
        if let Some(numerator) = product.clone().filter(|_| self.take('/')) {
            product = Some(call("/", &[numerator, self.number().into()])?);
        }
        while let Some(base) = self.base()? {
            let power = binary(Operator::Power, &base, &self.number().unwrap_or(Value::Small(1)))?;
            product = Some(product.unwrap_or(Value::Small(1)).mul(&power)?);
        }
        product.ok_or_else(|| crate::language::Error::new("a term is missing in a polynomial such as \"x2y-3z\""))
    }

    fn base(&mut self) -> Result<Option<Value>> {
        if self.take('(') {
            let inner = self.sum()?;
            return self.close(')').map(|()| Some(inner));
        }
        let Some(letter) = self.0.next_if(|character| character.is_alphabetic()) else { return Ok(None) };
        let symbol = Symbol::global(&letter.to_string());
        if !self.take('[') {
            return Ok(Some(symbol.value()));
        }
        let indices = self.list()?;
        self.close(']')?;
        Name::indexed(symbol, Value::packed(&indices)).value().map(Some)
    }
}
