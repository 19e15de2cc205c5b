//! Functions made from functions.

use crate::language::class::{COMPILED_FUNCTION, FUNCTION_CLOSURE, MUTABLE_HASH_TABLE, RING};
use crate::language::{Builtin, Function, Operator, Result, Table, Value, binary, form, unary};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function("identity", "Gives its argument.", "identity(1, 2)", &[form!(|x: Value| x)])
        .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "@@",
        "The composite that applies the right function first.",
        "((x -> x + 1) @@ (x -> 2*x)) 5",
        &[form!(|f: Function, g: Function| Function::capturing((f, g), |(f, g), x| f.call(&[g.call(x)?])))],
    ),
    Builtin::function(
        "_",
        "A function with its first argument fixed.",
        "f = (a, b) -> a - b; f_10 3",
        &[form!(|f: Function, first: Value| subscripted(f, first))],
    ),
    Builtin::function("//", "`x // f` is `f x`.", "3 // (x -> x^2)", &[form!(|x: Value, f: Function| f.call(&[x]))]),
    Builtin::function(
        "\\\\",
        "`f \\\\ x` is `f x`.",
        "(x -> x^2) \\\\ 3",
        &[form!(|f: Function, x: Value| f.call(&[x]))],
    ),
    Builtin::function(
        "and",
        "The predicate that holds where both do.",
        "((x -> x > 0) and (x -> x < 9)) 5",
        &[form!(|f: Function, g: Function| Function::capturing((f, g), both))],
    ),
    Builtin::function(
        "or",
        "The predicate that holds where either does.",
        "((x -> x < 0) or (x -> x > 9)) 5",
        &[form!(|f: Function, g: Function| Function::capturing((f, g), either))],
    ),
    Builtin::function(
        "xor",
        "The predicate that holds where exactly one does.",
        "((x -> x > 0) xor (x -> x > 9)) 5",
        &[form!(|f: Function, g: Function| Function::capturing((f, g), exactly_one))],
    ),
    Builtin::function(
        "not",
        "The opposite predicate.",
        "(not (x -> x > 0)) 5",
        &[form!(|f: Function| Function::capturing(f, |f, x| unary(Operator::Not, &f.call(x)?)))],
    ),
    Builtin::function(
        "memoize",
        "A function that remembers its values, starting with those given.",
        "fib = memoize(n -> if n < 2 then n else fib(n-1) + fib(n-2)); fib 80",
        &[
            form!(|f: Function| memoize(f, Vec::new())),
            form!(|f: Function, known: Vec<(Value, Value)>| memoize(f, known)),
        ],
    )
    .of_class(&FUNCTION_CLOSURE),
];

/// For a built-in `f` and a ring that has a variable of that name, `f_R` is the variable.
fn subscripted(function: Function, first: Value) -> Value {
    if first.is_a(&RING)
        && let Some(name) = Value::from(function.clone()).builtin_name()
        && let Ok(variable) = binary(Operator::Subscript, &name.into(), &first)
    {
        return variable;
    }
    function.with_first_argument(first).into()
}

fn both((first, second): &(Function, Function), arguments: &[Value]) -> Result<Value> {
    if first.call(arguments)?.to()? { second.call(arguments) } else { Ok(false.into()) }
}

fn either((first, second): &(Function, Function), arguments: &[Value]) -> Result<Value> {
    if first.call(arguments)?.to()? { Ok(true.into()) } else { second.call(arguments) }
}

fn exactly_one((first, second): &(Function, Function), arguments: &[Value]) -> Result<Value> {
    binary(Operator::Xor, &first.call(arguments)?, &second.call(arguments)?)
}

fn memoize(function: Function, known: Vec<(Value, Value)>) -> Function {
    let known = Table::new(&MUTABLE_HASH_TABLE, known);
    Function::capturing((function, known), |(function, known), arguments| {
        let key = Value::packed(arguments);
        if let Some(value) = known.get(&key) {
            return Ok(value);
        }
        let value = function.call(arguments)?;
        known.insert(key, value.clone());
        Ok(value)
    })
}
