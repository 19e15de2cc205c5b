//! Symbols and subscripted variables.

use std::cmp::Ordering;

use crate::language::class::{
    COMPILED_FUNCTION, FUNCTION, INDEXED_VARIABLE, INDEXED_VARIABLE_TABLE, SYMBOL, VISIBLE_LIST,
};
use crate::language::{
    Builtin, Comparison, FileScope, IndexedVariable, IndexedVariableTable, List, Name, Operator, Result, Source,
    Symbol, Value, bail, binary, form, globals, limits, session,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "_",
        "A subscripted variable, or its value.",
        "x_1 = 5; (x_1, x_2, y_(1,2))",
        &[
            form!(|x: Symbol, index: Value| Name::indexed(x, index)),
            form!(|x: &IndexedVariableTable, index: &Value| x.get(index)),
        ],
    ),
    Builtin::function(
        "_ =",
        "Assigns to a subscripted variable.",
        "x_1 = 5",
        &[form!(|#[class(SYMBOL, INDEXED_VARIABLE_TABLE, FUNCTION)] x: Name, index: Value, value: Value| {
            Name::indexed(x.symbol().clone(), index).assign(value.clone()).map(|()| value)
        })],
    ),
    Builtin::function(
        "..",
        "The variables from one to another: letters, or subscripts in every coordinate.",
        "(a..d, x_1..x_3, p_(0,0)..p_(1,1))",
        &[form!(|first: Name, last: Name| range(Operator::Range, first, last))],
    ),
    Builtin::function(
        "..<",
        "The variables from one up to, but without, another.",
        "x_0..<x_3",
        &[form!(|first: Name, end: Name| range(Operator::OpenRange, first, end))],
    ),
    Builtin::function(
        "?",
        "Orders variables by name and then by subscript.",
        "x_2 ? x_10",
        &[form!(|a: Name, b: Name| compare(&a, &b))],
    ),
    Builtin::function(
        "==",
        "Whether two symbols, or two subscripted variables, are the same.",
        "x_1 == x_1",
        &[form!(|a: Symbol, b: Symbol| a == b), form!(|a: &IndexedVariable, b: &IndexedVariable| a == b)],
    ),
    Builtin::function(
        "value",
        "The value of a symbol or subscripted variable, or of the code in a string.",
        "x = 3; (value symbol x, value \"x + 1\")",
        &[
            form!(|#[class(SYMBOL, INDEXED_VARIABLE)] x: Name| x.value()),
            form!(|code: &str| session::run_source(Source::new("string", code), &mut FileScope::default())),
            form!(|x: Value| x),
        ],
    ),
    Builtin::function(
        "getSymbol",
        "The global symbol with a name.",
        "getSymbol \"x\"",
        &[form!(|name: &str| Symbol::global(name))],
    ),
    Builtin::alias("getGlobalSymbol", "getSymbol"),
    Builtin::function(
        "isGlobalSymbol",
        "Whether a name is built in or has been used.",
        "isGlobalSymbol \"print\"",
        &[form!(|name: &str| globals::existing_symbol(name).is_some())],
    ),
    Builtin::function(
        "protect",
        "Forbids assignment to a symbol.",
        "protect Size; try Size = 1 else \"protected\"",
        &[form!(|x: Symbol| {
            x.protect();
            x
        })],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "vars",
        "The symbols with the given numbers: `a` to `z`, `A` to `Z`, and then `x0`, `x1`, ...",
        "vars(0..3)",
        &[form!(|n: i64| numbered_symbol(n)), form!(|#[class(VISIBLE_LIST)] numbers: List| numbered_symbols(&numbers))],
    ),
];

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

fn numbered_symbol(number: i64) -> Symbol {
    match number {
        ..0 => Symbol::global(&format!("X{}", number.unsigned_abs())),
        0..52 => Symbol::global(&LETTERS[number as usize..][..1]),
        _ => Symbol::global(&format!("x{}", number - 52)),
    }
}

fn numbered_symbols(numbers: &List) -> Result<Value> {
    let numbers_spliced = numbers.iter().flat_map(Value::spread);
    Ok(numbers
        .with_items(numbers_spliced.map(|number| Ok(numbered_symbol(number.to()?).into())).collect::<Result<_>>()?))
}

fn symbol_number(symbol: &Symbol) -> Result<i64> {
    let name = symbol.name();
    let after = |prefix| name.strip_prefix(prefix)?.parse::<u32>().ok().map(i64::from);
    let letter = LETTERS.find(name).filter(|_| name.len() == 1).map(|position| position as i64);
    match letter.or(after("x").map(|n| n + 52)).or(after("X").map(|n| -n)) {
        Some(number) => Ok(number),
        None => bail!("a range of symbols runs between single letters, and {name} is not one"),
    }
}

fn range(operator: Operator, first: Name, last: Name) -> Result<Value> {
    match (first, last) {
        (Name::Plain(first), Name::Plain(last)) => {
            let numbers = binary(operator, &symbol_number(&first)?.into(), &symbol_number(&last)?.into())?;
            numbered_symbols(&numbers.to()?)
        }
        (Name::Indexed(first), Name::Indexed(last)) => {
            let symbols = match first.symbol == last.symbol {
                true => vec![first.symbol],
                false => range(operator, Name::Plain(first.symbol), Name::Plain(last.symbol))?.to()?,
            };
            let indices: Vec<Value> = binary(operator, &first.index, &last.index)?.to()?;
            limits::list_length(symbols.len().checked_mul(indices.len()))?;
            Ok(Value::sequence(
                symbols.iter().flat_map(|x| indices.iter().map(|index| Name::indexed(x.clone(), index))),
            ))
        }
        _ => bail!("the ends of a range must be two letters, or two subscripted variables"),
    }
}

fn compare(a: &Name, b: &Name) -> Result<Comparison> {
    let (x, y) = (a.symbol().name(), b.symbol().name());
    Ok(Comparison(match (x.to_uppercase().cmp(&y.to_uppercase()).then(y.cmp(x)), a, b) {
        (Ordering::Equal, Name::Indexed(a), Name::Indexed(b)) => a.index.compare(&b.index)?,
        (order, ..) => Some(order.then(matches!(a, Name::Indexed(_)).cmp(&matches!(b, Name::Indexed(_))))),
    }))
}
