//! Nets: rectangles of text.

use super::strings::check_length;
use crate::language::class::COMPILED_FUNCTION;
use crate::language::{Builtin, Error, Net, Result, Value, bail, form, limits};

static SOURCE: &str = include_str!("../../../stdlib/text.tor");

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "|",
        "Nets side by side, on one baseline.",
        "\"x\" | \"2\"^1",
        &[form!(|a: Net, b: Net| side_by_side(vec![a, b]))],
    ),
    Builtin::function("||", "One net above another.", "\"a\" || \"b\"", &[form!(|a: Net, b: Net| stacked(vec![a, b]))]),
    Builtin::function(
        "^",
        "A net raised by so many lines, or a string repeated to `(height, depth)`.",
        "\"x\" | \"i\"^-1",
        &[
            form!(|net: Net, lines: i32| raised(net, lines as isize)),
            form!(|s: &str, size: (i32, i32)| repeated(s, size.0 as isize, size.1 as isize)),
        ],
    ),
    Builtin::function("==", "Whether two nets are the same.", "\"a\"^0 == \"a\"", &[form!(|a: Net, b: Net| a == b)]),
    Builtin::function(
        "horizontalJoin",
        "The nets in nested lists, side by side.",
        "horizontalJoin {net(1/2), \" + x\"}",
        &[form!(|nets: &Value| side_by_side(gathered(nets, Vec::new())?))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "stack",
        "The nets in nested lists, one above another.",
        "stack {\"a\", \"b\"}",
        &[form!(|nets: &Value| stacked(gathered(nets, Vec::new())?))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function("unstack", "The lines of a net.", "unstack net(1/2)", &[form!(|net: Net| net.lines().to_vec())]),
    Builtin::function("width", "The columns of a net.", "width net(1/20)", &[form!(|net: Net| net.width())]),
    Builtin::function(
        "height",
        "The lines of a net on and above its baseline.",
        "height net(1/2)",
        &[form!(|net: Net| net.height())],
    ),
    Builtin::function(
        "depth",
        "The lines of a net below its baseline.",
        "depth net(1/2)",
        &[form!(|net: Net| net.depth())],
    ),
    Builtin::function("length", "The lines of a net.", "length net(1/2)", &[form!(|net: Net| net.lines().len())]),
    Builtin::function(
        "wrap",
        "A net broken to a width, with an optional rule between the pieces.",
        "wrap(10, \"-\", net toList(1..6))",
        &[
            form!(|width: usize, net: Net| net.wrapped(width, "")),
            form!(|width: usize, rule: &str, net: Net| net.wrapped(width, rule)),
        ],
    ),
    Builtin::scripted(
        SOURCE,
        "demark",
        "demark(separator, L)",
        "Strings joined with a separator.",
        "demark(\", \", {\"a\", \"b\"})",
    ),
    Builtin::scripted(
        SOURCE,
        "pad",
        "pad(n, s)\npad(s, n)",
        "A string or net filled to a width, on the side of the number.",
        "pad(6, \"x\")",
    ),
    Builtin::scripted(
        SOURCE,
        "centerString",
        "centerString(n, s)",
        "A string or net in the middle of a width.",
        "centerString(5, \"x\")",
    ),
    Builtin::scripted(
        SOURCE,
        "columnate",
        "columnate(n, L)",
        "Strings in columns that fit a width.",
        "columnate(6, characters \"torus\")",
    ),
    Builtin::scripted(
        SOURCE,
        "netList",
        "netList rows",
        "A list of rows as a table, by the options `Boxes`, `Alignment`, `BaseRow`, `HorizontalSpace` and `VerticalSpace`.",
        "netList({{1, 1/2}, {a, 100}}, Alignment => Right)",
    ),
    Builtin::symbols(
        &["Boxes", "Alignment", "BaseRow", "HorizontalSpace", "VerticalSpace", "Left", "Center", "Right"],
        "Options of `netList`, and their values.",
    ),
];

/// Refuses a rectangle that would be too large to hold. Each line costs some bytes of its own.
fn check_area(lines: usize, width: usize) -> Result<()> {
    check_length(lines.saturating_mul(width.saturating_add(64)))
        .map(drop)
        .map_err(|_| Error::new("the net is too large to hold"))
}

pub fn side_by_side(nets: Vec<Net>) -> Result<Net> {
    let extent = |side: fn(&Net) -> isize| nets.iter().map(side).max().unwrap_or(0);
    check_area((extent(Net::height) + extent(Net::depth)).max(0) as usize, nets.iter().map(Net::width).sum())?;
    Ok(Net::beside(nets))
}

fn stacked(nets: Vec<Net>) -> Result<Net> {
    check_area(nets.iter().map(|net| net.lines().len()).sum(), nets.iter().map(Net::width).max().unwrap_or(0))?;
    Ok(Net::stack(nets))
}

fn raised(net: Net, lines: isize) -> Result<Net> {
    const FARTHEST: usize = 1 << 20;
    if (net.height() + lines).unsigned_abs() > FARTHEST {
        bail!("a net can lie at most {FARTHEST} lines from its baseline");
    }
    Ok(net.raised(lines))
}

fn repeated(text: &str, height: isize, depth: isize) -> Result<Net> {
    let count = (height + depth).max(0) as usize;
    check_area(count, text.len())?;
    raised(Net::new(vec![text.into(); count], 0), height)
}

fn gathered(value: &Value, mut nets: Vec<Net>) -> Result<Vec<Net>> {
    limits::descend()?;
    match value {
        Value::Null => {}
        Value::List(items) => return items.iter().try_fold(nets, |nets, item| gathered(item, nets)),
        _ => check_area(nets.len(), 0).and_then(|()| value.to()).map(|net| nets.push(net))?,
    }
    Ok(nets)
}
