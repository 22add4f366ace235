//! Lists, which know in constant time whether they hold something that belongs to a ring.

use std::ops::Deref;

use ecart_core::limits::memory::expect_room;

use super::{Value, drop_nested};

/// Reads as a slice of values. An entry may be a hole, [`Value::None`], and may carry attributes.
#[derive(Clone, Default)]
pub(crate) struct List {
    entries: Vec<Value>,
    /// How many entries need a ring.
    ring_entries: usize,
}

impl List {
    pub fn needs_ring(&self) -> bool {
        self.ring_entries > 0
    }

    /// The length without the holes at the end, which is what `size` says.
    pub fn size(&self) -> usize {
        self.entries.iter().rposition(|entry| !matches!(entry, Value::None)).map_or(0, |last| last + 1)
    }

    pub fn push(&mut self, value: impl Into<Value>) {
        self.insert(self.len(), value.into());
    }

    /// Leaves holes if `index` lies past the end.
    pub fn insert(&mut self, index: usize, value: Value) {
        self.grow(index);
        self.ring_entries += usize::from(value.needs_ring());
        self.entries.insert(index, value);
    }

    /// Leaves holes if `index` lies past the end.
    pub fn set(&mut self, index: usize, value: Value) {
        self.grow(index + 1);
        self.change(index, |entry| *entry = value);
    }

    pub fn change<T>(&mut self, index: usize, action: impl FnOnce(&mut Value) -> T) -> T {
        let entry = &mut self.entries[index];
        self.ring_entries -= usize::from(entry.needs_ring());
        let result = action(entry);
        self.ring_entries += usize::from(entry.needs_ring());
        result
    }

    fn grow(&mut self, length: usize) {
        if length > self.len() {
            expect_room(length - self.len(), size_of::<Value>());
            self.entries.resize(length, Value::None);
        }
    }
}

impl Drop for List {
    fn drop(&mut self) {
        drop_nested(std::mem::take(&mut self.entries));
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.entries
    }
}

impl From<Vec<Value>> for List {
    fn from(entries: Vec<Value>) -> List {
        List { ring_entries: entries.iter().filter(|entry| entry.needs_ring()).count(), entries }
    }
}

impl<T: Into<Value>> FromIterator<T> for List {
    fn from_iter<I: IntoIterator<Item = T>>(entries: I) -> List {
        entries.into_iter().map(Into::into).collect::<Vec<Value>>().into()
    }
}

/// A list of whatever converts into values.
macro_rules! list {
    ($($entry:expr),* $(,)?) => {
        $crate::value::List::from(vec![$($crate::value::Value::from($entry)),*])
    };
}
pub(crate) use list;
