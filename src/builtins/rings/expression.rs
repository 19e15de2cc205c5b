//! Sums, products, powers and quotients that are left unevaluated, as `factor` and `hilbertSeries` give them.

use super::{Formula, RingElement};
pub use crate::language::class::EXPRESSION;
use crate::language::{Builtin, Class, Error, List, Operator, Result, Value, binary, call, class, form, limits};

pub static SUM: Class = Class::new("Sum", &EXPRESSION).of_class(&class::SELF_INITIALIZING_TYPE);
pub static PRODUCT: Class = Class::new("Product", &EXPRESSION).of_class(&class::SELF_INITIALIZING_TYPE);
pub static POWER: Class = Class::new("Power", &EXPRESSION).of_class(&class::SELF_INITIALIZING_TYPE);
pub static DIVIDE: Class = Class::new("Divide", &EXPRESSION).of_class(&class::SELF_INITIALIZING_TYPE);
pub static MINUS: Class = Class::new("Minus", &EXPRESSION).of_class(&class::SELF_INITIALIZING_TYPE);
static HOLDER: Class = Class::new("Holder", &EXPRESSION).of_class(&class::SELF_INITIALIZING_TYPE);

pub fn product(factors: Vec<Value>) -> Value {
    Value::list_of_class(&PRODUCT, factors)
}

pub fn power(base: impl Into<Value>, exponent: impl Into<Value>) -> Value {
    Value::list_of_class(&POWER, vec![base.into(), exponent.into()])
}

pub fn divide(numerator: impl Into<Value>, denominator: impl Into<Value>) -> Value {
    Value::list_of_class(&DIVIDE, vec![numerator.into(), denominator.into()])
}

fn formula(value: &Value) -> Result<Formula> {
    limits::descend()?;
    let operands = match value {
        Value::Small(_) | Value::Big(_) | Value::Real(_) => return Ok(Formula::number(value.text()?)),
        Value::Rational(rational) => {
            return Ok(Formula::number(rational.numer()).over(Formula::number(rational.denom())));
        }
        Value::Symbol(symbol) => return Ok(Formula::word(symbol.name())),
        Value::List(operands) if value.is_a(&EXPRESSION) => operands,
        _ => {
            let element = value.downcast::<RingElement>().map(|element| element.ring().formula(element.polynomial()));
            return Ok(element.unwrap_or_else(|| Formula::Other(value.clone())));
        }
    };
    let all = || operands.iter().map(formula).collect::<Result<Vec<_>>>();
    Ok(match &operands[..] {
        [] if value.is_a(&PRODUCT) => Formula::number(1),
        _ if value.is_a(&PRODUCT) => Formula::Product(all()?),
        _ if value.is_a(&SUM) => Formula::sum(all()?),
        [base, exponent] if value.is_a(&POWER) && base.is_a(&class::RING_ELEMENT) => {
            Formula::Parenthesized(formula(base)?.into()).power(formula(exponent)?)
        }
        [base, exponent] if value.is_a(&POWER) => formula(base)?.power(formula(exponent)?),
        [numerator, denominator] if value.is_a(&DIVIDE) => {
            Formula::Divide(formula(numerator)?.into(), formula(denominator)?.into())
        }
        [operand] if value.is_a(&MINUS) => Formula::Minus(formula(operand)?.into()),
        [operand] => formula(operand)?,
        _ => return Err(malformed(operands)),
    })
}

fn malformed(expression: &List) -> Error {
    Error::new(format!(
        "an expression of class {} cannot have {} operands",
        expression.class().label(),
        expression.len()
    ))
}

fn evaluate(value: &Value) -> Result<Value> {
    limits::descend()?;
    let (Value::List(expression), true) = (value, value.is_a(&EXPRESSION)) else { return Ok(value.clone()) };
    let operands = expression.iter().map(evaluate).collect::<Result<Vec<_>>>()?;
    match &operands[..] {
        _ if value.is_a(&PRODUCT) => operands.iter().try_fold(Value::from(1), |product, factor| product.mul(factor)),
        _ if value.is_a(&SUM) => operands.iter().try_fold(Value::from(0), |sum, term| sum.add(term)),
        [base, exponent] if value.is_a(&POWER) => binary(Operator::Power, base, exponent),
        [_, _] if value.is_a(&DIVIDE) => call("/", &operands),
        [operand] if value.is_a(&MINUS) => operand.neg(),
        [operand] => Ok(operand.clone()),
        _ => Err(malformed(expression)),
    }
}

/// A ring element as the sum of its terms, and anything else held as it is.
fn expression(value: &Value) -> Value {
    let terms = value.downcast::<RingElement>().map(|element| {
        let ring = element.ring();
        ring.terms(element.polynomial()).iter().map(|term| ring.reduced_element(ring.term(term))).collect::<Vec<_>>()
    });
    match terms {
        _ if value.is_a(&EXPRESSION) => value.clone(),
        Some(terms) if terms.len() > 1 => Value::list_of_class(&SUM, terms),
        _ => Value::list_of_class(&HOLDER, vec![value.clone()]),
    }
}

