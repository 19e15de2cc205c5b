//! How a built-in is declared. Dispatch, help, completion, the reference and its tests all read these tables.

mod options;

use std::iter::successors;
use std::ops::Deref;
use std::ptr;

use itertools::Itertools;

use self::options::DeclaredOptions;
pub use self::options::Options;
use super::{Class, FromValue, Result, Value};

/// A chapter of the reference, and the built-ins that it describes.
pub struct Topic {
    pub name: &'static str,
    pub title: &'static str,
    pub sections: &'static [&'static [Builtin]],
}

impl Topic {
    pub fn builtins(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.sections.iter().copied().flatten()
    }
}

/// One declaration of a name. A function or operator may have several, each with its own call forms.
pub struct Builtin {
    pub name: &'static str,
    pub help: &'static str,
    pub example: &'static str,
    pub meaning: Meaning,
    pub options: DeclaredOptions,
    pub(super) class: Option<&'static Class>,
}

pub enum Meaning {
    Function(&'static [Form]),
    /// Defined by a file of the standard library, which is loaded on first use.
    Scripted {
        source: &'static str,
        usage: &'static str,
    },
    Alias(&'static str),
    Type(&'static Class),
    Constant(fn() -> Value),
    /// A setting that the user may assign, with its first value.
    Variable(fn() -> Value),
    /// Names that stand for themselves.
    Symbols(&'static [&'static str]),
    Keyword {
        usage: &'static str,
    },
}

impl Builtin {
    const fn new(name: &'static str, help: &'static str, example: &'static str, meaning: Meaning) -> Self {
        Self { name, help, example, meaning, options: DeclaredOptions::NONE, class: None }
    }

    /// Call forms of a function, or of an operator given by its spelling: `"+"`, `"SPACE"`, or `"_ ="` for `a_b = c`.
    pub const fn function(
        name: &'static str,
        help: &'static str,
        example: &'static str,
        forms: &'static [Form],
    ) -> Self {
        Self::new(name, help, example, Meaning::Function(forms))
    }

    pub const fn scripted(
        source: &'static str,
        name: &'static str,
        usage: &'static str,
        help: &'static str,
        example: &'static str,
    ) -> Self {
        Self::new(name, help, example, Meaning::Scripted { source, usage })
    }

    pub const fn alias(name: &'static str, original: &'static str) -> Self {
        Self::new(name, "", "", Meaning::Alias(original))
    }

    pub const fn class(class: &'static Class, help: &'static str, example: &'static str) -> Self {
        Self::new(class.name, help, example, Meaning::Type(class))
    }

    pub const fn constant(name: &'static str, help: &'static str, example: &'static str, value: fn() -> Value) -> Self {
        Self::new(name, help, example, Meaning::Constant(value))
    }

    pub const fn variable(name: &'static str, help: &'static str, example: &'static str, value: fn() -> Value) -> Self {
        Self::new(name, help, example, Meaning::Variable(value))
    }

    pub const fn symbols(names: &'static [&'static str], help: &'static str) -> Self {
        Self::new("", help, "", Meaning::Symbols(names))
    }

    pub const fn keyword(name: &'static str, usage: &'static str, help: &'static str, example: &'static str) -> Self {
        Self::new(name, help, example, Meaning::Keyword { usage })
    }

    /// The options that the forms read, each with its default as source text.
    pub const fn options(self, honored: &'static [(&'static str, &'static str)]) -> Self {
        Self { options: DeclaredOptions { honored, ..self.options }, ..self }
    }

    /// Options that cannot change the answer, such as `Strategy`: they are accepted, and no form reads them.
    pub const fn ignoring(self, ignored: &'static [(&'static str, &'static str)]) -> Self {
        Self { options: DeclaredOptions { ignored, ..self.options }, ..self }
    }

    /// The class that Macaulay2 gives this function, where that is not a plain method function.
    pub const fn of_class(self, class: &'static Class) -> Self {
        Self { class: Some(class), ..self }
    }

    pub(super) fn is_setting(&self) -> bool {
        matches!(self.meaning, Meaning::Variable(_))
    }

    pub fn names(&self) -> &[&'static str] {
        if let Meaning::Symbols(names) = self.meaning { names } else { std::slice::from_ref(&self.name) }
    }

    pub fn forms(&self) -> &'static [Form] {
        if let Meaning::Function(forms) = self.meaning { forms } else { &[] }
    }

    /// One line for each way to call it.
    pub fn usages(&self) -> Vec<String> {
        match self.meaning {
            Meaning::Scripted { usage, .. } | Meaning::Keyword { usage } => usage.lines().map(String::from).collect(),
            _ => self.forms().iter().map(|form| form.usage(self.name)).collect(),
        }
    }
}

/// One way to call a built-in. [`form!`] writes it from a closure.
pub struct Form {
    pub parameters: &'static [Parameter],
    pub run: fn(&mut Call) -> Result<Value>,
}

pub struct Parameter {
    pub name: &'static str,
    pub classes: &'static [&'static Class],
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    One,
    Rest,
    Options,
}

impl Form {
    pub fn positional(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.parameters.iter().filter(|parameter| parameter.role != Role::Options)
    }

