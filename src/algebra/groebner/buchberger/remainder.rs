//! Normal forms modulo a finished basis, on packed monomials and without fractions.

use std::sync::OnceLock;

use super::coefficients::{Coefficients, Integers, Numerators, Residues};
use super::element::Element;
use super::parameters::Parameters;
use super::reducers::{Preference, Reducers};
use super::reduction::{Reducer, Sum};
use super::{Attempt, Budget, Halt};
use crate::algebra::groebner::table::Monomials;
use crate::algebra::polynomial::{Domain, Packing, Polynomial, PolynomialRing};

/// Division by a basis with lanes of one width.
pub struct Remainders(Box<dyn Divide>);

trait Divide: Send + Sync {
    fn remainder(&self, dividend: &Polynomial) -> Attempt<Polynomial>;
}

impl Remainders {
    /// `None` if the leading monomials do not fit such lanes, or the coefficients have no quicker form than their own.
    pub fn new(ring: &PolynomialRing, basis: &[Polynomial], exponent_bits: u32) -> Option<Self> {
        let packing = Packing::new(ring.order(), exponent_bits)?;
        match ring.domain() {
            Domain::Integers => Prepared::boxed(Integers::Euclidean, packing, basis),
            Domain::Rationals => Prepared::boxed(Integers::Numerators, packing, basis),
            Domain::Prime(field) => Prepared::boxed(Residues(*field), packing, basis),
            Domain::Fractions(fractions) if fractions.relations().is_empty() => {
                Prepared::boxed(Parameters::new(fractions.clone()), packing, basis)
            }
            _ => None,
        }
    }

    /// `None` if an exponent outgrows its lane.
    pub fn remainder(&self, dividend: &Polynomial) -> Option<Polynomial> {
        self.0.remainder(dividend).ok()
    }
}

struct Prepared<C: Coefficients> {
    arithmetic: C,
    packing: Packing,
    basis: Vec<Polynomial>,
    /// Each is packed when it is first needed: a basis can have millions of terms.
    elements: Vec<OnceLock<Option<Element<C::Element>>>>,
    reducers: Reducers,
}

impl<C: Coefficients + 'static> Prepared<C> {
    fn boxed(arithmetic: C, packing: Packing, basis: &[Polynomial]) -> Option<Remainders> {
        let mut reducers = Reducers::default();
        for (index, element) in basis.iter().enumerate() {
            let leading = element.leading_term()?;
            let words = Monomials::pack(&packing, [&leading.monomial].into_iter()).ok()?;
            // Over a field the first divisor is taken, as in a division by hand: a forced basis need not be one.
            let integer = leading.coefficient.as_integer().filter(|_| !element.domain().is_field());
            let leading_coefficient = integer.map(num_traits::Signed::abs).unwrap_or_default();
            reducers.insert(&packing, index, &words[0], Preference { leading_coefficient, ..Preference::default() });
        }
        let elements = basis.iter().map(|_| OnceLock::new()).collect();
        Some(Remainders(Box::new(Self { arithmetic, packing, basis: basis.to_vec(), elements, reducers })))
    }
}

impl<C: Coefficients> Divide for Prepared<C> {
    fn remainder(&self, dividend: &Polynomial) -> Attempt<Polynomial> {
        let Self { arithmetic, packing, .. } = self;
        let Numerators { numerators, denominator } = arithmetic.numerators(dividend);
        let packed = Element { monomials: Monomials::pack(packing, dividend.monomials())?, coefficients: numerators };
        let mut sum = Sum::new(arithmetic, packing, Budget::UNLIMITED).over(denominator);
        sum.add(&packed, 0..packed.term_count())?;
        sum.reduce(|monomial| {
            let Some(index) = self.reducers.find(packing, monomial) else { return Ok(None) };
            let pack = || Element::normalized(arithmetic, packing, &self.basis[index]).ok();
            let element = self.elements[index].get_or_init(pack).as_ref().ok_or(Halt::Overflow)?;
            Ok(Some(Reducer { element, term_count: element.term_count() }))
        })?;
        let Some(remainder) = sum.remainder() else { return Ok(dividend.ring().zero()) };
        let denominator = sum.denominator().expect("the sum was given a denominator");
        Ok(remainder.over(denominator, arithmetic, packing, dividend.ring()))
    }
}
