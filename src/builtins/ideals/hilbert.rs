//! Dimension, degree, and Hilbert functions, series and polynomials.

use std::cell::RefCell;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Ideal;
use super::ideal::IDEAL;
use crate::algebra::ideal::HilbertPolynomial;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Grading, HilbertNumerator, OrderBlock, Polynomial, Term};
use crate::algebra::quotient::{HilbertSeries, QuotientIdeal};
use crate::builtins::numbers::infinity;
use crate::builtins::rings::expression::{self, DIVIDE};
use crate::builtins::rings::{Formula, Monoid, Ring, RingElement, integer_vector};
use crate::language::class::{HASH_TABLE, LIST, RING, ZZ};
use crate::language::{
    Builtin, Class, Error, FromValue, Function, HasClass, List, Name, Net, Object, Options, PerSession, Precedence,
    Result, Symbol, Type, Value, bail, call, form, hash_of, limits,
};

static PROJECTIVE_HILBERT_POLYNOMIAL: Class = Class::new("ProjectiveHilbertPolynomial", &HASH_TABLE);

static DEGREES_RINGS: PerSession<RefCell<FxHashMap<Vec<i64>, Ring>>> = PerSession::new(RefCell::default);
static RING_OF_HILBERT_POLYNOMIALS: PerSession<Ring> = PerSession::new(|| {
    let monoid = Monoid::new(vec![Name::Plain(Symbol::fresh("i"))]);
    let Ok(ring) = Ring::rationals().adjoin(monoid) else { unreachable!("one variable is within every limit") };
    ring
});

/// The quotient by an ideal, or a ring itself: what these functions measure.
struct Quotient(Ideal);

impl FromValue<'_> for Quotient {
    const CLASSES: &'static [&'static Class] = &[&IDEAL, &RING];

    fn from_value(value: &Value) -> Result<Self> {
        let ideal = match value.to::<Ring>() {
            Ok(ring) => Ideal::zero(&ring),
            Err(_) => value.to::<&Ideal>()?.clone(),
        };
        ideal.ring().require_finite()?;
        Ok(Self(ideal))
    }
}

impl Quotient {
    fn ring(&self) -> &Ring {
        self.0.ring()
    }

    fn numerator(&self) -> Result<&HilbertNumerator> {
        Ok(self.0.flat().hilbert_numerator()?)
    }

    /// The Krull dimension, with -1 for the zero ring.
    fn dimension(&self) -> Result<i64> {
        Ok(self.0.quotient_ideal().dimension()?.map_or(-1, |dimension| dimension as i64))
    }
}

fn codimension(ideal: &QuotientIdeal, options: &Options) -> Result<Value> {
    let codimension = if options.get("Generic")? { ideal.generic_codimension()? } else { ideal.codimension()? };
    Ok(codimension.map_or_else(|| infinity(false), Value::from))
}

/// Within the polynomial ring that the ring is a quotient of.
fn codimension_of_ring(ring: &Ring, options: &Options) -> Result<Value> {
    codimension(&QuotientIdeal::of_preimage(ring.cover().quotient_ring(), ring.relations().clone()), options)
}

/// The Laurent polynomials with one variable for each component of a degree, written by increasing heft.
fn degrees_ring(heft: Vec<i64>) -> Result<Ring> {
    if let Some(ring) = DEGREES_RINGS.with_borrow(|rings| rings.get(&heft).cloned()) {
        return Ok(ring);
    }
    let (stem, rank) = (Symbol::fresh("T"), heft.len());
    let name = |index| if rank == 1 { Name::Plain(stem.clone()) } else { Name::indexed(stem.clone(), index) };
    let monoid = Monoid::new((0..rank).map(name).collect())
        .graded(Grading::by_weights(heft.clone()))
        .ordered(vec![OrderBlock::Weights(heft.iter().map(|weight| -weight).collect()), OrderBlock::Lex(rank)]);
    let ring = Ring::integers().adjoin(monoid.with_inverses())?;
    DEGREES_RINGS.with_borrow_mut(|rings| rings.insert(heft, ring.clone()));
    Ok(ring)
}

