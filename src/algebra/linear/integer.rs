//! Products, echelon forms and determinants of integer matrices.

use dashu_int::ops::RemEuclid;
use num_traits::{One, Zero};

use super::echelon::complement;
use super::lifting::{ELIMINATION_BITS, Evidence, elimination_primes, lift_echelon_form, lift_integers};
use super::{EchelonForm, Matrix, RowReducer};
use crate::algebra::number::{
    Field, Integer, PrimeField, RandomPrimes, RandomStream, Rational, Rationals, bit_length, common_denominator,
    rational_reconstruction, symmetric_remainder,
};
use crate::control::{checkpoint, report};

/// Up to this many rows or columns, fraction-free elimination is faster than the search for primes.
const SMALL: usize = 10;
/// Up to this size, the primes that a divisor of the determinant saves cost less than finding it.
const LARGEST_WITHOUT_DIVISOR: usize = 40;

/// Subtracts `factor` times `source` from `target`.
pub(super) fn subtract_multiple(target: &mut [Integer], factor: &Integer, source: &[Integer]) {
    if factor.is_zero() {
        return;
    }
    checkpoint();
    for (difference, entry) in target.iter_mut().zip(source).filter(|(_, entry)| !entry.is_zero()) {
        *difference -= factor * entry;
    }
}

pub(super) fn inner_product<'a>(a: &[Integer], b: impl IntoIterator<Item = &'a Integer>) -> Integer {
    checkpoint();
    a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a * b).sum()
}

/// The number of binary digits of a bound on the product of the rows' lengths, and so on the determinant (Hadamard).
pub(super) fn hadamard_bits(squared_lengths: impl Iterator<Item = Integer>) -> usize {
    bit_length(&squared_lengths.product()).div_ceil(2)
}

impl Matrix<Integer> {
    pub fn integer_identity(size: usize) -> Self {
        Self::from_fn(size, size, |row, column| u8::from(row == column).into())
    }

    pub fn to_rationals(&self) -> Matrix<Rational> {
        self.map(|entry| Rationals.integer(entry))
    }

    pub(super) fn modulo(&self, field: &PrimeField) -> Matrix<u64> {
        self.map(|entry| field.integer(entry))
    }

    pub(super) fn entry_bits(&self) -> usize {
        self.entries().iter().map(bit_length).max().unwrap_or(0)
    }

    /// # Panics
    /// If the shapes do not fit.
    pub fn integer_product(&self, right: &Self) -> Self {
        assert_eq!(self.column_count(), right.row_count());
        let width = right.column_count();
        let narrow = |matrix: &Self| matrix.try_map(|entry| i64::try_from(entry)).ok();
        if self.entry_bits() + right.entry_bits() + bit_length(&self.column_count().into()) < 127
            && let (Some(left), Some(right)) = (narrow(self), narrow(right))
        {
            let combine = |factors: &[i64]| {
                checkpoint();
                let mut sums = vec![0_i128; width];
                for (&factor, row) in factors.iter().zip(right.rows()).filter(|(factor, _)| **factor != 0) {
                    sums.iter_mut().zip(row).for_each(|(sum, &entry)| *sum += i128::from(factor) * i128::from(entry));
                }
                sums.into_iter().map(Integer::from)
            };
            return Self::from_rows(width, left.rows().map(combine));
        }
        let combine = |factors: &[Integer]| {
            let mut sums = vec![Integer::ZERO; width];
            factors.iter().zip(right.rows()).for_each(|(factor, row)| subtract_multiple(&mut sums, &-factor, row));
            sums
        };
        Self::from_rows(width, self.rows().map(combine))
    }

    fn is_small(&self) -> bool {
        self.row_count().min(self.column_count()) <= SMALL
    }

    pub fn integer_rank(&self) -> usize {
        if self.row_count() < self.column_count() {
            return self.transpose().integer_rank();
        }
        self.rank_guided_by(&RandomPrimes::with_bits(ELIMINATION_BITS).draw())
    }

    /// Full rank modulo a prime is a proof, and any other may be bad luck.
    fn rank_guided_by(&self, field: &PrimeField) -> usize {
        let is_full = self.modulo(field).rank(field) == self.column_count();
        if is_full { self.column_count() } else { self.integer_echelon_form().rank() }
    }

    /// The reduced echelon form over the rationals.
    pub fn integer_echelon_form(&self) -> EchelonForm<Rational> {
        if self.row_count() <= SMALL {
            return FractionFree::eliminate(self).echelon_form();
        }
        self.echelon_form_modulo(&mut elimination_primes())
    }

