//! `infinity`, `-infinity` and `indeterminate`.

use super::number::Number;
use crate::algebra::floating::{MACHINE_PRECISION, Real};
use crate::language::{
    Builtin, Class, Comparison, Error, FromValue, Object, Precedence, Result, Type, Value, class, form,
};

pub static INFINITE_NUMBER: Class = Class::new("InfiniteNumber", &class::NUMBER);
static INDETERMINATE_NUMBER: Class = Class::new("IndeterminateNumber", &class::NUMBER);

/// The forms of an operator with an infinite operand on either side.
macro_rules! either_side {
    ($operation:expr) => {
        &[
            form!(|a: &Infinite, b: Extended| $operation(a.0, b.0)),
            form!(|a: Extended, b: &Infinite| $operation(a.0, b.0)),
        ]
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&INFINITE_NUMBER, "The class of `infinity` and `-infinity`.", "class infinity"),
    Builtin::class(&INDETERMINATE_NUMBER, "The class of `indeterminate`.", "class(infinity - infinity)"),
    Builtin::constant("infinity", "More than every number.", "min {}", || infinity(false)),
    Builtin::constant("indeterminate", "What `infinity - infinity` gives.", "0 * infinity", || {
        Infinite(f64::NAN).into()
    }),
    Builtin::function("+", "A sum with an infinite term.", "infinity + 1", either_side!(|a, b| limit(a + b))),
    Builtin::function("-", "A difference with an infinite term.", "1 - infinity", either_side!(|a, b| limit(a - b))),
    Builtin::function("-", "The opposite infinity.", "-infinity", &[form!(|a: &Infinite| Infinite(-a.0))]),
    Builtin::function("*", "A product with an infinite factor.", "-2 * infinity", either_side!(|a, b| limit(a * b))),
    Builtin::function("/", "A quotient with an infinite term.", "1 / infinity", either_side!(|a, b| limit(a / b))),
    Builtin::function("//", "A quotient with an infinite term.", "infinity // 2", either_side!(|a, b| limit(a / b))),
    Builtin::function("^", "A power with an infinite base or exponent.", "(1/2)^infinity", either_side!(power)),
    Builtin::function("==", "Whether a number is that infinity.", "1/0. == infinity", either_side!(|a, b| a == b)),
    Builtin::function(
        "?",
        "Every finite number lies between the infinities.",
        "10^100 < infinity",
        either_side!(|a: f64, b| Comparison(a.partial_cmp(&b))),
    ),
    Builtin::function("abs", "The positive infinity.", "abs(-infinity)", &[form!(|a: &Infinite| Infinite(a.0.abs()))]),
];

/// A machine number that is not finite.
pub struct Infinite(f64);

pub fn infinity(is_negative: bool) -> Value {
    Infinite(if is_negative { f64::NEG_INFINITY } else { f64::INFINITY }).into()
}

/// The result of an operation with an infinite operand: infinite, undefined, 0 or 1.
fn limit(x: f64) -> Value {
    if x.is_finite() { (x as i64).into() } else { Infinite(x).into() }
}

fn power(base: f64, exponent: f64) -> Value {
    let oscillates = base <= -1.0 && exponent.is_infinite();
    limit(if oscillates { f64::NAN } else { base.powf(exponent) })
}

impl Infinite {
    pub fn real(&self, precision: usize) -> Real {
        Real::from(self.0).with_precision(precision)
    }
}

impl<'a> FromValue<'a> for &'a Infinite {
    const CLASSES: &'static [&'static Class] = &[&INFINITE_NUMBER, &INDETERMINATE_NUMBER];

    fn from_value(value: &'a Value) -> Result<Self> {
        value.downcast().ok_or_else(|| Error::expected("infinity", value))
    }
}

/// A real number, infinite or not, as a machine number that is finite and not zero if the number is.
struct Extended(f64);

impl FromValue<'_> for Extended {
    const CLASSES: &'static [&'static Class] = Number::CLASSES;

    fn from_value(value: &Value) -> Result<Self> {
        match value.downcast() {
            Some(Infinite(x)) => Ok(Self(*x)),
            None if value.is_a(&class::CC) => Err(Error::expected("a real number", value)),
            None => Ok(Self(value.to::<Number>()?.real(MACHINE_PRECISION).clamped())),
        }
    }
}

impl Object for Infinite {
    fn class(&self) -> Type {
        Type::of(if self.0.is_nan() { &INDETERMINATE_NUMBER } else { &INFINITE_NUMBER })
    }

    fn text(&self) -> Result<String> {
        Ok(if self.0.is_nan() {
            "indeterminate"
        } else if self.0 < 0.0 {
            "-infinity"
        } else {
            "infinity"
        }
        .into())
    }

    fn tex(&self) -> Result<Option<String>> {
        Ok((!self.0.is_nan()).then(|| if self.0 < 0.0 { "{-\\infty}" } else { "\\infty" }.into()))
    }

    fn precedence(&self) -> Precedence {
        if self.0 < 0.0 { Precedence::Sum } else { Precedence::Atom }
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast().is_some_and(|Self(other)| Value::Real(self.0) == Value::Real(*other))
    }

    fn hash_code(&self) -> u64 {
        u64::from(self.0 < 0.0)
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.0)
    }
}
