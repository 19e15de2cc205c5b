//! What follows from the numerator of a Hilbert series: its expansion, the Hilbert polynomial and the multidegree.

use std::collections::BTreeMap;

use num_traits::Zero;

use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Degree, Domain, Grading, HilbertNumerator, Monomial, Polynomial, PolynomialRing};
use crate::control::checkpoint;
use crate::{Error, Result};

/// A Hilbert polynomial, as an integer combination of those of projective spaces: P_n(i) = binomial(i + n, n).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct HilbertPolynomial(BTreeMap<usize, Integer>);

impl HilbertPolynomial {
    /// The sum of multiples of projective spaces, each given by its dimension.
    pub fn new(multiples: impl IntoIterator<Item = (usize, Integer)>) -> Self {
        let mut sum = BTreeMap::<usize, Integer>::new();
        multiples.into_iter().for_each(|(dimension, multiple)| *sum.entry(dimension).or_default() += multiple);
        sum.retain(|_, multiple| !Zero::is_zero(multiple));
        Self(sum)
    }

    /// Dimensions and their nonzero multiples, by increasing dimension.
    pub fn multiples(&self) -> impl DoubleEndedIterator<Item = (usize, &Integer)> {
        self.0.iter().map(|(&dimension, multiple)| (dimension, multiple))
    }

    pub fn value(&self, degree: &Integer) -> Integer {
        self.multiples().map(|(dimension, multiple)| multiple * binomial(&(degree + dimension), dimension)).sum()
    }

    /// As a polynomial in the first variable of a ring over the rationals.
    pub fn expanded(&self, ring: &PolynomialRing) -> Polynomial {
        ring.sum(self.multiples().map(|(dimension, multiple)| {
            let factorial: Integer = (1..=dimension).map(Integer::from).product();
            let rising = ring.product((1..=dimension).map(|shift| ring.variable(0) + ring.integer(shift)));
            rising.scale(&crate::algebra::number::Rational::new(multiple.clone(), factorial).into())
        }))
    }
}

/// The polynomial n(n - 1)…(n - k + 1) / k!, at any integer.
fn binomial(n: &Integer, k: usize) -> Integer {
    (0..k).fold(Integer::ONE, |binomial, step| binomial * (n - step) / (step + 1))
}

/// The coefficient of (1 - T)^order in the expansion of T^exponent around 1.
fn taylor_coefficient(exponent: i64, order: usize) -> Integer {
    checkpoint();
    binomial(&exponent.into(), order) * if order.is_multiple_of(2) { 1 } else { -1 }
}

