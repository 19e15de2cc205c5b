//! The many meanings of `=`, `:=` and `+=`, told apart by the shape of the left side.

use super::{NULL, Resolver, field, name, primitive};
use crate::language::code::{Assignment, Binary, Code, Target, Variable};
use crate::language::source::Span;
use crate::language::syntax::{Bracket, Expression, Syntax};
use crate::language::{Error, Operator, Result, builtin, class, primitives};

fn assign(target: Target, value: Code, span: Span) -> Code {
    Code::Assign(Box::new(Assignment { target, value, span }))
}

fn not_assignable(span: Span) -> Error {
    Error::syntax("this cannot be assigned to").note("to compare two things, write ==").at(span)
}

/// The function that holds the methods for an operator, or for assignment to it.
fn methods(operator: Operator, suffix: &str) -> Code {
    Code::Constant(builtin(&format!("{}{suffix}", operator.spelling())).into())
}

impl Resolver<'_> {
    /// `left = right`
    pub(super) fn assignment(&mut self, left: Expression, right: Expression, span: Span) -> Result<Code> {
        match *left.syntax {
            Syntax::Name(name) => Ok(assign(Target::One(self.scopes.find(&name)), self.code(right)?, span)),
            Syntax::Brackets(Bracket::Round, mut targets) if targets.len() == 1 => {
                self.assignment(targets.remove(0), right, span)
            }
            Syntax::Brackets(_, targets) => self.parallel(targets, right, span),
            Syntax::Binary(operator @ (Operator::Element | Operator::Field), table, key) => {
                let table = self.code(table)?;
                let key = if operator == Operator::Field { field(&key)? } else { self.code(key)? };
                Ok(primitive(primitives::set_element, [table, key, self.code(right)?], span))
            }
            Syntax::Binary(operator, a, b) if operator.is_ordinary() || operator == Operator::Adjacent => {
                let operands = [methods(operator, " ="), self.code(a)?, self.code(b)?, self.code(right)?];
                Ok(primitive(primitives::assign_through, operands, span))
            }
            Syntax::Unary(operator, a) => Ok(primitive(
                primitives::assign_through,
                [methods(operator, " ="), self.code(a)?, self.code(right)?],
                span,
            )),
            _ => Err(not_assignable(left.span)),
        }
    }

    /// `(a, b#0) = right`: the values go to hidden variables first, unless all the targets are names.
    fn parallel(&mut self, targets: Vec<Expression>, right: Expression, span: Span) -> Result<Code> {
        if let Ok(names) = targets.iter().map(|target| name(target, "a variable")).collect::<Result<Vec<_>>>() {
            let variables = names.into_iter().map(|name| self.scopes.find(name)).collect();
            return Ok(assign(Target::Parallel(variables), self.code(right)?, span));
        }
        let value = self.code(right)?;
        self.scopes.open_block();
        let whole = self.scopes.slot(" whole");
        let parts = (0..targets.len()).map(|part| Variable::Local(self.scopes.slot(&format!(" {part}")))).collect();
        let value = assign(Target::One(Variable::Local(whole)), value, span);
        let mut steps = vec![assign(Target::Parallel(parts), value, span)];
        for (part, target) in targets.into_iter().enumerate() {
            steps.push(self.assignment(target, Expression::new(Syntax::Name(format!(" {part}")), span), span)?);
        }
        self.scopes.close_block();
        steps.push(Code::Local(whole));
        Ok(Code::Block(steps.into()))
    }

    /// `left := right`, which declares variables or installs a method.
    pub(super) fn declaration(&mut self, left: Expression, right: Expression, span: Span) -> Result<Code> {
        let (holder, classes) = match *left.syntax {
            Syntax::Name(name) => return Ok(assign(Target::One(self.scopes.declare(&name)), self.code(right)?, span)),
            Syntax::Brackets(_, names) => {
                let variables = names.iter().map(|variable| Ok(self.scopes.declare(name(variable, "a variable")?)));
                return Ok(assign(Target::Parallel(variables.collect::<Result<_>>()?), self.code(right)?, span));
            }
            Syntax::Binary(Operator::Adjacent, a, b) => {
                return Ok(primitive(primitives::install_adjacent, self.all([a, b, right])?, span));
            }
            Syntax::Binary(operator, a, b) => (methods(operator, ""), vec![a, b]),
            Syntax::Unary(operator, a) => (methods(operator, ""), vec![a]),
            Syntax::New { class, parent, from } => {
                let holder = builtin(primitives::construction_name(parent.is_some(), from.is_some()));
                (Code::Constant(holder.into()), [class].into_iter().chain(parent).chain(from).collect())
            }
            _ => return Err(not_assignable(left.span)),
        };
        let operands: Vec<_> = [holder].into_iter().chain(self.all(classes.into_iter().chain([right]))?).collect();
        Ok(primitive(primitives::install, operands, span))
    }

    /// `left += right`. The operands of the left side are evaluated once, into hidden variables.
    pub(super) fn augmented(
        &mut self,
        operator: Operator,
        mut left: Expression,
        right: Expression,
        span: Span,
    ) -> Result<Code> {
        let mut steps = Vec::new();
        if let Syntax::Brackets(Bracket::Round, targets) = &*left.syntax {
            let values = self.code(right)?;
            self.scopes.open_block();
            let parts = (0..targets.len()).map(|part| Variable::Local(self.scopes.slot(&format!(" {part}")))).collect();
            let updates = targets.iter().enumerate().map(|(part, target)| {
                self.augmented(operator, target.clone(), Expression::new(Syntax::Name(format!(" {part}")), span), span)
            });
            let updates = Code::List(&class::SEQUENCE, updates.collect::<Result<_>>()?);
            self.scopes.close_block();
            return Ok(Code::Block([assign(Target::Parallel(parts), values, span), updates].into()));
        }
        let right = self.code(right)?;
        self.scopes.open_block();
        if let Syntax::Binary(access, a, b) = &mut *left.syntax {
            steps.push(self.hide(a, " a")?);
            steps.push(if *access == Operator::Field { NULL } else { self.hide(b, " b")? });
        }
        let old = self.code(left.clone())?;
        let new = Box::new(Binary { operator, left: old, right, span });
        let new = if operator == Operator::Coalesce {
            Code::Lazy(new)
        } else {
            Code::Update(new, builtin(&format!("{}=", operator.spelling())))
        };
        let code = if let Syntax::Name(name) = &*left.syntax {
            assign(Target::One(self.scopes.find(name)), new, span)
        } else {
            steps.push(assign(Target::One(self.scopes.declare(" new")), new, span));
            steps.push(self.assignment(left, Expression::new(Syntax::Name(" new".into()), span), span)?);
            Code::Block(steps.into())
        };
        self.scopes.close_block();
        Ok(code)
    }

    /// Replaces the expression by a hidden variable, and gives the code that fills it.
    fn hide(&mut self, expression: &mut Expression, name: &str) -> Result<Code> {
        let span = expression.span;
        let value = self.code(std::mem::replace(expression, Expression::new(Syntax::Name(name.into()), span)))?;
        Ok(assign(Target::One(self.scopes.declare(name)), value, span))
    }
}
