//! Runs the postfix steps of a long formula.

use super::frame::Frame;
use crate::control;
use crate::language::code::Code;
use crate::language::operators::{binary, sum_in_pairs, unary};
use crate::language::syntax::{Formula, Step, tokens};
use crate::language::{Error, List, Object, Operator, Result, Value, class};

/// A sum gathers so many terms before it adds them up, after which they take a third of the room.
const TERMS_IN_A_PART: usize = 1024;

#[derive(Default)]
struct Stacks {
    values: Vec<Value>,
    sums: Vec<Sum>,
}

impl Frame<'_> {
    #[inline(never)]
    pub(super) fn formula(&mut self, formula: &Formula, operands: &[Code]) -> Result<Value> {
        let mut stacks = Stacks::default();
        for &step in &formula.steps {
            control::checkpoint();
            match step {
                Step::Integer(integer) => stacks.values.push(integer.into()),
                Step::Real(number) => stacks.values.push(formula.reals[number as usize].into()),
                Step::Operand(number) => stacks.values.push(self.evaluate(&operands[number as usize])?),
                Step::List { bracket, count } => {
                    let items = stacks.pop_many(count as usize);
                    stacks.values.push(List::new(bracket.class(), items).into());
                }
                Step::OpenSum => {
                    let first = stacks.pop();
                    stacks.sums.push(Sum::new(first));
                }
                Step::Unary { operator, at } => stacks.unary(operator).map_err(|error| self.point_at(error, at))?,
                Step::Binary { operator, at } => stacks.binary(operator).map_err(|error| self.point_at(error, at))?,
                Step::Product { count, at } => {
                    stacks.product(count.into()).map_err(|error| self.point_at(error, at))?
                }
                Step::Term { sign, at } => stacks.term(sign).map_err(|error| self.point_at(error, at))?,
                Step::CloseSum { at } => stacks.close_sum().map_err(|error| self.point_at(error, at))?,
            }
        }
        Ok(stacks.pop())
    }

    #[cold]
    fn point_at(&self, error: Error, position: u32) -> Error {
        match tokens(&self.closure.lambda.source.text, position as usize).next() {
            Some(token) => error.at(token.range.into()),
            None => error,
        }
    }
}

impl Stacks {
    fn pop(&mut self) -> Value {
        self.values.pop().expect("an earlier step left the operand")
    }

    fn pop_many(&mut self, count: usize) -> Vec<Value> {
        if count < self.values.len() / 2 + 1 {
            return self.values.split_off(self.values.len() - count);
        }
        // The greater part keeps the allocation, so that a long list is never held twice.
        let below = self.values.drain(..self.values.len() - count).collect();
        let mut items = std::mem::replace(&mut self.values, below);
        items.shrink_to_fit();
        items
    }

    fn unary(&mut self, operator: Operator) -> Result<()> {
        let operand = self.pop();
        self.values.push(unary(operator, &operand)?);
        Ok(())
    }

    fn binary(&mut self, operator: Operator) -> Result<()> {
        let right = self.pop();
        let left = self.pop();
        self.values.push(binary(operator, &left, &right)?);
        Ok(())
    }

    fn product(&mut self, count: usize) -> Result<()> {
        let first = self.values.len() - count;
        let factors = &self.values[first..];
        let product = match at_once(Operator::Times, factors, <dyn Object>::product) {
            Some(product) => product,
            None => factors[1..].iter().try_fold(factors[0].clone(), |product, factor| product.mul(factor))?,
        };
        self.values.truncate(first);
        self.values.push(product);
        Ok(())
    }

    fn term(&mut self, sign: Operator) -> Result<()> {
        let term = self.pop();
        self.sums.last_mut().expect("a sum is open").add(sign, term)
    }

    fn close_sum(&mut self) -> Result<()> {
        let mut sum = self.sums.pop().expect("a sum is open");
        sum.settle()?;
        self.values.push(sum.total);
        Ok(())
    }
}

/// A sum that puts off adding ring elements, since adding the terms of a polynomial one by one takes quadratic time.
struct Sum {
    total: Value,
    /// Still to be added: terms of the class of the total, and sums of such.
    terms: Vec<Value>,
    parts: Vec<Value>,
}

impl Sum {
    fn new(first: Value) -> Self {
        Self { total: first, terms: Vec::new(), parts: Vec::new() }
    }

    fn add(&mut self, sign: Operator, term: Value) -> Result<()> {
        if term.class() != self.total.class() || !term.is_a(&class::RING_ELEMENT) {
            self.settle()?;
            self.total = binary(sign, &self.total, &term)?;
            return Ok(());
        }
        self.terms.push(if sign == Operator::Minus { term.neg()? } else { term });
        if self.terms.len() == TERMS_IN_A_PART {
            self.parts.push(add_up(std::mem::take(&mut self.terms))?);
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<()> {
        if self.terms.is_empty() && self.parts.is_empty() {
            return Ok(());
        }
        let mut all = vec![std::mem::take(&mut self.total)];
        all.append(&mut self.parts);
        all.append(&mut self.terms);
        self.total = add_up(all)?;
        Ok(())
    }
}

/// There must be a term.
fn add_up(mut terms: Vec<Value>) -> Result<Value> {
    match at_once(Operator::Plus, &terms, <dyn Object>::sum) {
        Some(sum) => Ok(sum),
        None => sum_in_pairs(terms.remove(0), terms),
    }
}

/// Asks the last operand for a shortcut, unless the user has a method of their own for it.
fn at_once(
    operator: Operator,
    operands: &[Value],
    shortcut: fn(&dyn Object, &[Value]) -> Option<Value>,
) -> Option<Value> {
    let Value::Object(last) = operands.last()? else { return None };
    if operator.methods().has_installed_method_for(&last.class()) {
        return None;
    }
    shortcut(&**last, operands)
}
