//! Every built-in name can be used as the symbol that it was before it was built in.

use torus::embedding::builtin_names;

use super::{Succeeding, interpreter, on_interpreter_thread};

/// The names that no script could ever assign. None may join them.
const PROTECTED_COUNT: usize = 62;

#[test]
fn every_builtin_stands_for_its_symbol() {
    on_interpreter_thread(|| {
        let client = interpreter();
        client.text(include_str!("free_names.tor"));
        let is_name = |name: &&str| {
            name.starts_with(char::is_alphabetic) && !name.contains(' ') && client.run(&format!("{name} -> 0")).is_ok()
        };
        let is_free = |name: &&str| client.text(&format!("isMutable symbol {name}")) == "true";
        let (free, protected): (Vec<_>, Vec<_>) = builtin_names().filter(is_name).partition(is_free);
        assert_eq!(protected.len(), PROTECTED_COUNT, "{protected:?}");
        let failure = |name: &str| {
            let uses =
                format!("(uses'({name}, symbol {name}, T -> T.{name}); kept' = {name}; {name} = 5; {name} = kept';)");
            client.run(&uses).err().map(|failure| format!("{name}: {failure:?}"))
        };
        let failures: Vec<_> = free.into_iter().chain(["notBuiltIn"]).filter_map(failure).collect();
        assert!(failures.is_empty(), "{}", failures.join("\n"));
    });
}
