//! A long formula means what the grammar says. Spaces make any formula long.

use torus::RandomStream;
use torus::embedding::Interpreter;

use super::{Succeeding, interpreter, on_interpreter_thread};

fn padding() -> String {
    " ".repeat(5000)
}

fn pick<'a>(random: &mut RandomStream, choices: &[&'a str]) -> &'a str {
    choices[(random.word() % choices.len() as u64) as usize]
}

/// Runs the code with and without padding in place of `§`.
#[track_caller]
fn outcome_either_way(client: &Interpreter, code: &str) -> Result<String, String> {
    let [short, long] =
        ["", &padding()].map(|gap| client.run(&code.replace('§', gap)).map_err(|failure| failure.message));
    assert_eq!(short, long, "{code}");
    short
}

#[test]
fn operators_group_as_in_the_grammar() {
    const INFIX: &[&str] = &[
        "+", "-", "*", "*", "/", "//", "%", "^", "_", "**", "++", "..", "|", "||", ":", "\\", "@", "@@", "==", "<<", "",
    ];
    on_interpreter_thread(|| {
        // With these methods an expression gives its own tree.
        let client = interpreter();
        client.text(
            "Tree = new Type of MutableList; toString Tree := t -> toString toList t; tree = x -> new Tree from x",
        );
        client.text("(a, b) = (tree {1}, tree {2})");
        for operator in INFIX {
            client.text(&format!("Tree {operator} Thing := (s, t) -> tree {{s, {operator:?}, t}}"));
        }
        for operator in ["-", "*", "<<"] {
            client.text(&format!("{operator} Tree := t -> tree {{{operator:?}, t}}"));
        }
        client.text("Tree ! := t -> tree {t, \"!\"}");
        let operands =
            ["a", "b", "a", "b", "- a", "* b", "<< a", "a!", "(a + b)", "(b)", "(a, b)", "{a, {}}", "()", "2"];
        let mut random = RandomStream::seeded(1);
        let mut succeeded = 0;
        for _ in 0..150 {
            let mut code = String::from("a §");
            for _ in 0..5 {
                code += &format!(" {} {}", pick(&mut random, INFIX), pick(&mut random, &operands));
            }
            succeeded += usize::from(outcome_either_way(&client, &code).is_ok());
        }
        assert!(succeeded > 40, "{succeeded}");
    });
}

#[test]
fn polynomials_are_the_same_over_every_ring() {
    let rings = [
        "QQ[x,y]",
        "ZZ[x,y]",
        "ZZ/3[x,y]",
        "ZZ/6[x,y]",
        "RR[x,y]",
        "QQ[x][y]",
        "QQ[x,y]/(x^2-y)",
        "frac(QQ[x,y])",
        "GF(9, Variable => x)[y]",
    ];
    let coefficients = ["1", "2", "0", "3", "x", "x", "y^2", "12345678901234567890", "(x-1)", "(-1)", "(1/2)"];
    on_interpreter_thread(|| {
        let mut random = RandomStream::seeded(2);
        for ring in rings {
            let client = interpreter();
            client.text(ring);
            let mut succeeded = 0;
            for _ in 0..12 {
                let mut code = String::from("x §");
                for _ in 0..4 {
                    let [sign, monomial] =
                        [&["+", "-"][..], &["x", "y", "x^2*y", "y*3*x", "1"]].map(|choices| pick(&mut random, choices));
                    code += &format!("{sign}{}*{monomial}", pick(&mut random, &coefficients));
                }
                succeeded += usize::from(outcome_either_way(&client, &code).is_ok());
            }
            assert!(succeeded > 3, "{ring}");
        }
    });
}

