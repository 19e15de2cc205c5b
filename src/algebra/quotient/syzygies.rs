//! Combinations of a few elements of a quotient ring, read off one Gröbner basis.
//!
//! For elements g_1, …, g_k it is that of the vectors g_i·e_0 + e_i, where e_0 > e_1 > … > e_k outweigh all monomials.
//! Reducing f·e_0 then divides f by the elements, and the vectors without e_0 are their syzygies.

use itertools::Itertools;

use super::QuotientRing;
use crate::Result;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::polynomial::{Division, Monomial, Polynomial, PolynomialRing, Weighting};

pub(super) struct Combinations {
    ambient: PolynomialRing,
    /// The position of e_0. That of e_i is i less.
    first_position: u32,
    graph: GroebnerBasis,
}

impl Combinations {
    pub fn of(ring: &QuotientRing, elements: &[Polynomial]) -> Result<Self> {
        let ambient = ring.ambient();
        let weighting = Weighting::of(ambient);
        let degrees = elements.iter().rev().map(|element| weighting.degree(element)).chain([0]).collect_vec();
        let free = ambient.with_positions_first(&degrees);
        let first_position = degrees.len() as u32;

        let relations = ring.basis().polynomials().iter().map(|relation| relation.in_ring(&free));
        let vector = |(element, index): (&Polynomial, u32)| {
            element.at_position(&free, first_position) + ambient.one().at_position(&free, first_position - index)
        };
        let generators = relations.chain(elements.iter().zip(1..).map(vector)).collect_vec();
        Ok(Self { ambient: ambient.clone(), first_position, graph: GroebnerBasis::new(&free, &generators)? })
    }

    /// The remainder is the normal form modulo the elements, and the quotients are in normal form modulo the syzygies.
    pub fn divide(&self, dividend: &Polynomial) -> Division {
        let reduced = self.graph.normal_form(&dividend.at_position(self.graph.ring(), self.first_position));
        let mut components = self.components(&reduced);
        let remainder = components.remove(0);
        Division { quotients: components.iter().map(|component| -component).collect(), remainder }
    }

    /// The reduced basis of the syzygies in increasing order, where an earlier component outweighs all later ones.
    pub fn syzygies(&self) -> impl Iterator<Item = Vec<Polynomial>> {
        let is_syzygy =
            |leading: &Monomial| (1..self.first_position).contains(&self.graph.ring().order().position(leading));
        let syzygies = self.graph.polynomials().iter().filter(move |f| f.leading_monomial().is_some_and(is_syzygy));
        syzygies.map(|syzygy| self.components(syzygy).split_off(1))
    }

    /// The coefficients of e_0, …, e_k.
    fn components(&self, vector: &Polynomial) -> Vec<Polynomial> {
        (1..=self.first_position).rev().map(|position| vector.component(&self.ambient, position)).collect()
    }
}
