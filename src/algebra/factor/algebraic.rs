//! Factoring in one variable over a finite extension of a field of characteristic zero, through norms (Trager).

use super::coefficients::InnerProduct;
use super::dense::Univariate;
use super::factorization::factor;
use super::gcd;
use crate::Result;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, RandomStream};
use crate::algebra::polynomial::{CoefficientField, FiniteExtension, Polynomial, Scalar};
use crate::control::checkpoint;

/// The irreducible factors of a square-free polynomial in one variable.
pub(super) fn factor_over_extension(
    f: &Polynomial,
    variable: usize,
    extension: &FiniteExtension,
) -> Result<Vec<Polynomial>> {
    let (ring, base_ring) = (f.ring(), f.ring().with_domain(extension.base().clone()));
    let field = &ring.domain().field_of_fractions();
    let dense = Univariate(field);
    let mut random = RandomStream::seeded(0);
    let mut bound = 0;
    loop {
        let offset = ring.domain().random(bound, &mut random);
        let shifted = dense.shifted(&dense.monic(&dense.pack(f)), &offset);
        let norm = Polynomial::univariate(&base_ring, variable, norm(&shifted, field, extension));
        if gcd(&norm, &norm.derivative(variable)).is_one() {
            let shifted = dense.unpack(shifted, ring, variable);
            let back = ring.variable(variable) - ring.constant(offset);
            let divisors = factor(&norm)?.factors.into_iter().filter_map(|factor| factor.base.promoted(ring));
            return Ok(divisors.map(|g| gcd(&g, &shifted).substitute_variable(variable, &back)).collect());
        }
        bound += 1;
    }
}

/// The product of the conjugates of a monic polynomial. Its power sums are the traces of the polynomial's, and Newton's
/// identities lead there and back.
fn norm(f: &[Scalar], field: &CoefficientField, extension: &FiniteExtension) -> Vec<Scalar> {
    let base = &extension.base().field_of_fractions();
    let degree = (f.len() - 1) * extension.degree();
    let identity = Matrix::identity(extension.degree(), base);
    let basis_traces: Vec<_> = identity.rows().map(|unit| extension.multiplication_matrix(unit).trace(base)).collect();
    let trace = |value: &Scalar| base.dot(value.as_coordinates().unwrap_or_default().iter().zip(&basis_traces));

    let (dense, descending) = (Univariate(field), f.iter().rev().cloned().collect::<Vec<_>>());
    let mut power_sums = vec![field.zero()];
    for k in 1..=degree {
        checkpoint();
        let own = field.multiply(&dense.coefficient(&descending, k), &field.integer(&k.into()));
        power_sums.push(field.negate(&field.add(&own, &dense.convolution(&descending, &power_sums, k))));
    }
    let (power_sums, mut norm) = (power_sums.iter().map(trace).collect::<Vec<_>>(), vec![base.one()]);
    for k in 1..=degree {
        checkpoint();
        let sum = base.negate(&Univariate(base).convolution(&norm, &power_sums, k));
        norm.extend(base.divide(&sum, &base.integer(&k.into())));
    }
    norm.reverse();
    norm
}
