//! Coordinates that set aside what is linear about an ideal: the linear forms in it, and the directions it ignores.
//!
//! Each of those adds one to the rank of the torus, and none bears on whether the ideal is toric. What remains has a
//! variety that spans its space, so that a torus acts faithfully on it.

use indexmap::IndexMap;
use itertools::Itertools;

use super::Group;
use super::fields::{field_of, promoted};
use super::span::relations;
use super::vector::Vector;
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Field;
use crate::algebra::polynomial::{CoefficientField, Monomial, Polynomial, PolynomialRing, Scalar};

pub(super) struct Frame {
    /// The old coordinates, and a last one that is 1, in terms of the new.
    change: Matrix<Scalar>,
    /// The new coordinates that generate the linear part of the ideal.
    pub vanishing: Vec<usize>,
    /// The new coordinates that the rest of the ideal involves.
    pub essential: Vec<usize>,
    /// That rest, in a ring of its own.
    pub core: Ideal,
}

/// The images of the variables of a ring under a matrix that acts on (x, 1).
pub(super) fn linear_images(matrix: &Matrix<Scalar>, target: &PolynomialRing) -> Vec<Polynomial> {
    let monomials = || (0..target.variable_count()).map(Monomial::variable).chain([Monomial::one()]);
    let image = |row: &[Scalar]| target.sum(row.iter().zip(monomials()).map(|(c, x)| target.term(c.clone(), x)));
    matrix.rows().take(matrix.row_count() - 1).map(image).collect()
}

/// The generators in the new coordinates of a matrix that acts on (x, 1), over a tower of extensions of their field.
pub(super) fn transformed(ideal: &Ideal, matrix: &Matrix<Scalar>, field: &CoefficientField) -> Ideal {
    let target = PolynomialRing::new(field.domain().clone(), matrix.column_count() - 1);
    let images = linear_images(matrix, &target);
    let constant = |c: &Scalar| {
        Ok::<_, std::convert::Infallible>(target.constant(promoted(c, ideal.ring().domain(), field.domain())))
    };
    let substitute = |f: &Polynomial| {
        let Ok(image) = f.normalized().substitute_with(&target, &images, constant);
        image
    };
    ideal.derived(&target, ideal.generators().iter().map(substitute).filter(|f| !f.is_zero()))
}

/// The ideal with all but some variables set to zero, in a ring of those.
fn restricted(ideal: &Ideal, variables: &[usize]) -> Ideal {
    if variables.len() == ideal.ring().variable_count() {
        return ideal.clone();
    }
    let ring = PolynomialRing::new(ideal.ring().domain().clone(), variables.len());
    let restrict = |f: &Polynomial| {
        let kept = f.part(|term| term.monomial.support().all(|variable| variables.binary_search(&variable).is_ok()));
        kept.renamed(&ring, |variable| variables.partition_point(|&other| other < variable))
    };
    ideal.derived(&ring, ideal.generators().iter().map(restrict))
}

impl Frame {
    /// For a standardized ideal. `None` for the whole ring.
    pub fn of(ideal: &Ideal, group: Group) -> Result<Option<Self>> {
        let field = &field_of(ideal);
        let count = ideal.ring().variable_count();
        let elements = if ideal.is_homogeneous() { ideal.generators() } else { ideal.groebner_basis()?.polynomials() };
        if elements.iter().any(|f| f.is_constant() && !f.is_zero()) {
            return Ok(None);
        }
        let forms = linear_forms(elements, count, group, field).echelon_form(field);
        let mut change = Matrix::identity(count + 1, field);
        for (form, &pivot) in forms.rows().rows().zip(forms.pivots()) {
            (pivot + 1..=count).for_each(|column| change[(pivot, column)] = field.negate(&form[column]));
        }
        let spanning = forms.free_columns();
        let on_span = match forms.rank() {
            0 => ideal.clone(),
            _ => transformed(ideal, &change.select_columns(spanning.iter().copied()), field),
        };

        let directions = ignored_directions(&on_span).echelon_form(field);
        let mut shear = Matrix::identity(count + 1, field);
        for (direction, &pivot) in directions.rows().rows().zip(directions.pivots()) {
            direction.iter().zip(&spanning).for_each(|(entry, &row)| shear[(row, spanning[pivot])] = entry.clone());
        }
        let core = restricted(&on_span, &directions.free_columns());
        let essential = directions.free_columns().iter().map(|&variable| spanning[variable]).collect();
        Ok(Some(Self { change: change.product(&shear, field), vanishing: forms.pivots().to_vec(), essential, core }))
    }

    /// The dimension of the linear span of the variety.
    pub fn span_dimension(&self) -> usize {
        self.change.row_count() - 1 - self.vanishing.len()
    }

    /// The change of all coordinates that extends one of the core's.
    pub fn extend(&self, core_change: &Matrix<Scalar>, field: &CoefficientField) -> Matrix<Scalar> {
        let size = self.change.row_count();
        let places = self.essential.iter().copied().chain([size - 1]).collect_vec();
        let mut extended = Matrix::identity(size, field);
        for (i, j) in (0..places.len()).cartesian_product(0..places.len()) {
            extended[(places[i], places[j])] = core_change[(i, j)].clone();
        }
        self.change.map(|entry| promoted(entry, self.core.ring().domain(), field.domain())).product(&extended, field)
    }
}

/// The coefficients, constant last, of those combinations of the linear elements that the group can make a variable.
fn linear_forms(elements: &[Polynomial], count: usize, group: Group, field: &CoefficientField) -> Matrix<Scalar> {
    let monomials = (0..count).map(Monomial::variable).chain([Monomial::one()]).collect_vec();
    let linear = elements.iter().filter(|f| f.total_degree() == 1);
    let forms = Matrix::from_rows(count + 1, linear.map(|f| monomials.iter().map(|x| f.coefficient(x))));
    match group {
        Group::Affine => forms,
        Group::Linear => forms.select_columns([count]).transpose().kernel(field).product(&forms, field),
    }
}

/// The directions in which the derivatives of all the generators vanish.
fn ignored_directions(ideal: &Ideal) -> Matrix<Scalar> {
    let field = &field_of(ideal);
    let count = ideal.ring().variable_count();
    let mut directions = Matrix::identity(count, field);
    for generator in ideal.generators() {
        if directions.row_count() == 0 {
            break;
        }
        let mut monomials = IndexMap::new();
        let mut position = |monomial: Monomial| monomials.insert_full(monomial, ()).0;
        let mut derivative = |variable| {
            let terms = generator.derivative(variable).into_terms().into_iter();
            Vector::from_entries(terms.map(|term| (position(term.monomial), term.coefficient)), field)
        };
        let gradient = (0..count).map(&mut derivative).collect_vec();
        let slopes =
            directions.rows().map(|row| Vector::from_dense(row).combine(|i| &gradient[i], field)).collect_vec();
        let kept = relations(&slopes, field).into_iter().map(|relation| relation.to_dense(slopes.len(), field));
        directions = Matrix::from_rows(slopes.len(), kept).product(&directions, field);
    }
    directions
}