fn degrees_ring_of(ring: &Ring) -> Result<Ring> {
    degrees_ring(ring.heft().unwrap_or_else(|| vec![1; ring.degree_length()]))
}

fn laurent_polynomial(degrees: &Ring, numerator: &HilbertNumerator) -> Result<Value> {
    let term = |(degree, coefficient): (_, &Integer)| {
        Ok(Term { coefficient: coefficient.clone().into(), monomial: degrees.monomial(degree)? })
    };
    let terms = numerator.terms().map(term).collect::<Result<Vec<_>>>()?;
    Ok(degrees.reduced_element(Polynomial::from_terms(degrees.flat(), terms)))
}

/// The series that an expression from `hilbertSeries` stands for, and its degrees ring.
fn parse_series(value: &Value) -> Result<(HilbertSeries, Ring)> {
    let malformed = || Error::expected("a Hilbert series", value);
    let (above, below) = value.to::<(&RingElement, List)>().map_err(|_| malformed())?;
    let degrees = above.ring();
    if !degrees.has_inverses() {
        return Err(malformed());
    }
    let mut terms = Vec::new();
    for term in above.polynomial().terms() {
        terms.push((degrees.exponents(&term.monomial), term.coefficient.as_integer().ok_or_else(malformed)?));
    }
    let mut steps = Vec::new();
    for factor in below.iter() {
        let (base, count) = factor.to::<(&RingElement, usize)>().map_err(|_| malformed())?;
        if base.ring() != degrees {
            return Err(malformed());
        }
        let power = degrees.flat().one() - base.polynomial();
        match power.terms() {
            [term] if term.coefficient.is_one() => {
                steps.extend(vec![degrees.exponents(&term.monomial); limits::list_length(count)?]);
            }
            _ => return Err(malformed()),
        }
    }
    Ok((HilbertSeries { numerator: HilbertNumerator::from_terms(terms), steps }, degrees.clone()))
}

/// The series as an unevaluated fraction, with the factors of its denominator by decreasing heft.
fn series_expression(series: &HilbertSeries, degrees: &Ring) -> Result<Value> {
    let heft = degrees.flat().grading().matrix().row(0);
    let height = |step: &[i64]| step.iter().zip(heft).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
    let mut factors = Vec::new();
    for (count, step) in series.steps.iter().sorted_by_key(|step| (-height(step), *step)).dedup_with_count() {
        let base = degrees.flat().one() - degrees.flat().monomial(degrees.monomial(step)?);
        factors.push(expression::power(degrees.reduced_element(base), count));
    }
    Ok(expression::divide(laurent_polynomial(degrees, &series.numerator)?, expression::product(factors)))
}

fn reduce_series(value: &Value) -> Result<Value> {
    let (series, degrees) = parse_series(value)?;
    series_expression(&series.reduced(), &degrees)
}

/// A Hilbert numerator as an element of the degrees ring.
pub fn poincare(ring: &Ring, numerator: &HilbertNumerator) -> Result<Value> {
    laurent_polynomial(&degrees_ring_of(ring)?, numerator)
}

/// What `hilbertSeries` gives, with its options.
pub fn series(ring: &Ring, numerator: &HilbertNumerator, options: &Options) -> Result<Value> {
    let series = HilbertSeries::new(numerator, ring.flat().grading());
    if let Some(order) = options.given("Order").filter(|order| **order != infinity(false)) {
        let Some(heft) = ring.heft() else { bail!("the series has no expansion, since the degrees are not positive") };
        let order: i64 = order.to()?;
        limits::list_length(usize::try_from(order).unwrap_or(0))?;
        return poincare(ring, &numerator.expansion(&series.steps, &heft, order));
    }
    let series = if options.get("Reduce")? { series.reduced() } else { series };
    series_expression(&series, &degrees_ring_of(ring)?)
}

/// What `hilbertPolynomial` gives, with its options.
pub fn polynomial(ring: &Ring, numerator: &HilbertNumerator, options: &Options) -> Result<Value> {
    let polynomial = numerator.hilbert_polynomial(ring.flat().grading())?;
    if options.get("Projective")? { Ok(polynomial.into()) } else { Ok(expanded(&polynomial)) }
}

