//! Closures, and the frames in which they run.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::language::code::{Code, Lambda, Variable};
use crate::language::error::Signal;
use crate::language::{Error, Result, Symbol, Trace, Tracer, Value};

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
                slots[0].fill(Value::packed(arguments));
                return Ok(());
            };
            let arguments = if let [only] = arguments { only.spread() } else { arguments };
            if arguments.len() != arity {
                return Err(wrong_count(arity, arguments.len()));
            }
            slots.iter_mut().zip(arguments).for_each(|(slot, argument)| slot.fill(argument.duplicate()));
            Ok(())
        })
    }

    /// Runs the body in a frame on the machine's stack, after `fill` has stored the arguments.
    #[inline(always)]
    pub(super) fn enter(&self, fill: impl FnOnce(&mut [Slot]) -> Result<()>) -> Result<Value> {
        match self.lambda.slots.len() {
            0..=1 => self.enter_with([EMPTY; 1], fill),
            2..=4 => self.enter_with([EMPTY; 4], fill),
            _ => self.enter_large(fill),
        }
    }

    #[inline(always)]
    fn enter_with<const SIZE: usize>(
        &self,
        mut slots: [Slot; SIZE],
        fill: impl FnOnce(&mut [Slot]) -> Result<()>,
    ) -> Result<Value> {
        fill(&mut slots)?;
        let outcome = Frame { slots: &mut slots, closure: self }.run();
        if slots.iter().all(|slot| matches!(slot, Slot::Own(value) if value.owns_nothing())) {
            std::mem::forget(slots);
        }
        outcome
    }

    #[inline(never)]
    fn enter_large(&self, fill: impl FnOnce(&mut [Slot]) -> Result<()>) -> Result<Value> {
        let mut slots: SmallVec<[Slot; 16]> = self.lambda.slots.iter().map(|_| EMPTY).collect();
        fill(&mut slots)?;
        Frame { slots: &mut slots, closure: self }.run()
    }

    #[inline(never)]
    fn leave(&self, error: Error) -> Result<Value> {
        match *error.0 {
            Signal::Return(value) => Ok(value),
            _ => Err(error.leaving(&self.lambda.source)),
        }
    }
}

impl Trace for Closure {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.lambda).visit(&*self.captures);
    }
}

#[cold]
fn wrong_count(expected: usize, given: usize) -> Error {
    let plural = if expected == 1 { "" } else { "s" };
    Error::new(format!("the function takes {expected} argument{plural} but was given {given}"))
}

impl Slot {
    /// Stores an argument in a slot that is still empty.
    #[inline(always)]
    pub fn fill(&mut self, argument: Value) {
        std::mem::forget(std::mem::replace(self, Self::Own(argument)));
    }
}

impl Frame<'_> {
    #[inline(always)]
    fn run(&mut self) -> Result<Value> {
        let closure = self.closure;
        self.branch(&closure.lambda.body).or_else(|error| closure.leave(error))
    }

    #[inline(always)]
    pub fn local(&self, slot: usize) -> Value {
        match &self.slots[slot] {
            Slot::Own(value) => value.duplicate(),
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
                Slot::Own(own) => std::mem::replace(own, value).discard(),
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
