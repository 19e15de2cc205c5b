//! Lists, sequences, arrays and options.

use std::cell::{Ref, RefCell, RefMut};
use std::rc::Rc;

use super::{Type, Value, abandon_if_too_deep, class};
use crate::language::cycles::{Container, Watch};
use crate::language::{Trace, Tracer, limits};

/// An immutable list of any class that inherits from `BasicList`.
#[derive(Clone)]
pub struct List(Rc<Contents>);

struct Contents {
    class: Type,
    items: Vec<Value>,
}

#[derive(Clone)]
pub struct MutableList(Rc<MutableContents>);

struct MutableContents {
    class: Type,
    items: RefCell<Vec<Value>>,
    watch: Watch,
}

impl Drop for Contents {
    fn drop(&mut self) {
        abandon_if_too_deep(&mut self.items);
    }
}

impl Drop for MutableContents {
    fn drop(&mut self) {
        abandon_if_too_deep(self.items.get_mut());
    }
}

impl List {
    pub fn new(class: impl Into<Type>, items: Vec<Value>) -> Self {
        Self(Rc::new(Contents { class: class.into(), items }))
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
        &self.0.items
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
    pub fn items(&self) -> Ref<'_, Vec<Value>> {
        self.0.items.borrow()
    }

    /// The items, to rearrange or remove. New ones come by [`set`](Self::set).
    pub fn items_mut(&self) -> RefMut<'_, Vec<Value>> {
        self.0.items.borrow_mut()
    }

    /// Stores an item. The list grows by nulls until it has that position.
    pub fn set(&self, position: usize, item: Value) {
        if item.may_lead_back() {
            self.0.watch.start(&self.0);
        }
        let mut items = self.items_mut();
        if items.len() <= position {
            items.resize(position + 1, Value::Null);
        }
        items[position] = item;
    }

    /// The items as they are now.
    pub fn snapshot(&self) -> List {
        List::new(self.class().clone(), self.items().clone())
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Trace for List {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}

impl Trace for Contents {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.class).visit(&self.items);
    }
}

impl Trace for MutableList {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}

impl Trace for MutableContents {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.class).visit(&self.items);
    }
}

impl Container for MutableContents {
    fn clear(&self) {
        self.items.take();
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
            let contents = MutableContents { class, items: RefCell::new(items), watch: Watch::default() };
            return Self::MutableList(MutableList(Rc::new(contents)));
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
