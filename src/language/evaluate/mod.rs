//! Runs resolved code.

mod control_flow;
mod formula;
mod frame;

use std::rc::Rc;

pub use control_flow::processor_seconds;
pub use frame::Closure;
use frame::{Frame, Slot};

use super::code::{Application, Assignment, Binary, Code, Condition, Lambda, Link, Primitive, Target};
use super::operators::{binary, small_arithmetic, small_comparison, sum_in_pairs, unary};
use super::source::Span;
use super::value::Body;
use super::{Class, Error, Function, List, Operator, Result, Value, bail, class, limits};

impl Frame<'_> {
    /// Evaluates. The commonest nodes are handled in the caller, without a call.
    #[inline(always)]
    fn value(&mut self, code: &Code) -> Result<Value> {
        match code {
            Code::Local(slot) => Ok(self.local(*slot)),
            Code::Constant(value) => Ok(value.duplicate()),
            Code::Binary(node) => self.binary(node),
            Code::Call(node) => self.call(node),
            _ => self.evaluate(code),
        }
    }

    /// Follows a run of `if` and `else if` to its end.
    #[inline(always)]
    fn branch(&mut self, mut code: &Code) -> Result<Value> {
        while let Code::If(node) = code {
            code = if self.test(&node.condition)? { &node.then } else { &node.otherwise };
        }
        self.value(code)
    }

    #[inline(never)]
    fn evaluate(&mut self, code: &Code) -> Result<Value> {
        match code {
            Code::Constant(value) => Ok(value.clone()),
            Code::Local(slot) => Ok(self.local(*slot)),
            Code::Captured(index) => Ok(self.closure.captures[*index].value()),
            Code::Fixed(symbol) => Ok(symbol.value()),
            Code::Quote(variable) => Ok(self.symbol(variable).into()),
            Code::Assign(node) => self.assign(node),
            Code::Unary(node) => self.unary(node),
            Code::Binary(node) => self.binary(node),
            Code::Chain(first, links) => self.chain(first, links),
            Code::Update(node, methods) => self.update(node, methods),
            Code::Lazy(node) => self.lazy(node),
            Code::Call(node) => self.call(node),
            Code::List(class, items) => self.list(class, items),
            Code::Block(statements) => self.block(statements),
            Code::If(_) => self.branch(code),
            Code::Loop(node) => self.repeat(node),
            Code::Try(node) => self.attempt(node),
            Code::Command(command, operand) => self.command(*command, operand),
            Code::Lambda(lambda) => Ok(self.close(lambda)),
            Code::Formula(node) => self.formula(&node.syntax, &node.operands),
            Code::Primitive(node) => self.primitive(node),
        }
    }

    /// The value of a literal or a local variable, if that is a small integer.
    #[inline(always)]
    fn small(&self, code: &Code) -> Option<i64> {
        match code {
            Code::Constant(Value::Small(n)) => Some(*n),
            Code::Local(slot) => match self.slots[*slot] {
                Slot::Own(Value::Small(n)) => Some(n),
                _ => None,
            },
            _ => None,
        }
    }

    #[inline(always)]
    fn test(&mut self, condition: &Condition) -> Result<bool> {
        if let Code::Binary(node) = &condition.code
            && let (Some(a), Some(b)) = (self.small(&node.left), self.small(&node.right))
            && let Some(truth) = small_comparison(node.operator, a, b)
        {
            return Ok(truth);
        }
        self.test_slowly(condition)
    }

    #[inline(never)]
    fn test_slowly(&mut self, condition: &Condition) -> Result<bool> {
        let value = self.value(&condition.code)?;
        let Value::Boolean(truth) = value else {
            return Err(Error::expected("true or false", &value).at(condition.span));
        };
        value.discard();
        Ok(truth)
    }

    #[inline(always)]
    fn binary(&mut self, node: &Binary) -> Result<Value> {
        if let (Some(a), Some(b)) = (self.small(&node.left), self.small(&node.right))
            && let Some(n) = small_arithmetic(node.operator, a, b)
        {
            return Ok(Value::Small(n));
        }
        self.binary_slowly(node)
    }

    #[inline(never)]
    fn binary_slowly(&mut self, node: &Binary) -> Result<Value> {
        let left = self.value(&node.left)?;
        let right = self.value(&node.right)?;
        let outcome = binary(node.operator, &left, &right);
        left.discard();
        right.discard();
        outcome.map_err(|error| self.blame(error, std::slice::from_ref(&node.left), node.span))
    }

    #[inline(never)]
    fn update(&mut self, node: &Binary, methods: &Function) -> Result<Value> {
        let operands = [self.value(&node.left)?, self.value(&node.right)?];
        let own = methods
            .generic()
            .filter(|_| !operands[0].owns_nothing())
            .and_then(|own| own.lookup(&[operands[0].class()]));
        let outcome = own.map(|method| method.call(&operands));
        let outcome =
            outcome.filter(|outcome| !matches!(outcome, Ok(Value::Symbol(symbol)) if symbol.name() == "Default"));
        outcome
            .unwrap_or_else(|| binary(node.operator, &operands[0], &operands[1]))
            .map_err(|error| error.at(node.span))
    }

    #[inline(never)]
    fn unary(&mut self, node: &Link) -> Result<Value> {
        match node.operator {
            Operator::Coalesce => self.unless_null(&node.operand),
            operator => unary(operator, &self.evaluate(&node.operand)?).map_err(|error| error.at(node.span)),
        }
    }

    #[inline(never)]
    fn chain(&mut self, first: &Code, links: &[Link]) -> Result<Value> {
        let mut value = self.evaluate(first)?;
        let mut terms = Vec::new();
        for link in links {
            let operand = self.evaluate(&link.operand)?;
            let locate = |error: Error| error.at(link.span);
            // Adding the terms of a long polynomial one by one would take quadratic time.
            if matches!(link.operator, Operator::Plus | Operator::Minus)
                && value.class() == operand.class()
                && value.is_a(&class::RING_ELEMENT)
            {
                terms.push(if link.operator == Operator::Minus { operand.neg().map_err(locate)? } else { operand });
            } else {
                value = sum_in_pairs(value, std::mem::take(&mut terms)).map_err(locate)?;
                value = binary(link.operator, &value, &operand).map_err(locate)?;
            }
        }
        sum_in_pairs(value, terms)
    }

    #[inline(never)]
    fn call(&mut self, node: &Application) -> Result<Value> {
        let function = match if let Code::Fixed(symbol) = &node.function { symbol.function() } else { None } {
            Some(function) => function,
            None => match self.evaluate(&node.function)? {
                Value::Function(function) => function,
                other => return self.call_slowly(&other, node),
            },
        };
        // The arguments of a closure go straight into its frame, unless a sequence must be built or spread.
        let count = node.arguments.len();
        if let Body::Closure(closure) = function.body()
            && closure.lambda.arity.map_or(count == 1, |arity| arity > 1 && arity == count)
        {
            let outcome = closure.enter(
                #[inline(always)]
                |slots| {
                    for (slot, argument) in slots.iter_mut().zip(&node.arguments) {
                        slot.fill(self.value(argument)?);
                    }
                    limits::descend()
                },
            );
            return outcome.map_err(|error| error.at(node.span));
        }
        self.call_slowly(&function.into(), node)
    }

    #[inline(never)]
    fn call_slowly(&mut self, function: &Value, node: &Application) -> Result<Value> {
        let outcome = self.with_values(&node.arguments, |arguments| function.call(arguments))?;
        outcome.map_err(|error| self.blame(error, &node.arguments, node.span))
    }

    /// Evaluates operands and lends them out. A few need no allocation.
    #[inline(always)]
    fn with_values<T>(&mut self, codes: &[Code], run: impl FnOnce(&[Value]) -> T) -> Result<T> {
        Ok(match codes {
            [a] => run(&[self.value(a)?]),
            [a, b] => run(&[self.value(a)?, self.value(b)?]),
            [a, b, c] => run(&[self.value(a)?, self.value(b)?, self.value(c)?]),
            _ => run(&self.values(codes)?),
        })
    }

    fn values(&mut self, codes: &[Code]) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(codes.len());
        for code in codes {
            values.push(self.value(code)?);
        }
        Ok(values)
    }

    /// Locates an error, and names the variable whose value stood where a name was needed.
    #[cold]
    fn blame(&self, error: Error, operands: &[Code], span: Span) -> Error {
        let error = error.amend(|failure| {
            let Some(value) = &failure.culprit else { return };
            if let Some(name) = operands.iter().find_map(|code| self.variable_holding(code, value)) {
                failure.message = format!("{name} has a value, {}, so it cannot name a variable", value.summary());
                failure.notes.push(format!("clear it with {name} = symbol {name}, or write symbol {name} here"));
                failure.culprit = None;
            }
        });
        error.at(span)
    }

    #[inline(never)]
    fn list(&mut self, class: &'static Class, items: &[Code]) -> Result<Value> {
        Ok(List::new(class, self.values(items)?).into())
    }

    #[inline(never)]
    fn block(&mut self, statements: &[Code]) -> Result<Value> {
        let Some((last, earlier)) = statements.split_last() else { return Ok(Value::Null) };
        for statement in earlier {
            self.evaluate(statement)?.discard();
        }
        self.evaluate(last)
    }

    #[inline(never)]
    fn assign(&mut self, node: &Assignment) -> Result<Value> {
        let value = self.value(&node.value)?;
        self.store_in(&node.target, &value).map_err(|error| error.at(node.span))?;
        Ok(value)
    }

    #[inline(always)]
    fn store_in(&mut self, target: &Target, value: &Value) -> Result<()> {
        match target {
            Target::One(variable) => self.store(variable, value.duplicate()),
            Target::Parallel(variables) => {
                let values = value.as_list().unwrap_or(std::slice::from_ref(value));
                if values.len() != variables.len() {
                    bail!("expected a sequence of {} values to assign, not {}", variables.len(), value.summary());
                }
                variables.iter().zip(values).try_for_each(|(variable, value)| self.store(variable, value.clone()))
            }
        }
    }

    #[inline(never)]
    fn close(&mut self, lambda: &Rc<Lambda>) -> Value {
        let captures = lambda.captures.iter().map(|variable| self.symbol(variable)).collect();
        Function::new(Body::Closure(Closure { lambda: lambda.clone(), captures })).into()
    }

    #[inline(never)]
    fn primitive(&mut self, node: &Primitive) -> Result<Value> {
        self.with_values(&node.operands, node.run)?.map_err(|error| error.at(node.span))
    }
}
