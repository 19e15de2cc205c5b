//! Dimension, degree, and Hilbert functions, series and polynomials.

use std::cell::RefCell;

use itertools::Itertools;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::Ideal;
use super::ideal::IDEAL;
use crate::algebra::ideal::HilbertPolynomial;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Grading, HilbertNumerator, OrderBlock, Term};
use crate::builtins::numbers::infinity;
use crate::builtins::rings::expression::{self, DIVIDE};
use crate::builtins::rings::{Formula, Monoid, Ring, RingElement, integer_vector};
use crate::language::class::{HASH_TABLE, LIST, RING, ZZ};
use crate::language::{
    Builtin, Class, Error, FromValue, Function, HasClass, Name, Net, Object, Options, PerSession, Precedence, Result,
    Symbol, Type, Value, bail, call, form, hash_of, limits,
};

static PROJECTIVE_HILBERT_POLYNOMIAL: Class = Class::new("ProjectiveHilbertPolynomial", &HASH_TABLE);

static DEGREES_RINGS: PerSession<RefCell<FxHashMap<Vec<i64>, Ring>>> = PerSession::new(RefCell::default);
static RING_OF_HILBERT_POLYNOMIALS: PerSession<Option<Ring>> =
    PerSession::new(|| Ring::rationals().adjoin(Monoid::new(vec![Name::Plain(Symbol::fresh("i"))])).ok());

/// The quotient by an ideal, or a ring itself: what these functions measure.
struct Quotient(Ideal);

impl FromValue<'_> for Quotient {
    const CLASSES: &'static [&'static Class] = &[&IDEAL, &RING];

    fn from_value(value: &Value) -> Result<Self> {
        let ideal = match value.to::<Ring>() {
            Ok(ring) => Ideal::from_flat(&ring, crate::algebra::ideal::Ideal::new(ring.flat(), [])),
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
        Ok(self.0.over_a_field()?.hilbert_numerator()?)
    }

    /// The Krull dimension, with -1 for the zero ring.
    fn dimension(&self) -> Result<i64> {
        let dimension = self.0.over_a_field()?.dimension()?;
        Ok(dimension.map_or(-1, |dimension| dimension as i64 + i64::from(!self.ring().domain().is_field())))
    }

    fn codimension_in(&self, ring: &Ring) -> Result<Value> {
        let dimension = self.dimension()?;
        Ok(if dimension < 0 {
            infinity(false)
        } else {
            (Value::from(ring).to::<Self>()?.dimension()? - dimension).into()
        })
    }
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
    Ok(degrees.reduced_element(crate::algebra::polynomial::Polynomial::from_terms(degrees.flat(), terms)))
}

/// A numerator over the product of 1 - T^step.
struct Series {
    degrees: Ring,
    numerator: HilbertNumerator,
    steps: Vec<Vec<i64>>,
}

impl Series {
    fn parse(value: &Value) -> Result<Self> {
        let read = || {
            let (above, below) = value.to::<(&RingElement, crate::language::List)>().ok()?;
            let terms = |f: &RingElement| {
                let term =
                    |term: &Term| Some((f.ring().exponents(&term.monomial), term.coefficient.as_integer()?.clone()));
                f.polynomial().terms().iter().map(term).collect::<Option<Vec<_>>>()
            };
            let mut steps = Vec::new();
            for power in below.iter() {
                let (base, count) = power.to::<(&RingElement, usize)>().ok()?;
                let power = (base.ring().flat().one() - base.polynomial()).terms().iter().exactly_one().ok()?.clone();
                let is_factor = power.coefficient.is_one() && base.ring() == above.ring();
                is_factor.then(|| {
                    steps.extend(vec![base.ring().exponents(&power.monomial); limits::list_length(count).unwrap_or(0)])
                })?;
            }
            let numerator = HilbertNumerator::from_terms(terms(above)?.iter().map(|(degree, c)| (degree.clone(), c)));
            Some(Self { degrees: above.ring().clone(), numerator, steps })
        };
        let is_laurent = value.to::<(&RingElement, Value)>().is_ok_and(|(above, _)| above.ring().has_inverses());
        is_laurent.then(read).flatten().ok_or_else(|| Error::expected("a Hilbert series", value))
    }

    fn reduced(mut self) -> Self {
        self.steps.retain(|step| match self.numerator.over_one_minus(step) {
            Some(quotient) => {
                self.numerator = quotient;
                false
            }
            None => true,
        });
        self
    }

    fn expression(&self) -> Result<Value> {
        let mut factors = Vec::new();
        let heft = self.degrees.flat().grading().matrix().row(0);
        let height = |step: &[i64]| step.iter().zip(heft).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
        for (count, step) in self.steps.iter().sorted_by_key(|step| (-height(step), *step)).dedup_with_count() {
            let base = self.degrees.flat().one() - self.degrees.flat().monomial(self.degrees.monomial(step)?);
            factors.push(expression::power(self.degrees.reduced_element(base), count));
        }
        Ok(expression::divide(laurent_polynomial(&self.degrees, &self.numerator)?, expression::product(factors)))
    }
}

/// A Hilbert numerator as an element of the degrees ring.
pub fn poincare(ring: &Ring, numerator: &HilbertNumerator) -> Result<Value> {
    laurent_polynomial(&degrees_ring_of(ring)?, numerator)
}

