//! Polynomials in one variable, as their coefficients from the constant up, with no zero at the top.

use dashu_int::ops::BitTest;
use itertools::{EitherOrBoth, Itertools};

use super::coefficients::{Coefficients, InnerProduct};
use crate::algebra::number::{Field, Integer, bit_length};
use crate::algebra::polynomial::{Polynomial, PolynomialRing};
use crate::control::{Stop, checkpoint, stop};

pub(super) type Dense<F> = Vec<<F as Field>::Element>;

/// Below this length Karatsuba's additions cost more than they save.
const KARATSUBA_LENGTH: usize = 96;
const MAXIMUM_LENGTH: usize = 1 << 24;

/// The length of a table of coefficients. Stops the computation rather than exhaust the memory.
pub(super) fn checked_length(length: usize) -> usize {
    if length > MAXIMUM_LENGTH {
        stop(Stop::TooLarge("the degrees are too large for a gcd or a factorization".into()));
    }
    length
}

/// The ring of polynomials in one variable. Whatever is divided by must have a leading coefficient that is a unit.
pub(super) struct Univariate<'a, F>(pub &'a F);

impl<F: InnerProduct> Univariate<'_, F> {
    pub fn one(&self) -> Dense<F> {
        vec![self.0.one()]
    }

    pub fn variable(&self) -> Dense<F> {
        vec![self.0.zero(), self.0.one()]
    }

    pub fn trimmed(&self, mut a: Dense<F>) -> Dense<F> {
        while a.pop_if(|top| self.0.is_zero(top)).is_some() {}
        a
    }

    pub fn coefficient(&self, a: &[F::Element], exponent: usize) -> F::Element {
        a.get(exponent).cloned().unwrap_or_else(|| self.0.zero())
    }

    pub fn add(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        let add = |pair: EitherOrBoth<&F::Element>| match pair {
            EitherOrBoth::Both(a, b) => self.0.add(a, b),
            EitherOrBoth::Left(only) | EitherOrBoth::Right(only) => only.clone(),
        };
        self.trimmed(a.iter().zip_longest(b).map(add).collect())
    }

    pub fn subtract(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        let subtract = |pair: EitherOrBoth<&F::Element>| match pair {
            EitherOrBoth::Both(a, b) => self.0.subtract(a, b),
            EitherOrBoth::Left(a) => a.clone(),
            EitherOrBoth::Right(b) => self.0.negate(b),
        };
        self.trimmed(a.iter().zip_longest(b).map(subtract).collect())
    }

    pub fn scale(&self, a: &[F::Element], factor: &F::Element) -> Dense<F> {
        self.trimmed(a.iter().map(|a| self.0.multiply(a, factor)).collect())
    }

    pub fn monic(&self, a: &[F::Element]) -> Dense<F> {
        a.last().and_then(|top| self.0.invert(top)).map_or_else(|| a.to_vec(), |inverse| self.scale(a, &inverse))
    }

    /// One coefficient of a product.
    #[inline]
    pub fn convolution(&self, a: &[F::Element], b: &[F::Element], exponent: usize) -> F::Element {
        let b = &b[..b.len().min(exponent + 1)];
        self.0.dot(a.get(exponent + 1 - b.len()..).unwrap_or_default().iter().zip(b.iter().rev()))
    }

    pub fn multiply(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        checkpoint();
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        let length = a.len() + b.len() - 1;
        if a.len().min(b.len()) < KARATSUBA_LENGTH {
            return self.trimmed((0..length).map(|exponent| self.convolution(a, b, exponent)).collect());
        }
        let half = a.len().max(b.len()) / 2;
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|f| f.split_at(half.min(f.len())));
        let (low, high) = (self.multiply(a_low, b_low), self.multiply(a_high, b_high));
        let all = self.multiply(&self.add(a_low, a_high), &self.add(b_low, b_high));
        let middle = self.subtract(&all, &self.add(&low, &high));
        let mut product = vec![self.0.zero(); length];
        for (shift, part) in [(0, low), (half, middle), (2 * half, high)] {
            product.iter_mut().skip(shift).zip(&part).for_each(|(sum, term)| *sum = self.0.add(sum, term));
        }
        self.trimmed(product)
    }

    pub fn product<'b>(&self, factors: impl IntoIterator<Item = &'b Dense<F>>) -> Dense<F>
    where
        F::Element: 'b,
    {
        factors.into_iter().fold(self.one(), |product, factor| self.multiply(&product, factor))
    }

    pub fn quotient(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        let Some((top, lower)) = b.split_last().filter(|_| a.len() >= b.len()) else { return Vec::new() };
        let inverse = self.0.invert(top).unwrap_or_else(|| self.0.zero());
        let mut quotient = vec![self.0.zero(); a.len() - lower.len()];
        for k in (0..quotient.len()).rev() {
            checkpoint();
            let known = self.0.dot(quotient[k + 1..].iter().zip(lower.iter().rev()));
            quotient[k] = self.0.multiply(&self.0.subtract(&a[k + lower.len()], &known), &inverse);
        }
        quotient
    }

    /// The quotient and the remainder.
    pub fn divide(&self, a: &[F::Element], b: &[F::Element]) -> (Dense<F>, Dense<F>) {
        let quotient = self.quotient(a, b);
        let rest = |(exponent, a)| {
            checkpoint();
            self.0.subtract(a, &self.convolution(&quotient, b, exponent))
        };
        let remainder = self.trimmed(a.iter().take(b.len().saturating_sub(1)).enumerate().map(rest).collect());
        (quotient, remainder)
    }

    pub fn remainder(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        self.divide(a, b).1
    }

    pub fn multiply_modulo(&self, a: &[F::Element], b: &[F::Element], modulus: &[F::Element]) -> Dense<F> {
        self.remainder(&self.multiply(a, b), modulus)
    }

    pub fn power_modulo(&self, base: &[F::Element], exponent: &Integer, modulus: &[F::Element]) -> Dense<F> {
        (0..bit_length(exponent)).rev().fold(self.one(), |power, bit| {
            let square = self.multiply_modulo(&power, &power, modulus);
            if exponent.bit(bit) { self.multiply_modulo(&square, base, modulus) } else { square }
        })
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            let remainder = self.remainder(&a, &b);
            a = std::mem::replace(&mut b, remainder);
        }
        self.monic(&a)
    }

    pub fn inverse_modulo(&self, a: &[F::Element], modulus: &[F::Element]) -> Option<Dense<F>> {
        let mut remainders = [modulus.to_vec(), self.remainder(a, modulus)];
        let mut cofactors = [Vec::new(), self.one()];
        while remainders[1].len() > 1 {
            let (quotient, remainder) = self.divide(&remainders[0], &remainders[1]);
            let cofactor = self.subtract(&cofactors[0], &self.multiply(&quotient, &cofactors[1]));
            remainders = [std::mem::take(&mut remainders[1]), remainder];
            cofactors = [std::mem::take(&mut cofactors[1]), cofactor];
        }
        Some(self.scale(&cofactors[1], &self.0.invert(remainders[1].first()?)?))
    }

    pub fn derivative(&self, a: &[F::Element]) -> Dense<F> {
        let lower = |(exponent, a): (usize, _)| self.0.multiply(a, &self.0.integer(&exponent.into()));
        self.trimmed(a.iter().enumerate().skip(1).map(lower).collect())
    }

    pub fn is_separable(&self, a: &[F::Element]) -> bool {
        self.gcd(a, &self.derivative(a)).len() == 1
    }

    pub fn evaluate(&self, a: &[F::Element], point: &F::Element) -> F::Element {
        a.iter().rev().fold(self.0.zero(), |value, a| self.0.add(&self.0.multiply(&value, point), a))
    }

    /// a(x + offset).
    pub fn shifted(&self, a: &[F::Element], offset: &F::Element) -> Dense<F> {
        let mut shifted = a.to_vec();
        for start in 1..shifted.len() {
            checkpoint();
            for k in (start..shifted.len()).rev() {
                shifted[k - 1] = self.0.add(&shifted[k - 1], &self.0.multiply(&shifted[k], offset));
            }
        }
        shifted
    }

    /// x - root.
    pub fn linear(&self, root: &F::Element) -> Dense<F> {
        vec![self.0.negate(root), self.0.one()]
    }

    /// For each node, the polynomial that is 1 there and 0 at the others; `None` where a node repeats.
    pub fn lagrange_basis(&self, nodes: &[F::Element]) -> impl Iterator<Item = Option<Dense<F>>> {
        let linear_factors: Vec<_> = nodes.iter().map(|node| self.linear(node)).collect();
        let vanishing = self.product(&linear_factors);
        nodes.iter().zip(linear_factors).map(move |(node, linear)| {
            let others = self.quotient(&vanishing, &linear);
            Some(self.scale(&others, &self.0.invert(&self.evaluate(&others, node))?))
        })
    }

    /// Exchanges the variables of a polynomial whose coefficients are polynomials.
    pub fn transposed(&self, rows: &[Dense<F>]) -> Vec<Dense<F>> {
        let column = |k| self.trimmed(rows.iter().map(|row| self.coefficient(row, k)).collect());
        (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(column).collect()
    }

    /// From the values at distinct nodes of a polynomial in a second variable, its coefficients as polynomials in that.
    pub fn interpolate(&self, nodes: &[F::Element], values: &[Dense<F>]) -> Option<Vec<Dense<F>>> {
        let basis = self.transposed(&self.lagrange_basis(nodes).collect::<Option<Vec<_>>>()?);
        let combine = |values: &Dense<F>| {
            checkpoint();
            self.trimmed(basis.iter().map(|weights| self.0.dot(weights.iter().zip(values))).collect())
        };
        Some(self.transposed(values).iter().map(combine).collect())
    }
}

impl<F: Coefficients> Univariate<'_, F> {
    /// The coefficients of a polynomial that involves one variable at most.
    pub fn pack(&self, f: &Polynomial) -> Dense<F> {
        let mut dense = vec![self.0.zero(); checked_length(f.total_degree() as usize + 1)];
        for term in f.terms() {
            dense[term.monomial.total_degree() as usize] = self.0.element(&term.coefficient);
        }
        self.trimmed(dense)
    }

    pub fn unpack(&self, a: Dense<F>, ring: &PolynomialRing, variable: usize) -> Polynomial {
        Polynomial::univariate(ring, variable, a.into_iter().map(|a| self.0.scalar(a)))
    }
}
