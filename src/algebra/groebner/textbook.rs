//! Buchberger's algorithm as in the textbooks, over any field. It explains a run, and since it shares no code
//! with the other algorithms it can check them.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::algebra::polynomial::{Divisors, Monomial, MonomialOrder, Polynomial, PolynomialRing, Weighting};
use crate::control::{checkpoint, report};

/// What became of a pair.
#[derive(Clone, Debug)]
pub enum PairOutcome {
    /// Buchberger's first criterion: the leading monomials share no variable.
    Coprime,
    /// His second: this element's leading monomial divides the least common multiple, and its two pairs are done.
    Chain { through: usize },
    /// A nonzero remainder becomes the next element.
    Reduced { s_polynomial: Polynomial, remainder: Polynomial },
}

/// One pair of a run. Elements are numbered from 0: first the nonzero generators, then the remainders as they arise.
#[derive(Clone, Debug)]
pub struct PairStep {
    pub first: usize,
    pub second: usize,
    pub outcome: PairOutcome,
}

/// A whole run of Buchberger's algorithm.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub steps: Vec<PairStep>,
    /// The generators, then the nonzero remainders, normalized.
    pub elements: Vec<Polynomial>,
    pub reduced_basis: Vec<Polynomial>,
}

/// Runs the algorithm over a field and records every pair.
pub fn explain(ring: &PolynomialRing, generators: &[Polynomial]) -> Explanation {
    let mut steps = Vec::new();
    let elements = complete(ring, generators, |step| steps.push(step));
    Explanation { steps, reduced_basis: interreduce(ring, elements.clone()), elements }
}

/// The reduced basis from any Gröbner basis without zeros.
pub(super) fn interreduce(ring: &PolynomialRing, mut basis: Vec<Polynomial>) -> Vec<Polynomial> {
    basis.sort_by(|f, g| ring.order().compare(leading(f), leading(g)));
    let mut reduced = Divisors::default();
    for element in &basis {
        checkpoint();
        if !reduced.polynomials().iter().any(|smaller| ring.order().divides(leading(smaller), leading(element))) {
            reduced.push(reduced.remainder(element).normalized());
        }
    }
    reduced.polynomials().to_vec()
}

fn complete(ring: &PolynomialRing, generators: &[Polynomial], mut observe: impl FnMut(PairStep)) -> Vec<Polynomial> {
    let mut run = Run::new(ring, generators);
    while let Some(step) = run.treat_next_pair() {
        observe(step);
    }
    run.basis.polynomials().to_vec()
}

fn leading(element: &Polynomial) -> &Monomial {
    element.leading_monomial().expect("a basis has no zero element")
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    /// The degree that the S-polynomial would have if the input were homogenized (Giovini, Mora, Niesi, Robbiano and
    /// Traverso). The least goes first.
    sugar: i64,
    degree: i64,
    second: usize,
    first: usize,
}

struct Run<'a> {
    order: &'a MonomialOrder,
    weighting: Weighting,
    basis: Divisors,
    sugars: Vec<i64>,
    queue: BTreeSet<Pair>,
    treated: FxHashSet<[usize; 2]>,
}

impl<'a> Run<'a> {
    fn new(ring: &'a PolynomialRing, generators: &[Polynomial]) -> Self {
        let mut run = Self {
            order: ring.order(),
            weighting: Weighting::of(ring),
            basis: Divisors::default(),
            sugars: Vec::new(),
            queue: BTreeSet::new(),
            treated: FxHashSet::default(),
        };
        for generator in generators.iter().filter(|generator| !generator.is_zero()) {
            run.insert(generator.clone(), run.weighting.degree(generator));
        }
        run
    }

    fn insert(&mut self, element: Polynomial, sugar: i64) {
        checkpoint();
        let (second, new) = (self.sugars.len(), leading(&element));
        for (first, old) in self.basis.polynomials().iter().map(leading).enumerate() {
            let multiple = old.lcm(new);
            if !self.order.divides(old, &multiple) || !self.order.divides(new, &multiple) {
                continue;
            }
            let degree = self.weighting.of_monomial(&multiple);
            let raised = |sugar: i64, from: &Monomial| sugar.saturating_add(degree - self.weighting.of_monomial(from));
            let sugar = raised(sugar, new).max(raised(self.sugars[first], old));
            self.queue.insert(Pair { sugar, degree, second, first });
        }
        self.sugars.push(sugar);
        self.basis.push(element);
    }

    fn treat_next_pair(&mut self) -> Option<PairStep> {
        let Pair { sugar, first, second, .. } = self.queue.pop_first()?;
        report(|| {
            format!("Buchberger: degree {sugar}, {} pairs left, {} elements", self.queue.len(), self.sugars.len())
        });
        let elements = self.basis.polynomials();
        let (f, g) = (&elements[first], &elements[second]);
        let multiple = leading(f).lcm(leading(g));
        let is_treated = |a: usize, b: usize| self.treated.contains(&[a.min(b), a.max(b)]);
        let links = |&k: &usize| {
            self.order.divides(leading(&elements[k]), &multiple) && is_treated(first, k) && is_treated(second, k)
        };
        let outcome = if leading(f).is_coprime_to(leading(g)) {
            PairOutcome::Coprime
        } else if let Some(through) = (0..elements.len()).find(links) {
            PairOutcome::Chain { through }
        } else {
            let s_polynomial = f.monic().s_polynomial(&g.monic());
            let remainder = self.basis.remainder(&s_polynomial);
            if remainder.is_constant() && !remainder.is_zero() {
                self.queue.clear();
                self.sugars.push(sugar);
                self.basis.push(remainder.normalized());
            } else if !remainder.is_zero() {
                self.insert(remainder.normalized(), sugar);
            }
            PairOutcome::Reduced { s_polynomial, remainder }
        };
        self.treated.insert([first, second]);
        Some(PairStep { first, second, outcome })
    }
}
