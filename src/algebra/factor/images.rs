//! The finite fields in which a problem is solved: reductions of number fields, and extensions of small fields.

use std::cell::RefCell;
use std::sync::{Arc, LazyLock};

use itertools::Itertools;

use super::coefficients::{Coefficients, with_field};
use super::dense::Univariate;
use crate::algebra::linear::{Evidence, ModularImage, lift_rationals};
use crate::algebra::number::{Integer, PrimeField, RandomPrimes, RandomStream};
use crate::algebra::polynomial::{
    Domain, FiniteExtension, Monomial, Polynomial, PolynomialRing, Scalar, Term, assemble, push_residues,
};

const PRIME_BITS: u32 = 62;
/// A reconstructed fraction is believed when it leaves this many bits of the modulus unused.
const SPARE_BITS: usize = 16;

/// Whether the domain is the rationals or a finite extension of them.
pub(super) fn is_number_field(domain: &Domain) -> bool {
    match domain {
        Domain::Extension(extension) => is_number_field(extension.base()),
        _ => *domain == Domain::Rationals,
    }
}

/// A first attempt starts with primes drawn once, since finding one costs more than a small gcd does.
fn primes(attempt: usize) -> impl Iterator<Item = PrimeField> {
    static STOCK: LazyLock<Vec<PrimeField>> = LazyLock::new(|| RandomPrimes::with_bits(PRIME_BITS).take(4).collect());
    STOCK.iter().copied().filter(move |_| attempt == 0).chain(RandomPrimes::with_bits(PRIME_BITS))
}

/// A number field modulo a prime. It is a product of fields, in which a large random prime meets no zero divisor.
fn reduced_domain(domain: &Domain, prime: PrimeField) -> Option<Domain> {
    let Domain::Extension(extension) = domain else { return Some(Domain::Prime(prime)) };
    let ring = extension.ring().with_domain(reduced_domain(extension.base(), prime)?);
    let relations = extension.relations().iter().map(|relation| reduced(&relation.monic(), &ring));
    Some(Domain::Extension(Arc::new(FiniteExtension::new(&ring, relations.collect::<Option<_>>()?).ok()?)))
}

fn reduced_scalar(value: &Scalar, target: &Domain) -> Option<Scalar> {
    match value {
        Scalar::Algebraic(coordinates) => {
            let coordinates = coordinates.iter().map(|coordinate| reduced_scalar(coordinate, target.base()?));
            coordinates.collect::<Option<_>>().map(Scalar::Algebraic)
        }
        _ => target.rational(value.as_rational()?),
    }
}

/// `None` if the prime divides a coefficient, so that an image has the degrees of the original.
fn reduced(f: &Polynomial, target: &PolynomialRing) -> Option<Polynomial> {
    f.map_coefficients(target, |value| reduced_scalar(value, target.domain()).filter(|image| !image.is_zero()))
}

fn reduced_all(inputs: &[Polynomial], prime: PrimeField) -> Option<Vec<Polynomial>> {
    let ring = inputs[0].ring().with_domain(reduced_domain(inputs[0].domain(), prime)?);
    inputs.iter().map(|f| reduced(f, &ring)).collect()
}

/// A field with enough points to evaluate polynomials of this degree at, and more with each attempt.
pub(crate) fn large_enough(domain: &Domain, degree: u64, attempt: usize) -> Domain {
    thread_local!(static KNOWN: RefCell<Vec<Arc<FiniteExtension>>> = const { RefCell::new(Vec::new()) });
    let Some(size) = domain.order() else { return domain.clone() };
    let wanted = Integer::from(degree + 4) << (4 + 2 * attempt.min(24));
    let Some(degree @ 2..) = (1..).find(|&degree| size.pow(degree) >= wanted) else { return domain.clone() };
    let fits = |known: &&Arc<FiniteExtension>| known.base() == domain && known.degree() == degree;
    Domain::Extension(KNOWN.with_borrow(|known| known.iter().find(fits).cloned()).unwrap_or_else(|| {
        let modulus: Vec<_> = with_field!(domain, |field| {
            let modulus = Univariate(field).random_irreducible(degree, &mut RandomStream::fresh());
            modulus.into_iter().map(|coefficient| field.scalar(coefficient)).collect()
        });
        let extension = Arc::new(FiniteExtension::simple(domain, &modulus).expect("the degree is small"));
        KNOWN.with_borrow_mut(|known| known.push(extension.clone()));
        extension
    }))
}

