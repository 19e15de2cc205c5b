//! The Lie algebra of the stabilizer of an ideal.
//!
//! A matrix A acts on polynomials as the derivation Σ A_ij x_j ∂/∂x_i, and belongs to the algebra if it maps each
//! generator into the ideal. That is one linear equation for each generator and each standard monomial. Modulo a prime,
//! random combinations of them are drawn until they bring nothing new, so the whole system is never written down.

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::LieAlgebra;
use super::algebra::Ambient;
use super::fields::{PRIME_BITS, field_of, require_number_field};
use super::span::{relations, short_basis};
use super::vector::Vector;
use crate::algebra::groebner::{GroebnerBasis, Options};
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::{EchelonForm, Evidence, Matrix, RowReducer, lift_echelon_form};
use crate::algebra::number::{Field, PrimeField, RandomPrimes, RandomStream, Rational};
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, PolynomialRing, Scalar};
use crate::control::{checkpoint, report};
use crate::{Error, Result};

const MAXIMUM_VARIABLES: usize = 128;
/// The dimension of the algebra times the number of entries of a matrix can be at most this.
const MAXIMUM_ENTRIES: usize = 1 << 23;

/// The changes of coordinates that are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Linear,
    /// With translations. Its matrices act on (x, 1), so they have one more row and column.
    Affine,
}

impl Group {
    /// What a variable may be replaced with: combinations of these.
    fn multipliers(self, variable_count: usize) -> Vec<Monomial> {
        (0..variable_count).map(Monomial::variable).chain((self == Self::Affine).then(Monomial::one)).collect()
    }
}

/// Over the rationals it is found modulo primes and lifted, and two further primes confirm it.
pub fn symmetry_algebra(ideal: &Ideal, group: Group) -> Result<LieAlgebra> {
    require_number_field(ideal.ring().domain())?;
    stabilizer(&standardized(ideal), group)
}

/// The same algebra from the whole system, over the field itself.
pub fn symmetry_algebra_by_normal_forms(ideal: &Ideal, group: Group) -> Result<LieAlgebra> {
    require_number_field(ideal.ring().domain())?;
    let field = &field_of(ideal);
    let variable_count = ideal.ring().variable_count();
    check_size(ideal)?;
    let (ideal, multipliers) = (standardized(ideal), group.multipliers(variable_count));
    let basis = sufficient_basis(&ideal, true)?;
    let mut equations = IndexSet::<_, FxBuildHasher>::default();
    let mut column = |(variable, multiplier): (usize, &Monomial)| {
        let mut entries = Vec::new();
        for (index, generator) in ideal.generators().iter().enumerate() {
            for term in basis.normal_form(&generator.derivative(variable).times_monomial(multiplier)).into_terms() {
                entries.push((equations.insert_full((index, term.monomial)).0, term.coefficient));
            }
        }
        Vector::from_entries(entries, field)
    };
    let columns = (0..variable_count).cartesian_product(&multipliers).map(&mut column).collect_vec();
    Ok(LieAlgebra::new(field, Ambient::Matrices(multipliers.len()), relations(&columns, field)))
}

/// In the ring with the standard grading and graded reverse lexicographic order.
pub(super) fn standardized(ideal: &Ideal) -> Ideal {
    let ring = PolynomialRing::new(ideal.ring().domain().clone(), ideal.ring().variable_count());
    if ring == *ideal.ring() { ideal.clone() } else { ideal.in_ring(&ring) }
}

/// A Gröbner basis that serves up to the degree of the generators.
fn sufficient_basis(ideal: &Ideal, certify: bool) -> Result<GroebnerBasis> {
    let degree = ideal.generators().iter().map(|generator| generator.total_degree() as i64).max();
    let options = Options { certify, degree_limit: degree.filter(|_| ideal.is_homogeneous()), ..Options::default() };
    GroebnerBasis::with_options(ideal.ring(), ideal.generators(), &options)
}