fn expanded(polynomial: &HilbertPolynomial) -> Value {
    RING_OF_HILBERT_POLYNOMIALS.with(|ring| ring.element(polynomial.expanded(ring.flat())))
}

pub fn multidegree(ring: &Ring, numerator: &HilbertNumerator) -> Result<Value> {
    poincare(ring, &numerator.multidegree(ring.degree_length()))
}

fn formula(polynomial: &HilbertPolynomial) -> Formula {
    let term = |(dimension, multiple): (usize, &Integer)| {
        let space = Formula::word("P").subscript(Formula::number(dimension));
        Formula::number(multiple).times([Formula::Starred(space.into())])
    };
    Formula::sum(polynomial.multiples().map(term))
}

impl HasClass for HilbertPolynomial {
    const CLASS: &'static Class = &PROJECTIVE_HILBERT_POLYNOMIAL;
}

impl Object for HilbertPolynomial {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        formula(self).text()
    }

    fn net(&self) -> Result<Net> {
        formula(self).net()
    }

    fn tex(&self) -> Result<Option<String>> {
        formula(self).tex().map(Some)
    }

    fn precedence(&self) -> Precedence {
        formula(self).precedence()
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        hash_of(self)
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        Ok(self.multiples().find(|&(dimension, _)| *key == dimension.into()).map(|(_, multiple)| multiple.into()))
    }
}

