//! The options that a built-in declares, and those that a call gives.

use std::iter::Chain;
use std::slice;

use crate::language::{FromValue, Result, Symbol, Table, Value, bail};

/// An option's name, and its default as source text.
type Declared = (&'static str, &'static str);

#[derive(Clone, Copy)]
pub struct DeclaredOptions {
    pub honored: &'static [Declared],
    /// Accepted so that Macaulay2's scripts run. None of them can change the answer.
    pub ignored: &'static [Declared],
}

impl DeclaredOptions {
    pub(super) const NONE: Self = Self { honored: &[], ignored: &[] };

    pub fn is_empty(&self) -> bool {
        self.honored.is_empty() && self.ignored.is_empty()
    }

    pub fn contains(&self, name: &str) -> bool {
        self.into_iter().any(|(declared, _)| *declared == name)
    }
}

impl IntoIterator for DeclaredOptions {
    type Item = &'static Declared;
    type IntoIter = Chain<slice::Iter<'static, Declared>, slice::Iter<'static, Declared>>;

    fn into_iter(self) -> Self::IntoIter {
        self.honored.iter().chain(self.ignored)
    }
}

/// The options of a call. A form receives them by a parameter of type `&Options`.
pub struct Options<'a> {
    pub(in crate::language) given: &'a [(Symbol, Value)],
    pub(in crate::language) defaults: Option<&'a Table>,
}

impl Options<'_> {
    /// The option as given, or else its default.
    pub fn get<T: for<'a> FromValue<'a>>(&self, name: &str) -> Result<T> {
        let Some(value) = self.given(name).cloned().or_else(|| self.defaults?.field(name)) else {
            bail!("there is no option {name}");
        };
        value.to().map_err(|error| error.amend(|failure| failure.message.insert_str(0, &format!("option {name}: "))))
    }

    pub fn given(&self, name: &str) -> Option<&Value> {
        self.given.iter().rev().find(|(key, _)| key.name() == name).map(|(_, value)| value)
    }

    /// The given options as arguments, to pass on to another function.
    pub fn arguments(&self) -> impl Iterator<Item = Value> {
        self.given.iter().map(|(key, value)| Value::option(key.clone(), value))
    }
}
