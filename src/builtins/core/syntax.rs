//! Keywords, constants and logic.

use crate::language::{Builtin, Error, Rest, Result, Value, class, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::keyword(
        "if",
        "if p then a\nif p then a else b",
        "Chooses between two expressions.",
        "if 1 < 2 then \"yes\" else \"no\"",
    ),
    Builtin::keyword(
        "for",
        "for i from a to b when p list x do y\nfor x in L when p list y do z",
        "Counts, or runs through a list. `when` ends the loop, `list` collects values; each clause is optional.",
        "for i from 1 to 9 when i < 5 list i^2",
    ),
    Builtin::keyword(
        "while",
        "while p list x do y",
        "Repeats as long as a condition holds.",
        "n = 1; while n < 100 list n = 2*n",
    ),
    Builtin::keyword(
        "break",
        "break\nbreak x",
        "Leaves a loop or a `scan`, with a value if one is given.",
        "for i from 2 do if 91 % i == 0 then break i",
    ),
    Builtin::keyword(
        "continue",
        "continue\ncontinue x",
        "Ends this pass of a `list` clause, which gains `x` or nothing.",
        "for i to 6 list if i % 2 == 0 then continue else i",
    ),
    Builtin::keyword(
        "return",
        "return\nreturn x",
        "Leaves a function.",
        "sign = x -> (if x < 0 then return -1; 1); sign(-5)",
    ),
    Builtin::keyword(
        "try",
        "try a then b else c\ntry a except e do c",
        "Evaluates `c` if `a` fails. Ctrl-C and the limits of time and memory pass through.",
        "try 1/0 else \"no quotient\"",
    ),
    Builtin::keyword(
        "trap",
        "trap a",
        "Gives `(value, null)`, or `(null, error)` if the expression fails.",
        "trap 1/0",
    ),
    Builtin::keyword(
        "catch",
        "catch a",
        "The value of an expression, or whatever is thrown within it.",
        "catch (throw 5; 6)",
    ),
    Builtin::keyword(
        "throw",
        "throw x",
        "Jumps to the nearest `catch`.",
        "catch for i from 1 do if i^2 > 50 then throw i",
    ),
    Builtin::keyword(
        "new",
        "new T\nnew T from x\nnew Type of P",
        "Makes a list, table or type of a given class.",
        "Point = new Type of BasicList; new Point from {1, 2}",
    ),
    Builtin::keyword("symbol", "symbol x", "The symbol itself, not its value.", "x = 3; x = symbol x"),
    Builtin::keyword(
        "local",
        "local x",
        "Declares a local variable and gives its symbol.",
        "f = () -> local t; f() === f()",
    ),
    Builtin::keyword("global", "global x", "The global symbol, even where a local one hides it.", "(x -> global x) 5"),
    Builtin::keyword("time", "time a", "Evaluates, and prints the processor time that it took.", "time 3^1000;"),
    Builtin::keyword(
        "elapsedTime",
        "elapsedTime a",
        "Evaluates, and prints the time that passed.",
        "elapsedTime 3^1000;",
    ),
    Builtin::keyword("timing", "timing a", "The processor time in seconds, and the value.", "(timing 2^10)#1"),
    Builtin::keyword(
        "elapsedTiming",
        "elapsedTiming a",
        "The seconds that passed, and the value.",
        "(elapsedTiming 2^10)#1",
    ),
    Builtin::keyword(
        "=",
        "x = a\n(x, y) = (a, b)\nT#k = a\nx += a",
        "Assigns to variables or elements. Most operators combine with it.",
        "(a, b) = (1, 2); a += b",
    ),
    Builtin::keyword(
        ":=",
        "x := a\nf(A, B) := g\nA + B := g",
        "Declares a local variable, or installs a method.",
        "f = n -> (m := n + 1; m^2); f 2",
    ),
    Builtin::keyword("->", "x -> a\n(x, y) -> a", "Makes a function.", "((x, y) -> x*y)(6, 7)"),
    Builtin::keyword(
        "#",
        "L#i\nT#k\n# L",
        "An element of a list or table, or the number of elements.",
        "L = {5, 6, 7}; (#L, L#0, L#-1)",
    ),
    Builtin::keyword("#?", "L#?i\nT#?k", "Whether a list has a position, or a table a key.", "{5, 6, 7}#?3"),
    Builtin::keyword(
        ".",
        "T.name\nT.?name",
        "The entry of a table under a symbol, or whether there is one.",
        "T = new MutableHashTable; T.count = 1; T.count",
    ),
    Builtin::keyword(
        "===",
        "a === b\na =!= b",
        "Whether two values are of one class and the same, as the keys of a table are.",
        "1 === 2/2",
    ),
    Builtin::keyword("=>", "a => b", "Makes an option: a key and a value.", "Strategy => 2"),
    Builtin::keyword("??", "a ?? b", "The value of `a`, or else of `b` if `a` is null or fails.", "{}#0 ?? 5"),
    Builtin::symbols(
        &["then", "else", "from", "to", "in", "when", "list", "do", "of", "except"],
        "Parts of `if`, `for`, `while`, `try` and `new`.",
    ),
    Builtin::symbols(&["oo", "ooo", "oooo"], "The last three outputs at the prompt. Output 5 is also `o5`."),
    Builtin::symbols(&["end"], "As a statement, stops the reading of a file."),
    Builtin::symbols(&["incomparable"], "What `?` gives for two things that have no order."),
    Builtin::constant("true", "The true Boolean value.", "true and 1 < 2", || true.into()),
    Builtin::constant("false", "The false Boolean value.", "not false", || false.into()),
    Builtin::constant("null", "The value that stands for nothing, and prints as nothing.", "{1, null, 3}", || {
        Value::Null
    }),
    Builtin::function(
        "and",
        "Whether both hold. The second is evaluated only if the first does.",
        "1 < 2 and 2 < 3",
        &[form!(|p: bool, q: bool| p && q)],
    ),
    Builtin::function(
        "or",
        "Whether either holds. The second is evaluated only if the first fails.",
        "1 < 2 or 1/0 == 1",
        &[form!(|p: bool, q: bool| p || q)],
    ),
    Builtin::function("xor", "Whether exactly one holds.", "true xor true", &[form!(|p: bool, q: bool| p != q)]),
    Builtin::function("not", "The opposite.", "not 1 == 2", &[form!(|p: bool| !p)]),
    Builtin::function(
        "==",
        "Whether two Boolean values, or two nulls, are equal.",
        "(1 < 2) == true",
        &[form!(|p: bool, q: bool| p == q), form!(|_: (), _: ()| true)],
    ),
    Builtin::function("?", "Orders false before true.", "false ? true", &[form!(|p: bool, q: bool| p.cmp(&q))]),
    Builtin::function(
        "assert",
        "Fails unless its argument is true.",
        "assert(1 + 1 == 2)",
        &[form!(|condition: &Value| assert(condition))],
    )
    .of_class(&class::FUNCTION_CLOSURE),
    Builtin::function(
        "error",
        "Fails, with its arguments joined as the message.",
        "try error(\"bad size \", 3) else \"caught\"",
        &[form!(|parts: Rest<&Value>| error(&parts))],
    )
    .of_class(&class::COMPILED_FUNCTION),
];

fn assert(condition: &Value) -> Result<()> {
    if condition.to()? { Ok(()) } else { Err(Error::new("assertion failed")) }
}

fn error(parts: &[&Value]) -> Result<()> {
    Err(Error::new(parts.iter().map(|part| part.text()).collect::<Result<String>>()?))
}
