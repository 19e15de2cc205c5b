//! The complex solutions of a zero-dimensional ideal.
//!
//! All is exact up to the roots of one polynomial: a linear form t that tells the solutions apart has a minimal
//! polynomial f, and each coordinate is g(t) / f'(t) for some g (Rouillier's rational univariate representation). The
//! roots are then refined until no coordinate moves.

use itertools::Itertools;
use num_complex::{Complex, Complex64};
use num_traits::Zero;

use super::decomposition::radical;
use super::groebner::GroebnerBasis;
use super::ideal::Ideal;
use super::linear::polynomial_roots;
use super::number::{
    ChineseRemainder, Field, FixedPoint, Integer, PrimeField, RandomPrimes, RandomStream, Rational, approximate,
    common_denominator,
};
use super::polynomial::{Divisors, Domain, Monomial, MonomialOrder, Polynomial, PolynomialRing, Scalar};
use crate::control::{checkpoint, report};
use crate::{Error, Result};

const LINEAR_FORMS_TO_TRY: u32 = 8;
/// A reconstruction is accepted when this many further 30-bit primes agree with it.
const WITNESSES: usize = 4;
const MOST_BITS: usize = 1 << 16;

/// The distinct solutions of an ideal with coefficients in QQ or QQ(i), in a canonical sequence. Each coordinate is accurate
/// to the last digits, and those of a real solution are real.
pub fn complex_solutions(ideal: &Ideal) -> Result<Vec<Vec<Complex64>>> {
    let graded = PolynomialRing::new(Domain::Rationals, ideal.ring().variable_count());
    let smallest = ideal.over_smallest_field();
    if *smallest.ring().domain() != Domain::Rationals {
        return over_gaussian_rationals(&smallest);
    }
    let mut ideal = smallest.in_ring(&graded);
    let mut random = RandomStream::seeded(0);
    for attempt in 0..LINEAR_FORMS_TO_TRY {
        let degree = ideal.staircase()?.len();
        if degree == 0 {
            return Ok(Vec::new());
        }
        let form = graded.sum(graded.variables().iter().map(|x| x * graded.integer(random.signed(8 << (2 * attempt)))));
        if let Some(representation) = Representation::of(&ideal, degree, &form)?
            && let Some(mut solutions) = representation.solutions()?
        {
            let parts = |point: &[Complex64]| point.iter().flat_map(|z| [z.re, z.im]).collect_vec();
            solutions.sort_by(|a, b| parts(a).partial_cmp(&parts(b)).unwrap_or(std::cmp::Ordering::Equal));
            return Ok(solutions);
        }
        if attempt == 0 {
            ideal = radical(&ideal)?;
        }
    }
    Err(Error::limit("the solutions lie too close together to be told apart in floating point"))
}

/// With i as one more unknown, of whose two values one is kept.
fn over_gaussian_rationals(ideal: &Ideal) -> Result<Vec<Vec<Complex64>>> {
    let last = ideal.ring().variable_count();
    let ring = PolynomialRing::new(Domain::Rationals, last + 1);
    let relation = ring.variable(last).pow(2) + ring.one();
    let unfold = |f: &Polynomial| f.renamed(&ring, |_| last);
    let extension = match ideal.ring().domain() {
        Domain::Extension(extension)
            if *extension.base() == Domain::Rationals
                && extension.relations().iter().map(unfold).eq([relation.clone()]) =>
        {
            extension
        }
        _ => return Err(Error::unsupported("numerical solutions over fields other than QQ, RR and CC")),
    };
    let flatten = |f: &Polynomial| {
        f.substitute_with(&ring, &ring.variables(), |value| Ok(unfold(&extension.representative(value))))
    };
    let generators = ideal.generators().iter().map(flatten).collect::<Result<Vec<_>>>()?;
    let mut solutions = complex_solutions(&Ideal::new(&ring, generators).with(&relation))?;
    solutions.retain_mut(|point| point.pop().is_some_and(|i| i.im > 0.0));
    Ok(solutions)
}

/// f, then one g for each variable, then f'. Each has one coefficient more than the degree, from the constant up, and
/// all were cleared of one common denominator.
struct Representation(Vec<Vec<Integer>>);

impl Representation {
    /// `None` if the form does not generate the quotient, or the ideal is not radical.
    fn of(ideal: &Ideal, degree: usize, form: &Polynomial) -> Result<Option<Self>> {
        let count = ideal.ring().variable_count();
        let mut remainder = ChineseRemainder::new((count + 2) * (degree + 1));
        let (mut candidate, mut agreeing): (Option<Vec<Rational>>, _) = (None, 0);
        let (mut used, mut failed, mut next_attempt) = (0, 0, 1);
        for field in RandomPrimes::with_bits(30) {
            report(|| format!("solving: {degree} solutions, {used} primes"));
            let Some(residues) = Self::modulo(field, ideal, degree, form)? else {
                failed += 1;
                if failed > used + 1 {
                    return Ok(None);
                }
                continue;
            };
            candidate.take_if(|values| {
                values.iter().zip(&residues).any(|(value, &residue)| field.rational(value) != Some(residue))
            });
            agreeing = if candidate.is_some() { agreeing + 1 } else { 0 };
            if agreeing == WITNESSES {
                break;
            }
            remainder.include(&field, &residues);
            used += 1;
            if candidate.is_none() && used >= next_attempt {
                (candidate, next_attempt) = (remainder.rationals(), used + 1 + used / 4);
            }
        }
        let values = candidate.unwrap_or_default();
        let denominator = common_denominator(&values);
        let cleared =
            |row: &[Rational]| row.iter().map(|value| value.numer() * (&denominator / value.denom())).collect();
        Ok(Some(Self(values.chunks(degree + 1).map(cleared).collect())))
    }

