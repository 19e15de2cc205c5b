//! Lists, sequences, arrays and options.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Type, Value, abandon_if_too_deep, class};
use crate::language::limits;

/// An immutable list of any class that inherits from `BasicList`.
#[derive(Clone)]
pub struct List(Rc<Classed<Items>>);

#[derive(Clone)]
pub struct MutableList(Rc<Classed<RefCell<Vec<Value>>>>);

struct Classed<T> {
    class: Type,
    items: T,
}

struct Items(Vec<Value>);

impl Drop for Items {
    fn drop(&mut self) {
        abandon_if_too_deep(&mut self.0);
    }
}

impl List {
    pub fn new(class: impl Into<Type>, items: Vec<Value>) -> Self {
        Self(Rc::new(Classed { class: class.into(), items: Items(items) }))
    }

    pub fn class(&self) -> &Type {
        &self.0.class
    }

    /// Other items in a list of the same class, mutable if the class is.
    pub fn with_items(&self, items: Vec<Value>) -> Value {
        Value::list_of_class(self.class().clone(), items)
    }
}

impl std::ops::Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.items.0
    }
}

impl PartialEq for List {
    fn eq(&self, other: &Self) -> bool {
        limits::descend_or_stop();
        Rc::ptr_eq(&self.0, &other.0) || self.class() == other.class() && self[..] == other[..]
    }
}

impl MutableList {
    pub fn class(&self) -> &Type {
        &self.0.class
    }

    /// The items. No borrow may last through a call into the language.
    pub fn items(&self) -> &RefCell<Vec<Value>> {
        &self.0.items
    }

    /// The items as they are now.
    pub fn snapshot(&self) -> List {
        List::new(self.class().clone(), self.items().borrow().clone())
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Drop for MutableList {
    fn drop(&mut self) {
        if let Some(last_owner) = Rc::get_mut(&mut self.0) {
            abandon_if_too_deep(last_owner.items.get_mut());
        }
    }
}

impl Value {
    pub fn list(items: impl IntoIterator<Item: Into<Value>>) -> Self {
        Self::List(List::new(&class::LIST, items.into_iter().map(Into::into).collect()))
    }

    pub fn sequence(items: impl IntoIterator<Item: Into<Value>>) -> Self {
        Self::List(List::new(&class::SEQUENCE, items.into_iter().map(Into::into).collect()))
    }

    /// `key => value`.
    pub fn option(key: impl Into<Value>, value: impl Into<Value>) -> Self {
        Self::List(List::new(&class::OPTION, vec![key.into(), value.into()]))
    }

    /// A list that is mutable if its class inherits from `MutableList`.
    pub fn list_of_class(class: impl Into<Type>, items: Vec<Value>) -> Self {
        let class = class.into();
        if !class.is(&class::LIST) && !class.is(&class::SEQUENCE) && class.inherits(&Type::of(&class::MUTABLE_LIST)) {
            return Self::MutableList(MutableList(Rc::new(Classed { class, items: RefCell::new(items) })));
        }
        Self::List(List::new(class, items))
    }

    /// What a function of one parameter receives when it is called with these arguments.
    #[inline]
    pub fn packed(arguments: &[Value]) -> Self {
        match arguments {
            [argument] => argument.duplicate(),
            _ => Self::List(List::new(&class::SEQUENCE, arguments.to_vec())),
        }
    }

    /// The items of a sequence, or else this one value.
    #[inline]
    pub fn spread(&self) -> &[Value] {
        self.as_sequence().unwrap_or(std::slice::from_ref(self))
    }

    #[inline]
    pub fn as_sequence(&self) -> Option<&[Value]> {
        match self {
            Self::List(list) if list.class().is(&class::SEQUENCE) => Some(list),
            _ => None,
        }
    }

    /// The items of a list, sequence or array: of any `VisibleList`.
    pub fn as_list(&self) -> Option<&[Value]> {
        match self {
            Self::List(list) if list.class().is(&class::LIST) || self.is_a(&class::VISIBLE_LIST) => Some(list),
            _ => None,
        }
    }

    /// The two sides of `key => value`.
    pub fn as_option(&self) -> Option<(&Value, &Value)> {
        match self {
            Self::List(list) if list.class().is(&class::OPTION) && list.len() == 2 => Some((&list[0], &list[1])),
            _ => None,
        }
    }
}
