//! Data enter the likelihood equations of a toric model only through A·u, so fewer variables than counts will do.

use itertools::Itertools;

use super::ToricModel;
use crate::algebra::linear::EchelonForm;
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Scalar};

/// A ring with the probabilities, and then one statistic for each row of the echelon form of A.
pub(super) struct SufficientStatistics {
    rows: EchelonForm<Scalar>,
    ring: PolynomialRing,
    whole_ring: PolynomialRing,
    /// Each variable in the ring of probabilities and counts.
    expansions: Vec<Polynomial>,
}

impl SufficientStatistics {
    pub fn new(model: &ToricModel, whole_ring: &PolynomialRing) -> Self {
        let domain = whole_ring.domain();
        let cell_count = model.cell_count();
        let matrix = model.matrix().saturation().map(|entry| domain.integer(entry));
        let rows = matrix.echelon_form(&domain.field_of_fractions());
        let probabilities = (0..cell_count).map(|cell| whole_ring.variable(cell));
        let statistics = rows.rows().rows().map(|row| linear_form(whole_ring, row, cell_count));
        let expansions = probabilities.chain(statistics).collect_vec();
        let ring = PolynomialRing::new(domain.clone(), expansions.len());
        Self { rows, ring, whole_ring: whole_ring.clone(), expansions }
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The ring of probabilities and counts.
    pub fn whole_ring(&self) -> &PolynomialRing {
        &self.whole_ring
    }

    pub fn count(&self) -> usize {
        self.rows.rank()
    }

    fn statistic(&self, index: usize) -> Polynomial {
        self.ring.variable(self.rows.rows().column_count() + index)
    }

    /// The sum of the counts of some cells, which must be a statistic of the model.
    pub fn margin(&self, cells: &[usize]) -> Polynomial {
        let involved = self.rows.pivots().iter().positions(|pivot| cells.contains(pivot));
        self.ring.sum(involved.map(|index| self.statistic(index)))
    }

    /// That A·p is proportional to A·u.
    pub fn birch_equations(&self) -> Vec<Polynomial> {
        let expected = self.rows.rows().rows().map(|row| linear_form(&self.ring, row, 0)).collect_vec();
        let minor = |[a, b]: [usize; 2]| &expected[a] * self.statistic(b) - &expected[b] * self.statistic(a);
        (0..self.count()).array_combinations().map(minor).collect()
    }

    /// In probabilities and counts. The statistics lead with distinct counts in their own sequence, so that minimal
    /// generators stay minimal, and a reduced basis stays one.
    pub fn expand(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.substitute(&self.whole_ring, &self.expansions).normalized()
    }
}

/// In the variables from `first` on.
fn linear_form(ring: &PolynomialRing, coefficients: &[Scalar], first: usize) -> Polynomial {
    ring.sum(coefficients.iter().zip(first..).map(|(coefficient, variable)| ring.variable(variable).scale(coefficient)))
}