    /// With t as the last variable, the lexicographic basis is f(t) and x - h(t) for each x; then g = h · f' modulo f.
    fn modulo(field: PrimeField, ideal: &Ideal, degree: usize, form: &Polynomial) -> Result<Option<Vec<u64>>> {
        let last = ideal.ring().variable_count();
        let ring = PolynomialRing::ordered(Domain::Prime(field), MonomialOrder::lex(last + 1));
        let reduce = |f: &Polynomial| f.promoted(&ring).expect("a normalized polynomial has integer coefficients");
        let graph =
            ideal.groebner_basis()?.polynomials().iter().map(reduce).chain([ring.variable(last) - reduce(form)]);
        let basis = GroebnerBasis::new(&ring, &graph.collect_vec())?;
        let (minimal, derivative) = (&basis.polynomials()[0], basis.polynomials()[0].derivative(last));
        let is_shaped = basis.polynomials().len() == last + 1 && minimal.degree_in(last) as usize == degree;
        if !is_shaped || !super::factor::gcd(minimal, &derivative).is_constant() {
            return Ok(None);
        }
        let modulus = Divisors::new([minimal.clone()]);
        let numerators =
            (0..last).map(|variable| modulus.remainder(&(basis.normal_form(&ring.variable(variable)) * &derivative)));
        let coefficients =
            |f: Polynomial| (0..=degree as u32).map(move |k| f.coefficient(&Monomial::power_of(last, k)));
        let all = [minimal.clone()].into_iter().chain(numerators).chain([derivative.clone()]).flat_map(coefficients);
        Ok(all.map(|coefficient| Scalar::as_residue(&coefficient)).collect())
    }

    /// `None` if two roots are too close to refine apart.
    fn solutions(&self) -> Result<Option<Vec<Vec<Complex64>>>> {
        let exact = |coefficient: &Integer| Complex::new(Rational::from_integer(coefficient.clone()), Rational::zero());
        let roots = polynomial_roots(&self.0[0].iter().map(exact).collect_vec())?;
        if roots.iter().array_combinations().any(|[a, b]| (a - b).norm() <= 1e-12 * a.norm()) {
            return Ok(None);
        }
        Ok(roots.into_iter().map(|root| self.solution_at(root)).collect())
    }

    /// Newton's method, with twice the precision at each pass, until two passes agree.
    fn solution_at(&self, root: Complex64) -> Option<Vec<Complex64>> {
        let (derivative, numerators) = self.0[1..].split_last()?;
        let mut format = FixedPoint::new(128);
        let mut point = Complex::new(format.approximate(root.re)?, format.approximate(root.im)?);
        let mut previous: Option<Vec<Complex64>> = None;
        while format.bits() <= MOST_BITS {
            for _ in 0..3 {
                point = &point
                    - format
                        .complex_quotient(&value(&self.0[0], &point, format), &value(derivative, &point, format))?;
            }
            let denominator = value(derivative, &point, format);
            let coordinate = |numerator: &Vec<Integer>| {
                let quotient = format.complex_quotient(&value(numerator, &point, format), &denominator)?;
                // What lies within the rounding of this pass is zero.
                let part =
                    |part: &Integer| if format.is_negligible(part) { 0.0 } else { approximate(&format.rational(part)) };
                Some(Complex64::new(part(&quotient.re), part(&quotient.im)))
            };
            let coordinates = numerators.iter().map(coordinate).collect::<Option<Vec<_>>>();
            if coordinates.is_some() && coordinates == previous && format.bits() >= 512 {
                return coordinates;
            }
            previous = coordinates;
            point = Complex::new(point.re << format.bits(), point.im << format.bits());
            format = FixedPoint::new(2 * format.bits());
        }
        None
    }
}

/// By Horner's rule.
fn value(coefficients: &[Integer], point: &Complex<Integer>, format: FixedPoint) -> Complex<Integer> {
    coefficients.iter().rfold(Complex::zero(), |sum, coefficient| {
        checkpoint();
        format.complex_product(&sum, point) + (coefficient << format.bits())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{parse, random_polynomial};

    #[test]
    fn multiple_solutions_count_once_and_zeros_are_exact() {
        let ring = PolynomialRing::new(Domain::Rationals, 2);
        let ideal = Ideal::new(&ring, ["x^4+x^2", "y^2-2*y+1"].map(|text| parse(&ring, "xy", text)));
        let point = |x: Complex64| vec![x, Complex64::ONE];
        assert_eq!(complex_solutions(&ideal).unwrap(), [-Complex64::I, Complex64::ZERO, Complex64::I].map(point));
    }

    #[test]
    fn random_systems_are_solved() {
        let (ring, mut random) = (PolynomialRing::new(Domain::Rationals, 3), RandomStream::seeded(31));
        for _ in 0..3 {
            let ideal = Ideal::new(&ring, (0..3).map(|_| random_polynomial(&ring, 40, 2, &mut random)));
            let solutions = complex_solutions(&ideal).unwrap();
            assert_eq!(Integer::from(solutions.len()), ideal.degree().unwrap());
            for (point, f) in solutions.iter().cartesian_product(ideal.generators()) {
                let terms = f.terms().iter().map(|term| {
                    let powers =
                        term.monomial.powers().iter().map(|power| point[power.variable()].powu(power.exponent()));
                    powers.product::<Complex64>() * approximate(term.coefficient.as_rational().unwrap())
                });
                assert!(terms.clone().sum::<Complex64>().norm() < 1e-14 * terms.map(Complex64::norm).sum::<f64>());
            }
        }
    }
}
