//! Functions that choose a method by the classes of their arguments.

mod method;
mod options;

use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};

use method::Method;
pub(super) use method::MethodStore;
use options::is_option;
pub use options::{check_options, overridden, split_options};
use rustc_hash::FxHashMap;

use super::declaration::Call;
use super::value::{new_identity, readings_with_names};
use super::{
    Builtin, Class, Function, Options, Result, Symbol, Table, Trace, Tracer, Type, Value, advice, class, session,
};

/// A function with methods: the call forms of a built-in, and whatever the user installs.
#[derive(Default)]
pub struct Generic {
    forms: Vec<Rc<Method>>,
    /// Each lives in the [`MethodStore`] of this function or of one of its classes.
    installed: RefCell<Vec<Weak<Method>>>,
    store: OnceCell<MethodStore>,
    /// Comparable with that of a type. A built-in function has 0, as the oldest.
    identity: usize,
    chosen: RefCell<FxHashMap<Signature, Option<Weak<Method>>>>,
    pub(super) declarations: Vec<&'static Builtin>,
    takes_options: bool,
    defaults: OnceCell<Table>,
    style: Style,
}

/// How a function made by `method` treats its arguments.
#[derive(Default)]
pub struct Style {
    /// `Options => true`: any option is accepted and passed on.
    pub any_options: bool,
    pub defaults: Option<Table>,
    /// `Dispatch => Thing`: a sequence is one argument.
    pub single: bool,
    /// `Binary => true`: more than two arguments are combined from the left.
    pub binary: bool,
    /// The positions whose argument is a type that stands for itself, not for its class.
    pub type_positions: Vec<usize>,
}

/// The identities of up to four classes, and zeros after them.
type Signature = [usize; 4];

impl Generic {
    pub fn new(style: Style) -> Self {
        let takes_options = style.any_options || style.defaults.is_some();
        Self { identity: new_identity(), takes_options, style, ..Self::default() }
    }

    pub(super) fn builtin(declarations: Vec<&'static Builtin>) -> Self {
        let methods = declarations.iter().flat_map(|&declaration| {
            declaration
                .forms()
                .iter()
                .map(move |form| Rc::new(Method::Builtin { form, declaration, defaults: OnceCell::new() }))
        });
        let takes_options = declarations.iter().any(|declaration| !declaration.options.is_empty());
        Self { forms: methods.collect(), takes_options, declarations, ..Self::default() }
    }

