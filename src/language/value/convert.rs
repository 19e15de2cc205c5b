//! Between values and Rust types.

use std::cmp::Ordering;
use std::rc::Rc;

use num_traits::ToPrimitive;

use super::{Class, Function, List, MutableList, Name, Object, Symbol, Table, Type, Value, class};
use crate::algebra::number::{Integer, Rational, approximate};
use crate::language::{Error, Net, Result};

/// A Rust type that a parameter of a built-in can have.
pub trait FromValue<'a>: Sized {
    /// The classes that dispatch sends to such a parameter. Help shows the first.
    const CLASSES: &'static [&'static Class];

    /// Must refuse a value of any other class too.
    fn from_value(value: &'a Value) -> Result<Self>;
}

/// Lets `&T` and `Rc<T>` be parameters of built-ins.
pub trait HasClass: Object {
    const CLASS: &'static Class;
}

fn expected_class(class: &Class, found: &Value) -> Error {
    Error::expected(&format!("a value of class {}", class.name), found)
}

impl<'a, T: HasClass> FromValue<'a> for &'a T {
    const CLASSES: &'static [&'static Class] = &[T::CLASS];

    fn from_value(value: &'a Value) -> Result<Self> {
        let object = if let Value::Type(class) = value { class.attached() } else { value.downcast() };
        object.ok_or_else(|| expected_class(T::CLASS, value))
    }
}

impl<T: HasClass> FromValue<'_> for Rc<T> {
    const CLASSES: &'static [&'static Class] = &[T::CLASS];

    fn from_value(value: &Value) -> Result<Self> {
        value.downcast_rc().ok_or_else(|| expected_class(T::CLASS, value))
    }
}

macro_rules! from_value {
    ($lifetime:lifetime, $value:ident: $($rust:ty, $what:literal, [$($class:ident),+] { $($pattern:pat => $result:expr),+ })+) => {$(
        impl<$lifetime> FromValue<$lifetime> for $rust {
            const CLASSES: &'static [&'static Class] = &[$(&class::$class),+];

            fn from_value($value: &$lifetime Value) -> Result<Self> {
                match $value {
                    $($pattern => Ok($result),)+
                    _ => Err(Error::expected($what, $value)),
                }
            }
        }
    )+};
}

from_value! { 'a, value:
    (), "null", [NOTHING] { Value::Null => () }
    bool, "true or false", [BOOLEAN] { Value::Boolean(truth) => *truth }
    Integer, "an integer", [ZZ] { Value::Small(n) => (*n).into(), Value::Big(n) => (**n).clone() }
    Rational, "a rational number", [QQ, ZZ] {
        Value::Rational(q) => (**q).clone(),
        Value::Small(_) | Value::Big(_) => value.to::<Integer>()?.into()
    }
    &'a str, "a string", [STRING] { Value::String(string) => &**string }
    String, "a string", [STRING] { Value::String(string) => string.to_string() }
    Net, "a string or net", [NET] { Value::Net(net) => (**net).clone(), Value::String(string) => Net::from(&**string) }
    List, "a list", [BASIC_LIST] { Value::List(list) => list.clone(), Value::MutableList(list) => list.snapshot() }
    MutableList, "a mutable list", [MUTABLE_LIST] { Value::MutableList(list) => list.clone() }
    Table, "a hash table", [HASH_TABLE] {
        Value::Table(table) => table.clone(),
        Value::Type(class) => class.attributes().fields().clone()
    }
    Function, "a function", [FUNCTION] { Value::Function(function) => function.clone() }
    Type, "a type", [TYPE] { Value::Type(class) => class.clone() }
}

impl FromValue<'_> for Symbol {
    const CLASSES: &'static [&'static Class] = &[&class::SYMBOL];

    fn from_value(value: &Value) -> Result<Self> {
        if let Value::Symbol(symbol) = value {
            return Ok(symbol.clone());
        }
        match value.builtin_name() {
            Some(Name::Plain(symbol)) => Ok(symbol),
            _ => Err(Error::expected("a symbol", value)),
        }
    }
}

impl FromValue<'_> for f64 {
    const CLASSES: &'static [&'static Class] = &[&class::RR, &class::QQ, &class::ZZ, &class::CONSTANT];

    fn from_value(value: &Value) -> Result<Self> {
        match value {
            Value::Real(real) => Some(*real),
            Value::Small(integer) => Some(*integer as f64),
            Value::Big(integer) => Some(Integer::to_f64(integer).value()),
            Value::Rational(rational) => Some(approximate(rational)),
            Value::Object(object) => object.to_f64(),
            _ => None,
        }
        .ok_or_else(|| Error::expected("a real number", value))
    }
}