fn check_size(ideal: &Ideal) -> Result<()> {
    if ideal.ring().variable_count() > MAXIMUM_VARIABLES {
        return Err(Error::limit(format!("symmetries can be computed in at most {MAXIMUM_VARIABLES} variables")));
    }
    Ok(())
}

/// For a [standardized] ideal over a number field or a large prime field.
pub(super) fn stabilizer(ideal: &Ideal, group: Group) -> Result<LieAlgebra> {
    check_size(ideal)?;
    let field = &field_of(ideal);
    let system = System::new(ideal, group);
    let vectors = |rows: Matrix<Scalar>| rows.rows().map(Vector::from_dense).collect_vec();
    let basis = match field.domain() {
        Domain::Prime(prime) => vectors(system.solve(ideal, prime)?.rows().map(|&entry| Scalar::Residue(entry))),
        Domain::Rationals => {
            let solutions = system.lift(ideal, RandomPrimes::with_bits(PRIME_BITS))?;
            short_basis(&vectors(solutions.rows().into()), field)
        }
        _ => return symmetry_algebra_by_normal_forms(ideal, group),
    };
    Ok(LieAlgebra::new(field, Ambient::Matrices(system.multipliers.len()), basis))
}

/// The unknown entries of the matrix. Those of different degrees, in the finest grading that the generators show, meet
/// in no equation.
struct System {
    multipliers: Vec<Monomial>,
    /// The positions of the unknowns of each degree.
    blocks: Vec<Vec<usize>>,
}

impl System {
    fn new(ideal: &Ideal, group: Group) -> Self {
        let (variable_count, field) = (ideal.ring().variable_count(), RandomPrimes::with_bits(PRIME_BITS).draw());
        let largest_rank = variable_count.saturating_sub(usize::from(ideal.is_homogeneous()));
        let mut differences = RowReducer::new(field, variable_count);
        for (a, b) in ideal.generators().iter().flat_map(|generator| generator.monomials().tuple_windows()) {
            if differences.rank() < largest_rank {
                let difference = |i| field.subtract(&a.exponent(i).into(), &b.exponent(i).into());
                differences.insert(&(0..variable_count).map(difference).collect_vec());
            }
        }
        let gradings = differences.echelon_form().kernel(&field);
        let degree = |variable| (variable < variable_count).then(|| gradings.column(variable).copied().collect_vec());
        let multipliers = group.multipliers(variable_count);
        let mut blocks = IndexMap::<Vec<u64>, Vec<usize>>::new();
        for (position, (i, j)) in (0..variable_count).cartesian_product(0..multipliers.len()).enumerate() {
            let raised = degree(j).unwrap_or_else(|| vec![0; gradings.row_count()]);
            let shift = raised.iter().zip(gradings.column(i)).map(|(a, b)| field.subtract(a, b)).collect();
            blocks.entry(shift).or_default().push(position);
        }
        Self { multipliers, blocks: blocks.into_values().collect() }
    }

    /// For an ideal over the rationals. Two primes are worked on at a time.
    fn lift(&self, ideal: &Ideal, primes: RandomPrimes) -> Result<EchelonForm<Rational>> {
        let generators = ideal.generators().iter().map(Polynomial::normalized).collect_vec();
        let image = |field: PrimeField| {
            let ring = ideal.ring().with_domain(Domain::Prime(field));
            let reduction = Ideal::new(&ring, generators.iter().filter_map(|f| f.promoted(&ring)));
            self.solve(&reduction, &field).map(|solution| (field, solution))
        };
        let images =
            primes.tuples().flat_map(|(first, second)| <[_; 2]>::from(rayon::join(|| image(first), || image(second))));
        let lifted = images.process_results(|images| lift_echelon_form(images, Evidence::Witnesses(2), |_| true))?;
        Ok(lifted.expect("the primes do not run out"))
    }

