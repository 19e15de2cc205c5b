//! The ways to show a value.

use crate::language::class::METHOD_FUNCTION_SINGLE;
use crate::language::{Builtin, Net, Object, Result, Tracer, Type, Value, class, display, form};

static DESCRIBE: class::Class = class::Class::new("Describe", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "net",
        "A value as the prompt shows it. A method for `net` changes how a type prints.",
        "net {1/2, x_1}",
        &[form!(|x: &Value| display::plain_net(x).map(string_or_net)), form!(|x: Net| x)],
    )
    .of_class(&METHOD_FUNCTION_SINGLE),
    Builtin::function(
        "toString",
        "A value as one line of text.",
        "toString {1/2, x_1}",
        &[form!(|x: &Value| display::plain_text(x))],
    )
    .of_class(&METHOD_FUNCTION_SINGLE),
    Builtin::function(
        "toExternalString",
        "Text that `value` reads back as the same value.",
        "toExternalString {\"a\", 0.5}",
        &[form!(|x: &Value| display::plain_external_text(x))],
    )
    .of_class(&METHOD_FUNCTION_SINGLE),
    Builtin::function(
        "describe",
        "What a value is, rather than the name that it goes by.",
        "describe {1, 2}",
        &[form!(|x: &Value| Description(x.object().map_or_else(|| x.net(), |object| object.describe())?, x.clone()))],
    ),
    Builtin::function(
        "peek",
        "The contents of a list or table, whatever its class.",
        "peek new MutableList from {1, 2}",
        &[form!(|x: &Value| display::peek(x, 1))],
    )
    .of_class(&class::FUNCTION_CLOSURE),
    Builtin::function(
        "peek'",
        "The contents of a list or table, down to a depth.",
        "peek'(2, new MutableList from {new MutableList from {1}})",
        &[form!(|depth: usize, x: &Value| display::peek(x, depth))],
    ),
    Builtin::variable(
        "printWidth",
        "The width at which the prompt breaks its output; 0 for none.",
        "printWidth = 40",
        || 0.into(),
    ),
    Builtin::variable(
        "printingPrecision",
        "The significant digits shown of a real number; 0 for all.",
        "printingPrecision = 3; 3.14159",
        || 6.into(),
    ),
];

/// A net of one line is a string.
fn string_or_net(net: Net) -> Value {
    match net.lines() {
        [line] if net.height() == 1 && line.len() == net.width() => line.as_str().into(),
        _ => net.into(),
    }
}

/// The description of a value, which prints without a class.
struct Description(Net, Value);

impl Object for Description {
    fn class(&self) -> Type {
        Type::of(&DESCRIBE)
    }

    fn text(&self) -> Result<String> {
        self.1.object().map_or_else(|| self.1.text(), |object| object.external_text())
    }

    fn net(&self) -> Result<Net> {
        Ok(self.0.clone())
    }

    fn wraps(&self) -> bool {
        false
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(None)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.1);
    }
}
