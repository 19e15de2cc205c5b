//! A built-in stands for its own symbol wherever a script needs one.
//!
//! To a script that is older than a built-in, the name is a symbol without a value: a variable of a ring, a key, an
//! option. It must stay one. So the built-in is `===` to its symbol and converts to it, and a call that has no method
//! for the built-in is tried with the symbol.

use itertools::Itertools;

use super::{Name, Symbol, Value};
use crate::language::{catalog, globals};

impl Value {
    /// The name that this stands for, if it is a built-in whose name a script may take, or such a function with a
    /// subscript.
    pub fn builtin_name(&self) -> Option<Name> {
        let symbol = match self {
            Self::Function(function) => {
                return function.attributes().builtin_symbol().map(Name::Plain).or_else(|| function.subscripted_name());
            }
            Self::Object(object) => object.attributes()?.builtin_symbol()?,
            Self::Type(class) => {
                let name = class.builtin_name().filter(|name| !catalog::is_protected(name))?;
                globals::declarations(name).map(|_| Symbol::global(name))?
            }
            _ => return None,
        };
        Some(Name::Plain(symbol))
    }

    /// `===` for two values that are not the same but for the names that they may stand for.
    #[inline(never)]
    pub(super) fn is_same_name_as(&self, other: &Self) -> bool {
        match (self.builtin_name(), other.builtin_name()) {
            (None, None) => false,
            (Some(own), Some(other)) => own == other,
            (Some(name), None) => other.as_name() == Some(name),
            (None, Some(name)) => self.as_name() == Some(name),
        }
    }

    fn as_name(&self) -> Option<Name> {
        match self {
            Self::Symbol(symbol) => Some(Name::Plain(symbol.clone())),
            _ => self.downcast().cloned().map(Name::Indexed),
        }
    }
}

/// The other ways to read some arguments, with built-ins among them replaced by their names. Fewest replaced first.
pub(in crate::language) fn readings_with_names(arguments: &[Value]) -> impl Iterator<Item = Vec<Value>> {
    /// No method tells more arguments apart, and the number of readings doubles with each.
    const MOST_ARGUMENTS: usize = 4;
    let considered = arguments.iter().take(MOST_ARGUMENTS).enumerate();
    let names = considered.filter_map(|(position, argument)| Some((position, argument.builtin_name()?)));
    names.powerset().skip(1).map(|replaced| {
        let mut reading = arguments.to_vec();
        for (position, name) in replaced {
            reading[position] = name.into();
        }
        reading
    })
}
