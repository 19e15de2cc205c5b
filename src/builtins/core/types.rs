//! The types of the language, and questions about them.

use crate::language::class::*;
use crate::language::{Builtin, Function, Type, Value, construct, form, hash_of};

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&THING, "The ancestor of every type.", "instance(1, Thing)"),
    Builtin::class(&TYPE, "The class of types.", "new Type of HashTable"),
    Builtin::class(
        &SELF_INITIALIZING_TYPE,
        "The class of types `T` for which `T x` means `new T from x`.",
        "Pair = new SelfInitializingType of BasicList; Pair {1, 2}",
    ),
    Builtin::class(&NOTHING, "The class of `null`.", "class null"),
    Builtin::class(&BOOLEAN, "The class of `true` and `false`.", "class true"),
    Builtin::class(&NET, "The class of rectangles of text.", "class net(1/2)"),
    Builtin::class(&STRING, "The class of strings.", "class \"text\""),
    Builtin::class(&SYMBOL, "The class of symbols. A name without a value stands for its symbol.", "class x"),
    Builtin::class(&KEYWORD, "The class of the symbols of operators and keywords.", "class symbol +"),
    Builtin::class(&INDEXED_VARIABLE, "The class of subscripted symbols.", "class x_1"),
    Builtin::class(&INDEXED_VARIABLE_TABLE, "The class of `x` once some `x_i` has a value.", "x_1 = 5; class x"),
    Builtin::class(&NUMBER, "The ancestor of the classes of numbers.", "instance(1/2, Number)"),
    Builtin::class(&ZZ, "The ring of integers.", "class 5"),
    Builtin::class(&QQ, "The field of rational numbers.", "class(4/2)"),
    Builtin::class(&RR, "The real numbers, in floating point.", "class 1.5"),
    Builtin::class(&CC, "The complex numbers, in floating point.", "parent CC"),
    Builtin::class(&INEXACT_NUMBER, "The parent of `RR` and `CC`.", "instance(1.5, InexactNumber)"),
    Builtin::class(&CONSTANT, "The class of `pi` and `ii`.", "parent Constant"),
    Builtin::class(&RING, "The class of rings. A ring is the class of its elements.", "class ZZ"),
    Builtin::class(&RING_FAMILY, "The class of rings that come in several precisions.", "instance(RR, RingFamily)"),
    Builtin::class(&INEXACT_FIELD_FAMILY, "The class of `RR` and `CC`.", "class RR"),
    Builtin::class(&RING_ELEMENT, "The ancestor of polynomial rings and their quotients.", "instance(1, RingElement)"),
    Builtin::class(&FUNCTION, "The ancestor of the classes of functions.", "instance(class, Function)"),
    Builtin::class(&FUNCTION_CLOSURE, "The class of functions made by `->`.", "class(x -> x)"),
    Builtin::class(&COMPILED_FUNCTION, "The class of the most basic built-in functions.", "class class"),
    Builtin::class(&COMMAND, "The class of functions that run when their name alone is a statement.", "class exit"),
    Builtin::class(&COMPILED_FUNCTION_CLOSURE, "The parent of `MethodFunction`.", "parent MethodFunction"),
    Builtin::class(
        &METHOD_FUNCTION,
        "The class of functions that choose a method by their arguments' classes.",
        "class method()",
    ),
    Builtin::class(
        &METHOD_FUNCTION_SINGLE,
        "The class of method functions of one argument.",
        "class method(Dispatch => Thing)",
    ),
    Builtin::class(
        &METHOD_FUNCTION_BINARY,
        "The class of method functions that combine their arguments in pairs.",
        "class method(Binary => true)",
    ),
    Builtin::class(
        &METHOD_FUNCTION_WITH_OPTIONS,
        "The class of method functions that take options.",
        "class method(Options => {Size => 1})",
    ),
    Builtin::class(&BASIC_LIST, "The ancestor of all lists.", "new BasicList from {1, 2}"),
    Builtin::class(&VISIBLE_LIST, "The ancestor of lists, sequences and arrays.", "instance([1], VisibleList)"),
    Builtin::class(&LIST, "The class of lists in braces.", "class {1, 2}"),
    Builtin::class(&SEQUENCE, "The class of lists in parentheses. The arguments of a call are one.", "class(1, 2)"),
    Builtin::class(&ARRAY, "The class of lists in square brackets.", "class([1, 2])"),
    Builtin::class(&ANGLE_BAR_LIST, "The class of lists in angle brackets.", "class(<|1, 2|>)"),
    Builtin::class(
        &MUTABLE_LIST,
        "The class of lists whose elements can be assigned.",
        "L = new MutableList; L#2 = 5; peek L",
    ),
    Builtin::class(&OPTION, "The class of `key => value`.", "class(a => 1)"),
    Builtin::class(&TIME, "The class of what `timing` gives.", "class timing 1"),
    Builtin::class(&ERROR, "The class of what `trap` catches.", "class (trap 1/0)#1"),
    Builtin::class(&HASH_TABLE, "The class of tables from keys to values.", "new HashTable from {1 => 2, 3 => 4}"),
    Builtin::class(
        &MUTABLE_HASH_TABLE,
        "The class of tables whose entries can be assigned.",
        "T = new MutableHashTable; T#1 = 2; peek T",
    ),
    Builtin::class(
        &CACHE_TABLE,
        "The class of mutable tables that `===` ignores.",
        "(new CacheTable) === (new CacheTable)",
    ),
    Builtin::class(
        &OPTION_TABLE,
        "The class of the tables in which a function receives its options.",
        "new OptionTable from {Size => 1}",
    ),
    Builtin::class(&VIRTUAL_TALLY, "The class of tallies whose counts may be negative.", "parent Tally"),
    Builtin::class(&TALLY, "The class of tables that count.", "new Tally from {a => 2}"),
    Builtin::class(&SET, "The class of sets.", "new Set from {1, 2}"),
    Builtin::symbols(&["cache"], "`X.cache` is a table in which to keep what is known about `X`."),
    Builtin::function("class", "The type of a value.", "class(1/2)", &[form!(|x: &Value| x.class())])
        .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "parent",
        "The type that a type inherits from.",
        "parent List",
        &[form!(|T: Type| T.parent().unwrap_or(T)), form!(|_: &Value| &NOTHING)],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "instance",
        "Whether the class of a value is, or inherits from, a type.",
        "instance(1, Number)",
        &[form!(|x: &Value, T: Type| x.class().inherits(&T))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "ancestor",
        "Whether the second type is, or inherits from, the first.",
        "ancestor(BasicList, List)",
        &[form!(|A: Type, T: Type| T.inherits(&A))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "ancestors",
        "A type, its parent, and so on.",
        "ancestors List",
        &[form!(|T: Type| Value::list(T.ancestors()))],
    ),
    Builtin::function(
        "newClass",
        "The same contents under another class.",
        "newClass(Array, {1, 2})",
        &[
            form!(|T: &Value, x: &Value| construct(T, None, Some(x))),
            form!(|T: &Value, P: &Value, x: &Value| construct(T, Some(P), Some(x))),
        ],
    ),
    Builtin::function(
        "SPACE",
        "`T x` is `new T from x` for a self-initializing type. `f x` calls a function.",
        "Pair = new SelfInitializingType of BasicList; Pair {1, 2}",
        &[
            form!(|#[class(SELF_INITIALIZING_TYPE)] T: &Value, x: &Value| construct(T, None, Some(x))),
            form!(|f: Function, x: Value| f.call(&[x])),
        ],
    ),
    Builtin::function(
        "isMutable",
        "Whether a value can be changed.",
        "isMutable new MutableList",
        &[form!(|x: &Value| is_mutable(x))],
    ),
    Builtin::alias("mutable", "isMutable"),
    Builtin::function(
        "hash",
        "An integer that is the same for values that are `===`.",
        "hash {1, 2} == hash {1, 2}",
        &[form!(|n: i64| n), form!(|x: &Value| hash_of(x) >> 1)],
    ),
];

fn is_mutable(value: &Value) -> bool {
    match value {
        Value::Symbol(symbol) => !symbol.is_protected(),
        _ => value.is_a(&MUTABLE_LIST) || value.is_a(&MUTABLE_HASH_TABLE) || value.class().label() == "MutableMatrix",
    }
}