    pub fn takes_options(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.role == Role::Options)
    }

    /// Whether the two have one signature, so that dispatch never chooses the later.
    pub fn hides(&self, later: &Self) -> bool {
        self.positional().count() == later.positional().count()
            && self.positional().zip(later.positional()).all(|(own, other)| own.hides(other))
    }

    pub fn usage(&self, name: &str) -> String {
        let is_operator = super::Operator::spelled(name.trim_end_matches(" =")).is_some();
        let describe = if is_operator { Parameter::as_operand } else { Parameter::as_argument };
        let parameters: Vec<_> = self.positional().map(describe).collect();
        super::display::call_text(name, &parameters)
    }
}

impl Parameter {
    fn lists(&self, class: &Class) -> bool {
        self.classes.iter().any(|own| ptr::eq(*own, class))
    }

    fn hides(&self, other: &Self) -> bool {
        self.role == other.role
            && ptr::eq(self.classes[0], other.classes[0])
            && other.classes.iter().all(|class| self.lists(class))
    }

    /// Every class that the parameter takes, without those that another includes: `Matrix or Ideal`.
    fn alternatives(&self) -> String {
        let is_included =
            |class: &Class| successors(class.parent, |class| class.parent).any(|ancestor| self.lists(ancestor));
        let widest = self.classes.iter().filter(|class| !is_included(class));
        let names = widest.map(|class| if class.name == "VisibleList" { "List" } else { class.name });
        names.unique().join(" or ")
    }

    fn as_operand(&self) -> String {
        let alternatives = self.alternatives();
        if alternatives.contains(' ') { format!("({alternatives})") } else { alternatives }
    }

    fn as_argument(&self) -> String {
        let classes = if self.role == Role::Rest { self.as_operand() + "..." } else { self.alternatives() };
        match self.name.trim_start_matches('_') {
            "" => classes,
            name => format!("{name}: {classes}"),
        }
    }
}

/// The arguments of a call, handed out one parameter at a time.
pub struct Call<'a> {
    pub(super) arguments: &'a [Value],
    pub(super) options: &'a Options<'a>,
}

/// The last parameter of a form that takes any number of further arguments.
pub struct Rest<T>(pub Vec<T>);

impl<T> Deref for Rest<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

/// A type that a parameter of [`form!`] can have.
pub trait Argument<'a>: Sized {
    const CLASSES: &'static [&'static Class];
    const ROLE: Role;

    fn take(call: &mut Call<'a>) -> Result<Self>;
}

impl<'a, T: FromValue<'a>> Argument<'a> for T {
    const CLASSES: &'static [&'static Class] = <T as FromValue>::CLASSES;
    const ROLE: Role = Role::One;

    #[inline(never)]
    fn take(call: &mut Call<'a>) -> Result<Self> {
        T::from_value(call.arguments.split_off_first().expect("dispatch has counted the arguments"))
    }
}

impl<'a, T: FromValue<'a>> Argument<'a> for Rest<T> {
    const CLASSES: &'static [&'static Class] = <T as FromValue>::CLASSES;
    const ROLE: Role = Role::Rest;

    fn take(call: &mut Call<'a>) -> Result<Self> {
        call.arguments.iter().map(T::from_value).collect::<Result<_>>().map(Rest)
    }
}

impl<'a> Argument<'a> for &'a Options<'a> {
    const CLASSES: &'static [&'static Class] = &[];
    const ROLE: Role = Role::Options;

    fn take(call: &mut Call<'a>) -> Result<Self> {
        Ok(call.options)
    }
}

/// What the body of a [`form!`] may give: anything that converts to a value, or a `Result` of that.
pub trait Outcome {
    fn into_result(self) -> Result<Value>;
}

impl<T: Into<Value>> Outcome for T {
    fn into_result(self) -> Result<Value> {
        Ok(self.into())
    }
}

impl<T: Into<Value>> Outcome for Result<T> {
    fn into_result(self) -> Result<Value> {
        self.map(Into::into)
    }
}

/// A call form from a closure with typed parameters: `form!(|n: Integer, k: usize| binomial(&n, k))`.
///
/// The types decide dispatch and conversion; `#[class(SET, TALLY)]` before a parameter narrows its classes.
macro_rules! form {
    (|| $body:expr) => { $crate::language::form!(| | $body) };
    (|$($(#[class($($class:path),+)])? $($name:ident)? $(_)?: $rust:ty),* $(,)?| $body:expr) => {
        $crate::language::Form {
            parameters: const {
                &[$($crate::language::Parameter {
                    name: stringify!($($name)?),
                    classes: $crate::language::form!(@classes $rust $(, $($class),+)?),
                    role: <$rust as $crate::language::Argument>::ROLE,
                }),*]
            },
            run: |_call| {
                $(
                    #[allow(non_snake_case)]
                    let ($($name,)? ..) = (<$rust as $crate::language::Argument>::take(_call)?,);
                )*
                let outcome = $body;
                $crate::language::Outcome::into_result(outcome)
            },
        }
    };
    (@classes $rust:ty) => { <$rust as $crate::language::Argument>::CLASSES };
    (@classes $rust:ty, $($class:path),+) => { &[$(&$class),+] };
}
pub(crate) use form;
