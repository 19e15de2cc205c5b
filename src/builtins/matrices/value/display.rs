//! How matrices and vectors look at the prompt.

use itertools::Itertools;

use super::text::degree_text;
use super::{Entries, MATRIX, MUTABLE_MATRIX, MatrixValue, MutableMatrix, VECTOR, Vector};
use crate::algebra::linear;
use crate::algebra::polynomial::Degree;
use crate::builtins::rings::Ring;
use crate::language::{Attributes, Net, Object, Precedence, Result, Symbol, Tracer, Type, Value, hash_of};

/// Each entry on one line, without signs for products and, where that is clear, for powers.
fn compact_entries(ring: &Ring, entries: &Entries) -> Result<linear::Matrix<String>> {
    Ok(match entries {
        Entries::Integers(array) => array.map(ToString::to_string),
        Entries::Floats(_) => entries.values(ring).try_map(|value| value.text().map(|text| text.replace('*', "")))?,
        Entries::Polynomials(array) => {
            array.spread(ring.compact_text(&ring.flat().zero()), |entry| ring.compact_text(entry))
        }
    })
}

/// Between bars, with the columns aligned on the left.
fn barred(cells: &linear::Matrix<String>) -> Net {
    let length = |cell: &String| cell.chars().count();
    let widths =
        (0..cells.column_count()).map(|column| cells.column(column).map(length).max().unwrap_or(0)).collect_vec();
    let line = |row: &[String]| {
        crate::control::checkpoint();
        let padded =
            row.iter().zip(&widths).map(|(cell, width)| format!("{cell}{} ", " ".repeat(width - length(cell))));
        format!("| {}|", padded.format(""))
    };
    Net::new(cells.rows().map(line).collect(), 1)
}

/// With the entries as they print on their own, centered.
fn spacious(values: &linear::Matrix<Value>) -> Result<Net> {
    let cells = values.try_map(Value::net)?;
    let widths =
        (0..cells.column_count()).map(|column| cells.column(column).map(Net::width).max().unwrap_or(0)).collect_vec();
    let row = |row: &[Net]| Net::join(row.iter().zip(&widths).map(|(cell, &width)| cell.clone().centered(width)), "  ");
    let body = Net::stack(Itertools::intersperse(cells.rows().map(row), Net::from("")));
    let bar = |text: &str| Net::new(vec![text.into(); body.lines().len()], body.height());
    Ok(Net::beside([bar("|  "), body.clone(), bar("  |")]))
}

fn entries_net(ring: &Ring, entries: &Entries, degrees: &[Degree]) -> Result<Net> {
    if entries.is_zero() {
        return Ok("0".into());
    }
    if Symbol::global("compactMatrixForm").value() == Value::Boolean(false) {
        return spacious(&entries.values(ring));
    }
    let body = barred(&compact_entries(ring, entries)?);
    if degrees.iter().all(Degree::is_zero) {
        return Ok(body);
    }
    Ok(Net::join([Net::new(degrees.iter().map(|degree| degree_text(degree)).collect(), 1), body], " "))
}

impl Object for MatrixValue {
    fn class(&self) -> Type {
        Type::of(&MATRIX)
    }

    fn text(&self) -> Result<String> {
        self.plain_text()
    }

    fn net(&self) -> Result<Net> {
        entries_net(self.ring(), self.entries(), self.target().degrees())
    }

    fn external_text(&self) -> Result<String> {
        self.exact_text()
    }

    fn describe(&self) -> Result<Net> {
        let entries = if self.entries().is_zero() { Value::Small(0) } else { self.rows_as_lists() };
        let parts = [self.target().describe()?, self.source().describe()?, entries.net()?];
        let degree = self.degree().iter().any(|&component| component != 0);
        let degree = degree.then(|| format!("Degree => {}", degree_text(self.degree())).into());
        Ok(Net::join(parts.into_iter().chain(degree), ", ").enclosed("map (", ")"))
    }

    fn tex(&self) -> Result<Option<String>> {
        self.tex_text().map(Some)
    }

    fn precedence(&self) -> Precedence {
        Precedence::Application
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(Some(match (self.target().short_net()?, self.source().short_net()?) {
            (Some(target), Some(source)) => Net::beside(["Matrix ".into(), target, " <-- ".into(), source]),
            _ => "Matrix".into(),
        }))
    }

    fn shows_class_when_silent(&self) -> bool {
        true
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        self.entries().hash_code(self.ring())
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        Ok(match key.to::<Symbol>().as_ref().map(Symbol::name) {
            Ok("target") => Some(self.target().clone().into()),
            Ok("source") => Some(self.source().clone().into()),
            Ok("ring") => Some(self.ring().clone().into()),
            _ => None,
        })
    }

    fn attributes(&self) -> Option<&Attributes> {
        Some(&self.0.attributes)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}

impl Object for MutableMatrix {
    fn class(&self) -> Type {
        Type::of(&MUTABLE_MATRIX)
    }

    fn text(&self) -> Result<String> {
        Ok(format!("mutableMatrix {}", self.frozen()?.rows_as_lists().text()?))
    }

    fn net(&self) -> Result<Net> {
        entries_net(self.ring(), &self.entries(), &[])
    }

    fn tex(&self) -> Result<Option<String>> {
        self.frozen()?.tex()
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(self.ring());
    }
}

impl Object for Vector {
    fn class(&self) -> Type {
        Type::of(&VECTOR)
    }

    fn text(&self) -> Result<String> {
        Ok(format!("vector {}", Value::list(self.ambient_entries()?).text()?))
    }

    fn net(&self) -> Result<Net> {
        let column = self.matrix().enclosed()?;
        if column.entries().is_zero() {
            return Ok("0".into());
        }
        let cells = compact_entries(column.ring(), column.entries())?;
        let width = cells.entries().iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
        Ok(barred(&cells.map(|cell| Net::from(cell.as_str()).centered(width).to_string())))
    }

    fn external_text(&self) -> Result<String> {
        Ok(format!("vector({},{})", self.module().exact_text()?, Value::list(self.matrix().values().entries()).text()?))
    }

    fn describe(&self) -> Result<Net> {
        let parts = [self.module().describe()?, Value::list(self.matrix().values().entries()).net()?];
        Ok(Net::join(parts, ", ").enclosed("vector (", ")"))
    }

    fn tex(&self) -> Result<Option<String>> {
        let entries: Vec<_> = self.ambient_entries()?.iter().map(crate::builtins::text::tex).try_collect()?;
        Ok(Some(format!("\\left(\\!\\begin{{array}}{{c}}\n{}\\end{{array}}\\!\\right)", entries.join("\\\\"))))
    }

    fn precedence(&self) -> Precedence {
        Precedence::Application
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(Some(self.module().short_net()?.unwrap_or_else(|| "Vector".into())))
    }

    fn shows_class_when_silent(&self) -> bool {
        true
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        hash_of(self.matrix().hash_code())
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(self.matrix());
    }
}

impl Vector {
    pub fn ambient_entries(&self) -> Result<Vec<Value>> {
        Ok(self.matrix().enclosed()?.values().entries().to_vec())
    }
}
