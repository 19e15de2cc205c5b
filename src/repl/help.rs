//! `help` and its kin, from the declarations of the built-ins.

use colored::Colorize;
use itertools::Itertools;

use super::editor::highlighted;
use super::reference::recorded_output;
use crate::language::syntax::{TokenKind, tokens};
use crate::language::{Builtin, Error, Meaning, Result, Symbol, Value, class, form, globals, nearest_name, output};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "help",
        "Describes a built-in, a keyword or an operator, or lists the names of a topic.",
        "help method",
        &[form!(|| output::write(&overview())), form!(|subject: &Value| help(subject))],
    )
    .of_class(&class::COMMAND),
    Builtin::alias("viewHelp", "help"),
    Builtin::function("?", "`?name` is `help name`.", "?memoize", &[form!(|subject: &Value| help(subject))]),
    Builtin::function(
        "examples",
        "Prints the examples of a built-in.",
        "examples method",
        &[form!(|subject: &Value| examples(subject))],
    ),
    Builtin::function(
        "apropos",
        "The known names that match a regular expression, in either case.",
        "apropos \"symbol\"",
        &[form!(|pattern: &str| search(pattern, |name| name.into()))],
    ),
    Builtin::function(
        "about",
        "The names whose help matches a regular expression, in either case.",
        "about \"remembers\"",
        &[form!(|pattern: &str| search(pattern, |name| declarations(name)
            .iter()
            .map(|builtin| builtin.help)
            .join(" ")))],
    ),
];

/// The declarations of a name, or of the name for which it is an alias.
pub fn declarations(name: &str) -> &'static [&'static Builtin] {
    match globals::declarations(name).unwrap_or_default() {
        [Builtin { meaning: Meaning::Alias(original), .. }, ..] => declarations(original),
        own => own,
    }
}

/// `help for` and `?+` are not expressions. They mean `help "for"` and `help "+"`.
pub fn quoted_request(line: &str) -> Option<String> {
    let (command, subject) = ["help ", "examples ", "?"]
        .iter()
        .find_map(|command| Some((command, line.trim().strip_prefix(command)?.trim())))?;
    let token = tokens(subject, 0).exactly_one().ok()?;
    matches!(token.kind, TokenKind::Keyword | TokenKind::Operator).then(|| format!("{command}{subject:?}"))
}

fn name_of(subject: &Value) -> Result<String> {
    let spelled = match subject {
        Value::String(_) | Value::Symbol(_) => return subject.text(),
        _ => subject.given_name().map(|name| name.to_string()).or_else(|| Some(subject.summary())),
    };
    // A value that is no built-in is described by its class.
    let class =
        || subject.class().ancestors().filter_map(|class| class.name()).find(|name| !declarations(name).is_empty());
    Ok(spelled.filter(|name| !declarations(name).is_empty()).or_else(|| Some(class()?.to_string())).unwrap_or_default())
}

fn unknown(name: &str) -> Error {
    let advice = nearest_name(name)
        .map_or_else(|| format!("try apropos {name:?}"), |nearest| format!("did you mean {nearest}?"));
    Error::new(crate::language::absent::explanation(name).unwrap_or_else(|| format!("there is no help for {name}")))
        .note(advice)
}

fn overview() -> String {
    let topics =
        globals::topics().iter().map(|topic| format!("  help {:<18}{}\n", format!("{:?}", topic.name), topic.title));
    format!(
        "Torus speaks Macaulay2's language. Try  R = QQ[x,y]  and then  gens gb ideal(x^2 - y, x*y - 1)\n\n  \
         tutorial               lists short lessons\n  \
         help NAME, or ?NAME    describes a function, type, keyword or operator\n  \
         examples NAME          shows how it is used\n  \
         apropos \"text\"         finds names, and about \"text\" searches their help\n  \
         Tab completes a name. Ctrl-C stops a computation. exit or Ctrl-D leaves.\n\nThe names by topic:\n{}",
        topics.format("")
    )
}

