//! Builds the tree of one statement from the grammar's pairs, by precedence climbing.

use std::iter::Peekable;
use std::rc::Rc;

use pest::Parser;
use pest::error::InputLocation;

use super::formula::long_formulas;
use super::operator::ARRAY_PRECEDENCE;
use super::{
    Bracket, Command, Expression, Formula, Grammar, Iteration, Loop, Operator, Quoting, Rule, Syntax, literal, tokens,
};
use crate::control;
use crate::language::source::Span;
use crate::language::{Error, Result, limits};

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Pairs<'a> = Peekable<pest::iterators::Pairs<'a, Rule>>;

/// Parses the statement that occupies `span` of the text.
pub fn parse(text: &str, span: Span) -> Result<Expression> {
    let (builder, statement) = Builder::new(text, span);
    let error = match Grammar::parse(Rule::statement, &statement) {
        Ok(mut pairs) => {
            return Ok(single(builder.contents(pairs.next().expect("the rule yields one pair"), 0)?, span));
        }
        Err(error) => error,
    };
    let (InputLocation::Pos(position) | InputLocation::Span((position, _))) = error.location;
    let Some(token) = tokens(&text[..span.end as usize], builder.source_position(position)).next() else {
        return Err(Error::syntax("this statement is incomplete").at(span));
    };
    let spelling = &text[token.range.clone()];
    let error = unexpected(spelling, token.range.into());
    if position == 0 && spelling == "else" {
        return Err(error.note("a line break before `else` ends the `if`, unless parentheses enclose it all"));
    }
    Err(error)
}

/// One expression for the items between commas.
fn single(items: Vec<Expression>, span: Span) -> Expression {
    match <[Expression; 1]>::try_from(items) {
        Ok([item]) => item,
        Err(items) => Expression::new(Syntax::Brackets(Bracket::Round, items), span),
    }
}

/// What the grammar sees in place of a long formula: an operand that cannot join a token beside it.
const PLACEHOLDER: &str = "\"\"";

/// Positions in pairs count within the text that the grammar sees, and spans within the source.
struct Builder {
    start: usize,
    /// Each long formula, with the position of its placeholder.
    formulas: Vec<(usize, Rc<Formula>)>,
}

impl Builder {
    /// The builder for a statement, and the text for the grammar.
    fn new(text: &str, statement: Span) -> (Self, String) {
        let mut builder = Self { start: statement.start as usize, formulas: Vec::new() };
        let mut shortened = String::new();
        let mut rest = statement.range();
        for formula in long_formulas(text, statement) {
            shortened += &text[rest.start..formula.span.start as usize];
            rest.start = formula.span.end as usize;
            builder.formulas.push((shortened.len(), Rc::new(formula)));
            shortened += PLACEHOLDER;
        }
        (builder, shortened + &text[rest])
    }

    fn source_position(&self, position: usize) -> usize {
        let earlier = self.formulas.partition_point(|(placeholder, _)| placeholder + PLACEHOLDER.len() <= position);
        match self.formulas[..earlier].last() {
            Some((placeholder, formula)) => formula.span.end as usize + position - (placeholder + PLACEHOLDER.len()),
            None => self.start + position,
        }
    }

    fn span(&self, pair: &Pair) -> Span {
        let start = pair.as_span().start();
        let end = start + pair.as_str().trim_end().len();
        (self.source_position(start)..self.source_position(end)).into()
    }

    /// The formula for which this string is the placeholder.
    fn formula_at(&self, string: &Pair) -> Option<Rc<Formula>> {
        let found = self.formulas.binary_search_by_key(&string.as_span().start(), |(placeholder, _)| *placeholder);
        Some(self.formulas[found.ok()?].1.clone())
    }

