//! The integer matrices in a reductive Lie algebra, and coordinates in which they are many and small.
//!
//! Coordinates that hide a split algebra leave it few integer points: the discriminant of the trace form is large. At a
//! prime that divides it, the order has a radical, and so invariant sublattices. Taking one of them for the lattice of
//! the coordinates never loses an integer point, and the right one gains some.

use itertools::Itertools;

use super::LieAlgebra;
use super::fields::QQ;
use super::span::{short_basis, to_scalars};
use super::spectrum::minimal_factors;
use crate::algebra::factor::factor_integer;
use crate::algebra::linear::{Matrix, RowReducer};
use crate::algebra::number::{
    Field, Integer, PrimeField, RandomStream, Rationals, Residues, bit_length, common_denominator, content,
    coprime_base, is_prime,
};
use crate::algebra::polynomial::{Domain, Scalar};
use crate::control::report;

/// Primes below this may divide the trace form of a maximal order, so that its kernel says nothing of the radical.
const SMALL_PRIME_BOUND: u64 = 30;

/// Larger factors of the discriminant are not split into primes.
const FACTORED_BITS: usize = 160;

#[derive(Clone)]
pub(super) struct Order {
    /// They act on row vectors.
    basis: Vec<Matrix<Integer>>,
    /// The present unit vectors, in the first coordinates.
    lattice: Matrix<Integer>,
}

fn flattened<T: Clone>(matrices: &[Matrix<T>], size: usize) -> Matrix<T> {
    Matrix::from_rows(size * size, matrices.iter().map(|matrix| matrix.entries().to_vec()))
}

fn unflattened<T: Clone>(rows: &Matrix<T>, size: usize) -> Vec<Matrix<T>> {
    rows.rows().map(|row| Matrix::from_fn(size, size, |i, j| row[i * size + j].clone())).collect()
}

fn reduced(matrix: &Matrix<Integer>, ring: &Residues) -> Matrix<Integer> {
    matrix.map(|entry| ring.integer(entry))
}

fn transposes(matrices: &[Matrix<Integer>]) -> Vec<Matrix<Integer>> {
    matrices.iter().map(Matrix::transpose).collect()
}

/// The span of the images of the rows under all the matrices.
fn image(rows: &Matrix<Integer>, matrices: &[Matrix<Integer>], ring: &Residues) -> Matrix<Integer> {
    let images = matrices.iter().map(|matrix| reduced(&rows.integer_product(matrix), ring)).collect_vec();
    let images = Matrix::from_rows(rows.column_count(), images.iter().flat_map(Matrix::rows).map(<[_]>::to_vec));
    images.echelon_form(ring).into_rows()
}

impl Order {
    /// For a nonzero algebra of rational matrices whose trace form is nondegenerate.
    pub fn of(algebra: &LieAlgebra) -> Self {
        let integral = |x| algebra.matrix_of(x).map(|entry| entry.as_integer().cloned().unwrap_or_default());
        let basis = short_basis(&algebra.basis, &algebra.field).iter().map(integral).collect();
        Self { basis, lattice: Matrix::integer_identity(algebra.degree()) }
    }

    fn degree(&self) -> usize {
        self.lattice.row_count()
    }

    fn rows(&self) -> Matrix<Integer> {
        flattened(&self.basis, self.degree())
    }

    pub fn in_first_coordinates(&self, element: &Matrix<Scalar>) -> Matrix<Scalar> {
        let lattice = to_scalars(&self.lattice);
        lattice.solve(&element.product(&lattice, QQ), QQ).expect("a lattice of full rank")
    }

    /// The basis, and then without end sums and differences of a few of its elements.
    pub fn small_elements(&self, random: &mut RandomStream) -> impl Iterator<Item = Matrix<Scalar>> {
        let rows = self.rows();
        let sums = (0..).map(move |count: usize| {
            let mut coefficients = Matrix::filled(1, rows.row_count(), Integer::ZERO);
            for _ in 0..2 + count % 3 + count / 50 {
                coefficients[(0, random.index(rows.row_count()))] += 2 * random.below(2) as i64 - 1;
            }
            unflattened(&coefficients.integer_product(&rows), self.degree()).swap_remove(0)
        });
        self.basis.iter().cloned().chain(sums).map(|element| to_scalars(&element))
    }

