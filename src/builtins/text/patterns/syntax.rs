//! From Macaulay2's regular expressions, which are Boost's, to those of `fancy_regex`.
//!
//! The two agree on most of Perl's syntax. Boost's classes and word boundaries know only ASCII, several escapes mean
//! something else in each, and in brackets Rust has operations on classes.

use crate::language::{Error, Result, bail};

const WORD: &str = "[0-9A-Za-z_]";
/// Each class by its letter and its name, and its members.
const CLASSES: [(&str, &str, &str); 16] = [
    ("d", "digit", "0-9"),
    ("w", "word", "0-9A-Za-z_"),
    ("s", "space", r"\t-\r\x20"),
    ("l", "lower", "a-z"),
    ("u", "upper", "A-Z"),
    ("h", "blank", r"\t\x20"),
    ("v", "v", r"\n-\r"),
    ("alpha", "alpha", "A-Za-z"),
    ("alnum", "alnum", "0-9A-Za-z"),
    ("xdigit", "xdigit", "0-9A-Fa-f"),
    ("punct", "punct", r"!-/:-@\[-`{-~"),
    ("graph", "graph", "!-~"),
    ("print", "print", r"\x20-~"),
    ("cntrl", "cntrl", r"\x00-\x1f\x7f"),
    ("ascii", "ascii", r"\x00-\x7f"),
    ("unicode", "unicode", r"\x{100}-\x{10ffff}"),
];

/// What is left to read of a pattern or a replacement.
pub(super) struct Cursor<'a>(pub &'a str);

impl<'a> Cursor<'a> {
    pub fn next(&mut self) -> Option<char> {
        let character = self.0.chars().next()?;
        self.0 = &self.0[character.len_utf8()..];
        Some(character)
    }

    pub fn skip(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.0.strip_prefix(prefix) else { return false };
        self.0 = rest;
        true
    }

    /// Reads a text in delimiters, if one comes next.
    pub fn between(&mut self, opening: &str, closing: &str) -> Option<&'a str> {
        let (inside, rest) = self.0.strip_prefix(opening)?.split_once(closing)?;
        self.0 = rest;
        Some(inside)
    }

    /// Reads past a delimiter, or to the end.
    fn until(&mut self, closing: &str) -> &'a str {
        let (inside, rest) = self.0.split_once(closing).unwrap_or((self.0, ""));
        self.0 = rest;
        inside
    }

    pub fn digits(&mut self, radix: u32, most: usize) -> &'a str {
        let (digits, rest) = self.0.split_at(self.0.chars().take(most).take_while(|c| c.is_digit(radix)).count());
        self.0 = rest;
        digits
    }

    /// The character that a backslash and this letter stand for, with any digits that follow.
    pub fn escaped(&mut self, letter: char) -> char {
        let coded = |digits: &str, radix| u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
        match letter {
            'a' => '\x07',
            'e' => '\x1b',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            'c' => self.next().map_or(letter, |control| char::from(control as u8 % 32)),
            'x' => coded(self.between("{", "}").unwrap_or_else(|| self.digits(16, 2)), 16).unwrap_or(letter),
            '0' => coded(self.digits(8, 3), 8).unwrap_or('\0'),
            _ => letter,
        }
    }
}

pub(super) fn translate(pattern: &str) -> Result<String> {
    let mut rest = Cursor(pattern);
    let mut translation = String::new();
    let mut has_comments = false;
    while let Some(character) = rest.next() {
        translation += &match character {
            '\\' => escape(&mut rest)?,
            '[' => bracket(&mut rest)?,
            '{' => repetition(&mut rest).unwrap_or_else(|| literal('{')),
            '#' if has_comments => format!("#{}\n", rest.until("\n")),
            '(' if rest.skip("?") => {
                let flags = rest.0.split(|c: char| !c.is_ascii_lowercase() && c != '-').next().unwrap_or_default();
                if let Some(position) = flags.find('x') {
                    has_comments = !flags[..position].contains('-');
                }
                special_group(&mut rest)?
            }
            _ => character.into(),
        };
    }
    Ok(translation)
}

fn literal(character: char) -> String {
    if character.is_alphanumeric() { character.into() } else { format!("\\x{{{:x}}}", u32::from(character)) }
}

/// After `{`. Anything but `n}`, `n,}` and `n,m}` leaves the brace an ordinary character.
fn repetition(rest: &mut Cursor) -> Option<String> {
    let (inside, after) = rest.0.split_once('}')?;
    let bounds: Vec<_> = inside.splitn(2, ',').map(str::trim).collect();
    if bounds[0].is_empty() || !bounds.concat().bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    rest.0 = after;
    Some(format!("{{{}}}", bounds.join(",")))
}

/// After `(?`.
fn special_group(rest: &mut Cursor) -> Result<String> {
    if rest.skip("#") {
        rest.until(")");
        return Ok(String::new());
    }
    if rest.skip("|") {
        return Err(crate::Error::unsupported("groups that start with (?| in a regular expression").into());
    }
    if rest.skip("R)") {
        return Ok(r"\g<0>".into());
    }
    let is_call = rest.0.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    if is_call || rest.skip("&") || rest.skip("P>") {
        return Ok(format!(r"\g<{}>", rest.until(")")));
    }
    Ok("(?".into())
}

