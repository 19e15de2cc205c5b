//! Dimension, degree and the Hilbert function of the quotient by an ideal.

use std::collections::BTreeMap;

use super::Ideal;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Degree, Grading, HilbertNumerator, MonomialIdeal, MonomialOrder, Polynomial};
use crate::control::checkpoint;
use crate::{Error, Result};

impl Ideal {
    /// The Krull dimension; `None` for the zero ring.
    pub fn dimension(&self) -> Result<Option<usize>> {
        if let (None, Some(numerator)) = (self.known_basis(), self.known_hilbert_numerator()) {
            let codimension = numerator.codimension_and_degree().map(|(codimension, _)| codimension);
            return Ok(codimension.map(|codimension| self.ring().variable_count() - codimension));
        }
        let basis = self.cheapest_basis()?;
        let generic = basis.initial_ideal().dimension();
        if self.ring().domain().is_field() {
            return Ok(generic);
        }
        // Over the integers, the leading terms with coefficient 1 give the largest dimension modulo a prime.
        let terms = basis.polynomials().iter().filter_map(Polynomial::leading_term);
        let monic = terms.filter(|term| term.coefficient.is_one()).map(|term| term.monomial.clone());
        let special = MonomialIdeal::new(self.ring().variable_count(), monic).dimension();
        Ok(generic.map(|dimension| dimension + 1).max(special))
    }

    /// The basis for any order.
    fn cheapest_basis(&self) -> Result<GroebnerBasis> {
        if self.known_basis().is_some() || self.ring().order().leading_degree().is_some() {
            return self.groebner_basis().cloned();
        }
        let graded = MonomialOrder::weighted_reverse_lex(self.ring().grading().positive_weights());
        self.basis_for(graded, &self.options())
    }

    /// The degree of the initial ideal, as in Macaulay2: the first nonzero coefficient of the Hilbert numerator in
    /// powers of 1 - T, for the positive weights of the grading. It is zero for the whole ring.
    pub fn degree(&self) -> Result<Integer> {
        let grading = self.ring().grading();
        let numerator = match grading.heft() {
            Some(heft) => self.hilbert_numerator()?.coarsened(&heft),
            None => self
                .groebner_basis()?
                .initial_ideal()
                .hilbert_numerator(&Grading::by_weights(grading.positive_weights())),
        };
        Ok(numerator.codimension_and_degree().map_or(Integer::ZERO, |(_, degree)| degree))
    }

    /// The number of standard monomials of this degree.
    pub fn hilbert_function(&self, degree: &[i64]) -> Result<Integer> {
        self.hilbert_numerator()?.series_coefficient(self.ring().grading(), degree)
    }
}

impl HilbertNumerator {
    /// The coefficient of T^degree in the Hilbert series.
    pub fn series_coefficient(&self, grading: &Grading, degree: &[i64]) -> Result<Integer> {
        if degree.len() != grading.rank() {
            return Err(Error::invalid(format!("a degree in this ring has {} components", grading.rank())));
        }
        let heft = grading.heft().ok_or_else(|| Error::invalid("the Hilbert function needs a positive grading"))?;
        let height =
            |degree: &[i64]| degree.iter().zip(&heft).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
        let mut multiplicities = BTreeMap::<Vec<i64>, usize>::new();
        (0..grading.matrix().column_count())
            .for_each(|variable| *multiplicities.entry(grading.degree_of_variable(variable)).or_default() += 1);

        // What is left of the degree, with the number of ways, as the variables of one degree after another take theirs.
        let subtract = |a: &[i64], b: &[i64], times: i64| (&Degree::from(a) - &Degree::from(b).times(times)).to_vec();
        let mut ways: BTreeMap<_, _> =
            self.terms().map(|(shift, coefficient)| (subtract(degree, shift, 1), coefficient.clone())).collect();
        while let Some((step, count)) = multiplicities.pop_last() {
            let mut next = BTreeMap::<_, Integer>::new();
            for (rest, number) in ways.iter().filter(|(rest, _)| height(rest) >= 0) {
                let most = i64::try_from(height(rest) / height(&step)).unwrap_or(i64::MAX);
                for times in if multiplicities.is_empty() { most } else { 0 }..=most {
                    checkpoint();
                    let monomials =
                        (1..count).fold(Integer::ONE, |binomial, k| binomial * (Integer::from(times) + k) / k);
                    *next.entry(subtract(rest, &step, times)).or_default() += number * monomials;
                }
            }
            ways = next;
        }
        Ok(ways.remove(&vec![0; degree.len()]).unwrap_or_default())
    }
}
