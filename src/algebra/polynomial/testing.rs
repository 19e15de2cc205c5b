//! Rings and polynomials for tests.

use super::{Domain, Monomial, MonomialOrder, OrderBlock, Polynomial, PolynomialRing, Term};
use crate::algebra::number::{Integer, PrimeField, RandomStream};

pub fn prime_domain(prime: u64) -> Domain {
    Domain::Prime(PrimeField::new(prime).unwrap())
}

/// One order of each kind, on at least two variables.
pub fn orders(variable_count: usize) -> Vec<MonomialOrder> {
    let (n, half) = (variable_count, variable_count / 2);
    let blocks = |blocks: &[OrderBlock]| MonomialOrder::new(n, blocks).unwrap();
    vec![
        MonomialOrder::graded_reverse_lex(n),
        MonomialOrder::lex(n),
        MonomialOrder::graded_lex(n),
        MonomialOrder::weighted_reverse_lex((0..n as i64).map(|i| 1 + i % 3).collect()),
        blocks(&[OrderBlock::Weights(vec![1; half])]),
        blocks(&[OrderBlock::GradedReverseLex(vec![1; half]), OrderBlock::Lex(n - half)]),
        blocks(&[OrderBlock::Weights(vec![1; n]), OrderBlock::Weights(vec![-1, 2])]),
    ]
}

pub fn random_monomial(variable_count: usize, degree_bound: u64, random: &mut RandomStream) -> Monomial {
    let degree = random.below(degree_bound + 1).max(random.below(degree_bound + 1));
    Monomial::from_powers((0..degree).map(|_| (random.index(variable_count), 1)))
}

/// The sum of `terms` random terms with small coefficients.
pub fn random_polynomial(
    ring: &PolynomialRing,
    terms: usize,
    degree_bound: u64,
    random: &mut RandomStream,
) -> Polynomial {
    let term = |_| Term {
        coefficient: ring.domain().random(9, random),
        monomial: random_monomial(ring.variable_count(), degree_bound, random),
    };
    Polynomial::from_terms(ring, (0..terms).map(term))
}

/// Reads a sum of products like `3*x^2*y - z + 1`, where `names` has one letter for each variable of the ring.
pub fn parse(ring: &PolynomialRing, names: &str, text: &str) -> Polynomial {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let base =
            names.find(base).map_or_else(|| ring.integer(base.parse::<Integer>().unwrap()), |at| ring.variable(at));
        base.pow(exponent.parse().unwrap())
    };
    let sum = text.replace(' ', "").replace('-', "+-1*");
    ring.sum(sum.split('+').filter(|term| !term.is_empty()).map(|term| ring.product(term.split('*').map(factor))))
}
