//! Rounding to decimal digits.

use num_integer::Integer as _;
use num_traits::Signed;

use super::Real;
use crate::algebra::number::Integer;

/// The absolute value `0.digits` times ten to the `point`. No digit at either end is zero, so zero has none.
#[derive(Default)]
pub struct Decimal {
    pub digits: String,
    pub point: i64,
}

/// How many zeros may stand between the digits and the point before an exponent is used, and what introduces that.
pub struct DecimalStyle {
    pub leading_zeros: i64,
    pub trailing_zeros: i64,
    pub separator: String,
}

impl Default for DecimalStyle {
    fn default() -> Self {
        Self { leading_zeros: 5, trailing_zeros: 5, separator: "e".into() }
    }
}

impl Decimal {
    /// Of a finite machine number: so many significant digits, or else the fewest that tell it from its neighbors.
    pub fn of_machine(x: f64, significant: Option<usize>) -> Self {
        let scientific = match significant {
            Some(digits) => format!("{:.*e}", digits.saturating_sub(1), x.abs()),
            None => format!("{:e}", x.abs()),
        };
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
        Self {
            digits: mantissa.replace('.', "").trim_end_matches('0').into(),
            point: exponent.parse().unwrap_or(0) + 1,
        }
    }

    pub fn text(&self, style: &DecimalStyle) -> String {
        let Self { digits, point } = self;
        let trailing_zeros = point - digits.len() as i64;
        if digits.is_empty() {
            "0".into()
        } else if -point > style.leading_zeros.max(0) || trailing_zeros > style.trailing_zeros.max(0) {
            let (first, rest) = digits.split_at(1);
            format!("{first}{}{rest}{}{}", if rest.is_empty() { "" } else { "." }, style.separator, point - 1)
        } else if *point <= 0 {
            format!(".{}{digits}", "0".repeat(-point as usize))
        } else if trailing_zeros >= 0 {
            format!("{digits}{}", "0".repeat(trailing_zeros as usize))
        } else {
            let (whole, fraction) = digits.split_at(*point as usize);
            format!("{whole}.{fraction}")
        }
    }
}

impl Real {
    /// The decimal digits that its precision can tell apart.
    pub fn meaningful_digits(&self) -> usize {
        (self.precision() as f64 * std::f64::consts::LOG10_2).ceil() as usize
    }

    /// Rounded, half to even, to so many significant digits, and to at most so many places after the point.
    pub fn decimal(&self, significant: usize, most_places: Option<i64>) -> Decimal {
        let (Some(exact), Some(exponent)) = (self.to_rational(), self.exponent()) else { return Decimal::default() };
        let scaled = |places: i64| {
            let scale = Integer::from(10).pow(places.unsigned_abs() as usize);
            let (numerator, denominator) = (exact.numer().abs(), exact.denom().clone());
            if places < 0 { (numerator, denominator * scale) } else { (numerator * scale, denominator) }
        };
        let least_point = ((exponent - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64 + 1;
        let (numerator, denominator) = scaled(-least_point);
        let point = least_point + i64::from(numerator >= denominator);
        let places = (significant as i64 - point).min(most_places.unwrap_or(i64::MAX));
        let (numerator, denominator) = scaled(places);
        let (quotient, remainder) = numerator.div_rem(&denominator);
        let rounds_up = remainder * 2u8 + u8::from(quotient.is_odd()) > denominator;
        let digits = (quotient + u8::from(rounds_up)).to_string();
        Decimal { point: digits.len() as i64 - places, digits: digits.trim_end_matches('0').into() }
    }
}
