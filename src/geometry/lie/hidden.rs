//! Toric ideals and gradings that a change of coordinates hides.
//!
//! The torus of a toric ideal is a maximal torus of its stabilizer, and all maximal tori are conjugate. So it is enough
//! to make any one diagonal and look. The same steps run modulo a prime, to decide, and over the field of the ideal, to
//! find the coordinates.

use std::fmt;

use itertools::Itertools;

use super::binomial::PrimeBinomialIdeal;
use super::fields::{PRIME_BITS, Reduction, modulo_two_primes, require_number_field, univariate};
use super::frame::{Frame, linear_images, transformed};
use super::spectrum::Eigenbasis;
use super::symmetry::{stabilizer, standardized, symmetry_algebra_by_normal_forms};
use super::{Group, LieAlgebra};
use crate::Result;
use crate::algebra::factor::squarefree_part;
use crate::algebra::ideal::{Ideal, RingMap};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, RandomPrimes, RandomStream, Rational};
use crate::algebra::polynomial::{CoefficientField, Domain, Monomial, Polynomial, Scalar};

/// Why an ideal is toric in no coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstruction {
    pub algebra_dimension: usize,
    pub torus_dimension: usize,
    /// The dimension of the part of the torus that acts trivially, because the variety lies in a linear subspace.
    pub trivial_dimension: usize,
    /// `None` for the empty variety.
    pub variety_dimension: Option<usize>,
}

impl fmt::Display for Obstruction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { algebra_dimension: algebra, torus_dimension: torus, trivial_dimension: trivial, .. } = self;
        let Some(variety) = self.variety_dimension else { return write!(formatter, "the ideal is the whole ring") };
        write!(
            formatter,
            "the symmetry algebra has dimension {algebra}, a maximal torus {torus}, and the variety {variety}: "
        )?;
        if torus - trivial >= variety {
            write!(formatter, "the torus is large enough, but the ideal is not prime over the algebraic closure")
        } else if *trivial > 0 {
            write!(formatter, "a subtorus of dimension {trivial} acts trivially, so no orbit is dense")
        } else {
            write!(formatter, "the torus is too small for a dense orbit")
        }
    }
}

/// Coordinates in which an ideal is homogeneous for a grading of the largest possible rank.
pub struct GradingCoordinates {
    /// To the same ring, over a tower of simple extensions of its field if need be.
    pub change: RingMap,
    /// One column a variable.
    pub degrees: Matrix<Integer>,
}

impl GradingCoordinates {
    /// The matrix of the change, row by row.
    pub fn entries(&self) -> Vec<Scalar> {
        let variables = 0..self.change.target().variable_count();
        let places = self.change.images().iter().cartesian_product(variables);
        places.map(|(image, variable)| image.coefficient(&Monomial::variable(variable))).collect()
    }
}

/// Decides over the algebraic closure, modulo two random primes.
pub fn is_toric_after_change(ideal: &Ideal, group: Group) -> Result<bool> {
    Ok(toric_form(ideal, group)?.is_some())
}

/// Decides with no random choice that could mislead, at the cost of the whole linear system and of a splitting field.
pub fn certify_toric_after_change(ideal: &Ideal, group: Group) -> Result<bool> {
    require_number_field(ideal.ring().domain())?;
    Ok(ToricForm::from_algebra(&standardized(ideal).certified(), group, symmetry_algebra_by_normal_forms)?.is_some())
}

/// `None` for an ideal that is toric in some coordinates.
pub fn toric_obstruction(ideal: &Ideal, group: Group) -> Result<Option<Obstruction>> {
    if is_toric_after_change(ideal, group)? {
        return Ok(None);
    }
    let measure = |ideal: &Ideal| {
        let algebra = stabilizer(ideal, group)?;
        Ok(Obstruction {
            algebra_dimension: algebra.dimension(),
            torus_dimension: algebra.maximal_torus()?.dimension(),
            trivial_dimension: Frame::of(ideal, group)?.map_or(0, |frame| frame.vanishing.len()),
            variety_dimension: ideal.dimension()?,
        })
    };
    of_reductions(ideal, measure, PartialEq::eq).map(Some)
}