/// What `hilbertSeries` gives, with its options.
pub fn series(ring: &Ring, numerator: &HilbertNumerator, options: &Options) -> Result<Value> {
    let steps = (0..ring.flat().variable_count()).map(|variable| ring.flat().grading().degree_of_variable(variable));
    let series = Series { degrees: degrees_ring_of(ring)?, numerator: numerator.clone(), steps: steps.collect() };
    if let Some(order) = options.given("Order").filter(|order| **order != infinity(false)) {
        let Some(heft) = ring.heft() else { bail!("the series has no expansion, since the degrees are not positive") };
        let order: i64 = order.to()?;
        limits::list_length(usize::try_from(order).unwrap_or(0))?;
        return poincare(ring, &numerator.expansion(&series.steps, &heft, order));
    }
    if options.get("Reduce")? { series.reduced() } else { series }.expression()
}

/// What `hilbertPolynomial` gives, with its options.
pub fn polynomial(ring: &Ring, numerator: &HilbertNumerator, options: &Options) -> Result<Value> {
    let polynomial = numerator.hilbert_polynomial(ring.flat().grading())?;
    if options.get("Projective")? { Ok(polynomial.into()) } else { Ok(expanded(&polynomial)) }
}

fn expanded(polynomial: &HilbertPolynomial) -> Value {
    RING_OF_HILBERT_POLYNOMIALS
        .with(|ring| ring.as_ref().map(|ring| ring.element(polynomial.expanded(ring.flat()))).into())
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

fn combination<const N: usize>(parts: [(Integer, &HilbertPolynomial); N]) -> HilbertPolynomial {
    HilbertPolynomial::new(
        parts.iter().flat_map(|(factor, part)| part.multiples().map(move |(n, multiple)| (n, factor * multiple))),
    )
}

fn series_of_polynomial(polynomial: &HilbertPolynomial) -> Result<Value> {
    let count = polynomial.multiples().next_back().map_or(0, |(dimension, _)| dimension + 1);
    let mut numerator = HilbertNumerator::default();
    for dimension in 0..count {
        numerator.add_multiple(&numerator.clone(), &Integer::NEG_ONE, &[1]);
        let multiple =
            polynomial.multiples().find(|&(other, _)| other == dimension).map(|(_, multiple)| multiple.clone());
        // Horner's rule in 1 - T, whose highest power goes with the lowest dimension.
        numerator.add_multiple(&HilbertNumerator::power(vec![0]), &multiple.unwrap_or_else(Integer::zero), &[0]);
    }
    Series { degrees: degrees_ring(vec![1])?, numerator, steps: vec![vec![1]; count] }.expression()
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
            form!(|P: &HilbertPolynomial| P.multiples().next_back().map_or(-1, |(dimension, _)| dimension as i64)),
        ],
    ),
    Builtin::function(
        "codim",
        "The dimension of the ring less that of the quotient by the ideal.",
        "QQ[x, y, z]; codim ideal(x*y, x*z)",
        &[
            form!(|#[class(IDEAL)] I: Quotient| I.codimension_in(I.ring())),
            form!(|#[class(RING)] R: Quotient| R.codimension_in(R.ring().cover())),
        ],
    )
    .options(&[("Generic", "false")]),
    Builtin::function(
        "degree",
        "The degree of the quotient by an ideal. In dimension zero it counts the solutions with multiplicity.",
        "QQ[x, y]; degree ideal(x^2 - 1, y^3 - x)",
        &[
            form!(|I: Quotient| I.0.over_a_field()?.degree()?),
            form!(|P: &HilbertPolynomial| P
                .multiples()
                .next_back()
                .map_or(Integer::ZERO, |(_, multiple)| multiple.clone())),
        ],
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
            form!(|P: &HilbertPolynomial| series_of_polynomial(P)),
        ],
    )
    .options(&[("Order", "infinity"), ("Reduce", "false")]),
    Builtin::function(
        "reduceHilbert",
        "A Hilbert series with the common factors 1 - T^d cancelled.",
        "QQ[x, y]; reduceHilbert hilbertSeries ideal(x*y)",
        &[form!(|#[class(DIVIDE)] series: &Value| Series::parse(series)?.reduced().expression())],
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
        &[form!(|I: Quotient| {
            let characteristic = I.numerator()?.hilbert_polynomial(I.ring().flat().grading())?.value(&Integer::ZERO);
            (characteristic - 1_u8) * if I.dimension()? % 2 == 0 { -1 } else { 1 }
        })],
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
        &[form!(|P: &HilbertPolynomial, Q: &HilbertPolynomial| combination([(Integer::ONE, P), (Integer::ONE, Q)]))],
    ),
    Builtin::function(
        "-",
        "The difference of Hilbert polynomials.",
        "P = projectiveHilbertPolynomial 1; P - P",
        &[
            form!(|P: &HilbertPolynomial, Q: &HilbertPolynomial| combination([
                (Integer::ONE, P),
                (Integer::NEG_ONE, Q)
            ])),
            form!(|P: &HilbertPolynomial| combination([(Integer::NEG_ONE, P)])),
        ],
    ),
    Builtin::function(
        "*",
        "A multiple of a Hilbert polynomial.",
        "3 * projectiveHilbertPolynomial 1",
        &[form!(|n: Integer, P: &HilbertPolynomial| combination([(n, P)]))],
    ),
    Builtin::function(
        "==",
        "Whether two Hilbert polynomials are equal.",
        "hilbertPolynomial(QQ[x, y]) == projectiveHilbertPolynomial 1",
        &[form!(|P: &HilbertPolynomial, Q: &HilbertPolynomial| P == Q)],
    ),
];
