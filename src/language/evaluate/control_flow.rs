//! Loops, jumps, `try`, and the operators that may skip an operand.

use std::time::Instant;

use super::frame::{Frame, Slot};
use crate::algebra::number::Integer;
use crate::control::{self, Stop};
use crate::language::code::{Attempt, Binary, Code, Iteration, Loop, Variable};
use crate::language::error::Signal;
use crate::language::operators::binary;
use crate::language::syntax::Command;
use crate::language::{Error, List, Operator, Result, Value, class, display, limits, output};

impl Frame<'_> {
    #[inline(never)]
    pub(super) fn repeat(&mut self, node: &Loop) -> Result<Value> {
        let mut listed = Vec::new();
        self.slots[node.slots.clone()].fill_with(|| Slot::Own(Value::Null));
        match self.iterate(node, &mut listed) {
            Ok(()) => Ok(node.list.is_some().then_some(listed).into()),
            Err(error) => match error.into_break().map_err(|error| error.at(node.span))? {
                Value::Null if node.list.is_some() => Ok(listed.into()),
                value => Ok(value),
            },
        }
    }

    fn iterate(&mut self, node: &Loop, listed: &mut Vec<Value>) -> Result<()> {
        match &node.iteration {
            Iteration::While(condition) => while self.test(condition)? && self.pass(node, listed)? {},
            Iteration::In { slot, items } => {
                for item in self.evaluate(items)?.iterate()? {
                    self.store(&Variable::Local(*slot), item?)?;
                    if !self.pass(node, listed)? {
                        break;
                    }
                }
            }
            Iteration::Count { slot, from, to } => {
                let first = self.evaluate(from)?.to::<Integer>()?;
                let last = to.as_ref().map(|to| self.evaluate(to)?.to::<Integer>()).transpose()?;
                // No loop makes more passes than a word can count.
                let passes = last
                    .map_or(u64::MAX, |last| (last - &first + 1u8).max(Integer::ZERO).try_into().unwrap_or(u64::MAX));
                let mut counter = Value::from(first);
                for _ in 0..passes {
                    let next = counter.add(&Value::Small(1))?;
                    self.store(&Variable::Local(*slot), std::mem::replace(&mut counter, next))?;
                    if !self.pass(node, listed)? {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// One pass through the clauses. `false` when the `when` clause ends the loop.
    #[inline(always)]
    fn pass(&mut self, node: &Loop, listed: &mut Vec<Value>) -> Result<bool> {
        control::checkpoint();
        if let Some(when) = &node.when
            && !self.test(when)?
        {
            return Ok(false);
        }
        if let Some(list) = &node.list {
            limits::list_length(listed.len() + 1)?;
            listed.extend(self.evaluate(list).map(Some).or_else(Error::into_continue)?);
        }
        if let Some(body) = &node.body
            && let Err(error) = self.evaluate(body).map(Value::discard)
        {
            error.into_continue()?;
        }
        Ok(true)
    }

    /// The value of the code, or else its failure. Jumps, Ctrl-C and the limits of time and memory pass on.
    fn outcome(&mut self, code: &Code) -> Result<Result<Value>> {
        match control::guard(|| self.evaluate(code)) {
            Ok(Err(error)) if error.failure().is_none() => Err(error),
            Ok(outcome) => Ok(outcome),
            Err(stop @ Stop::TooLarge(_)) => Ok(Err(stop.into())),
            Err(stop) => control::stop(stop),
        }
    }

    /// `?? code`: null if it fails, or if a method for `??` says that its value counts as null.
    pub(super) fn unless_null(&mut self, code: &Code) -> Result<Value> {
        let value = self.outcome(code)?.unwrap_or_default();
        Operator::Coalesce.methods().apply(std::slice::from_ref(&value)).unwrap_or(Ok(value))
    }

    #[inline(never)]
    pub(super) fn attempt(&mut self, node: &Attempt) -> Result<Value> {
        match self.outcome(&node.body)? {
            Ok(value) => node.then.as_ref().map_or(Ok(value), |then| self.evaluate(then)),
            Err(error) => {
                if let Some(variable) = &node.error {
                    self.store(variable, error.into_value())?;
                }
                self.evaluate(&node.otherwise)
            }
        }
    }

    #[inline(never)]
    pub(super) fn lazy(&mut self, node: &Binary) -> Result<Value> {
        let left = match node.operator {
            Operator::Coalesce => self.unless_null(&node.left)?,
            _ => self.value(&node.left)?,
        };
        match (node.operator, &left) {
            (Operator::Coalesce, Value::Null) => self.evaluate(&node.right),
            (Operator::Coalesce, _) | (Operator::And, Value::Boolean(false)) | (Operator::Or, Value::Boolean(true)) => {
                Ok(left)
            }
            _ => match (&left, self.value(&node.right)?) {
                (Value::Boolean(_), right @ Value::Boolean(_)) => Ok(right),
                (_, right) => binary(node.operator, &left, &right).map_err(|error| error.at(node.span)),
            },
        }
    }

    #[inline(never)]
    pub(super) fn command(&mut self, command: Command, operand: &Code) -> Result<Value> {
        let jump = |signal| Err(Error::signal(signal));
        match command {
            Command::Break => jump(Signal::Break(self.evaluate(operand)?)),
            Command::Continue => jump(Signal::Continue(Some(self.evaluate(operand)?))),
            Command::Return => jump(Signal::Return(self.evaluate(operand)?)),
            Command::Throw => jump(Signal::Throw(self.evaluate(operand)?)),
            Command::Catch => self.evaluate(operand).or_else(|error| match *error.0 {
                Signal::Throw(value) => Ok(value),
                _ => Err(error),
            }),
            Command::Trap => Ok(match self.outcome(operand)? {
                Ok(value) => (value, ()).into(),
                Err(error) => ((), error.into_value()).into(),
            }),
            Command::Shield | Command::Test => self.evaluate(operand),
            Command::Time | Command::Timing | Command::ElapsedTime | Command::ElapsedTiming => {
                self.timed(command, operand)
            }
        }
    }

    fn timed(&mut self, command: Command, operand: &Code) -> Result<Value> {
        let (start, processor_start) = (Instant::now(), processor_seconds());
        let value = self.evaluate(operand)?;
        let elapsed = start.elapsed().as_secs_f64();
        let used = processor_seconds().zip(processor_start).map(|(now, start)| now - start);
        // The system counts in hundredths of a second, which says nothing about a short computation.
        let used = used.filter(|_| elapsed > 0.1).unwrap_or(elapsed);
        match command {
            Command::Time => output::write_error(&format!(" -- used {}s (cpu)\n", display::real_text(used))),
            Command::ElapsedTime => output::write_error(&format!(" -- {}s elapsed\n", display::real_text(elapsed))),
            Command::Timing => return Ok(List::new(&class::TIME, vec![used.into(), value]).into()),
            _ => return Ok(List::new(&class::TIME, vec![elapsed.into(), value]).into()),
        }
        Ok(value)
    }
}

/// The processor time of all threads so far, where the system tells it.
pub fn processor_seconds() -> Option<f64> {
    const TICKS_A_SECOND: f64 = 100.0;
    let status = std::fs::read_to_string("/proc/self/stat").ok()?;
    let user_and_system = status.rsplit_once(')')?.1.split_whitespace().skip(11).take(2);
    Some(user_and_system.map(|ticks| ticks.parse::<f64>().ok()).sum::<Option<f64>>()? / TICKS_A_SECOND)
}