/// An invertible change under which the image of the ideal is toric, if there is any. Its target is the same ring, over
/// a tower of simple extensions of the field if no torus that splits was found.
///
/// The change is checked: the generators are transformed by it, and their Gröbner basis is seen to be toric.
pub fn toric_coordinates(ideal: &Ideal, group: Group) -> Result<Option<RingMap>> {
    if !is_toric_after_change(ideal, group)? {
        return Ok(None);
    }
    let Some(ToricForm { frame, field, mut core_change, core }) = ToricForm::of(&standardized(ideal), group)? else {
        return Ok(None);
    };
    for (column, scale) in core.point()?.iter().enumerate() {
        for row in 0..core_change.row_count() {
            core_change[(row, column)] = field.multiply(&core_change[(row, column)], scale);
        }
    }
    let mut change = frame.extend(&core_change, &field);
    if let Some(rationals) = change.as_rationals().filter(|_| standardized(ideal).is_homogeneous()) {
        change = without_common_factor(&rationals);
    }
    Ok(Some(ring_map(ideal, &change, field)))
}

/// The linear part scaled to coprime integers.
fn without_common_factor(change: &Matrix<Rational>) -> Matrix<Scalar> {
    let size = change.row_count() - 1;
    let entries = change.select_rows(0..size).entries().to_vec();
    let scaled = Matrix::from_rows(entries.len(), [entries]).primitive_rows();
    Matrix::from_fn(size + 1, size + 1, |i, j| {
        if i < size { scaled[(0, i * (size + 1) + j)].clone().into() } else { change[(i, j)].clone().into() }
    })
}

/// The answer of Algorithm 3.12 of Katthän, Michałek and Miller for the general linear group.
pub fn grading_coordinates(ideal: &Ideal) -> Result<GradingCoordinates> {
    let (ring, count) = (ideal.ring(), ideal.ring().variable_count());
    require_number_field(ring.domain())?;
    let Some(frame) = Frame::of(&standardized(ideal), Group::Linear)? else {
        let change = RingMap::new(ring, ring, ring.variables());
        return Ok(GradingCoordinates { change, degrees: Matrix::integer_identity(count) });
    };
    let Eigenbasis { field, vectors, eigenvalues } =
        stabilizer(&frame.core, Group::Linear)?.maximal_torus()?.eigenbasis()?;
    // The Lie algebra of a diagonal torus is defined over the rationals, and so is its echelon form.
    let weights = eigenvalues.echelon_form(&field).rows().map(|entry| rational_value(entry, field.domain()));
    let mut degrees = Matrix::integer_identity(count).select_rows((0..count).filter(|i| !frame.essential.contains(i)));
    for row in weights.primitive_rows().rows() {
        let degree = |variable| frame.essential.binary_search(&variable).map_or(Integer::ZERO, |at| row[at].clone());
        degrees.push_row((0..count).map(degree));
    }
    let change = frame.extend(&with_origin(&vectors, &field), &field);
    Ok(GradingCoordinates { change: ring_map(ideal, &change, field), degrees: degrees.saturation() })
}

fn rational_value(value: &Scalar, field: &Domain) -> Rational {
    match (value, field.base()) {
        (Scalar::Algebraic(coordinates), Some(base)) => rational_value(&coordinates[0], base),
        _ => value.as_rational().expect("an element of a number field").clone(),
    }
}

fn ring_map(ideal: &Ideal, change: &Matrix<Scalar>, field: CoefficientField) -> RingMap {
    let target = ideal.ring().with_domain(field.domain().clone());
    RingMap::new(ideal.ring(), &target, linear_images(change, &target))
}

/// What two random primes agree on for the reductions of an ideal, which come standardized.
pub(super) fn of_reductions<T: Send>(
    ideal: &Ideal,
    question: impl Fn(&Ideal) -> Result<T> + Sync,
    alike: impl Fn(&T, &T) -> bool,
) -> Result<T> {
    let ideal = standardized(ideal);
    let answer = |reduction: &Reduction| {
        let ring = ideal.ring().with_domain(reduction.target().domain().clone());
        let reduce = |f: &Polynomial| f.map_coefficients(&ring, |coefficient| reduction.apply(coefficient));
        let generators: Option<Vec<_>> = ideal.generators().iter().map(reduce).collect();
        generators.map(|generators| question(&Ideal::new(&ring, generators))).transpose()
    };
    modulo_two_primes(ideal.ring().domain(), RandomPrimes::with_bits(PRIME_BITS), answer, alike)
}

