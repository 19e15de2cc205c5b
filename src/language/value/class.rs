//! The built-in types that the language itself knows. Topics declare more in the same way.

/// A built-in type, declared as a `static`.
pub struct Class {
    pub name: &'static str,
    pub(in crate::language) parent: Option<&'static Class>,
    pub(super) class: &'static Class,
}

impl Class {
    pub const fn new(name: &'static str, parent: &'static Class) -> Self {
        Self { name, parent: Some(parent), class: &TYPE }
    }

    /// For a type whose own class is not `Type`, as that of `ZZ` is `Ring`.
    pub const fn of_class(self, class: &'static Class) -> Self {
        Self { class, ..self }
    }
}

pub static THING: Class = Class { name: "Thing", parent: None, class: &TYPE };
pub static NOTHING: Class = Class::new("Nothing", &THING);
pub static BOOLEAN: Class = Class::new("Boolean", &THING);
pub static NET: Class = Class::new("Net", &THING);
pub static STRING: Class = Class::new("String", &NET);
pub static SYMBOL: Class = Class::new("Symbol", &THING);
pub static KEYWORD: Class = Class::new("Keyword", &SYMBOL);

pub static NUMBER: Class = Class::new("Number", &THING);
pub static ZZ: Class = Class::new("ZZ", &NUMBER).of_class(&RING);
pub static QQ: Class = Class::new("QQ", &NUMBER).of_class(&RING);
pub static INEXACT_NUMBER: Class = Class::new("InexactNumber", &NUMBER);
pub static RR: Class = Class::new("RR", &INEXACT_NUMBER).of_class(&INEXACT_FIELD_FAMILY);
pub static CC: Class = Class::new("CC", &INEXACT_NUMBER).of_class(&INEXACT_FIELD_FAMILY);
/// Of `pi` and `ii`, which have no precision of their own.
pub static CONSTANT: Class = Class::new("Constant", &NUMBER);

pub static FUNCTION: Class = Class::new("Function", &THING);
pub static FUNCTION_CLOSURE: Class = Class::new("FunctionClosure", &FUNCTION);
pub static COMPILED_FUNCTION: Class = Class::new("CompiledFunction", &FUNCTION);
pub static COMPILED_FUNCTION_CLOSURE: Class = Class::new("CompiledFunctionClosure", &FUNCTION);
/// Of the functions that a statement of their name alone calls, such as `exit`.
pub static COMMAND: Class = Class::new("Command", &FUNCTION);
pub static METHOD_FUNCTION: Class = Class::new("MethodFunction", &COMPILED_FUNCTION_CLOSURE);
pub static METHOD_FUNCTION_SINGLE: Class = Class::new("MethodFunctionSingle", &FUNCTION_CLOSURE);
pub static METHOD_FUNCTION_BINARY: Class = Class::new("MethodFunctionBinary", &FUNCTION_CLOSURE);
pub static METHOD_FUNCTION_WITH_OPTIONS: Class = Class::new("MethodFunctionWithOptions", &FUNCTION_CLOSURE);

pub static BASIC_LIST: Class = Class::new("BasicList", &THING);
pub static VISIBLE_LIST: Class = Class::new("VisibleList", &BASIC_LIST);
pub static LIST: Class = Class::new("List", &VISIBLE_LIST);
pub static SEQUENCE: Class = Class::new("Sequence", &VISIBLE_LIST);
pub static ARRAY: Class = Class::new("Array", &VISIBLE_LIST);
pub static ANGLE_BAR_LIST: Class = Class::new("AngleBarList", &VISIBLE_LIST);
pub static MUTABLE_LIST: Class = Class::new("MutableList", &BASIC_LIST);
pub static OPTION: Class = Class::new("Option", &BASIC_LIST);
pub static TIME: Class = Class::new("Time", &BASIC_LIST);
pub static INDEXED_VARIABLE: Class = Class::new("IndexedVariable", &BASIC_LIST);
pub static RING_ELEMENT: Class = Class::new("RingElement", &BASIC_LIST);
pub static EXPRESSION: Class = Class::new("Expression", &BASIC_LIST);
pub static ERROR: Class = Class::new("Error", &THING);

pub static HASH_TABLE: Class = Class::new("HashTable", &THING);
pub static MUTABLE_HASH_TABLE: Class = Class::new("MutableHashTable", &HASH_TABLE);
pub static CACHE_TABLE: Class = Class::new("CacheTable", &MUTABLE_HASH_TABLE);
pub static OPTION_TABLE: Class = Class::new("OptionTable", &HASH_TABLE);
pub static VIRTUAL_TALLY: Class = Class::new("VirtualTally", &HASH_TABLE);
pub static TALLY: Class = Class::new("Tally", &VIRTUAL_TALLY);
pub static SET: Class = Class::new("Set", &TALLY);
pub static INDEXED_VARIABLE_TABLE: Class = Class::new("IndexedVariableTable", &MUTABLE_HASH_TABLE);

pub static TYPE: Class = Class::new("Type", &MUTABLE_HASH_TABLE);
pub static SELF_INITIALIZING_TYPE: Class = Class::new("SelfInitializingType", &TYPE);
pub static RING: Class = Class::new("Ring", &TYPE);
pub static RING_FAMILY: Class = Class::new("RingFamily", &TYPE);
pub static INEXACT_FIELD_FAMILY: Class = Class::new("InexactFieldFamily", &RING_FAMILY);