#[test]
fn a_formula_may_stand_anywhere() {
    on_interpreter_thread(|| {
        let client = interpreter();
        for (code, expected) in [
            ("x = y = 1 §+ 2; (x, y)", "(3,3)"),
            ("f = n -> (m := n §* 2; if m > 2 then return-m §- 1 else m §+ 1); (f 1, f 2)", "(3,-5)"),
            ("for i in {1,§ 2} when i < 5 list i §^2 do 1 §+ 1", "{1, 4}"),
            (
                "[1 §+ 1, {1.5,§ \"a\", 0x10, 2^70 // 2^69, 1p60}, , 3 -* note *-\n §+ 4]",
                "[2, {1.5, a, 16, 2, 1}, , 7]",
            ),
            ("{1,§ 2} / (n -> [[n,§ 2], [], [3]])", "{[[1, 2], [], [3]], [[2, 2], [], [3]]}"),
            ("{a,§ b} = {3, 4}; toString(ZZ/5 §[u, v]) | toString b", "(ZZ/5)[u..v]4"),
            ("{-1,§ - -2, -2^2, -2147483648, 3 - 1, 2*-3}", "{-1, 2, -4, -2147483648, 2, -6}"),
            ("(a, b) = (1,§ 2); {a,§ b, symbol =, symbol ,, true and false}", "{1, 2, =, ,, false}"),
            ("R = QQ[t]; R * R := (f, g) -> 7; R + R := (f, g) -> 8; (t §* t, t §+ t)", "(7,8)"),
            (&format!("{}1 §+ 1{}", "(".repeat(60), ")".repeat(60)), "2"),
        ] {
            assert_eq!(outcome_either_way(&client, code).as_deref(), Ok(expected));
        }
        for wrong in ["{1,§ 2)", "(1 §+ )", "1 §+ 2 = 3", "{1,§ \"\\q\"}", "x = 1 §+ 2 then 3"] {
            assert!(outcome_either_way(&client, wrong).is_err(), "{wrong}");
        }
    });
}

#[test]
fn errors_point_into_and_past_a_formula() {
    on_interpreter_thread(|| {
        let client = interpreter();
        let place = |code: &str| client.run(&code.replace('§', &padding())).unwrap_err().place;
        assert_eq!(place("x = {1,§\n 2, 3/0}"), "code:2:6");
        assert_eq!(place("(x = 1 §+ 2; y = 3 §+ 4;\n if 5 then 6)"), "code:2:5");
        assert_eq!(place("(x = 1 §+ 2;\n  else)"), "code:2:3");
    });
}

#[test]
fn a_sum_of_many_parts_is_whole() {
    on_interpreter_thread(|| {
        let terms: String = (1..=2500).map(|k| format!("-{k}*x^{}*y^{}", k % 40, k % 37)).collect();
        let code = format!("QQ[x,y]; f = 5{terms}+1; f == 6 - sum(1..2500, k -> k*x^(k % 40)*y^(k % 37))");
        assert_eq!(interpreter().text(&code), "true");
    });
}

/// A build with debug assertions compares each token that is read without the grammar with the grammar's.
#[test]
#[cfg(debug_assertions)]
fn obvious_tokens_are_those_of_the_grammar() {
    // Every word and operator that the grammar spells, so that a new keyword cannot be missed.
    let grammar = include_str!("../../../grammar/torus.pest");
    let spelled =
        grammar.lines().filter(|line| !line.contains("\\\"")).flat_map(|line| line.split('"').skip(1).step_by(2));
    let mut pieces: Vec<_> = spelled.chain(["1", "0x1F", "1.5", "2.", "1e5", "1p9", "x1", "é", "\t"]).collect();
    pieces.sort_unstable();
    pieces.dedup();
    let pairs = pieces.iter().flat_map(|first| pieces.iter().map(move |second| format!("({first}{second}1 )\n")));
    // Long strings and comments would hide what follows them.
    let lines: Vec<_> =
        pairs.filter(|line| !["///", "-*", "“", "”"].iter().any(|opener| line.contains(opener))).collect();
    on_interpreter_thread(|| {
        let client = interpreter();
        for chunk in lines.chunks(1000) {
            let failure = client.run(&("(".repeat(4000) + &chunk.concat())).unwrap_err();
            assert_eq!(failure.message, "this bracket is never closed");
        }
    });
}
