//! Toric models.

use std::sync::OnceLock;

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::Hierarchy;
use super::support::Support;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, Rational, Rationals};
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, PolynomialRing, Term};
use crate::geometry::toric::{Lattice, binomials};
use crate::{Error, Result};

/// The distributions with p_i = c_i · θ^(a_i), for the columns a_i of a matrix and a scaling c, and their limits.
/// A zero in the scaling makes a structural zero.
#[derive(Clone, Debug)]
pub struct ToricModel {
    /// Its row span contains the vector of ones.
    matrix: Matrix<Integer>,
    scaling: Vec<Rational>,
    rank: usize,
    moves: OnceLock<Matrix<Integer>>,
}

impl ToricModel {
    /// A matrix without the vector of ones in its row span gets it as a first row.
    pub fn new(matrix: Matrix<Integer>) -> Result<Self> {
        let cell_count = matrix.column_count();
        if cell_count == 0 {
            return Err(Error::invalid("a model needs at least one cell, but the matrix has no columns"));
        }
        let with_ones = Matrix::filled(1, cell_count, Integer::ONE).above(&matrix);
        let rank = with_ones.integer_rank();
        let matrix = if rank == matrix.integer_rank() { matrix } else { with_ones };
        Ok(Self { matrix, scaling: vec![Rational::one(); cell_count], rank, moves: OnceLock::new() })
    }

    pub fn hierarchical(hierarchy: Hierarchy) -> Result<Self> {
        Self::new(hierarchy.matrix())
    }

    /// The rational normal scroll with this many columns for each of its curves.
    pub fn scroll(lengths: &[usize]) -> Result<Self> {
        if lengths.is_empty() || lengths.contains(&0) {
            return Err(Error::invalid("a scroll needs a list of positive integers"));
        }
        super::log_linear::cell_count([
            lengths.iter().fold(0, |sum: usize, &length| sum.saturating_add(length)),
            lengths.len(),
        ])?;
        let column = |curve: usize, step: usize| {
            (0..lengths.len()).map(move |row| Integer::from(curve >= row)).chain([step.into()])
        };
        let columns =
            lengths.iter().enumerate().flat_map(|(curve, &length)| (1..=length).map(move |step| column(curve, step)));
        Self::new(Matrix::from_rows(lengths.len() + 1, columns).transpose())
    }

    pub fn scaled(self, scaling: Vec<Rational>) -> Result<Self> {
        if scaling.len() != self.cell_count() {
            return Err(Error::invalid(format!(
                "the model has {} cells, but the scaling has {} entries",
                self.cell_count(),
                scaling.len()
            )));
        }
        let support = Support::of_nonzero(&scaling);
        if support.size() == 0 {
            return Err(Error::invalid("the model is empty: all entries of its scaling are zero"));
        }
        if support == Support::of_nonzero(&self.scaling) {
            return Ok(Self { scaling, ..self });
        }
        let rank = self.matrix.select_columns(support.cells().iter().copied()).integer_rank();
        Ok(Self { matrix: self.matrix, scaling, rank, moves: OnceLock::new() })
    }

    /// The model on some of the cells, in the given sequence.
    pub(crate) fn on_cells(&self, cells: &[usize]) -> Result<Self> {
        let scaling = cells.iter().map(|&cell| self.scaling[cell].clone()).collect();
        Self::new(self.matrix.select_columns(cells.iter().copied()))?.scaled(scaling)
    }

    /// The model whose ideal this is, if there is one. The ideal is homogeneous, over the rationals.
    pub(super) fn of_ideal(ideal: &Ideal) -> Result<Option<Self>> {
        let basis = ideal.groebner_basis()?.polynomials();
        let zeros = basis.iter().filter_map(Polynomial::as_variable).collect_vec();
        let support = Support::new(ideal.ring().variable_count(), |cell| !zeros.contains(cell));
        let Some(model) = Self::of_ideal_without_zeros(&support.restrict_ideal(ideal))? else { return Ok(None) };
        if support.is_full() {
            return Ok(Some(model));
        }
        let rows = model.matrix.rows().map(|row| support.extend(row));
        let matrix = Matrix::from_rows(ideal.ring().variable_count(), rows);
        Self::new(matrix)?.scaled(support.extend(&model.scaling)).map(Some)
    }