fn projective_space(dimension: usize) -> Result<HilbertPolynomial> {
    const MAXIMUM_DIMENSION: usize = 100_000;
    if dimension > MAXIMUM_DIMENSION {
        bail!("the dimension can be at most {MAXIMUM_DIMENSION}");
    }
    Ok(HilbertPolynomial::new([(dimension, Integer::ONE)]))
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "dim",
        "The Krull dimension of a ring, or of the quotient by an ideal. It is -1 for the zero ring.",
        "QQ[x, y, z]; dim ideal(x*y, x*z)",
        &[
            form!(|I: Quotient| I.dimension()),
            form!(|P: &HilbertPolynomial| P.dimension().map_or(-1, |dimension| dimension as i64)),
        ],
    ),
    Builtin::function(
        "codim",
        "The dimension of the ring less that of the quotient by the ideal. Over `ZZ`, `Generic` takes both over `QQ`.",
        "QQ[x, y, z]; codim ideal(x*y, x*z)",
        &[
            form!(|#[class(IDEAL)] I: Quotient, options: &Options| codimension(I.0.quotient_ideal(), options)),
            form!(|#[class(RING)] R: Quotient, options: &Options| codimension_of_ring(R.ring(), options)),
        ],
    )
    .options(&[("Generic", "false")]),
    Builtin::function(
        "degree",
        "The degree of the quotient by an ideal. In dimension zero it counts the solutions with multiplicity.",
        "QQ[x, y]; degree ideal(x^2 - 1, y^3 - x)",
        &[form!(|I: Quotient| I.0.flat().degree()?), form!(|P: &HilbertPolynomial| P.degree())],
    ),
    Builtin::function(
        "hilbertFunction",
        "The dimension of the quotient by an ideal in one degree.",
        "QQ[x, y, z]; hilbertFunction(3, ideal(x*y))",
        &[
            form!(|#[class(IDEAL, RING)] I: Value| Function::native(move |degree| call(
                "hilbertFunction",
                &[Value::packed(degree), I.clone()]
            ))),
            form!(|#[class(ZZ, LIST)] degree: &Value, I: Quotient| I
                .numerator()?
                .series_coefficient(I.ring().flat().grading(), &integer_vector(degree)?)?),
        ],
    ),
    Builtin::function(
        "hilbertSeries",
        "The generating function of the Hilbert function; with `Order`, its first terms.",
        "QQ[x, y]; hilbertSeries(ideal(x*y), Reduce => true)",
        &[
            form!(|I: Quotient, options: &Options| series(I.ring(), I.numerator()?, options)),
            form!(|P: &HilbertPolynomial| series_expression(&HilbertSeries::of_polynomial(P), &degrees_ring(vec![1])?)),
        ],
    )
    .options(&[("Order", "infinity"), ("Reduce", "false")]),
    Builtin::function(
        "reduceHilbert",
        "A Hilbert series with the common factors 1 - T^d cancelled.",
        "QQ[x, y]; reduceHilbert hilbertSeries ideal(x*y)",
        &[form!(|#[class(DIVIDE)] series: &Value| reduce_series(series))],
    ),
    Builtin::function(
        "poincare",
        "The numerator of the Hilbert series.",
        "QQ[x, y]; poincare ideal(x^2, y^2)",
        &[form!(|I: Quotient| poincare(I.ring(), I.numerator()?))],
    ),
    Builtin::function(
        "multidegree",
        "The class of the quotient in a multigrading: the lowest terms of the Hilbert numerator at 1 - T.",
        "QQ[x, y, Degrees => {{1, 0}, {0, 1}}]; multidegree ideal(x*y^2)",
        &[form!(|I: Quotient| multidegree(I.ring(), I.numerator()?))],
    ),
    Builtin::function(
        "degreesRing",
        "The ring of Laurent polynomials that Hilbert series live in.",
        "degreesRing(QQ[x])",
        &[form!(|R: Ring| degrees_ring_of(&R)), form!(|rank: usize| degrees_ring(vec![1; limits::list_length(rank)?]))],
    ),
    Builtin::function(
        "hilbertPolynomial",
        "The polynomial that the Hilbert function ends in: by those of projective spaces, or in i with \
         `Projective => false`.",
        "QQ[x, y, z]; hilbertPolynomial(ideal(x^3), Projective => false)",
        &[form!(|I: Quotient, options: &Options| polynomial(I.ring(), I.numerator()?, options))],
    )
    .options(&[("Projective", "true")]),
    Builtin::function(
        "genus",
        "The arithmetic genus of the projective scheme.",
        "QQ[x, y, z]; genus ideal(x^3 + y^3 + z^3)",
        &[form!(|I: Quotient| I.0.quotient_ideal().genus()?)],
    ),
    Builtin::class(
        &PROJECTIVE_HILBERT_POLYNOMIAL,
        "A Hilbert polynomial, as a combination of those of projective spaces.",
        "hilbertPolynomial(QQ[x, y])",
    ),
    Builtin::function(
        "projectiveHilbertPolynomial",
        "The Hilbert polynomial of projective space.",
        "projectiveHilbertPolynomial 2",
        &[form!(|n: usize| projective_space(n))],
    ),
    Builtin::function(
        "SPACE",
        "The value of a Hilbert polynomial.",
        "(projectiveHilbertPolynomial 2) 3",
        &[form!(|P: &HilbertPolynomial, degree: Integer| P.value(&degree))],
    ),
    Builtin::function(
        "+",
        "The sum of Hilbert polynomials.",
        "P = projectiveHilbertPolynomial 1; P + P",
        &[form!(|P: &HilbertPolynomial, Q: &HilbertPolynomial| P.plus(Q))],
    ),
    Builtin::function(
        "-",
        "The difference of Hilbert polynomials.",
        "P = projectiveHilbertPolynomial 1; P - P",
        &[
            form!(|P: &HilbertPolynomial, Q: &HilbertPolynomial| P.plus(&Q.times(&Integer::NEG_ONE))),
            form!(|P: &HilbertPolynomial| P.times(&Integer::NEG_ONE)),
        ],
    ),
    Builtin::function(
        "*",
        "A multiple of a Hilbert polynomial.",
        "3 * projectiveHilbertPolynomial 1",
        &[form!(|n: Integer, P: &HilbertPolynomial| P.times(&n))],
    ),
    Builtin::function(
        "==",
        "Whether two Hilbert polynomials are equal.",
        "hilbertPolynomial(QQ[x, y]) == projectiveHilbertPolynomial 1",
        &[form!(|P: &HilbertPolynomial, Q: &HilbertPolynomial| P == Q)],
    ),
];
