//! Subscripted variables, and the names that ring variables have.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Class, FromValue, Function, HasClass, Object, Precedence, Symbol, Table, Type, Value, class, hash_of};
use crate::language::{Error, Net, Result, Trace, Tracer};

/// `x_1` or `p_(0,1)`, as a name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IndexedVariable {
    pub symbol: Symbol,
    pub index: Value,
}

impl HasClass for IndexedVariable {
    const CLASS: &'static Class = &class::INDEXED_VARIABLE;
}

impl Object for IndexedVariable {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        let index = self.index.text()?;
        let name = self.symbol.name();
        Ok(if self.index.precedence() < Precedence::Atom {
            format!("{name}_({index})")
        } else {
            format!("{name}_{index}")
        })
    }

    fn net(&self) -> Result<Net> {
        let indices = self.index.spread().iter().map(Value::net).collect::<Result<Vec<_>>>()?;
        Ok(Net::from(self.symbol.name()).subscript(&Net::join(indices, ",")))
    }

    fn precedence(&self) -> Precedence {
        Precedence::Power
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        hash_of(self)
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        Ok(match key {
            Value::Small(0 | -2) => Some(self.symbol.clone().into()),
            Value::Small(1 | -1) => Some(self.index.clone()),
            _ => None,
        })
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.symbol).visit(&self.index);
    }
}

/// The value of `x` once some `x_i` has been assigned.
pub struct IndexedVariableTable {
    pub symbol: Symbol,
    entries: RefCell<Table>,
    fallback: RefCell<Option<Function>>,
}

impl IndexedVariableTable {
    /// The table that the symbol holds, which is first assigned to it if need be.
    pub fn of(symbol: &Symbol) -> Result<Rc<Self>> {
        if let Some(table) = symbol.value().downcast_rc::<Self>().filter(|table| table.symbol == *symbol) {
            return Ok(table);
        }
        let entries = RefCell::new(Table::new(&class::MUTABLE_HASH_TABLE, []));
        let table = Rc::new(Self { symbol: symbol.clone(), entries, fallback: RefCell::default() });
        symbol.assign(table.clone().into())?;
        Ok(table)
    }

    /// `x_index`: its value, or else itself.
    pub fn get(&self, index: &Value) -> Result<Value> {
        if let Some(value) = self.entries.borrow().get(index) {
            return Ok(value);
        }
        let fallback = self.fallback.borrow().clone();
        match fallback.map(|fallback| fallback.call(std::slice::from_ref(index))).transpose()? {
            None | Some(Value::Null) => {
                Ok(IndexedVariable { symbol: self.symbol.clone(), index: index.clone() }.into())
            }
            Some(value) => Ok(value),
        }
    }

    pub fn set(&self, index: Value, value: Value) {
        self.entries.borrow().insert(index, value);
    }

    /// Forgets all values and computes them on demand instead, as a ring with infinitely many variables needs.
    ///
    /// The function takes an index, and gives null if that has no value.
    pub fn resolve_with(&self, fallback: Function) {
        self.entries.replace(Table::new(&class::MUTABLE_HASH_TABLE, []));
        self.fallback.replace(Some(fallback));
    }

    pub fn pairs(&self) -> Vec<(Value, Value)> {
        self.entries.borrow().pairs()
    }
}

impl HasClass for IndexedVariableTable {
    const CLASS: &'static Class = &class::INDEXED_VARIABLE_TABLE;
}

impl Object for IndexedVariableTable {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        Ok(self.symbol.name().into())
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        Ok(self.entries.borrow().get(key))
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.symbol).visit(&self.entries).visit(&self.fallback);
    }
}

/// What can name a variable of a ring: `x` or `x_i`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Name {
    Plain(Symbol),
    Indexed(IndexedVariable),
}

impl Name {
    pub fn indexed(symbol: Symbol, index: impl Into<Value>) -> Self {
        Self::Indexed(IndexedVariable { symbol, index: index.into() })
    }

    pub fn symbol(&self) -> &Symbol {
        match self {
            Self::Plain(symbol) | Self::Indexed(IndexedVariable { symbol, .. }) => symbol,
        }
    }

    pub fn assign(&self, value: Value) -> Result<()> {
        match self {
            Self::Plain(symbol) => symbol.assign(value),
            Self::Indexed(variable) => {
                IndexedVariableTable::of(&variable.symbol).map(|table| table.set(variable.index.clone(), value))
            }
        }
    }

    /// Its value, or else itself.
    pub fn value(&self) -> Result<Value> {
        let value = self.symbol().value();
        match (self, value.downcast::<IndexedVariableTable>()) {
            (Self::Plain(_), _) => Ok(value),
            (Self::Indexed(variable), Some(table)) => table.get(&variable.index),
            (Self::Indexed(variable), None) => Ok(variable.clone().into()),
        }
    }
}

impl From<Name> for Value {
    fn from(name: Name) -> Self {
        match name {
            Name::Plain(symbol) => symbol.into(),
            Name::Indexed(variable) => variable.into(),
        }
    }
}

impl Trace for Name {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Self::Plain(symbol) => tracer.visit(symbol),
            Self::Indexed(variable) => tracer.visit(variable),
        };
    }
}

impl FromValue<'_> for Name {
    const CLASSES: &'static [&'static Class] =
        &[&class::SYMBOL, &class::INDEXED_VARIABLE, &class::INDEXED_VARIABLE_TABLE];

    fn from_value(value: &Value) -> Result<Self> {
        match (value, value.downcast::<IndexedVariable>(), value.downcast::<IndexedVariableTable>()) {
            (Value::Symbol(symbol), ..) => Ok(Self::Plain(symbol.clone())),
            (_, Some(variable), _) => Ok(Self::Indexed(variable.clone())),
            (.., Some(table)) => Ok(Self::Plain(table.symbol.clone())),
            _ => value.builtin_name().ok_or_else(|| Error::not_a_variable(value)),
        }
    }
}
