//! Carrying a polynomial to another ring.

use rustc_hash::FxHashMap;

use super::{Monomial, Polynomial, PolynomialRing, Power, Scalar, Term};
use crate::control::checkpoint;

impl Polynomial {
    /// The same terms in a ring with the same coefficients and another order, grading or number of variables.
    pub fn in_ring(&self, target: &PolynomialRing) -> Self {
        if self.ring() == target {
            return self.clone();
        }
        debug_assert!(self.monomials().flat_map(Monomial::support).all(|variable| variable < target.variable_count()));
        Self::from_terms(target, self.terms().iter().cloned())
    }

    /// With each variable replaced by a variable of a ring with the same coefficients.
    pub fn renamed(&self, target: &PolynomialRing, image: impl Fn(usize) -> usize) -> Self {
        self.map_monomials(target, |monomial| monomial.renamed(&image))
    }

    pub fn map_monomials(&self, target: &PolynomialRing, image: impl Fn(&Monomial) -> Monomial) -> Self {
        let map = |term: &Term| Term { coefficient: term.coefficient.clone(), monomial: image(&term.monomial) };
        Self::from_terms(target, self.terms().iter().map(map))
    }

    /// With each coefficient replaced by a scalar of the target; `None` if one has no image.
    pub fn map_coefficients(
        &self,
        target: &PolynomialRing,
        mut image: impl FnMut(&Scalar) -> Option<Scalar>,
    ) -> Option<Self> {
        let map = |term: &Term| Some(Term { coefficient: image(&term.coefficient)?, monomial: term.monomial.clone() });
        Some(Self::from_terms(target, self.terms().iter().map(map).collect::<Option<Vec<_>>>()?))
    }

    /// Under the natural map of coefficients: see [`Domain::promote`](super::Domain::promote).
    pub fn promoted(&self, target: &PolynomialRing) -> Option<Self> {
        self.map_coefficients(target, |coefficient| target.domain().promote(self.domain(), coefficient))
    }

    /// The value at a point, which has one scalar for each variable.
    pub fn evaluate(&self, point: &[Scalar]) -> Scalar {
        let domain = self.domain();
        self.terms().iter().fold(domain.zero(), |sum, term| {
            checkpoint();
            let times = |value, power: &Power| {
                domain.multiply(&value, &domain.power(&point[power.variable()], power.exponent().into()))
            };
            domain.add(&sum, &term.monomial.powers().iter().fold(term.coefficient.clone(), times))
        })
    }

    /// With one variable replaced by a polynomial of the same ring.
    pub fn substitute_variable(&self, variable: usize, image: &Self) -> Self {
        let coefficients = self.collected_in(|other| other == variable);
        let exponents: Vec<_> = coefficients.iter().map(|(power, _)| power.exponent(variable)).chain([0]).collect();
        let steps = coefficients.into_iter().zip(exponents.windows(2));
        steps.fold(self.ring().zero(), |value, ((_, coefficient), pair)| {
            (value + coefficient) * image.pow(pair[0] - pair[1])
        })
    }

    /// With each variable replaced by its image in a ring with the same coefficients.
    pub fn substitute(&self, target: &PolynomialRing, images: &[Self]) -> Self {
        let constant = |coefficient: &Scalar| Ok::<_, std::convert::Infallible>(target.constant(coefficient.clone()));
        let Ok(image) = self.substitute_with(target, images, constant);
        image
    }

    /// With each variable replaced by its image, and each coefficient by what `constant` makes of it.
    pub fn substitute_with<E>(
        &self,
        target: &PolynomialRing,
        images: &[Self],
        mut constant: impl FnMut(&Scalar) -> Result<Self, E>,
    ) -> Result<Self, E> {
        let summands = self
            .terms()
            .iter()
            .map(|term| Ok(Summand { factor: constant(&term.coefficient)?, powers: term.monomial.powers() }));
        let mut summands = summands.collect::<Result<Vec<_>, E>>()?;
        summands.sort_by_key(|summand| summand.powers);
        Ok(Substitution { target, images, known_powers: FxHashMap::default() }.sum(&summands, 0))
    }
}

struct Summand<'a> {
    factor: Polynomial,
    powers: &'a [Power],
}

struct Substitution<'a> {
    target: &'a PolynomialRing,
    images: &'a [Polynomial],
    known_powers: FxHashMap<Power, Polynomial>,
}

impl Substitution<'_> {
    /// The image of sorted summands without their first `depth` powers, in which they agree. Those that agree in the
    /// next power too share one product with it.
    fn sum(&mut self, summands: &[Summand], depth: usize) -> Polynomial {
        let target = self.target;
        target.sum(summands.chunk_by(|a, b| a.powers.get(depth) == b.powers.get(depth)).map(|group| match group {
            [only] => {
                only.powers[depth..].iter().fold(only.factor.clone(), |product, &power| product * self.image(power))
            }
            _ => self.image(group[0].powers[depth]) * self.sum(group, depth + 1),
        }))
    }

    fn image(&mut self, power: Power) -> Polynomial {
        checkpoint();
        self.known_powers.entry(power).or_insert_with(|| self.images[power.variable()].pow(power.exponent())).clone()
    }
}