fn help(subject: &Value) -> Result<()> {
    let name = name_of(subject)?;
    let mut paragraphs: Vec<_> = declarations(&name).iter().map(|builtin| entry(&name, builtin)).unique().collect();
    let everything = || globals::topics().iter().flat_map(|topic| topic.builtins());
    let takers = everything().filter(|builtin| builtin.options.contains(&name));
    let takers: Vec<_> = takers.map(|builtin| builtin.name).unique().collect();
    if !takers.is_empty() {
        paragraphs.push(filled(&format!("{name} is an option of {}.", takers.join(", ")), ""));
    }
    if let Some(topic) = globals::topics().iter().find(|topic| topic.name == name) {
        let names =
            topic.builtins().map(|builtin| builtin.name).filter(|name| !name.is_empty()).sorted().dedup().join(" ");
        paragraphs.push(format!("{}\n{}", topic.title.bold(), filled(&names, "  ")));
    }
    if paragraphs.is_empty() {
        return Err(unknown(&name));
    }
    output::write(&paragraphs.join("\n"));
    Ok(())
}

fn entry(name: &str, builtin: &Builtin) -> String {
    let usages = Some(builtin.usages()).filter(|usages| !usages.is_empty()).unwrap_or_else(|| vec![name.into()]);
    let mut text: String = usages.iter().unique().map(|usage| format!("{}\n", usage.bold())).collect();
    text += &filled(builtin.help, "  ");
    for (label, list) in option_lists(builtin) {
        text += &filled(&format!("{label}: {list}"), "  ");
    }
    if !builtin.example.is_empty() {
        text += &format!("  Example: {}\n", highlighted(builtin.example, None).replace('\n', "\n           "));
        text += &indented(&recorded_output(builtin.example).unwrap_or_default(), "    ");
    }
    text
}

/// The options that take effect and those that do not, each kind under its label.
pub fn option_lists(builtin: &Builtin) -> Vec<(&'static str, String)> {
    let mut lists = Vec::new();
    if !builtin.options.honored.is_empty() {
        let settings = builtin.options.honored.iter().map(|(name, default)| format!("{name} => {default}"));
        lists.push(("Options", settings.format(", ").to_string()));
    }
    if !builtin.options.ignored.is_empty() {
        lists.push(("Accepted and ignored", builtin.options.ignored.iter().map(|(name, _)| name).join(", ")));
    }
    lists
}

fn indented(text: &str, indent: &str) -> String {
    text.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("{indent}{line}\n") }).collect()
}

/// The words in indented lines of a comfortable width.
fn filled(words: &str, indent: &str) -> String {
    const WIDTH: usize = 76;
    let lines = words.split(' ').map(String::from).coalesce(|line, word| {
        if line.len() + word.len() < WIDTH { Ok(format!("{line} {word}")) } else { Err((line, word)) }
    });
    lines.map(|line| format!("{indent}{line}\n")).collect()
}

fn examples(subject: &Value) -> Result<()> {
    let name = name_of(subject)?;
    let examples: Vec<_> =
        declarations(&name).iter().map(|builtin| builtin.example).filter(|code| !code.is_empty()).collect();
    for code in examples.iter().unique() {
        output::write(&format!("{}\n", highlighted(code, None)));
    }
    if examples.is_empty() { help(subject) } else { Ok(()) }
}

fn search(pattern: &str, text_of: fn(&str) -> String) -> Result<Vec<Symbol>> {
    let pattern = fancy_regex::Regex::new(&format!("(?i){pattern}"))
        .map_err(|cause| Error::new(format!("bad regular expression: {cause}")))?;
    let names = globals::known_names().into_iter().filter(|name| pattern.is_match(&text_of(name)).unwrap_or(false));
    Ok(names.map(|name| Symbol::global(&name)).collect())
}
