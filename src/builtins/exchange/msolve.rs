//! Polynomial systems in msolve's input format: the variables, the characteristic, and polynomials between commas.

use itertools::Itertools;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use crate::algebra::number::{Integer, PrimeField, Rational, fraction};
use crate::algebra::polynomial::{Domain, MAXIMUM_EXPONENT, Monomial, Polynomial, PolynomialRing, Scalar, Term};
use crate::builtins::files::{read, replace_file};
use crate::builtins::ideals::{IDEAL, Ideal};
use crate::builtins::rings::{Monoid, Ring};
use crate::control;
use crate::language::{Builtin, Error, Name, Result, Symbol, Value, bail, class, form};

/// msolve refuses a larger prime, and takes the remainder of a larger exponent without a word.
const LARGEST_PRIME: u64 = (1 << 31) - 1;
const LARGEST_EXPONENT: u32 = u16::MAX as u32;

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "readSystem",
        "The ideal in a file of msolve's format, in a new ring whose variables are assigned.",
        "\"line.ms\" << \"x, y\\n0\\nx + y - 1,\\nx - 1/2*y\\n\" << close; readSystem \"line.ms\"",
        &[form!(|file: &str| read_system(file))],
    ),
    Builtin::function(
        "writeSystem",
        "Writes an ideal, or a list of polynomials, over `QQ` or `ZZ/p` to a file in msolve's format.",
        "R = QQ[x, y]; writeSystem(\"circle.ms\", ideal(x^2 + y^2 - 1, x - y)); get \"circle.ms\"",
        &[form!(|file: &str, #[class(IDEAL, class::LIST, class::RING_ELEMENT)] I: &Value| replace_file(
            file,
            &system_text(&Ideal::of(I)?)?
        ))],
    ),
];

fn system_text(ideal: &Ideal) -> Result<String> {
    let (ring, count) = (ideal.ring(), ideal.ring().flat().variable_count());
    if !matches!(ring.domain(), Domain::Integers | Domain::Rationals | Domain::Prime(_))
        || ring.all_names().len() != count
        || count == 0
    {
        bail!("msolve's format holds polynomials over QQ or ZZ/p, not those of {}", ring.name());
    }
    if ring.domain().characteristic() > LARGEST_PRIME {
        bail!("msolve takes primes below 2^31, and not {}", ring.domain().characteristic());
    }
    let terms = ideal.flat().generators().iter().flat_map(Polynomial::terms);
    let mut exponents = terms.flat_map(|term| term.monomial.powers()).map(|power| power.exponent());
    if let Some(exponent) = exponents.find(|&exponent| exponent > LARGEST_EXPONENT) {
        bail!("msolve takes exponents below 2^16, and not {exponent}");
    }
    let names: Vec<_> = ring.all_names().iter().map(spelling).try_collect()?;
    if let Some(name) = names.iter().duplicates().next() {
        bail!("two variables would both be written {name}");
    }
    let polynomials =
        ideal.flat().generators().iter().filter(|f| !f.is_zero()).map(|f| polynomial_text(f, &names)).join(",\n");
    Ok(format!(
        "{}\n{}\n{}\n",
        names.join(","),
        ring.domain().characteristic(),
        if polynomials.is_empty() { "0" } else { &polynomials }
    ))
}

/// `p_(0,1)` is written `p_0_1`.
fn spelling(name: &Name) -> Result<String> {
    let text = Value::from(name.clone()).text()?.replace('\'', "prime").replace('-', "m");
    Ok(text.split(|character: char| !character.is_alphanumeric()).filter(|part| !part.is_empty()).join("_"))
}

/// The inverse of [`spelling`], where the subscripts are numbers. Maple's `_xx[1]` is `xx_1`.
fn name(spelling: &str) -> Name {
    let spelling = spelling.replace('[', "_").replace(']', "");
    let trimmed = spelling.trim_start_matches('_');
    let spelling = if trimmed.starts_with(char::is_alphabetic) { trimmed } else { &spelling };
    let mut parts = spelling.split('_');
    let stem = parts.next().unwrap_or_default();
    let subscripts: Option<Vec<Value>> =
        parts.map(|part| part.parse::<u32>().ok().filter(|n| n.to_string() == part).map(Value::from)).collect();
    match subscripts.filter(|subscripts| !subscripts.is_empty() && !stem.is_empty()) {
        Some(subscripts) => Name::indexed(Symbol::global(stem), Value::packed(&subscripts)),
        None => Name::Plain(Symbol::global(spelling)),
    }
}

/// Spellings that would become one name, as `_x` and `x` would, are kept as they are.
fn names(spellings: &[&str]) -> Vec<Name> {
    let names = spellings.iter().copied().map(name).collect_vec();
    if names.iter().cloned().map(Value::from).all_unique() {
        return names;
    }
    spellings.iter().map(|spelling| Name::Plain(Symbol::global(spelling))).collect()
}

