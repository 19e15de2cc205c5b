//! Errors and help speak the user's language.

use crate::support::{piped, run, script};

#[test]
fn errors_say_what_would_work() {
    for (code, words) in [
        ("memoiz(x -> x)", "did you mean memoize?"),
        ("instance 1", "instance(x: Thing, T: Type)"),
        ("method(Binray => true)", "its options: Binary, Dispatch"),
        ("sort({2, 1}, MonomialOrder => Descending)", "does not support the option MonomialOrder"),
        ("betti res 1", "Torus does not have Macaulay2's res"),
        ("needsPackage \"Polyhedra\"", "does not cover the package Polyhedra"),
        ("x = 3; QQ[x]", "x has a value, 3"),
        ("x = 3; QQ[x_1..x_3]", "x = symbol x"),
        ("2 3", "to multiply, write *"),
        ("if 1 then 2", "expected true or false, not 1"),
        ("{1, 2}#2", "index 2 is out of range for length 2"),
        ("true = 1", "true is protected"),
        ("f = (a, b) -> a; f 1", "takes 2 arguments but was given 1"),
        ("(1 + 2", "this bracket is never closed"),
        ("1 + 2)", "`)` closes nothing"),
        ("(1 + 2]", "unexpected `]`"),
        ("\"text", "never closed"),
        ("(1 +)", "needs an operand"),
        ("1 = 2", "cannot be assigned to"),
        ("break", "outside any loop"),
    ] {
        run(&["-e", code]).fails_with(words);
    }
}

#[test]
fn an_error_is_traced_through_the_users_functions() {
    let run = script(&[], "inner = x -> 1/x\nouter = x -> inner(x - 1)\nouter 1\n");
    run.fails_with("script.tor:1:14: error: division by zero");
    run.fails_with("called from script.tor:2:14: inner(x - 1)\n  called from script.tor:3:1: outer 1\n");
}

#[test]
fn help_knows_functions_keywords_operators_and_options() {
    for (request, words) in [
        ("help", "tutorial"),
        ("help memoize", "memoize(f: Function)"),
        ("?instance", "instance(1, Number)"),
        ("help for", "for x in L"),
        ("?@@", "Function @@ Function"),
        ("help ancestors", "o1 = {List, VisibleList, BasicList, Thing}"),
        ("help MLdegree", " or Ideal"),
        ("help determinant", "Accepted and ignored: Strategy"),
        ("help Binary", "an option of method"),
        ("help \"core\"", "getSymbol"),
        ("examples ancestor", "ancestor(BasicList, List)"),
        ("apropos \"^memo\"", "{memoize}"),
        ("tutorial", "tutorial 1"),
        ("tutorial 1", "o1 = 1267650600228229401496703205376"),
    ] {
        let run = piped(&[], request);
        assert!(run.stdout.contains(words) && run.stderr.is_empty(), "{request}: {run:?}");
    }
}
