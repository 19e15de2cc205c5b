//! Random text for the parser, and awkward arguments for every built-in. Errors are fine; panics and hangs are not.

use std::collections::BTreeSet;

use rand::prelude::*;
use rayon::prelude::*;
use serde_json::Value;

use crate::support::{piped, run};

/// Runs each line as a statement, and gives those that ended in anything but a value or an ordinary error.
fn faults(input: &str) -> Vec<String> {
    let run = piped(&["--json", "--time-limit", "20", "--memory-limit", "2G", "--threads", "1"], input);
    let records: Vec<Value> = run.stdout.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
    let is_fault = |record: &&Value| {
        let message = record["error"]["message"].as_str().unwrap_or_default();
        ["internal fault", "time limit", "memory limit"].iter().any(|fault| message.contains(fault))
    };
    let describe = |record: &Value| format!("{}: {}", record["input"], record["error"]["message"]);
    let mut faults: Vec<_> = records.iter().filter(is_fault).map(describe).collect();
    if run.code != Some(0) {
        faults.push(format!("ended with {:?} after {:?}", run.code, records.last().map(describe)));
    }
    if !faults.is_empty() {
        faults.extend(run.stderr.lines().filter(|line| line.contains("panicked")).map(String::from));
    }
    faults
}

#[test]
fn the_parser_survives_random_tokens() {
    let tokens: Vec<_> = r#"( ) ( ) { } [ ] <| |> , ; + - * / // ^ _ # #? . .. ..< = := -> => <- += == === ! ? ?? @@ : | || (*) x y f 0 1 2 1.5 .e
        1p 1e 0x " "a" "\ /// \ -- -* *- if then else for in to list do try new of from symbol local return break continue
        catch throw not and List Type null − “ ” ’ é ⊠ € $ '"#
        .split_whitespace()
        .collect();
    let mut random = StdRng::seed_from_u64(1);
    let mut statement = || {
        let gap = if random.random() { " " } else { "" };
        let text: Vec<_> = (0..random.random_range(1..9)).map(|_| *tokens.choose(&mut random).unwrap()).collect();
        // Inside a function, the text is parsed and resolved but cannot loop.
        let text = format!("() -> ({}\n)", text.join(gap));
        format!("value {text:?};\n")
    };
    let input: String = (0..5000).map(|_| statement()).collect();
    assert_eq!(faults(&input), Vec::<String>::new());
}

#[test]
fn every_builtin_survives_awkward_arguments() {
    // These end the program, wait, or do as they are told for as long as that takes.
    const SPARED: [&str; 7] = ["exit", "quit", "sleep", "read", "tutorial", "protect", "scan"];
    let only = std::env::var("ONLY").unwrap_or_default();
    let listing = run(&["--list-examples"]).stdout;
    let names = listing.lines().map(|line| serde_json::from_str::<[String; 3]>(line).unwrap());
    let names: BTreeSet<_> = names.filter(|[topic, ..]| topic.contains(&only)).map(|[_, name, _]| name).collect();
    let names = names.iter().filter(|name| !name.is_empty() && !name.contains(' ') && !SPARED.contains(&name.as_str()));
    let statements: Vec<_> = names.map(|name| format!("provoke {name:?}\n")).collect();
    let prelude = include_str!("awkward_arguments.tor");
    assert_eq!(piped(&["-e", prelude], "").code, Some(0));
    let faults: Vec<_> =
        statements.par_chunks(100).flat_map(|batch| faults(&(prelude.to_owned() + &batch.concat()))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
