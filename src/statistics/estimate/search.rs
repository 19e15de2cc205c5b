//! Finitely many distributions on a variety, among which is the estimate.
//!
//! The distributions form a compact set, so a maximum exists. It lies inside a face of the simplex where only cells
//! without counts vanish, on a component of the variety's part in that face. There it is either a smooth point, and then
//! critical, or it lies on a smaller variety of singular points, of which the same is true.
//!
//! For special data the critical points form curves or more. The likelihood is constant along these, so the first rule
//! for ties decides there. That rule is the likelihood of other data, and the same search finds its maximum.

use itertools::Itertools;
use num_traits::{One, Signed};
use rustc_hash::FxHashSet;

use super::candidate::Candidate;
use super::orthant::{components, is_ruled_out_by_signs, positive_components};
use super::singular_locus::Jacobian;
use super::{linear, toric};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rational, approximate};
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing, Scalar};
use crate::control::report;
use crate::statistics::critical_equations::LagrangeEquations;
use crate::statistics::ml_degree::solution_count;
use crate::statistics::support::Support;
use crate::statistics::{Counts, ToricModel};
use crate::{Error, Result};

/// Far above the size at which the solver takes a coordinate for zero.
const LEAST_PROPORTION: f64 = 1e-30;
/// A linear model on this many cells is searched as any other is, which is quick and finds fractions of any length.
const FEW_CELLS: usize = 7;

/// The ideal is homogeneous, over the rationals. Ties go to the largest product of the probabilities to the powers
/// `sizes`, and then to the largest first probability, and so on.
pub(super) fn candidates(ideal: &Ideal, counts: &Counts, sizes: &[usize]) -> Result<Vec<Candidate>> {
    let observed = Support::of_nonzero(counts.values());
    if observed.restrict(&counts.proportions()).iter().any(|proportion| approximate(proportion) < LEAST_PROPORTION) {
        return Err(Error::limit("the counts differ by too many orders of magnitude for a model that is not toric"));
    }
    let mut search = Search { counts, sizes, candidates: Vec::new(), visited: FxHashSet::default() };
    for prime in components(ideal, observed.cells())? {
        search.with_boundary(&prime, observed.cells().to_vec())?;
    }
    Ok(search.candidates)
}

/// What is maximized on a stratum. Each is the likelihood of some counts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Objective {
    Likelihood,
    Product,
    /// The product times one probability, which is to maximize that probability where the product is constant.
    Cell(usize),
}

impl Objective {
    fn next(self) -> Self {
        match self {
            Self::Likelihood => Self::Product,
            Self::Product => Self::Cell(0),
            Self::Cell(position) => Self::Cell(position + 1),
        }
    }
}

struct Search<'a> {
    counts: &'a Counts,
    sizes: &'a [usize],
    candidates: Vec<Candidate>,
    /// The strata, each by its reduced basis.
    visited: FxHashSet<(Support, Vec<Polynomial>, Objective)>,
}

