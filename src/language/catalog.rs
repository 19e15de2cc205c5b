//! The declarations of the built-ins, by name. They never change, so sessions share them.

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::{Builtin, Topic};

pub struct Catalog {
    topics: Vec<&'static Topic>,
    declarations: FxHashMap<&'static str, SmallVec<[&'static Builtin; 1]>>,
}

impl Catalog {
    pub fn new(topics: impl IntoIterator<Item = &'static Topic>) -> Self {
        /// Enough that the table is never rebuilt at start-up.
        const EXPECTED_NAMES: usize = 2048;
        let declarations = FxHashMap::with_capacity_and_hasher(EXPECTED_NAMES, FxBuildHasher);
        let mut catalog = Self { topics: topics.into_iter().collect(), declarations };
        for builtin in catalog.topics.iter().flat_map(|topic| topic.builtins()) {
            for name in builtin.names() {
                catalog.declarations.entry(name).or_default().push(builtin);
            }
            for (option, _) in builtin.options {
                catalog.declarations.entry(option).or_default();
            }
        }
        catalog
    }

    pub fn topics(&self) -> &[&'static Topic] {
        &self.topics
    }

    /// The declarations of a built-in name. The name of an option has none.
    pub fn declarations(&self, name: &str) -> Option<&[&'static Builtin]> {
        self.declarations.get(name).map(SmallVec::as_slice)
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.declarations.keys().copied()
    }
}

/// The constants and types that no script may assign.
///
/// The list is closed. A name that joined it would break each script that has a variable of that name.
const PROTECTED: &str = "endl false flush id ii indeterminate infinity newline null pi stderr stdio true AngleBarList Array BasicList \
    Boolean CC CacheTable Command CompiledFunction CompiledFunctionClosure Constant Error Function FunctionClosure \
    HashTable IndexedVariable IndexedVariableTable InexactFieldFamily InexactNumber Keyword List MethodFunction \
    MethodFunctionBinary MethodFunctionSingle MethodFunctionWithOptions MutableHashTable MutableList Net Nothing \
    Number Option OptionTable Package QQ RR Ring RingElement RingFamily SelfInitializingType Sequence Set String \
    Symbol Tally Thing Time Type VirtualTally VisibleList ZZ";

pub(super) fn is_protected(name: &str) -> bool {
    PROTECTED.split(' ').any(|protected| protected == name)
}
