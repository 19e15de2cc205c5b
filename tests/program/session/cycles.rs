//! Cycles are freed, and nothing else is. Each cycle holds a probe, and the probes that are alive are counted.

use std::cell::Cell;
use std::rc::Rc;

use torus::RandomStream;
use torus::embedding::Interpreter;

use super::{Succeeding, interpreter, on_interpreter_thread};

#[derive(Default)]
struct Census {
    alive: Cell<usize>,
    most_alive: Cell<usize>,
}

struct Probe(Rc<Census>);

impl Probe {
    fn new(census: &Rc<Census>) -> Self {
        census.alive.update(|alive| alive + 1);
        census.most_alive.update(|most| most.max(census.alive.get()));
        Self(census.clone())
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        self.0.alive.update(|alive| alive - 1);
    }
}

/// An interpreter in which `probe()` gives a value that is counted while it lives.
fn client_and_census() -> (Interpreter, Rc<Census>) {
    let client = interpreter();
    let census = Rc::<Census>::default();
    let counted = census.clone();
    client.define("probe", Box::new(move || Box::new(Probe::new(&counted))));
    (client, census)
}

/// Bodies of functions. Each makes a cycle that holds `p`, and gives a value from which that cycle can be reached.
const CYCLES: &[&str] = &[
    "f := n -> if n == 0 then p else f(n - 1); f 2; f",
    "g := null; f := () -> g(); g = () -> (p; f); f",
    "f := memoize(n -> if n == 0 then p else f(n - 1)); f 2; f",
    "f := {a => p} >> o -> n -> f n",
    "f := (n -> (p; f)) @@ identity",
    "f := not ((n -> (p; f)) and (n -> f))",
    "f := ((a, b) -> (p; f))_1",
    "f := method(); f ZZ := n -> (p; f); f",
    "f := method(Options => {a => p}); f ZZ := o -> n -> f; f",
    "(value \"q := null; f := r -> (q = r; for i to 0 do try if false then f r; f)\") p",
    "T := new MutableHashTable from {0 => p}; T#1 = T",
    "T := new MutableHashTable; T#{T} = p; T",
    "L := new MutableList from {p}; L#1 = (1, hashTable {2 => set {L}}); L",
    "H := hashTable {cache => new CacheTable, 0 => p}; H.cache.self = H",
    "x := local x; x_1 = p; x",
    "T := new Type of BasicList; T#0 = new T from {p}; T",
    "T := new Type of BasicList; T + T := (a, b) -> p; net T := t -> T; T",
    "R := QQ[local x]; R#0 = p; R",
    "x := local x; R := ZZ/7[x_0..x_2]; R#0 = p; R",
    "R := QQ(monoid [local x]); R#0 = p; frac R",
    "R := QQ[local x]; R#0 = p; S := frac R[local y]; 1/x + y",
    "R := QQ[local x]; R#0 = p; R/x^2",
    "R := QQ[local x]; R#0 = p; R.cache.self = R",
    "R := QQ[local x]; R#0 = p; R ? String := (f, s) -> R; degree(R, R) := (f, g) -> x; R",
    "R := QQ[local x]; R#0 = p; R.cache.all = {ideal x, gb ideal x, vars R, coker vars R, map(R, R), R^2_0}; R",
    "R := QQ[local x]; R#0 = p; R.cache.all = {mutableMatrix vars R, gb image vars R, monoid R, describe R}; R",
    "R := QQ[local x, local y]/(x - y^2); R#0 = p; minimalPresentation R; R",
    "I := ideal (QQ[local x])_0; I.cache#0 = (I, p); I",
    "A := matrix {{1}}; A.cache#0 = (A ++ A, p); A",
    "M := image matrix {{1}}; M.cache#0 = (id_M, M ++ M, p); M",
    "R := infiniteRing(QQ, {(local x)_1}); R#0 = p; R",
];

