//! From syntax to code: every name is looked up once, before anything runs.

mod assignment;
mod scope;

use std::rc::Rc;

pub use scope::FileScope;
use scope::Scopes;

use super::code::{
    self, Application, Attempt, Binary, Code, Condition, Conditional, Lambda, Link, Primitive, Variable,
};
use super::source::{Source, Span};
use super::syntax::{Bracket, Command, Expression, Iteration, Literal, Loop, Quoting, Syntax};
use super::{Error, Operator, Result, Symbol, Value, call, class, limits, primitives};

/// A statement as a function without parameters.
pub fn resolve(statement: Expression, file: &mut FileScope, source: &Rc<Source>) -> Result<Lambda> {
    Resolver { scopes: Scopes::new(file), source }.function_body(Some(0), statement.span, statement)
}

struct Resolver<'a> {
    scopes: Scopes<'a>,
    source: &'a Rc<Source>,
}

const NULL: Code = Code::Constant(Value::Null);

impl Resolver<'_> {
    fn code(&mut self, expression: Expression) -> Result<Code> {
        let span = expression.span;
        limits::descend().and_then(|()| self.syntax(*expression.syntax, span)).map_err(|error| error.at(span))
    }

    fn all(&mut self, expressions: impl IntoIterator<Item = Expression>) -> Result<Box<[Code]>> {
        expressions.into_iter().map(|expression| self.code(expression)).collect()
    }

    fn optional(&mut self, expression: Option<Expression>) -> Result<Option<Code>> {
        expression.map(|expression| self.code(expression)).transpose()
    }

    fn condition(&mut self, expression: Expression) -> Result<Condition> {
        Ok(Condition { span: expression.span, code: self.code(expression)? })
    }

    fn syntax(&mut self, syntax: Syntax, span: Span) -> Result<Code> {
        Ok(match syntax {
            Syntax::Nothing => NULL,
            Syntax::Literal(literal) => Code::Constant(match literal {
                Literal::Integer(integer) => integer.into(),
                Literal::Real(real) => real.into(),
                Literal::Precise(value, bits) => call("toRR", &[bits.into(), value.into()])?,
                Literal::String(string) => string.into(),
            }),
            Syntax::Name(name) => read(self.scopes.find(&name)),
            Syntax::Quotation(Quoting::Local, name) => Code::Quote(self.scopes.declare_once(&name)),
            Syntax::Quotation(Quoting::Symbol, name) => Code::Quote(self.scopes.find(&name)),
            Syntax::Quotation(Quoting::Global, name) => Code::Constant(Symbol::global(&name).into()),
            Syntax::Brackets(Bracket::Round, mut items) if items.len() == 1 => self.code(items.remove(0))?,
            Syntax::Brackets(bracket, items) => Code::List(bracket.class(), self.all(items)?),
            Syntax::Formula(formula) => {
                let operands = self.all(formula.operands.iter().cloned())?;
                Code::Formula(Box::new(code::Formula { syntax: formula, operands }))
            }
            Syntax::Block(statements) => Code::Block(self.all(statements)?),
            Syntax::Unary(operator, operand) => {
                Code::Unary(Box::new(Link { operator, operand: self.code(operand)?, span }))
            }
            Syntax::Binary(operator, left, right) => self.binary(operator, left, right, span)?,
            Syntax::Augmented(operator, left, right) => self.augmented(operator, left, right, span)?,
            Syntax::If { condition, then, otherwise } => Code::If(Box::new(Conditional {
                condition: self.condition(condition)?,
                then: self.code(then)?,
                otherwise: self.optional(otherwise)?.unwrap_or(NULL),
            })),
            Syntax::Loop(syntax) => Code::Loop(Box::new(self.repetition(*syntax, span)?)),
            Syntax::Try { body, then, error, otherwise } => Code::Try(Box::new(Attempt {
                body: self.code(body)?,
                then: self.optional(then)?,
                error: error.map(|name| self.scopes.declare(&name)),
                otherwise: self.optional(otherwise)?.unwrap_or(NULL),
            })),
            Syntax::New { class, parent, from } => {
                let run = match (&parent, &from) {
                    (None, None) => primitives::new,
                    (Some(_), None) => primitives::new_of,
                    (None, Some(_)) => primitives::new_from,
                    (Some(_), Some(_)) => primitives::new_of_from,
                };
                primitive(run, self.all([class].into_iter().chain(parent).chain(from))?, span)
            }
            Syntax::Command(Command::Test, _) => NULL,
            Syntax::Command(Command::Continue, operand) if matches!(*operand.syntax, Syntax::Nothing) => {
                primitive(primitives::skip, [], span)
            }
            Syntax::Command(command, operand) => Code::Command(command, Box::new(self.code(operand)?)),
        })
    }

    fn binary(&mut self, operator: Operator, left: Expression, right: Expression, span: Span) -> Result<Code> {
        Ok(match operator {
            Operator::Arrow => self.lambda(left, right, span)?,
            Operator::Assign => self.assignment(left, right, span)?,
            Operator::AssignLocal => self.declaration(left, right, span)?,
            Operator::AssignTo => primitive(primitives::assign_to, self.all([left, right])?, span),
            Operator::Adjacent => {
                let function = self.code(left)?;
                let arguments = match self.code(right)? {
                    Code::List(class, items) if std::ptr::eq(class, &class::SEQUENCE) => items,
                    argument => Box::new([argument]),
                };
                Code::Call(Box::new(Application { function, arguments, span }))
            }
            Operator::Field | Operator::HasField => {
                let operator = if operator == Operator::Field { Operator::Element } else { Operator::HasElement };
                Code::Binary(Box::new(Binary { operator, left: self.code(left)?, right: field(&right)?, span }))
            }
            Operator::And | Operator::Or | Operator::Coalesce => {
                Code::Lazy(Box::new(Binary { operator, left: self.code(left)?, right: self.code(right)?, span }))
            }
            _ => self.chain(Expression::new(Syntax::Binary(operator, left, right), span))?,
        })
    }

    /// Walks down the left operands without recursion.
    fn chain(&mut self, mut first: Expression) -> Result<Code> {
        const LONGEST_NESTED: usize = 8;
        let mut rest = Vec::new();
        let first = loop {
            match *first.syntax {
                Syntax::Binary(operator, left, right) if operator.is_ordinary() => {
                    rest.push((operator, right, first.span));
                    first = left;
                }
                syntax => break self.code(Expression::new(syntax, first.span))?,
            }
        };
        let links = rest
            .into_iter()
            .rev()
            .map(|(operator, right, span)| Ok(Link { operator, operand: self.code(right)?, span }));
        let links = links.collect::<Result<Vec<_>>>()?;
        if links.len() > LONGEST_NESTED {
            return Ok(Code::Chain(Box::new(first), links.into()));
        }
        Ok(links.into_iter().fold(first, |left, Link { operator, operand, span }| {
            Code::Binary(Box::new(Binary { operator, left, right: operand, span }))
        }))
    }

    fn lambda(&mut self, parameters: Expression, body: Expression, span: Span) -> Result<Code> {
        self.scopes.open_function();
        let (arity, parameters) = match *parameters.syntax {
            Syntax::Brackets(Bracket::Round, names) => (Some(names.len()), names),
            syntax => (None, vec![Expression::new(syntax, parameters.span)]),
        };
        for parameter in &parameters {
            self.scopes.slot(name(parameter, "a parameter")?);
        }
        Ok(Code::Lambda(Rc::new(self.function_body(arity, span, body)?)))
    }

    fn function_body(&mut self, arity: Option<usize>, span: Span, body: Expression) -> Result<Lambda> {
        let mut body = self.code(body)?;
        let scope = self.scopes.close_function();
        drop_final_returns(&mut body);
        Ok(Lambda { arity, slots: scope.slots, captures: scope.captures, body, source: self.source.clone(), span })
    }

    fn repetition(&mut self, syntax: Loop, span: Span) -> Result<code::Loop> {
        let iteration = match syntax.iteration {
            Iteration::While(condition) => code::Iteration::While(self.condition(condition)?),
            Iteration::In { variable, items } => {
                code::Iteration::In { items: self.code(items)?, slot: self.open_loop(&variable) }
            }
            Iteration::Count { variable, from, to } => code::Iteration::Count {
                from: self.optional(from)?.unwrap_or(Code::Constant(Value::Small(0))),
                to: self.optional(to)?,
                slot: self.open_loop(&variable),
            },
        };
        let when = syntax.when.map(|when| self.condition(when)).transpose()?;
        let (list, body) = (self.optional(syntax.list)?, self.optional(syntax.body)?);
        let slots = match iteration {
            code::Iteration::While(_) => 0..0,
            code::Iteration::In { slot, .. } | code::Iteration::Count { slot, .. } => slot..self.scopes.close_block(),
        };
        Ok(code::Loop { iteration, when, list, body, slots, span })
    }

    fn open_loop(&mut self, variable: &str) -> usize {
        self.scopes.open_block();
        self.scopes.slot(variable)
    }
}