    fn of_ideal_without_zeros(ideal: &Ideal) -> Result<Option<Self>> {
        let count = ideal.ring().variable_count();
        let (mut moves, mut ratios) = (Matrix::filled(0, count, Integer::ZERO), Vec::new());
        for element in ideal.groebner_basis()?.polynomials() {
            let [first, second] = element.terms() else { return Ok(None) };
            let (Some(a), Some(b)) = (first.coefficient.as_rational(), second.coefficient.as_rational()) else {
                return Ok(None);
            };
            if !first.monomial.is_coprime_to(&second.monomial) {
                return Ok(None);
            }
            moves.push_row(
                (0..count).map(|cell| Integer::from(first.monomial.exponent(cell)) - second.monomial.exponent(cell)),
            );
            ratios.push(-b / a);
        }
        // The scaling solves c^move = ratio. A basis of a saturated lattice has an integer right inverse, which does it.
        let hermite = moves.hermite_form();
        let lattice = hermite.form.select_rows(0..hermite.rank);
        let identity = Matrix::from_fn(hermite.rank, hermite.rank, |row, column| Integer::from(row == column));
        let Some(inverse) = lattice.integer_solve(&identity) else { return Ok(None) };
        let scaling = inverse.integer_product(&hermite.transform.select_rows(0..hermite.rank));
        let Some(scaling) = scaling.rows().map(|exponents| power_product(&ratios, exponents)).collect() else {
            return Ok(None);
        };
        let model = Self::new(centered_basis(&lattice.integer_kernel()))?.scaled(scaling)?;
        Ok(ideal.contains_ideal(&model.ideal(ideal.ring())?)?.then_some(model))
    }

    pub fn matrix(&self) -> &Matrix<Integer> {
        &self.matrix
    }

    pub fn scaling(&self) -> &[Rational] {
        &self.scaling
    }

    pub fn cell_count(&self) -> usize {
        self.matrix.column_count()
    }

    /// The dimension as a projective variety.
    pub fn dimension(&self) -> usize {
        self.rank - 1
    }

    pub(super) fn has_negative_scaling(&self) -> bool {
        self.scaling.iter().any(Signed::is_negative)
    }

    /// Whether the characteristic divides no numerator or denominator of the scaling, structural zeros apart.
    pub(super) fn keeps_its_scaling_in(&self, domain: &Domain) -> bool {
        let survives = |integer: &Integer| !domain.integer(integer).is_zero();
        self.scaling.iter().all(|factor| factor.is_zero() || survives(factor.numer()) && survives(factor.denom()))
    }

    /// A minimal Markov basis, one move a row. No move changes a structural zero.
    pub fn moves(&self) -> &Matrix<Integer> {
        if let Some(moves) = self.moves.get() {
            return moves;
        }
        let support = Support::of_nonzero(&self.scaling);
        let lattice = Lattice::kernel_of(&self.matrix.select_columns(support.cells().iter().copied()));
        let mut moves = lattice.markov_basis(None);
        if !support.is_full() {
            moves = Matrix::from_rows(self.cell_count(), moves.rows().map(|row| support.extend(row)));
        }
        self.moves.get_or_init(|| moves)
    }

    /// The model's ideal, in the first variables of a ring.
    pub fn ideal(&self, ring: &PolynomialRing) -> Result<Ideal> {
        if self.scaling.iter().all(One::is_one) {
            return Ok(Ideal::new(ring, binomials(self.moves(), ring)?));
        }
        let rational = ring.with_domain(Domain::Rationals);
        let weight = |monomial: &Monomial| {
            let factors = monomial
                .powers()
                .iter()
                .map(|power| Rationals.power(&self.scaling[power.variable()], power.exponent().into()));
            factors.product::<Rational>()
        };
        let rescale = |term: &Term| Term {
            coefficient: Domain::Rationals.multiply(&term.coefficient, &weight(&term.monomial).recip().into()),
            monomial: term.monomial.clone(),
        };
        let generator = |binomial: &Polynomial| {
            Polynomial::from_terms(&rational, binomial.terms().iter().map(rescale)).normalized()
        };
        let mut generators = binomials(self.moves(), &rational)?.iter().map(generator).collect_vec();
        generators.extend(self.scaling.iter().positions(Zero::is_zero).map(|cell| rational.variable(cell)));
        Ideal::new(&rational, generators)
            .promoted(ring)
            .filter(|_| self.keeps_its_scaling_in(ring.domain()))
            .ok_or_else(|| Error::invalid("the characteristic of the ring divides an entry of the model's scaling"))
    }
}

/// The product of the bases to these exponents; `None` if an exponent is out of all proportion.
pub(super) fn power_product(bases: &[Rational], exponents: &[Integer]) -> Option<Rational> {
    let power = |(base, exponent): (&Rational, &Integer)| {
        if base.abs().is_one() {
            return Some(base.pow((exponent % 2_i32).abs()));
        }
        Some(base.pow(i16::try_from(exponent).ok()?.into()))
    };
    bases.iter().zip(exponents).filter(|(_, exponent)| !Zero::is_zero(*exponent)).map(power).product()
}

/// A basis of a lattice that contains the vector of ones: that vector, then rows whose means are nearest to zero.
fn centered_basis(lattice: &Matrix<Integer>) -> Matrix<Integer> {
    let count = lattice.column_count();
    let center = |row: &[Integer]| {
        let mean = Rational::new(2 * row.iter().sum::<Integer>() + count, (2 * count).into()).floor().to_integer();
        row.iter().map(|entry| entry - &mean).collect_vec()
    };
    Matrix::from_rows(
        count,
        [vec![Integer::ONE; count]].into_iter().chain(lattice.hermite_basis().rows().skip(1).map(center)),
    )
}
