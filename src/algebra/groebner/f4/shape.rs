//! Polynomials without their coefficients.

use std::ops::Range;
use std::sync::Arc;

use crate::algebra::groebner::reduction::Stored;
use crate::algebra::groebner::table::{Monomials, Overflow};
use crate::algebra::polynomial::{Monomial, Packing, Weighting};

/// A polynomial on its way into a run: monomials in any order, with coefficients in consecutive slots.
pub struct Generator {
    pub monomials: Vec<Monomial>,
    pub start: usize,
}

impl Generator {
    pub fn degree(&self, weighting: &Weighting) -> i64 {
        self.monomials.iter().map(|monomial| weighting.of_monomial(monomial)).max().unwrap_or(0)
    }

    /// By a new last variable of weight 1.
    pub fn homogenized(mut self, weighting: &Weighting) -> Self {
        let degree = self.degree(weighting);
        for monomial in &mut self.monomials {
            *monomial = weighting.raised(monomial, degree);
        }
        self
    }

    /// With one variable set to 1. No two terms may become alike.
    pub fn without(mut self, variable: usize) -> Self {
        self.monomials.iter_mut().for_each(|monomial| *monomial = monomial.restricted_to(|other| other != variable));
        self
    }
}

/// A polynomial inside a run. The rows that come out of one matrix share its list of monomials, so that a multiplier
/// meets each of these once, and not once for every row.
#[derive(Clone)]
pub struct Shape {
    pub support: Arc<Monomials>,
    /// Where the monomial of each term is in the support.
    pub positions: Arc<[u32]>,
    /// The slot of the first coefficient.
    pub start: usize,
}

impl Shape {
    /// A row shares a support that is at most this many times as long.
    const SHARING_RATIO: usize = 8;

    pub fn of_generator(packing: &Packing, generator: &Generator) -> Result<Self, Overflow> {
        Ok(Self::alone(Monomials::pack(packing, generator.monomials.iter())?, generator.start))
    }

    /// A row whose columns are these monomials.
    pub fn of_row(columns: &Arc<Monomials>, row: &Stored) -> Self {
        if row.columns.len() * Self::SHARING_RATIO >= columns.len() {
            return Self { support: columns.clone(), positions: row.columns.clone(), start: row.start };
        }
        Self::alone(
            Monomials::collect(columns.width(), row.columns.iter().map(|&column| &columns[column as usize])),
            row.start,
        )
    }

    pub fn alone(monomials: Monomials, start: usize) -> Self {
        Self { positions: (0..monomials.len() as u32).collect(), support: Arc::new(monomials), start }
    }

    pub fn term_count(&self) -> usize {
        self.positions.len()
    }

    pub fn slots(&self) -> Range<usize> {
        self.start..self.start + self.term_count()
    }

    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        self.positions.iter().map(|&position| &self.support[position as usize])
    }

    /// The first monomial, which is the largest in an element of a basis.
    pub fn leading(&self) -> &[u64] {
        &self.support[self.positions[0] as usize]
    }
}
