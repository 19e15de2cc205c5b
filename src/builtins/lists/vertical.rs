//! Lists that print one element a line.

use itertools::Itertools;

use crate::language::class::{LIST, SELF_INITIALIZING_TYPE};
use crate::language::{Builtin, Class, Net, Result, Value, form};

static VERTICAL_LIST: Class = Class::new("VerticalList", &LIST).of_class(&SELF_INITIALIZING_TYPE);
static NUMBERED_VERTICAL_LIST: Class =
    Class::new("NumberedVerticalList", &VERTICAL_LIST).of_class(&SELF_INITIALIZING_TYPE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&VERTICAL_LIST, "The class of lists that print one element a line.", "VerticalList {1, 22, 333}"),
    Builtin::class(
        &NUMBERED_VERTICAL_LIST,
        "The class of vertical lists that show positions.",
        "NumberedVerticalList {a, b}",
    ),
    Builtin::function(
        "net",
        "A vertical list.",
        "net VerticalList {1, 22}",
        &[
            form!(|#[class(VERTICAL_LIST)] L: &[Value]| column(L)),
            form!(|#[class(NUMBERED_VERTICAL_LIST)] L: &[Value]| column(
                &L.iter().enumerate().map(|(i, x)| Value::option(i, x)).collect_vec()
            )),
        ],
    ),
];

fn column(items: &[Value]) -> Result<Net> {
    let stacked = Net::stack(items.iter().map(Value::net).collect::<Result<Vec<_>>>()?);
    let side = |brace: &str| Net::new(vec![brace.into(); stacked.lines().len()], stacked.height());
    Ok(if items.is_empty() { "{}".into() } else { Net::beside([side("{"), stacked.clone(), side("}")]) })
}
