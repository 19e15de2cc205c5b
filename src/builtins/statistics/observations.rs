//! A model and data as arguments, brought to the same cells.

use std::rc::Rc;

use itertools::Itertools;

use super::model::{Numbers, StatisticalModel};
use super::random_variable::Variables;
use super::table::{COUNT_TABLE, CountTable};
use crate::algebra::number::Rational;
use crate::language::{Class, FromValue, Result, Value, class, output};
use crate::statistics::{ContingencyTable, Counts, Model, cells_in_model};

/// A list of counts, or a table.
pub(super) struct Data {
    counts: Vec<Rational>,
    table: Option<Rc<ContingencyTable>>,
}

impl FromValue<'_> for Data {
    const CLASSES: &'static [&'static Class] = &[&class::VISIBLE_LIST, &COUNT_TABLE];

    fn from_value(value: &Value) -> Result<Self> {
        let Some(table) = value.downcast::<CountTable>().map(CountTable::table) else {
            return Ok(Self { counts: value.to::<Numbers>()?.0, table: None });
        };
        Ok(Self { counts: counts_of(table), table: Some(table.clone()) })
    }
}

impl Data {
    /// A list stands for the table that the variables came from if it is `counts` of that table.
    fn table_for<'a>(&'a self, variables: &'a Variables) -> Option<&'a ContingencyTable> {
        if let Some(table) = &self.table {
            return Some(table);
        }
        let source = variables.iter().map(|variable| variable.table()).all_equal_value().ok()??;
        (source.factors().len() == variables.len() && counts_of(source) == self.counts).then_some(source)
    }
}

fn counts_of(table: &ContingencyTable) -> Vec<Rational> {
    table.counts().iter().cloned().map(Rational::from_integer).collect()
}

/// The cells of the model run as those of the data.
pub(super) struct Observations {
    pub model: Model,
    pub counts: Counts,
}

impl Observations {
    pub fn new(argument: StatisticalModel, data: Data) -> Result<Self> {
        let mut model = argument.model;
        if let (Model::Toric(toric), Some(variables)) = (&model, &argument.variables)
            && let Some(table) = data.table_for(variables)
        {
            let axes = variables.iter().map(|variable| variable.axis()).collect_vec();
            let cells = cells_in_model(&axes, table.factors())?;
            if !cells.is_sorted() {
                model = Model::Toric(toric.on_cells(&cells)?);
            }
        }
        let counts = Counts::new(data.counts, model.cell_count())?;
        if let (None, Some(table)) = (&argument.variables, &data.table)
            && let [_, .., last] = table.factors()
        {
            output::notice(&format!(
                "the model has no random variables, so its cells are taken to run as `counts` of the table, with {} fastest",
                last.name
            ));
        }
        Ok(Self { model, counts })
    }
}