    /// A random equation is bilinear in random residues, so it misses an open condition with probability 2/p at most.
    /// Drawing ends after two misses in a row.
    fn solve(&self, ideal: &Ideal, field: &PrimeField) -> Result<EchelonForm<u64>> {
        let basis = sufficient_basis(ideal, false)?;
        let mut reducers = self.blocks.iter().map(|block| RowReducer::new(*field, block.len())).collect_vec();
        let mut random = RandomStream::fresh();
        // The cheap equations of low degree leave little for the others to do.
        let by_degree = ideal.generators().iter().sorted_by_key(|f| f.total_degree()).collect_vec();
        for generators in by_degree.chunk_by(|f, g| f.total_degree() == g.total_degree()) {
            let equations = Equations::new(generators, &basis, &self.multipliers, *field);
            let mut misses = 0;
            while misses < 2 {
                report(|| format!("symmetries: {} equations", reducers.iter().map(RowReducer::rank).sum::<usize>()));
                let equation = equations.draw(&mut random);
                misses += 1;
                for (reducer, block) in reducers.iter_mut().zip(&self.blocks) {
                    if reducer.insert(&block.iter().map(|&position| equation[position]).collect_vec()) {
                        misses = 0;
                    }
                }
            }
        }
        let kernels = reducers.iter().map(|reducer| reducer.echelon_form().kernel(field)).collect_vec();
        let (dimension, length) = (kernels.iter().map(Matrix::row_count).sum::<usize>(), self.multipliers.len().pow(2));
        if dimension * length > MAXIMUM_ENTRIES {
            return Err(Error::limit(format!(
                "the symmetry algebra is too large to store: its dimension is {dimension}"
            )));
        }
        let mut solutions = Matrix::filled(dimension, length, 0);
        let rows =
            kernels.iter().zip(&self.blocks).flat_map(|(kernel, block)| kernel.rows().map(move |row| (row, block)));
        for (index, (row, block)) in rows.enumerate() {
            block.iter().zip(row).for_each(|(&position, &entry)| solutions[(index, position)] = entry);
        }
        Ok(solutions.echelon_form(field))
    }
}

/// A linear form: pairs of an index and its coefficient.
type Form = Vec<(usize, u64)>;

/// The equations ℓ(x_j ∂f/∂x_i), for f in the span of some generators and ℓ a functional that vanishes on the ideal.
struct Equations {
    field: PrimeField,
    generator_count: usize,
    variable_count: usize,
    derivatives: Vec<DerivativeTerm>,
    /// For each monomial of a derivative, the indices of its products with the multipliers.
    products: Matrix<usize>,
    /// Each monomial's index, smallest monomial first, and unless it is standard, what it equals modulo the ideal.
    reductions: Vec<(usize, Option<Form>)>,
}

struct DerivativeTerm {
    variable: usize,
    monomial: usize,
    /// Its coefficient in the derivative of each generator.
    coefficients: Form,
}

fn residue(coefficient: &Scalar) -> u64 {
    coefficient.as_residue().expect("a polynomial modulo a prime")
}

impl Equations {
    fn new(generators: &[&Polynomial], basis: &GroebnerBasis, multipliers: &[Monomial], field: PrimeField) -> Self {
        let mut terms = IndexMap::<&Monomial, Form, FxBuildHasher>::default();
        for (index, generator) in generators.iter().enumerate() {
            checkpoint();
            for term in generator.terms() {
                terms.entry(&term.monomial).or_default().push((index, residue(&term.coefficient)));
            }
        }
        let (mut lowered, mut derivatives) = (IndexSet::<Monomial, FxBuildHasher>::default(), Vec::new());
        for (monomial, form) in &terms {
            for power in monomial.powers() {
                let (variable, exponent) = (power.variable(), power.exponent().into());
                let coefficients = form.iter().map(|(index, c)| (*index, field.multiply(c, &exponent))).collect();
                let monomial = lowered.insert_full(monomial.colon(&Monomial::variable(variable))).0;
                derivatives.push(DerivativeTerm { variable, monomial, coefficients });
            }
        }
        derivatives.sort_by_key(|term| term.variable);

        let mut monomials = IndexSet::<Monomial, FxBuildHasher>::default();
        let products = Matrix::from_fn(lowered.len(), multipliers.len(), |i, j| {
            monomials.insert_full(&lowered[i] * &multipliers[j]).0
        });
        let reducers =
            basis.polynomials().iter().map(Polynomial::monic).sorted_by_key(Polynomial::term_count).collect_vec();
        let mut reductions = Vec::new();
        while let Some(monomial) = monomials.get_index(reductions.len()) {
            checkpoint();
            let reducer =
                reducers.iter().find_map(|g| Some((monomial.divide(g.leading_monomial()?)?, &g.terms()[1..])));
            let form = reducer.map(|(cofactor, tail)| {
                let index = |monomial| monomials.insert_full(&cofactor * monomial).0;
                let coefficients = tail.iter().map(|term| field.negate(&residue(&term.coefficient)));
                tail.iter().map(|term| &term.monomial).map(index).zip(coefficients).collect()
            });
            reductions.push((reductions.len(), form));
        }
        reductions.sort_by(|(a, _), (b, _)| basis.ring().order().compare(&monomials[*a], &monomials[*b]));
        let (generator_count, variable_count) = (generators.len(), basis.ring().variable_count());
        Self { field, generator_count, variable_count, derivatives, products, reductions }
    }

