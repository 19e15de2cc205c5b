//! The change of order for a zero-dimensional ideal, after Faugère, Gianni, Lazard and Mora: walk up the monomials in
//! the new order, and read a basis element off each linear dependence among their normal forms.

use indexmap::IndexSet;
use itertools::Itertools;

use super::Basis;
use super::preprocessing::{MatrixBuilder, Preprocessed, Reducers};
use super::shape::{Generator, Shape};
use crate::algebra::groebner::reduction::{Dependence, Image, LANES, ONE_SLOT, Pool, QuotientSpace, SparseRow};
use crate::algebra::groebner::table::Overflow;
use crate::algebra::polynomial::{Monomial, MonomialOrder};
use crate::control::report;

pub struct OrderChange {
    basis: Basis,
    /// The standard monomials of the old order, from 1 on.
    staircase: IndexSet<Monomial>,
    order: MonomialOrder,
}

/// The new reduced basis, as rows whose columns are monomials in decreasing order.
pub struct Relations {
    pub monomials: Vec<Monomial>,
    pub rows: Vec<SparseRow<u64>>,
}

/// A variable times a monomial that has a vector.
struct Candidate {
    monomial: Monomial,
    variable: usize,
    parent: usize,
}

impl OrderChange {
    pub fn new(basis: Basis, staircase: Vec<Monomial>, order: MonomialOrder) -> Self {
        Self { basis, staircase: staircase.into_iter().collect(), order }
    }

    pub fn relations(&self, pool: &dyn Pool) -> Result<Relations, Overflow> {
        let mut walk = Walk {
            change: self,
            pool,
            reducers: self.basis.reducers(),
            space: pool.quotient_space(self.staircase.len(), self.order.variable_count()),
            visited: vec![Monomial::one()],
            candidates: Vec::new(),
            leading: Vec::new(),
        };
        walk.offer_multiples_of(0);
        let mut dependences = Vec::new();
        loop {
            report(|| format!("changing order: {} of about {} monomials", walk.visited.len(), self.staircase.len()));
            // Vectors are tested a block at a time, on the guess that they are independent. A wrong guess only adds
            // multiples of a leading monomial.
            while walk.space.untested() < LANES && walk.advance()? {}
            if walk.space.untested() == 0 {
                break;
            }
            for dependence in walk.space.test() {
                let monomial = &walk.visited[dependence.vector];
                if !walk.leading.iter().any(|leading| leading.divides(monomial)) {
                    walk.leading.push(monomial.clone());
                    dependences.push(dependence);
                }
            }
        }
        let last = walk.visited.len() - 1;
        let row = |Dependence { terms, .. }| {
            let decreasing =
                terms.into_iter().map(|(vector, residue)| ((last - vector) as u32, residue)).sorted_unstable();
            let (columns, coefficients) = decreasing.unzip();
            SparseRow { columns, coefficients }
        };
        Ok(Relations {
            rows: dependences.into_iter().map(row).collect(),
            monomials: walk.visited.into_iter().rev().collect(),
        })
    }
}

struct Walk<'a> {
    change: &'a OrderChange,
    pool: &'a dyn Pool,
    reducers: Reducers<'a>,
    space: Box<dyn QuotientSpace>,
    /// The monomials that have a vector in the space, in increasing order.
    visited: Vec<Monomial>,
    /// In decreasing order.
    candidates: Vec<Candidate>,
    leading: Vec<Monomial>,
}

impl Walk<'_> {
    fn offer_multiples_of(&mut self, parent: usize) {
        let order = &self.change.order;
        for variable in 0..order.variable_count() {
            let monomial = &self.visited[parent] * &Monomial::variable(variable);
            // Of the ways to reach a monomial, the last multiplies by its smallest variable. Few variables then need
            // their whole multiplication map.
            match self.candidates.binary_search_by(|candidate| order.compare(&monomial, &candidate.monomial)) {
                Ok(at) => self.candidates[at] = Candidate { monomial, variable, parent },
                Err(at) => self.candidates.insert(at, Candidate { monomial, variable, parent }),
            }
        }
    }

    /// Gives the next monomial its vector; false if there is none.
    fn advance(&mut self) -> Result<bool, Overflow> {
        while let Some(Candidate { monomial, variable, parent }) = self.candidates.pop() {
            if !self.leading.iter().any(|leading| leading.divides(&monomial)) {
                self.define_products(variable, parent)?;
                self.space.push_product(variable, parent);
                self.visited.push(monomial);
                self.offer_multiples_of(self.visited.len() - 1);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tells the space the products of a variable with the standard monomials: with 1 alone while that suffices.
    fn define_products(&mut self, variable: usize, parent: usize) -> Result<(), Overflow> {
        let OrderChange { basis, staircase, .. } = self.change;
        let wanted = self.space.known_products(variable)..if parent == 0 { 1 } else { staircase.len() };
        if wanted.is_empty() {
            return Ok(());
        }
        let products: Vec<_> = wanted.map(|standard| &staircase[standard] * &Monomial::variable(variable)).collect();
        let shape = |product: &Monomial| {
            Shape::of_generator(basis.packing(), &Generator { monomials: vec![product.clone()], start: ONE_SLOT })
        };
        let border = products
            .iter()
            .filter(|&product| !staircase.contains(product))
            .map(shape)
            .collect::<Result<Vec<_>, _>>()?;
        let mut builder = MatrixBuilder::new(basis.packing());
        border.iter().for_each(|shape| builder.add_target(shape, 0));
        let Preprocessed { matrix, free_monomials } = builder.finish(&self.reducers)?;
        let coordinate =
            |words| staircase.get_index_of(&basis.packing().unpack(words)).expect("a free column is standard") as u32;
        let coordinates: Vec<_> = free_monomials.iter().map(coordinate).collect();
        let mut remainders = self.pool.remainders(&matrix).into_iter();
        for product in &products {
            let image = staircase.get_index_of(product).map(Image::Standard).unwrap_or_else(|| {
                let mut remainder = remainders.next().expect("each target has a remainder");
                remainder.columns.iter_mut().for_each(|column| *column = coordinates[*column as usize]);
                Image::Combination(remainder)
            });
            self.space.define_next_product(variable, image);
        }
        Ok(())
    }
}
