//! What each name means before a script gives it a meaning.

use std::cell::RefCell;
use std::rc::Rc;

use ecart_syntax::{BinaryOp, Name};
use rustc_hash::FxHashMap;

use super::overload::Overload;
use super::reserved::reserved_words;
use crate::value::{Type, Value};

/// A table indexed by name.
pub(crate) struct Registry {
    entries: Vec<Entry>,
    operators: [Name; BinaryOp::ALL.len()],
}

#[derive(Clone, Default)]
struct Entry {
    builtin: Option<Rc<Builtin>>,
    declares: Option<Type>,
    is_reserved: bool,
}

/// All overloads of one name.
pub(crate) struct Builtin {
    pub name: Name,
    /// By file and line.
    pub overloads: Vec<&'static Overload>,
    /// The choice made for each list of argument types seen so far.
    choices: RefCell<FxHashMap<u64, Rc<Choice>>>,
}

pub(super) struct Choice {
    pub overload: &'static Overload,
    /// The position and the new type of each argument to convert.
    pub conversions: Vec<(usize, Type)>,
}

impl Registry {
    pub fn new() -> Registry {
        let mut overloads: FxHashMap<Name, Vec<&Overload>> = FxHashMap::default();
        for overload in inventory::iter::<Overload> {
            overload
                .names
                .iter()
                .for_each(|name| overloads.entry(Name::new(name)).or_default().push(overload));
        }
        let mut registry =
            Registry { entries: Vec::new(), operators: BinaryOp::ALL.map(|op| Name::new(op.symbol())) };
        for (name, mut overloads) in overloads {
            overloads.sort_by_key(|overload| (overload.file, overload.line));
            registry.entry(name).builtin =
                Some(Rc::new(Builtin { name, overloads, choices: RefCell::default() }));
        }
        reserved_words().for_each(|word| registry.entry(Name::new(word)).is_reserved = true);
        Type::words().for_each(|(word, kind)| registry.entry(Name::new(word)).declares = Some(kind));
        registry
    }

    fn entry(&mut self, name: Name) -> &mut Entry {
        if name.index() >= self.entries.len() {
            self.entries.resize(name.index() + 1, Entry::default());
        }
        &mut self.entries[name.index()]
    }

    #[inline]
    pub fn builtin(&self, name: Name) -> Option<&Rc<Builtin>> {
        self.entries.get(name.index())?.builtin.as_ref()
    }

    pub fn builtins(&self) -> impl Iterator<Item = &Builtin> {
        self.entries.iter().filter_map(|entry| entry.builtin.as_deref())
    }

    /// Whether no variable may have this name. Other built-ins give way to the user's names.
    #[inline]
    pub fn is_reserved(&self, name: Name) -> bool {
        self.entries.get(name.index()).is_some_and(|entry| entry.is_reserved)
    }

    /// The type that this word declares.
    #[inline]
    pub fn declared_type(&self, name: Name) -> Option<Type> {
        self.entries.get(name.index())?.declares
    }

    pub fn operator(&self, op: BinaryOp) -> Name {
        self.operators[op as usize]
    }
}

impl Builtin {
    pub fn is_variable(&self) -> bool {
        self.overloads[0].is_variable
    }

    /// The cheapest overload that takes these values; among equals, the first.
    pub(super) fn choose(&self, values: &[Value], has_ring: bool) -> Option<Rc<Choice>> {
        const TYPES_IN_A_KEY: usize = 7;
        if values.len() > TYPES_IN_A_KEY {
            return self.search(values, has_ring);
        }
        let key = values.iter().fold(2 + u64::from(has_ring), |key, value| key << 8 | value.kind() as u64);
        if let Some(known) = self.choices.borrow().get(&key) {
            return Some(known.clone());
        }
        self.search(values, has_ring)
            .inspect(|choice| _ = self.choices.borrow_mut().insert(key, choice.clone()))
    }

    fn search(&self, values: &[Value], has_ring: bool) -> Option<Rc<Choice>> {
        let given: Vec<Type> = values.iter().map(Value::kind).collect();
        let fitting = self
            .overloads
            .iter()
            .filter_map(|&overload| Some((overload, overload.accept(&given, has_ring)?)));
        let (overload, (types, _)) = fitting.min_by_key(|(_, (_, cost))| *cost)?;
        let conversions =
            types.into_iter().enumerate().filter(|&(position, to)| given[position] != to).collect();
        Some(Rc::new(Choice { overload, conversions }))
    }
}
