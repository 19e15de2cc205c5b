//! The built-ins that take a polynomial apart.

use itertools::Itertools;

use super::arithmetic::operands;
use super::{Construction, OuterTerm, Ring, RingElement, expression};
use crate::algebra::polynomial::{Monomial, Polynomial, Term};
use crate::algebra::quotient::QuotientRing;
use crate::builtins::numbers::infinity;
use crate::language::class::{HASH_TABLE, LIST, NOTHING, NUMBER, RING_ELEMENT, VISIBLE_LIST};
use crate::language::{Builtin, Error, Result, Table, Value, bail, form};

fn coefficient_ring(ring: &Ring) -> Result<&Ring> {
    match ring.cover().construction() {
        Construction::Polynomials { coefficients, .. } => Ok(coefficients),
        Construction::Residues => Ok(ring),
        _ => bail!("expected a polynomial, not an element of {}", ring.name()),
    }
}

/// An element of a finite extension as a polynomial in its generators, and any other as it is.
fn as_polynomial(f: &RingElement) -> RingElement {
    let (Construction::Galois(base) | Construction::Field(base)) = f.ring().construction() else { return f.clone() };
    base.lift(f.ring(), f.polynomial()).map_or_else(|| f.clone(), |lift| RingElement::new(base.clone(), lift))
}

/// A list with one item for each term, made from its exponents and its coefficient.
fn by_terms<T>(f: &RingElement, item: impl Fn(Vec<i64>, Value) -> T) -> Result<Vec<T>> {
    let f = as_polynomial(f);
    let (ring, coefficients) = (f.ring().require_finite()?, coefficient_ring(f.ring())?);
    let item = |term: OuterTerm| item(ring.exponents(&term.monomial), coefficients.reduced_element(term.coefficient));
    Ok(ring.terms(f.polynomial()).into_iter().map(item).collect())
}

fn terms(f: &RingElement) -> Vec<RingElement> {
    f.ring().terms(f.polynomial()).iter().map(|term| f.sibling(f.ring().term(term))).collect()
}

fn terms_over(coefficients: &Ring, f: &RingElement) -> Result<Vec<RingElement>> {
    if !f.ring().tower().contains(coefficients) {
        bail!("{} is not built on {}", f.ring().name(), coefficients.name());
    }
    let count = f.ring().all_names().len() - coefficients.all_names().len();
    let terms = f.polynomial().collected_in(|variable| variable < count).into_iter();
    Ok(terms.map(|(monomial, coefficient)| f.sibling(coefficient.times_monomial(&monomial))).collect())
}

fn some_terms(f: &RingElement, first: isize, count: isize) -> RingElement {
    let terms = f.ring().terms(f.polynomial());
    let skipped = if first < 0 { terms.len().saturating_sub(first.unsigned_abs()) } else { first.unsigned_abs() };
    let chosen = terms.iter().skip(skipped).take(usize::try_from(count).unwrap_or(usize::MAX));
    f.sibling(f.ring().flat().sum(chosen.map(|term| f.ring().term(term))))
}

fn standard_form(f: &RingElement) -> Result<Table> {
    let key = |exponents: Vec<i64>| {
        let present = exponents.into_iter().enumerate().filter(|&(_, exponent)| exponent != 0);
        Table::new(&HASH_TABLE, present.map(|(variable, exponent)| (variable.into(), exponent.into()))).into()
    };
    Ok(Table::new(&HASH_TABLE, by_terms(f, |exponents, coefficient| (key(exponents), coefficient))?))
}

fn coefficient(monomial: &Value, f: &Value) -> Result<Value> {
    let (ring, wanted, f) = operands(monomial, f)?;
    let coefficients = coefficient_ring(&ring)?;
    let wanted = match ring.terms(&wanted).into_iter().exactly_one() {
        Ok(term) if term.coefficient.is_one() => term.monomial,
        _ => return Err(Error::expected("a monomial", monomial)),
    };
    let count = ring.flat().variable_count() - coefficients.flat().variable_count();
    let part = f.part(|term| term.monomial.restricted_to(|variable| variable < count) == wanted);
    Ok(coefficients
        .reduced_element(ring.leading_term(&part).map_or_else(|| coefficients.flat().zero(), |term| term.coefficient)))
}

