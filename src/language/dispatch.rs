//! Functions that choose a method by the classes of their arguments.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::declaration::{Call, Role};
use super::{
    Builtin, Class, Error, Form, Function, Options, Result, Symbol, Table, Type, Value, advice, class, session,
};

/// A function with methods: the call forms of a built-in, and whatever the user installs.
#[derive(Default)]
pub struct Generic {
    /// Of two that fit equally well, the earlier is chosen.
    methods: RefCell<Vec<Rc<Method>>>,
    chosen: RefCell<FxHashMap<Signature, Option<Rc<Method>>>>,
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
type GivenOptions = Vec<(Symbol, Value)>;

pub(super) enum Method {
    Builtin { form: &'static Form, declaration: &'static Builtin, defaults: OnceCell<Table> },
    Installed { classes: Vec<Type>, function: Function },
}

/// How badly a method fits; the least is best. As in Macaulay2, the first argument counts most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Misfit {
    is_variadic: bool,
    generations: Vec<usize>,
    is_builtin: bool,
    /// Which of its parameter's classes each argument matched: an integer prefers `Integer` to `Rational`.
    alternatives: Vec<usize>,
}

impl Method {
    fn is_variadic(&self) -> bool {
        matches!(self, Self::Builtin { form, .. } if form.positional().any(|parameter| parameter.role == Role::Rest))
    }

    fn takes(&self, count: usize) -> bool {
        match self {
            Self::Installed { classes, .. } => count == classes.len(),
            Self::Builtin { form, .. } if self.is_variadic() => count + 1 >= form.positional().count(),
            Self::Builtin { form, .. } => count == form.positional().count(),
        }
    }

    fn misfit(&self, classes: &[Type]) -> Option<Misfit> {
        self.takes(classes.len()).then_some(())?;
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

impl Generic {
    pub fn new(style: Style) -> Self {
        Self { takes_options: style.any_options || style.defaults.is_some(), style, ..Self::default() }
    }

    pub(super) fn builtin(declarations: Vec<&'static Builtin>) -> Self {
        let methods = declarations.iter().flat_map(|&declaration| {
            declaration
                .forms()
                .iter()
                .map(move |form| Rc::new(Method::Builtin { form, declaration, defaults: OnceCell::new() }))
        });
        let takes_options = declarations.iter().any(|declaration| !declaration.options.is_empty());
        Self { methods: RefCell::new(methods.collect()), takes_options, declarations, ..Self::default() }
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
        let mut methods = self.methods.borrow_mut();
        methods.retain(|method| !matches!(&**method, Method::Installed { classes: old, .. } if *old == classes));
        methods.push(Rc::new(Method::Installed { classes, function }));
        self.chosen.take();
    }

    /// The classes of each method's parameters.
    pub fn signatures(&self) -> Vec<Vec<Type>> {
        let signature = |method: &Rc<Method>| match &**method {
            Method::Builtin { form, .. } => form.positional().map(|parameter| parameter.classes[0].into()).collect(),
            Method::Installed { classes, .. } => classes.clone(),
        };
        self.methods.borrow().iter().map(signature).collect()
    }

    /// The method for arguments of these classes, as a function.
    pub fn lookup(&self, classes: &[Type]) -> Option<Function> {
        let method = self.choose(classes)?;
        if let Method::Installed { function, .. } = &*method {
            return Some(function.clone());
        }
        let declarations = self.declarations.clone();
        Some(
            Self {
                methods: RefCell::new(vec![method]),
                declarations,
                takes_options: self.takes_options,
                ..Self::default()
            }
            .into(),
        )
    }

    fn choose(&self, classes: &[Type]) -> Option<Rc<Method>> {
        let methods = self.methods.borrow();
        let fitting = methods.iter().filter_map(|method| Some((method.misfit(classes)?, method)));
        fitting.min_by(|a, b| a.0.cmp(&b.0)).map(|(_, method)| method.clone())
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
            let can_fit = self.methods.borrow().iter().any(|method| method.takes(arguments.len()));
            return can_fit.then(|| self.choose(&classes().collect::<Vec<_>>())).flatten();
        }
        signature.iter_mut().zip(classes()).for_each(|(identity, class)| *identity = class.identity());
        if let Some(method) = self.chosen.borrow().get(&signature) {
            return method.clone();
        }
        let (best, mut chosen) = (self.choose(&classes().collect::<Vec<_>>()), self.chosen.borrow_mut());
        if chosen.len() >= MOST_REMEMBERED {
            chosen.clear();
        }
        chosen.insert(signature, best.clone());
        best
    }

    /// Runs the method for exactly these operands, if there is one. Sequences are not spread, nor options sought.
    pub fn apply(&self, operands: &[Value]) -> Option<Result<Value>> {
        self.method_for(operands).map(|method| self.run(&method, operands, &[]))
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
            None => {
                Err(advice::no_method(this.attributes().name().as_deref().unwrap_or("this function"), self, spread))
            }
        }
    }

