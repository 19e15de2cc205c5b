//! Applying operators and functions to values.

use std::cmp::Ordering;

use super::{Error, Operator, Result, Symbol, Value, bail, builtin, call, class, elements, limits};

#[inline(always)]
pub(super) fn small_arithmetic(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Plus => a.checked_add(b),
        Operator::Minus => a.checked_sub(b),
        Operator::Times => a.checked_mul(b),
        Operator::Quotient if b > 0 => Some(a.div_euclid(b)),
        Operator::Remainder if b > 0 => Some(a.rem_euclid(b)),
        _ => None,
    }
}

#[inline(always)]
pub(super) fn small_comparison(operator: Operator, a: i64, b: i64) -> Option<bool> {
    match operator {
        Operator::Equal | Operator::Identical => Some(a == b),
        Operator::NotEqual | Operator::NotIdentical => Some(a != b),
        Operator::Less => Some(a < b),
        Operator::LessOrEqual => Some(a <= b),
        Operator::Greater => Some(a > b),
        Operator::GreaterOrEqual => Some(a >= b),
        _ => None,
    }
}

/// `left operator right`, as the language evaluates it.
#[inline(always)]
pub fn binary(operator: Operator, left: &Value, right: &Value) -> Result<Value> {
    if let (&Value::Small(a), &Value::Small(b)) = (left, right) {
        if let Some(n) = small_arithmetic(operator, a, b) {
            return Ok(Value::Small(n));
        }
        if let Some(truth) = small_comparison(operator, a, b) {
            return Ok(Value::Boolean(truth));
        }
    }
    general_binary(operator, left, right)
}

#[inline(never)]
fn general_binary(operator: Operator, left: &Value, right: &Value) -> Result<Value> {
    let by_order = |holds: fn(Ordering) -> bool| Ok(left.compare(right)?.is_some_and(holds).into());
    match operator {
        Operator::Element => elements::element(left, right),
        Operator::HasElement => elements::has_element(left, right).map(Value::from),
        Operator::Identical => Ok(are_identical(left, right).into()),
        Operator::NotIdentical => Ok((!are_identical(left, right)).into()),
        Operator::Option => Ok(Value::option(left, right)),
        Operator::NotEqual => unary(Operator::Not, &binary(Operator::Equal, left, right)?),
        Operator::Less => by_order(Ordering::is_lt),
        Operator::LessOrEqual => by_order(Ordering::is_le),
        Operator::Greater => by_order(Ordering::is_gt),
        Operator::GreaterOrEqual => by_order(Ordering::is_ge),
        Operator::Adjacent => left.call(std::slice::from_ref(right)),
        _ => by_method(operator, &[left.clone(), right.clone()]),
    }
}

/// `===`, which is `==` of Rust but for aliases: `gens` is `generators`, though as keys they are two symbols.
fn are_identical(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Function(a), Value::Function(b)) if a.original().address() == b.original().address() => true,
        _ => left == right,
    }
}

/// A prefix or postfix operator, as the language evaluates it.
pub fn unary(operator: Operator, operand: &Value) -> Result<Value> {
    match (operator, operand) {
        (Operator::Minus, Value::Small(n)) if *n != i64::MIN => Ok(Value::Small(-n)),
        (Operator::Not, Value::Boolean(truth)) => Ok(Value::Boolean(!truth)),
        (Operator::Element, _) => elements::length(operand),
        _ => by_method(operator, std::slice::from_ref(operand)),
    }
}

pub(super) fn by_method(operator: Operator, operands: &[Value]) -> Result<Value> {
    limits::descend()?;
    operator.methods().operate(operator.spelling(), operands)
}

/// Adds neighbours, then neighbouring sums, and so on, so that each term takes part in few additions.
pub fn sum_in_pairs(first: Value, mut terms: Vec<Value>) -> Result<Value> {
    while terms.len() > 1 {
        let sums = terms.chunks(2).map(|pair| if let [a, b] = pair { a.add(b) } else { Ok(pair[0].clone()) });
        terms = sums.collect::<Result<_>>()?;
    }
    terms.iter().try_fold(first, |sum, term| sum.add(term))
}

#[allow(clippy::should_implement_trait, reason = "these can fail")]
impl Value {
    /// Calls a function, or applies the method for adjacent values.
    #[inline]
    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        match self {
            Self::Function(function) => function.call(arguments),
            _ => by_method(Operator::Adjacent, &[self.clone(), Self::packed(arguments)]),
        }
    }

    #[inline]
    pub fn add(&self, other: &Value) -> Result<Value> {
        binary(Operator::Plus, self, other)
    }

    #[inline]
    pub fn sub(&self, other: &Value) -> Result<Value> {
        binary(Operator::Minus, self, other)
    }

    #[inline]
    pub fn mul(&self, other: &Value) -> Result<Value> {
        binary(Operator::Times, self, other)
    }

    pub fn neg(&self) -> Result<Value> {
        unary(Operator::Minus, self)
    }

    /// The language's `==`.
    pub fn equals(&self, other: &Value) -> Result<bool> {
        binary(Operator::Equal, self, other)?.to()
    }

    /// The language's `?`. `None` is `incomparable`.
    pub fn compare(&self, other: &Value) -> Result<Option<Ordering>> {
        if let (Self::Small(a), Self::Small(b)) = (self, other) {
            return Ok(Some(a.cmp(b)));
        }
        match by_method(Operator::Compare, &[self.clone(), other.clone()])? {
            Self::Symbol(symbol) if symbol.name() == "<" => Ok(Some(Ordering::Less)),
            Self::Symbol(symbol) if symbol.name() == "==" => Ok(Some(Ordering::Equal)),
            Self::Symbol(symbol) if symbol.name() == ">" => Ok(Some(Ordering::Greater)),
            Self::Symbol(symbol) if symbol.name() == "incomparable" => Ok(None),
            other => bail!("a method for ? must give <, ==, > or incomparable, not {}", other.summary()),
        }
    }

    /// The items that `for x in self` runs through.
    pub fn iterate(&self) -> Result<Box<dyn Iterator<Item = Result<Value>>>> {
        let items = match self {
            Self::List(list) => list.clone(),
            Self::MutableList(list) => list.snapshot(),
            Self::String(string) => Value::list(string.chars().map(String::from)).to()?,
            _ => match builtin("iterator").generic().and_then(|methods| methods.apply(std::slice::from_ref(self))) {
                Some(iterator) => {
                    let (iterator, end) = ([iterator?], Value::from(Symbol::global("StopIteration")));
                    let items = std::iter::repeat_with(move || call("next", &iterator));
                    return Ok(Box::new(items.take_while(move |item| !matches!(item, Ok(item) if *item == end))));
                }
                None if self.is_a(&class::SET) => call("toList", std::slice::from_ref(self))?.to()?,
                None => return Err(Error::expected("a list or something else to run through", self)),
            },
        };
        Ok(Box::new((0..items.len()).map(move |index| Ok(items[index].clone()))))
    }
}
