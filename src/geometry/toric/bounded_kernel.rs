//! The short vectors of a kernel, and the bases that lie among them (Cifuentes and Onn, Section 5).

use itertools::Itertools;
use num_traits::Signed;

use super::form::{Form, VectorOrder};
use super::join_tree::{JoinTree, too_large};
use super::lattice::{check_length, degree, descend, image, lead_divides, negative};
use super::programming::{IntegerProgram, Interval};
use super::structure::graver_bound;
use super::{Method, NormalForms};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::{Error, Result, control};

/// The most entries, over all vectors, that a bounded kernel is listed with.
const LONGEST_LIST: usize = 1 << 26;

/// The vectors v with A v = 0 whose entries are at most a bound in absolute value, up to a degree if one is given.
#[derive(Debug)]
pub struct BoundedKernel {
    matrix: Matrix<Integer>,
    bound: Integer,
    degree_limit: Option<u32>,
    tree: JoinTree,
}

impl BoundedKernel {
    pub fn new(matrix: &Matrix<Integer>, bound: &Integer, degree_limit: Option<u32>) -> Result<Self> {
        if bound.is_negative() {
            return Err(Error::invalid("the bound on the entries must not be negative"));
        }
        let bound = degree_limit.map_or(bound.clone(), |limit| bound.clone().min(limit.into()));
        let radius = i32::try_from(&bound).map_err(|_| too_large())?;
        let tree = JoinTree::new(matrix, &vec![-radius..=radius; matrix.column_count()], degree_limit)?;
        Ok(Self { matrix: matrix.clone(), bound, degree_limit, tree })
    }

    /// One that holds the Graver basis. A caller's bound is taken on trust.
    pub(super) fn around_graver_basis(
        matrix: &Matrix<Integer>,
        bound: Option<&Integer>,
        degree_limit: Option<u32>,
    ) -> Result<Self> {
        Self::new(matrix, &bound.cloned().unwrap_or_else(|| graver_bound(matrix)), degree_limit)
    }

    pub fn width(&self) -> usize {
        self.matrix.column_count()
    }

    pub fn bound(&self) -> &Integer {
        &self.bound
    }

    pub fn degree_limit(&self) -> Option<u32> {
        self.degree_limit
    }

    pub fn size(&self) -> Integer {
        self.tree.count()
    }

    pub fn contains(&self, vector: &[Integer]) -> Result<bool> {
        Ok(is_in_kernel(&self.matrix, vector)?
            && vector.iter().all(|entry| entry.abs() <= self.bound)
            && self.degree_limit.is_none_or(|limit| degree(vector) <= limit.into()))
    }

    /// In lexicographic order.
    pub fn elements(&self) -> Result<Vec<Vec<Integer>>> {
        self.check_listable()?;
        Ok(self.tree.vectors().sorted_unstable().collect())
    }

    fn check_listable(&self) -> Result<()> {
        let size = self.size();
        if &size * self.width() > LONGEST_LIST.into() {
            return Err(Error::limit(format!(
                "the bounded kernel has {size} vectors, too many to list: the limit is 2^26 entries"
            )));
        }
        Ok(())
    }

    /// Takes the best step until none improves the point. Theorem 5.2 stops after one, which is too early.
    pub(super) fn minimize(&self, weights: &[Integer], point: &mut [Integer]) {
        while let Some(step) = self.tree.best_step(weights, point) {
            descend(point, &step);
        }
    }

    /// The conformally minimal nonzero vectors, with both signs, in lexicographic order.
    fn minimal_vectors(&self) -> Result<Vec<Vec<Integer>>> {
        self.check_listable()?;
        let is_below = |support: &[usize], part: &[Integer], whole: &[Integer]| {
            control::checkpoint();
            support.iter().all(|&at| if part[at].is_positive() { part[at] <= whole[at] } else { part[at] >= whole[at] })
        };
        let mut minimal: Vec<(Vec<usize>, Vec<Integer>)> = Vec::new();
        for vector in self.tree.vectors() {
            let support = vector.iter().positions(|entry| !entry.is_zero()).collect_vec();
            if !support.is_empty() && !minimal.iter().any(|(support, part)| is_below(support, part, &vector)) {
                minimal.retain(|(_, whole)| !is_below(&support, &vector, whole));
                minimal.push((support, vector));
            }
        }
        Ok(minimal.into_iter().map(|(_, vector)| vector).sorted_unstable().collect())
    }
}

