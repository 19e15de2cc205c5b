//! Saturation with no Gröbner basis of the result, for an ideal whose quotient has a large depth.
//!
//! The new generators tend to have low degrees, and a truncated basis finds them. What costs is the proof that there
//! are no more. That is done on a section by a generic linear space, modulo a prime: if the forms divide no zero there,
//! they divide none in the whole quotient, by Nakayama's lemma, and the section has the same Hilbert numerator.

use itertools::Itertools;

use super::Ideal;
use crate::Result;
use crate::algebra::groebner::{GroebnerBasis, Options};
use crate::algebra::number::{Integer, RandomPrimes, RandomStream};
use crate::algebra::polynomial::{Domain, HilbertNumerator, Monomial, Polynomial, PolynomialRing};
use crate::control::report;

const PRIME_BITS: u32 = 30;
/// A field with fewer bits has too few generic linear spaces, so nothing is sliced.
const LEAST_FIELD_BITS: u32 = 13;
/// A section misleads only if a hyperplane holds an associated prime. The number of trials allows for 2^4 of those.
const ASSOCIATED_PRIME_BITS: u32 = 4;
const CONFIDENCE_BITS: u32 = 50;

impl Ideal {
    /// The saturation by the product of some forms, with minimal generators and its Hilbert series. All is homogeneous
    /// in a standard ring, and `dimension` is that of the result.
    pub(crate) fn saturate_by_slicing(&self, forms: &[Polynomial], dimension: usize) -> Result<Self> {
        Slicing::new(self, forms, dimension, RandomPrimes::with_bits(PRIME_BITS)).saturate()
    }

    /// The elements up to this degree that the form multiplies into the ideal and that are new, divided by as high a
    /// power of the form as they allow. They show in a basis with the form as its last variable (Bayer and Stillman).
    fn quotients_by(&self, form: &Polynomial, degree: i64) -> Result<Vec<Polynomial>> {
        let ring = self.ring();
        let last = ring.variable_count();
        let weights = [vec![1; last], vec![degree_of(form)]].concat();
        let extended = PolynomialRing::weighted(ring.domain().clone(), weights);
        let form = form.in_ring(&extended);
        let graph = self.in_ring(&extended).with(&(&form - extended.variable(last)));
        let basis = basis_up_to(&extended, graph.generators(), Some(degree + degree_of(&form)))?;
        let quotient = |element: &Polynomial| {
            let power = Monomial::power_of(last, element.leading_monomial()?.exponent(last));
            if power.is_one() {
                return None;
            }
            let divided = element.map_monomials(&extended, |monomial| monomial.colon(&power));
            Some(divided.substitute_variable(last, &form).in_ring(ring))
        };
        Ok(basis.polynomials().iter().filter_map(quotient).collect())
    }
}

fn degree_of(form: &Polynomial) -> i64 {
    form.total_degree() as i64
}

fn basis_up_to(ring: &PolynomialRing, generators: &[Polynomial], degree_limit: Option<i64>) -> Result<GroebnerBasis> {
    GroebnerBasis::with_options(ring, generators, &Options { degree_limit, ..Options::default() })
}

/// The lowest part of what one of the forms annihilates in a quotient.
#[derive(PartialEq)]
struct Torsion {
    form: usize,
    degree: i64,
    dimension: Integer,
}

#[derive(PartialEq)]
enum Verdict {
    /// With the Hilbert numerator.
    Saturated(HilbertNumerator),
    Unsaturated(Torsion),
}

struct Slicing<'a> {
    /// It grows to the saturation.
    ideal: Ideal,
    forms: &'a [Polynomial],
    /// The codimension of a section. It falls until it is below the depth.
    hyperplanes: usize,
    /// How many sections must agree that the ideal is saturated.
    trials: u32,
    primes: RandomPrimes,
    random: RandomStream,
}

