//! The values of names, numbers and strings as they are written.

use super::Literal;
use crate::algebra::number::{Integer, Rational};
use crate::language::{Error, Result, limits};

/// Text pasted from a paper brings other marks for a prime.
pub fn name(text: &str) -> String {
    text.replace(['’', '′'], "'")
}

pub fn number(text: &str) -> Result<Literal> {
    let malformed = || Error::new("this number is too large or too small");
    let radix = match text.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o" | "0O") => 8,
        Some("0b" | "0B") => 2,
        _ => 10,
    };
    if radix != 10 || text.bytes().all(|byte| byte.is_ascii_digit()) {
        let digits = if radix == 10 { text } else { &text[2..] };
        return Integer::from_str_radix(digits, radix).map(Literal::Integer).map_err(|_| malformed());
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let is_zero = mantissa.bytes().all(|byte| matches!(byte, b'0' | b'.'));
    // A number below the normal range would lose digits as a machine number, or all of them.
    if let Some(real) = text.parse().ok().filter(|real: &f64| real.is_normal() || is_zero) {
        return Ok(Literal::Real(real));
    }
    let (decimal, precision) = mantissa.split_once('p').unwrap_or((mantissa, "53"));
    let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
    let exponent = i64::from(exponent.parse::<i32>().map_err(|_| malformed())?) - fraction.len() as i64;
    if exponent.unsigned_abs() > limits::DECIMAL_EXPONENT {
        return Err(malformed());
    }
    let digits: Integer = format!("{whole}{fraction}").parse().map_err(|_| malformed())?;
    let scale = Integer::from(10).pow(exponent.unsigned_abs() as usize);
    let value = if exponent < 0 { Rational::new(digits, scale) } else { Rational::from(digits * scale) };
    Ok(Literal::Precise(value, precision.parse().map_err(|_| malformed())?))
}

pub fn string(text: &str) -> Result<Literal> {
    if let Some(raw) = text.strip_prefix("///").and_then(|rest| rest.strip_suffix("///")) {
        return Ok(Literal::String(raw_string(raw)));
    }
    let mut characters = text.chars();
    characters.next();
    characters.next_back();
    let mut string = String::new();
    while let Some(character) = characters.next() {
        string.push(if character == '\\' { escape(&mut characters)? } else { character });
    }
    Ok(Literal::String(string))
}

fn escape(characters: &mut std::str::Chars) -> Result<char> {
    let rest = characters.as_str();
    let (skipped, width, radix) = match characters.next() {
        Some('n') => return Ok('\n'),
        Some('t') => return Ok('\t'),
        Some('r') => return Ok('\r'),
        Some('f') => return Ok('\x0c'),
        Some('b') => return Ok('\x08'),
        Some('a') => return Ok('\x07'),
        Some('v') => return Ok('\x0b'),
        Some('e' | 'E') => return Ok('\x1b'),
        Some(same @ ('"' | '\\' | '”')) => return Ok(same),
        Some('u') => (1, 4, 16),
        Some('x') => (1, 2, 16),
        Some('0'..='7') => (0, rest.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count(), 8),
        _ => return Err(Error::new("unknown escape in a string; write \\\\ for a backslash")),
    };
    let code = rest.get(skipped..skipped + width).and_then(|digits| u32::from_str_radix(digits, radix).ok());
    let character = code.and_then(char::from_u32).ok_or_else(|| Error::new("malformed character code in a string"))?;
    *characters = rest[skipped + width..].chars();
    Ok(character)
}

/// Between `///`, a run of 2n slashes stands for n + 1, and before the closing `///` for n.
fn raw_string(raw: &str) -> String {
    let mut string = String::new();
    let mut rest = raw;
    while let Some(start) = rest.find('/') {
        string.push_str(&rest[..start]);
        let after = rest[start..].trim_start_matches('/');
        let run = rest.len() - start - after.len();
        string.push_str(&"/".repeat(if after.is_empty() { run / 2 } else { run / 2 + 1 }));
        rest = after;
    }
    string + rest
}
