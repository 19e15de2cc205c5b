//! The likelihood correspondence: all pairs of a point p of the model and data u for which p is critical.
//!
//! Its ideal lies in a ring with one p for each cell, and then one u for each cell.

use itertools::Itertools;

use super::joint_independence::JointIndependence;
use super::one_cycle::Partitions;
use super::smooth_locus::{Minor, codimension, gradients};
use super::sufficient_statistics::SufficientStatistics;
use super::support::Support;
use super::{ImplicitModel, Model, ToricModel};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::syzygies;
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing};
use crate::{Error, Result};

/// On this many cells, as for any decomposable model, the whole basis is found sooner than its sections.
const FEW_CELLS: usize = 9;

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
        (Model::Toric(model), Route::Best) => of_toric_model(model, &ring)?,
        _ => of_implicit_model(&model.to_implicit()?)?,
    };
    let Some(promoted) = ideal.promoted(&ring) else {
        return Err(Error::invalid("the model's coefficients do not lie in the ring's field"));
    };
    // A larger field keeps the Hilbert series, and a reduction modulo a prime need not.
    let is_extension = ideal.ring().domain().characteristic() == field.characteristic();
    Ok(match ideal.known_hilbert_numerator() {
        Some(numerator) if is_extension => promoted.with_hilbert_numerator(numerator.clone()),
        _ => promoted,
    })
}

/// From the ideal on the other cells: a structural zero has neither probability nor count.
fn with_structural_zeros(ideal: &Ideal, support: &Support, ring: &PolynomialRing) -> Ideal {
    let cell_count = ring.variable_count() / 2;
    let image = |variable: usize| support.cells()[variable % support.size()] + variable / support.size() * cell_count;
    let zeros = support.zeros().flat_map(|cell| [ring.variable(cell), ring.variable(cell_count + cell)]);
    let extended = Ideal::new(ring, zeros.chain(ideal.generators().iter().map(|f| f.renamed(ring, image))));
    let Some(numerator) = ideal.known_hilbert_numerator() else { return extended };
    let new_variables = ideal.ring().variable_count()..ring.variable_count();
    extended.with_hilbert_numerator(new_variables.fold(numerator.clone(), |series, _| series.with_defined_variable(1)))
}

/// Barnhill, Cobb and Faust, Algorithm 1: A·p is proportional to A·u.
///
/// Saturating by the coordinate sum suffices: off that hyperplane the minors are linear in the data.
fn of_toric_model(model: &ToricModel, ring: &PolynomialRing) -> Result<Ideal> {
    let rationals = ring.with_domain(Domain::Rationals);
    let ring = if ring.domain().characteristic() == 0 { &rationals } else { ring };
    let statistics = SufficientStatistics::new(model, ring);
    if let Some(independence) = JointIndependence::recognize(model) {
        return independence.likelihood_ideal(&statistics);
    }
    let small = statistics.ring();
    let equations = &model.ideal(small)? + &Ideal::new(small, statistics.birch_equations());
    let probability_sum = small.sum((0..model.cell_count()).map(|cell| small.variable(cell)));
    let is_decomposable =
        Partitions::of(model.matrix()).is_some_and(|margins| margins.fit_generic_data(model.scaling()));
    let saturated = if is_decomposable || model.cell_count() <= FEW_CELLS {
        equations.saturate_by(&probability_sum)?.trim()?
    } else {
        equations.saturate_by_slicing(&[probability_sum], statistics.count() + 1)?
    };
    let generators = saturated.generators().iter().map(|f| statistics.expand(f));
    Ok(Ideal::new(ring, generators).with_hilbert_numerator(saturated.hilbert_numerator()?.clone()))
}

fn of_implicit_model(model: &ImplicitModel) -> Result<Ideal> {
    let ring = model.ideal().ring();
    let ring = PolynomialRing::new(ring.domain().clone(), 2 * ring.variable_count());
    let components: Vec<_> = model.components()?.iter().map(|prime| of_component(prime, &ring)).try_collect()?;
    match &components[..] {
        [] => Ok(Ideal::whole_ring(&ring)),
        [only] => Ok(only.clone()),
        [first, others @ ..] => others.iter().try_fold(first.clone(), |union, other| union.intersect(other))?.trim(),
    }
}

/// Hoşten, Khetan and Sturmfels, Algorithm 6: u is in the row span of the Jacobian with a row of ones, each column
/// scaled by its p; so u annihilates the kernel of that matrix over the model's coordinate ring. Where the matrix has
/// its full rank these equations cut out a vector bundle, whose closure is the correspondence.
///
/// By Euler's relation it has that rank wherever the p have a nonzero sum, and a largest minor of the Jacobian is
/// nonzero with the p of its columns. These are factors of lower degree than a minor of the whole matrix has.
fn of_component(prime: &Ideal, ring: &PolynomialRing) -> Result<Ideal> {
    let model_ring = prime.ring();
    let cell_count = model_ring.variable_count();
    let jacobian = gradients(prime);
    let augmented = Matrix::filled(1, cell_count, model_ring.one()).above(&jacobian);
    let scaled = Matrix::from_fn(augmented.row_count(), cell_count, |row, cell| {
        &augmented[(row, cell)] * model_ring.variable(cell)
    });
    let kernel = syzygies(prime, &scaled)?.transpose();
    let pairing = |vector: &[Polynomial]| {
        ring.sum(vector.iter().zip(cell_count..).map(|(entry, u)| entry.in_ring(ring) * ring.variable(u)))
    };
    let equations = &prime.in_ring(ring) + &Ideal::new(ring, kernel.rows().map(pairing));

    let minor = Minor::find(&jacobian, codimension(prime)?, prime)?;
    let mut forms = vec![model_ring.sum(model_ring.variables())];
    forms.extend(minor.columns.iter().map(|&cell| model_ring.variable(cell)));
    forms.extend(minor.factors(&jacobian)?);
    let forms = forms.iter().unique().map(|form| form.in_ring(ring)).collect_vec();
    equations.saturate_by_slicing(&forms, cell_count + 1)
}
