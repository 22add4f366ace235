//! The left side of an assignment: a variable, and a path of indices and members into its value.
//!
//! Invariant: a value is changed only after all that can fail has succeeded.

use std::rc::Rc;

use ecart_core::limits::memory::check_room;
use ecart_core::{Integer, Poly};
use ecart_syntax::{Expr, ExprKind, Name};
use smallvec::{SmallVec, smallvec};

use super::Reference;
use super::index::{cell, indices, not_indexable, position, whole_characters};
use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::scope::PackageRef;
use crate::unwinding::caught;
use crate::value::{Type, Value, Vector, checked_size};

#[derive(Clone)]
pub(crate) struct Target {
    pub package: Option<PackageRef>,
    pub name: Name,
    pub path: SmallVec<[Step; 2]>,
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Entry(i64),
    Cell(i64, i64),
    Member(Name),
    /// To what a `reference` or a `shared` stands for.
    Through,
}

pub(crate) type Targets = SmallVec<[Target; 1]>;

impl Target {
    /// The whole variable with this name.
    pub fn of(name: Name) -> Target {
        Target { package: None, name, path: SmallVec::new() }
    }
}

/// The position of an entry that may lie past the end.
fn growing_position(index: i64, length: usize) -> Result<usize> {
    position(index, length + checked_size(1, (index.max(0) as usize).saturating_sub(length))?)
}

fn set_growing<T: Clone + Default>(entries: &mut Rc<Vec<T>>, index: i64, entry: T) -> Result<()> {
    let at = growing_position(index, entries.len())?;
    let entries = Rc::make_mut(entries);
    entries.resize(entries.len().max(at + 1), T::default());
    entries[at] = entry;
    Ok(())
}

impl Interpreter {
    /// Ranges give several targets.
    pub(crate) fn targets(&mut self, expression: &Expr) -> Result<Targets> {
        let (owner, steps): (&Expr, SmallVec<[Step; 2]>) = match &expression.kind {
            ExprKind::Tuple(members) => return self.all_targets(members),
            ExprKind::Member(owner, member) => (owner, smallvec![Step::Member(self.declared_name(member)?)]),
            ExprKind::Index(owner, arguments) => (owner, steps(&self.evaluate_all(arguments)?)?),
            ExprKind::Apply(head, arguments) if arguments.len() == 1 && self.is_handle_cast(head) => {
                (&arguments[0], smallvec![Step::Through])
            }
            _ => match self.reference(expression)? {
                Reference::Names(package, names) => {
                    let target = |name| Target { package: package.clone(), name, path: SmallVec::new() };
                    return Ok(names.into_iter().map(target).collect());
                }
                Reference::Value(_) => {
                    return Err(self.locate(Error::invalid("expected a variable"), expression.span));
                }
            },
        };
        let mut targets = Targets::new();
        for owner in self.targets(owner)? {
            for &step in &steps {
                self.context().poll()?;
                let mut target = owner.clone();
                target.path.push(step);
                targets.push(target);
            }
        }
        Ok(targets)
    }

    fn is_handle_cast(&self, head: &Expr) -> bool {
        let ExprKind::Name(name) = head.kind else { return false };
        matches!(self.registry.declared_type(name), Some(Type::None | Type::Reference | Type::Shared))
    }

    pub(crate) fn all_targets(&mut self, expressions: &[Expr]) -> Result<Targets> {
        let mut targets = Targets::new();
        for expression in expressions {
            targets.extend(self.targets(expression)?);
        }
        Ok(targets)
    }

    /// Stores `values` at the end of `path`.
    pub(crate) fn store_within(&mut self, owner: &mut Value, path: &[Step], values: &[Value]) -> Result<()> {
        if let Value::Handle(_) = owner {
            return self.store_through(
                owner,
                if let [Step::Through, rest @ ..] = path { rest } else { path },
                values,
            );
        }
        let [step, rest @ ..] = path else {
            *owner = self.coerce(owner, values)?;
            return Ok(());
        };
        if let Value::Attributed(_) = owner {
            return self.store_within_attributed(owner, path, values);
        }
        match (owner, *step, rest, values) {
            (owner, Step::Through, ..) => self.store_within(owner, rest, values),
            (owner, Step::Member(member), ..) => self.store_member(owner, member, rest, values),
            (Value::List(list), Step::Entry(index), [], [value]) => {
                let at = growing_position(index, list.len())?;
                Rc::make_mut(list).set(at, value.clone());
                Ok(())
            }
            (Value::List(list), Step::Entry(index), ..) => {
                let at = position(index, list.len())?;
                Rc::make_mut(list).change(at, |entry| caught(|| self.store_within(entry, rest, values)))
            }
            (owner, Step::Entry(index), [], [value]) => self.store_entry(owner, index, value),
            (owner, Step::Cell(row, column), [], [value]) => self.store_cell(owner, (row, column), value),
            (_, _, [], _) => bail!("one entry cannot take {} values", values.len()),
            (owner, ..) => bail!("a part of an entry of a {} cannot be assigned to", owner.type_name()),
        }
    }

