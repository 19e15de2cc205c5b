//! The division algorithm.

use super::arithmetic::merge;
use super::{Monomial, Polynomial, PolynomialRing, Scalar, Term};
use crate::control::checkpoint;

/// A sum in progress, from which the leading term can be taken: sorted runs of geometrically growing length, so that
/// adding a short polynomial does not touch a long one (Yan's geobuckets).
struct Buckets<'a> {
    ring: &'a PolynomialRing,
    runs: Vec<std::vec::IntoIter<Term>>,
}

impl<'a> Buckets<'a> {
    fn new(polynomial: &'a Polynomial) -> Self {
        let mut buckets = Self { ring: polynomial.ring(), runs: Vec::new() };
        buckets.add(polynomial.terms().to_vec());
        buckets
    }

    fn add(&mut self, mut terms: Vec<Term>) {
        while !terms.is_empty() {
            let level = terms.len().ilog2() as usize / 2;
            if level >= self.runs.len() {
                self.runs.resize_with(level + 1, Default::default);
            }
            if self.runs[level].len() == 0 {
                self.runs[level] = terms.into_iter();
                return;
            }
            terms = merge(self.ring, std::mem::take(&mut self.runs[level]), terms.into_iter());
        }
    }

    fn take_leading_term(&mut self) -> Option<Term> {
        loop {
            checkpoint();
            let heads = self.runs.iter().enumerate().filter_map(|(level, run)| Some((level, run.as_slice().first()?)));
            let (level, _) = heads.max_by(|(_, a), (_, b)| self.ring.order().compare(&a.monomial, &b.monomial))?;
            let mut leading = self.runs[level].next()?;
            for run in &mut self.runs {
                if run.as_slice().first().is_some_and(|head| head.monomial == leading.monomial) {
                    leading.coefficient = self.ring.domain().add(&leading.coefficient, &run.next()?.coefficient);
                }
            }
            if !leading.coefficient.is_zero() {
                return Some(leading);
            }
        }
    }

    /// Subtracts a multiple of a polynomial whose leading term has been cancelled already.
    fn subtract_tail(&mut self, divisor: &Polynomial, factor: &Term) {
        let domain = self.ring.domain();
        let negated = domain.negate(&factor.coefficient);
        let multiply = |term: &Term| Term {
            coefficient: domain.multiply(&term.coefficient, &negated),
            monomial: &term.monomial * &factor.monomial,
        };
        self.add(divisor.terms()[1..].iter().map(multiply).collect());
    }
}

/// dividend = Σ quotients · divisors + remainder.
#[derive(Clone, Debug)]
pub struct Division {
    pub quotients: Vec<Polynomial>,
    pub remainder: Polynomial,
}

#[derive(Clone, Debug)]
struct Head {
    position: usize,
    mask: u64,
    monomial: Monomial,
    inverse: Option<Scalar>,
}

/// Polynomials of one ring, prepared for dividing by them. The first whose leading term divides is used.
#[derive(Clone, Debug, Default)]
pub struct Divisors {
    polynomials: Vec<Polynomial>,
    heads: Vec<Head>,
}

impl Divisors {
    pub fn new(polynomials: impl IntoIterator<Item = Polynomial>) -> Self {
        let mut divisors = Self::default();
        polynomials.into_iter().for_each(|polynomial| divisors.push(polynomial));
        divisors
    }

    pub fn push(&mut self, polynomial: Polynomial) {
        if let Some(Term { coefficient, monomial }) = polynomial.leading_term() {
            let (position, inverse) = (self.polynomials.len(), polynomial.domain().invert(coefficient));
            self.heads.push(Head { position, mask: monomial.support_mask(), monomial: monomial.clone(), inverse });
        }
        self.polynomials.push(polynomial);
    }

    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// What is left when no leading term of a divisor divides any term.
    pub fn remainder(&self, dividend: &Polynomial) -> Polynomial {
        if dividend.terms().iter().all(|term| self.cancelling(term).is_none()) {
            return dividend.clone();
        }
        self.reduce(dividend, |_, _| {})
    }

    pub fn divide(&self, dividend: &Polynomial) -> Division {
        let mut quotients = vec![Vec::new(); self.polynomials.len()];
        let remainder = self.reduce(dividend, |position, factor| quotients[position].push(factor));
        let quotients =
            quotients.into_iter().map(|terms| Polynomial::from_sorted_terms(dividend.ring(), terms)).collect();
        Division { quotients, remainder }
    }

    fn reduce(&self, dividend: &Polynomial, mut record: impl FnMut(usize, Term)) -> Polynomial {
        let (mut rest, mut remainder) = (Buckets::new(dividend), Vec::new());
        while let Some(leading) = rest.take_leading_term() {
            match self.cancelling(&leading) {
                Some((position, factor)) => {
                    rest.subtract_tail(&self.polynomials[position], &factor);
                    record(position, factor);
                }
                None => remainder.push(leading),
            }
        }
        Polynomial::from_sorted_terms(dividend.ring(), remainder)
    }

    /// The position of a divisor, and the factor that turns its leading term into this term.
    fn cancelling(&self, term: &Term) -> Option<(usize, Term)> {
        let absent = !term.monomial.support_mask();
        self.heads.iter().filter(|head| head.mask & absent == 0).find_map(|head| {
            let divisor = &self.polynomials[head.position];
            if !divisor.ring().order().divides(&head.monomial, &term.monomial) {
                return None;
            }
            let monomial = term.monomial.colon(&head.monomial);
            let coefficient = match &head.inverse {
                Some(inverse) => divisor.domain().multiply(&term.coefficient, inverse),
                None => divisor.domain().divide(&term.coefficient, divisor.leading_coefficient()?)?,
            };
            Some((head.position, Term { coefficient, monomial }))
        })
    }
}

impl Polynomial {
    /// The quotient, if the division leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let smallest = divisor.monomials().next_back()?;
        if divisor.is_one() || self.is_zero() {
            return Some(self.clone());
        }
        // The trailing terms must divide too, and no term of the quotient lies below their ratio.
        let last = self.monomials().next_back()?.divide(smallest)?;
        let divisors = Divisors::new([divisor.clone()]);
        let (mut rest, mut quotient) = (Buckets::new(self), Vec::new());
        while let Some(leading) = rest.take_leading_term() {
            let (_, factor) = divisors.cancelling(&leading)?;
            if self.ring().order().compare(&factor.monomial, &last).is_lt() {
                return None;
            }
            rest.subtract_tail(divisor, &factor);
            quotient.push(factor);
        }
        Some(Self::from_sorted_terms(self.ring(), quotient))
    }

    /// The difference of the multiples of two polynomials whose leading terms cancel; zero if either is zero.
    pub fn s_polynomial(&self, other: &Self) -> Self {
        let (Some(a), Some(b)) = (self.leading_term(), other.leading_term()) else { return self.ring().zero() };
        self.times_term(&b.coefficient, &b.monomial.colon(&a.monomial))
            - other.times_term(&a.coefficient, &a.monomial.colon(&b.monomial))
    }
}
