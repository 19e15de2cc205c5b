//! Exact and floating-point linear algebra. A basis of a space or a lattice is always the rows of a matrix.

mod arithmetic;
mod characteristic;
mod echelon;
mod field;
mod floating;
mod hermite;
mod integer;
mod lifting;
mod lll;
mod matrix;
mod modular;
mod rational;
mod roots;
mod shortening;
mod smith;
#[cfg(test)]
mod tests;

pub use echelon::EchelonForm;
pub use field::{LinearField, Textbook};
pub use floating::{Eigensystem, SingularValueDecomposition};
pub use hermite::HermiteForm;
pub use lifting::{Evidence, ModularImage, lift_echelon_form, lift_rationals};
pub use lll::LllForm;
pub use matrix::Matrix;
pub use modular::RowReducer;
pub use roots::polynomial_roots;
pub use smith::SmithForm;
