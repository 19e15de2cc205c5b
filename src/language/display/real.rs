//! Real numbers in decimal, as Macaulay2 writes them.

use crate::language::Symbol;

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
    real_to_digits(real, printing_precision())
}

pub(super) fn real_to_digits(real: f64, digits: usize) -> String {
    if !real.is_finite() {
        return if real.is_nan() {
            "NotANumber"
        } else if real > 0.0 {
            "infinity"
        } else {
            "-infinity"
        }
        .into();
    }
    let scientific = if (1..=16).contains(&digits) {
        format!("{:.*e}", digits - 1, real.abs())
    } else {
        format!("{:e}", real.abs())
    };
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    decimal_text(real.is_sign_negative(), &mantissa.replace('.', ""), exponent.parse().unwrap_or(0))
}

/// Lays out the number d.ddd times ten to the exponent. Up to five zeros are written before an exponent is used.
fn decimal_text(is_negative: bool, digits: &str, exponent: i64) -> String {
    const MOST_ZEROS: i64 = 5;
    let (sign, digits) = (if is_negative { "-" } else { "" }, digits.trim_end_matches('0'));
    let (length, point) = (digits.len() as i64, exponent + 1);
    if digits.is_empty() {
        format!("{sign}0")
    } else if point < -MOST_ZEROS || point > length + MOST_ZEROS {
        format!("{sign}{}{}{}e{exponent}", &digits[..1], if length > 1 { "." } else { "" }, &digits[1..])
    } else if point <= 0 {
        format!("{sign}.{}{digits}", "0".repeat(-point as usize))
    } else if point >= length {
        format!("{sign}{digits}{}", "0".repeat((point - length) as usize))
    } else {
        format!("{sign}{}.{}", &digits[..point as usize], &digits[point as usize..])
    }
}

/// Enough digits to read the same number back.
pub(super) fn external_real(real: f64) -> String {
    if !real.is_finite() || real == 0.0 {
        return if real == 0.0 { ".0p53".into() } else { real_to_digits(real, 0) };
    }
    let scientific = format!("{:.16e}", real.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent = exponent.parse::<i64>().unwrap_or(0) + 1;
    let (sign, digits) = (if real < 0.0 { "-" } else { "" }, mantissa.replace('.', ""));
    let scale = if exponent == 0 { String::new() } else { format!("e{exponent}") };
    format!("{sign}.{}p53{scale}", digits.trim_end_matches('0'))
}