macro_rules! machine_integers {
    ($($rust:ty),+) => {$(
        impl FromValue<'_> for $rust {
            const CLASSES: &'static [&'static Class] = &[&class::ZZ];

            fn from_value(value: &Value) -> Result<Self> {
                match value {
                    Value::Small(n) => Self::try_from(*n).ok(),
                    Value::Big(n) => n.to_u64().and_then(|n| Self::try_from(n).ok()),
                    _ => return Err(Error::expected("an integer", value)),
                }
                .ok_or_else(|| out_of_range(value, Self::MIN == 0))
            }
        }

        impl From<$rust> for Value {
            #[inline]
            fn from(n: $rust) -> Self {
                i64::try_from(n).map_or_else(|_| Integer::from(n).into(), Self::Small)
            }
        }
    )+};
}

machine_integers!(i64, i32, isize, u64, u32, usize);

fn out_of_range(value: &Value, unsigned: bool) -> Error {
    let is_negative = value.to::<Integer>().is_ok_and(|n| n < Integer::ZERO);
    Error::expected(if unsigned && is_negative { "a nonnegative integer" } else { "an integer of smaller size" }, value)
}

impl<'a> FromValue<'a> for &'a Value {
    const CLASSES: &'static [&'static Class] = &[&class::THING];

    fn from_value(value: &'a Value) -> Result<Self> {
        Ok(value)
    }
}

impl FromValue<'_> for Value {
    const CLASSES: &'static [&'static Class] = &[&class::THING];

    fn from_value(value: &Value) -> Result<Self> {
        Ok(value.clone())
    }
}

impl<'a> FromValue<'a> for &'a [Value] {
    const CLASSES: &'static [&'static Class] = &[&class::VISIBLE_LIST];

    fn from_value(value: &'a Value) -> Result<Self> {
        value.as_list().ok_or_else(|| Error::expected("a list", value))
    }
}

impl<'a, T: FromValue<'a>> FromValue<'a> for Vec<T> {
    const CLASSES: &'static [&'static Class] = &[&class::VISIBLE_LIST];

    fn from_value(value: &'a Value) -> Result<Self> {
        value.to::<&[Value]>()?.iter().map(T::from_value).collect()
    }
}

impl<'a, A: FromValue<'a>, B: FromValue<'a>> FromValue<'a> for (A, B) {
    const CLASSES: &'static [&'static Class] = &[&class::SEQUENCE];

    fn from_value(value: &'a Value) -> Result<Self> {
        match value {
            Value::List(pair) if pair.len() == 2 => Ok((pair[0].to()?, pair[1].to()?)),
            _ => Err(Error::expected("a pair", value)),
        }
    }
}

/// For options that default to `null`. Dispatch does not send `null` to such a parameter.
impl<'a, T: FromValue<'a>> FromValue<'a> for Option<T> {
    const CLASSES: &'static [&'static Class] = T::CLASSES;

    fn from_value(value: &'a Value) -> Result<Self> {
        (!value.is_null()).then(|| value.to()).transpose()
    }
}

/// The result of the operator `?`, from which `<`, `<=`, `>` and `>=` follow. `None` is `incomparable`.
pub struct Comparison(pub Option<Ordering>);

macro_rules! into_value {
    ($($name:tt: $rust:ty => $result:expr;)+) => {$(
        impl From<$rust> for Value {
            #[inline]
            fn from($name: $rust) -> Self {
                $result
            }
        }
    )+};
}

into_value! {
    _: () => Self::Null;
    truth: bool => Self::Boolean(truth);
    real: f64 => Self::Real(real);
    n: Integer => n.to_i64().map_or_else(|| Self::Big(Rc::new(n)), Self::Small);
    n: &Integer => n.clone().into();
    rational: Rational => Self::Rational(Rc::new(rational));
    rational: &Rational => rational.clone().into();
    string: &str => Self::String(string.into());
    string: String => Self::String(string.into());
    net: Net => Self::Net(Rc::new(net));
    symbol: Symbol => Self::Symbol(symbol);
    list: List => Self::List(list);
    list: MutableList => Self::MutableList(list);
    table: Table => Self::Table(table);
    function: Function => Self::Function(function);
    class: Type => Self::Type(class);
    class: &'static Class => Self::Type(class.into());
    value: &Value => value.clone();
    order: Ordering => Comparison(Some(order)).into();
    comparison: Comparison => Symbol::global(match comparison.0 {
        Some(Ordering::Less) => "<",
        Some(Ordering::Equal) => "==",
        Some(Ordering::Greater) => ">",
        None => "incomparable",
    }).into();
}

impl<T: Object> From<T> for Value {
    fn from(object: T) -> Self {
        Self::Object(Rc::new(object))
    }
}

impl<T: Object> From<Rc<T>> for Value {
    fn from(object: Rc<T>) -> Self {
        Self::Object(object)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<A: Into<Value>, B: Into<Value>> From<(A, B)> for Value {
    fn from((a, b): (A, B)) -> Self {
        Self::sequence([a.into(), b.into()])
    }
}

impl<A: Into<Value>, B: Into<Value>, C: Into<Value>> From<(A, B, C)> for Value {
    fn from((a, b, c): (A, B, C)) -> Self {
        Self::sequence([a.into(), b.into(), c.into()])
    }
}
