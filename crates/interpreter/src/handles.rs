//! The types `reference` and `shared`, whose copies all reach one value.
//!
//! A reference stands for a variable or a part of one. A shared value is a reference to a variable without a name.

use std::rc::Rc;

use ecart_syntax::{Expr, ExprKind, Name, ProcDefinition};

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::eval::{Step, Values};
use crate::rings::RingRef;
use crate::scope::{Home, Package};
use crate::value::{Type, Value};

pub(crate) struct Handle {
    /// [`Type::Reference`] or [`Type::Shared`].
    pub kind: Type,
    place: Option<Place>,
}

#[derive(Clone)]
struct Place {
    /// The call in which `home` is meant.
    level: usize,
    home: Home,
    name: Name,
    /// Tells the variable from a later one of the same name.
    serial: Option<u64>,
    path: Vec<Step>,
    ring: Option<RingRef>,
}

impl Handle {
    pub fn unbound(kind: Type) -> Value {
        Value::Handle(Rc::new(Handle { kind, place: None }))
    }

    fn bound(kind: Type, place: Place) -> Value {
        Value::Handle(Rc::new(Handle { kind, place: Some(place) }))
    }

    pub fn is_unbound_reference(&self) -> bool {
        self.kind == Type::Reference && self.place.is_none()
    }

    /// The handle of an entry or a member.
    pub fn part(&self, step: Step) -> Result<Value> {
        let mut place = self.place()?.clone();
        place.path.push(step);
        Ok(Handle::bound(self.kind, place))
    }

    fn place(&self) -> Result<&Place> {
        let Some(place) = &self.place else {
            bail!("this {} value stands for nothing yet", self.kind.name())
        };
        Ok(place)
    }
}

impl Interpreter {
    fn place(&mut self, home: Home, name: Name, path: &[Step]) -> Place {
        let serial = self.scope(&home).serial(name);
        let level = if home.is_local() { self.level() } else { 0 };
        Place { level, home, name, serial, path: path.to_vec(), ring: self.basering().ok().cloned() }
    }

    /// A reference to the variable or the entry that an expression stands for.
    pub(crate) fn reference_to(&mut self, expression: &Expr) -> Result<Value> {
        let value = self.evaluate(expression)?;
        if value.kind() == Type::Reference {
            return Ok(value);
        }
        let [target] = &self.targets(expression)?[..] else { bail!("a reference stands for one variable") };
        let place = self.place(self.home_of_target(target)?, target.name, &target.path);
        Ok(Handle::bound(Type::Reference, place))
    }

    /// The arguments of a call, with references for the parameters that ask for them.
    pub(crate) fn arguments_by_reference(
        &mut self,
        callee: &ProcDefinition,
        expressions: &[Expr],
    ) -> Result<Values> {
        let mut values = Values::new();
        for expression in expressions {
            let type_name = callee.parameters.get(values.len()).and_then(|parameter| parameter.type_name);
            match (type_name.and_then(|name| self.registry.declared_type(name)), &expression.kind) {
                (Some(Type::Reference), _) => values.push(self.reference_to(expression)?),
                (Some(Type::None), ExprKind::Index(container, indices)) => {
                    let container = self.evaluate(container)?;
                    values.extend(self.entry_or_hole(container, indices)?.spread().iter().cloned());
                }
                _ => self.evaluate_into(std::slice::from_ref(expression), &mut values)?,
            }
        }
        Ok(values)
    }

    /// Exchanges the value of the variable at a place, which may be a local of a caller.
    fn exchange(&mut self, place: &Place, value: Value) -> Result<Value> {
        let (name, is_open) = (place.name, place.level <= self.level());
        let swap = |this: &mut Interpreter| {
            this.callers
                .get_mut(place.level)
                .into_iter()
                .for_each(|frame| std::mem::swap(frame, &mut this.frame));
        };
        swap(self);
        let scope =
            Some(self.scope(&place.home)).filter(|scope| is_open && scope.serial(name) == place.serial);
        let old = scope.and_then(|scope| scope.change(name, |slot| std::mem::replace(slot, value)));
        swap(self);
        let Some(old) = old else { bail!("`{name}`, for which this reference stands, is gone") };
        Ok(old)
    }

    fn visit<T>(
        &mut self,
        place: &Place,
        action: impl FnOnce(&mut Interpreter, &mut Value) -> Result<T>,
    ) -> Result<T> {
        self.check_stack()?;
        let mut value = self.exchange(place, Value::None)?;
        let is_in_sight =
            !value.needs_ring() || place.ring.as_ref().is_some_and(|ring| self.is_basering(ring));
        let outcome = is_in_sight.then(|| action(self, &mut value));
        self.exchange(place, value)?;
        let Some(outcome) = outcome else { bail!("the value belongs to another ring") };
        outcome
    }

    /// What a handle stands for. Any other value stands for itself.
    pub(crate) fn dereference(&mut self, value: &Value) -> Result<Value> {
        let Value::Handle(handle) = value.plain() else { return Ok(value.clone()) };
        let Some(place) = &handle.place else { return Ok(Value::None) };
        let mut value = self.visit(place, |_, root| Ok(root.clone()))?;
        for step in &place.path {
            value = match *step {
                Step::Entry(index) => self.entry(&value, index)?,
                Step::Cell(row, column) => self.index(&value, &[row.into(), column.into()])?,
                Step::Member(name) => self.member(&value, name)?,
                Step::Through => self.dereference(&value)?,
            };
        }
        Ok(value)
    }

    /// Assigns to what `owner` stands for, or to a part of that. One that stands for nothing yet is bound.
    pub(crate) fn store_through(&mut self, owner: &mut Value, path: &[Step], values: &[Value]) -> Result<()> {
        let Value::Handle(handle) = owner.clone() else { return Err(owner.mismatch("reference or shared")) };
        match (&handle.place, path, values) {
            (None, [], [same]) if same.kind() == handle.kind => *owner = same.clone(),
            (None, [], [value]) if handle.kind == Type::Shared => {
                let (name, variable) = (Name::new("_"), self.new_variable(value.clone()));
                let holder = Package::new(name, None);
                holder.scope.insert(name, variable);
                *owner = Handle::bound(Type::Shared, self.place(Home::Package(holder), name, &[]));
            }
            _ => {
                let place = handle.place()?;
                let values: Vec<Value> =
                    values.iter().map(|value| self.dereference(value)).collect::<Result<_>>()?;
                self.visit(place, |this, root| {
                    this.store_within(root, &[&place.path, path].concat(), &values)
                })?;
            }
        }
        Ok(())
    }
}