    /// The items between the commas of a bracket, or one block if it holds semicolons.
    fn contents(&self, pair: Pair, depth: usize) -> Result<Vec<Expression>> {
        let span = self.span(&pair);
        let nothing = || Expression::new(Syntax::Nothing, span);
        let (mut statements, mut items, mut item) = (Vec::new(), Vec::new(), None);
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::expression => item = Some(self.expression(part, depth)?),
                Rule::comma => items.push(item.take().unwrap_or_else(nothing)),
                Rule::semicolon => {
                    items.push(item.take().unwrap_or_else(nothing));
                    statements.push(single(std::mem::take(&mut items), span));
                }
                _ => {}
            }
        }
        if item.is_some() || !items.is_empty() || !statements.is_empty() {
            items.push(item.unwrap_or_else(nothing));
        }
        if statements.is_empty() {
            return Ok(items);
        }
        statements.push(single(items, span));
        Ok(vec![Expression::new(Syntax::Block(statements), span)])
    }

    fn expression(&self, pair: Pair, depth: usize) -> Result<Expression> {
        let span = self.span(&pair);
        self.climb(&mut pair.into_inner().peekable(), 0, span, depth)
    }

    /// Reads an expression up to the first token whose precedence is at most `level`. `after` is the token before it.
    fn climb(&self, run: &mut Pairs, level: u8, after: Span, depth: usize) -> Result<Expression> {
        let first = run.next().ok_or_else(|| Error::syntax("this operator needs an operand after it").at(after))?;
        if depth > limits::NESTING {
            return Err(Error::syntax("this statement is nested too deeply").at(after));
        }
        let mut left = self.prefixed(first, run, level, depth + 1)?;
        while let Some(next) = run.peek() {
            control::checkpoint();
            let (span, spelling) = (self.span(next), next.as_str());
            // `f not x` is a call, though a loosely binding one.
            let written = next.as_rule() == Rule::operator && spelling != "not";
            let plain = if written { Operator::spelled(spelling) } else { Some(Operator::Adjacent) };
            let mut binding = plain.unwrap_or(Operator::Assign).binding();
            if matches!(next.as_rule(), Rule::array | Rule::angle_list) {
                binding.precedence = ARRAY_PRECEDENCE;
            } else if spelling == "not" {
                binding.precedence = Operator::Not.binding().precedence;
            }
            if binding.precedence <= level {
                break;
            }
            if written {
                run.next();
            }
            let operator = plain.or_else(|| Operator::augmented(spelling)).ok_or_else(|| unexpected(spelling, span))?;
            let start = left.span;
            left = if binding.postfix {
                Expression::new(Syntax::Unary(operator, left), start.to(span))
            } else {
                let strength = binding.infix.ok_or_else(|| unexpected(spelling, span))?;
                let right = self.climb(run, strength, span, depth + 1)?;
                let span = start.to(right.span);
                let build = if plain.is_some() { Syntax::Binary } else { Syntax::Augmented };
                Expression::new(build(operator, left, right), span)
            };
        }
        Ok(left)
    }

    fn prefixed(&self, first: Pair, run: &mut Pairs, level: u8, depth: usize) -> Result<Expression> {
        let span = self.span(&first);
        if first.as_rule() != Rule::operator {
            return Ok(Expression::new(self.operand(first, depth).map_err(|error| error.at(span))?, span));
        }
        let (operator, strength) = Operator::spelled(first.as_str())
            .and_then(|operator| Some((operator, operator.binding().prefix?)))
            .ok_or_else(|| unexpected(first.as_str(), span))?;
        let operand = self.climb(run, strength.max(level), span, depth)?;
        let span = span.to(operand.span);
        Ok(Expression::new(Syntax::Unary(operator, operand), span))
    }

    fn operand(&self, pair: Pair, depth: usize) -> Result<Syntax> {
        Ok(match pair.as_rule() {
            Rule::number => Syntax::Literal(literal::number(pair.as_str())?),
            Rule::string if let Some(formula) = self.formula_at(&pair) => Syntax::Formula(formula),
            Rule::string => Syntax::Literal(literal::string(pair.as_str())?),
            Rule::name => Syntax::Name(name(&pair)),
            Rule::parentheses => Syntax::Brackets(Bracket::Round, self.contents(pair, depth)?),
            Rule::list => Syntax::Brackets(Bracket::Curly, self.contents(pair, depth)?),
            Rule::array => Syntax::Brackets(Bracket::Square, self.contents(pair, depth)?),
            Rule::angle_list => Syntax::Brackets(Bracket::Angle, self.contents(pair, depth)?),
            _ => {
                let (rule, span) = (pair.as_rule(), self.span(&pair));
                Clauses { builder: self, parts: pair.into_inner().peekable(), depth }.control(rule, span)?
            }
        })
    }
}

