//! Real and complex numbers as values, and conversion to them.

use super::infinite::{Infinite, infinity};
use super::notation::Notation;
use super::number::Number;
use crate::algebra::floating::{Complex, MACHINE_PRECISION, Real};
use crate::language::display::external_real;
use crate::language::{
    Builtin, Class, Error, FromValue, HasClass, List, Net, Object, Precedence, Result, Symbol, Type, Value, call,
    class, form, hash_of,
};

/// Bits of a real number.
const GREATEST_PRECISION: usize = 1 << 17;

pub static BUILTINS: &[Builtin] = &[
    Builtin::constant("pi", "The number π, at whatever precision it is used.", "numeric(100, pi)", || {
        Constant::Pi.into()
    }),
    Builtin::constant("ii", "The square root of -1.", "ii^2", || Constant::ImaginaryUnit.into()),
    Builtin::variable(
        "defaultPrecision",
        "The bits of precision that an exact number is converted to.",
        "defaultPrecision = 100; sqrt 2",
        || MACHINE_PRECISION.into(),
    ),
    Builtin::function(
        "numeric",
        "A number, or each in a list, in floating point with so many bits.",
        "numeric(100, 1/3)",
        &[
            form!(|x: Number| numeric(&x, x.common_precision(&x))),
            form!(|bits: Precision, x: Number| numeric(&x, bits.0)),
            form!(|x: &Infinite| x.real(default_precision())),
            form!(|bits: Precision, x: &Infinite| x.real(bits.0)),
            form!(|#[class(class::LIST, class::ARRAY)] L: List| each_numeric(&[], &L)),
            form!(|bits: Precision, #[class(class::VISIBLE_LIST)] L: List| each_numeric(&[bits.0.into()], &L)),
        ],
    ),
    Builtin::function(
        "toRR",
        "A real number in floating point with so many bits.",
        "toRR(100, 1/3)",
        &[form!(|x: Number| real(&x, x.common_precision(&x))), form!(|bits: Precision, x: Number| real(&x, bits.0))],
    ),
    Builtin::function(
        "toCC",
        "A complex number, from a number or two parts, with so many bits.",
        "toCC(100, 1, 1/3)",
        &[
            form!(|z: Number| z.approximation()),
            form!(|re: Real, im: Real| Complex::new(re, im)),
            form!(|bits: Precision, z: Number| z.complex(bits.0).with_precision(bits.0)),
            form!(|bits: Precision, re: Number, im: Number| Complex::new(real(&re, bits.0)?, real(&im, bits.0)?)),
        ],
    ),
    Builtin::function(
        "precision",
        "The bits of a floating-point number; `infinity` for an exact one.",
        "precision 1p100",
        &[form!(|x: Number| x.precision().map_or_else(|| infinity(false), Value::from))],
    ),
    Builtin::function(
        "isFinite",
        "Whether a number is neither infinite nor undefined.",
        "isFinite(1/0.)",
        &[form!(|x: Number| x.precision().is_none() || x.approximation().is_finite()), form!(|_: &Infinite| false)],
    ),
    Builtin::function(
        "isInfinite",
        "Whether a number is infinite.",
        "isInfinite(1/0.)",
        &[
            form!(|x: Number| x.precision().is_some()
                && x.approximation().abs().to_f64().is_infinite()
                && !x.approximation().is_finite()),
            form!(|x: &Infinite| !x.real(MACHINE_PRECISION).is_nan()),
        ],
    ),
    Builtin::function(
        "isANumber",
        "Whether a number is defined, as `0/0.` is not.",
        "isANumber(0/0.)",
        &[form!(|x: Number| !x.approximation().abs().is_nan())],
    ),
];

/// A number of bits within the limit.
struct Precision(usize);

impl FromValue<'_> for Precision {
    const CLASSES: &'static [&'static Class] = &[&class::ZZ];

    fn from_value(value: &Value) -> Result<Self> {
        let bits = value.to().ok().filter(|bits| (1..=GREATEST_PRECISION).contains(bits));
        bits.map(Self)
            .ok_or_else(|| Error::expected(&format!("a precision from 1 to {GREATEST_PRECISION} bits"), value))
    }
}

