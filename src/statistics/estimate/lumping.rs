//! Cells that the equations of a model see only through their sum.
//!
//! Such a lump acts as one cell, whose probability is then shared out as its counts are. A variable without children in
//! a Bayesian network gives lumps, and what is left is often toric.

use indexmap::IndexMap;
use itertools::Itertools;
use num_traits::{One, Zero};

use super::Estimate;
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::{Rational, approximate};
use crate::algebra::polynomial::{Polynomial, PolynomialRing};
use crate::statistics::Counts;

struct Share {
    cell: usize,
    fraction: Rational,
}

struct Lump {
    /// For the cells with a count, or equal ones for all if there is none.
    shares: Vec<Share>,
    count: Rational,
}

impl Lump {
    fn new(cells: Vec<usize>, counts: &[Rational]) -> Self {
        let count: Rational = cells.iter().map(|&cell| &counts[cell]).sum();
        let equal = Rational::new(One::one(), cells.len().into());
        let fraction = |cell: usize| if count.is_zero() { equal.clone() } else { &counts[cell] / &count };
        let shares = cells.into_iter().map(|cell| Share { cell, fraction: fraction(cell) });
        Self { shares: shares.filter(|share| !share.fraction.is_zero()).collect(), count }
    }

    fn first_cell(&self) -> usize {
        self.shares[0].cell
    }
}

pub(super) struct Lumping {
    /// By their first cells.
    lumps: Vec<Lump>,
    cell_count: usize,
}

impl Lumping {
    /// If the generators have the same derivatives by two cells, modulo the ideal, then moving probability from one to
    /// the other keeps a point on the model.
    pub fn new(ideal: &Ideal, counts: &Counts) -> Result<Self> {
        let basis = ideal.groebner_basis()?;
        let cell_count = ideal.ring().variable_count();
        let mut classes: IndexMap<Vec<Polynomial>, Vec<usize>> = IndexMap::new();
        for cell in 0..cell_count {
            let derivatives = ideal.generators().iter().map(|f| basis.normal_form(&f.derivative(cell))).collect();
            classes.entry(derivatives).or_default().push(cell);
        }
        let lumps = classes.into_values().map(|cells| Lump::new(cells, counts.values()));
        Ok(Self { lumps: lumps.sorted_by_key(Lump::first_cell).collect(), cell_count })
    }

    /// With one variable a lump.
    pub fn ideal(&self, ideal: &Ideal) -> Ideal {
        let ring = PolynomialRing::new(ideal.ring().domain().clone(), self.lumps.len());
        let mut images = vec![ring.zero(); self.cell_count];
        for (index, lump) in self.lumps.iter().enumerate() {
            images[lump.first_cell()] = ring.variable(index);
        }
        Ideal::new(&ring, ideal.generators().iter().map(|f| f.substitute(&ring, &images)))
    }

    pub fn counts(&self) -> Result<Counts> {
        Counts::new(self.lumps.iter().map(|lump| lump.count.clone()).collect(), self.lumps.len())
    }

    /// How many cells share the probability of each lump.
    pub fn sizes(&self) -> Vec<usize> {
        self.lumps.iter().map(|lump| lump.shares.len()).collect()
    }

    /// From the lumps to the cells.
    pub fn split(&self, estimate: &Estimate) -> Estimate {
        match estimate {
            Estimate::Exact(lumped) => Estimate::Exact(self.share_out(lumped, |p, fraction| p * fraction)),
            Estimate::Approximate(lumped) => {
                Estimate::Approximate(self.share_out(lumped, |p, fraction| p * approximate(fraction)))
            }
        }
    }

    fn share_out<T: Clone + Zero>(&self, lumped: &[T], part: fn(&T, &Rational) -> T) -> Vec<T> {
        let mut probabilities = vec![T::zero(); self.cell_count];
        for (lump, probability) in self.lumps.iter().zip(lumped) {
            for share in &lump.shares {
                probabilities[share.cell] = part(probability, &share.fraction);
            }
        }
        probabilities
    }
}
