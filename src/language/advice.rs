//! Errors that say what would have worked.

use super::display::call_text;
use super::{Error, Failure, Generic, Operator, Value, absent, globals};

pub(super) fn no_method(name: &str, methods: &Generic, arguments: &[Value]) -> Error {
    const MOST_SHOWN: usize = 12;
    let mut classes: Vec<_> = arguments.iter().take(8).map(|argument| argument.class().label()).collect();
    classes.extend((arguments.len() > 8).then(|| "...".into()));
    let error = Error::new(format!("no method for {}", call_text(name, &classes))).suspecting(arguments);
    let operator = Operator::spelled(name.trim_end_matches(" ="));
    if operator == Some(Operator::Adjacent) {
        let is_product = arguments
            .iter()
            .all(|factor| factor.is_a(&super::class::NUMBER) || factor.is_a(&super::class::RING_ELEMENT));
        let advice = if is_product {
            "to multiply, write *".into()
        } else {
            format!("{} is not a function", arguments[0].summary())
        };
        return error.note(advice);
    }
    if operator == Some(Operator::Subscript)
        && matches!(arguments, [Value::Small(_), Value::Small(_) | Value::List(_), ..])
    {
        return error.amend(|failure| failure.culprit = Some(arguments[0].clone()));
    }
    // An operator has too many forms to list: show those that fit the first operand.
    let is_relevant = |signature: &Vec<super::Type>| {
        signature.first().zip(arguments.first()).is_some_and(|(class, first)| first.class().inherits(class))
    };
    let mut forms: Vec<_> = methods.declarations.iter().flat_map(|builtin| builtin.usages()).collect();
    if operator.is_some() || forms.is_empty() {
        let signatures =
            methods.signatures().into_iter().filter(|signature| operator.is_none() || is_relevant(signature));
        forms = signatures
            .map(|classes| call_text(name, &classes.iter().map(super::Type::label).collect::<Vec<_>>()))
            .collect();
    }
    forms = itertools::Itertools::unique(forms.into_iter()).collect();
    if forms.len() > MOST_SHOWN {
        forms.truncate(MOST_SHOWN);
        forms.push(format!("and more: see help \"{name}\""));
    }
    if forms.is_empty() { error } else { error.note(format!("it accepts\n  {}", forms.join("\n  "))) }
}

/// The known name nearest to a misspelt one.
pub fn nearest_name(name: &str) -> Option<String> {
    let (lowered, tolerance) = (name.to_lowercase(), name.len() / 4);
    let distances = globals::known_names().into_iter().filter(|known| known != name && name.len() > 2).map(|known| {
        (strsim::osa_distance(&lowered, &known.to_lowercase()), strsim::osa_distance(name, &known), known)
    });
    distances.filter(|(distance, ..)| *distance <= tolerance.max(1)).min().map(|(.., known)| known)
}

impl Failure {
    /// The message and its notes, with what can be said about names that have no value.
    pub fn explained(&self) -> (String, Vec<String>) {
        if let Some(message) = self.suspects.iter().find_map(|symbol| absent::explanation(symbol.name())) {
            return (message, vec!["docs/macaulay2.md says what Torus covers".into()]);
        }
        let unknown =
            self.suspects.iter().map(super::Symbol::name).filter(|name| globals::declarations(name).is_none());
        let mut notes: Vec<_> = itertools::Itertools::unique(unknown)
            .take(3)
            .map(|name| match nearest_name(name) {
                Some(nearest) => format!("{name} has no value; did you mean {nearest}?"),
                None if name.chars().count() == 1 => {
                    format!("{name} has no value; a ring such as QQ[{name}] would make it a variable")
                }
                None => format!("{name} has no value"),
            })
            .collect();
        if notes.is_empty() {
            notes.extend_from_slice(&self.notes);
        }
        (self.message.clone(), notes)
    }
}
