//! Contingency tables from files.

use std::rc::Rc;

use itertools::Itertools;

use super::{RandomVariable, table_file};
use crate::algebra::number::Integer;
use crate::builtins::text::tex;
use crate::language::{Builtin, Class, HasClass, Net, Object, Options, Result, Type, Value, class, form};
use crate::statistics::{ContingencyTable, cells};

pub(super) static COUNT_TABLE: Class = Class::new("ContingencyTable", &class::HASH_TABLE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&COUNT_TABLE, "The class of tables of counts with labels.", "class contingencyTable \"x,n\\na,1\""),
    Builtin::symbols(&["Cells", "Observations", "Grid"], "The layouts of `readTable`: what one row of the file is."),
    Builtin::function(
        "readTable",
        "The contingency table in a CSV or TSV file, with one row a cell, one row an observation, or a grid of counts.",
        "f = temporaryFileName(); f << \"sex,yes,no\\nm,3,1\\nf,2,4\" << close; readTable f",
        &[form!(|path: &str, options: &Options| CountTable::new(table_file::read(path, options)?)?)],
    )
    .options(&[("Layout", "null"), ("CountColumn", "null"), ("Separator", "null"), ("Encoding", "null")]),
    Builtin::function(
        "contingencyTable",
        "The contingency table in a string, written as for `readTable`.",
        "contingencyTable \"sex,yes,no\\nm,3,1\\nf,2,4\"",
        &[form!(|text: &str, options: &Options| CountTable::new(table_file::parse(text, options)?)?)],
    )
    .options(&[("Layout", "null"), ("CountColumn", "null"), ("Separator", "null")]),
    Builtin::function(
        "variables",
        "The random variables of a table. Each has a `name`, `levels`, and the observed distribution.",
        "apply(variables contingencyTable \"sex,yes,no\\nm,3,1\\nf,2,4\", X -> X.levels)",
        &[form!(|T: &CountTable| T.variables.clone())],
    ),
    Builtin::function(
        "counts",
        "The counts of a table in row-major order, with the levels of each variable in order of first appearance.",
        "counts contingencyTable \"sex,yes,no\\nm,3,1\\nf,2,4\"",
        &[form!(|T: &CountTable| T.counts().to_vec())],
    ),
];

pub(super) struct CountTable {
    table: Rc<ContingencyTable>,
    variables: Vec<Value>,
}

impl CountTable {
    fn new(table: ContingencyTable) -> Result<Self> {
        let table = Rc::new(table);
        let variable = |index| RandomVariable::observed(&table, index).map(Value::from);
        Ok(Self { variables: (0..table.factors().len()).map(variable).try_collect()?, table })
    }

    pub fn table(&self) -> &Rc<ContingencyTable> {
        &self.table
    }

    pub fn counts(&self) -> &[Integer] {
        self.table.counts()
    }
}

impl Object for CountTable {
    fn class(&self) -> Type {
        (&COUNT_TABLE).into()
    }

    fn text(&self) -> Result<String> {
        Ok(self.net()?.lines().join("\n"))
    }

    /// One row for each state of all variables but the last, whose levels head the columns of counts.
    fn net(&self) -> Result<Net> {
        let (last, others) = self.table.factors().split_last().expect("a table has a factor");
        let states = cells(&others.iter().map(|factor| factor.levels.len()).collect_vec())?.collect_vec();
        let labels = others.iter().enumerate().map(|(index, factor)| {
            let is_first = |state: &[usize]| state[index + 1..].iter().all(|&level| level == 0);
            let labels = states.iter().map(|state| if is_first(state) { &*factor.levels[state[index]] } else { " " });
            Net::stack([" ", &factor.name].into_iter().chain(labels))
        });
        let counts = last.levels.iter().enumerate().map(|(index, level)| {
            let entries = self.counts().iter().skip(index).step_by(last.levels.len()).map(Integer::to_string);
            let entries = [level.clone()].into_iter().chain(entries).map(Net::from).collect_vec();
            let width = entries.iter().map(Net::width).max().unwrap_or(0);
            Net::stack(
                entries.into_iter().map(|entry| Net::beside([Net::from(" ".repeat(width - entry.width())), entry])),
            )
        });
        Ok(Net::join(labels.chain([Net::stack([Net::from(&*last.name), Net::join(counts, "  ")])]), "  "))
    }

    fn wraps(&self) -> bool {
        false
    }

    fn tex(&self) -> Result<Option<String>> {
        let factors = self.table.factors();
        let row = |labels: Vec<&str>, last: String| {
            let labels = labels.into_iter().map(|label| tex(&label.into())).collect::<Result<Vec<_>>>()?;
            Ok(format!("{}&{last}\\\\", labels.join("&")))
        };
        let header = row(factors.iter().map(|factor| &*factor.name).collect(), String::new())?;
        let states = cells(&factors.iter().map(|factor| factor.levels.len()).collect_vec())?;
        let labels =
            |state: Vec<usize>| factors.iter().zip(state).map(|(factor, level)| &*factor.levels[level]).collect();
        let rows: String = states
            .zip(self.counts())
            .map(|(state, count)| row(labels(state), count.to_string()))
            .collect::<Result<_>>()?;
        Ok(Some(format!("\\begin{{array}}{{{}|r}}{header}\\hline {rows}\\end{{array}}", "l".repeat(factors.len()))))
    }
}

impl HasClass for CountTable {
    const CLASS: &'static Class = &COUNT_TABLE;
}
