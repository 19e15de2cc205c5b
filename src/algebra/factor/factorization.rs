//! Factoring a polynomial: the cheap splittings first, and then the method that suits its coefficients.

use std::cmp::Ordering;

use itertools::Itertools;

use super::algebraic::factor_over_extension;
use super::coefficients::with_field;
use super::dense::Univariate;
use super::gcd::{cofactor, content, degrees, gcd, leading_coefficient_in};
use super::multivariate::factor_by_lifting;
use super::rational::factor_over_rationals;
use super::squarefree::{has_derivative, squarefree_factors};
use crate::algebra::number::{self, Field};
use crate::algebra::polynomial::{Domain, Polynomial, Scalar, Unfolding};
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub base: Polynomial,
    pub multiplicity: u32,
}

/// A polynomial as a constant times powers of irreducible polynomials of positive degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    pub unit: Scalar,
    /// In increasing order, each [normalized](Polynomial::normalized), and over the integers primitive.
    pub factors: Vec<Factor>,
}

/// The complete factorization over the polynomial's own coefficients. Zero has no factors, and zero for its constant.
pub fn factor(f: &Polynomial) -> Result<Factorization> {
    let domain = f.domain();
    let Some(leading) = f.leading_coefficient() else {
        return Ok(Factorization { unit: domain.zero(), factors: Vec::new() });
    };
    let factors =
        refined(f, irreducible_factors)?.into_iter().sorted_by(|a, b| compare(&a.base, &b.base)).collect_vec();
    let divide = |unit, factor: &Factor| {
        domain.divide(&unit, &domain.power(factor.base.leading_coefficient()?, factor.multiplicity.into()))
    };
    let unit = factors.iter().try_fold(leading.clone(), divide).ok_or(Error::DivisionByZero)?;
    Ok(Factorization { unit, factors })
}

/// The product of the distinct irreducible factors of a nonzero polynomial.
pub fn squarefree_part(f: &Polynomial) -> Result<Polynomial> {
    Ok(f.ring().product(squarefree_decomposition(f)?.into_iter().map(|factor| factor.base)))
}

/// Coprime square-free polynomials whose powers multiply to a nonzero polynomial, up to a constant.
pub fn squarefree_decomposition(f: &Polynomial) -> Result<Vec<Factor>> {
    refined(f, |whole| Ok(vec![whole.clone()]))
}

/// The square-free factors, each split further.
fn refined(f: &Polynomial, split: fn(&Polynomial) -> Result<Vec<Polynomial>>) -> Result<Vec<Factor>> {
    let brought_back = |factors: Vec<Factor>, back: &dyn Fn(&Polynomial) -> Polynomial| {
        let factors = factors.into_iter().map(|factor| Factor { base: back(&factor.base).normalized(), ..factor });
        factors.filter(|factor| !factor.base.is_constant()).collect()
    };
    if !f.domain().is_field() {
        let rational = f.in_ring(&f.ring().with_domain(Domain::Rationals));
        return Ok(brought_back(refined(&rational, split)?, &|base| base.in_ring(f.ring())));
    }
    if let Some(unfolding) = Unfolding::of_rational_functions(f.ring()) {
        return Ok(brought_back(refined(&unfolding.unfold(f), split)?, &|base| unfolding.fold(base)));
    }
    let mut factors = Vec::new();
    for Factor { base, multiplicity } in squarefree_factors(f)? {
        factors.extend(split(&base)?.iter().map(|base| Factor { base: base.normalized(), multiplicity }));
    }
    Ok(factors)
}

/// Term by term, from the top: by monomial, and then by coefficient where those have an order.
pub fn compare(a: &Polynomial, b: &Polynomial) -> Ordering {
    let by_terms = a.terms().iter().zip(b.terms()).map(|(s, t)| {
        let by_coefficient = || compare_scalars(a.domain(), &s.coefficient, &t.coefficient);
        a.ring().order().compare(&s.monomial, &t.monomial).then_with(by_coefficient)
    });
    by_terms.into_iter().find(|order| order.is_ne()).unwrap_or_else(|| a.term_count().cmp(&b.term_count()))
}

fn compare_scalars(domain: &Domain, a: &Scalar, b: &Scalar) -> Ordering {
    match (domain, a, b) {
        (_, Scalar::Rational(a), Scalar::Rational(b)) => number::compare(a, b),
        // As x - 1 comes before x - 2.
        (Domain::Prime(field), Scalar::Residue(a), Scalar::Residue(b)) => field.negate(a).cmp(&field.negate(b)),
        (Domain::Extension(field), ..) => compare(&field.representative(a), &field.representative(b)),
        (_, Scalar::Fraction(a), Scalar::Fraction(b)) => {
            compare(a.numerator(), b.numerator()).then_with(|| compare(a.denominator(), b.denominator()))
        }
        _ => Ordering::Equal,
    }
}

/// Of a square-free polynomial of positive degree over a field.
pub(super) fn irreducible_factors(f: &Polynomial) -> Result<Vec<Polynomial>> {
    let degrees = degrees(f);
    let variables = f.support().into_iter().sorted_by_key(|&variable| degrees[variable]).collect_vec();
    let split = |divisor: Polynomial| {
        Ok([irreducible_factors(&cofactor(f, &divisor))?, irreducible_factors(&divisor)?].concat())
    };
    if f.total_degree() > 1 && !f.monomial_content().is_one() {
        return split(f.ring().variable(f.monomial_content().powers()[0].variable()));
    }
    for &variable in &variables {
        let content = content(f, variable);
        if !content.is_one() {
            return split(content);
        } else if degrees[variable] == 1 {
            return Ok(vec![f.clone()]);
        }
    }
    // The Newton polytope of such a binomial is a segment with no lattice point inside, and so it is no sum.
    if f.term_count() == 2 && degrees.iter().fold(0, |common, &degree| num_integer::gcd(common, degree)) == 1 {
        return Ok(vec![f.clone()]);
    }
    if f.domain().characteristic() != 0 && f.domain().order().is_none() {
        return Err(unsupported_field());
    }
    let ones = vec![1; degrees.len()];
    match variables[..] {
        [variable] => univariate_factors(f, variable),
        [.., last] if f.is_homogeneous_for(&ones) => {
            Ok(irreducible_factors(&f.dehomogenized(last))?.iter().map(|g| g.homogenized(last, &ones)).collect())
        }
        _ => {
            let candidates = variables.into_iter().filter(|&variable| has_derivative(f, variable));
            let main = candidates.min_by_key(|&variable| leading_coefficient_in(f, variable).term_count());
            let main = main.ok_or_else(unsupported_field)?;
            let inseparable = (f.domain().characteristic() != 0).then(|| gcd(f, &f.derivative(main)));
            inseparable.filter(|divisor| !divisor.is_one()).map_or_else(|| factor_by_lifting(f, main), split)
        }
    }
}

fn univariate_factors(f: &Polynomial, variable: usize) -> Result<Vec<Polynomial>> {
    match f.domain() {
        Domain::Rationals => Ok(factor_over_rationals(f, variable)),
        domain if domain.order().is_some() => Ok(with_field!(domain, |field| {
            let dense = Univariate(field);
            let factors = dense.factor_over_finite_field(&dense.pack(f));
            factors.into_iter().map(|factor| dense.unpack(factor, f.ring(), variable)).collect()
        })),
        Domain::Extension(extension) => factor_over_extension(f, variable, extension),
        _ => Err(unsupported_field()),
    }
}

fn unsupported_field() -> Error {
    Error::unsupported(
        "factoring over the fractions of a quotient ring, or over an extension of a field such as ZZ/p(t)",
    )
}
