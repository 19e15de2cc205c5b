//! A minimal Gröbner basis, as a run leaves it, and its interreduction.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Workspace;
use super::preprocessing::{MatrixBuilder, Preprocessed, Reducers};
use super::shape::{Generator, Shape};
use crate::algebra::groebner::reduction::{Goal, Stored};
use crate::algebra::groebner::table::Overflow;
use crate::algebra::polynomial::{
    Monomial, MonomialIdeal, MonomialOrder, Packing, Polynomial, PolynomialRing, Scalar, Term,
};
use crate::control::checkpoint;

/// Monic elements by increasing leading monomial, of which none divides another.
pub struct Basis {
    packing: Arc<Packing>,
    elements: Vec<Shape>,
    /// Whether a degree limit left anything undone.
    pub is_truncated: bool,
}

impl Basis {
    pub(super) fn new(packing: Packing, mut elements: Vec<Shape>) -> Self {
        elements.sort_by(|a, b| packing.compare(a.leading(), b.leading()));
        Self { packing: Arc::new(packing), elements, is_truncated: false }
    }

    /// From a Gröbner basis of monic polynomials with sorted terms. Of equal leading monomials the first is kept.
    pub fn minimal(packing: Packing, basis: impl Iterator<Item = Generator>) -> Result<Self, Overflow> {
        let shapes = basis.map(|generator| Shape::of_generator(&packing, &generator)).collect::<Result<_, _>>()?;
        let Self { packing, elements, is_truncated } = Self::new(packing, shapes);
        let reducers = Reducers::new(&packing, elements.iter().collect());
        let is_minimal =
            |shape: &&Shape| reducers.reducer_of(shape.leading()).is_some_and(|first| std::ptr::eq(first, *shape));
        let elements = elements.iter().filter(is_minimal).cloned().collect();
        Ok(Self { packing, elements, is_truncated })
    }

    pub fn len(&self) -> usize {
        self.elements.len()
    }

    pub fn slots(&self, element: usize) -> Range<usize> {
        self.elements[element].slots()
    }

    pub fn most_terms(&self) -> usize {
        self.elements.iter().map(Shape::term_count).max().unwrap_or(0)
    }

    pub(super) fn packing(&self) -> &Packing {
        &self.packing
    }

    pub(super) fn reducers(&self) -> Reducers<'_> {
        Reducers::new(&self.packing, self.elements.iter().collect())
    }

    pub fn initial_ideal(&self) -> MonomialIdeal {
        MonomialIdeal::new(
            self.packing.variable_count(),
            self.elements.iter().map(|shape| self.packing.unpack(shape.leading())),
        )
    }

    pub fn generators(&self) -> impl Iterator<Item = Generator> {
        self.elements.iter().map(|shape| {
            checkpoint();
            Generator {
                monomials: shape.monomials().map(|words| self.packing.unpack(words)).collect(),
                start: shape.start,
            }
        })
    }

    /// An element with the given coefficient for each term. It stays packed until its later terms are read.
    pub fn polynomial(
        &self,
        ring: &PolynomialRing,
        element: usize,
        coefficient: impl Fn(usize) -> Scalar + Send + 'static,
    ) -> Polynomial {
        let (packing, shape) = (self.packing.clone(), self.elements[element].clone());
        Polynomial::deferred(ring, shape.term_count(), move |index| Term {
            coefficient: coefficient(index),
            monomial: packing.unpack(&shape.support[shape.positions[index] as usize]),
        })
    }

    pub fn retaining(mut self, keeps: impl Fn(&Monomial) -> bool) -> Self {
        self.elements.retain(|shape| keeps(&self.packing.unpack(shape.leading())));
        self
    }

    /// The reduced basis.
    pub fn interreduced(mut self, order: &MonomialOrder, workspace: &mut Workspace) -> Result<Self, Overflow> {
        let reducible = self.reducible_elements();
        // Without a degree to bound them, the monomials of one matrix for all tails would multiply. Smaller elements
        // then go first, and serve the later ones in reduced form.
        const BATCHES_WITHOUT_A_DEGREE: usize = 32;
        let batches = if order.leading_weighting().is_some() { 1 } else { BATCHES_WITHOUT_A_DEGREE };
        for batch in reducible.chunks(reducible.len().div_ceil(batches).max(1)) {
            let mut builder = MatrixBuilder::new(&self.packing);
            batch.iter().for_each(|&element| builder.add_target(&self.elements[element], 1));
            let Preprocessed { matrix, free_monomials: mut columns } = builder.finish(&self.reducers())?;
            let first_leading = columns.len() as u32;
            batch.iter().for_each(|&element| columns.push(self.elements[element].leading()));
            let columns = Arc::new(columns);
            for ((&element, tail), leading) in
                batch.iter().zip(workspace.reduce(matrix, Goal::Tails)).zip(first_leading..)
            {
                let whole = [leading].into_iter().chain(tail.columns.iter().copied()).collect();
                self.elements[element] = Shape::of_row(&columns, &Stored { columns: whole, start: tail.start - 1 });
            }
        }
        Ok(self)
    }

    /// The elements with a later term that some leading monomial divides.
    fn reducible_elements(&self) -> Vec<usize> {
        let reducers = self.reducers();
        let mut verdicts = FxHashMap::<_, Vec<Option<bool>>>::default();
        let is_reducible = |&element: &usize| {
            checkpoint();
            let Shape { support, positions, .. } = &self.elements[element];
            let verdicts = verdicts.entry(Arc::as_ptr(support)).or_insert_with(|| vec![None; support.len()]);
            positions[1..].iter().map(|&position| position as usize).any(|position| {
                *verdicts[position].get_or_insert_with(|| reducers.reducer_of(&support[position]).is_some())
            })
        };
        (0..self.len()).filter(is_reducible).collect()
    }
}
