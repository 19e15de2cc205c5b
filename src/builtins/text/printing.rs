//! Printing.

use crate::language::{Builtin, Value, class, form, output};

pub static BUILTINS: &[Builtin] = &[Builtin::function(
    "print",
    "Writes a value and a line break.",
    "print(1/2)",
    &[form!(|x: &Value| output::write(&format!("{}\n", x.net()?)))],
)
.of_class(&class::FUNCTION_CLOSURE)];