    /// What was known of an ideal may not hold after a change, but a list or a struct keeps its attributes.
    fn store_within_attributed(&mut self, owner: &mut Value, path: &[Step], values: &[Value]) -> Result<()> {
        let attributes = owner.attributes();
        let outcome = caught(|| self.store_within(owner.make_plain(), path, values));
        if outcome.is_err() || matches!(owner.kind(), Type::List | Type::Struct) {
            *owner = std::mem::take(owner).with_attributes(attributes);
        }
        outcome
    }

    fn store_entry(&self, owner: &mut Value, index: i64, value: &Value) -> Result<()> {
        match owner {
            Value::IntVec(entries) => set_growing(entries, index, value.get()?)?,
            Value::BigIntVec(entries) => set_growing(entries, index, self.to_integer(value)?)?,
            Value::IntMat(matrix) => {
                let (at, columns) = (position(index, matrix.entries().len())?, matrix.columns());
                Rc::make_mut(matrix)[(at / columns, at % columns)] = value.get()?;
            }
            Value::String(text) => {
                let old = whole_characters(text, position(index, text.len())?, 1);
                let Some(new) = value.get::<&str>()?.chars().next() else { bail!("expected a character") };
                Rc::make_mut(text).replace_range(old, new.encode_utf8(&mut [0; 4]));
            }
            Value::Ideal(ideal) => {
                let (at, generator) =
                    (growing_position(index, ideal.generators().len())?, self.to_poly(value)?);
                Rc::make_mut(ideal).set(at, generator);
            }
            Value::Map(map) => {
                let (at, image) =
                    (growing_position(index, map.images.generators().len())?, self.to_poly(value)?);
                Rc::make_mut(map).images.0.set(at, image);
            }
            Value::Module(module) => {
                let at = growing_position(index, module.generators().len())?;
                let generator = self.convert(value, Type::Vector)?.get::<&Vector>()?.0.clone();
                Rc::make_mut(module).set(at, generator);
            }
            Value::Vector(vector) => {
                *vector = Rc::new(self.with_entry(vector, growing_position(index, 0)?, value)?);
            }
            _ => bail!("an entry of a {} cannot be assigned to", owner.type_name()),
        }
        Ok(())
    }

    fn store_cell(&self, owner: &mut Value, at: (i64, i64), value: &Value) -> Result<()> {
        match owner {
            Value::IntMat(matrix) => {
                let at = cell(at, matrix.rows(), matrix.columns())?;
                Rc::make_mut(matrix)[at] = match value.plain() {
                    Value::IntVec(single) if single.len() == 1 => single[0],
                    Value::IntMat(single) if single.entries().len() == 1 => single.entries()[0],
                    _ => value.get()?,
                };
            }
            Value::BigIntMat(matrix) => {
                let at = cell(at, matrix.rows(), matrix.columns())?;
                Rc::make_mut(matrix)[at] = self.to_integer(value)?;
            }
            Value::Matrix(matrix) => {
                let at = cell(at, matrix.rows(), matrix.columns())?;
                Rc::make_mut(matrix)[at] = match value.plain() {
                    Value::Matrix(single) if single.entries().len() == 1 => single.entries()[0].clone(),
                    _ => self.to_poly(value)?,
                };
            }
            Value::Module(module) => {
                let (row, column) = cell(at, module.rank(), module.generators().len())?;
                let generator = self.with_entry(&module.generators()[column], row, value)?;
                Rc::make_mut(module).set(column, generator);
            }
            _ => return Err(not_indexable(owner, "two indices")),
        }
        Ok(())
    }

    fn with_entry(&self, vector: &Poly, row: usize, entry: &Value) -> Result<Poly> {
        let others = vector.filter(|monomial| monomial.component() != row);
        Ok(self.ring()?.add(&others, &self.to_poly(entry)?.into_component(row)))
    }

    pub(super) fn to_integer(&self, value: &Value) -> Result<Integer> {
        Ok(self.convert(value, Type::BigInt)?.get::<&Integer>()?.clone())
    }
}

fn steps(arguments: &[Value]) -> Result<SmallVec<[Step; 2]>> {
    Ok(match arguments {
        [entries] => indices(entries)?.iter().map(|&index| Step::Entry(index)).collect(),
        [rows, columns] => {
            let (rows, columns) = (indices(rows)?, indices(columns)?);
            check_room(checked_size(rows.len(), columns.len())?, size_of::<Target>())?;
            itertools::iproduct!(rows, columns).map(|(&i, &j)| Step::Cell(i, j)).collect()
        }
        _ => bail!("expected one or two indices"),
    })
}
