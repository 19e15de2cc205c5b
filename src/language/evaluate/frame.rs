//! Closures, and the frames in which they run.

use std::rc::Rc;

use crate::language::code::{Code, Lambda, Variable};
use crate::language::error::Signal;
use crate::language::{Error, Result, Symbol, Value};

/// A function written in the language, with the variables that it has captured.
pub struct Closure {
    pub lambda: Rc<Lambda>,
    pub(super) captures: Box<[Symbol]>,
}

/// A local variable. It moves to the heap only when a closure or a quotation takes hold of it.
pub(super) enum Slot {
    Own(Value),
    Shared(Symbol),
}

const EMPTY: Slot = Slot::Own(Value::Null);

pub(super) struct Frame<'a> {
    pub slots: &'a mut [Slot],
    pub closure: &'a Closure,
}

impl Closure {
    /// A statement at top level, which captures nothing.
    pub fn statement(lambda: Lambda) -> Self {
        Self { lambda: Rc::new(lambda), captures: Box::default() }
    }

    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        self.enter(|slots| {
            let Some(arity) = self.lambda.arity else {
                slots[0] = Slot::Own(Value::packed(arguments));
                return Ok(());
            };
            let arguments = if let [only] = arguments { only.spread() } else { arguments };
            if arguments.len() != arity {
                return Err(wrong_count(arity, arguments.len()));
            }
            slots.iter_mut().zip(arguments).for_each(|(slot, argument)| *slot = Slot::Own(argument.clone()));
            Ok(())
        })
    }

    /// Runs the body in a frame on the machine's stack, after `fill` has stored the arguments.
    #[inline(always)]
    pub(super) fn enter(&self, fill: impl FnOnce(&mut [Slot]) -> Result<()>) -> Result<Value> {
        let (mut one, mut few, mut many);
        let slots: &mut [Slot] = match self.lambda.slots.len() {
            0..=1 => {
                one = [EMPTY];
                &mut one
            }
            size @ 2..=6 => {
                few = [EMPTY; 6];
                &mut few[..size]
            }
            size => {
                many = std::iter::repeat_with(|| EMPTY).take(size).collect::<Vec<_>>();
                &mut many
            }
        };
        fill(slots)?;
        Frame { slots, closure: self }.value(&self.lambda.body).or_else(|error| self.leave(error))
    }

    #[inline(never)]
    fn leave(&self, error: Error) -> Result<Value> {
        match *error.0 {
            Signal::Return(value) => Ok(value),
            _ => Err(error.leaving(&self.lambda.source)),
        }
    }
}

#[cold]
fn wrong_count(expected: usize, given: usize) -> Error {
    let plural = if expected == 1 { "" } else { "s" };
    Error::new(format!("the function takes {expected} argument{plural} but was given {given}"))
}

impl Frame<'_> {
    #[inline(always)]
    pub fn local(&self, slot: usize) -> Value {
        match &self.slots[slot] {
            Slot::Own(Value::Small(n)) => Value::Small(*n),
            Slot::Own(value) => value.clone(),
            Slot::Shared(symbol) => symbol.value(),
        }
    }

    pub fn symbol(&mut self, variable: &Variable) -> Symbol {
        match *variable {
            Variable::Local(slot) => {
                let symbol = match std::mem::replace(&mut self.slots[slot], EMPTY) {
                    Slot::Own(value) => Symbol::local(self.closure.lambda.slots[slot].clone(), Some(value)),
                    Slot::Shared(symbol) => symbol,
                };
                self.slots[slot] = Slot::Shared(symbol.clone());
                symbol
            }
            Variable::Captured(index) => self.closure.captures[index].clone(),
            Variable::Fixed(ref symbol) => symbol.clone(),
        }
    }

    #[inline]
    pub fn store(&mut self, variable: &Variable, value: Value) -> Result<()> {
        match variable {
            Variable::Local(slot) => match &mut self.slots[*slot] {
                Slot::Own(own) => *own = value,
                Slot::Shared(symbol) => symbol.assign(value)?,
            },
            Variable::Captured(index) => self.closure.captures[*index].assign(value)?,
            Variable::Fixed(symbol) => symbol.assign(value)?,
        }
        Ok(())
    }

    /// The name of a variable within this code that now holds the value.
    pub fn variable_holding(&self, code: &Code, value: &Value) -> Option<String> {
        let (name, held) = match code {
            Code::Local(slot) => (&*self.closure.lambda.slots[*slot], self.local(*slot)),
            Code::Captured(index) => (self.closure.captures[*index].name(), self.closure.captures[*index].value()),
            Code::Fixed(symbol) => (symbol.name(), symbol.value()),
            Code::List(_, items) => return items.iter().find_map(|item| self.variable_holding(item, value)),
            Code::Call(call) => return call.arguments.iter().find_map(|item| self.variable_holding(item, value)),
            Code::Binary(binary) => {
                return [&binary.left, &binary.right].into_iter().find_map(|item| self.variable_holding(item, value));
            }
            _ => return None,
        };
        (held == *value).then(|| name.into())
    }
}
