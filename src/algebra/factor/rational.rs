//! Factoring in one variable over the rationals: modulo a prime, then modulo its powers, then recombined.

use fixedbitset::FixedBitSet;
use num_traits::Signed;

use super::coefficients::InnerProduct;
use super::dense::{Univariate, checked_length};
use super::finite::EqualDegree;
use super::gcd::cofactor;
use super::integers::factor_integer;
use super::knapsack::Knapsack;
use crate::algebra::number::{Field, Integer, PrimeField, Residues, bit_length, content, symmetric_remainder};
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, Scalar};
use crate::control::{checkpoint, report};

/// How many primes compete to give the fewest factors.
const PRIME_TRIALS: usize = 4;

/// The irreducible factors of a square-free polynomial in one variable, which does not divide it.
pub(super) fn factor_over_rationals(f: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let degree = f.degree_in(variable);
    let (power, one) = (f.ring().monomial(Monomial::power_of(variable, degree)), f.ring().one());
    if f.normalized() == &power - &one {
        return cyclotomic_factors(power - one, variable);
    }
    // g(x^k) is factored through g, which parts the factors early and keeps each recombination small.
    let stride = f.monomials().fold(0, |stride, monomial| num_integer::gcd(stride, monomial.exponent(variable)));
    let Some(prime) = (2..=stride).find(|&prime| stride.is_multiple_of(prime)) else { return recombined(f, variable) };
    let deflated =
        f.map_monomials(f.ring(), |monomial| Monomial::power_of(variable, monomial.exponent(variable) / prime));
    let inflated = |g: Polynomial| g.map_monomials(f.ring(), |monomial| monomial.pow(prime));
    factor_over_rationals(&deflated, variable).into_iter().flat_map(|g| recombined(&inflated(g), variable)).collect()
}

/// Of x^n - 1, which has too many factors modulo a prime. Φ(x^p) is the next cyclotomic polynomial, times Φ(x) unless
/// p divides the index.
fn cyclotomic_factors(binomial: Polynomial, variable: usize) -> Vec<Polynomial> {
    let (ring, degree) = (binomial.ring(), checked_length(binomial.degree_in(variable) as usize));
    let mut factors = vec![ring.variable(variable) - ring.one()];
    for (prime, exponent) in factor_integer(&degree.into()) {
        let prime = u32::try_from(prime).expect("it divides an exponent");
        let inflated = |g: &Polynomial| g.map_monomials(ring, |monomial| monomial.pow(prime));
        let multiples = |g: &Polynomial| {
            std::iter::successors(Some(cofactor(&inflated(g), g)), move |g| Some(inflated(g))).take(exponent as usize)
        };
        factors.extend(factors.iter().flat_map(multiples).collect::<Vec<_>>());
    }
    factors
}

fn recombined(f: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let (ring, f) = (f.ring(), f.normalized());
    let mut integers = vec![Integer::ZERO; checked_length(f.total_degree() as usize + 1)];
    for term in f.terms() {
        integers[term.monomial.total_degree() as usize] = term.coefficient.as_integer().cloned().unwrap_or_default();
    }
    let Some(modular) = ModularFactors::choose(&integers) else { return vec![f] };
    let (integral, degree) = (f.in_ring(&ring.with_domain(Domain::Integers)), integers.len() - 1);
    let norm_bits = bit_length(&integers.iter().map(Signed::abs).sum());
    let mut feed_bits = modular.factors.len() + 40;
    loop {
        // A factor times the leading coefficient is below 2^degree times the norm (Mignotte), and a coefficient of
        // f·g'/g is below the degree times the norm.
        let precision = modular.precision(norm_bits + (degree + 1).max(feed_bits + degree.ilog2() as usize + 1));
        let residues = modular.residues(precision);
        let dense = Univariate(&residues);
        let image: Vec<_> = integers.iter().map(|c| residues.integer(c)).collect();
        let lifted: Vec<_> = modular.factors.iter().map(|g| modular.lift(&integers, g, precision)).collect();
        let candidate = |group: &Vec<usize>| {
            let product = dense.scale(&dense.product(group.iter().map(|&i| &lifted[i])), &image[degree]);
            let multiple: Vec<_> = product.iter().map(|c| symmetric_remainder(c, residues.modulus())).collect();
            let content = content(&multiple);
            Polynomial::univariate(integral.ring(), variable, multiple.iter().map(|c| Scalar::from(c / &content)))
        };
        let factors_of = |groups: &[Vec<usize>]| {
            let (mut rest, mut factors) = (integral.clone(), Vec::new());
            for factor in groups[1..].iter().map(candidate) {
                rest = rest.exact_quotient(&factor)?;
                factors.push(factor);
            }
            Some(factors.iter().chain([&rest]).map(|factor| factor.in_ring(ring)).collect())
        };
        let logarithmic_derivatives: Vec<_> =
            lifted.iter().map(|g| dense.multiply(&dense.quotient(&image, g), &dense.derivative(g))).collect();
        let mut knapsack = Knapsack::new(lifted.len());
        for step in 0..degree {
            report(|| format!("factoring: recombining {} modular factors", lifted.len()));
            if let Some(factors) = knapsack.partition().and_then(|groups| factors_of(&groups)) {
                return factors;
            }
            let exponent = if step % 2 == 0 { step / 2 } else { degree - 2 - step / 2 };
            let leading_bits = |g: &Vec<Integer>| (dense.coefficient(g, exponent) << feed_bits) / residues.modulus();
            knapsack.constrain(&logarithmic_derivatives.iter().map(leading_bits).collect::<Vec<_>>(), feed_bits);
        }
        feed_bits *= 2;
    }
}

