//! One method, and how well it fits some arguments.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::language::declaration::Role;
use crate::language::{Builtin, Form, Function, Table, Trace, TracedCell, Tracer, Type};

/// Keeps installed methods alive. Of a method's function and classes, the youngest does that, and so a method for a
/// ring goes when the ring does.
pub(in crate::language) type MethodStore = TracedCell<Vec<Rc<Method>>>;

pub(in crate::language) enum Method {
    Builtin { form: &'static Form, declaration: &'static Builtin, defaults: OnceCell<Table> },
    Installed { classes: Vec<Type>, function: Function },
}

/// How badly a method fits; the least is best. As in Macaulay2, the first argument counts most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Misfit {
    is_variadic: bool,
    generations: Vec<usize>,
    is_builtin: bool,
    /// Which of its parameter's classes each argument matched: an integer prefers `Integer` to `Rational`.
    alternatives: Vec<usize>,
}

impl Method {
    pub(super) fn is_installed_for(&self, wanted: &[Type]) -> bool {
        matches!(self, Self::Installed { classes, .. } if classes == wanted)
    }

    pub(super) fn may_take(&self, class: &Type) -> bool {
        matches!(self, Self::Installed { classes, .. } if classes.iter().any(|wanted| class.inherits(wanted)))
    }

    /// Whether it takes a value of this class and then more.
    pub(super) fn may_begin_with(&self, class: &Type) -> bool {
        match self {
            Self::Installed { classes, .. } => classes.len() > 1 && class.inherits(&classes[0]),
            Self::Builtin { form, .. } => {
                let wanted = form.positional().take(1).flat_map(|parameter| parameter.classes);
                let fits = wanted.copied().map(Type::of).any(|wanted| class.inherits(&wanted));
                fits && (self.is_variadic() || form.positional().count() > 1)
            }
        }
    }

    fn is_variadic(&self) -> bool {
        matches!(self, Self::Builtin { form, .. } if form.positional().any(|parameter| parameter.role == Role::Rest))
    }

    pub(super) fn takes(&self, count: usize) -> bool {
        match self {
            Self::Installed { classes, .. } => count == classes.len(),
            Self::Builtin { form, .. } if self.is_variadic() => count + 1 >= form.positional().count(),
            Self::Builtin { form, .. } => count == form.positional().count(),
        }
    }

    pub(super) fn misfit(&self, classes: &[Type]) -> Option<Misfit> {
        if !self.takes(classes.len()) {
            return None;
        }
        let fit = |(position, class): (usize, &Type)| {
            class.ancestors().enumerate().find_map(|(generation, ancestor)| {
                let alternative = match self {
                    Self::Installed { classes, .. } => (ancestor == classes[position]).then_some(0),
                    Self::Builtin { form, .. } => form
                        .positional()
                        .take(position + 1)
                        .last()?
                        .classes
                        .iter()
                        .position(|wanted| ancestor.is(wanted)),
                };
                Some((generation, alternative?))
            })
        };
        let (generations, alternatives) = classes.iter().enumerate().map(fit).collect::<Option<_>>()?;
        let is_builtin = matches!(self, Self::Builtin { .. });
        Some(Misfit { is_variadic: self.is_variadic(), generations, is_builtin, alternatives })
    }
}

impl Trace for Method {
    fn trace(&self, tracer: &mut Tracer) {
        if let Self::Installed { classes, function } = self {
            tracer.visit(classes).visit(function);
        }
    }
}
