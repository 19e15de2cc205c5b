//! Linear algebra on lists of sparse vectors. Vectors whose supports are not linked never meet in one dense matrix.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::vector::Vector;
use crate::algebra::graph::UnionFind;
use crate::algebra::linear::{Matrix, RowReducer};
use crate::algebra::number::{Field, Integer, RandomPrimes, Rationals};
use crate::algebra::polynomial::{CoefficientField, Scalar};

/// Lattices of higher rank keep their echelon basis: reducing them costs more than it saves.
const LARGEST_REDUCED_RANK: usize = 100;

/// A connected component of the vectors, where two are linked if both are nonzero in some position.
struct Block {
    members: Vec<usize>,
    support: Vec<usize>,
    /// One row a member, one column a position of the support.
    matrix: Matrix<Scalar>,
}

fn blocks(vectors: &[Vector], field: &CoefficientField) -> impl Iterator<Item = Block> {
    let mut linked = UnionFind::new(vectors.len());
    let mut first_at = FxHashMap::default();
    for (index, vector) in vectors.iter().enumerate() {
        for &(position, _) in vector.entries() {
            linked.union(index, *first_at.entry(position).or_insert(index));
        }
    }
    let mut components = IndexMap::<usize, Vec<usize>>::new();
    for index in 0..vectors.len() {
        components.entry(linked.find(index)).or_default().push(index);
    }
    components.into_values().map(move |members| {
        let positions = members.iter().flat_map(|&member| vectors[member].entries()).map(|&(position, _)| position);
        let support: Vec<_> = positions.sorted().dedup().collect();
        let mut matrix = Matrix::zero(members.len(), support.len(), field);
        for (row, &member) in members.iter().enumerate() {
            for (position, entry) in vectors[member].entries() {
                matrix[(row, support.partition_point(|other| other < position))] = entry.clone();
            }
        }
        Block { members, support, matrix }
    })
}

pub(super) fn to_scalars(matrix: &Matrix<Integer>) -> Matrix<Scalar> {
    matrix.map(|entry| entry.clone().into())
}

fn scattered_rows(positions: &[usize], matrix: &Matrix<Scalar>) -> Vec<Vector> {
    matrix.rows().map(|row| Vector::scattered(positions.iter().copied(), row)).collect()
}

/// The vectors that do not depend on earlier ones.
pub(super) fn independent(mut vectors: Vec<Vector>, field: &CoefficientField) -> Vec<Vector> {
    vectors.retain(|vector| !vector.is_zero());
    let choose = |Block { members, matrix, .. }| match members.len() {
        1 => members,
        _ => matrix.transpose().echelon_form(field).pivots().iter().map(|&pivot| members[pivot]).collect(),
    };
    let chosen = blocks(&vectors, field).flat_map(choose).sorted();
    chosen.map(|index| std::mem::take(&mut vectors[index])).collect()
}

/// A basis of the linear relations among the vectors. Over the rationals it is a short basis of the integer relations.
pub(super) fn relations(vectors: &[Vector], field: &CoefficientField) -> Vec<Vector> {
    let of_block = |Block { members, support, matrix }| {
        if support.is_empty() {
            return vec![Vector::unit(members[0], field)];
        }
        scattered_rows(&members, &short_span(&matrix.transpose().kernel(field), field))
    };
    blocks(vectors, field).flat_map(of_block).collect()
}

/// A basis of the row space. Over the rationals it is a short basis of the integer points.
pub(super) fn short_span(rows: &Matrix<Scalar>, field: &CoefficientField) -> Matrix<Scalar> {
    let Some(rationals) = rows.as_rationals() else { return rows.echelon_form(field).into_rows() };
    let echelon = rationals.echelon_form(&Rationals);
    let is_small = echelon.rank() <= LARGEST_REDUCED_RANK;
    with_positive_leads(if is_small { echelon.short_integer_points() } else { echelon.rows().primitive_rows() })
}

fn with_positive_leads(mut rows: Matrix<Integer>) -> Matrix<Scalar> {
    for index in 0..rows.row_count() {
        if rows.row(index).iter().find(|entry| !entry.is_zero()).is_some_and(|lead| *lead < Integer::ZERO) {
            rows.row_mut(index).iter_mut().for_each(|entry| *entry = -&*entry);
        }
    }
    to_scalars(&rows)
}

/// A basis of the span, with small entries.
pub(super) fn short_basis(vectors: &[Vector], field: &CoefficientField) -> Vec<Vector> {
    blocks(vectors, field).flat_map(|block| scattered_rows(&block.support, &short_span(&block.matrix, field))).collect()
}

/// As [`short_basis`] for vectors that are independent, but without the cost of saturating their lattice.
pub(super) fn shortened(vectors: &[Vector], field: &CoefficientField) -> Vec<Vector> {
    let of_block = |Block { members, support, matrix }| match matrix.as_rationals() {
        Some(rationals) if members.len() <= LARGEST_REDUCED_RANK => {
            scattered_rows(&support, &with_positive_leads(rationals.primitive_rows().shortened()))
        }
        _ => scattered_rows(&support, &matrix),
    };
    blocks(vectors, field).flat_map(of_block).collect()
}

/// Linear forms that read off the coordinates in a basis, on its span.
#[derive(Debug)]
pub(super) struct DualBasis {
    /// What an entry in each of some positions adds to the coordinates.
    contributions: FxHashMap<usize, Vector>,
    nothing: Vector,
}

impl DualBasis {
    pub fn of(basis: &[Vector], field: &CoefficientField) -> Self {
        let mut contributions = FxHashMap::default();
        for Block { members, support, matrix } in blocks(basis, field) {
            let columns = independent_columns(&matrix, field);
            let inverse = matrix.select_columns(columns.iter().copied()).inverse(field).expect("independent columns");
            contributions.extend(columns.iter().map(|&column| support[column]).zip(scattered_rows(&members, &inverse)));
        }
        Self { contributions, nothing: Vector::default() }
    }

    pub fn coordinates(&self, vector: &Vector, field: &CoefficientField) -> Vector {
        vector.combine(|position| self.contributions.get(&position).unwrap_or(&self.nothing), field)
    }
}

/// The columns of a nonzero maximal minor of a matrix with independent rows.
pub(super) fn independent_columns(matrix: &Matrix<Scalar>, field: &CoefficientField) -> Vec<usize> {
    let modulo_a_prime = || {
        let prime = RandomPrimes::with_bits(29).draw();
        let image = matrix.try_map(|entry| entry.as_rational().and_then(|entry| prime.rational(entry)).ok_or(()));
        let (image, mut reducer) = (image.ok()?.transpose(), RowReducer::new(prime, matrix.row_count()));
        let columns: Vec<_> = (0..image.row_count()).filter(|&column| reducer.insert(image.row(column))).collect();
        (columns.len() == matrix.row_count()).then_some(columns)
    };
    modulo_a_prime().unwrap_or_else(|| matrix.echelon_form(field).pivots().to_vec())
}