    fn echelon_form_modulo(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> EchelonForm<Rational> {
        loop {
            let guide = primes.next().expect("the primes do not run out");
            if let Some(echelon) = self.echelon_form_guided_by(&guide, primes) {
                return echelon;
            }
        }
    }

    /// Reduces only the rows that are independent modulo the prime. `None` if the prime was unlucky.
    fn echelon_form_guided_by(
        &self,
        field: &PrimeField,
        primes: &mut dyn Iterator<Item = PrimeField>,
    ) -> Option<EchelonForm<Rational>> {
        let image = self.modulo(field);
        let mut reducer = RowReducer::new(*field, self.column_count());
        let independent = self.select_rows((0..self.row_count()).filter(|&row| reducer.insert(image.row(row))));
        let pivots = reducer.sorted_pivots();
        let free_columns = complement(&pivots, self.column_count());
        let echelon = if free_columns.is_empty() {
            return Some(EchelonForm::new(Matrix::identity(pivots.len(), &Rationals), pivots));
        } else if independent.is_small() {
            FractionFree::eliminate(&independent).echelon_form()
        } else if 4 * free_columns.len() <= pivots.len() {
            let square = independent.select_columns(pivots.iter().copied());
            let free_part = square.dixon_solve(&independent.select_columns(free_columns), field)?;
            let echelon = EchelonForm::from_free_part(pivots, &free_part, &Rationals);
            let leads = |(row, &pivot): (&[Rational], &usize)| row[..pivot].iter().all(Zero::is_zero);
            if !echelon.rows().rows().zip(echelon.pivots()).all(leads) {
                return None;
            }
            echelon
        } else {
            let image = |field: PrimeField| (field, independent.modulo(&field).echelon_form(&field));
            lift_echelon_form(primes.map(image), Evidence::Witnesses(1), |candidate| independent.lies_in(candidate))?
        };
        (echelon.rank() == self.row_count() || self.lies_in(&echelon)).then_some(echelon)
    }

    fn lies_in(&self, space: &EchelonForm<Rational>) -> bool {
        let equations = space.kernel(&Rationals).cleared_rows().numerators;
        self.integer_product(&equations.transpose()).entries().iter().all(Integer::is_zero)
    }

    /// Solves A X = B by Dixon's p-adic lifting. `None` if A is singular modulo the prime.
    fn dixon_solve(&self, right_side: &Self, field: &PrimeField) -> Option<Matrix<Rational>> {
        // In the transposed system the inner loops run along the long side.
        let (matrix, right_side) = (self.transpose(), right_side.transpose());
        let inverse = matrix.modulo(field).inverse(field)?;
        // With a small prime, the sums of products of words fit 128 bits.
        let narrow = matrix.try_map(|entry| i64::try_from(entry)).ok().filter(|_| field.prime() >> 32 == 0);
        let narrow = narrow.map(|matrix| matrix.transpose());
        let mut residual = right_side.clone();
        let mut expansion = residual.map(|_| Integer::ZERO);
        let (mut modulus, mut bits_for_next_guess) = (Integer::ONE, 0);
        loop {
            let digits = residual.modulo(field).product(&inverse, field);
            let correction = match &narrow {
                Some(columns) => Self::from_fn(digits.row_count(), digits.column_count(), |i, j| {
                    let products = digits.row(i).iter().zip(columns.row(j));
                    products.map(|(&digit, &entry)| i128::from(digit as i64) * i128::from(entry)).sum::<i128>().into()
                }),
                None => digits.map(|&digit| Integer::from(digit)).integer_product(&matrix),
            };
            for place in itertools::iproduct!(0..digits.row_count(), 0..digits.column_count()) {
                residual[place] = (&residual[place] - &correction[place]) / field.prime();
                expansion[place] += &modulus * digits[place];
            }
            modulus *= field.prime();
            let bits = bit_length(&modulus);
            report(|| format!("p-adic lifting: {bits} bits"));
            if bits < bits_for_next_guess {
                continue;
            }
            bits_for_next_guess = bits + bits / 8;
            let Some(denominator) = shared_denominator(expansion.entries(), &modulus) else { continue };
            let numerators = expansion.map(|residue| symmetric_remainder(&(residue * &denominator), &modulus));
            if numerators.integer_product(&matrix) == right_side.map(|entry| entry * &denominator) {
                return Some(numerators.transpose().map(|top| Rational::new(top.clone(), denominator.clone())));
            }
        }
    }

    /// A solution of a random system gives most of the determinant as its denominator, and Chinese remainders give the
    /// rest (Abbott, Bronstein and Mulders).
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn integer_determinant(&self) -> Integer {
        assert!(self.is_square());
        let size = self.row_count();
        if self.is_small() {
            let elimination = FractionFree::eliminate(self);
            return if elimination.pivots.len() == size { elimination.minor } else { Integer::ZERO };
        }
        self.determinant_modulo(&mut elimination_primes())
    }

    fn determinant_modulo(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Integer {
        let size = self.row_count();
        let mut random = RandomStream::fresh();
        let right_side = Self::from_fn(size, 1, |_, _| random.signed(100).into());
        let solution = if size > LARGEST_WITHOUT_DIVISOR {
            primes.next().and_then(|field| self.dixon_solve(&right_side, &field))
        } else {
            None
        };
        let divisor = solution.map_or(Integer::ONE, |solution| common_denominator(solution.entries()));
        let bits = hadamard_bits(self.rows().map(|row| inner_product(row, row))) + 1;
        let cofactor = lift_integers(1, bits.saturating_sub(bit_length(&divisor)), primes, |field| {
            Some(vec![field.divide(&self.modulo(field).determinant(field), &field.integer(&divisor))?])
        });
        divisor * &cofactor[0]
    }
}

/// A number that makes all the residues small, if one is found below the square root of the modulus.
fn shared_denominator(residues: &[Integer], modulus: &Integer) -> Option<Integer> {
    let half = bit_length(modulus) / 2;
    residues.iter().try_fold(Integer::ONE, |denominator, residue| {
        let scaled = Integer::from((residue * &denominator).rem_euclid(modulus));
        if bit_length(&symmetric_remainder(&scaled, modulus)) < half {
            return Some(denominator);
        }
        Some(denominator * rational_reconstruction(&scaled, modulus)?.denom()).filter(|d| bit_length(d) <= half)
    })
}

/// Gauss–Jordan elimination in which every entry is a minor, so that all divisions are exact (Bareiss).
struct FractionFree {
    rows: Matrix<Integer>,
    pivots: Vec<usize>,
    /// The value of every pivot.
    minor: Integer,
}

impl FractionFree {
    fn eliminate(matrix: &Matrix<Integer>) -> Self {
        let (mut rows, mut pivots, mut minor) = (matrix.clone(), Vec::new(), Integer::ONE);
        for column in 0..rows.column_count() {
            let rank = pivots.len();
            let Some(row) = (rank..rows.row_count()).find(|&row| !rows[(row, column)].is_zero()) else { continue };
            if row != rank {
                rows.swap_rows(row, rank);
                rows.row_mut(row).iter_mut().for_each(|entry| *entry = -&*entry);
            }
            let pivot_row = rows.row(rank).to_vec();
            for other in (0..rows.row_count()).filter(|&other| other != rank) {
                let factor = rows[(other, column)].clone();
                for (entry, above) in rows.row_mut(other).iter_mut().zip(&pivot_row) {
                    checkpoint();
                    *entry = &*entry * &pivot_row[column] - &factor * above;
                    if !One::is_one(&minor) {
                        *entry /= &minor;
                    }
                }
            }
            minor = pivot_row[column].clone();
            pivots.push(column);
        }
        Self { rows, pivots, minor }
    }

    fn echelon_form(self) -> EchelonForm<Rational> {
        let rows = self.rows.select_rows(0..self.pivots.len());
        EchelonForm::new(rows.map(|entry| Rational::new(entry.clone(), self.minor.clone())), self.pivots)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNLUCKY: [u64; 3] = [268_435_459, 268_435_463, 268_435_493];

    fn primes() -> RandomPrimes {
        RandomPrimes::with_bits(ELIMINATION_BITS).starting_with(&UNLUCKY)
    }

    /// Random, but for the entries at these places, which vanish modulo the first primes.
    fn matrix(rows: usize, columns: usize, vanishes: fn(usize, usize) -> bool) -> Matrix<Integer> {
        assert!(primes().map(|field| field.prime()).take(UNLUCKY.len()).eq(UNLUCKY));
        let product: Integer = UNLUCKY.into_iter().map(Integer::from).product();
        let mut random = RandomStream::seeded(13);
        Matrix::from_fn(rows, columns, |row, column| {
            let entry = Integer::from(random.signed(9));
            if vanishes(row, column) { entry * &product } else { entry }
        })
    }

    #[test]
    fn unlucky_primes_change_no_echelon_form() {
        // A lost row lowers the rank, and a lost column moves the pivots. The widths take each route.
        for vanishes in [|row, _| row == 3, |_, column| column == 0] {
            for columns in [12, 14, 24] {
                let matrix = matrix(12, columns, vanishes);
                assert_eq!(matrix.echelon_form_modulo(&mut primes()), FractionFree::eliminate(&matrix).echelon_form());
                assert_eq!(matrix.transpose().rank_guided_by(&primes().draw()), 12);
            }
        }
    }

    #[test]
    fn primes_that_divide_a_determinant_do_not_change_it() {
        let matrix = matrix(LARGEST_WITHOUT_DIVISOR + 1, LARGEST_WITHOUT_DIVISOR + 1, |row, _| row == 0);
        let expected = FractionFree::eliminate(&matrix).minor;
        assert_eq!(matrix.determinant_modulo(&mut primes()), expected);
        // After a lucky prime, the unlucky ones divide the divisor.
        let lucky = RandomPrimes::with_bits(ELIMINATION_BITS - 1).take(1);
        assert_eq!(matrix.determinant_modulo(&mut lucky.chain(primes())), expected);
    }
}