impl Search<'_> {
    /// Searches the nonnegative points of an irreducible variety that are positive in the given cells.
    fn with_boundary(&mut self, prime: &Ideal, mut positive: Vec<usize>) -> Result<()> {
        let ring = prime.ring();
        let basis = prime.groebner_basis()?;
        let support = Support::new(ring.variable_count(), |&cell| !basis.contains(&ring.variable(cell)));
        let on_face = support.restrict_ideal(prime);
        if self.solve_directly(&support, &on_face, Objective::Likelihood)? {
            return Ok(());
        }
        self.inside(&support, &on_face, Objective::Likelihood)?;
        // Each face is reached through the first of its cells that vanishes.
        for &cell in support.cells() {
            if positive.contains(&cell) {
                continue;
            }
            for component in components(&prime.with(&ring.variable(cell)), &positive)? {
                self.with_boundary(&component, positive.clone())?;
            }
            positive.push(cell);
        }
        Ok(())
    }

    /// A toric or linear variety in a face has no local maximum but the best of all its distributions. False for others.
    fn solve_directly(&mut self, support: &Support, prime: &Ideal, objective: Objective) -> Result<bool> {
        let counts = self.counts_for(objective, support)?;
        let best = if let Some(model) = as_toric(prime)? {
            Some(toric::estimate(&model, &counts)?)
        } else if let Some(equations) = as_linear(prime)?.filter(|_| support.size() > FEW_CELLS) {
            linear::estimate(&equations, &counts, &support.restrict(self.sizes))?
        } else {
            return Ok(false);
        };
        self.candidates.extend(best.map(|estimate| Candidate::known(estimate.extended(support))));
        Ok(true)
    }

    /// Searches the positive points of an irreducible variety in a face.
    fn inside(&mut self, support: &Support, prime: &Ideal, objective: Objective) -> Result<()> {
        report(|| format!("estimating: {} strata, {} candidates", self.visited.len(), self.candidates.len()));
        let is_new = self.visited.insert((support.clone(), prime.groebner_basis()?.polynomials().to_vec(), objective));
        if !is_new || is_ruled_out_by_signs(prime, &(0..support.size()).collect_vec())? {
            return Ok(());
        }
        if self.solve_directly(support, prime, objective)? {
            return Ok(());
        }
        let ring = prime.ring();
        if prime.dimension()? == Some(1) {
            let points = prime.with(&(ring.sum(ring.variables()) - ring.one()));
            self.candidates.extend(Candidate::positive_solutions(&points, support)?);
            return Ok(());
        }
        let jacobian = Jacobian::of(prime)?;
        let critical = critical_ideal(prime, &self.counts_for(objective, support)?)?;
        if solution_count(&critical)?.is_some() {
            self.candidates.extend(Candidate::positive_solutions(&critical, support)?);
        } else {
            for component in positive_components(&cone_over_probabilities(&critical, ring)?)? {
                if !jacobian.is_singular_along(&component)? {
                    self.inside(support, &component, objective.next())?;
                }
            }
        }
        for component in jacobian.singular_components()? {
            self.inside(support, &component, objective)?;
        }
        Ok(())
    }

    fn counts_for(&self, objective: Objective, support: &Support) -> Result<Counts> {
        if objective == Objective::Likelihood {
            return support.restrict_counts(self.counts);
        }
        let mut counts =
            support.cells().iter().map(|&cell| Rational::from_integer(self.sizes[cell].into())).collect_vec();
        // Once all but one probability are constant, a single point is left, so the positions never run out.
        if let Objective::Cell(position) = objective {
            counts[position] += Rational::one();
        }
        Counts::new(counts, support.size())
    }
}

/// The toric model of a prime ideal without variables, if it has one with positive points.
fn as_toric(prime: &Ideal) -> Result<Option<ToricModel>> {
    Ok(ToricModel::of_ideal(prime)?.filter(|model| model.scaling().iter().all(Signed::is_positive)))
}

/// The equations of a linear variety, one a row.
fn as_linear(prime: &Ideal) -> Result<Option<Matrix<Integer>>> {
    let basis = prime.groebner_basis()?.polynomials();
    if basis.iter().any(|f| f.total_degree() > 1) {
        return Ok(None);
    }
    let entry = |row: usize, cell| {
        let coefficient = basis[row].coefficient(&Monomial::variable(cell));
        coefficient.as_rational().expect("the ideal is over the rationals").clone()
    };
    Ok(Some(Matrix::from_fn(basis.len(), prime.ring().variable_count(), entry).primitive_rows()))
}

/// Its solutions start with a point of the variety, and the smooth critical points are among those.
fn critical_ideal(prime: &Ideal, counts: &Counts) -> Result<Ideal> {
    let equations = LagrangeEquations::new(&prime.trim()?)?;
    let ring = PolynomialRing::new(prime.ring().domain().clone(), equations.variable_count());
    equations.at(&ring, &counts.proportions().into_iter().map(Scalar::from).collect_vec())
}

/// The homogeneous ideal of the probabilities in the solutions of an ideal, which says that they sum to 1.
fn cone_over_probabilities(solutions: &Ideal, ring: &PolynomialRing) -> Result<Ideal> {
    let cell_count = ring.variable_count();
    let multipliers = (cell_count..solutions.ring().variable_count()).collect_vec();
    let affine = Ideal::new(ring, solutions.eliminate(&multipliers)?.generators().iter().map(|f| f.in_ring(ring)));
    let extended = ring.with_more_variables(1);
    let images = [ring.variables(), vec![ring.sum(ring.variables())]].concat();
    let weights = vec![1; cell_count + 1];
    let homogenize = |f: &Polynomial| f.in_ring(&extended).homogenized(cell_count, &weights).substitute(ring, &images);
    Ok(Ideal::new(ring, affine.groebner_basis()?.polynomials().iter().map(homogenize)))
}