    pub(super) fn class(&self) -> &'static Class {
        self.declarations.iter().find_map(|declaration| declaration.class).unwrap_or(match self.style {
            Style { binary: true, .. } => &class::METHOD_FUNCTION_BINARY,
            Style { single: true, .. } => &class::METHOD_FUNCTION_SINGLE,
            _ if self.takes_options => &class::METHOD_FUNCTION_WITH_OPTIONS,
            _ => &class::METHOD_FUNCTION,
        })
    }

    pub(super) fn defaults(&self) -> Result<Option<Table>> {
        if !self.takes_options || self.declarations.is_empty() {
            return Ok(self.style.defaults.clone());
        }
        let options = self.declarations.iter().rev().flat_map(|declaration| declaration.options);
        evaluated_once(&self.defaults, options).map(|defaults| Some(defaults.clone()))
    }

    /// `f(A, B) := function`. If `f` takes options, the function is `options -> arguments -> ...`.
    pub fn install(&self, classes: Vec<Type>, function: Function) {
        let youngest = classes.iter().filter(|class| !class.is_builtin()).max_by_key(|class| class.identity());
        let keeper = youngest.filter(|class| class.identity() > self.identity).cloned();
        let store =
            keeper.as_ref().and_then(Type::methods).unwrap_or_else(|| self.store.get_or_init(MethodStore::default));
        let replaced = self.methods().into_iter().find(|method| method.is_installed_for(&classes));
        let method = Rc::new(Method::Installed { classes, function });
        let is_replaced = |other| replaced.as_ref().is_some_and(|replaced| Rc::as_ptr(replaced) == other);

        let mut installed = self.installed.borrow_mut();
        installed.retain(|other| other.strong_count() > 0 && !is_replaced(other.as_ptr()));
        installed.push(Rc::downgrade(&method));
        drop(installed);
        self.chosen.take();
        store.update(|kept| {
            kept.retain(|other| !is_replaced(Rc::as_ptr(other)));
            kept.push(method);
        });
    }

    /// Of two that fit equally well, the earlier is chosen.
    fn methods(&self) -> Vec<Rc<Method>> {
        self.forms.iter().cloned().chain(self.installed.borrow().iter().filter_map(Weak::upgrade)).collect()
    }

    /// Whether the user has installed a method that could apply to a value of this class.
    pub(super) fn has_installed_method_for(&self, class: &Type) -> bool {
        self.installed.borrow().iter().filter_map(Weak::upgrade).any(|method| method.may_take(class))
    }

    /// Whether some method takes this value as the first of several arguments.
    pub(super) fn may_begin_with(&self, first: &Value) -> bool {
        self.methods().iter().any(|method| method.may_begin_with(&self.class_at(0, first)))
    }

    /// The classes of each method's parameters.
    pub fn signatures(&self) -> Vec<Vec<Type>> {
        let signature = |method: &Rc<Method>| match &**method {
            Method::Builtin { form, .. } => form.positional().map(|parameter| parameter.classes[0].into()).collect(),
            Method::Installed { classes, .. } => classes.clone(),
        };
        self.methods().iter().map(signature).collect()
    }

    /// The method for arguments of these classes, as a function.
    pub fn lookup(&self, classes: &[Type]) -> Option<Function> {
        let method = self.choose(classes)?;
        if let Method::Installed { function, .. } = &*method {
            return Some(function.clone());
        }
        let declarations = self.declarations.clone();
        Some(Self { forms: vec![method], declarations, takes_options: self.takes_options, ..Self::default() }.into())
    }

    fn choose(&self, classes: &[Type]) -> Option<Rc<Method>> {
        let fitting = self.methods().into_iter().filter_map(|method| Some((method.misfit(classes)?, method)));
        fitting.min_by(|a, b| a.0.cmp(&b.0)).map(|(_, method)| method)
    }

    #[inline(always)]
    fn class_at(&self, position: usize, argument: &Value) -> Type {
        match argument {
            Value::Type(class) if self.style.type_positions.contains(&position) => class.clone(),
            _ => argument.class(),
        }
    }

    /// [`choose`](Self::choose), remembered.
    fn method_for(&self, arguments: &[Value]) -> Option<Rc<Method>> {
        const MOST_REMEMBERED: usize = 4096;
        let classes = || arguments.iter().enumerate().map(|(position, argument)| self.class_at(position, argument));
        let mut signature = Signature::default();
        if arguments.len() > signature.len() {
            let can_fit = self.methods().iter().any(|method| method.takes(arguments.len()));
            return can_fit.then(|| self.choose(&classes().collect::<Vec<_>>())).flatten();
        }
        signature.iter_mut().zip(classes()).for_each(|(identity, class)| *identity = class.identity());
        if let Some(method) = self.chosen.borrow().get(&signature) {
            // The classes of the arguments are alive, and so is the method that one of their ancestors keeps.
            return method.as_ref()?.upgrade();
        }
        let (best, mut chosen) = (self.choose(&classes().collect::<Vec<_>>()), self.chosen.borrow_mut());
        if chosen.len() >= MOST_REMEMBERED {
            chosen.clear();
        }
        chosen.insert(signature, best.as_ref().map(Rc::downgrade));
        best
    }

    /// Runs the method for exactly these operands, if there is one. Sequences are not spread, nor options sought.
    pub fn apply(&self, operands: &[Value]) -> Option<Result<Value>> {
        self.method_for(operands).map(|method| self.run(&method, operands, &[]))
    }

    /// Like [`apply`](Self::apply), but a built-in may stand for its symbol, and no method is an error.
    #[inline]
    pub(super) fn operate(&self, name: &str, operands: &[Value]) -> Result<Value> {
        match self.method_for(operands) {
            Some(method) => self.run(&method, operands, &[]),
            None => self.run_with_names(name, operands, &[]),
        }
    }

    /// The last resort, for arguments that no method fits as they are.
    #[cold]
    fn run_with_names(&self, name: &str, arguments: &[Value], given: &[(Symbol, Value)]) -> Result<Value> {
        for reading in readings_with_names(arguments) {
            if let Some(method) = self.method_for(&reading) {
                return self.run(&method, &reading, given);
            }
        }
        Err(advice::no_method(name, self, arguments))
    }

    pub(super) fn call(&self, arguments: &[Value], this: &Function) -> Result<Value> {
        let spread = if let [only] = arguments { only.spread() } else { arguments };
        if self.takes_options && spread.iter().any(is_option) {
            let (positional, given) = split_options(spread);
            if let Some(defaults) = self.defaults()? {
                check_options(&given, &defaults, this)?;
            }
            return self.call_with(&positional, &given, this);
        }
        self.call_with(arguments, &[], this)
    }

    /// Tries the items of a sequence as separate arguments, and then the sequence as one.
    fn call_with(&self, arguments: &[Value], given: &[(Symbol, Value)], this: &Function) -> Result<Value> {
        let spread = if let [only] = arguments { only.spread() } else { arguments };
        let is_spread = spread.len() != 1 && !self.style.single;
        if is_spread && let Some(method) = self.method_for(spread) {
            return self.run(&method, spread, given);
        }
        if self.style.binary
            && let [first, rest @ ..] = spread
            && rest.len() > 1
        {
            return rest
                .iter()
                .try_fold(first.clone(), |left, right| self.call_with(&[left, right.clone()], given, this));
        }
        let packed = (arguments.len() != 1).then(|| [Value::packed(arguments)]);
        let whole = packed.as_ref().map_or(arguments, |packed| packed);
        match self.method_for(whole) {
            Some(method) => self.run(&method, whole, given),
            None if spread.len() == 1 && whole[0].as_sequence().is_some() => self.call_with(spread, given, this),
            None => self.run_with_names(this.attributes().name().as_deref().unwrap_or("this function"), spread, given),
        }
    }

    fn run(&self, method: &Method, arguments: &[Value], given: &[(Symbol, Value)]) -> Result<Value> {
        match method {
            Method::Builtin { form, declaration, defaults } => {
                let defaults = self.takes_options.then(|| {
                    let others = self.declarations.iter().rev().flat_map(|other| other.options);
                    evaluated_once(defaults, others.chain(declaration.options))
                });
                let options = Options { given, defaults: defaults.transpose()? };
                if !given.is_empty() {
                    options.check_against(form, declaration, &self.declarations)?;
                }
                (form.run)(&mut Call { arguments, options: &options })
            }
            Method::Installed { function, .. } if self.style.any_options && !given.is_empty() => {
                let options = given.iter().map(|(key, value)| Value::option(key.clone(), value));
                function.call(&arguments.iter().cloned().chain(options).collect::<Vec<_>>())
            }
            Method::Installed { function, .. } if self.style.any_options => function.call(arguments),
            Method::Installed { function, .. } if self.takes_options => {
                let options = overridden(self.defaults()?.as_ref(), given);
                Value::from(function.clone()).call(&[options.into()])?.call(arguments)
            }
            Method::Installed { function, .. } => function.call(arguments),
        }
    }
}

impl Trace for Generic {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.store).visit(&self.style.defaults);
    }
}

fn evaluated_once<'a>(cell: &OnceCell<Table>, options: impl Iterator<Item = &'a (&'a str, &'a str)>) -> Result<&Table> {
    if let Some(table) = cell.get() {
        return Ok(table);
    }
    let pairs = options.map(|(name, default)| Ok((Symbol::global(name).into(), session::library_value(default)?)));
    let table = Table::new(&class::OPTION_TABLE, pairs.collect::<Result<Vec<_>>>()?);
    Ok(cell.get_or_init(|| table))
}