#[test]
fn each_kind_of_cycle_lives_as_long_as_it_is_reached() {
    on_interpreter_thread(|| {
        for cycle in CYCLES {
            let (client, census) = client_and_census();
            client.text(&format!("make = p -> ({cycle}); kept = {{make probe()}}; make probe(); collectGarbage()"));
            assert_eq!(census.alive.get(), 1, "one is kept of {cycle}");
            client.text("kept = null; collectGarbage()");
            assert_eq!(census.alive.get(), 0, "none is kept of {cycle}");
            client.text("kept = make probe();");
            drop(client);
            assert_eq!(census.alive.get(), 0, "the session is gone with {cycle}");
        }
    });
}

#[test]
fn a_sweep_keeps_a_bounded_number() {
    on_interpreter_thread(|| {
        for cycle in ["f := n -> (p; f)", "R := QQ[local x]; R#0 = p; frac R; net R := f -> R"] {
            let (client, census) = client_and_census();
            client.text(&format!("for i to 1500 do (p -> ({cycle})) probe()"));
            assert!(census.most_alive.get() < 400, "{} of {cycle}", census.most_alive.get());
        }
    });
}

#[test]
fn a_prime_field_stays_while_it_is_held_or_marked() {
    on_interpreter_thread(|| {
        let client = interpreter();
        client.text("held = 1_(ZZ/3); (ZZ/5).mark = 5; f = method(); f(ZZ/7) := x -> 7; old = hash(ZZ/11)");
        client.text("for p from 13 to 1000 do if isPrime p then ZZ/p");
        // The hash of a type is that of its identity, so a new one shows that the old was freed.
        assert_eq!(
            client.text("(ring held === ZZ/3, (ZZ/5).mark, f 1_(ZZ/7), old == hash(ZZ/11))"),
            "(true,5,7,false)"
        );
    });
}

#[test]
fn dropping_a_session_frees_all_that_it_holds() {
    on_interpreter_thread(|| {
        let (client, census) = client_and_census();
        client.text(
            "p = probe(); f = n -> (p; f n); q := probe(); g := n -> (q; g n); x_1 = probe()
            ZZ#0 = probe(); (ZZ/7)#0 = probe(); RR_53#0 = probe(); (degreesRing 1)#0 = probe()
            String + String := (r -> (a, b) -> (r; String + String := f)) probe()
            R = QQ[y]; R#0 = probe(); frac R; h = method(); h ZZ := (r -> n -> (r; h)) probe();",
        );
        assert_eq!(census.alive.get(), 10);
        drop(client);
        assert_eq!(census.alive.get(), 0);
    });
}

#[test]
fn a_long_ring_of_tables_is_freed() {
    on_interpreter_thread(|| {
        let (client, census) = client_and_census();
        client.text("T = new MutableHashTable; L = probe(); for i to 20000 do L = {L, T}; T#0 = L; collectGarbage()");
        assert_eq!(client.text("for i to 20000 do L = L#0; L"), "opaque");
        client.text("L = T = null; collectGarbage()");
        assert_eq!(census.alive.get(), 0);
    });
}

/// Random graphs of containers, against a search from the roots.
#[test]
fn exactly_what_is_reachable_survives() {
    const NODES: usize = 24;
    const LINKS: [&str; 5] = ["N#B", "{N#B, N#B}", "(x -> () -> x) N#B", "hashTable {N#B => 0}", "plus_(N#B, 0)"];
    on_interpreter_thread(|| {
        for seed in 0..40 {
            let mut random = RandomStream::seeded(seed);
            let mut below = |bound: usize| (random.word() % bound as u64) as usize;
            let mut script = format!(
                "N = for i from 1 to {NODES} list new ({{MutableHashTable, MutableList, Type}}#(i % 3));
                for node in N do node#0 = probe();"
            );
            let edges: Vec<_> = (0..30).map(|_| (below(NODES), below(NODES))).collect();
            for (key, (from, to)) in (1..).zip(&edges) {
                script += &format!("N#{from}#{key} = {};", LINKS[below(LINKS.len())].replace('B', &to.to_string()));
            }
            let mut reached = vec![0];
            while let Some(&(_, to)) = edges.iter().find(|(from, to)| reached.contains(from) && !reached.contains(to)) {
                reached.push(to);
            }
            let (client, census) = client_and_census();
            client.text(&(script + "N = N#0; collectGarbage()"));
            assert_eq!(census.alive.get(), reached.len(), "seed {seed}");
        }
    });
}
