//! Irreducible closed sets, by their prime ideals.

use std::cmp::Reverse;

use crate::Result;
use crate::algebra::decomposition::minimal_primes;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::Polynomial;

/// A closed set that is irreducible over the field of coefficients.
#[derive(Clone, Debug)]
pub(super) struct Component {
    basis: GroebnerBasis,
    dimension: usize,
}

impl PartialEq for Component {
    fn eq(&self, other: &Self) -> bool {
        self.equations() == other.equations()
    }
}

impl Component {
    /// The components of the ideal's zero set.
    pub fn all_of(ideal: &Ideal) -> Result<Vec<Self>> {
        let component = |prime: Ideal| {
            Ok(Self { dimension: prime.dimension()?.unwrap_or(0), basis: prime.groebner_basis()?.clone() })
        };
        minimal_primes(ideal)?.into_iter().map(component).collect()
    }

    /// The largest of some components, each once, by decreasing dimension.
    pub fn maximal(mut components: Vec<Self>) -> Vec<Self> {
        components.sort_by_key(|component| Reverse(component.dimension));
        let mut maximal = Vec::new();
        for component in components {
            if !component.lies_in_any(&maximal) {
                maximal.push(component);
            }
        }
        maximal
    }

    /// The reduced basis of its ideal.
    pub fn equations(&self) -> &[Polynomial] {
        self.basis.polynomials()
    }

    pub fn ideal(&self) -> Ideal {
        Ideal::from_basis(self.basis.clone())
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The normal form of a function on it.
    pub fn restrict(&self, function: &Polynomial) -> Polynomial {
        self.basis.normal_form(function)
    }

    pub fn lies_in(&self, other: &Self) -> bool {
        self == other
            || self.dimension < other.dimension
                && other.equations().iter().all(|equation| self.basis.contains(equation))
    }

    pub fn lies_in_any(&self, others: &[Self]) -> bool {
        others.iter().any(|other| self.lies_in(other))
    }

    pub fn meet(&self, other: &Self) -> Result<Vec<Self>> {
        if other.lies_in(self) { Ok(vec![other.clone()]) } else { self.cut(other.equations(), &[]) }
    }

    /// The components of the part where the equations hold, except those on which one of `nonzero` vanishes.
    pub fn cut(&self, equations: &[Polynomial], nonzero: &[Polynomial]) -> Result<Vec<Self>> {
        let equations: Vec<_> =
            equations.iter().map(|equation| self.restrict(equation)).filter(|f| !f.is_zero()).collect();
        if equations.is_empty() {
            return Ok(vec![self.clone()]);
        }
        let section = &self.ideal() + &Ideal::new(self.basis.ring(), equations);
        Self::all_of(&nonzero.iter().try_fold(section, |ideal, function| ideal.saturate_by(function))?)
    }
}

/// Components waiting to be looked at, largest first and each only once.
pub(super) struct Worklist {
    waiting: Vec<Component>,
    seen: Vec<Component>,
}

impl Worklist {
    pub fn new(components: &[Component]) -> Self {
        Self { waiting: components.to_vec(), seen: components.to_vec() }
    }

    pub fn extend(&mut self, components: impl IntoIterator<Item = Component>) {
        for component in components {
            if !self.seen.contains(&component) {
                self.seen.push(component.clone());
                self.waiting.push(component);
            }
        }
    }

    pub fn pop(&mut self) -> Option<Component> {
        let (largest, _) = self.waiting.iter().enumerate().min_by_key(|(_, component)| Reverse(component.dimension))?;
        Some(self.waiting.remove(largest))
    }
}