impl<'a> Slicing<'a> {
    fn new(ideal: &Ideal, forms: &'a [Polynomial], dimension: usize, primes: RandomPrimes) -> Self {
        let field_bits = match ideal.ring().domain() {
            Domain::Rationals => PRIME_BITS - 1,
            Domain::Prime(field) => field.prime().ilog2(),
            _ => 0,
        };
        let random = RandomStream::fresh();
        let whole = Self { ideal: ideal.clone(), forms, hyperplanes: 0, trials: 1, primes, random };
        if field_bits < LEAST_FIELD_BITS {
            return whole;
        }
        let trials = CONFIDENCE_BITS.div_ceil(field_bits - ASSOCIATED_PRIME_BITS);
        Self { hyperplanes: dimension.saturating_sub(1), trials, ..whole }
    }

    fn saturate(mut self) -> Result<Ideal> {
        // Torsion is cheap to find in a low degree, and makes a whole basis dear while it is there.
        let mut searched = 1;
        loop {
            report(|| format!("saturating: degree {searched}, {} generators", self.ideal.generators().len()));
            let is_low = self.ideal.generators().iter().any(|generator| degree_of(generator) >= searched);
            let verdict =
                if is_low { self.section(self.hyperplanes).examine(Some(searched))? } else { self.agreed_verdict()? };
            match verdict {
                Verdict::Saturated(_) if is_low => searched += 1,
                Verdict::Saturated(series) => return Ok(self.ideal.trim()?.with_hilbert_numerator(series)),
                Verdict::Unsaturated(torsion) if self.comes_from_slicing(&torsion)? => self.hyperplanes -= 1,
                Verdict::Unsaturated(torsion) => self.remove(&torsion)?,
            }
        }
    }

    /// Torsion if one section has some, and otherwise the series on which enough sections agree.
    fn agreed_verdict(&mut self) -> Result<Verdict> {
        let mut verdict = self.section(self.hyperplanes).examine(None)?;
        let mut agreeing = 1;
        while agreeing < self.trials && matches!(verdict, Verdict::Saturated(_)) {
            let next = self.section(self.hyperplanes).examine(None)?;
            agreeing = if next == verdict { agreeing + 1 } else { 1 };
            verdict = next;
        }
        Ok(verdict)
    }

    /// Torsion of the quotient itself shows alike in every section. This spares a search for it in all the variables.
    fn comes_from_slicing(&mut self, torsion: &Torsion) -> Result<bool> {
        if self.hyperplanes == 0 {
            return Ok(false);
        }
        let larger = self.section(self.hyperplanes - 1).examine(Some(torsion.degree))?;
        Ok(!matches!(larger, Verdict::Unsaturated(found) if found == *torsion))
    }

    /// If the ideal itself has no such torsion, there are too many hyperplanes, or the prime was unlucky.
    fn remove(&mut self, torsion: &Torsion) -> Result<()> {
        let quotients = self.ideal.quotients_by(&self.forms[torsion.form], torsion.degree)?;
        if quotients.is_empty() {
            self.hyperplanes = self.hyperplanes.saturating_sub(1);
        }
        self.ideal = &self.ideal + &Ideal::new(self.ideal.ring(), quotients);
        Ok(())
    }

    /// The last variables become random linear forms in the others.
    fn section(&mut self, hyperplanes: usize) -> Section {
        let whole = self.ideal.ring();
        let domain = match whole.domain() {
            Domain::Rationals => Domain::Prime(self.primes.draw()),
            other => other.clone(),
        };
        let reduced = whole.with_domain(domain.clone());
        let ring = PolynomialRing::new(domain, whole.variable_count() - hyperplanes);
        let mut images = ring.variables();
        for _ in 0..hyperplanes {
            let terms = ring.variables().into_iter().map(|x| x.scale(&ring.domain().random(0, &mut self.random)));
            images.push(ring.sum(terms));
        }
        let restrict = |f: &Polynomial| {
            let image = f.normalized().promoted(&reduced).expect("a normalized polynomial has no denominator");
            image.substitute(&ring, &images)
        };
        let generators = self.ideal.generators().iter().map(restrict).collect();
        let forms = self.forms.iter().map(|form| (restrict(form), degree_of(form))).collect();
        Section { ring, generators, forms }
    }
}

