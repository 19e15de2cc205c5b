//! The polynomials that define finite fields.

use std::collections::BTreeMap;

use super::dense::Univariate;
use super::factor_integer;
use crate::algebra::number::{Field, Integer, PrimeField, RandomStream};
use crate::control::checkpoint;

/// The search for a Conway polynomial gives up after about this many operations on residues.
const SEARCH_EFFORT: usize = 1 << 29;

/// A monic polynomial of positive degree whose root generates the multiplicative group of the field that it defines,
/// by its coefficients from the constant up. It is Conway's wherever a short search from the definition finds that.
pub fn primitive_polynomial(field: &PrimeField, degree: usize) -> Vec<u64> {
    let mut search = Search { ring: Univariate(field), known: BTreeMap::new() };
    search.conway(degree).unwrap_or_else(|| {
        let (group, mut random) = (Group::of(field, degree), RandomStream::seeded(0));
        loop {
            let candidate = search.ring.random_irreducible(degree, &mut random);
            if group.is_generated_by_root(&search.ring, &candidate) {
                return candidate;
            }
        }
    })
}

/// The multiplicative group of a finite field.
struct Group {
    order: Integer,
    primes: Vec<Integer>,
}

impl Group {
    fn of(field: &PrimeField, degree: usize) -> Self {
        // The values of the cyclotomic polynomials are far easier to factor than their product.
        let mut values = BTreeMap::<usize, Integer>::new();
        for divisor in (1..=degree).filter(|&divisor| degree.is_multiple_of(divisor)) {
            let below: Integer = values.iter().filter(|(d, _)| divisor.is_multiple_of(**d)).map(|(_, v)| v).product();
            values.insert(divisor, group_order(field, divisor) / below);
        }
        let primes = values.values().flat_map(|value| factor_integer(value).into_keys()).collect();
        Self { order: group_order(field, degree), primes }
    }

    fn is_generated_by_root(&self, ring: &Univariate<PrimeField>, irreducible: &[u64]) -> bool {
        let power = |prime| ring.power_modulo(&ring.variable(), &(&self.order / prime), irreducible);
        irreducible[0] != 0 && self.primes.iter().all(|prime| power(prime) != [1])
    }
}

fn group_order(field: &PrimeField, degree: usize) -> Integer {
    Integer::from(field.prime()).pow(degree) - 1
}

struct Search<'a> {
    ring: Univariate<'a, PrimeField>,
    known: BTreeMap<usize, Vec<u64>>,
}

impl Search<'_> {
    /// The first primitive polynomial, with coefficients of alternating sign in lexicographic order, such that the
    /// norms of its root are roots of the Conway polynomials of the subfields.
    fn conway(&mut self, degree: usize) -> Option<Vec<u64>> {
        if let Some(known) = self.known.get(&degree) {
            return Some(known.clone());
        }
        let (field, prime) = (self.ring.0, self.ring.0.prime());
        let subfields = (1..degree).filter(|&divisor| degree.is_multiple_of(divisor));
        let subfields = subfields.map(|divisor| self.conway(divisor)).collect::<Option<Vec<_>>>()?;
        let (ring, group) = (&self.ring, Group::of(field, degree));
        let candidate = |index: u64| {
            checkpoint();
            // The norm to the prime field fixes the constant.
            let constant = subfields.first().map(|linear| field.negate(&linear[0]));
            let digits = std::iter::successors(Some(index), |rest| Some(rest / prime)).map(|rest| rest % prime);
            let signed = |(digit, k): (u64, usize)| if (degree - k) % 2 == 1 { field.negate(&digit) } else { digit };
            constant.into_iter().chain(digits).zip(0..degree).map(signed).chain([1]).collect::<Vec<_>>()
        };
        let is_compatible = |f: &[u64], subfield: &Vec<u64>| {
            let norm = ring.power_modulo(&ring.variable(), &(&group.order / group_order(field, subfield.len() - 1)), f);
            let horner = |value: Vec<u64>, &c: &u64| ring.add(&ring.multiply_modulo(&value, &norm, f), &[c]);
            subfield.iter().rev().fold(Vec::new(), horner).is_empty()
        };
        let tries = SEARCH_EFFORT / ((degree + 8).pow(2) * (16 + prime.ilog2() as usize));
        let found = (0..tries as u64).map(candidate).find(|f| {
            ring.is_irreducible(f)
                && subfields.iter().skip(1).rev().all(|subfield| is_compatible(f, subfield))
                && group.is_generated_by_root(ring, f)
        })?;
        self.known.insert(degree, found.clone());
        Some(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_fields_get_conway_polynomials() {
        let conway = |prime, degree| primitive_polynomial(&PrimeField::new(prime).unwrap(), degree);
        assert_eq!(conway(2, 1), [1, 1]);
        assert_eq!(conway(7, 1), [4, 1]);
        assert_eq!(conway(3, 2), [2, 2, 1]);
        assert_eq!(conway(5, 3), [3, 3, 0, 1]);
        assert_eq!(conway(2, 6), [1, 1, 0, 1, 1, 0, 1]);
        assert_eq!(conway(2, 8), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
    }
}