impl HilbertNumerator {
    pub fn from_terms<'a>(terms: impl IntoIterator<Item = (Vec<i64>, &'a Integer)>) -> Self {
        let mut sum = Self::default();
        for (degree, coefficient) in terms {
            sum.add_multiple(&Self::power(vec![0; degree.len()]), coefficient, &degree);
        }
        sum
    }

    pub fn hilbert_polynomial(&self, grading: &Grading) -> Result<HilbertPolynomial> {
        let count = grading.matrix().column_count();
        if *grading != Grading::standard(count) {
            return Err(Error::invalid("a Hilbert polynomial needs a ring whose variables all have degree 1"));
        }
        let coefficient = |order| self.terms().map(|(degree, c)| c * taylor_coefficient(degree[0], order)).sum();
        Ok(HilbertPolynomial::new((0..count).map(|order| (count - 1 - order, coefficient(order)))))
    }

    /// The terms of the series over the product of 1 - T^step, up to but without those of heft `order`. The heft of
    /// each step must be positive.
    pub fn expansion(&self, steps: &[Vec<i64>], heft: &[i64], order: i64) -> Self {
        let height = |degree: &[i64]| degree.iter().zip(heft).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
        let is_wanted = |height: i128| height < order.into();
        let mut series: BTreeMap<(i128, Vec<i64>), Integer> = self
            .terms()
            .filter(|(degree, _)| is_wanted(height(degree)))
            .map(|(degree, coefficient)| ((height(degree), degree.to_vec()), coefficient.clone()))
            .collect();
        for step in steps {
            let mut pending = std::mem::take(&mut series);
            while let Some((key, coefficient)) = pending.pop_first() {
                checkpoint();
                let next = (&Degree::from(&key.1[..]) + &Degree::from(&step[..])).to_vec();
                if is_wanted(height(&next)) && !Zero::is_zero(&coefficient) {
                    *pending.entry((height(&next), next)).or_default() += &coefficient;
                }
                series.insert(key, coefficient);
            }
        }
        Self::from_terms(series.iter().map(|((_, degree), coefficient)| (degree.clone(), coefficient)))
    }

    /// The quotient by 1 - T^step, if it leaves no remainder.
    pub fn over_one_minus(&self, step: &[i64]) -> Option<Self> {
        let height = |degree: &[i64]| Degree::from(degree).weight(step);
        if height(step) == 0 {
            return None;
        }
        let top = self.terms().map(|(degree, _)| height(degree)).max().unwrap_or(0);
        let quotient = self.expansion(&[step.to_vec()], step, top);
        let mut product = quotient.clone();
        product.add_multiple(&quotient, &Integer::NEG_ONE, step);
        (product == *self).then_some(quotient)
    }

    /// The part of lowest total degree after each T becomes 1 - T (Miller and Sturmfels, section 8.5).
    pub fn multidegree(&self, rank: usize) -> Self {
        let ring = PolynomialRing::new(Domain::Integers, rank);
        let part = |order: usize| {
            ring.sum(self.terms().map(|(degree, coefficient)| {
                let expand = |product: Polynomial, (variable, &exponent): (usize, &i64)| {
                    let series = (0..=order).map(|k| taylor_coefficient(exponent, k).into());
                    (product * Polynomial::univariate(&ring, variable, series))
                        .part(|term| term.monomial.total_degree() <= order as u64)
                };
                degree.iter().enumerate().fold(ring.integer(coefficient.clone()), expand)
            }))
        };
        if self.is_zero() {
            return Self::default();
        }
        let lowest = (0..).map(part).find(|part| !part.is_zero()).unwrap_or_else(|| ring.zero());
        let degree = |monomial: &Monomial| monomial.exponents(rank).into_iter().map(i64::from).collect();
        Self::from_terms(lowest.terms().iter().filter_map(|t| Some((degree(&t.monomial), t.coefficient.as_integer()?))))
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::number::RandomStream;
    use crate::algebra::polynomial::MonomialIdeal;

    #[test]
    fn series_and_polynomial_count_the_standard_monomials() {
        let (grading, mut random) = (Grading::standard(4), RandomStream::seeded(1));
        for _ in 0..20 {
            let mut monomial = || Monomial::from_exponents((0..4).map(|_| random.below(3) as u32).collect_vec());
            let ideal = MonomialIdeal::new(4, [monomial(), monomial(), monomial()]);
            let numerator = ideal.hilbert_numerator(&grading);
            let count = |degree| ideal.standard_monomials_of_degree(&grading, &[degree], &[0, 1, 2, 3]).unwrap().len();
            let counts = (0..10).map(|degree| Integer::from(count(degree))).collect_vec();
            let series = HilbertNumerator::from_terms((0..).map(|degree| vec![degree]).zip(&counts));
            assert_eq!(numerator.expansion(&vec![vec![1]; 4], &[1], 10), series);
            assert_eq!(numerator.hilbert_polynomial(&grading).unwrap().value(&9.into()), counts[9]);
            if let Some((codimension, degree)) = numerator.codimension_and_degree() {
                assert_eq!(
                    numerator.multidegree(1),
                    HilbertNumerator::from_terms([(vec![codimension as i64], &degree)])
                );
                let quotients = std::iter::successors(Some(numerator), |numerator| numerator.over_one_minus(&[1]));
                assert_eq!(quotients.count(), codimension + 1);
            }
        }
    }
}
