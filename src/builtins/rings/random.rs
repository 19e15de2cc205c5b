//! Random elements, drawn from the stream that `setRandomSeed` fixes.

use itertools::Itertools;

use super::monoid_syntax::integer_vector;
use super::promotion::scalar;
use super::ring::ENGINE_RING;
use super::{Construction, Ring};
use crate::algebra::polynomial::{Domain, Polynomial, Scalar};
use crate::builtins::numbers::random;
use crate::language::class::{self, LIST, ZZ};
use crate::language::{Builtin, Class, Options, Result, Value, bail, call, form};

impl Ring {
    /// A random element of a field or of the integers. `options` are those of `random`.
    pub fn random_scalar(&self, options: &Options) -> Result<Polynomial> {
        let of_type = |class: &'static Class| {
            self.polynomial(&call("random", &[class.into()].into_iter().chain(options.arguments()).collect_vec())?)
        };
        match (self.construction(), self.domain()) {
            (Construction::Integers, _) => of_type(&class::ZZ),
            (Construction::Rationals, _) => of_type(&class::QQ),
            (Construction::Reals(_), _) => of_type(&class::RR),
            (Construction::Complexes(_), _) => of_type(&class::CC),
            (Construction::Residues, _) => Ok(self.flat().integer(random::below(&self.characteristic()))),
            (Construction::Fractions(base), _) => self.promote(base.ground(), &base.ground().random_scalar(options)?),
            (Construction::Galois(base) | Construction::Field(base), Domain::Extension(extension)) => {
                let coordinate = |_| Ok(scalar(&base.ground().random_scalar(options)?));
                let coordinates: Vec<_> = (0..extension.degree()).map(coordinate).collect::<Result<_>>()?;
                Ok(self.flat().constant(Scalar::Algebraic(coordinates.into())))
            }
            _ => bail!("a random element of {} needs a degree, as in random(2, R)", self.name()),
        }
    }

    /// A random combination of the monomials of a degree.
    pub fn random_form(&self, degree: &[i64], options: &Options) -> Result<Polynomial> {
        if degree.len() != self.degree_length() {
            bail!("a degree in {} has {} components", self.name(), self.degree_length());
        }
        let (flat, initial) = (self.flat(), self.quotient_ring().basis().initial_ideal());
        let monomials =
            initial.standard_monomials_of_degree(flat.grading(), degree, &(0..flat.variable_count()).collect_vec())?;
        let term = |monomial| Ok(self.ground().random_scalar(options)?.in_ring(flat).times_monomial(&monomial));
        Ok(self.reduce(flat.sum(monomials.into_iter().map(term).collect::<Result<Vec<_>>>()?)))
    }
}

pub static BUILTINS: &[Builtin] = &[Builtin::function(
    "random",
    "A random element of a field, or a random form of a degree.",
    "random(2, ZZ/101[x, y])",
    &[
        form!(|#[class(ENGINE_RING)] K: Ring, options: &Options| K.reduced_element(K.random_scalar(options)?)),
        form!(|#[class(ZZ, LIST)] degree: &Value, R: Ring, options: &Options| {
            R.reduced_element(R.random_form(&integer_vector(degree)?, options)?)
        }),
    ],
)
.options(&[("Height", "10")])];