    fn trace_form(&self) -> Matrix<Integer> {
        self.rows().integer_product(&flattened(&transposes(&self.basis), self.degree()).transpose())
    }

    /// Enlarges the order at each factor of its discriminant, allowing `patience` steps in a row that gain nothing.
    ///
    /// The radical alone undoes a generic change of coordinates, and needs no factoring. With any patience, eigenvectors
    /// modulo the prime factors are used too, as the square roots are for a conic.
    pub fn maximize(&mut self, patience: usize, random: &mut RandomStream) {
        self.reduce();
        let inverse = self.trace_form().to_rationals().inverse(&Rationals).expect("a nondegenerate form");
        let level = common_denominator(inverse.entries());
        let small_primes = (2..SMALL_PRIME_BOUND).filter(|&p| is_prime(p) && &level % p as i64 == 0).map(Integer::from);
        let mut moduli = coprime_base(small_primes.chain([level.clone()]).collect());
        if patience > 0 {
            let prime_factors = |modulus: Integer| match bit_length(&modulus) {
                ..=FACTORED_BITS => factor_integer(&modulus).into_keys().collect(),
                _ => vec![modulus],
            };
            moduli = moduli.into_iter().flat_map(prime_factors).collect();
        }
        moduli.sort();
        while let Some(modulus) = moduli.pop() {
            let word = u64::try_from(&modulus).ok().filter(|&word| word < SMALL_PRIME_BOUND || patience > 0);
            let field = word.and_then(|word| PrimeField::new(word).ok());
            let ring = Residues::new(modulus);
            let mut idle_steps = 0;
            while idle_steps <= patience {
                report(|| format!("maximal order: modulo {}", ring.modulus()));
                let Some(gain) = self.step(&ring, field, random) else { break };
                idle_steps = if gain == 0 { idle_steps + 1 } else { 0 };
            }
            if let Some(factor) = ring.factor() {
                moduli.extend(coprime_base(vec![factor.clone(), ring.modulus() / factor]));
            }
        }
        self.reduce();
    }

    /// Passes to the best of some invariant sublattices, and tells by how many factors the order grew. `None` if there
    /// is none, or the modulus has shown a factor.
    fn step(&mut self, ring: &Residues, field: Option<PrimeField>, random: &mut RandomStream) -> Option<usize> {
        let radical = reduced(&self.trace_form(), ring).kernel(ring);
        let radical = unflattened(&reduced(&radical.integer_product(&self.rows()), ring), self.degree());
        let mut subspaces = invariant_subspaces(&self.basis, &radical, ring, field, random);
        let dual_subspaces = invariant_subspaces(&transposes(&self.basis), &transposes(&radical), ring, field, random);
        subspaces.extend(dual_subspaces.iter().map(|dual| dual.kernel(ring).echelon_form(ring).into_rows()));
        if ring.factor().is_some() {
            return None;
        }
        let neighbours = subspaces.iter().unique().map(|subspace| self.neighbour(subspace, ring));
        let (gain, best) = neighbours.max_by_key(|&(gain, _)| (gain, random.word()))?;
        ring.factor().is_none().then(|| {
            *self = Self { basis: unflattened(&best.rows().shortened(), self.degree()), ..best };
            gain
        })
    }

    /// The order of the lattice of vectors that reduce into the subspace, and the gain.
    fn neighbour(&self, subspace: &Matrix<Integer>, ring: &Residues) -> (usize, Self) {
        let multiples = Matrix::integer_identity(self.degree()).map(|entry| entry * ring.modulus());
        let echelon = subspace.echelon_form(ring);
        let mut order = self.in_basis(&subspace.above(&multiples.select_rows(echelon.free_columns())).shortened());
        let mut gain = 0;
        loop {
            let rows = order.rows();
            let columns = reduced(&rows, ring).transpose().echelon_form(ring);
            if columns.rank() == rows.row_count() || ring.factor().is_some() {
                return (gain, order);
            }
            let quotients = columns.kernel(ring).integer_product(&rows).map(|entry| entry / ring.modulus());
            gain += quotients.row_count();
            order.basis =
                unflattened(&rows.select_rows(columns.pivots().iter().copied()).above(&quotients), self.degree());
        }
    }

