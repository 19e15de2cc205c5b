//! The primes of an ideal that is zero-dimensional over the rational functions in its free variables.
//!
//! The quotient is then a finite algebra. An element whose minimal polynomial factors splits it, and one whose minimal
//! polynomial is irreducible and of full degree proves it a field.

use std::collections::BTreeSet;

use super::frame::Frame;
use crate::algebra::factor::{Factor, factor, gcd};
use crate::algebra::ideal::Ideal;
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing};
use crate::control::report;
use crate::{Error, Result};

/// The primes of an ideal that is its own contraction in a frame of full dimension.
pub(super) fn generic_primes(ideal: Ideal, frame: Frame) -> Result<Vec<Ideal>> {
    let (mut primes, mut pending) = (Vec::new(), vec![Fiber::new(ideal, frame)?]);
    while let Some(fiber) = pending.pop() {
        report(|| format!("splitting a component of degree {}", fiber.degree()));
        let pieces = if fiber.is_proved_prime || fiber.degree() == 1 { None } else { fiber.split()? };
        match pieces {
            Some(pieces) => pending.extend(pieces),
            None => primes.push(fiber.ideal),
        }
    }
    Ok(primes)
}

/// The equation of an element over the free variables, in a ring with one more variable that stands for the element.
pub(super) struct MinimalPolynomial {
    /// The ideal with the equation of the new variable.
    graph: Ideal,
    element: Polynomial,
    pub polynomial: Polynomial,
}

impl MinimalPolynomial {
    pub fn of(element: &Polynomial, ideal: &Ideal, dependent: &[usize]) -> Result<Self> {
        let (ring, mut weights) = (ideal.ring(), ideal.ring().grading().positive_weights());
        weights.push(element.weighted_degree(&weights).max(1));
        let extended = PolynomialRing::weighted(ring.domain().clone(), weights);
        let equation = extended.variable(ring.variable_count()) - element.in_ring(&extended);
        let graph = ideal.in_ring(&extended).with(&equation);
        let relations = graph.eliminate(dependent)?;
        let polynomial = relations.generators().iter().cloned().reduce(|f, g| gcd(&f, &g));
        let polynomial = polynomial.ok_or_else(|| Error::invalid("the ideal has infinitely many solutions"))?;
        Ok(Self { graph, element: element.clone(), polynomial })
    }

    fn variable(&self) -> usize {
        self.element.ring().variable_count()
    }

    pub fn degree_of(&self, f: &Polynomial) -> usize {
        f.degree_in(self.variable()) as usize
    }

    /// The ideal together with a polynomial in the element.
    pub fn imposing(&self, divisor: &Polynomial, ideal: &Ideal) -> Result<Ideal> {
        if self.element.term_count() == 1 {
            let element = self.element.in_ring(divisor.ring());
            return Ok(ideal.with(&divisor.substitute_variable(self.variable(), &element).in_ring(ideal.ring())));
        }
        // Expanding a high power of a sum would cost more than the elimination.
        Ok(self.graph.with(divisor).eliminate(&[self.variable()])?.in_ring(ideal.ring()))
    }
}

struct Fiber {
    ideal: Ideal,
    frame: Frame,
    basis: Vec<Monomial>,
    is_proved_prime: bool,
}

impl Fiber {
    fn new(ideal: Ideal, frame: Frame) -> Result<Self> {
        Ok(Self { basis: frame.standard_monomials()?, ideal, frame, is_proved_prime: false })
    }

    fn contracted(ideal: &Ideal, free: Vec<usize>) -> Result<Self> {
        let frame = Frame::over(ideal, free)?;
        Self::new(frame.contraction(ideal)?, frame)
    }

    fn degree(&self) -> usize {
        self.basis.len()
    }

    /// Simpler fibers with the same primes, or `None` if the ideal is prime.
    fn split(&self) -> Result<Option<Vec<Self>>> {
        let (ring, mut random) = (self.ideal.ring(), RandomStream::seeded(0));
        if !self.frame.free.is_empty() && self.specializations_prove_prime(&mut random)? {
            return Ok(None);
        }
        // Once each variable has a separable irreducible equation, the algebra is a product of separable fields
        // (Seidenberg), and a random element soon generates it or splits it.
        let mut variables = self.generators().into_iter().rev().map(|variable| ring.variable(variable));
        let (mut walk, mut steps) = (ring.zero(), 0);
        loop {
            let element = variables.next().unwrap_or_else(|| {
                steps += 1;
                walk += self.random_step(steps, &mut random);
                walk.clone()
            });
            let minimal = MinimalPolynomial::of(&element, &self.ideal, &self.frame.dependent)?;
            let factors = factor(&minimal.polynomial)?.factors;
            match &factors[..] {
                [Factor { base, multiplicity: 1 }] if minimal.degree_of(base) == self.degree() => return Ok(None),
                [Factor { base, multiplicity: 1 }] => {
                    let is_inseparable = base.derivative(minimal.variable()).is_zero();
                    if let Some(variable) = element.as_variable().filter(|_| is_inseparable) {
                        return self.exchanged(variable, base).map(|fiber| Some(vec![fiber]));
                    }
                }
                _ => {
                    return factors
                        .iter()
                        .map(|factor| self.piece(&minimal, &factor.base))
                        .collect::<Result<_>>()
                        .map(Some);
                }
            }
        }
    }

