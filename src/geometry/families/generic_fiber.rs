//! The reduced basis of the fibers over a dense part of one component of the base.

use itertools::Itertools;

use super::Family;
use super::component::Component;
use super::family::FamilyTerm;
use crate::Result;
use crate::algebra::factor::{factor, gcd};
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Monomial, MonomialIdeal, Polynomial};
use crate::control::checkpoint;

/// Linear algebra over the base beats a Gröbner basis while its minors are of about this size at most.
const MOST_ROWS: usize = 12;

/// A dense open part of a component, with polynomials that specialize at each of its points to the reduced basis of
/// the fiber, up to scalars.
pub(super) struct Stratum {
    pub component: Component,
    /// What the open part leaves out.
    pub exceptional: Vec<Component>,
    /// Irreducible functions without a zero in the open part.
    pub units: Vec<Polynomial>,
    /// By increasing leading monomial. No coefficient vanishes on the whole component.
    pub basis: Vec<Vec<FamilyTerm>>,
}

impl Family {
    /// With `degrees`, a homogeneous family may be described in those degrees only.
    pub(super) fn generic_fiber(&self, component: &Component, degrees: Option<&[u64]>) -> Result<Stratum> {
        match degrees.and_then(|degrees| self.graded_pieces(degrees)) {
            Some(pieces) => self.by_linear_algebra(component, pieces),
            None => self.by_elimination_order(component),
        }
    }

    /// Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner systems", Theorem 4.3: of a basis
    /// for the block order, the elements with minimal leading monomials in x are a basis of each fiber at which their
    /// leading coefficients do not vanish.
    fn by_elimination_order(&self, component: &Component) -> Result<Stratum> {
        let total_space = self.over(component);
        let elements = total_space.groebner_basis()?.polynomials().iter().map(|element| self.terms(element));
        let (functions, elements): (Vec<_>, Vec<_>) = elements.partition(|terms| terms[0].monomial.is_one());
        let image = functions.into_iter().map(|terms| terms[0].coefficient.clone()).collect_vec();
        if image.iter().any(|function| !component.restrict(function).is_zero()) {
            let one = FamilyTerm { monomial: Monomial::one(), coefficient: self.base().ring().one() };
            return Ok(Stratum {
                component: component.clone(),
                exceptional: component.cut(&image, &[])?,
                units: Vec::new(),
                basis: vec![vec![one]],
            });
        }
        let (mut basis, mut denominators) = (Vec::<Vec<FamilyTerm>>::new(), Vec::new());
        for element in elements {
            if !basis.iter().any(|smaller| smaller[0].monomial.divides(&element[0].monomial)) {
                denominators.push(element[0].coefficient.clone());
                basis.push(primitive(self.pseudo_remainder(component, element, &basis)));
            }
        }
        stratum(component, &denominators, basis)
    }

    /// The remainder of a multiple of the element by leading coefficients of the basis, on the component.
    pub(super) fn pseudo_remainder(
        &self,
        component: &Component,
        element: Vec<FamilyTerm>,
        basis: &[Vec<FamilyTerm>],
    ) -> Vec<FamilyTerm> {
        let mut terms = restricted(component, element);
        let reducible = |term: &FamilyTerm| {
            basis.iter().find_map(|divisor| Some((divisor, term.monomial.divide(&divisor[0].monomial)?)))
        };
        while let Some((term, (divisor, multiplier))) = terms.iter().find_map(|term| Some((term, reducible(term)?))) {
            checkpoint();
            let common = gcd(&term.coefficient, &divisor[0].coefficient);
            let cofactor = |coefficient: &Polynomial| {
                self.embed(&coefficient.exact_quotient(&common).expect("a common divisor divides"))
            };
            let multiple = self.element(divisor).times_monomial(&multiplier) * cofactor(&term.coefficient);
            terms = restricted(
                component,
                self.terms(&(self.element(&terms) * cofactor(&divisor[0].coefficient) - multiple)),
            );
        }
        terms
    }

    /// For each degree, the multiples of the generators that span the ideal there. `None` unless the family is
    /// homogeneous and these are few.
    fn graded_pieces(&self, degrees: &[u64]) -> Option<Vec<Vec<Polynomial>>> {
        let count = self.variable_count();
        let degree_of =
            |generator: &Polynomial| self.degrees(std::slice::from_ref(generator)).into_iter().exactly_one().ok();
        let generators: Vec<_> = self
            .generators()
            .iter()
            .map(|generator| Some((degree_of(generator)?, generator)))
            .collect::<Option<_>>()?;
        let piece = |&degree: &u64| {
            let mut multiples = Vec::new();
            for (gap, generator) in
                generators.iter().filter_map(|(lower, generator)| Some((degree.checked_sub(*lower)?, generator)))
            {
                let multipliers = (0..count)
                    .combinations_with_replacement(usize::try_from(gap).ok().filter(|&gap| gap <= MOST_ROWS)?);
                let multiple = |variables: Vec<usize>| {
                    generator.times_monomial(&Monomial::from_powers(variables.into_iter().map(|v| (v, 1))))
                };
                multiples.extend(multipliers.take(MOST_ROWS + 1).map(multiple));
            }
            (multiples.len() <= MOST_ROWS).then_some(multiples)
        };
        degrees.iter().map(piece).collect()
    }

