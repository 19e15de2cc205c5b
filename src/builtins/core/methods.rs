//! Method functions and options.

use crate::language::class::{COMPILED_FUNCTION, FUNCTION_CLOSURE, KEYWORD, LIST, OPTION_TABLE, SEQUENCE, THING, TYPE};
use crate::language::{
    Builtin, Error, Function, Generic, Options, Rest, Result, Style, Symbol, Table, Type, Value, bail, builtin,
    check_options, construct, form, overridden, split_options,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "method",
        "Makes a function whose methods are installed by `f(A, B) := g`. With `Options`, `g` is `opts -> args -> ...`.",
        "twice = method(); twice ZZ := n -> 2*n; twice Thing := x -> {x, x}; (twice 4, twice a)",
        &[form!(|options: &Options| method(options))],
    )
    .options(&[("Binary", "false"), ("Dispatch", "{Thing, Thing, Thing, Thing}"), ("Options", "null")])
    .ignoring(&[("TypicalValue", "Thing")]),
    Builtin::function(
        ">>",
        "`defaults >> opts -> args -> ...` is a function with options.",
        "f = {Step => 1} >> opts -> x -> x + opts.Step; f(10, Step => 5)",
        &[
            form!(|#[class(LIST, OPTION_TABLE)] defaults: &Value, f: Function| with_options(
                Some(option_table(defaults)?),
                f
            )),
            form!(|_: bool, f: Function| with_options(None, f)),
        ],
    ),
    Builtin::function(
        "++",
        "An option table with some entries replaced or added.",
        "(options method) ++ {Binary => true}",
        &[form!(|#[class(OPTION_TABLE)] old: Table, #[class(LIST, OPTION_TABLE)] new: &Value| {
            Table::new(&OPTION_TABLE, old.pairs().into_iter().chain(option_table(new)?.pairs()))
        })],
    ),
    Builtin::function(
        "options",
        "The options of a function, with their defaults.",
        "options method",
        &[form!(|f: Function| f.options()), form!(|f: Function, classes: Rest<Type>| method_options(&f, &classes))],
    ),
    Builtin::function(
        "override",
        "Splits arguments into the table of options and the rest.",
        "override(new OptionTable from {Step => 1}, (10, Step => 5))",
        &[form!(|defaults: Table, arguments: &Value| {
            let (positional, given) = split_options(arguments.spread());
            check_options(&given, &defaults, &builtin("override"))?;
            (overridden(Some(&defaults), &given), Value::packed(&positional))
        })],
    ),
    Builtin::function(
        "lookup",
        "The method that a function or operator has for some classes, or null.",
        "(lookup(symbol +, ZZ, ZZ))(1, 2)",
        &[form!(|f: &Value, classes: Rest<Type>| lookup(f, &classes))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "installMethod",
        "Installs a method, as `:=` does.",
        "f = method(); installMethod(f, ZZ, n -> n + 1); f 1",
        &[form!(|f: &Value, classes_and_method: Rest<&Value>| install(f, &classes_and_method))],
    ),
    Builtin::function(
        "installAssignmentMethod",
        "Installs the method for an assignment such as `x_i = v`.",
        "T = new Type of MutableList; installAssignmentMethod(symbol _, T, ZZ, (t, i, v) -> t#i = v); (new T)_0 = 5",
        &[form!(|operator: Symbol, classes_and_method: Rest<&Value>| {
            let (mut operands, thing) = (classes_and_method.to_vec(), Value::from(&THING));
            operands.insert(operands.len().saturating_sub(1), &thing);
            install(&(operator, Symbol::global("=")).into(), &operands)?
        })],
    ),
    Builtin::symbols(&["Default"], "A method for `+=` and its kin gives this to ask for the usual meaning."),
    Builtin::function(
        "methods",
        "The classes for which a function or operator has methods.",
        "methods parent",
        &[form!(|f: &Value| {
            let signatures = holder(f)?.generic().map(|methods| methods.signatures()).unwrap_or_default();
            Value::list(
                signatures.into_iter().map(|classes| {
                    Value::sequence([f.clone()].into_iter().chain(classes.into_iter().map(Value::from)))
                }),
            )
        })],
    )
    .of_class(&FUNCTION_CLOSURE),
];

