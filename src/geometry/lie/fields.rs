//! Changes of field: down from a number field to a prime field, and up to a splitting field.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::factor::{factor, factor_integer};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, PrimeField, RandomPrimes, RandomStream, Rational, bit_length};
use crate::algebra::polynomial::{CoefficientField, Domain, FiniteExtension, Polynomial, PolynomialRing, Scalar};
use crate::control::checkpoint;
use crate::{Error, Result};

/// The size of the random primes. Sums of 256 products of residues fit in 128 bits.
pub(super) const PRIME_BITS: u32 = 60;

/// The largest degree of a number field that is built to diagonalize a torus.
const MAXIMUM_DEGREE: usize = 48;

pub(super) const QQ: &CoefficientField = &CoefficientField::RATIONALS;

/// The field of the coefficients.
pub(super) fn field_of(ideal: &Ideal) -> CoefficientField {
    ideal.ring().domain().field_of_fractions()
}

pub(super) fn require_number_field(domain: &Domain) -> Result<()> {
    match domain {
        Domain::Rationals => Ok(()),
        Domain::Extension(extension) => require_number_field(extension.base()),
        _ => Err(Error::unsupported("Lie algebras over coefficients other than QQ and number fields")),
    }
}

/// A homomorphism from a number field, less some denominators, to a prime field.
pub(super) struct Reduction {
    target: CoefficientField,
    /// For an extension: the reduction of its base, and the images of its basis.
    extension: Option<(Box<Reduction>, Vec<Scalar>)>,
}

impl Reduction {
    /// `None` if the field has no place of degree one over the prime, or the one attempt to find it fails.
    fn at(field: &Domain, prime: PrimeField) -> Option<Self> {
        let target = Domain::Prime(prime).field_of_fractions();
        let Domain::Extension(extension) = field else { return Some(Self { target, extension: None }) };
        let base = Self::at(extension.base(), prime)?;
        // A homomorphism is a common eigenvector of the transposed multiplications.
        let element = field.random(1 << 30, &mut RandomStream::fresh());
        let multiplication = extension.multiplication_matrix(element.as_coordinates()?);
        let transposed = multiplication.try_map(|entry| base.apply(entry).ok_or(())).ok()?.transpose();
        let factors = irreducible_factors(&transposed.characteristic_polynomial(&target), &target).ok()?;
        let linear = factors.iter().find(|factor| factor.degree() == 1 && factor.multiplicity == 1)?;
        let eigenvector = transposed.evaluate_polynomial(&linear.coefficients, &target).kernel(&target);
        let images = eigenvector.scaled(&target.invert(&eigenvector[(0, 0)])?, &target).entries().to_vec();
        Some(Self { target, extension: Some((Box::new(base), images)) })
    }

    pub fn target(&self) -> &CoefficientField {
        &self.target
    }

    pub fn apply(&self, value: &Scalar) -> Option<Scalar> {
        let Some((base, images)) = &self.extension else { return self.target.rational(value.as_rational()?) };
        value.as_coordinates()?.iter().zip(images).try_fold(self.target.zero(), |sum, (coordinate, image)| {
            Some(self.target.add(&sum, &self.target.multiply(&base.apply(coordinate)?, image)))
        })
    }
}

/// The first answer that two random primes give alike. `answer` may pass over a prime.
///
/// An answer is wrong only at the divisors of some nonzero integer that depends on the input. If that has b bits, a
/// random prime is among them with probability below b / 2^59, and two are with probability below 2^-50 for b < 2^34.
pub(super) fn modulo_two_primes<T: Send>(
    field: &Domain,
    mut primes: RandomPrimes,
    answer: impl Fn(&Reduction) -> Result<Option<T>> + Sync,
    alike: impl Fn(&T, &T) -> bool,
) -> Result<T> {
    require_number_field(field)?;
    let mut earlier = Vec::new();
    let mut draw = || loop {
        checkpoint();
        if let Some(reduction) = Reduction::at(field, primes.draw()) {
            return reduction;
        }
    };
    loop {
        let [first, second] = [draw(), draw()];
        let (first, second) = rayon::join(|| answer(&first), || answer(&second));
        for latest in [first?, second?].into_iter().flatten() {
            if earlier.iter().any(|other| alike(other, &latest)) {
                return Ok(latest);
            }
            earlier.push(latest);
        }
    }
}

