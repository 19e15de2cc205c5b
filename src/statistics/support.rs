//! Passing between all the cells of a model and those that may be positive.

use std::borrow::Cow;

use itertools::Itertools;
use num_traits::Zero;

use super::{Counts, Model, ToricModel};
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Term};
use crate::{Error, Result};

/// Some of the cells. They span a face of the simplex, on which the others vanish.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Support {
    /// In increasing order.
    cells: Vec<usize>,
    all_count: usize,
}

impl Support {
    pub fn new(all_count: usize, is_kept: impl FnMut(&usize) -> bool) -> Self {
        Self { cells: (0..all_count).filter(is_kept).collect(), all_count }
    }

    pub fn of_nonzero<T: Zero>(values: &[T]) -> Self {
        Self::new(values.len(), |&cell| !values[cell].is_zero())
    }

    /// All but the structural zeros, which are the cells that vanish on the whole model.
    pub fn of_model(model: &Model) -> Result<Self> {
        let ideal = match model {
            Model::Toric(model) => return Ok(Self::of_nonzero(model.scaling())),
            Model::Implicit(model) => model.ideal(),
        };
        let mut zeros = Vec::new();
        // If a power of a variable lies in the ideal, then one leads an element of the basis.
        for leading in ideal.groebner_basis()?.polynomials().iter().filter_map(Polynomial::leading_monomial) {
            if let Ok(cell) = leading.support().exactly_one()
                && ideal.radical_contains(&ideal.ring().variable(cell))?
            {
                zeros.push(cell);
            }
        }
        Ok(Self::new(model.cell_count(), |cell| !zeros.contains(cell)))
    }

    pub fn cells(&self) -> &[usize] {
        &self.cells
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    pub fn is_full(&self) -> bool {
        self.size() == self.all_count
    }

    /// The cells outside.
    pub fn zeros(&self) -> impl Iterator<Item = usize> {
        (0..self.all_count).filter(|&cell| self.position(cell).is_none())
    }

    fn position(&self, cell: usize) -> Option<usize> {
        self.cells.binary_search(&cell).ok()
    }

    pub fn restrict<T: Clone>(&self, values: &[T]) -> Vec<T> {
        self.cells.iter().map(|&cell| values[cell].clone()).collect()
    }

    /// With zeros in the cells outside.
    pub fn extend<T: Clone + Zero>(&self, values: &[T]) -> Vec<T> {
        let mut all = vec![T::zero(); self.all_count];
        for (&cell, value) in self.cells.iter().zip(values) {
            all[cell] = value.clone();
        }
        all
    }

    /// A count outside is an error.
    pub fn restrict_counts(&self, counts: &Counts) -> Result<Counts> {
        let values = counts.values();
        if values.len() != self.all_count {
            return Counts::new(values.to_vec(), self.all_count);
        }
        if let Some(cell) = self.zeros().find(|&cell| !values[cell].is_zero()) {
            return Err(Error::invalid(format!(
                "the cell at position {cell} is a structural zero of the model, but its count is {}",
                values[cell]
            )));
        }
        Counts::new(self.restrict(values), self.size())
    }

    /// The part of the variety in this face, in a ring with one variable for each of its cells.
    pub fn restrict_ideal(&self, ideal: &Ideal) -> Ideal {
        if self.is_full() {
            return ideal.clone();
        }
        let ring = PolynomialRing::new(ideal.ring().domain().clone(), self.size());
        let is_inside = |term: &Term| term.monomial.support().all(|cell| self.position(cell).is_some());
        let rename = |cell| self.cells.partition_point(|&other| other < cell);
        let restricted = ideal.generators().iter().map(|f| f.part(is_inside).renamed(&ring, rename));
        Ideal::new(&ring, restricted.filter(|f| !f.is_zero()))
    }

    pub fn restrict_toric<'a>(&self, model: &'a ToricModel) -> Result<Cow<'a, ToricModel>> {
        if self.is_full() {
            return Ok(Cow::Borrowed(model));
        }
        model.on_cells(&self.cells).map(Cow::Owned)
    }

    pub fn restrict_model<'a>(&self, model: &'a Model) -> Result<Cow<'a, Model>> {
        if self.is_full() {
            return Ok(Cow::Borrowed(model));
        }
        Ok(Cow::Owned(match model {
            Model::Toric(model) => Model::Toric(model.on_cells(&self.cells)?),
            Model::Implicit(model) => Model::of_ideal(&self.restrict_ideal(model.ideal()))?,
        }))
    }
}