struct Section {
    ring: PolynomialRing,
    generators: Vec<Polynomial>,
    /// Each with its degree, which it keeps if it vanishes on the section.
    forms: Vec<(Polynomial, i64)>,
}

impl Section {
    /// Finds the torsion of least degree, up to a degree if one is given. For a form f of degree e on a module M, the
    /// series of M/fM exceeds 1 - T^e times that of M by T^e times that of the torsion.
    fn examine(&self, degree_limit: Option<i64>) -> Result<Verdict> {
        let numerator = |basis: &GroebnerBasis| basis.initial_ideal().hilbert_numerator(self.ring.grading());
        let highest = self.forms.iter().map(|&(_, degree)| degree).max().unwrap_or(0);
        let basis = basis_up_to(&self.ring, &self.generators, degree_limit.map(|limit| limit + highest))?;
        let series = numerator(&basis);
        let mut found = Vec::new();
        for (index, (form, form_degree)) in self.forms.iter().enumerate() {
            let generators = self.generators.iter().chain([form]).cloned().collect_vec();
            let cut = basis_up_to(&self.ring, &generators, degree_limit.map(|limit| limit + form_degree))?;
            let mut excess = numerator(&cut);
            excess.add_multiple(&series.with_defined_variable(*form_degree), &Integer::NEG_ONE, &[0]);
            if let Some((degree, dimension)) = excess.terms().next() {
                found.push(Torsion { form: index, degree: degree[0] - form_degree, dimension: dimension.clone() });
            }
        }
        found.retain(|torsion| degree_limit.is_none_or(|limit| torsion.degree <= limit));
        let lowest = found.into_iter().min_by_key(|torsion| torsion.degree);
        Ok(lowest.map_or(Verdict::Saturated(series), Verdict::Unsaturated))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{parse, prime_domain};

    const UNLUCKY: u64 = 1009;

    /// Curves and surfaces of every depth, spoiled by components and embedded primes where a form vanishes.
    #[test]
    fn slicing_agrees_with_the_plain_saturation() {
        let varieties = [
            vec!["a*c-b^2", "a*d-b*c", "b*d-c^2"],
            vec!["a*d-b*c", "b^3-a^2*c", "c^3-b*d^2", "a*c^2-b^2*d"],
            vec!["a*c", "a*d", "b*c", "b*d"],
            vec!["a*c+a*e", "a*d", "b*c+b*e", "b*d"],
            vec!["a*e+1009*b*c", "c*d-e^2"],
        ];
        for domain in [Domain::Rationals, prime_domain(32003), prime_domain(5)] {
            let ring = PolynomialRing::new(domain, 5);
            let ideal = |texts: &[&str]| Ideal::new(&ring, texts.iter().map(|text| parse(&ring, "abcde", text)));
            let forms = ["e", "a^2+b*c+d^2+c*e"].map(|text| parse(&ring, "abcde", text));
            for (variety, spoiler) in varieties.iter().cartesian_product([["e^2", "a+b"], ["a^2+b*c+d^2", "c"]]) {
                let spoiled = &ideal(variety) * &ideal(&spoiler);
                let expected = spoiled.saturate_by(&(&forms[0] * &forms[1])).unwrap();
                let primes = RandomPrimes::with_bits(PRIME_BITS).starting_with(&[UNLUCKY]);
                let dimension = expected.dimension().unwrap().unwrap();
                let found = Slicing::new(&spoiled, &forms, dimension, primes).saturate().unwrap();
                assert_eq!(found.hilbert_numerator().unwrap(), expected.hilbert_numerator().unwrap());
                assert!(Ideal::new(&ring, found.generators().to_vec()).equals(&expected).unwrap());
            }
        }
    }
}
