//! Interned identifiers.

use std::cell::RefCell;
use std::fmt;
use std::marker::PhantomData;

use rustc_hash::FxHashMap;

/// An identifier, stored once per thread, so that comparing and hashing take one instruction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(u32, PhantomData<*const ()>);

#[derive(Default)]
struct Interner {
    texts: Vec<&'static str>,
    numbers: FxHashMap<&'static str, u32>,
}

thread_local! {
    static INTERNER: RefCell<Interner> = RefCell::default();
}

impl Name {
    /// The name spelt `text`.
    pub fn new(text: &str) -> Name {
        let number = INTERNER.with_borrow_mut(|interner| {
            interner.numbers.get(text).copied().unwrap_or_else(|| {
                let text: &'static str = Box::leak(text.into());
                let number = interner.texts.len() as u32;
                interner.texts.push(text);
                interner.numbers.insert(text, number);
                number
            })
        });
        Name(number, PhantomData)
    }

    /// The spelling.
    pub fn as_str(self) -> &'static str {
        INTERNER.with_borrow(|interner| interner.texts[self.index()])
    }

    /// A small number that no other name has, for use as a table index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.as_str())
    }
}
