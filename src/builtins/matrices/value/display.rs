//! How matrices, vectors and modules look at the prompt.

use itertools::Itertools;

use super::text::{degree_text, run_lengths};
use super::{Entries, MATRIX, MODULE, MUTABLE_MATRIX, MatrixValue, Module, MutableMatrix, Origin, VECTOR, Vector};
use crate::algebra::linear;
use crate::algebra::polynomial::Degree;
use crate::builtins::rings::{Formula, Ring};
use crate::language::{Attributes, Net, Object, Precedence, Result, Symbol, Table, Tracer, Type, Value, hash_of};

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

impl Module {
    /// The form that fits in a class line: a free module itself, and else its name, if it has one.
    fn short_net(&self) -> Result<Option<Net>> {
        if self.is_free() { self.net().map(Some) } else { Ok(self.0.attributes.name().map(|name| Net::from(&*name))) }
    }

    /// The table `M.cache`, when it is first read. The map of a pruned module is put off until then.
    fn first_cache(&self) -> Result<Table> {
        let Origin::Pruned { original, pruning } = self.origin() else { return Ok(self.0.attributes.cache()) };
        let map = MatrixValue::from_map(original, self, &pruning.map()?)?;
        let cache = self.0.attributes.cache();
        cache.insert(Symbol::global("pruningMap").into(), map.into());
        Ok(cache)
    }

    fn power_of_ring(&self, exponent: &Net) -> Result<Net> {
        // The exponent comes after the precision, not above it.
        if Entries::are_floats(self.ring()) {
            return Ok(self.ring().notation().net()?.superscript(exponent));
        }
        Formula::Power(self.ring().notation().into(), Formula::Other(exponent.clone().into()).into()).net()
    }

    /// What its class line says of it, after the ring.
    fn kind(&self) -> Result<Net> {
        let relation = match (self.subquotient().given_generators(), self.subquotient().given_relations()) {
            (Some(_), Some(_)) => "subquotient",
            (Some(_), None) => "submodule",
            (None, Some(_)) => "quotient",
            (None, None) if self.generator_count() == 0 => return Ok("".into()),
            (None, None) if self.has_degree_zero() => return Ok(", free".into()),
            (None, None) => return Ok(format!(", free, degrees {}", self.degrees_text()).into()),
        };
        Ok(self.ambient().net()?.enclosed(&format!(", {relation} of "), ""))
    }

    pub(super) fn has_degree_zero(&self) -> bool {
        self.degrees().iter().all(Degree::is_zero)
    }

    /// With repetitions as `3:1`, and in a grading by integers with runs as `1..3`.
    fn degrees_text(&self) -> String {
        if self.ring().degree_length() != 1 {
            return run_lengths(self.degrees());
        }
        let integers = self.degrees().iter().map(|degree| degree[0]).collect_vec();
        let mut rest = &integers[..];
        let mut parts = Vec::new();
        while let Some(&first) = rest.first() {
            let run =
                |step: i64| 1 + rest.windows(2).take_while(|pair| pair[0].checked_add(step) == Some(pair[1])).count();
            let (length, part) = match (run(0), run(1)) {
                (1, 1) => (1, first.to_string()),
                (1, length) => (length, format!("{first}..{}", rest[length - 1])),
                (length, _) => (length, format!("{length}:{first}")),
            };
            parts.push(part);
            rest = &rest[length..];
        }
        format!("{{{}}}", parts.join(", "))
    }
}

impl Object for Module {
    fn class(&self) -> Type {
        Type::of(&MODULE)
    }

    fn text(&self) -> Result<String> {
        self.plain_text()
    }

    fn net(&self) -> Result<Net> {
        Ok(match (self.given_generators()?, self.given_relations()?) {
            (Some(generators), Some(relations)) => {
                Net::join([generators.net()?, relations.net()?], ", ").enclosed("subquotient (", ")")
            }
            (Some(generators), None) => generators.net()?.enclosed("image ", ""),
            (None, Some(relations)) => relations.net()?.enclosed("cokernel ", ""),
            (None, None) if self.generator_count() == 0 => "0".into(),
            (None, None) => self.power_of_ring(&self.generator_count().to_string().into())?,
        })
    }

    fn external_text(&self) -> Result<String> {
        self.exact_text()
    }

    fn describe(&self) -> Result<Net> {
        if self.is_free() {
            return self.power_of_ring(&self.exponent_text().into());
        }
        let parts: Vec<_> = self.parts()?.map(Object::describe).try_collect()?;
        Ok(Net::join(parts, ", ").enclosed(&format!("{}(", self.constructor()), ")"))
    }

    fn tex(&self) -> Result<Option<String>> {
        self.tex_text().map(Some)
    }

    fn precedence(&self) -> Precedence {
        if self.is_free() { Precedence::Power } else { Precedence::Application }
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(Some(Net::beside([Value::from(self.ring().clone()).net()?, "-module".into(), self.kind()?])))
    }

    fn wraps(&self) -> bool {
        false
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        Self::hash_code(self)
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        Ok(match key.to::<Symbol>().as_ref().map(Symbol::name) {
            Ok("generators") => self.given_generators()?.cloned().map(Value::from),
            Ok("relations") => self.given_relations()?.cloned().map(Value::from),
            Ok("cache") => Some(self.first_cache()?.into()),
            Ok("numgens") => Some(self.generator_count().into()),
            Ok("ring") => Some(self.ring().clone().into()),
            _ => None,
        })
    }

    fn attributes(&self) -> Option<&Attributes> {
        Some(&self.0.attributes)
    }

    fn takes_name(&self) -> bool {
        true
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}
