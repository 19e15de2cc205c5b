//! Functions made from functions.

use crate::language::class::{COMPILED_FUNCTION, FUNCTION_CLOSURE, MUTABLE_HASH_TABLE};
use crate::language::{Builtin, Function, Operator, Result, Table, Value, binary, form, unary};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function("identity", "Gives its argument.", "identity(1, 2)", &[form!(|x: Value| x)])
        .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "@@",
        "The composite that applies the right function first.",
        "((x -> x + 1) @@ (x -> 2*x)) 5",
        &[form!(|f: Function, g: Function| Function::native(move |arguments| f.call(&[g.call(arguments)?])))],
    ),
    Builtin::function(
        "_",
        "A function with its first argument fixed.",
        "f = (a, b) -> a - b; f_10 3",
        &[form!(|f: Function, first: Value| {
            Function::native(move |rest| f.call(&[first.spread(), Value::packed(rest).spread()].concat()))
        })],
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
        &[form!(|f: Function, g: Function| shortcut(f, g, false))],
    ),
    Builtin::function(
        "or",
        "The predicate that holds where either does.",
        "((x -> x < 0) or (x -> x > 9)) 5",
        &[form!(|f: Function, g: Function| shortcut(f, g, true))],
    ),
    Builtin::function(
        "xor",
        "The predicate that holds where exactly one does.",
        "((x -> x > 0) xor (x -> x > 9)) 5",
        &[form!(|f: Function, g: Function| Function::native(move |x| binary(Operator::Xor, &f.call(x)?, &g.call(x)?)))],
    ),
    Builtin::function(
        "not",
        "The opposite predicate.",
        "(not (x -> x > 0)) 5",
        &[form!(|f: Function| Function::native(move |x| unary(Operator::Not, &f.call(x)?)))],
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

/// The second predicate is asked only if the first does not give the decisive answer.
fn shortcut(first: Function, second: Function, decisive: bool) -> Function {
    Function::native(
        move |x| if first.call(x)?.to::<bool>()? == decisive { Ok(decisive.into()) } else { second.call(x) },
    )
}

fn memoize(function: Function, known: Vec<(Value, Value)>) -> Function {
    let known = Table::new(&MUTABLE_HASH_TABLE, known);
    Function::native(move |arguments| -> Result<Value> {
        let key = Value::packed(arguments);
        if let Some(value) = known.get(&key) {
            return Ok(value);
        }
        function.call(arguments).inspect(|value| drop(known.insert(key, value.clone())))
    })
}