fn lead_coefficient(f: &RingElement) -> Result<Value> {
    let coefficients = coefficient_ring(f.ring())?;
    let leading = f.ring().leading_term(f.polynomial());
    Ok(coefficients.reduced_element(leading.map_or_else(|| coefficients.flat().zero(), |term| term.coefficient)))
}

fn lead_monomial(f: &RingElement) -> Result<RingElement> {
    let leading = f.ring().leading_term(f.polynomial()).ok_or_else(|| Error::new("zero has no leading monomial"))?;
    Ok(f.sibling(f.ring().flat().monomial(leading.monomial)))
}

fn degree(f: &RingElement) -> Result<Value> {
    match f.ring().fraction_parts(f.polynomial()) {
        _ if f.polynomial().is_zero() => Ok(infinity(true)),
        Some([above, below]) => {
            Ok(Value::list(above.degree().iter().zip(below.degree()).map(|(a, b)| a.saturating_sub(b))))
        }
        None => Ok(f.polynomial().degree().into()),
    }
}

fn degree_in(variable: &Value, f: &Value) -> Result<Value> {
    let (ring, _, f) = operands(variable, f)?;
    let variable = ring.variable_of(variable)?;
    let inverse =
        |monomial: &Monomial| if ring.has_inverses() { monomial.exponent(ring.variable_count() + variable) } else { 0 };
    let degree =
        f.monomials().map(|monomial| i64::from(monomial.exponent(variable)) - i64::from(inverse(monomial))).max();
    degree.map_or_else(|| Ok(infinity(true)), |degree| Ok(degree.into()))
}

fn is_homogeneous(f: &RingElement) -> bool {
    let parts = f.ring().fraction_parts(f.polynomial());
    parts.map_or_else(|| f.polynomial().is_homogeneous(), |parts| parts.iter().all(Polynomial::is_homogeneous))
}

/// The terms whose weight lies between two bounds, either of which may be null or infinite.
fn part(low: &Value, high: &Value, weights: Option<&Value>, f: &RingElement) -> Result<RingElement> {
    let weights = f.ring().weight_vector(weights)?;
    let bound = |bound: &Value, absent: i64| match bound {
        Value::Null => Ok(absent),
        _ if *bound == infinity(false) => Ok(i64::MAX),
        _ if *bound == infinity(true) => Ok(i64::MIN),
        _ => bound.to(),
    };
    let range = bound(low, i64::MIN)?..=bound(high, i64::MAX)?;
    Ok(f.sibling(f.polynomial().part(|term| range.contains(&term.monomial.weighted_degree(&weights)))))
}

fn part_of_degree(degree: &[i64], f: &RingElement) -> Result<RingElement> {
    let grading = f.ring().flat().grading();
    if degree.len() != grading.rank() {
        bail!("a degree in {} has {} components", f.ring().name(), grading.rank());
    }
    let terms = terms(f).into_iter().map(|term| term.polynomial().clone());
    Ok(f.sibling(f.ring().flat().sum(terms.filter(|term| term.degree() == degree))))
}

/// The homogeneous parts, by increasing degree, each in parentheses.
fn parts(f: &RingElement) -> Result<Value> {
    let weights = f.ring().weight_vector(None)?;
    let by_degree =
        f.polynomial().terms().iter().cloned().into_group_map_by(|term| term.monomial.weighted_degree(&weights));
    let part =
        |(_, terms): (i64, Vec<Term>)| expression::power(f.sibling(Polynomial::from_terms(f.ring().flat(), terms)), 1);
    Ok(Value::list_of_class(
        &expression::SUM,
        by_degree.into_iter().sorted_by_key(|(degree, _)| *degree).map(part).collect(),
    ))
}