fn word_start() -> String {
    format!("(?<!{WORD})(?={WORD})")
}

fn word_end() -> String {
    format!("(?<={WORD})(?!{WORD})")
}

/// After a backslash outside brackets.
fn escape(rest: &mut Cursor) -> Result<String> {
    let Some(letter) = rest.next() else { bail!("it ends in a backslash") };
    Ok(match letter {
        '`' => r"\A".into(),
        '\'' => r"\z".into(),
        '<' => word_start(),
        '>' => word_end(),
        'b' => format!("(?:{}|{})", word_start(), word_end()),
        'B' => format!("(?:(?<={WORD})(?={WORD})|(?<!{WORD})(?!{WORD}))"),
        'A' | 'z' | 'Z' | 'G' | 'K' | 'R' | 'N' => format!("\\{letter}"),
        'C' => "(?s:.)".into(),
        'X' => r"(?>\PM\pM*)".into(),
        'Q' => rest.until(r"\E").chars().map(literal).collect(),
        '1'..='9' => format!(r"(?:\{letter})"),
        'g' | 'k' => backreference(rest)?,
        _ => escaped_class(letter, rest)?.unwrap_or_else(|| literal(rest.escaped(letter))),
    })
}

/// After `\g` or `\k`.
fn backreference(rest: &mut Cursor) -> Result<String> {
    let delimited =
        [("{", "}"), ("<", ">"), ("'", "'")].iter().find_map(|(opening, closing)| rest.between(opening, closing));
    if let Some(group) = delimited {
        return Ok(format!(r"\k<{group}>"));
    }
    let sign = if rest.skip("-") { "-" } else { "" };
    match rest.digits(10, usize::MAX) {
        "" => bail!("\\g and \\k need the number or name of a group"),
        number => Ok(format!(r"\k<{sign}{number}>")),
    }
}

/// A class in brackets, which a leading `^` in the name negates.
fn named_class(name: &str) -> Option<String> {
    let (negation, name) = name.split_at(usize::from(name.starts_with('^')));
    let name = name.to_ascii_lowercase();
    let (.., members) = CLASSES.iter().find(|(letter, long, _)| name == *letter || name == *long)?;
    Some(format!("[{negation}{members}]"))
}

/// The class that a backslash and this letter stand for, if they do. A capital negates.
fn escaped_class(letter: char, rest: &mut Cursor) -> Result<Option<String>> {
    let negation = if letter.is_ascii_uppercase() { "^" } else { "" };
    if !matches!(letter, 'p' | 'P') {
        return Ok(named_class(&format!("{negation}{letter}")));
    }
    let name = rest.between("{", "}").map(String::from).or_else(|| rest.next().map(String::from));
    let name = name.ok_or_else(|| Error::new("\\p needs the name of a class"))?;
    // A name with a capital, such as `Lu` or `Greek`, is a property of Unicode.
    let class = named_class(&format!("{negation}{name}")).filter(|_| name == name.to_lowercase());
    Ok(Some(class.unwrap_or_else(|| format!("\\{letter}{{{name}}}"))))
}

enum Member {
    Character(char),
    Class(String),
}

/// After `[`.
fn bracket(rest: &mut Cursor) -> Result<String> {
    if rest.skip("[:<:]]") {
        return Ok(word_start());
    }
    if rest.skip("[:>:]]") {
        return Ok(word_end());
    }
    let mut class = String::from(if rest.skip("^") { "[^" } else { "[" });
    loop {
        match member(rest)? {
            Member::Class(members) => class += &members,
            Member::Character(first) if !rest.0.starts_with("-]") && rest.skip("-") => {
                let Member::Character(last) = member(rest)? else { bail!("a range in brackets ends in a class") };
                class += &format!("{}-{}", literal(first), literal(last));
            }
            Member::Character(character) => class += &literal(character),
        }
        if rest.skip("]") {
            return Ok(class + "]");
        }
    }
}

fn member(rest: &mut Cursor) -> Result<Member> {
    if let Some(name) = rest.between("[:", ":]") {
        return named_class(name).map(Member::Class).ok_or_else(|| Error::new(format!("no class is named {name}")));
    }
    let single = |text: &str| text.parse::<char>().map_err(|_| Error::new(format!("{text} is not one character")));
    if let Some(text) = rest.between("[.", ".]") {
        return single(text).map(Member::Character);
    }
    if let Some(text) = rest.between("[=", "=]") {
        let letter = single(text)?;
        return Ok(Member::Class(literal(letter.to_ascii_lowercase()) + &literal(letter.to_ascii_uppercase())));
    }
    let is_escaped = rest.skip("\\");
    let Some(character) = rest.next() else { bail!("a bracket is not closed") };
    Ok(match character {
        _ if !is_escaped => Member::Character(character),
        'b' => Member::Character('\x08'),
        'v' => Member::Character('\x0b'),
        '1'..='9' => bail!("a backreference cannot stand in brackets"),
        _ => escaped_class(character, rest)?.map_or_else(|| Member::Character(rest.escaped(character)), Member::Class),
    })
}