/// An irreducible factor of a polynomial in one variable.
#[derive(Clone)]
pub(super) struct Irreducible {
    /// Monic, with the constant coefficient first.
    pub coefficients: Vec<Scalar>,
    pub multiplicity: u32,
}

impl Irreducible {
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn mean_of_roots(&self, field: &CoefficientField) -> Scalar {
        let sum = field.negate(&self.coefficients[self.degree() - 1]);
        field.divide(&sum, &field.integer(&self.degree().into())).expect("a degree below the characteristic")
    }
}

pub(super) fn univariate(coefficients: &[Scalar], field: &CoefficientField) -> Polynomial {
    Polynomial::univariate(&PolynomialRing::new(field.domain().clone(), 1), 0, coefficients.iter().cloned())
}

pub(super) fn coefficients(polynomial: &Polynomial) -> Vec<Scalar> {
    polynomial.coefficients_in(0).iter().filter_map(Polynomial::as_constant).collect()
}

pub(super) fn irreducible_factors(polynomial: &[Scalar], field: &CoefficientField) -> Result<Vec<Irreducible>> {
    let factors = factor(&univariate(polynomial, field))?.factors.into_iter();
    Ok(factors
        .map(|f| Irreducible { coefficients: coefficients(&f.base.monic()), multiplicity: f.multiplicity })
        .collect())
}

/// The image of a scalar in a tower of extensions over its field.
pub(super) fn promoted(value: &Scalar, field: &Domain, tower: &Domain) -> Scalar {
    match tower {
        Domain::Extension(extension) if tower != field => extension.embed(promoted(value, field, extension.base())),
        _ => value.clone(),
    }
}

pub(super) fn promoted_matrix(matrix: &Matrix<Scalar>, field: &Domain, tower: &Domain) -> Matrix<Scalar> {
    matrix.map(|entry| promoted(entry, field, tower))
}

/// A tower of simple extensions in which some polynomials split.
pub(super) struct SplittingField {
    pub field: CoefficientField,
    /// The distinct roots of each polynomial.
    pub roots: Vec<Vec<Scalar>>,
}

impl SplittingField {
    pub fn of(polynomials: &[Vec<Scalar>], base: &CoefficientField) -> Result<Self> {
        let mut factors: Vec<_> = polynomials.iter().map(|f| irreducible_factors(f, base)).try_collect()?;
        let (mut field, mut degree) = (base.clone(), 1);
        while let Some(next) = factors.iter().flatten().filter(|f| f.degree() > 1).min_by_key(|f| f.degree()) {
            degree *= next.degree();
            if degree > MAXIMUM_DEGREE && base.characteristic() == 0 {
                return Err(Error::limit(format!(
                    "the coordinates need a number field of degree over {MAXIMUM_DEGREE}"
                )));
            }
            let extension = FiniteExtension::simple(field.domain(), &simplified(&next.coefficients))?;
            let larger = Domain::Extension(Arc::new(extension)).field_of_fractions();
            let refine = |f: &Irreducible| {
                let coefficients =
                    f.coefficients.iter().map(|c| promoted(c, field.domain(), larger.domain())).collect_vec();
                match f.degree() {
                    1 => Ok(vec![Irreducible { coefficients, multiplicity: 1 }]),
                    _ => irreducible_factors(&coefficients, &larger),
                }
            };
            factors =
                factors.iter().map(|list| list.iter().map(refine).flatten_ok().collect()).collect::<Result<_>>()?;
            field = larger;
        }
        let roots = factors.iter().map(|list| list.iter().map(|f| f.mean_of_roots(&field)).collect()).collect();
        Ok(Self { field, roots })
    }
}

/// A monic polynomial that defines the same field: for a rational quadratic, x² - d with d square-free.
fn simplified(polynomial: &[Scalar]) -> Vec<Scalar> {
    let [Scalar::Rational(c), Scalar::Rational(b), _] = polynomial else { return polynomial.to_vec() };
    let discriminant: Rational = b * b - c * Integer::from(4);
    let mut radicand = discriminant.numer() * discriminant.denom();
    if bit_length(&radicand) <= 100 {
        factor_integer(&radicand).into_iter().for_each(|(prime, power)| radicand /= prime.pow(power as usize / 2 * 2));
    }
    [-radicand, Integer::ZERO, Integer::ONE].map(Scalar::from).into()
}