/// The toric form of the ideal modulo a prime, whose binomials are those of a toric form of the ideal itself.
pub(super) fn toric_form(ideal: &Ideal, group: Group) -> Result<Option<ToricForm>> {
    of_reductions(ideal, |ideal| ToricForm::of(ideal, group), |a, b| a.is_some() == b.is_some())
}

/// Coordinates in which an ideal is generated by some variables and a prime binomial ideal in the others.
pub(super) struct ToricForm {
    pub frame: Frame,
    field: CoefficientField,
    /// It acts on (x, 1).
    core_change: Matrix<Scalar>,
    pub core: PrimeBinomialIdeal,
}

impl ToricForm {
    pub fn of(ideal: &Ideal, group: Group) -> Result<Option<Self>> {
        Self::from_algebra(ideal, group, stabilizer)
    }

    fn from_algebra(
        ideal: &Ideal,
        group: Group,
        algebra: fn(&Ideal, Group) -> Result<LieAlgebra>,
    ) -> Result<Option<Self>> {
        // The scalings of a cone lie in a maximal torus, which therefore fixes the origin.
        let group = if ideal.is_homogeneous() { Group::Linear } else { group };
        let Some(frame) = Frame::of(ideal, group)? else { return Ok(None) };
        let torus = algebra(&frame.core, group)?.maximal_torus()?;
        if torus.field.characteristic() != 0 && !torus.has_distinct_weights()? {
            return Ok(None);
        }
        let Eigenbasis { field, vectors, eigenvalues } = torus.eigenbasis()?;
        if !eigenvalues.transpose().rows().all_unique() {
            return Ok(None);
        }
        let core_change = match group {
            Group::Linear => with_origin(&vectors, &field),
            Group::Affine => with_fixed_point_last(&vectors, &field),
        };
        let core = PrimeBinomialIdeal::recognize(&transformed(&frame.core, &core_change, &field))?;
        Ok(core.map(|core| Self { frame, field, core_change, core }))
    }
}

impl LieAlgebra {
    /// For a torus over a large prime field, and with no extension of it. Two coordinates of one weight are
    /// proportional on a dense orbit.
    fn has_distinct_weights(&self) -> Result<bool> {
        let generic = self.matrix_of(&self.random_element(&mut RandomStream::fresh()));
        let polynomial = univariate(&generic.characteristic_polynomial(&self.field), &self.field);
        Ok(squarefree_part(&polynomial)?.total_degree() == polynomial.total_degree())
    }

    /// For a torus.
    fn eigenbasis(&self) -> Result<Eigenbasis> {
        Eigenbasis::of(&self.basis().collect_vec(), self.degree(), &self.field)
    }
}

/// A linear change as one that acts on (x, 1).
fn with_origin(linear: &Matrix<Scalar>, field: &CoefficientField) -> Matrix<Scalar> {
    let size = linear.row_count();
    let mut affine = Matrix::identity(size + 1, field);
    (0..size).for_each(|row| affine.row_mut(row)[..size].clone_from_slice(linear.row(row)));
    affine
}

/// An affine torus with distinct weights has one eigenvector that is a point, and the others are directions.
fn with_fixed_point_last(vectors: &Matrix<Scalar>, field: &CoefficientField) -> Matrix<Scalar> {
    let last = vectors.row_count() - 1;
    let inverses = vectors.row(last).iter().map(|entry| field.invert(entry));
    let (point, scale) = inverses.enumerate().find_map(|(j, inverse)| Some((j, inverse?))).expect("a basis");
    let directions = vectors.select_columns((0..=last).filter(|&column| column != point));
    directions.beside(&vectors.select_columns([point]).scaled(&scale, field))
}