pub fn default_precision() -> usize {
    Symbol::global("defaultPrecision").value().to().map_or(MACHINE_PRECISION, |Precision(bits)| bits)
}

fn numeric(x: &Number, bits: usize) -> Value {
    let z = x.complex(bits).with_precision(bits);
    if x.is_complex() { z.into() } else { z.re().clone().into() }
}

fn real(x: &Number, bits: usize) -> Result<Real> {
    numeric(x, bits).to()
}

fn each_numeric(bits: &[Value], list: &List) -> Result<Value> {
    let items = list.iter().map(|item| call("numeric", &[bits, std::slice::from_ref(item)].concat()));
    Ok(list.with_items(items.collect::<Result<_>>()?))
}

/// A number with no precision of its own.
#[derive(Clone, Copy, PartialEq)]
pub enum Constant {
    Pi,
    ImaginaryUnit,
}

impl Constant {
    pub fn value(self, precision: usize) -> Complex {
        match self {
            Self::Pi => Real::pi(precision).into(),
            Self::ImaginaryUnit => Complex::new(Real::from_integer(0, precision), Real::from_integer(1, precision)),
        }
    }
}

impl Object for Constant {
    fn class(&self) -> Type {
        Type::of(&class::CONSTANT)
    }

    fn text(&self) -> Result<String> {
        Ok(if *self == Self::Pi { "pi" } else { "ii" }.into())
    }

    fn tex(&self) -> Result<Option<String>> {
        Ok(Some(if *self == Self::Pi { "\\pi" } else { "\\mathbf{i}" }.into()))
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        *self as u64
    }

    fn to_f64(&self) -> Option<f64> {
        (*self == Self::Pi).then_some(std::f64::consts::PI)
    }
}

/// A real number that is not a machine number.
pub struct LongReal(pub Real);

fn identical(x: &Real, y: &Real) -> bool {
    x.precision() == y.precision() && (x == y || x.is_nan() && y.is_nan())
}

impl Object for LongReal {
    fn class(&self) -> Type {
        Type::of(&class::RR)
    }

    fn text(&self) -> Result<String> {
        Ok(Notation::current().real(&self.0))
    }

    fn external_text(&self) -> Result<String> {
        Ok(external_real(&self.0))
    }

    fn precedence(&self) -> Precedence {
        if self.0.is_negative() { Precedence::Sum } else { Precedence::Atom }
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(Some(format!("RR (of precision {})", self.0.precision()).into()))
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast().is_some_and(|Self(other)| identical(&self.0, other))
    }

    fn hash_code(&self) -> u64 {
        hash_of(Value::Real(self.0.to_f64()))
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.0.to_f64())
    }
}

impl HasClass for Complex {
    const CLASS: &'static Class = &class::CC;
}

impl Object for Complex {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        Ok(Notation::current().complex(self))
    }

    fn external_text(&self) -> Result<String> {
        Ok(format!("toCC({},{})", external_real(self.re()), external_real(self.im())))
    }

    fn precedence(&self) -> Precedence {
        match (self.re().is_zero(), self.im().is_zero()) {
            (true, _) if !self.im().is_negative() => Precedence::Product,
            (_, true) if !self.re().is_negative() => Precedence::Atom,
            _ => Precedence::Sum,
        }
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(Some(format!("CC (of precision {})", self.precision()).into()))
    }

    fn same_as(&self, other: &Value) -> bool {
        other
            .downcast::<Self>()
            .is_some_and(|other| identical(self.re(), other.re()) && identical(self.im(), other.im()))
    }

    fn hash_code(&self) -> u64 {
        hash_of([self.re(), self.im()].map(|part| Value::Real(part.to_f64())))
    }
}
