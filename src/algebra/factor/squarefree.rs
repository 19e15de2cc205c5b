//! Square-free decomposition (Musser), one variable after another.

use super::factorization::Factor;
use super::gcd::{cofactor, content, gcd, over_monomial};
use crate::algebra::polynomial::{Monomial, Polynomial, Power, Term};
use crate::{Error, Result};

/// Coprime square-free polynomials whose powers multiply to a nonzero `f` over a field, up to a scalar.
pub(super) fn squarefree_factors(f: &Polynomial) -> Result<Vec<Factor>> {
    let monomial = f.monomial_content();
    let variable = |power: &Power| Factor { base: f.ring().variable(power.variable()), multiplicity: power.exponent() };
    let mut factors: Vec<_> = monomial.powers().iter().map(variable).collect();
    let (mut rest, mut scale) = (over_monomial(f, &monomial), 1);
    while !rest.is_constant() {
        let separable = rest.support().into_iter().filter(|&variable| has_derivative(&rest, variable));
        let Some(variable) = separable.min_by_key(|&variable| rest.degree_in(variable)) else {
            rest = frobenius_root(&rest)?;
            scale *= rest.domain().characteristic() as u32;
            continue;
        };
        let content = content(&rest, variable);
        let primitive = cofactor(&rest, &content);
        let mut repeated = match primitive.degree_in(variable) {
            1 => f.ring().one(),
            _ => gcd(&primitive, &primitive.derivative(variable)),
        };
        let (mut remaining, mut multiplicity) = (cofactor(&primitive, &repeated), scale);
        while !remaining.is_constant() {
            let higher = gcd(&remaining, &repeated);
            let base = cofactor(&remaining, &higher);
            factors.extend((!base.is_constant()).then_some(Factor { base, multiplicity }));
            (repeated, remaining) = (cofactor(&repeated, &higher), higher);
            multiplicity = multiplicity.saturating_add(scale);
        }
        rest = repeated * content;
    }
    Ok(factors)
}

pub(super) fn has_derivative(f: &Polynomial, variable: usize) -> bool {
    let characteristic = f.domain().characteristic();
    f.monomials().any(|monomial| !u64::from(monomial.exponent(variable)).is_multiple_of(characteristic))
}

/// The p-th root of a polynomial whose derivatives all vanish.
fn frobenius_root(f: &Polynomial) -> Result<Polynomial> {
    let (domain, prime) = (f.domain(), f.domain().characteristic());
    let size = domain.order().ok_or_else(|| Error::unsupported("inseparable polynomials over this field"))?;
    let degree = std::iter::successors(Some(size), |size| Some(size / prime)).take_while(|size| !size.is_one()).count();
    let root = |term: &Term| Term {
        coefficient: (1..degree).fold(term.coefficient.clone(), |value, _| domain.power(&value, prime)),
        monomial: Monomial::from_powers(
            term.monomial.powers().iter().map(|power| (power.variable(), power.exponent() / prime as u32)),
        ),
    };
    Ok(Polynomial::from_terms(f.ring(), f.terms().iter().map(root)))
}