    /// The coefficients of the unknowns in a random equation.
    fn draw(&self, random: &mut RandomStream) -> Vec<u64> {
        let weights = (0..self.generator_count).map(|_| random.below(self.field.prime())).collect_vec();
        let mut functional = vec![0; self.reductions.len()];
        for (index, reduction) in &self.reductions {
            functional[*index] = match reduction {
                Some(form) => self.evaluate(form, |other| functional[other]),
                None => random.below(self.field.prime()),
            };
        }
        let width = self.products.column_count();
        let mut equation = vec![0; self.variable_count * width];
        for terms in self.derivatives.chunk_by(|a, b| a.variable == b.variable) {
            checkpoint();
            let combine = |term: &DerivativeTerm| (term.monomial, self.evaluate(&term.coefficients, |f| weights[f]));
            let derivative: Form = terms.iter().map(combine).collect();
            for (j, entry) in equation[terms[0].variable * width..][..width].iter_mut().enumerate() {
                *entry = self.evaluate(&derivative, |monomial| functional[self.products[(monomial, j)]]);
            }
        }
        equation
    }

    fn evaluate(&self, form: &[(usize, u64)], value: impl Fn(usize) -> u64) -> u64 {
        form.chunks((1 << (128 - 2 * PRIME_BITS)) - 1).fold(0, |sum, chunk| {
            let products = chunk.iter().map(|&(index, coefficient)| u128::from(coefficient) * u128::from(value(index)));
            self.field.reduce_wide(products.fold(u128::from(sum), u128::wrapping_add))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::parse;
    use crate::geometry::lie::fields::{Reduction, modulo_two_primes};

    /// The quadric drops in rank modulo the first two primes, and so gains symmetries.
    #[test]
    fn unlucky_primes_change_no_algebra() {
        let ring = PolynomialRing::new(Domain::Rationals, 3);
        let ideal = Ideal::new(&ring, [parse(&ring, "xyz", "x^2+3*y^2+1022117*z^2")]);
        let primes = |unlucky: &[u64]| RandomPrimes::with_bits(PRIME_BITS).starting_with(unlucky);
        let system = System::new(&ideal, Group::Linear);
        let expected = system.lift(&ideal, primes(&[])).unwrap();
        assert_eq!(expected.rank(), 4);
        assert_eq!(system.lift(&ideal, primes(&[1009, 1013])).unwrap(), expected);

        let dimension = |reduction: &Reduction| {
            let image = ideal.promoted(&ring.with_domain(reduction.target().domain().clone())).unwrap();
            Ok(Some(stabilizer(&image, Group::Linear)?.dimension()))
        };
        assert_eq!(modulo_two_primes(ring.domain(), primes(&[1009]), dimension, PartialEq::eq).unwrap(), 4);
        assert_ne!(modulo_two_primes(ring.domain(), primes(&[1009, 1013]), dimension, PartialEq::eq).unwrap(), 4);
    }
}
