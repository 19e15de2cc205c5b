//! Factors of a polynomial in x and t, from those at t = 0, with power series in t for coefficients.

use super::coefficients::Coefficients;
use super::dense::{Dense, Univariate};
use super::interpolation::Bivariate;
use super::knapsack::partition;
use crate::algebra::linear::Matrix;
use crate::control::checkpoint;

/// The degree in the second variable.
pub(super) fn height<E>(f: &[Vec<E>]) -> usize {
    f.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
}

impl<F: Coefficients> Univariate<'_, F> {
    /// The coefficient of t^order in a product, as a polynomial in x with its zeros at the top.
    fn layer_of_product(&self, a: &[Dense<F>], b: &[Dense<F>], order: usize) -> Dense<F> {
        let mut layer = vec![self.0.zero(); a.len() + b.len() - 1];
        for (shift, a) in a.iter().enumerate() {
            checkpoint();
            for (sum, b) in layer[shift..].iter_mut().zip(b) {
                *sum = self.0.add(sum, &self.convolution(a, b, order));
            }
        }
        layer
    }

    /// The product modulo t^precision.
    pub fn series_product(&self, a: &[Dense<F>], b: &[Dense<F>], precision: usize) -> Bivariate<F> {
        self.transposed(&(0..precision).map(|order| self.layer_of_product(a, b, order)).collect::<Vec<_>>())
    }

    fn layer(&self, f: &[Dense<F>], order: usize) -> Dense<F> {
        self.trimmed(f.iter().map(|row| self.coefficient(row, order)).collect())
    }

    fn set_layer(&self, f: &mut [Dense<F>], order: usize, layer: &[F::Element]) {
        for (exponent, row) in f.iter_mut().enumerate() {
            row.truncate(order);
            row.push(self.coefficient(layer, exponent));
        }
    }

    /// Monic factors of f modulo t^precision that start with the given ones. `None` unless those are coprime and their
    /// product is f at t = 0, up to a scalar.
    pub fn lift(&self, f: &[Dense<F>], factors: &[Dense<F>], precision: usize) -> Option<Vec<Bivariate<F>>> {
        let (start, factors) = (self.layer(f, 0), factors.iter().map(|g| self.monic(g)).collect::<Vec<_>>());
        if start.len() != f.len() || self.product(&factors) != self.monic(&start) {
            return None;
        }
        let inverses: Vec<_> =
            factors.iter().map(|g| self.inverse_modulo(&self.quotient(&start, g), g)).collect::<Option<_>>()?;
        let mut lifted: Vec<Bivariate<F>> =
            factors.iter().map(|g| g.iter().map(|c| vec![c.clone()]).collect()).collect();
        // The leading coefficient times the first 0, 1, 2, … factors.
        let mut products = vec![vec![f.last()?.clone()]];
        for g in &factors {
            products.push(vec![Vec::new(); products.last()?.len() + g.len() - 1]);
        }
        let mut multiply_out = |lifted: &[Bivariate<F>], order| {
            for (index, g) in lifted.iter().enumerate() {
                let layer = self.layer_of_product(&products[index], g, order);
                self.set_layer(&mut products[index + 1], order, &layer);
            }
            self.subtract(&self.layer(f, order), &self.layer(&products[lifted.len()], order))
        };
        multiply_out(&lifted, 0);
        for order in 1..precision {
            let error = multiply_out(&lifted, order);
            for ((series, g), inverse) in lifted.iter_mut().zip(&factors).zip(&inverses) {
                self.set_layer(series, order, &self.multiply_modulo(&self.remainder(&error, g), inverse, g));
            }
            if !error.is_empty() {
                multiply_out(&lifted, order);
            }
        }
        Some(lifted)
    }

    /// Groups the factors of f at t = 0 so that every factor of f is a union of groups, and very likely just one.
    ///
    /// For a true factor g, the degree of f·g'/g in t is at most that of f, which is a linear condition on the
    /// exponents of the lifted factors (Belabas, van Hoeij, Klüners and Steel). `excess` more orders are looked at.
    pub fn group(&self, f: &[Dense<F>], factors: &[Dense<F>], excess: usize) -> Option<Vec<Vec<usize>>> {
        let precision = height(f) + 1 + excess;
        let lifted = self.lift(f, factors, precision)?;
        let mut before = vec![vec![f.last()?.clone()]];
        for g in &lifted[..lifted.len() - 1] {
            before.push(self.series_product(before.last()?, g, precision));
        }
        let (mut after, mut conditions) = (vec![self.one()], Vec::new());
        for (g, before) in lifted.iter().zip(&before).rev() {
            let lower = |(exponent, row): (usize, &Dense<F>)| self.scale(row, &self.0.integer(&exponent.into()));
            let derivative: Vec<_> = g.iter().enumerate().skip(1).map(lower).collect();
            let cofactor = self.series_product(before, &after, precision);
            let layers = (height(f) + 1..precision).flat_map(|k| self.layer_of_product(&cofactor, &derivative, k));
            conditions.push(layers.collect::<Vec<_>>());
            after = self.series_product(&after, g, precision);
        }
        let system = Matrix::from_rows(excess * (f.len() - 1), conditions.into_iter().rev()).transpose();
        partition(&system.kernel(self.0), factors.len())
    }
}
