//! Multiplication by one element in the quotient by a zero-dimensional ideal over the rationals, modulo many primes.
//!
//! Which monomial is reduced by which element of the basis does not depend on the prime, and is worked out once.

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, PrimeField};
use crate::algebra::polynomial::{Monomial, Polynomial, Term};
use crate::control::checkpoint;

type Monomials = IndexSet<Monomial, FxBuildHasher>;

/// A polynomial with integer coefficients times a monomial.
struct Multiple<'a> {
    polynomial: &'a Polynomial,
    /// For each term, the position of its monomial in a list that starts with the staircase.
    positions: Vec<usize>,
}

impl<'a> Multiple<'a> {
    fn new(polynomial: &'a Polynomial, factor: &Monomial, monomials: &mut Monomials) -> Self {
        let positions = polynomial.monomials().map(|monomial| monomials.insert_full(monomial * factor).0).collect();
        Self { polynomial, positions }
    }
}

fn integer(term: &Term) -> &Integer {
    term.coefficient.as_integer().expect("a basis and the element have integer coefficients")
}

pub(super) struct Multiplication<'a> {
    degree: usize,
    /// One for each monomial outside the staircase, which leads it. The smaller come first.
    reducers: Vec<Multiple<'a>>,
    /// The element times each monomial of the staircase.
    products: Vec<Multiple<'a>>,
    /// What is to be written in powers of the element.
    others: Vec<Multiple<'a>>,
}

impl<'a> Multiplication<'a> {
    /// The polynomials have integer coefficients, and the ideal is not the whole ring.
    pub fn new(ideal: &'a Ideal, element: &'a Polynomial, others: &'a [Polynomial]) -> Result<Self> {
        let basis = ideal.groebner_basis()?.polynomials();
        let staircase = ideal.staircase()?;
        let mut monomials: Monomials = staircase.iter().cloned().collect();
        let products = staircase.iter().map(|monomial| Multiple::new(element, monomial, &mut monomials)).collect();
        let others = others.iter().map(|other| Multiple::new(other, &Monomial::one(), &mut monomials)).collect();
        let mut reducers = Vec::new();
        while let Some(monomial) = monomials.get_index(staircase.len() + reducers.len()) {
            checkpoint();
            let divisors = basis.iter().filter_map(|f| Some((f, monomial.divide(f.leading_monomial()?)?)));
            let smallest = divisors.min_by(|a, b| ideal.ring().order().compare(&a.1, &b.1));
            let (divisor, quotient) = smallest.expect("the monomial is outside the staircase");
            reducers.push(Multiple::new(divisor, &quotient, &mut monomials));
        }
        reducers.sort_by(|a, b| ideal.ring().order().compare(&monomials[a.positions[0]], &monomials[b.positions[0]]));
        Ok(Self { degree: staircase.len(), reducers, products, others })
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The element's power of that degree, and then each of the others, as a row of coefficients of its lower powers.
    /// `None` if these do not span the quotient, or if the prime divides a leading coefficient.
    pub fn in_powers(&self, field: PrimeField) -> Option<Matrix<u64>> {
        let mut normal_forms = vec![Vec::new(); self.reducers.len()];
        for reducer in &self.reducers {
            let scale = field.negate(&field.invert(&field.integer(integer(&reducer.polynomial.terms()[0])))?);
            let tail = self.normal_form(reducer, &normal_forms, field);
            normal_forms[reducer.positions[0] - self.degree] = tail.iter().map(|x| field.multiply(x, &scale)).collect();
        }
        let reduce_all = |multiples: &[Multiple]| {
            Matrix::from_rows(self.degree, multiples.iter().map(|f| self.normal_form(f, &normal_forms, field)))
        };
        let multiplication = reduce_all(&self.products);
        let mut power = Matrix::from_fn(1, self.degree, |_, position| u64::from(position == 0));
        let mut powers = power.clone();
        for _ in 0..self.degree {
            power = power.product(&multiplication, &field);
            powers.push_row(power.row(0).iter().copied());
        }
        let echelon = powers.above(&reduce_all(&self.others)).transpose().echelon_form(&field);
        if !echelon.pivots().iter().copied().eq(0..self.degree) {
            return None;
        }
        Some(echelon.rows().select_columns(self.degree..=self.degree + self.others.len()).transpose())
    }

    /// Of the terms whose monomials are in the staircase or have their normal forms already.
    fn normal_form(&self, multiple: &Multiple, normal_forms: &[Vec<u64>], field: PrimeField) -> Vec<u64> {
        checkpoint();
        let mut sum = vec![0; self.degree];
        for (term, &position) in multiple.polynomial.terms().iter().zip_eq(&multiple.positions) {
            let coefficient = field.integer(integer(term));
            if position < self.degree {
                sum[position] = field.add(&sum[position], &coefficient);
                continue;
            }
            for (entry, other) in sum.iter_mut().zip(&normal_forms[position - self.degree]) {
                *entry = field.add(entry, &field.multiply(&coefficient, other));
            }
        }
        sum
    }
}
