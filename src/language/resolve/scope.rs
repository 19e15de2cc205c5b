//! Lexical scope: which variable a name means.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::language::code::Variable;
use crate::language::{Symbol, globals};

/// The variables that `:=` declares at the top level of a file or of the prompt.
#[derive(Default)]
pub struct FileScope {
    symbols: FxHashMap<String, Symbol>,
    /// A file of the standard library sees the original built-ins, and never the user's variables.
    is_library: bool,
}

impl FileScope {
    pub(in crate::language) fn library() -> Self {
        Self { is_library: true, ..Self::default() }
    }

    pub(in crate::language) fn declare(&mut self, name: &str, symbol: Symbol) -> Symbol {
        self.symbols.insert(name.into(), symbol.clone());
        symbol
    }

    fn find(&mut self, name: &str) -> Symbol {
        if let Some(symbol) = self.symbols.get(name) {
            return symbol.clone();
        }
        if !self.is_library {
            return Symbol::global(name);
        }
        let global = globals::declarations(name).map(|declarations| (Symbol::global(name), declarations));
        let symbol = match global {
            Some((symbol, declarations)) if symbol.is_keyword() || declarations.iter().any(|b| b.is_setting()) => {
                symbol
            }
            Some((symbol, _)) => {
                Symbol::local(name.into(), Some(globals::original(name).unwrap_or_else(|| symbol.into())))
            }
            None => Symbol::private(name),
        };
        self.declare(name, symbol)
    }
}

/// The variables of one function.
#[derive(Default)]
pub(super) struct FunctionScope {
    pub slots: Vec<Rc<str>>,
    pub captures: Vec<Variable>,
    /// The function's own names, and then those of each loop that is open.
    blocks: Vec<FxHashMap<Rc<str>, usize>>,
}

/// The scopes around the expression being resolved. The outermost function is the statement itself.
pub(super) struct Scopes<'a> {
    file: &'a mut FileScope,
    functions: Vec<FunctionScope>,
}

impl<'a> Scopes<'a> {
    pub fn new(file: &'a mut FileScope) -> Self {
        Self { file, functions: vec![FunctionScope::default()] }
    }

    fn innermost(&mut self) -> &mut FunctionScope {
        self.functions.last_mut().expect("the statement's own scope is open")
    }

    pub fn open_function(&mut self) {
        self.functions.push(FunctionScope::default());
        self.open_block();
    }

    pub fn close_function(&mut self) -> FunctionScope {
        self.functions.pop().unwrap_or_default()
    }

    pub fn open_block(&mut self) {
        self.innermost().blocks.push(FxHashMap::default());
    }

    /// Gives the number of slots so far.
    pub fn close_block(&mut self) -> usize {
        self.innermost().blocks.pop();
        self.innermost().slots.len()
    }

    /// A new slot, known by this name in the innermost block.
    pub fn slot(&mut self, name: &str) -> usize {
        let (function, name) = (self.innermost(), Rc::<str>::from(name));
        let slot = function.slots.len();
        function.slots.push(name.clone());
        if let Some(block) = function.blocks.last_mut() {
            block.insert(name, slot);
        }
        slot
    }

    /// `name := ...`
    pub fn declare(&mut self, name: &str) -> Variable {
        if self.innermost().blocks.is_empty() {
            return Variable::Fixed(self.file.declare(name, Symbol::local(name.into(), Some(().into()))));
        }
        Variable::Local(self.slot(name))
    }

    /// `local name`, which keeps a variable that the innermost block already has.
    pub fn declare_once(&mut self, name: &str) -> Variable {
        let existing = match self.innermost().blocks.last() {
            Some(block) => block.get(name).copied().map(Variable::Local),
            None => self.file.symbols.get(name).cloned().map(Variable::Fixed),
        };
        existing.unwrap_or_else(|| self.declare(name))
    }

    pub fn find(&mut self, name: &str) -> Variable {
        let owner = self.functions.iter().enumerate().rev().find_map(|(depth, function)| {
            function.blocks.iter().rev().find_map(|block| Some((depth, *block.get(name)?)))
        });
        let Some((depth, slot)) = owner else { return Variable::Fixed(self.file.find(name)) };
        self.functions[depth + 1..].iter_mut().fold(Variable::Local(slot), |outer, function| {
            Variable::Captured(function.captures.iter().position(|known| *known == outer).unwrap_or_else(|| {
                function.captures.push(outer);
                function.captures.len() - 1
            }))
        })
    }
}