    fn run(&self, method: &Method, arguments: &[Value], given: &[(Symbol, Value)]) -> Result<Value> {
        match method {
            Method::Builtin { form, declaration, defaults } => {
                let defaults = self.takes_options.then(|| {
                    let others = self.declarations.iter().rev().flat_map(|other| other.options);
                    evaluated_once(defaults, others.chain(declaration.options))
                });
                (form.run)(&mut Call { arguments, options: &Options { given, defaults: defaults.transpose()? } })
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

fn evaluated_once<'a>(cell: &OnceCell<Table>, options: impl Iterator<Item = &'a (&'a str, &'a str)>) -> Result<&Table> {
    if let Some(table) = cell.get() {
        return Ok(table);
    }
    let pairs = options.map(|(name, default)| Ok((Symbol::global(name).into(), session::library_value(default)?)));
    let table = Table::new(&class::OPTION_TABLE, pairs.collect::<Result<Vec<_>>>()?);
    Ok(cell.get_or_init(|| table))
}

/// The name of an option, also after the user has assigned something to a built-in of the same name.
fn option_name(key: &Value) -> Option<Symbol> {
    match key {
        Value::Symbol(symbol) => Some(symbol.clone()),
        Value::Type(_) | Value::Function(_) => key.given_name().map(|name| Symbol::global(&name)),
        _ => None,
    }
}

fn is_option(argument: &Value) -> bool {
    argument.as_option().is_some_and(|(key, _)| option_name(key).is_some())
        || matches!(argument, Value::Table(table) if table.class().is(&class::OPTION_TABLE))
}

/// Separates `Name => value` and option tables from the other arguments.
pub fn split_options(arguments: &[Value]) -> (Vec<Value>, GivenOptions) {
    let (mut positional, mut given) = (Vec::new(), Vec::new());
    for argument in arguments {
        match (argument, argument.as_option()) {
            _ if !is_option(argument) => positional.push(argument.clone()),
            (Value::Table(table), _) => {
                given.extend(table.pairs().into_iter().filter_map(|(key, value)| Some((option_name(&key)?, value))));
            }
            (_, option) => given.extend(option.and_then(|(key, value)| Some((option_name(key)?, value.clone())))),
        }
    }
    (positional, given)
}

/// Refuses an option that has no default.
pub fn check_options(given: &[(Symbol, Value)], defaults: &Table, function: &Function) -> Result<()> {
    let Some((unknown, _)) = given.iter().find(|(key, _)| !defaults.contains(&key.clone().into())) else {
        return Ok(());
    };
    let name = function.attributes().name().unwrap_or_else(|| "this function".into());
    let mut known = defaults.pairs().iter().map(|(key, _)| key.text()).collect::<Result<Vec<_>>>()?;
    known.sort();
    Err(Error::new(format!("{name} has no option {}", unknown.name()))
        .note(format!("its options: {}", known.join(", "))))
}

/// The table of defaults with the given options in their places.
pub fn overridden(defaults: Option<&Table>, given: &[(Symbol, Value)]) -> Table {
    let given = given.iter().map(|(key, value)| (key.clone().into(), value.clone()));
    Table::new(&class::OPTION_TABLE, defaults.into_iter().flat_map(Table::pairs).chain(given))
}