/// The monic irreducible factors modulo a prime that keeps the degree and repeats no factor.
struct ModularFactors {
    field: PrimeField,
    factors: Vec<Vec<u64>>,
}

impl ModularFactors {
    /// `None` if the degrees of the factors modulo a few primes show that the polynomial is irreducible.
    fn choose(f: &[Integer]) -> Option<Self> {
        let mut possible_degrees = FixedBitSet::with_capacity(f.len());
        possible_degrees.insert_range(..);
        let mut trials = Vec::new();
        for field in (3..).filter_map(|prime| PrimeField::new(prime).ok()) {
            checkpoint();
            let (ring, image) = (Univariate(&field), f.iter().map(|c| field.integer(c)).collect::<Vec<_>>());
            if image.last() == Some(&0) || !ring.is_separable(&image) {
                continue;
            }
            let parts = ring.distinct_degrees(&image);
            let mut sums = FixedBitSet::with_capacity(f.len());
            sums.insert(0);
            for degree in parts.iter().flat_map(|part| std::iter::repeat_n(part.degree, part.factor_count())) {
                sums.extend(sums.ones().map(|sum| sum + degree).collect::<Vec<_>>());
            }
            possible_degrees.intersect_with(&sums);
            if possible_degrees.count_ones(..) == 2 {
                return None;
            }
            trials.push((field, parts));
            if trials.len() == PRIME_TRIALS {
                break;
            }
        }
        let (field, parts) =
            trials.into_iter().min_by_key(|(_, parts)| parts.iter().map(EqualDegree::factor_count).sum::<usize>())?;
        let factors = parts.into_iter().flat_map(|part| Univariate(&field).split_equal_degree(part)).collect();
        Some(Self { field, factors })
    }

    /// An exponent that takes the prime above 2^bits.
    fn precision(&self, bits: usize) -> usize {
        (bits as f64 / (self.field.prime() as f64).log2()) as usize + 2
    }

    /// Modulo this power of the prime.
    fn residues(&self, precision: usize) -> Residues {
        Residues::new(Integer::from(self.field.prime()).pow(precision))
    }

    /// Hensel's lemma by Newton's iteration, on a factor and on the inverse of its cofactor together.
    fn lift(&self, f: &[Integer], factor: &[u64], precision: usize) -> Vec<Integer> {
        let (ring, widened) = (Univariate(&self.field), |g: &[u64]| g.iter().map(|&c| c.into()).collect::<Vec<_>>());
        let cofactor = ring.quotient(&f.iter().map(|c| self.field.integer(c)).collect::<Vec<_>>(), factor);
        let mut inverse = widened(&ring.inverse_modulo(&cofactor, factor).expect("no factor repeats"));
        let mut factor = widened(factor);
        let exponents = std::iter::successors(Some(precision), |&e| (e > 2).then(|| e.div_ceil(2)));
        for exponent in exponents.collect::<Vec<_>>().into_iter().rev() {
            let residues = self.residues(exponent);
            let ring = Univariate(&residues);
            let (cofactor, error) = ring.divide(&f.iter().map(|c| residues.integer(c)).collect::<Vec<_>>(), &factor);
            let defect = ring.subtract(&[2.into()], &ring.multiply_modulo(&inverse, &cofactor, &factor));
            inverse = ring.multiply_modulo(&inverse, &defect, &factor);
            factor = ring.add(&factor, &ring.multiply_modulo(&error, &inverse, &factor));
        }
        factor
    }
}

impl InnerProduct for Residues {
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        checkpoint();
        self.integer(&pairs.map(|(a, b)| a * b).sum())
    }
}
