//! The bounded kernel of a matrix, as a value.

use super::options::degree_limit;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::geometry::toric::BoundedKernel;
use crate::language::{Builtin, Class, HasClass, Object, Options, Result, Type, class, form};

static BOUNDED_KERNEL: Class = Class::new("BoundedKernel", &class::HASH_TABLE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &BOUNDED_KERNEL,
        "The class of the results of `boundedKernel`.",
        "class boundedKernel(matrix {{1, 1}}, 2)",
    ),
    Builtin::function(
        "boundedKernel",
        "The integer vectors v with A v = 0 and entries between -g and g, held in a join tree.",
        "boundedKernel(matrix {{1, 1, 1}}, 2, DegreeLimit => 1)",
        &[form!(|A: Matrix<Integer>, g: Integer, options: &Options| BoundedKernel::new(
            &A,
            &g,
            degree_limit(options)?
        )?)],
    )
    .options(&[("DegreeLimit", "null")]),
    Builtin::function(
        "size",
        "The number of vectors in a bounded kernel, counted without listing them.",
        "size boundedKernel(matrix {toList(50:1)}, 1)",
        &[form!(|L: &BoundedKernel| L.size())],
    ),
    Builtin::function(
        "isMember",
        "Whether a vector is in a bounded kernel.",
        "isMember({1, 0, -1}, boundedKernel(matrix {{1, 1, 1}}, 1))",
        &[form!(|v: Vec<Integer>, L: &BoundedKernel| L.contains(&v)?)],
    ),
    Builtin::function(
        "elements",
        "The vectors of a bounded kernel, in lexicographic order.",
        "elements boundedKernel(matrix {{1, 1, 1}}, 1)",
        &[form!(|L: &BoundedKernel| L.elements()?)],
    ),
];

impl Object for BoundedKernel {
    fn class(&self) -> Type {
        (&BOUNDED_KERNEL).into()
    }

    fn text(&self) -> Result<String> {
        let degree = self.degree_limit().map(|limit| format!(" and degree at most {limit}")).unwrap_or_default();
        Ok(format!("kernel vectors in ZZ^{} with entries at most {} in size{degree}", self.width(), self.bound()))
    }
}

impl HasClass for BoundedKernel {
    const CLASS: &'static Class = &BOUNDED_KERNEL;
}
