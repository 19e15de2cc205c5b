//! The functions on lists that are written in the language.

use crate::language::Builtin;

static SOURCE: &str = include_str!("../../../stdlib/lists.tor");

pub static BUILTINS: &[Builtin] = &[
    Builtin::scripted(SOURCE, "number", "number(L, f)", "How many elements pass a test.", "number(1..100, isPrime)"),
    Builtin::scripted(
        SOURCE,
        "table",
        "table(rows, columns, f)",
        "The list of rows of `f(i, j)`.",
        "table(2, 3, plus)",
    ),
    Builtin::scripted(
        SOURCE,
        "applyTable",
        "applyTable(T, f)",
        "A function's values on a list of rows.",
        "applyTable({{1, 2}}, odd)",
    ),
    Builtin::scripted(
        SOURCE,
        "subtable",
        "subtable(rows, columns, T)",
        "Some rows and columns of a list of rows.",
        "subtable({0}, {1}, {{1, 2}})",
    ),
    Builtin::scripted(
        SOURCE,
        "isTable",
        "isTable T",
        "Whether a value is a list of lists of one length.",
        "isTable {{1}, {2, 3}}",
    ),
    Builtin::scripted(
        SOURCE,
        "mingle",
        "mingle lists",
        "An element from each list in turn.",
        "mingle({1, 2, 3}, {a, b})",
    ),
    Builtin::scripted(
        SOURCE,
        "between",
        "between(x, L)",
        "A list with a value between neighbours.",
        "between(0, {1, 2, 3})",
    ),
    Builtin::scripted(
        SOURCE,
        "rotate",
        "rotate(n, L)",
        "A list with its first `n` elements moved to the end.",
        "rotate(1, {a, b, c})",
    ),
    Builtin::scripted(
        SOURCE,
        "switch",
        "switch(i, j, L)",
        "A list with two positions exchanged.",
        "switch(0, -1, {a, b, c})",
    ),
    Builtin::scripted(SOURCE, "same", "same L", "Whether all elements are `===`.", "same {1, 1, 1}"),
    Builtin::scripted(SOURCE, "uniform", "uniform L", "Whether all elements have one class.", "uniform {1, 1/2}"),
    Builtin::scripted(
        SOURCE,
        "isSorted",
        "isSorted L",
        "Whether no element is greater than the next.",
        "isSorted {1, 1, 2}",
    ),
    Builtin::scripted(
        SOURCE,
        "commonest",
        "commonest L",
        "The elements that occur most often in a list or tally.",
        "commonest {1, 2, 2}",
    ),
    Builtin::scripted(
        SOURCE,
        "inversePermutation",
        "inversePermutation L",
        "The inverse of a permutation of `0..n-1`.",
        "inversePermutation {1, 2, 0}",
    ),
    Builtin::scripted(
        SOURCE,
        "uniquePermutations",
        "uniquePermutations L",
        "The distinct orders of the elements.",
        "uniquePermutations {0, 0, 1}",
    ),
    Builtin::scripted(
        SOURCE,
        "sublists",
        "sublists(L, f)\nsublists(L, f, g)\nsublists(L, f, g, h)",
        "Gathers each run of elements that pass `f`, and applies `g` to the runs and `h` to the other elements.",
        "sublists({1, 3, 4, 5}, odd)",
    ),
];
