//! What values hold, where the core has no type for it.

use std::ops::{Deref, Index, IndexMut};
use std::rc::{Rc, Weak};

use ecart_core::limits::memory::check_room;
use ecart_core::{Integer, Module, Poly};
use ecart_syntax::{Block, Name, ProcDefinition};
use ref_cast::RefCast;

use crate::error::Result;
use crate::rings::RingValue;
use crate::scope::Package;

/// The most entries that a script may ask for in one step.
const MAX_ENTRIES: usize = 1 << 28;

/// The number of entries in a shape, if it can be stored.
pub(crate) fn checked_size(rows: usize, columns: usize) -> Result<usize> {
    let size = rows.checked_mul(columns).filter(|&size| size.max(rows).max(columns) <= MAX_ENTRIES);
    let size =
        size.ok_or_else(|| ecart_core::Error::TooLarge(format!("a value with {rows} x {columns} entries")))?;
    check_room(size, size_of::<i64>())?;
    Ok(size)
}

/// A module of rank one that the language calls an ideal.
#[derive(Clone, RefCast)]
#[repr(transparent)]
pub(crate) struct Ideal(pub Module);

impl Deref for Ideal {
    type Target = Module;

    fn deref(&self) -> &Module {
        &self.0
    }
}

impl FromIterator<Poly> for Ideal {
    fn from_iter<I: IntoIterator<Item = Poly>>(generators: I) -> Ideal {
        Ideal(Module::ideal(generators.into_iter().collect()))
    }
}

/// A polynomial whose components count.
#[derive(Clone, RefCast)]
#[repr(transparent)]
pub(crate) struct Vector(pub Poly);

impl Deref for Vector {
    type Target = Poly;

    fn deref(&self) -> &Poly {
        &self.0
    }
}

/// A map from another ring into the ring that holds it.
#[derive(Clone)]
pub(crate) struct Map {
    /// The name under which the source was given.
    pub source_name: Name,
    /// Serves where that name is out of sight.
    pub source: Weak<RingValue>,
    /// The images of the variables. Missing ones are zero.
    pub images: Ideal,
}

/// A procedure written in the language.
#[derive(Clone)]
pub(crate) struct Procedure {
    pub definition: Rc<ProcDefinition>,
    /// The package whose globals the body sees.
    pub package: Weak<Package>,
    pub example: Option<Rc<Block>>,
    pub is_static: bool,
}

impl Procedure {
    /// The file of the library that defines it.
    pub fn library(&self) -> Option<&str> {
        let source = self.definition.body.source();
        let package = self.package.upgrade()?;
        Rc::ptr_eq(&package.library.as_ref()?.source, source).then(|| source.name())
    }
}

/// A matrix of integers, row by row, indexed by `(row, column)` from zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grid<T> {
    rows: usize,
    columns: usize,
    entries: Vec<T>,
}

pub(crate) type IntMat = Grid<i64>;
pub(crate) type BigIntMat = Grid<Integer>;

impl<T: Clone + Default> Grid<T> {
    /// Fills the rows with `entries`, dropping surplus ones and adding zeros.
    pub fn new(rows: usize, columns: usize, mut entries: Vec<T>) -> Result<Grid<T>> {
        if rows.checked_mul(columns) != Some(entries.len()) || entries.is_empty() {
            let size = checked_size(rows, columns)?;
            check_room(size, size_of::<T>())?;
            entries.resize(size, T::default());
        }
        Ok(Grid { rows, columns, entries })
    }

    pub fn column(entries: Vec<T>) -> Grid<T> {
        Grid { rows: entries.len(), columns: 1, entries }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub fn map<U>(&self, f: impl FnMut(&T) -> U) -> Grid<U> {
        Grid { rows: self.rows, columns: self.columns, entries: self.entries.iter().map(f).collect() }
    }

    pub fn try_map<U>(&self, f: impl FnMut(&T) -> Result<U>) -> Result<Grid<U>> {
        let entries = self.entries.iter().map(f).collect::<Result<_>>()?;
        Ok(Grid { rows: self.rows, columns: self.columns, entries })
    }
}

impl<T> Index<(usize, usize)> for Grid<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.entries[row * self.columns + column]
    }
}

impl<T> IndexMut<(usize, usize)> for Grid<T> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.entries[row * self.columns + column]
    }
}