fn unexpected(spelling: &str, span: Span) -> Error {
    Error::syntax(format!("unexpected `{spelling}`")).at(span)
}

fn name(pair: &Pair) -> String {
    literal::name(pair.as_str())
}

/// The keywords and expressions of a control structure, in the order that the grammar has checked.
struct Clauses<'a> {
    builder: &'a Builder,
    parts: Pairs<'a>,
    depth: usize,
}

impl Clauses<'_> {
    fn control(mut self, rule: Rule, span: Span) -> Result<Syntax> {
        Ok(match rule {
            Rule::conditional => Syntax::If {
                condition: self.required(Rule::IF)?,
                then: self.required(Rule::THEN)?,
                otherwise: self.optional(Rule::ELSE)?,
            },
            Rule::while_loop => {
                let condition = self.required(Rule::WHILE)?;
                self.loop_body(Iteration::While(condition))?
            }
            Rule::for_loop => {
                let variable = self.name_after(Rule::FOR).unwrap_or_default();
                let iteration = match self.optional(Rule::IN)? {
                    Some(items) => Iteration::In { variable, items },
                    None => {
                        Iteration::Count { variable, from: self.optional(Rule::FROM)?, to: self.optional(Rule::TO)? }
                    }
                };
                self.loop_body(iteration)?
            }
            Rule::attempt => {
                let (body, then) = (self.required(Rule::TRY)?, self.optional(Rule::THEN)?);
                let error = self.name_after(Rule::EXCEPT);
                let otherwise = self.optional(if error.is_some() { Rule::DO } else { Rule::ELSE })?;
                Syntax::Try { body, then, error, otherwise }
            }
            Rule::construction => Syntax::New {
                class: self.required(Rule::NEW)?,
                parent: self.optional(Rule::OF)?,
                from: self.optional(Rule::FROM)?,
            },
            Rule::quotation => {
                let quoting = match self.parts.peek().map(Pair::as_str) {
                    Some("symbol") => Quoting::Symbol,
                    Some("local") => Quoting::Local,
                    _ => Quoting::Global,
                };
                Syntax::Quotation(quoting, self.name_after(Rule::quoting_word).unwrap_or_default())
            }
            _ => {
                let command = command(self.parts.peek().map_or("", Pair::as_str));
                let operand = self.optional(Rule::command_word)?;
                Syntax::Command(command, operand.unwrap_or_else(|| Expression::new(Syntax::Nothing, span)))
            }
        })
    }

    fn loop_body(mut self, iteration: Iteration) -> Result<Syntax> {
        let (when, list, body) = (self.optional(Rule::WHEN)?, self.optional(Rule::LIST)?, self.optional(Rule::DO)?);
        Ok(Syntax::Loop(Box::new(Loop { iteration, when, list, body })))
    }

    fn name_after(&mut self, opener: Rule) -> Option<String> {
        self.parts.next_if(|part| part.as_rule() == opener)?;
        self.parts.next().as_ref().map(name)
    }

    fn optional(&mut self, opener: Rule) -> Result<Option<Expression>> {
        let clause = self.parts.next_if(|part| part.as_rule() == opener).and_then(|_| self.parts.next());
        clause.map(|clause| self.builder.expression(clause, self.depth)).transpose()
    }

    fn required(&mut self, opener: Rule) -> Result<Expression> {
        Ok(self.optional(opener)?.expect("the grammar requires this clause"))
    }
}

fn command(word: &str) -> Command {
    match word {
        "break" => Command::Break,
        "continue" => Command::Continue,
        "return" => Command::Return,
        "throw" => Command::Throw,
        "catch" => Command::Catch,
        "trap" => Command::Trap,
        "TEST" => Command::Test,
        "time" => Command::Time,
        "timing" => Command::Timing,
        "elapsedTime" => Command::ElapsedTime,
        "elapsedTiming" => Command::ElapsedTiming,
        _ => Command::Shield,
    }
}