    /// The variables that generate the algebra.
    fn generators(&self) -> Vec<usize> {
        self.frame
            .dependent
            .iter()
            .copied()
            .filter(|&variable| self.basis.contains(&Monomial::variable(variable)))
            .collect()
    }

    /// A linear form. A small field may have no good one, so there later steps roam over the whole algebra.
    fn random_step(&self, step: usize, random: &mut RandomStream) -> Polynomial {
        let (ring, free) = (self.ideal.ring(), &self.frame.free);
        let mut monomials: Vec<_> = self.generators().into_iter().map(Monomial::variable).collect();
        if step > 2 && ring.domain().characteristic() != 0 {
            let coefficient =
                free.last().map(|&variable| Monomial::power_of(variable, random.index(step / 2 + 1) as u32));
            monomials.push(&self.basis[random.index(self.degree())] * &coefficient.unwrap_or_default());
        }
        ring.sum(
            monomials.into_iter().map(|monomial| ring.term(ring.domain().random(2 + step as i64, random), monomial)),
        )
    }

    fn piece(&self, minimal: &MinimalPolynomial, divisor: &Polynomial) -> Result<Self> {
        let piece = Self::contracted(&minimal.imposing(divisor, &self.ideal)?, self.frame.free.clone())?;
        Ok(Self { is_proved_prime: piece.degree() == minimal.degree_of(divisor), ..piece })
    }

    /// An irreducible equation over a perfect field is separable in some variable. Making that one dependent, and this
    /// one free, lowers the degree of inseparability.
    fn exchanged(&self, variable: usize, equation: &Polynomial) -> Result<Self> {
        let mut free = self.frame.free.clone();
        let separable = free.iter_mut().find(|other| !equation.derivative(**other).is_zero());
        *separable.ok_or_else(|| Error::unsupported("decomposition over this field, which is not perfect"))? = variable;
        free.sort_unstable();
        Self::new(self.ideal.clone(), Frame::over(&self.ideal, free)?)
    }

    /// A factor of a characteristic polynomial stays one at each point, so the degrees there may leave no room for it.
    fn specializations_prove_prime(&self, random: &mut RandomStream) -> Result<bool> {
        let (ring, dependent) = (self.ideal.ring(), &self.frame.dependent);
        let fiber_ring = PolynomialRing::new(ring.domain().clone(), dependent.len());
        let all: Vec<_> = (0..dependent.len()).collect();
        let mut possible: BTreeSet<_> = (1..self.degree()).collect();
        for _ in 0..if ring.domain().characteristic() == 0 { 2 } else { 10 } {
            let point: Vec<_> = ring.variables().iter().map(|_| ring.domain().random(30, random)).collect();
            if self.frame.denominators.iter().any(|h| h.evaluate(&point).is_zero()) {
                continue;
            }
            let mut images: Vec<_> = point.into_iter().map(|value| fiber_ring.constant(value)).collect();
            dependent.iter().zip(fiber_ring.variables()).for_each(|(&variable, image)| images[variable] = image);
            let fiber =
                self.ideal.derived(&fiber_ring, self.frame.basis.iter().map(|f| f.substitute(&fiber_ring, &images)));
            let form =
                self.generators().into_iter().map(|variable| images[variable].scale(&ring.domain().random(9, random)));
            let minimal = MinimalPolynomial::of(&fiber_ring.sum(form), &fiber, &all)?;
            let degrees: Vec<_> =
                factor(&minimal.polynomial)?.factors.iter().map(|f| minimal.degree_of(&f.base)).collect();
            // Then the algebra at the point is a product of fields, and a component contributes some of them.
            if degrees.iter().sum::<usize>() == self.degree() {
                let extend =
                    |sums: BTreeSet<usize>, degree: &usize| sums.iter().flat_map(|&s| [s, s + degree]).collect();
                possible = &possible & &degrees.iter().fold(BTreeSet::from([0]), extend);
            }
            if possible.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
