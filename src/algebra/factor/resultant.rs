//! Resultants and discriminants, by the subresultant sequence of Collins and Brown.

use super::gcd::{cofactor, leading_coefficient_in};
use crate::algebra::polynomial::{Monomial, Polynomial};
use crate::control::checkpoint;

/// The remainder of lc(b)^(deg a - deg b + 1)·a, for deg a ≥ deg b.
fn pseudo_remainder(a: &Polynomial, b: &Polynomial, variable: usize) -> Polynomial {
    let (degree, leading) = (b.degree_in(variable), leading_coefficient_in(b, variable));
    let (mut remainder, mut owed) = (a.clone(), a.degree_in(variable) - degree + 1);
    while let Some(gap) = remainder.degree_in(variable).checked_sub(degree) {
        checkpoint();
        let factor = leading_coefficient_in(&remainder, variable).times_monomial(&Monomial::power_of(variable, gap));
        remainder = remainder * &leading - factor * b;
        owed -= 1;
    }
    remainder * leading.pow(owed)
}

/// Two consecutive members of the sequence (Cohen, Algorithm 3.3.7).
struct Subresultants {
    variable: usize,
    previous: Polynomial,
    current: Polynomial,
    /// The principal coefficient of the subresultant that has the degree of `previous`.
    principal: Polynomial,
    is_negated: bool,
}

impl Subresultants {
    /// Runs until the current member is free of the variable.
    fn run(a: &Polynomial, b: &Polynomial, variable: usize) -> Self {
        let are_odd = |a: &Polynomial, b: &Polynomial| a.degree_in(variable) & b.degree_in(variable) & 1 == 1;
        let is_swapped = a.degree_in(variable) < b.degree_in(variable);
        let (mut previous, mut current) = if is_swapped { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) };
        let (mut leading, mut principal) = (a.ring().one(), a.ring().one());
        let mut is_negated = is_swapped && are_odd(a, b);
        while current.involves(variable) {
            let gap = previous.degree_in(variable) - current.degree_in(variable);
            is_negated ^= are_odd(&previous, &current);
            let next = cofactor(&pseudo_remainder(&previous, &current, variable), &(leading * principal.pow(gap)));
            previous = std::mem::replace(&mut current, next);
            leading = leading_coefficient_in(&previous, variable);
            principal = next_principal(&leading, &principal, gap);
        }
        Self { variable, previous, current, principal, is_negated }
    }

    fn resultant(self) -> Polynomial {
        let value = next_principal(&self.current, &self.principal, self.previous.degree_in(self.variable));
        if self.is_negated { -value } else { value }
    }
}

/// leading^gap / principal^(gap - 1), by steps that all divide exactly (Lazard).
fn next_principal(leading: &Polynomial, principal: &Polynomial, gap: u32) -> Polynomial {
    match gap {
        0 => principal.clone(),
        _ if principal.is_one() => leading.pow(gap),
        _ => (1..gap).fold(leading.clone(), |power, _| cofactor(&(power * leading), principal)),
    }
}

/// The determinant of Sylvester's matrix in one variable; zero if either polynomial is.
pub fn resultant(a: &Polynomial, b: &Polynomial, variable: usize) -> Polynomial {
    if a.is_zero() || b.is_zero() { a.ring().zero() } else { Subresultants::run(a, b, variable).resultant() }
}

/// A multiple of the gcd by a polynomial that is free of the variable.
pub(super) fn last_subresultant(a: &Polynomial, b: &Polynomial, variable: usize) -> Polynomial {
    let sequence = Subresultants::run(a, b, variable);
    if sequence.current.is_zero() { sequence.previous } else { sequence.current }
}
