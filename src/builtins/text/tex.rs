//! Values in TeX.

use itertools::Itertools;

use crate::builtins::tables::ordered_pairs;
use crate::language::{Builtin, IndexedVariable, List, Result, Table, Value, builtin, class, display, form, limits};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "texMath",
        "A value in TeX's mathematics mode.",
        "texMath {1/2, x_1}",
        &[form!(|x: &Value| plain_tex(x))],
    ),
    Builtin::function(
        "tex",
        "A value in TeX's text mode.",
        "tex(1/2)",
        &[form!(|x: &Value| format!("${}$", tex(x)?)), form!(|s: &str| escaped(s))],
    ),
];

/// `texMath`, with the methods that topics and users have added.
pub fn tex(value: &Value) -> Result<String> {
    limits::descend()?;
    let by_method = builtin("texMath").generic().and_then(|methods| methods.apply(std::slice::from_ref(value)));
    by_method.map_or_else(|| plain_tex(value), |text| text?.to())
}

fn plain_tex(value: &Value) -> Result<String> {
    if let (Value::Function(_), Some(name)) = (value, value.builtin_name()) {
        return plain_tex(&name.into());
    }
    let name = value.given_name();
    if let Some(text) = value.object().filter(|_| name.is_none()).map(|object| object.tex()).transpose()?.flatten() {
        return Ok(text);
    }
    if let Some(IndexedVariable { symbol, index }) = value.downcast() {
        return Ok(format!("{}_{{{}}}", identifier(symbol.name()), joined(index.spread(), ",")?));
    }
    Ok(match (value, name.as_deref()) {
        (Value::Type(_), Some(name @ ("ZZ" | "QQ" | "RR" | "CC"))) => format!("{{\\mathbb {}}}", &name[1..]),
        (Value::Type(class), Some(name)) if !class.is_builtin() => identifier(name),
        (Value::Symbol(symbol), _) if !symbol.is_keyword() => identifier(symbol.name()),
        (Value::Small(_) | Value::Big(_), _) => value.text()?,
        (Value::Rational(_), _) => match value.text()?.split_once('/') {
            Some((numerator, denominator)) => {
                let size = numerator.trim_start_matches('-');
                format!("{}\\frac{{{size}}}{{{denominator}}}", &numerator[..numerator.len() - size.len()])
            }
            None => value.text()?,
        },
        _ if value.is_a(&class::INEXACT_NUMBER) => inexact(&value.text()?),
        (Value::Net(net), _) => format!(
            "\\begin{{array}}{{l}}{}\\end{{array}}",
            net.lines().iter().map(|line| typewriter(line)).join("\\\\\n")
        ),
        (Value::List(list), _) => list_tex(value, list)?,
        (Value::Table(table), _) if !table.is_mutable() => table_tex(value, table)?,
        _ => typewriter(&value.text()?),
    })
}

/// Text whose every character stays text.
fn escaped(text: &str) -> String {
    let escape = |character| match character {
        '\\' | '{' | '}' | '$' | '%' | '&' | '#' | '^' | '_' | '~' | '<' | '>' | '|' => {
            format!("\\char{} ", character as u32)
        }
        '\n' | '\r' => " ".into(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

fn typewriter(text: &str) -> String {
    format!("\\texttt{{{}}}", escaped(text))
}

fn identifier(name: &str) -> String {
    if name.trim_end_matches('\'').chars().count() == 1 {
        escaped(name)
    } else {
        format!("\\mathit{{{}}}", escaped(name))
    }
}

/// From the text of a real or complex number.
fn inexact(text: &str) -> String {
    let real = |text: &str| match text.split_once('e').filter(|_| text.contains(|c: char| c.is_ascii_digit())) {
        Some((mantissa, exponent)) => format!("{{{mantissa}}}\\cdot 10^{{{exponent}}}"),
        None if text.ends_with("infinity") => text.replace("infinity", "\\infty"),
        None if text.contains('.') => format!("{{{text}}}"),
        None => text.into(),
    };
    let Some(parts) = text.strip_suffix("ii") else { return real(text) };
    let sign = parts.rmatch_indices(['+', '-']).map(|(sign, _)| sign).find(|&sign| !parts[..sign].ends_with('e'));
    let (re, sign, im) = sign.map_or(("", "", parts), |sign| (&parts[..sign], &parts[sign..=sign], &parts[sign + 1..]));
    format!("{}{sign}{}\\mathbf{{i}}", real(re), im.strip_suffix('*').map(|im| real(im) + "\\,").unwrap_or_default())
}

fn joined(items: &[Value], separator: &str) -> Result<String> {
    items.iter().map(tex).process_results(|mut items| items.join(separator))
}

fn braced(items: &[Value], separator: &str) -> Result<String> {
    Ok(format!("\\left\\{{{}\\right\\}}", if items.is_empty() { "\\,".into() } else { joined(items, separator)? }))
}

fn list_tex(value: &Value, list: &List) -> Result<String> {
    Ok(match value {
        _ if value.as_option().is_some() => joined(list, "\\ \\Rightarrow \\ ")?,
        _ if value.is_a(&class::LIST) => braced(list, ",\\:")?,
        _ if value.is_a(&class::SEQUENCE) => format!("\\left({}\\right)", joined(list, ",\\,")?),
        _ if value.is_a(&class::ARRAY) => format!("\\left[{}\\right]", joined(list, ",\\,")?),
        _ => typewriter(&list.class().label()) + &braced(list, ",\\,")?,
    })
}

fn table_tex(value: &Value, table: &Table) -> Result<String> {
    if value.is_a(&class::SET) {
        return Ok(format!(
            "\\texttt{{set}}\\ {}",
            braced(&ordered_pairs(table).into_iter().map(|(key, _)| key).collect_vec(), ",\\:")?
        ));
    }
    let options = display::sorted_pairs(table).into_iter().map(|(key, value)| Value::option(key, value)).collect_vec();
    Ok(typewriter(&table.class().label()) + &braced(&options, ",\\:")?)
}