pub(super) fn is_in_kernel(matrix: &Matrix<Integer>, vector: &[Integer]) -> Result<bool> {
    check_length("the vector", vector, matrix.column_count())?;
    Ok(image(matrix, vector).iter().all(Integer::is_zero))
}

pub fn graver_by_join_tree(
    matrix: &Matrix<Integer>,
    bound: Option<&Integer>,
    degree_limit: Option<u32>,
) -> Result<Matrix<Integer>> {
    let vectors = BoundedKernel::around_graver_basis(matrix, bound, degree_limit)?.minimal_vectors()?;
    Ok(Matrix::from_rows(matrix.column_count(), vectors.into_iter().filter(|vector| *vector > negative(vector))))
}

/// The reduced Gröbner basis, chosen from the Graver basis.
pub fn groebner_by_join_tree(
    matrix: &Matrix<Integer>,
    order: &VectorOrder,
    bound: Option<&Integer>,
    degree_limit: Option<u32>,
) -> Result<Matrix<Integer>> {
    let mut universal = BoundedKernel::around_graver_basis(matrix, bound, degree_limit)?.minimal_vectors()?;
    universal.retain(|vector| order.is_positive(vector));
    let is_reduced = |vector: &&Vec<Integer>| {
        control::checkpoint();
        let trail = negative(vector);
        !universal
            .iter()
            .any(|other| lead_divides(other, &trail) || (lead_divides(other, vector) && !lead_divides(vector, other)))
    };
    // Unless the ideal is homogeneous, a move past the degree limit may reduce one within it.
    let is_homogeneous = || {
        let ones = Matrix::filled(1, matrix.column_count(), Integer::ONE);
        matrix.above(&ones).integer_rank() == matrix.integer_rank()
    };
    let is_certain = degree_limit.is_none() || is_homogeneous();
    let forms = NormalForms::new(matrix, order.clone(), &Method::default())?;
    let mut basis = matrix.select_rows([]);
    for vector in universal.iter().filter(is_reduced) {
        if is_certain || forms.is_groebner_element(vector)? {
            basis.push_row(vector.clone());
        }
    }
    Ok(basis)
}

/// Whether exactly two kernel vectors, zero and itself, lie conformally below a vector (Theorem 5.3). Where their join
/// tree is too large to count them, an integer program looks for a third.
pub fn is_graver_element(matrix: &Matrix<Integer>, vector: &[Integer]) -> Result<bool> {
    if !is_in_kernel(matrix, vector)? || vector.iter().all(Integer::is_zero) {
        return Ok(false);
    }
    let support = vector.iter().positions(|entry| !entry.is_zero()).collect_vec();
    let signed = Matrix::from_fn(matrix.row_count(), support.len(), |row, at| {
        &matrix[(row, support[at])] * vector[support[at]].signum()
    });
    let sizes = support.iter().map(|&column| vector[column].abs()).collect_vec();
    let ranges: Option<Vec<_>> = sizes.iter().map(|size| Some(0..=i32::try_from(size).ok()?)).collect();
    if let Some(tree) = ranges.and_then(|ranges| JoinTree::new(&signed, &ranges, None).ok()) {
        return Ok(tree.count() == 2.into());
    }
    // One more variable holds the norm, which must be positive.
    let norm = Matrix::from_fn(
        1,
        sizes.len() + 1,
        |_, column| if column < sizes.len() { Integer::ONE } else { Integer::NEG_ONE },
    );
    let system = signed.beside(&Matrix::filled(signed.row_count(), 1, Integer::ZERO)).above(&norm);
    let bounds = sizes.iter().map(|size| Interval::between(0, size.clone())).chain([Interval::at_least(1)]).collect();
    let program = IntegerProgram::new(&system, &vec![Integer::ZERO; system.row_count()], bounds);
    Ok(program.minimize(&[Form::coordinate(sizes.len())])?.is_some_and(|least| least[..sizes.len()] == sizes))
}