fn read(variable: Variable) -> Code {
    match variable {
        Variable::Local(slot) => Code::Local(slot),
        Variable::Captured(index) => Code::Captured(index),
        Variable::Fixed(symbol) => Code::Fixed(symbol),
    }
}

fn primitive(run: fn(&[Value]) -> Result<Value>, operands: impl Into<Box<[Code]>>, span: Span) -> Code {
    Code::Primitive(Box::new(Primitive { run, operands: operands.into(), span }))
}

fn name<'a>(expression: &'a Expression, role: &str) -> Result<&'a str> {
    match &*expression.syntax {
        Syntax::Name(name) => Ok(name),
        _ => Err(Error::syntax(format!("expected the name of {role}")).at(expression.span)),
    }
}

/// The key of `x.name`.
fn field(expression: &Expression) -> Result<Code> {
    Ok(Code::Constant(Symbol::global(name(expression, "a field")?).into()))
}

/// A `return` that is the last thing a function does need not jump.
fn drop_final_returns(code: &mut Code) {
    match code {
        Code::Command(Command::Return, value) => *code = std::mem::replace(value, NULL),
        Code::Block(statements) => statements.last_mut().into_iter().for_each(drop_final_returns),
        Code::If(conditional) => {
            drop_final_returns(&mut conditional.then);
            drop_final_returns(&mut conditional.otherwise);
        }
        _ => {}
    }
}