    /// In a basis of an invariant lattice.
    fn in_basis(&self, lattice: &Matrix<Integer>) -> Self {
        let inverse = lattice.to_rationals().inverse(&Rationals).expect("a lattice of full rank");
        let denominator = common_denominator(inverse.entries());
        let adjugate = inverse.map(|entry| &denominator / entry.denom() * entry.numer());
        let conjugate = |x| lattice.integer_product(x).integer_product(&adjugate).map(|entry| entry / &denominator);
        let lattice = lattice.integer_product(&self.lattice);
        let divisor = content(lattice.entries());
        Self { basis: self.basis.iter().map(conjugate).collect(), lattice: lattice.map(|entry| entry / &divisor) }
    }

    /// Makes the entries small by reducing two lattices in turn: the order, and that of the vectors with the length of
    /// their images for a norm.
    fn reduce(&mut self) {
        let size = |order: &Self| order.rows().entries().iter().map(|entry| entry * entry).sum::<Integer>();
        loop {
            let images = self.basis.iter().fold(Matrix::integer_identity(self.degree()), |all, x| all.beside(x));
            let mut next = self.in_basis(&images.shortened().select_columns(0..self.degree()));
            next.basis = unflattened(&next.rows().shortened(), self.degree());
            if size(&next) >= size(self) {
                return;
            }
            *self = next;
        }
    }
}

/// Some proper subspaces that the matrices preserve: the images of the powers of the radical, and those that
/// [`spun_subspaces`] finds, if a field is given for that.
fn invariant_subspaces(
    matrices: &[Matrix<Integer>],
    radical: &[Matrix<Integer>],
    ring: &Residues,
    field: Option<PrimeField>,
    random: &mut RandomStream,
) -> Vec<Matrix<Integer>> {
    let size = matrices[0].row_count();
    let smaller =
        |space: &Matrix<Integer>| Some(image(space, radical, ring)).filter(|next| next.row_count() < space.row_count());
    let mut subspaces = std::iter::successors(Some(Matrix::integer_identity(size)), smaller).collect_vec();
    subspaces.extend(field.into_iter().flat_map(|field| spun_subspaces(matrices, field, random)));
    subspaces.retain(|subspace| (1..size).contains(&subspace.row_count()));
    subspaces
}

/// The invariant subspaces that eigenvectors of a few random elements of the enveloping algebra generate, in echelon
/// form. This is Parker's MeatAxe.
fn spun_subspaces(matrices: &[Matrix<Integer>], field: PrimeField, random: &mut RandomStream) -> Vec<Matrix<Integer>> {
    let (size, domain) = (matrices[0].row_count(), &Domain::Prime(field).field_of_fractions());
    let matrices = matrices.iter().map(|matrix| matrix.map(|entry| field.integer(entry))).collect_vec();
    let rows = flattened(&matrices, size);
    let mut combination = |rows: &Matrix<u64>| {
        Matrix::from_fn(1, rows.row_count(), |_, _| random.below(field.prime())).product(rows, &field)
    };
    let spin = |attempt: usize| {
        let [a, b, c] = [(); 3].map(|()| unflattened(&combination(&rows), size).swap_remove(0));
        let element = a.product(&b, &field).sum(&c, &field).map(|&entry| Scalar::Residue(entry));
        let factors = minimal_factors(&element, domain).ok()?;
        let factor = factors.get(attempt % factors.len())?;
        let null_space = element.evaluate_polynomial(&factor.coefficients, domain).transpose().kernel(domain);
        let mut found = combination(&null_space.try_map(|entry| entry.as_residue().ok_or(())).ok()?);
        let (mut span, mut next) = (RowReducer::new(field, size), 0);
        span.insert(found.row(0));
        while next < found.row_count() && span.rank() < size {
            let vector = found.select_rows([next]);
            let images = matrices.iter().map(|matrix| vector.product(matrix, &field));
            images.filter(|image| span.insert(image.row(0))).for_each(|image| found.push_row(image.row(0).to_vec()));
            next += 1;
        }
        Some(span.echelon_form().rows().map(|&entry| Integer::from(entry)))
    };
    (0..4).filter_map(spin).collect()
}