/// The polynomials over a finite field that is good for evaluating them.
pub(super) fn finite_images(inputs: &[Polynomial], attempt: usize) -> Option<Vec<Polynomial>> {
    let domain = inputs[0].domain();
    if is_number_field(domain) {
        return primes(attempt).find_map(|prime| reduced_all(inputs, prime));
    }
    let degree = inputs.iter().map(Polynomial::total_degree).max()?;
    let ring = inputs[0].ring().with_domain(large_enough(domain, degree, attempt));
    inputs.iter().map(|f| f.promoted(&ring)).collect()
}

/// A polynomial over an extension as one of `ring`, if its coefficients lie there.
pub(super) fn descended(f: &Polynomial, ring: &PolynomialRing) -> Option<Polynomial> {
    if f.domain() == ring.domain() { Some(f.clone()) } else { f.map_coefficients(ring, |c| f.domain().descend(c)) }
}

/// A guess at polynomials over the inputs' field, from what `solve` makes of finite images of the inputs.
pub(super) fn solve_by_images(
    inputs: &[Polynomial],
    attempt: usize,
    mut solve: impl FnMut(&[Polynomial]) -> Option<Vec<Polynomial>>,
) -> Option<Vec<Polynomial>> {
    let ring = inputs[0].ring();
    if !is_number_field(ring.domain()) {
        return solve(&finite_images(inputs, attempt)?)?.iter().map(|f| descended(f, ring)).collect();
    }
    lift_solutions(inputs, primes(attempt), solve)
}

/// Over a number field. `None` at the first sign of bad luck, which may be the caller's and not the prime's.
fn lift_solutions(
    inputs: &[Polynomial],
    primes: impl Iterator<Item = PrimeField>,
    mut solve: impl FnMut(&[Polynomial]) -> Option<Vec<Polynomial>>,
) -> Option<Vec<Polynomial>> {
    let ring = inputs[0].ring();
    let mut supports = None;
    let images = primes.map_while(|field| {
        let solutions = solve(&reduced_all(inputs, field)?)?;
        let monomials = || solutions.iter().map(|f| f.monomials().cloned().collect_vec());
        let first = supports.get_or_insert_with(|| monomials().collect_vec());
        if !solutions.iter().zip(first).all(|(f, support)| f.monomials().eq(&*support)) {
            return None;
        }
        let mut residues = Vec::new();
        for coefficient in solutions.iter().flat_map(Polynomial::coefficients) {
            push_residues(coefficient, &mut residues);
        }
        Some(ModularImage { field, shape: (), residues })
    });
    let values = lift_rationals(images, Evidence::SpareBits(SPARE_BITS), |(), values| Some(values))?;
    let mut values = values.into_iter().map(Scalar::from);
    let mut term = |monomial| Some(Term { coefficient: assemble(ring.domain(), &mut values)?, monomial });
    let polynomial = |support: Vec<Monomial>| {
        let terms: Option<Vec<_>> = support.into_iter().map(&mut term).collect();
        Some(Polynomial::from_terms(ring, terms?))
    };
    supports?.into_iter().map(polynomial).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::factor::{factor, gcd};
    use crate::algebra::polynomial::testing::parse;

    /// Every first attempt starts with the same primes, so an input can be built against them.
    #[test]
    fn unlucky_primes_change_no_gcd_and_no_factor() {
        let ring = PolynomialRing::new(Domain::Rationals, 2);
        let [common, cofactor] = ["x^2+3*x*y+y+5", "x*y+x+2*y+1"].map(|text| parse(&ring, "xy", text));
        for count in 1..=4 {
            let unlucky: Integer = primes(0).take(count).map(|field| Integer::from(field.prime())).product();
            let congruent = &cofactor + ring.integer(unlucky);
            let inputs = [&common * &cofactor, &common * &congruent];
            let guess = lift_solutions(&inputs, primes(0), |images| Some(vec![gcd(&images[0], &images[1]).monic()]));
            assert_ne!(guess, Some(vec![common.clone()]));
            assert_eq!(gcd(&inputs[0], &inputs[1]), common);
            let factors = factor(&(&inputs[0] * &congruent)).unwrap().factors;
            assert_eq!(factors.len(), 3);
            assert!(factors.iter().any(|factor| factor.base == congruent));
        }
    }
}
