//! The options that a built-in declares, and those that a call gives.

use std::iter::Chain;
use std::slice;

use super::{Builtin, Form};
use crate::language::{Error, FromValue, Result, Symbol, Table, Value, bail};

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
        self.honors(name) || self.ignores(name)
    }

    fn honors(&self, name: &str) -> bool {
        self.honored.iter().any(|(declared, _)| *declared == name)
    }

    fn ignores(&self, name: &str) -> bool {
        self.ignored.iter().any(|(declared, _)| *declared == name)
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
    /// Refuses an option that the form would drop, unless it has its default or is declared as ignored.
    ///
    /// The form is one of `own`. `declarations` are all those of its name: what one ignores, every form accepts.
    pub(in crate::language) fn check_against(
        &self,
        form: &Form,
        own: &Builtin,
        declarations: &[&Builtin],
    ) -> Result<()> {
        for (key, _) in self.given {
            let name = key.name();
            let default = self.defaults.and_then(|defaults| defaults.field(name));
            if default.as_ref().is_some_and(|default| default.to::<bool>().is_ok()) {
                self.get::<Option<bool>>(name)?;
            }
            let is_read = form.takes_options() && own.options.honors(name);
            let is_ignored = declarations.iter().any(|declaration| declaration.options.ignores(name));
            if !is_read && !is_ignored && self.given(name) != default.as_ref() {
                let refusal = Error::new(format!("{} does not support the option {name}", form.usage(own.name)));
                return Err(refusal.note(format!("help {:?} lists the options of each form", own.name)));
            }
        }
        Ok(())
    }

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