/// An operator between expressions. Sums and products take in the operands of their like.
fn combine(class: &'static Class, operands: [&Value; 2]) -> Value {
    let is_associative = std::ptr::eq(class, &SUM) || std::ptr::eq(class, &PRODUCT);
    let spread = |operand: &Value| match operand {
        Value::List(inner) if operand.is_a(&HOLDER) || is_associative && operand.is_a(class) => inner.to_vec(),
        _ => vec![operand.clone()],
    };
    Value::list_of_class(class, operands.map(spread).concat())
}

fn minus(operand: &Value) -> Value {
    Value::list_of_class(&MINUS, vec![operand.clone()])
}

macro_rules! operator {
    ($spelling:literal, $example:literal, |$a:ident, $b:ident| $body:expr) => {
        Builtin::function(
            $spelling,
            "An expression, left unevaluated.",
            $example,
            &[
                form!(|#[class(EXPRESSION)] $a: &Value,
                       #[class(EXPRESSION, class::NUMBER, class::RING_ELEMENT)] $b: &Value| $body),
                form!(|#[class(class::NUMBER, class::RING_ELEMENT)] $a: &Value, #[class(EXPRESSION)] $b: &Value| $body),
            ],
        )
    };
}

fn substitute(value: &Value, how: &Value) -> Result<Value> {
    limits::descend()?;
    match value {
        Value::List(operands) if value.is_a(&EXPRESSION) => {
            Ok(operands.with_items(operands.iter().map(|operand| substitute(operand, how)).collect::<Result<_>>()?))
        }
        _ if value.is_a(&class::RING_ELEMENT) => call("substitute", &[value.clone(), how.clone()]),
        _ => Ok(value.clone()),
    }
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&EXPRESSION, "A formula that is left unevaluated; `value` evaluates it.", "expression 2 + 3"),
    Builtin::class(&SUM, "An unevaluated sum.", "new Sum from {1, 2}"),
    Builtin::class(&PRODUCT, "An unevaluated product, such as a factorization.", "new Product from {2, 3}"),
    Builtin::class(&POWER, "An unevaluated power: its base and its exponent.", "new Power from {2, 3}"),
    Builtin::class(&DIVIDE, "An unevaluated quotient, such as a Hilbert series.", "new Divide from {2, 4}"),
    Builtin::class(&MINUS, "An unevaluated negative.", "new Minus from {2}"),
    Builtin::class(&HOLDER, "One value as an expression.", "expression 2"),
    Builtin::function(
        "expression",
        "A value as an expression, on which operators do not evaluate.",
        "expression 2 / 4",
        &[form!(|x: &Value| expression(x))],
    ),
    Builtin::function(
        "value",
        "Evaluates an expression.",
        "value(expression 2 / 4)",
        &[form!(|#[class(EXPRESSION)] e: &Value| evaluate(e))],
    ),
    Builtin::function(
        "net",
        "An expression in two dimensions.",
        "net(expression 2 / 4)",
        &[form!(|#[class(EXPRESSION)] e: &Value| formula(e)?.net())],
    ),
    Builtin::function(
        "toString",
        "An expression on one line.",
        "toString(expression 2 / 4)",
        &[form!(|#[class(EXPRESSION)] e: &Value| formula(e)?.text())],
    ),
    Builtin::function(
        "texMath",
        "An expression in TeX.",
        "texMath(expression 2 / 4)",
        &[form!(|#[class(EXPRESSION)] e: &Value| formula(e)?.tex())],
    ),
    Builtin::function(
        "numerator",
        "The numerator of an unevaluated quotient.",
        "numerator(expression 2 / 4)",
        &[form!(|#[class(DIVIDE)] e: (Value, Value)| e.0)],
    ),
    Builtin::function(
        "denominator",
        "The denominator of an unevaluated quotient.",
        "denominator(expression 2 / 4)",
        &[form!(|#[class(DIVIDE)] e: (Value, Value)| e.1)],
    ),
    operator!("+", "expression 2 + 3", |a, b| combine(&SUM, [a, b])),
    operator!("-", "expression 2 - 3", |a, b| combine(&SUM, [a, &minus(b)])),
    operator!("*", "expression 2 * 3", |a, b| combine(&PRODUCT, [a, b])),
    operator!("/", "expression 2 / 3", |a, b| combine(&DIVIDE, [a, b])),
    operator!("^", "(expression 2)^3", |a, b| combine(&POWER, [a, b])),
    Builtin::function(
        "peek",
        "A ring element inside the name of its ring.",
        "R = QQ[x]; peek(x^2 + 1)",
        &[form!(|f: &RingElement| format!("{}{{{}}}", f.ring().name(), f.ring().compact_text(f.polynomial())))],
    ),
    Builtin::function(
        "substitute",
        "Substitutes in the ring elements of an expression.",
        "QQ[x]; sub(expression(x + 1) / x, x => 2)",
        &[form!(|#[class(EXPRESSION)] e: &Value, #[class(class::LIST, class::OPTION, class::RING)] how: &Value| {
            substitute(e, how)
        })],
    ),
];
