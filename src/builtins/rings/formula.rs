//! Formulas, and the four ways to write one: in two dimensions, as text, in TeX, and compactly for a matrix.

use itertools::Itertools;

use crate::language::{Name, Net, Precedence, Result, Value, call};

#[derive(Clone)]
pub enum Formula {
    /// Digits, without a sign.
    Number(String),
    Word(String),
    /// Written as the language writes it.
    Other(Value),
    Subscript(Box<Formula>, Box<Formula>),
    Power(Box<Formula>, Box<Formula>),
    Minus(Box<Formula>),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Divide(Box<Formula>, Box<Formula>),
    Parenthesized(Box<Formula>),
    /// A factor that has a sign of multiplication before it even after a number.
    Starred(Box<Formula>),
    Application(&'static str, Box<Formula>),
    /// Two formulas and the operator between them, such as `..` or ` => `.
    Infix(Box<Formula>, &'static str, Box<Formula>),
    Sequence(Vec<Formula>),
    List(Vec<Formula>),
    VerticalList(Vec<Formula>),
    /// `R[x, y]`.
    Adjoin(Box<Formula>, Vec<Formula>),
}

use Formula::{
    Adjoin, Application, Divide, Infix, List, Minus, Number, Parenthesized, Power, Product, Sequence, Subscript, Sum,
    VerticalList, Word,
};

fn all<T>(formulas: &[Formula], write: impl Fn(&Formula) -> Result<T>) -> Result<Vec<T>> {
    formulas.iter().map(write).collect()
}

/// Parentheses that grow with a tall net.
fn parenthesized(net: Net) -> Net {
    let Some(inner) = net.lines().len().checked_sub(2).filter(|&inner| inner > 1) else {
        return net.enclosed("(", ")");
    };
    let side = |top: &str, bottom: &str| {
        Net::new([top].into_iter().chain(vec!["|"; inner]).chain([bottom]).map(String::from).collect(), net.height())
    };
    Net::beside([side("/", "\\"), net.clone(), side("\\", "/")])
}

impl Formula {
    pub fn word(word: impl Into<String>) -> Self {
        Word(word.into())
    }

    /// From the text of a number, which may start with a minus sign.
    pub fn number(text: impl ToString) -> Self {
        let text = text.to_string();
        text.strip_prefix('-').map_or_else(|| Number(text.clone()), |digits| Number(digits.into()).negated())
    }

    pub fn name(name: &Name) -> Self {
        let stem = Self::word(name.symbol().name());
        let Name::Indexed(variable) = name else { return stem };
        let index =
            |index: &Value| if let Value::Small(n) = index { Self::number(n) } else { Self::Other(index.clone()) };
        let indices = variable.index.as_sequence().map(|indices| Sequence(indices.iter().map(index).collect()));
        stem.subscript(indices.unwrap_or_else(|| index(&variable.index)))
    }

    pub fn subscript(self, index: Self) -> Self {
        Subscript(self.into(), index.into())
    }

    pub fn application(function: &'static str, argument: Self) -> Self {
        Application(function, argument.into())
    }

    pub fn infix(self, operator: &'static str, right: Self) -> Self {
        Infix(self.into(), operator, right.into())
    }

    /// The only formula, or else the sequence.
    pub fn one_or_sequence(formulas: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(formulas).map_or_else(Sequence, |[only]| only)
    }

    pub fn negated(self) -> Self {
        if let Minus(inner) = self { *inner } else { Minus(self.into()) }
    }

    fn is_one(&self) -> bool {
        matches!(self, Number(digits) if digits == "1")
    }

    pub fn power(self, exponent: Self) -> Self {
        if exponent.is_one() { self } else { Power(self.into(), exponent.into()) }
    }

    /// With the terms of sums among the terms taken in.
    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Vec::new();
        terms.into_iter().for_each(|term| if let Sum(inner) = term { all.extend(inner) } else { all.push(term) });
        match all.len() {
            0 => Self::number(0),
            1 => all.swap_remove(0),
            _ => Sum(all),
        }
    }

    /// With the sign in front, the factors of a product taken in, and no factor 1.
    pub fn times(self, factors: impl IntoIterator<Item = Self>) -> Self {
        let mut all = match self {
            Minus(inner) => return inner.times(factors).negated(),
            Product(inner) => inner,
            one if one.is_one() => Vec::new(),
            other => vec![other],
        };
        all.extend(factors);
        match all.len() {
            0 => Self::number(1),
            1 => all.swap_remove(0),
            _ => Product(all),
        }
    }

    /// With the sign in front, and no denominator 1.
    pub fn over(self, denominator: Self) -> Self {
        match self {
            _ if denominator.is_one() => self,
            Minus(inner) => inner.over(denominator).negated(),
            _ => Divide(self.into(), denominator.into()),
        }
    }

    pub fn precedence(&self) -> Precedence {
        match self {
            Self::Other(value) => value.precedence(),
            Infix(..) => Precedence::Option,
            Minus(_) | Sum(_) => Precedence::Sum,
            Product(_) | Divide(..) => Precedence::Product,
            Application(..) | Adjoin(..) => Precedence::Application,
            Subscript(..) | Power(..) => Precedence::Power,
            _ => Precedence::Atom,
        }
    }

    fn is_number(&self) -> bool {
        match self {
            Divide(numerator, denominator) => numerator.is_number() && denominator.is_number(),
            _ => matches!(self, Number(_)),
        }
    }

    fn starts_with_a_word(&self) -> bool {
        if let Power(base, _) | Subscript(base, _) = self { base.starts_with_a_word() } else { matches!(self, Word(_)) }
    }

    /// Whether it has parentheses as a factor.
    fn is_enclosed(&self) -> bool {
        matches!(self, Parenthesized(_)) || self.precedence() < Precedence::Product
    }

    /// Whether the next factor can follow with no sign between.
    fn is_closed(&self) -> bool {
        self.precedence() == Precedence::Power || self.is_enclosed()
    }

    /// The terms of a sum, each after its sign.
    fn signed<'a>(terms: &'a [Self], signs: [&'static str; 3]) -> impl Iterator<Item = (&'static str, &'a Self)> {
        let [plus, minus, leading_minus] = signs;
        terms.iter().enumerate().map(move |(position, term)| match term {
            Minus(inner) => (if position == 0 { leading_minus } else { minus }, &**inner),
            _ => (if position == 0 { "" } else { plus }, term),
        })
    }

    fn net_within(&self, context: Precedence) -> Result<Net> {
        self.net().map(|net| if self.precedence() < context { parenthesized(net) } else { net })
    }

    pub fn net(&self) -> Result<Net> {
        let listed = |items| Ok::<_, crate::language::Error>(Net::join(all(items, Self::net)?, ", "));
        let index = |index: &Self| match index {
            Sequence(indices) => Ok(Net::join(all(indices, Self::net)?, ",")),
            _ => index.net(),
        };
        Ok(match self {
            Number(text) | Word(text) => text.as_str().into(),
            Self::Other(value) => value.net()?,
            Subscript(stem, below) => stem.net()?.subscript(&index(below)?),
            Power(base, exponent) => match &**base {
                Subscript(stem, below) => {
                    let (above, below) = (exponent.net()?, index(below)?);
                    let height = above.lines().len() as isize + 1 - above.height();
                    Net::beside([stem.net()?, Net::stack([above, "".into(), below]).raised(height)])
                }
                _ => base.net_within(Precedence::Atom)?.superscript(&exponent.net()?),
            },
            Minus(inner) => {
                let first = if let Product(factors) = &**inner { factors.first() } else { Some(&**inner) };
                inner
                    .net_within(Precedence::Product)?
                    .enclosed(if let Some(Divide(..)) = first { "- " } else { "-" }, "")
            }
            Sum(terms) => {
                let mut pieces = Vec::new();
                for (sign, term) in Self::signed(terms, [" + ", " - ", "- "]) {
                    pieces.extend([sign.into(), term.net_within(Precedence::Product)?]);
                }
                Net::beside(pieces)
            }
            Product(factors) => {
                let mut pieces = Vec::new();
                for (position, factor) in factors.iter().enumerate() {
                    pieces.push(factor.net_within(Precedence::Product)?);
                    let is_clear = |next: &Self| next.is_enclosed() || factor.is_number() && next.starts_with_a_word();
                    if !factor.is_closed() && !factors.get(position + 1).is_none_or(is_clear) {
                        pieces.push("*".into());
                    }
                }
                Net::beside(pieces)
            }
            Divide(numerator, denominator) => Net::fraction(numerator.net()?, denominator.net()?),
            Parenthesized(inner) => parenthesized(inner.net()?),
            Self::Starred(inner) => inner.net()?,
            Application(function, argument) if argument.precedence() >= Precedence::Power => {
                argument.net()?.enclosed(&format!("{function} "), "")
            }
            Application(function, argument) => parenthesized(argument.net()?).enclosed(function, ""),
            Infix(left, operator, right) => Net::join([left.net()?, right.net()?], operator),
            Sequence(items) => listed(items)?.enclosed("(", ")"),
            List(items) => listed(items)?.enclosed("{", "}"),
            VerticalList(items) => {
                let rows = all(items, Self::net)?;
                let width = rows.iter().map(Net::width).max().unwrap_or(0);
                let braced = |row: Net| {
                    let closing = " ".repeat(width - row.width()) + "}";
                    row.enclosed("{", &closing)
                };
                if rows.is_empty() { "{}".into() } else { Net::stack(rows.into_iter().map(braced)) }
            }
            Adjoin(ring, items) => Net::beside([ring.net()?, listed(items)?.enclosed("[", "]")]),
        })
    }

    fn text_within(&self, context: Precedence) -> Result<String> {
        self.text().map(|text| if self.precedence() < context { format!("({text})") } else { text })
    }

    pub fn text(&self) -> Result<String> {
        let factor = |factor: &Self| factor.text_within(Precedence::Application);
        Ok(match self {
            Number(text) | Word(text) => text.clone(),
            Self::Other(value) => value.text()?,
            Subscript(stem, index) => format!("{}_{}", stem.text()?, index.text_within(Precedence::Atom)?),
            Power(base, exponent) => {
                let context = if let Subscript(..) = **base { Precedence::Power } else { Precedence::Atom };
                format!("{}^{}", base.text_within(context)?, exponent.text_within(Precedence::Atom)?)
            }
            Minus(inner) => format!("-{}", inner.text_within(Precedence::Product)?),
            Sum(terms) => Self::signed(terms, ["+", "-", "-"])
                .map(|(sign, term)| Ok(sign.to_string() + &term.text_within(Precedence::Product)?))
                .collect::<Result<_>>()?,
            Product(factors) => all(factors, factor)?.join("*"),
            Divide(numerator, denominator) => {
                format!(
                    "{}/{}",
                    numerator.text_within(Precedence::Product)?,
                    denominator.text_within(Precedence::Power)?
                )
            }
            Parenthesized(inner) => format!("({})", inner.text()?),
            Self::Starred(inner) => inner.text()?,
            Application(function, argument) => {
                let argument = argument.text_within(Precedence::Power)?;
                format!("{function}{}{argument}", if argument.starts_with('(') { "" } else { " " })
            }
            Infix(left, operator, right) => format!("{}{operator}{}", left.text()?, right.text()?),
            Sequence(items) => format!("({})", all(items, Self::text)?.join(",")),
            List(items) => format!("{{{}}}", all(items, Self::text)?.join(", ")),
            VerticalList(items) => format!("VerticalList{{{}}}", all(items, Self::text)?.join(", ")),
            Adjoin(ring, items) => {
                format!("{}[{}]", ring.text_within(Precedence::Power)?, all(items, Self::text)?.join(", "))
            }
        })
    }

    fn compact_factor(&self) -> Result<String> {
        self.compact().map(|text| if self.precedence() < Precedence::Product { format!("({text})") } else { text })
    }

    /// Without signs of multiplication, and without `^` after one letter: `3x2y-z`.
    pub fn compact(&self) -> Result<String> {
        Ok(match self {
            Power(base, exponent) => match (&**base, &**exponent) {
                (Word(letter), Number(digits)) if letter.chars().count() == 1 => format!("{letter}{digits}"),
                _ => self.text()?,
            },
            Minus(inner) => format!("-{}", inner.compact_factor()?),
            Sum(terms) => Self::signed(terms, ["+", "-", "-"])
                .map(|(sign, term)| Ok(sign.to_string() + &term.compact_factor()?))
                .collect::<Result<_>>()?,
            Product(factors) => all(factors, Self::compact_factor)?.concat(),
            Divide(numerator, denominator) => {
                format!("{}/{}", numerator.compact_factor()?, denominator.compact_factor()?)
            }
            _ => self.text()?,
        })
    }

    fn tex_within(&self, context: Precedence) -> Result<String> {
        self.tex().map(|tex| if self.precedence() < context { format!(r"\left({tex}\right)") } else { tex })
    }

    pub fn tex(&self) -> Result<String> {
        let listed = |items: &[Self], separator| {
            all(items, Self::tex).map(|items| if items.is_empty() { r"\,".into() } else { items.join(separator) })
        };
        Ok(match self {
            Number(digits) => match digits.split_once('e') {
                Some((mantissa, exponent)) => format!(r"{{{mantissa}}}\cdot 10^{{{exponent}}}"),
                None if digits.contains('.') => format!("{{{digits}}}"),
                None => digits.clone(),
            },
            Word(word) => match word.as_str() {
                "ii" => r"\mathbf{i}".into(),
                "ZZ" | "QQ" | "RR" | "CC" => format!(r"{{\mathbb {}}}", &word[..1]),
                _ if word.trim_end_matches('\'').chars().count() == 1 => word.clone(),
                _ => format!(r"\mathit{{{}}}", word.chars().filter(|&c| c.is_alphanumeric() || c == '\'').format("")),
            },
            Self::Other(value) => call("texMath", std::slice::from_ref(value))?.to()?,
            Subscript(stem, index) => match &**index {
                Sequence(indices) => format!("{}_{{{}}}", stem.tex()?, listed(indices, ",")?),
                _ => format!("{}_{{{}}}", stem.tex()?, index.tex()?),
            },
            Power(base, exponent) => {
                let context = if let Subscript(..) = **base { Precedence::Power } else { Precedence::Atom };
                format!("{}^{{{}}}", base.tex_within(context)?, exponent.tex()?)
            }
            Minus(inner) => format!("-{}", inner.tex_within(Precedence::Product)?),
            Sum(terms) => Self::signed(terms, ["+", "-", "-"])
                .map(|(sign, term)| Ok(sign.to_string() + &term.tex_within(Precedence::Product)?))
                .collect::<Result<_>>()?,
            Product(factors) => {
                let mut tex = String::new();
                for (position, factor) in factors.iter().enumerate() {
                    tex += &factor.tex_within(Precedence::Product)?;
                    tex += match factors.get(position + 1) {
                        Some(_) if factor.is_closed() || matches!(factor, Divide(..)) => "",
                        Some(Number(_) | Power(..))
                            if factor.is_number() && !factors[position + 1].starts_with_a_word() =>
                        {
                            r"\cdot "
                        }
                        Some(_) => r"\,",
                        None => "",
                    };
                }
                tex
            }
            Divide(numerator, denominator) => format!(r"\frac{{{}}}{{{}}}", numerator.tex()?, denominator.tex()?),
            Parenthesized(inner) => format!(r"\left({}\right)", inner.tex()?),
            Self::Starred(inner) => inner.tex()?,
            Application(function, argument) => {
                let gap = match **argument {
                    Sequence(_) => "{}",
                    _ if argument.precedence() >= Precedence::Power => r"\ ",
                    _ => "",
                };
                format!(r"\texttt{{{function}}}{gap}{}", argument.tex_within(Precedence::Power)?)
            }
            Infix(left, "..", right) => format!(r"{}\,{{.}}{{.}}\,{}", left.tex()?, right.tex()?),
            Infix(left, operator, right) => format!("{}{operator}{}", left.tex()?, right.tex()?),
            Sequence(items) => format!(r"\left({}\right)", listed(items, r",\,")?),
            List(items) | VerticalList(items) => format!(r"\left\{{{}\right\}}", listed(items, r",\:")?),
            Adjoin(ring, items) => format!(r"{}\mathopen{{}}\left[{}\right]", ring.tex()?, listed(items, r",\,")?),
        })
    }
}