fn weight_range(weights: Option<&Value>, f: &RingElement) -> Result<(i64, i64)> {
    let weights = f.ring().weight_vector(weights)?;
    let range = f.polynomial().monomials().map(|monomial| monomial.weighted_degree(&weights)).minmax().into_option();
    range.ok_or_else(|| Error::new("zero has no terms"))
}

fn pseudo_remainder(f: &Value, g: &Value) -> Result<Value> {
    let (ring, f, g) = operands(f, g)?;
    Ok(ring.reduced_element(ring.quotient_ring().pseudo_remainder(&f, &g)))
}

/// The numerator and the denominator of a fraction, or of a polynomial with negative exponents.
fn fraction_parts(f: &RingElement) -> [Value; 2] {
    let ring = f.ring();
    if let (Some(parts), Some(base)) = (ring.fraction_parts(f.polynomial()), ring.base()) {
        return parts.map(|part| base.reduced_element(part));
    }
    let denominator = ring.quotient_ring().monomial_denominator(f.polynomial());
    [f.polynomial().times_monomial(&denominator), ring.flat().monomial(denominator)].map(|part| ring.element(part))
}

fn exponential(f: &RingElement) -> Result<RingElement> {
    let series = f.ring().quotient_ring().exponential(f.polynomial());
    Ok(f.sibling(series.map_err(|undefined| f.ring().refusal(undefined))?))
}

/// `diff` or `contract`.
type Action = fn(&QuotientRing, &Polynomial, &Polynomial) -> Polynomial;

