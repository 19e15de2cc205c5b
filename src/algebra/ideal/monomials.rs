//! The combinatorics of monomial ideals: standard monomials of a degree, independent sets and duality.

use itertools::Itertools;

use super::Ideal;
use crate::algebra::polynomial::{Grading, HilbertNumerator, Monomial, MonomialIdeal, Polynomial};
use crate::control::checkpoint;
use crate::{Error, Result};

/// The most monomials that one degree may list.
const MAXIMUM_COUNT: usize = 10_000_000;

/// A monomial in the variables before `next`, and what its degree still lacks.
struct Prefix {
    monomial: Monomial,
    next: usize,
    lacking: Vec<i64>,
}

impl MonomialIdeal {
    /// The monomials outside the ideal in these variables, in decreasing lexicographic order, whose degree starts with
    /// the given components.
    pub fn standard_monomials_of_degree(
        &self,
        grading: &Grading,
        degree: &[i64],
        variables: &[usize],
    ) -> Result<Vec<Monomial>> {
        if degree.len() > grading.rank() {
            return Err(Error::invalid(format!("a degree in this ring has {} components", grading.rank())));
        }
        let grading = Grading::new(grading.matrix().submatrix(&(0..degree.len()).collect_vec(), variables));
        let heft = grading.heft().ok_or_else(|| {
            Error::invalid("the monomials of a degree can be listed only if the variables have positive degrees")
        })?;
        let too_many = || Error::limit(format!("the degree has too many monomials: the limit is {MAXIMUM_COUNT}"));
        let count = || HilbertNumerator::power(vec![0; degree.len()]).series_coefficient(&grading, degree);
        if self.generators().is_empty()
            && grading.matrix().rows().all(|row| row.iter().all_equal())
            && count()? > MAXIMUM_COUNT.into()
        {
            return Err(too_many());
        }
        let weights = grading.weights(&heft);
        let height = |degree: &[i64]| degree.iter().zip(&heft).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
        let mut found = Vec::new();
        let mut pending = vec![Prefix { monomial: Monomial::one(), next: 0, lacking: degree.to_vec() }];
        while let Some(Prefix { monomial, next, lacking }) = pending.pop() {
            checkpoint();
            let room: i128 = height(&lacking);
            if room == 0 || next == variables.len() {
                found.extend((lacking.iter().all(|&part| part == 0) && !self.contains(&monomial)).then_some(monomial));
                continue;
            }
            let most = u32::try_from(room.max(0) / i128::from(weights[next])).unwrap_or(u32::MAX);
            let step = grading.degree_of_variable(next);
            for exponent in if next + 1 == variables.len() { most } else { 0 }..=most {
                let monomial = &monomial * &Monomial::power_of(variables[next], exponent);
                if exponent > 0 && self.contains(&monomial) {
                    break;
                }
                if found.len() + pending.len() > MAXIMUM_COUNT {
                    return Err(too_many());
                }
                let lacking =
                    lacking.iter().zip(&step).map(|(a, b)| a.saturating_sub(b.saturating_mul(exponent.into())));
                pending.push(Prefix { monomial, next: next + 1, lacking: lacking.collect() });
            }
        }
        Ok(found)
    }

    /// The first `limit` of the largest sets of variables that support no generator, each as its product, in
    /// decreasing lexicographic order.
    pub fn independent_sets(&self, limit: usize) -> Vec<Monomial> {
        let Some(dimension) = self.dimension() else { return Vec::new() };
        let count = self.variable_count();
        let mut found = Vec::new();
        // A choice among the variables before `next`, with the ideal in which the chosen ones are 1 and the others 0.
        let mut pending = vec![(Monomial::one(), 0, self.radical())];
        while let Some((chosen, next, rest)) = pending.pop().filter(|_| found.len() < limit) {
            checkpoint();
            if rest.dimension().is_none_or(|free| chosen.powers().len() + free - next < dimension) {
                continue;
            }
            if next == count {
                found.push(chosen);
                continue;
            }
            let variable = Monomial::variable(next);
            let without = rest.generators().iter().filter(|generator| generator.exponent(next) == 0).cloned();
            pending.push((chosen.clone(), next + 1, Self::new(count, without)));
            pending.push((&chosen * &variable, next + 1, rest.quotient(&variable)));
        }
        found
    }

    pub fn least_common_multiple(&self) -> Monomial {
        self.generators().iter().fold(Monomial::one(), |multiple, generator| multiple.lcm(generator))
    }

    /// The Alexander dual with respect to a multiple of every generator (Miller and Sturmfels, section 5.2).
    pub fn dual(&self, corner: &Monomial) -> Self {
        let count = self.variable_count();
        self.generators().iter().fold(Self::new(count, [Monomial::one()]), |dual, generator| {
            let complement = |variable| corner.exponent(variable) + 1 - generator.exponent(variable);
            let powers = generator.support().map(|variable| Monomial::power_of(variable, complement(variable)));
            Self::new(count, powers.cartesian_product(dual.generators()).map(|(power, other)| power.lcm(other)))
        })
    }

    /// The smallest ideal with these generators that is closed under replacing a variable by an earlier one.
    pub fn borel_closure(&self) -> Self {
        let mut closure: indexmap::IndexSet<_> = self.generators().iter().cloned().collect();
        let mut next = 0;
        while let Some(monomial) = closure.get_index(next).cloned() {
            checkpoint();
            let raised = |variable| &monomial.colon(&Monomial::variable(variable)) * &Monomial::variable(variable - 1);
            closure.extend(monomial.support().filter(|&variable| variable > 0).map(raised));
            next += 1;
        }
        Self::new(self.variable_count(), closure)
    }
}

impl Ideal {
    /// The ideal of all monomials in this one: the part that the torus leaves in place (Saito, Sturmfels and Takayama,
    /// Algorithm 4.4.2).
    pub fn monomial_subideal(&self) -> Result<MonomialIdeal> {
        let count = self.ring().variable_count();
        let scaled = self.ring().with_more_variables(count);
        let scale = |f: &Polynomial| {
            f.map_monomials(&scaled, |monomial| monomial * &monomial.renamed(|variable| count + variable))
        };
        let orbit = self.derived(&scaled, self.generators().iter().map(scale));
        let torus = scaled.monomial(Monomial::from_powers((count..2 * count).map(|variable| (variable, 1))));
        let fixed = orbit.saturate_by(&torus)?.eliminate(&(count..2 * count).collect_vec())?;
        Ok(MonomialIdeal::of_leading_monomials(self.ring(), fixed.generators()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::RandomStream;

    #[test]
    fn duals_and_independent_sets_agree_with_their_definitions() {
        let mut random = RandomStream::seeded(2);
        for _ in 0..30 {
            let mut monomial = || Monomial::from_powers([0; 3].map(|_| (random.index(6), 1)));
            let ideal = MonomialIdeal::new(6, [0; 5].map(|_| monomial()));
            let corner = ideal.least_common_multiple();
            assert_eq!(ideal.dual(&corner).dual(&corner), ideal);
            let subsets = (0..6).combinations(ideal.dimension().unwrap());
            let products =
                subsets.map(|subset| Monomial::from_powers(subset.into_iter().map(|variable| (variable, 1))));
            let independent = products.filter(|product| !ideal.radical().contains(product)).collect_vec();
            assert_eq!(ideal.independent_sets(usize::MAX), independent);
        }
    }
}