    /// An echelon form at the generic point is that of each fiber at which its pivot minor does not vanish.
    fn by_linear_algebra(&self, component: &Component, pieces: Vec<Vec<Polynomial>>) -> Result<Stratum> {
        let (mut basis, mut minors) = (Vec::<Vec<FamilyTerm>>::new(), Vec::new());
        for piece in pieces {
            let rows = piece.iter().map(|element| restricted(component, self.terms(element))).collect_vec();
            let monomials = rows.iter().flatten().map(|term| term.monomial.clone()).unique();
            let monomials = monomials.sorted_by(|a, b| self.ring().order().compare(b, a)).collect_vec();
            let mut matrix = Matrix::from_fn(rows.len(), monomials.len(), |row, column| {
                let term = rows[row].iter().find(|term| term.monomial == monomials[column]);
                term.map_or_else(|| self.base().ring().zero(), |term| term.coefficient.clone())
            });
            let rank = eliminate_without_fractions(&mut matrix, component);
            for row in matrix.rows().take(rank).rev() {
                let term = |(monomial, coefficient): (&Monomial, &Polynomial)| FamilyTerm {
                    monomial: monomial.clone(),
                    coefficient: coefficient.clone(),
                };
                let element = restricted(component, monomials.iter().zip(row).map(term).collect());
                minors.push(element[0].coefficient.clone());
                basis.push(primitive(element));
            }
        }
        stratum(component, &minors, basis)
    }
}

impl Stratum {
    /// `None` for empty fibers.
    pub fn fiber_dimension(&self, variable_count: usize) -> Option<usize> {
        MonomialIdeal::new(variable_count, self.basis.iter().map(|element| element[0].monomial.clone())).dimension()
    }
}

/// The stratum on which none of the denominators vanishes.
fn stratum(component: &Component, denominators: &[Polynomial], basis: Vec<Vec<FamilyTerm>>) -> Result<Stratum> {
    let factorizations: Vec<_> = denominators.iter().unique().map(factor).try_collect()?;
    let (mut units, mut exceptional) = (Vec::new(), Vec::new());
    for function in
        factorizations.into_iter().flat_map(|factorization| factorization.factors).map(|factor| factor.base).unique()
    {
        let zeros = component.cut(std::slice::from_ref(&function), &[])?;
        if !zeros.is_empty() {
            exceptional.extend(zeros);
            units.push(function);
        }
    }
    Ok(Stratum { component: component.clone(), exceptional: Component::maximal(exceptional), units, basis })
}

fn restricted(component: &Component, mut terms: Vec<FamilyTerm>) -> Vec<FamilyTerm> {
    terms.iter_mut().for_each(|term| term.coefficient = component.restrict(&term.coefficient));
    terms.retain(|term| !term.coefficient.is_zero());
    terms
}

/// Without the common divisor of its coefficients. That divides the first, so it has no zero on the stratum.
fn primitive(mut terms: Vec<FamilyTerm>) -> Vec<FamilyTerm> {
    if let Some(content) =
        terms.iter().map(|term| term.coefficient.clone()).reduce(|a, b| if a.is_one() { a } else { gcd(&a, &b) })
    {
        terms.iter_mut().for_each(|term| {
            term.coefficient = term.coefficient.exact_quotient(&content).expect("the content divides")
        });
    }
    terms
}

/// Bareiss's form of Gauss and Jordan's elimination, with pivots that do not vanish on the component. Every entry stays
/// a minor, and each pivot ends as the same one. Returns the rank.
fn eliminate_without_fractions(matrix: &mut Matrix<Polynomial>, component: &Component) -> usize {
    let (mut rank, mut previous) = (0, None::<Polynomial>);
    for column in 0..matrix.column_count() {
        let usable = (rank..matrix.row_count()).filter(|&row| !component.restrict(&matrix[(row, column)]).is_zero());
        let Some(best) = usable.min_by_key(|&row| matrix[(row, column)].term_count()) else { continue };
        matrix.swap_rows(rank, best);
        let pivot_row = matrix.row(rank).to_vec();
        for row in (0..matrix.row_count()).filter(|&row| row != rank) {
            let factor = matrix[(row, column)].clone();
            for (entry, above) in matrix.row_mut(row).iter_mut().zip(&pivot_row) {
                let minor = &*entry * &pivot_row[column] - &factor * above;
                *entry = previous
                    .as_ref()
                    .map_or(Some(minor.clone()), |previous| minor.exact_quotient(previous))
                    .expect("Sylvester's identity");
            }
        }
        (rank, previous) = (rank + 1, Some(pivot_row[column].clone()));
    }
    rank
}
