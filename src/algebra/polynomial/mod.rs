//! Polynomials in any number of variables, over a coefficient domain chosen at run time.
//!
//! There is one polynomial type. Algorithms that need speed pack it into their own layout on the way in.

mod arithmetic;
mod balanced;
mod calculus;
mod coefficient_field;
mod cover;
mod degree;
mod division;
mod domain;
mod element;
mod extension;
mod fractions;
mod galois;
mod hilbert;
mod logarithms;
mod monomial;
mod monomial_ideal;
mod order;
mod packing;
mod positions;
mod product;
mod ring;
mod scalar_matrix;
mod sorting;
mod substitution;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod unfolding;

pub use coefficient_field::CoefficientField;
pub use degree::Degree;
pub use division::{Division, Divisors};
pub use domain::{Domain, Scalar};
pub use element::{Polynomial, Term};
pub use extension::FiniteExtension;
pub(crate) use fractions::Relations;
pub use fractions::{Fraction, FractionField};
pub use hilbert::HilbertNumerator;
pub(crate) use logarithms::{Logarithms, assemble, push_residues};
pub use monomial::{MAXIMUM_EXPONENT, Monomial, Power};
pub use monomial_ideal::MonomialIdeal;
pub use order::{Comparison, MonomialOrder, OrderBlock};
pub(crate) use packing::Packing;
pub(crate) use positions::{Positions, Weighting};
pub use ring::{Grading, PolynomialRing};
pub(crate) use unfolding::Unfolding;
