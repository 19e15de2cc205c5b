//! How values look: as nets, as text, and in the transcript.
//!
//! [`Value::net`] and [`Value::text`] go through the built-ins `net` and `toString`, so that a method for any class,
//! a topic's or a user's, applies inside lists too. The plain forms here are those built-ins' method for `Thing`.

mod layout;
mod net;
mod real;
mod text;

pub use layout::{peek, plain_net, sorted_pairs};
pub use net::Net;
pub use real::{external_real, printing_precision, real_text};
pub use text::{plain_external_text, plain_text, quoted};

use super::{Error, Operator, Precedence, Result, Value, builtin, class, limits};
use crate::algebra::number::Integer;

impl Value {
    /// What the prompt and `print` show.
    pub fn net(&self) -> Result<Net> {
        self.shown_by("net")?.to()
    }

    /// `toString`
    pub fn text(&self) -> Result<String> {
        self.shown_by("toString")?.to()
    }

    /// `toExternalString`
    pub fn external_text(&self) -> Result<String> {
        self.shown_by("toExternalString")?.to()
    }

    fn shown_by(&self, function: &str) -> Result<Value> {
        limits::descend()?;
        let shown = builtin(function).generic().and_then(|methods| methods.apply(std::slice::from_ref(self)));
        shown.unwrap_or_else(|| Err(Error::new(format!("{function} has no method for this value"))))
    }

    pub fn precedence(&self) -> Precedence {
        match self {
            Self::Small(..0) => Precedence::Sum,
            Self::Big(integer) if **integer < Integer::ZERO => Precedence::Sum,
            Self::Real(real) if *real < 0.0 => Precedence::Sum,
            Self::Rational(rational) if *rational.numer() < Integer::ZERO => Precedence::Sum,
            Self::Rational(rational) if !rational.is_integer() => Precedence::Product,
            _ if self.as_option().is_some() => Precedence::Option,
            _ if self.given_name().is_some() => Precedence::Atom,
            Self::Function(function) if function.subscripted_name().is_some() => Precedence::Power,
            _ => self.object().map_or(Precedence::Atom, |object| object.precedence()),
        }
    }

    /// The text, in parentheses if it binds more loosely than `context`.
    pub fn text_within(&self, context: Precedence) -> Result<String> {
        self.text().map(|text| if self.precedence() < context { format!("({text})") } else { text })
    }

    /// A few words for an error message: the value if it is short, and else its class.
    pub fn summary(&self) -> String {
        const LONGEST: usize = 50;
        let text = match self {
            Self::Null => Some("null".into()),
            Self::String(string) => (string.len() < LONGEST).then(|| quoted(string)),
            _ if self.is_small(3) => self.text().ok(),
            _ => None,
        };
        let short = text.filter(|text| text.len() <= LONGEST && !text.contains('\n'));
        short.unwrap_or_else(|| format!("a value of class {}", self.class().label()))
    }

    /// Whether its text is sure to be cheap to make.
    fn is_small(&self, depth: usize) -> bool {
        match self {
            Self::Big(integer) => crate::algebra::number::bit_length(integer) < 200,
            Self::List(list) => depth > 0 && list.len() < 20 && list.iter().all(|item| item.is_small(depth - 1)),
            Self::Table(table) => table.is_empty(),
            _ => true,
        }
    }

    /// The net after `o1 = `, broken to fit `width` columns.
    pub fn wrapped_net(&self, width: usize) -> Result<Net> {
        let net = if self.is_a(&class::INEXACT_NUMBER) { real::with_all_digits(|| self.net())? } else { self.net()? };
        Ok(match self {
            Self::Net(_) | Self::String(_) if net.lines().len() > 3 => net,
            Self::Object(object) if !object.wraps() => net,
            Self::Rational(_) => net.wrapped(width, "="),
            Self::String(_) | Self::Small(_) | Self::Big(_) => net.wrapped(width, ""),
            _ if self.is_a(&class::RR) => net.wrapped(width, ""),
            Self::Net(_) | Self::Object(_) => net.wrapped(width, "-"),
            _ if self.is_a(&class::VISIBLE_LIST) || self.is_a(&class::VIRTUAL_TALLY) => net.wrapped(width, "-"),
            _ => net,
        })
    }

    /// What follows `o1 : `, if there is such a line.
    pub fn class_line(&self) -> Result<Option<Net>> {
        match (self, self.object()) {
            (Self::Null | Self::Boolean(_) | Self::Small(_) | Self::Big(_) | Self::String(_) | Self::Net(_), _) => {
                Ok(None)
            }
            (Self::Real(_), _) => Ok(Some("RR (of precision 53)".into())),
            (_, Some(object)) => object.class_line(),
            (_, None) if self.is_a(&class::EXPRESSION) => {
                Ok(Some(format!("Expression of class {}", self.class().label()).into()))
            }
            (_, None) => Value::from(self.class()).net().map(Some),
        }
    }
}

impl super::Type {
    /// Its name, for an error message.
    pub fn label(&self) -> String {
        let text = || Value::from(self.clone()).text().ok().filter(|text| text.len() < 60);
        self.name().map(|name| name.to_string()).or_else(text).unwrap_or_else(|| "without a name".into())
    }
}

/// A call of a function or operator as it is written.
pub fn call_text(name: &str, operands: &[String]) -> String {
    if let (Some(access), [target @ .., value]) = (name.strip_suffix(" ="), operands) {
        return format!("{} = {value}", call_text(access, target));
    }
    match (Operator::spelled(name), operands) {
        (Some(Operator::Adjacent), [a, b]) => format!("{a} {b}"),
        (Some(operator), [a]) if operator.is_postfix() => format!("{a} {name}"),
        (Some(_), [a]) => format!("{name} {a}"),
        (Some(_), [a, b]) => format!("{a} {name} {b}"),
        _ => format!("{name}({})", operands.join(", ")),
    }
}
