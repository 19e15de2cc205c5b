//! How a module looks at the prompt, and its fields.

use itertools::Itertools;

use super::text::run_lengths;
use super::{Entries, MODULE, MatrixValue, Module, Origin};
use crate::algebra::polynomial::Degree;
use crate::builtins::rings::Formula;
use crate::language::{Attributes, Net, Object, Precedence, Result, Symbol, Table, Tracer, Type, Value};

impl Module {
    /// The form that fits in a class line: a free module itself, and else its name, if it has one.
    pub(super) fn short_net(&self) -> Result<Option<Net>> {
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
