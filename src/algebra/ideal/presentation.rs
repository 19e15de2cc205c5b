//! Quotient rings with fewer variables or relations, and elements of a subring.

use super::{Ideal, RingMap};
use crate::Result;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::polynomial::{Monomial, Polynomial};

/// A quotient ring after every variable that a relation solves for is replaced. All is in the original ring.
pub struct Presentation {
    /// The variables that are left, in increasing order.
    pub variables: Vec<usize>,
    pub relations: Vec<Polynomial>,
    /// Each original variable, in those that are left.
    pub images: Vec<Polynomial>,
}

/// The value of a variable where a relation vanishes, if it occurs only in one linear term.
pub(super) fn solution(relation: &Polynomial, variable: usize) -> Option<Polynomial> {
    let inverse = relation.domain().invert(&relation.coefficient(&Monomial::variable(variable)))?;
    Some(relation.ring().variable(variable) - relation.scale(&inverse)).filter(|rest| !rest.involves(variable))
}

impl Ideal {
    /// Solves the generators for variables that are not `kept`, one after another.
    pub fn minimal_presentation(&self, kept: &[usize]) -> Presentation {
        let mut variables: Vec<_> = (0..self.ring().variable_count()).collect();
        let (mut relations, mut images) = (self.generators().to_vec(), self.ring().variables());
        let solve = |relation: &Polynomial| {
            let mut candidates = relation.support().into_iter().filter(|variable| !kept.contains(variable));
            candidates.find_map(|variable| Some((variable, solution(relation, variable)?)))
        };
        while let Some((variable, value)) = relations.iter().find_map(solve) {
            relations.iter_mut().chain(&mut images).for_each(|f| *f = f.substitute_variable(variable, &value));
            variables.retain(|&other| other != variable);
        }
        relations.retain(|relation| !relation.is_zero());
        Presentation { variables, relations, images }
    }
}

impl RingMap {
    /// For each variable of the target, a polynomial that goes to it modulo the relations. `None` unless the map is
    /// onto. They are normal forms modulo the graph, for an order that eliminates the target (Shannon and Sweedler).
    pub fn sections(&self, relations: &Ideal) -> Result<Option<Vec<Polynomial>>> {
        let count = self.source().variable_count();
        let product = self.source().with_more_variables(self.target().variable_count());
        let eliminated: Vec<_> = (count..product.variable_count()).collect();
        let product = product.with_order(product.order().eliminating(&eliminated));
        let embed = |f: &Polynomial| f.renamed(&product, |variable| count + variable);
        let graph = self.images().iter().enumerate().map(|(variable, image)| product.variable(variable) - embed(image));
        let basis =
            GroebnerBasis::new(&product, &graph.chain(relations.generators().iter().map(embed)).collect::<Vec<_>>())?;
        let section = |&variable: &usize| {
            let rest = basis.normal_form(&product.variable(variable));
            rest.support().iter().all(|&other| other < count).then(|| rest.in_ring(self.source()))
        };
        Ok(eliminated.iter().map(section).collect())
    }
}