/// To msolve, anything that is not a number and has no operator in it.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && !text.contains(|c: char| c.is_whitespace() || "+-*/^".contains(c))
}

fn polynomial_text(polynomial: &Polynomial, names: &[String]) -> String {
    let term = |term: &Term| {
        control::checkpoint();
        let coefficient = match &term.coefficient {
            Scalar::Rational(q) => q.clone(),
            other => Integer::from(other.as_residue().unwrap_or(0)).into(),
        };
        let powers = term.monomial.powers().iter().map(|power| match power.exponent() {
            1 => names[power.variable()].clone(),
            exponent => format!("{}^{exponent}", names[power.variable()]),
        });
        let size = Some(coefficient.abs()).filter(|size| !size.is_one() || term.monomial.is_one());
        format!(
            "{}{}",
            if coefficient.is_negative() { '-' } else { '+' },
            size.map(|size| size.to_string()).into_iter().chain(powers).join("*")
        )
    };
    polynomial.terms().iter().map(term).join("").trim_start_matches('+').into()
}

fn read_system(file: &str) -> Result<Ideal> {
    let in_file = |error: Error| {
        error.failure().map(|failure| Error::new(format!("{file}: {}", failure.message))).unwrap_or(error)
    };
    let ideal = parse_system(&read(file)?).map_err(in_file)?;
    if ideal.ring().variables().iter().all(|name| !name.symbol().is_protected()) {
        ideal.ring().assign_variables()?;
    }
    Ok(ideal)
}

fn parse_system(text: &str) -> Result<Ideal> {
    let mut lines = text
        .lines()
        .map(|line| line.trim().trim_end_matches([';', ':']))
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let variables = lines.next().unwrap_or_default().trim_end_matches(',').split(',').map(str::trim).collect_vec();
    if !variables.iter().all(|text| is_name(text)) || !variables.iter().all_unique() {
        bail!("the first line must be different names of variables, with commas between them");
    }
    let field = match lines.next().unwrap_or_default().parse() {
        Ok(0) => Ring::rationals(),
        Ok(prime) => Ring::prime_field(PrimeField::new(prime)?),
        Err(_) => bail!("the second line must be the characteristic: 0 or a prime"),
    };
    let ring = field.adjoin(Monoid::new(names(&variables)))?;
    let parser = Parser { ring: ring.flat(), positions: variables.into_iter().zip(0..).collect() };
    let system = lines.join(" ").replace('−', "-");
    let polynomials = system.split(',').filter(|text| !text.trim().is_empty()).map(|text| parser.polynomial(text));
    Ok(Ideal::new(&ring, polynomials.try_collect()?))
}

struct Parser<'a> {
    ring: &'a PolynomialRing,
    positions: FxHashMap<&'a str, usize>,
}

impl Parser<'_> {
    fn polynomial(&self, text: &str) -> Result<Polynomial> {
        let (mut terms, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() {
            control::checkpoint();
            let unsigned = rest.trim_start_matches(['+', '-', ' ', '\t']);
            let is_negative = rest[..rest.len() - unsigned.len()].matches('-').count() % 2 == 1;
            let (term, after) = unsigned.split_at(unsigned.find(['+', '-']).unwrap_or(unsigned.len()));
            terms.push(self.term(term, is_negative)?);
            rest = after;
        }
        Ok(Polynomial::from_terms(self.ring, terms))
    }

    fn term(&self, text: &str, is_negative: bool) -> Result<Term> {
        let refusal =
            || Error::expected("a product of numbers and powers of the listed variables", &text.trim().into());
        let number = |digits: &str| digits.trim().parse::<Integer>().ok();
        let mut coefficient = Rational::from(if is_negative { Integer::NEG_ONE } else { Integer::ONE });
        let mut monomial = Monomial::one();
        for factor in text.split('*') {
            let (factor, divisor) = factor.split_once('/').unwrap_or((factor, "1"));
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let numerator = match self.positions.get(base.trim()) {
                Some(&variable) => {
                    let exponent = exponent
                        .trim()
                        .parse()
                        .ok()
                        .filter(|&exponent| exponent <= MAXIMUM_EXPONENT)
                        .ok_or_else(refusal)?;
                    monomial = &monomial * &Monomial::power_of(variable, exponent);
                    Some(Integer::ONE)
                }
                None => number(factor),
            };
            coefficient *= numerator.zip(number(divisor)).and_then(|(p, q)| fraction(p, q)).ok_or_else(refusal)?;
        }
        let coefficient = self.ring.domain().rational(&coefficient).ok_or(crate::Error::DivisionByZero)?;
        Ok(Term { coefficient, monomial })
    }
}
