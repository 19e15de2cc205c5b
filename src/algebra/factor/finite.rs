//! Factoring in one variable over a finite field (Cantor and Zassenhaus).

use super::coefficients::Coefficients;
use super::dense::{Dense, Univariate, checked_length};
use crate::algebra::number::{Integer, RandomStream, bit_length};
use crate::control::checkpoint;

/// This many degrees share one greatest common divisor.
const BATCH: usize = 12;

/// The product of all the irreducible factors of one degree.
pub(super) struct EqualDegree<F: Coefficients> {
    pub degree: usize,
    pub product: Dense<F>,
}

impl<F: Coefficients> EqualDegree<F> {
    pub fn factor_count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }
}

/// The matrix of g ↦ g^q modulo a polynomial, over a field of q elements.
struct Frobenius<F: Coefficients>(Vec<Dense<F>>);

impl<F: Coefficients> Frobenius<F> {
    fn new(ring: &Univariate<F>, modulus: &[F::Element]) -> Self {
        checked_length(modulus.len().pow(2) / 8);
        let image = ring.power_modulo(&ring.variable(), &ring.field_size(), modulus);
        let powers =
            std::iter::successors(Some(ring.one()), |power| Some(ring.multiply_modulo(power, &image, modulus)));
        Self(ring.transposed(&powers.take(modulus.len() - 1).collect::<Vec<_>>()))
    }

    fn apply(&self, ring: &Univariate<F>, g: &[F::Element]) -> Dense<F> {
        checkpoint();
        ring.trimmed(self.0.iter().map(|row| ring.0.dot(row.iter().zip(g))).collect())
    }
}

impl<F: Coefficients> Univariate<'_, F> {
    fn field_size(&self) -> Integer {
        self.0.size().expect("the field is finite")
    }

    /// The monic irreducible factors of a polynomial that has no repeated one.
    pub fn factor_over_finite_field(&self, f: &[F::Element]) -> Vec<Dense<F>> {
        self.distinct_degrees(f).into_iter().flat_map(|part| self.split_equal_degree(part)).collect()
    }

    /// The factors of degree d are those that divide x^(q^d) - x.
    pub fn distinct_degrees(&self, f: &[F::Element]) -> Vec<EqualDegree<F>> {
        let mut rest = self.monic(f);
        let frobenius = Frobenius::new(self, &rest);
        let (mut parts, mut power, mut done) = (Vec::new(), self.variable(), 0);
        while 2 * (done + 1) < rest.len() {
            let degrees = done + 1..=(done + BATCH).min((rest.len() - 1) / 2);
            done = *degrees.end();
            let next = |_| {
                power = frobenius.apply(self, &power);
                self.remainder(&self.subtract(&power, &self.variable()), &rest)
            };
            let sieves: Vec<_> = degrees.clone().map(next).collect();
            let all = sieves.iter().fold(self.one(), |product, sieve| self.multiply_modulo(&product, sieve, &rest));
            let mut found = self.gcd(&rest, &all);
            rest = self.quotient(&rest, &found);
            for (degree, sieve) in degrees.zip(&sieves) {
                let product = self.gcd(sieve, &found);
                if product.len() > 1 {
                    found = self.quotient(&found, &product);
                    parts.push(EqualDegree { degree, product });
                }
            }
        }
        parts.extend((rest.len() > 1).then(|| EqualDegree { degree: rest.len() - 1, product: rest }));
        parts
    }

    /// The trace of a random residue is a random scalar modulo each factor, and half of the scalars tell them apart.
    pub fn split_equal_degree(&self, part: EqualDegree<F>) -> Vec<Dense<F>> {
        let (count, mut pieces) = (part.factor_count(), vec![part.product.clone()]);
        if count == 1 {
            return pieces;
        }
        let frobenius = (part.degree > 1).then(|| Frobenius::new(self, &part.product));
        let mut random = RandomStream::fresh();
        while pieces.len() < count {
            let residue = self.trimmed(part.product[1..].iter().map(|_| self.0.sample(&mut random)).collect());
            let trace = frobenius.as_ref().map_or(residue.clone(), |frobenius| {
                (1..part.degree).fold(residue.clone(), |sum, _| self.add(&frobenius.apply(self, &sum), &residue))
            });
            for piece in std::mem::take(&mut pieces) {
                if piece.len() == part.degree + 1 {
                    pieces.push(piece);
                    continue;
                }
                let divisor = self.gcd(&piece, &self.vanishing_on_half(&self.remainder(&trace, &piece), &piece));
                pieces.extend([self.quotient(&piece, &divisor), divisor].into_iter().filter(|piece| piece.len() > 1));
            }
        }
        pieces
    }

    /// A polynomial in `value` that is zero for about half of the scalars.
    fn vanishing_on_half(&self, value: &[F::Element], modulus: &[F::Element]) -> Dense<F> {
        let size = self.field_size();
        if self.0.characteristic() == 2 {
            let square_and_add = |sum: Dense<F>, _| self.add(&self.multiply_modulo(&sum, &sum, modulus), value);
            (2..bit_length(&size)).fold(value.to_vec(), square_and_add)
        } else {
            self.subtract(&self.power_modulo(value, &(size >> 1), modulus), &self.one())
        }
    }

    /// Ben-Or's test, which is quick to refuse.
    pub fn is_irreducible(&self, f: &[F::Element]) -> bool {
        let (size, mut power) = (self.field_size(), self.variable());
        (0..(f.len() - 1) / 2).all(|_| {
            power = self.power_modulo(&power, &size, f);
            self.gcd(f, &self.subtract(&power, &self.variable())).len() == 1
        })
    }

    pub fn random_irreducible(&self, degree: usize, random: &mut RandomStream) -> Dense<F> {
        loop {
            let candidate: Dense<F> = (0..degree).map(|_| self.0.sample(random)).chain([self.0.one()]).collect();
            if self.is_irreducible(&candidate) {
                return candidate;
            }
        }
    }
}
