//! Strings. Positions and lengths count bytes, as in Macaulay2.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::algebra::number::Integer;
use crate::language::class::{COMPILED_FUNCTION, LIST, ZZ};
use crate::language::{Builtin, Error, Result, Symbol, Value, bail, call, display, form, limits, position};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "|",
        "One string after another. An integer stands for its digits.",
        "\"x\" | 1",
        &[
            form!(|a: &str, b: &str| joined(a, b)),
            form!(|a: &str, n: Integer| joined(a, &n.to_string())),
            form!(|n: Integer, b: &str| joined(&n.to_string(), b)),
        ],
    ),
    Builtin::function("==", "Whether two strings are the same.", "\"a\" == \"A\"", &[form!(|a: &str, b: &str| a == b)]),
    Builtin::function(
        "?",
        "The alphabetical order, with runs of digits read as numbers.",
        "\"x9\" ? \"x10\"",
        &[form!(|a: &str, b: &str| alphabetical(a, b))],
    ),
    Builtin::function(
        "_",
        "The character at a position, those at several, or `(start, length)` of them.",
        "\"torus\"_(1, 3)",
        &[
            form!(|s: &str, #[class(ZZ)] i: Value| at_positions(s, &[i])),
            form!(|s: &str, #[class(LIST)] positions: &[Value]| at_positions(s, positions)),
            form!(|s: &str, part: (i64, i64)| substring(s, part.0, part.1)),
        ],
    ),
    Builtin::function(
        "substring",
        "The part of a string from a start, of a given length or to the end.",
        "substring(1, 3, \"torus\")",
        &[
            form!(|start: i64, s: &str| substring(s, start, i64::MAX)),
            form!(|s: &str, start: i64| substring(s, start, i64::MAX)),
            form!(|start: i64, length: i64, s: &str| substring(s, start, length)),
            form!(|s: &str, start: i64, length: i64| substring(s, start, length)),
            form!(|part: (i64, i64), s: &str| substring(s, part.0, part.1)),
        ],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "concatenate",
        "Strings and symbols in nested lists, joined. An integer stands for so many spaces.",
        "concatenate {\"a\", 2, {\"b\"}}",
        &[form!(|pieces: &Value| concatenate(pieces, String::new()))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function("length", "The bytes of a string.", "length \"torus\"", &[form!(|s: &str| s.len())]),
    Builtin::function(
        "toUpper",
        "A string in upper case.",
        "toUpper \"torus\"",
        &[form!(|s: &str| s.to_ascii_uppercase())],
    ),
    Builtin::function(
        "toLower",
        "A string in lower case.",
        "toLower \"TORUS\"",
        &[form!(|s: &str| s.to_ascii_lowercase())],
    ),
    Builtin::function(
        "reverse",
        "A string backwards.",
        "reverse \"torus\"",
        &[form!(|s: &str| s.chars().rev().collect::<String>())],
    ),
    Builtin::function(
        "characters",
        "The characters of a string.",
        "characters \"π ≈ 3\"",
        &[form!(|s: &str| call("toList", &[s.into()]))],
    ),
    Builtin::function(
        "pack",
        "A string in pieces of a given length.",
        "pack(2, \"torus\")",
        &[form!(|s: &str, n: usize| pack(s, n)), form!(|n: usize, s: &str| pack(s, n))],
    ),
    Builtin::function(
        "ascii",
        "The bytes of a string, or the string of some bytes.",
        "ascii \"abc\"",
        &[
            form!(|s: &str| limits::list_length(s.len()).map(|_| Value::list(s.bytes().map(u32::from)))),
            form!(|bytes: Vec<u32>| from_bytes(&bytes)),
            form!(|byte: u32| from_bytes(&[byte])),
        ],
    ),
    Builtin::function(
        "utf8",
        "The code points of a string, or the string of some code points.",
        "utf8 {960}",
        &[
            form!(|s: &str| limits::list_length(s.len()).map(|_| Value::list(s.chars().map(u32::from)))),
            form!(|codes: Vec<u32>| from_codes(&codes)),
            form!(|code: u32| from_codes(&[code])),
        ],
    ),
    Builtin::function(
        "format",
        "A string as it would be typed.",
        "format \"a\\tb\"",
        &[form!(|s: &str| display::quoted(s))],
    ),
    Builtin::constant("newline", "The string that ends a line.", "ascii newline", || "\n".into()),
];

/// Refuses a string that would be too long to hold.
pub(super) fn check_length(bytes: usize) -> Result<usize> {
    if bytes > limits::STRING_LENGTH {
        bail!("a string can hold at most {} bytes", limits::STRING_LENGTH);
    }
    limits::check_allocation(bytes);
    Ok(bytes)
}

fn joined(first: &str, second: &str) -> Result<String> {
    check_length(first.len() + second.len()).map(|_| [first, second].concat())
}

/// Case decides only between strings that differ in nothing else.
fn alphabetical(a: &str, b: &str) -> Ordering {
    fn pieces(text: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|piece| {
            let digits = &piece[piece.iter().take_while(|&&byte| byte == b'0').count()..];
            if piece[0].is_ascii_digit() {
                (b'0', digits.len(), digits)
            } else {
                (piece[0].to_ascii_uppercase(), 0, &[][..])
            }
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}

fn at_positions(text: &str, positions: &[Value]) -> Result<String> {
    let positions = positions.iter().flat_map(Value::spread);
    let bytes: Vec<_> =
        positions.map(|index| position(index, text.len()).map(|index| text.as_bytes()[index])).try_collect()?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

/// A negative start counts from the end. What lies outside the string is left out.
fn substring(text: &str, start: i64, length: i64) -> String {
    let start = if start < 0 { start + text.len() as i64 } else { start };
    let [start, end] = [start, start.saturating_add(length.max(0))].map(|end| end.clamp(0, text.len() as i64) as usize);
    String::from_utf8_lossy(&text.as_bytes()[start..end]).into()
}

fn concatenate(piece: &Value, mut text: String) -> Result<String> {
    limits::descend()?;
    match piece {
        Value::Null => {}
        Value::String(string) => check_length(text.len() + string.len()).map(|_| text.push_str(string))?,
        Value::Symbol(symbol) => text.push_str(symbol.name()),
        Value::Small(spaces) => {
            text.push_str(&" ".repeat(check_length(text.len().saturating_add((*spaces).max(0) as usize))? - text.len()))
        }
        Value::List(_) | Value::MutableList(_) => {
            return piece.iterate()?.try_fold(text, |text, piece| concatenate(&piece?, text));
        }
        _ if let Ok(symbol) = piece.to::<Symbol>() => text.push_str(symbol.name()),
        _ => {
            return Err(Error::expected("a string, a symbol, a number of spaces or a list of those", piece)
                .note("toString makes a string"));
        }
    }
    Ok(text)
}

fn pack(text: &str, length: usize) -> Result<Value> {
    if length == 0 {
        bail!("cannot pack characters into strings of length 0");
    }
    limits::list_length(text.len() / length)?;
    Ok(Value::list(text.chars().chunks(length).into_iter().map(String::from_iter)))
}

fn from_bytes(bytes: &[u32]) -> Result<String> {
    let bytes: Option<Vec<_>> = bytes.iter().map(|&byte| u8::try_from(byte).ok()).collect();
    bytes
        .and_then(|bytes| String::from_utf8(bytes).ok())
        .ok_or_else(|| Error::new("these are not the bytes of a text in UTF-8"))
}

fn from_codes(codes: &[u32]) -> Result<String> {
    codes
        .iter()
        .map(|&code| char::from_u32(code).ok_or_else(|| Error::expected("a Unicode code point", &code.into())))
        .collect()
}
