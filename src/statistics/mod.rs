//! Discrete statistical models as varieties: their likelihood geometry, estimates and tests.
//!
//! The geometry follows Barnhill, Cobb and Faust, "LikelihoodGeometry: Macaulay2 Package".

mod alignment;
mod correspondence;
mod counts;
mod critical_equations;
mod critical_points;
mod divergence;
mod estimate;
mod exact_test;
mod facial_set;
mod fit;
mod joint_independence;
mod log_linear;
mod ml_degree;
mod model;
mod one_cycle;
mod smooth_locus;
mod sufficient_statistics;
mod support;
mod table;
#[cfg(test)]
mod tests;
mod toric_model;

pub(crate) use alignment::{Axis, cells_in_model};
pub use correspondence::{Route, likelihood_ideal};
pub use counts::Counts;
pub use critical_points::critical_points;
pub use estimate::{Estimate, maximum_likelihood_estimate};
pub use exact_test::{ExactTest, TestMethod, exact_test};
pub(crate) use exact_test::{Steps, exact_test_with};
pub use fit::{Fit, goodness_of_fit};
pub use log_linear::Hierarchy;
pub(crate) use log_linear::{MOST_CELLS, cells};
pub use ml_degree::ml_degree;
pub use model::{ImplicitModel, Model};
pub(crate) use table::Reading;
pub use table::{ContingencyTable, Factor, Layout, ReadOptions};
pub use toric_model::ToricModel;
