//! The likelihood correspondence: all pairs of a point p of the model and data u for which p is critical.
//!
//! Its ideal lies in a ring with one p for each cell, and then one u for each cell.

use itertools::Itertools;

use super::smooth_locus::{codimension, factors_of_a_minor, gradients};
use super::support::Support;
use super::{ImplicitModel, Model, ToricModel};
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::{minors, syzygies};
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing, Scalar};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// The first that applies of the closed form for joint independence, the toric algorithm and the general one.
    Best,
    /// The general algorithm, whatever the model.
    Lagrange,
}

/// The likelihood ideal over the given field, with minimal generators.
pub fn likelihood_ideal(model: &Model, field: &Domain, route: Route) -> Result<Ideal> {
    let ring = PolynomialRing::new(field.fraction_field(), 2 * model.cell_count());
    let support = Support::of_model(model)?;
    if !support.is_full() {
        let ideal = likelihood_ideal(&*support.restrict_model(model)?, field, route)?;
        return Ok(with_structural_zeros(&ideal, &support, &ring));
    }
    let ideal = match (model, route) {
        (Model::Toric(model), Route::Best) => {
            match model.hierarchy().and_then(|hierarchy| hierarchy.independent_margins()) {
                Some(margins) => of_joint_independence(&margins, &ring)?,
                None => of_toric_model(model, &ring)?,
            }
        }
        _ => of_implicit_model(&model.to_implicit()?)?,
    };
    ideal.promoted(&ring).ok_or_else(|| Error::invalid("the model's coefficients do not lie in the ring's field"))
}

/// From the ideal on the other cells: a structural zero has neither probability nor count.
fn with_structural_zeros(ideal: &Ideal, support: &Support, ring: &PolynomialRing) -> Ideal {
    let cell_count = ring.variable_count() / 2;
    let image = |variable: usize| support.cells()[variable % support.size()] + variable / support.size() * cell_count;
    let zeros = support.zeros().flat_map(|cell| [ring.variable(cell), ring.variable(cell_count + cell)]);
    Ideal::new(ring, zeros.chain(ideal.generators().iter().map(|f| f.renamed(ring, image))))
}

/// For each of the independent parts, the 2 × 2 minors of a matrix with one row for each of its states: the
/// probabilities of the cells in that state, and the sum of their counts.
fn of_joint_independence(margins: &[Vec<Vec<usize>>], ring: &PolynomialRing) -> Result<Ideal> {
    let cell_count = ring.variable_count() / 2;
    let row = |cells: &Vec<usize>| {
        let count = ring.sum(cells.iter().map(|cell| ring.variable(cell_count + cell)));
        cells.iter().map(|&cell| ring.variable(cell)).chain([count]).collect_vec()
    };
    let flattenings =
        margins.iter().map(|margin| minors(ring, &Matrix::from_rows(margin[0].len() + 1, margin.iter().map(row)), 2));
    Ideal::new(ring, flattenings.flatten_ok().collect::<Result<Vec<_>>>()?).trim()
}

/// Barnhill, Cobb and Faust, Algorithm 1: A·p is proportional to A·u.
///
/// Saturating by the coordinate sum suffices: off that hyperplane the minors are linear in the data. These enter only
/// through A·u, so the work is done with one variable for each row of the echelon form of A.
fn of_toric_model(model: &ToricModel, ring: &PolynomialRing) -> Result<Ideal> {
    let cell_count = model.cell_count();
    let rationals = ring.with_domain(Domain::Rationals);
    let ring = if ring.domain().characteristic() == 0 { &rationals } else { ring };
    let statistics = model.matrix().saturation().map(|entry| ring.domain().integer(entry)).echelon_form(ring.domain());
    let linear_form = |ring: &PolynomialRing, row: &[Scalar], offset: usize| {
        ring.sum(row.iter().enumerate().map(|(cell, coefficient)| ring.variable(offset + cell).scale(coefficient)))
    };

    let small = PolynomialRing::new(ring.domain().clone(), cell_count + statistics.rank());
    let pairs = statistics
        .rows()
        .rows()
        .enumerate()
        .map(|(index, row)| [linear_form(&small, row, 0), small.variable(cell_count + index)]);
    let birch_equations = Ideal::new(&small, minors(&small, &Matrix::from_rows(2, pairs), 2)?);
    let probability_sum = small.sum((0..cell_count).map(|cell| small.variable(cell)));
    let saturated = (&model.ideal(&small)? + &birch_equations).saturate_by(&probability_sum)?;

    // The rows of an echelon form lead with distinct variables in the same sequence, so a reduced basis stays one.
    let data = statistics.rows().rows().map(|row| linear_form(ring, row, cell_count));
    let images = (0..cell_count).map(|cell| ring.variable(cell)).chain(data).collect_vec();
    let expand =
        |polynomials: &[Polynomial]| polynomials.iter().map(|f| f.substitute(ring, &images).normalized()).collect_vec();
    let basis = GroebnerBasis::forced(ring, expand(saturated.groebner_basis()?.polynomials()));
    Ok(Ideal::new(ring, expand(saturated.trim()?.generators())).knowing(basis))
}

fn of_implicit_model(model: &ImplicitModel) -> Result<Ideal> {
    let ring = model.ideal().ring();
    let ring = ring.with_more_variables(ring.variable_count());
    let mut components = model.components()?.into_iter().map(|prime| of_component(&prime, &ring));
    let first = components.next().unwrap_or_else(|| Ok(Ideal::whole_ring(&ring)))?;
    components.try_fold(first, |union, component| union.intersect(&component?))?.trim()
}

/// Hoşten, Khetan and Sturmfels, Algorithm 6: u is in the row span of the Jacobian with a row of ones, each column
/// scaled by its p; so u annihilates the kernel of that matrix over the model's coordinate ring. Where one of its
/// largest minors is nonzero these equations cut out a vector bundle, whose closure is the correspondence.
fn of_component(prime: &Ideal, ring: &PolynomialRing) -> Result<Ideal> {
    let (model_ring, cell_count) = (prime.ring(), prime.ring().variable_count());
    let augmented = Matrix::filled(1, cell_count, model_ring.one()).above(&gradients(prime));
    let scaled = Matrix::from_fn(augmented.row_count(), cell_count, |row, cell| {
        &augmented[(row, cell)] * model_ring.variable(cell)
    });
    let kernel = syzygies(prime, &scaled)?.transpose();
    let pairing = |vector: &[Polynomial]| {
        ring.sum(vector.iter().zip(cell_count..).map(|(entry, u)| entry.in_ring(ring) * ring.variable(u)))
    };
    let equations = &prime.in_ring(ring) + &Ideal::new(ring, kernel.rows().map(pairing));
    let factors = factors_of_a_minor(&scaled, codimension(prime)? + 1, prime)?;
    factors.iter().try_fold(equations, |ideal, factor| ideal.saturate_by(&factor.in_ring(ring)))
}
