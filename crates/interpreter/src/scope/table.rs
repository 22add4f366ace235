//! A table of variables.

use std::cell::RefCell;
use std::cmp::Reverse;

use ecart_syntax::Name;
use rustc_hash::FxHashMap;

use crate::value::Value;

/// The type of a variable is that of its value.
#[derive(Clone)]
pub(crate) struct Variable {
    pub value: Value,
    /// Counts the declarations, so that listings can show the newest first.
    pub serial: u64,
}

#[derive(Default)]
pub(crate) struct Scope(RefCell<FxHashMap<Name, Variable>>);

impl Scope {
    #[inline]
    pub fn get(&self, name: Name) -> Option<Value> {
        self.change(name, |value| value.clone())
    }

    /// Lends the value to `action`, which must not touch this scope.
    #[inline]
    pub fn change<T>(&self, name: Name, action: impl FnOnce(&mut Value) -> T) -> Option<T> {
        self.0.borrow_mut().get_mut(&name).map(|variable| action(&mut variable.value))
    }

    #[inline]
    pub fn contains(&self, name: Name) -> bool {
        self.0.borrow().contains_key(&name)
    }

    pub fn serial(&self, name: Name) -> Option<u64> {
        self.0.borrow().get(&name).map(|variable| variable.serial)
    }

    /// Returns the variable that had the name before.
    #[inline]
    pub fn insert(&self, name: Name, variable: Variable) -> Option<Variable> {
        self.0.borrow_mut().insert(name, variable)
    }

    pub fn remove(&self, name: Name) -> Option<Variable> {
        self.0.borrow_mut().remove(&name)
    }

    /// The newest first.
    pub fn entries(&self) -> Vec<(Name, Variable)> {
        let mut entries: Vec<_> =
            self.0.borrow().iter().map(|(&name, variable)| (name, variable.clone())).collect();
        entries.sort_by_key(|entry| Reverse(entry.1.serial));
        entries
    }

    /// The newest name whose value passes the test.
    pub fn find(&self, test: impl Fn(&Value) -> bool) -> Option<Name> {
        let variables = self.0.borrow();
        variables
            .iter()
            .filter(|entry| test(&entry.1.value))
            .max_by_key(|entry| entry.1.serial)
            .map(|entry| *entry.0)
    }
}