fn act(action: Action, operator: &Value, f: &Value) -> Result<Value> {
    let (ring, operator, f) = operands(operator, f)?;
    if ring.has_inverses() || ring.fraction_parts(&f).is_some() {
        return Err(crate::Error::unsupported("derivatives of fractions and of negative powers").into());
    }
    Ok(ring.reduced_element(action(ring.quotient_ring(), &operator, &f)))
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "terms",
        "The terms of a polynomial, largest first; over a smaller ring of coefficients if one is given.",
        "QQ[x, y]; terms (x + 2*y)^2",
        &[form!(|f: &RingElement| terms(f)), form!(|R: Ring, f: &RingElement| terms_over(&R, f))],
    ),
    Builtin::function(
        "someTerms",
        "A number of terms from a position on. A negative position counts from the end.",
        "QQ[x]; someTerms((x + 1)^4, 1, 2)",
        &[form!(|f: &RingElement, first: isize, count: isize| some_terms(f, first, count))],
    ),
    Builtin::function(
        "size",
        "The number of terms.",
        "QQ[x, y]; size (x + y)^3",
        &[form!(|f: &RingElement| if f.ring().variable_count() == f.ring().flat().variable_count() {
            f.polynomial().term_count()
        } else {
            f.ring().terms(f.polynomial()).len()
        })],
    ),
    Builtin::function(
        "exponents",
        "The exponent vectors of the terms.",
        "QQ[x, y]; exponents(x^2*y + 1)",
        &[form!(|f: &RingElement| by_terms(f, |exponents, _| exponents))],
    ),
    Builtin::function(
        "listForm",
        "The exponent vector and the coefficient of each term.",
        "QQ[x, y]; listForm(3*x^2*y + 1)",
        &[form!(|f: &RingElement| by_terms(f, |exponents, coefficient| (exponents, coefficient)))],
    ),
    Builtin::function(
        "standardForm",
        "A polynomial as a table from tables of exponents to coefficients.",
        "QQ[x, y]; standardForm(3*x^2*y)",
        &[form!(|f: &RingElement| standard_form(f))],
    ),
    Builtin::function(
        "leadTerm",
        "The largest term, or the terms that are largest in the first n parts of the order.",
        "QQ[x, y]; leadTerm(2*x*y + y^2)",
        &[
            form!(|f: &RingElement| f.sibling(f.ring().leading_term_of(f.polynomial()))),
            form!(|n: isize, f: &RingElement| f.sibling(f.ring().initial_form(n, f.polynomial()))),
        ],
    ),
    Builtin::function(
        "leadMonomial",
        "The monomial of the largest term.",
        "QQ[x, y]; leadMonomial(2*x*y + y^2)",
        &[form!(|f: &RingElement| lead_monomial(f))],
    ),
    Builtin::function(
        "leadCoefficient",
        "The coefficient of the largest term.",
        "QQ[x, y]; leadCoefficient(2*x*y + y^2)",
        &[form!(|f: &RingElement| lead_coefficient(f))],
    ),
    Builtin::function(
        "coefficient",
        "The coefficient of a monomial in a polynomial.",
        "QQ[x, y]; coefficient(x*y, (x + y)^2)",
        &[form!(|#[class(RING_ELEMENT, NUMBER)] monomial: &Value, #[class(RING_ELEMENT)] f: &Value| coefficient(
            monomial, f
        ))],
    ),
    Builtin::function(
        "_",
        "The coefficient of a monomial in a polynomial.",
        "QQ[x, y]; ((x + y)^2)_(x*y)",
        &[form!(|#[class(RING_ELEMENT)] f: &Value, #[class(RING_ELEMENT)] monomial: &Value| coefficient(monomial, f))],
    ),
    Builtin::function(
        "topCoefficients",
        "The highest power of the first variable that occurs, and its coefficient.",
        "QQ[x, y]; topCoefficients(x^2*y + x^2 + y)",
        &[form!(|f: &RingElement| {
            let (power, coefficient) = f.polynomial().top_coefficient();
            (f.sibling(f.ring().flat().monomial(power)), f.sibling(coefficient))
        })],
    ),
    Builtin::function(
        "pseudoRemainder",
        "The remainder in the first variable of g, after f is scaled so that no fraction arises.",
        "ZZ[x, y]; pseudoRemainder(x^2, 2*x - y)",
        &[form!(|#[class(RING_ELEMENT)] f: &Value, #[class(RING_ELEMENT)] g: &Value| pseudo_remainder(f, g))],
    ),
    Builtin::function(
        "degree",
        "The degree of an element as a list, or its degree in one variable.",
        "QQ[x, y]; (degree(x^2*y), degree(y, x^2*y))",
        &[
            form!(|f: &RingElement| degree(f)),
            form!(|#[class(NUMBER)] _x: &Value| Vec::<Value>::new()),
            form!(|#[class(RING_ELEMENT)] x: &Value, #[class(RING_ELEMENT, NUMBER)] f: &Value| degree_in(x, f)),
        ],
    ),
    Builtin::function(
        "isHomogeneous",
        "Whether all terms have one degree.",
        "QQ[x, y]; isHomogeneous(x^2 + y)",
        &[form!(|f: &RingElement| is_homogeneous(f)), form!(|#[class(NUMBER)] _x: &Value| true)],
    ),
    Builtin::function(
        "homogenize",
        "Raises all terms to one degree, or one weight, by powers of a variable.",
        "QQ[x, y, h]; homogenize(x^3 + y + 1, h)",
        &[
            form!(|f: &RingElement, #[class(RING_ELEMENT)] x: &Value| f.sibling(f.ring().homogenize(
                f.polynomial(),
                x,
                None
            )?)),
            form!(|f: &RingElement, #[class(RING_ELEMENT)] x: &Value, #[class(LIST)] weights: &Value| f
                .sibling(f.ring().homogenize(f.polynomial(), x, Some(weights))?)),
        ],
    ),
    Builtin::function(
        "part",
        "The terms of a degree or a range of degrees, for the ring's grading or for weights.",
        "QQ[x, y]; part(1, 2, (x + y + 1)^3)",
        &[
            form!(|degree: Vec<i64>, f: &RingElement| part_of_degree(&degree, f)),
            form!(|#[class(NUMBER)] degree: &Value, f: &RingElement| part(degree, degree, None, f)),
            form!(|#[class(NUMBER)] degree: &Value, #[class(VISIBLE_LIST)] weights: &Value, f: &RingElement| part(
                degree,
                degree,
                Some(weights),
                f
            )),
            form!(|#[class(NUMBER, NOTHING)] low: &Value, #[class(NUMBER, NOTHING)] high: &Value, f: &RingElement| {
                part(low, high, None, f)
            }),
            form!(|#[class(NUMBER, NOTHING)] low: &Value,
                   #[class(NUMBER, NOTHING)] high: &Value,
                   #[class(VISIBLE_LIST)] weights: &Value,
                   f: &RingElement| part(low, high, Some(weights), f)),
        ],
    ),
    Builtin::function(
        "weightRange",
        "The least and the greatest weight of a term.",
        "QQ[x, y]; weightRange({2, 1}, x^2 + y)",
        &[
            form!(|f: &RingElement| weight_range(None, f)),
            form!(|#[class(LIST)] weights: &Value, f: &RingElement| weight_range(Some(weights), f)),
        ],
    ),
    Builtin::function(
        "support",
        "The variables that occur.",
        "QQ[x, y, z]; support(x*z + 1)",
        &[form!(|f: &RingElement| Value::list(
            f.ring().support([f.polynomial()]).into_iter().map(|variable| f.ring().generator_value(variable))
        ))],
    ),
    Builtin::function(
        "indices",
        "The indices of the variables that occur.",
        "QQ[x, y, z]; indices(x*z + 1)",
        &[form!(|f: &RingElement| f.ring().require_finite()?.support([f.polynomial()]))],
    ),
    Builtin::function(
        "index",
        "The position of a variable in its ring, or null for any other element.",
        "QQ[x, y]; index y",
        &[form!(|x: &RingElement| x.ring().require_finite().map(|_| x.position()))],
    ),
    Builtin::function(
        "isConstant",
        "Whether an element lies in the ring of coefficients.",
        "QQ[a][x]; isConstant(a + 0*x)",
        &[
            form!(|f: &RingElement| f.ring().terms(f.polynomial()).iter().all(|term| term.monomial.is_one())),
            form!(|#[class(NUMBER)] _x: &Value| true),
        ],
    ),
    Builtin::function(
        "diff",
        "The derivative of f by a variable, or by any polynomial as a differential operator.",
        "QQ[x, y]; diff(x*y, x^3*y^2)",
        &[form!(|#[class(RING_ELEMENT)] x: &Value, #[class(RING_ELEMENT, NUMBER)] f: &Value| act(
            QuotientRing::differentiate,
            x,
            f
        ))],
    ),
    Builtin::function(
        "contract",
        "Like `diff`, without the factors that the exponents give.",
        "QQ[x, y]; contract(x, x^3*y + y)",
        &[form!(|#[class(RING_ELEMENT)] x: &Value, #[class(RING_ELEMENT, NUMBER)] f: &Value| act(
            QuotientRing::contract,
            x,
            f
        ))],
    ),
    Builtin::function(
        "numerator",
        "The numerator of a fraction.",
        "QQ[x]; numerator((x^2 - 1)/(2*x - 2))",
        &[form!(|f: &RingElement| fraction_parts(f)[0].clone())],
    ),
    Builtin::function(
        "denominator",
        "The denominator of a fraction.",
        "QQ[x]; denominator(1/x + 1/(x + 1))",
        &[form!(|f: &RingElement| fraction_parts(f)[1].clone())],
    ),
    Builtin::function(
        "exp",
        "The exponential series of a nilpotent element.",
        "R = QQ[x]/x^4; exp x",
        &[form!(|f: &RingElement| exponential(f))],
    ),
    Builtin::function(
        "parts",
        "A polynomial as the unevaluated sum of its homogeneous parts.",
        "QQ[x, y]; parts (x + y + 1)^2",
        &[form!(|f: &RingElement| parts(f))],
    ),
];
