//! Real numbers in decimal, as Macaulay2 writes them.

use crate::algebra::floating::{Decimal, DecimalStyle, Real};
use crate::language::Symbol;

/// The decimal digits that a machine number can tell apart.
const MACHINE_DIGITS: usize = 16;

/// The significant digits to show: the setting `printingPrecision`, where 0 means all.
pub fn printing_precision() -> usize {
    Symbol::global("printingPrecision").value().to().unwrap_or(6)
}

/// A number that stands alone at the prompt shows all its digits.
pub(super) fn with_all_digits<T>(show: impl FnOnce() -> T) -> T {
    let _setting = Symbol::global("printingPrecision").set_for_now(0.into());
    show()
}

pub fn real_text(real: f64) -> String {
    let sign = if real.is_sign_negative() { "-" } else { "" };
    if real.is_nan() {
        return "NotANumber".into();
    }
    if real.is_infinite() {
        return format!("{sign}infinity");
    }
    let significant = Some(printing_precision()).filter(|digits| (1..=MACHINE_DIGITS).contains(digits));
    format!("{sign}{}", Decimal::of_machine(real, significant).text(&DecimalStyle::default()))
}

/// Enough digits to read the same number back.
pub fn external_real(x: &Real) -> String {
    let (precision, sign) = (x.precision(), if x.is_negative() { "-" } else { "" });
    if !x.is_finite() {
        return format!("numeric({precision}, {sign}{})", if x.is_nan() { "indeterminate" } else { "infinity" });
    }
    match x.decimal(x.meaningful_digits() + 1, None) {
        _ if x.is_zero() => format!("{sign}.0p{precision}"),
        Decimal { digits, point: 0 } => format!("{sign}.{digits}p{precision}"),
        Decimal { digits, point } => format!("{sign}.{digits}p{precision}e{point}"),
    }
}
