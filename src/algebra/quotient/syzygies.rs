//! Combinations of a few elements of a quotient ring, read off one Gröbner basis.
//!
//! For elements g_1, …, g_k, the ring gets variables e_0 > e_1 > … > e_k whose products vanish (Nagata's idealization),
//! and the relations g_i·e_0 + e_i. Reducing f·e_0 then divides f by the elements, and the relations without e_0 are
//! their syzygies.

use itertools::Itertools;

use super::QuotientRing;
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Division, Grading, Monomial, MonomialOrder, Polynomial, PolynomialRing};

/// Keeps the weights of the new variables far from overflow. They only guide the sequence of the pairs.
const LARGEST_WEIGHT: i64 = 1 << 20;

pub(super) struct Combinations {
    ambient: PolynomialRing,
    idealization: QuotientRing,
}

impl Combinations {
    pub fn of(ring: &QuotientRing, elements: &[Polynomial]) -> Result<Self> {
        let ambient = ring.ambient();
        let extended = with_positions(ambient, elements);
        let positions = extended.variables().split_off(ambient.variable_count());

        let graph = elements.iter().zip(&positions[1..]).map(|(g, own)| g.in_ring(&extended) * &positions[0] + own);
        let products = positions.iter().combinations_with_replacement(2).map(|pair| pair[0] * pair[1]);
        let relations = ring.basis().polynomials().iter().map(|relation| relation.in_ring(&extended));
        let ideal = Ideal::new(&extended, relations.chain(products).chain(graph));
        Ok(Self { ambient: ambient.clone(), idealization: QuotientRing::new(&ideal)? })
    }

    /// The remainder is the normal form modulo the elements, and the quotients are in normal form modulo the syzygies.
    pub fn divide(&self, dividend: &Polynomial) -> Division {
        let extended = self.idealization.ambient();
        let first_position = extended.variable(self.ambient.variable_count());
        let reduced = self.idealization.reduce(dividend.in_ring(extended) * first_position);
        let mut components = self.components(&reduced);
        let remainder = components.remove(0);
        Division { quotients: components.iter().map(|component| -component).collect(), remainder }
    }

    /// The reduced basis of the syzygies in increasing order, where an earlier component outweighs all later ones.
    pub fn syzygies(&self) -> impl Iterator<Item = Vec<Polynomial>> {
        let first_position = self.ambient.variable_count();
        let is_syzygy = move |leading: &Monomial| {
            let position = leading.restricted_to(|variable| variable >= first_position);
            position.total_degree() == 1 && position.exponent(first_position) == 0
        };
        let basis = self.idealization.basis().polynomials().iter();
        let syzygies = basis.filter(move |f| f.leading_monomial().is_some_and(is_syzygy));
        syzygies.map(|syzygy| self.components(syzygy).split_off(1))
    }

    /// The coefficients of the new variables in a polynomial that is linear in them.
    fn components(&self, vector: &Polynomial) -> Vec<Polynomial> {
        let positions = self.ambient.variable_count()..self.idealization.ambient().variable_count();
        positions.map(|position| vector.derivative(position).in_ring(&self.ambient)).collect()
    }
}

/// The ring with the variables e_i, graded so that homogeneous elements give homogeneous relations.
fn with_positions(ambient: &PolynomialRing, elements: &[Polynomial]) -> PolynomialRing {
    let weights = ambient.grading().positive_weights();
    let degrees = elements.iter().map(|element| 1 + element.weighted_degree(&weights).min(LARGEST_WEIGHT));
    let grading = Grading::by_weights(weights.iter().copied().chain([1]).chain(degrees).collect());
    let order = ambient.order().after(&MonomialOrder::lex(1 + elements.len()));
    PolynomialRing::graded(ambient.domain().clone(), order, grading)
}