fn method(options: &Options) -> Result<Function> {
    let mut style = Style { binary: options.get("Binary")?, ..Style::default() };
    match options.get("Options")? {
        Value::Null | Value::Boolean(false) => {}
        Value::Boolean(true) => style.any_options = true,
        defaults => style.defaults = Some(option_table(&defaults)?),
    }
    let dispatch: Value = options.get("Dispatch")?;
    style.single = dispatch.as_list().is_none();
    let positions: Vec<Type> = if style.single { vec![dispatch.to()?] } else { dispatch.to()? };
    style.type_positions = (0..positions.len()).filter(|&position| positions[position].is(&TYPE)).collect();
    Ok(Generic::new(style).into())
}

fn method_options(function: &Function, classes: &[Type]) -> Result<Option<Table>> {
    match function.generic().and_then(|methods| methods.lookup(classes)) {
        Some(method) if function.options()?.is_none() => method.options(),
        _ => function.options(),
    }
}

fn option_table(options: &Value) -> Result<Table> {
    let table: Table = construct(&(&OPTION_TABLE).into(), None, Some(options))?.to()?;
    let named =
        |(key, value): (Value, Value)| (key.given_name().map_or(key, |name| Symbol::global(&name).into()), value);
    Ok(Table::new(&OPTION_TABLE, table.pairs().into_iter().map(named)))
}

/// Without defaults, any option is accepted.
fn with_options(defaults: Option<Table>, body: Function) -> Function {
    let recorded = defaults.clone();
    let function = Function::capturing((defaults, body), |(defaults, body), arguments| {
        let whole = Value::packed(arguments);
        let (positional, given) = split_options(whole.spread());
        defaults.as_ref().map_or(Ok(()), |defaults| check_options(&given, defaults, body))?;
        let arguments = if positional.len() == whole.spread().len() { arguments } else { &positional };
        body.call(&[overridden(defaults.as_ref(), &given).into()])?.call(arguments)
    });
    if let Some(defaults) = recorded {
        function.attributes().fields().insert(Symbol::global("options").into(), defaults.into());
    }
    function
}

/// The function that keeps the methods of a function, of `symbol +`, or of `(symbol _, symbol =)`.
fn holder(key: &Value) -> Result<Function> {
    match key {
        Value::Function(function) => Ok(function.clone()),
        Value::Symbol(symbol) if key.is_a(&KEYWORD) => Ok(builtin(symbol.name())),
        _ if key.is_a(&SEQUENCE) => Ok(builtin(&format!("{} =", key.to::<(Symbol, Symbol)>()?.0.name()))),
        _ => Err(Error::expected("a function or the symbol of an operator", key)),
    }
}

/// With another key than a function or an operator, the entry that a type inherits.
fn lookup(key: &Value, classes: &[Type]) -> Result<Value> {
    Ok(match (holder(key), classes) {
        (Ok(function), _) => function.generic().and_then(|methods| methods.lookup(classes)).into(),
        (Err(_), [class]) => class.ancestors().find_map(|ancestor| ancestor.attributes().fields().get(key)).into(),
        (Err(error), _) => return Err(error),
    })
}

fn install(key: &Value, classes_and_method: &[&Value]) -> Result<Value> {
    let function = holder(key)?;
    let (Some(methods), [classes @ .., method]) = (function.generic(), classes_and_method) else {
        bail!("expected a method function, classes and a function");
    };
    methods.install(classes.iter().map(|class| class.to()).collect::<Result<_>>()?, method.to()?);
    Ok((*method).clone())
}
