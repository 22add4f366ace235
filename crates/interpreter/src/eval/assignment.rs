//! Assignments. One that fails leaves every variable as it was.

use ecart_syntax::{BinaryOp, Expr, ExprKind, Name};

use super::Values;
use super::target::{Step, Target};
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::scope::Home;
use crate::unwinding::caught;
use crate::value::{Type, Value};

impl Interpreter {
    #[inline]
    pub(super) fn assign(&mut self, targets: &[Expr], expressions: &[Expr]) -> Result<()> {
        match (targets, expressions) {
            ([Expr { kind: ExprKind::Name(name), span, .. }], [expression]) => {
                if self.assign_int(*name, expression).is_some() || self.add_in_place(*name, expression)? {
                    return Ok(());
                }
                let value = self.evaluate(expression)?;
                self.assign_name(*name, value).or_else(|error| {
                    match self.awaits_variable(&Target::of(*name)) {
                        true => self.assign_lists(targets, expressions),
                        false => Err(self.locate(error, span.to(expression.span))),
                    }
                })
            }
            ([Expr { kind: ExprKind::Index(owner, indices), .. }], [expression]) => {
                match self.quick_entry(owner, indices) {
                    Some(target) => {
                        self.evaluate(expression).and_then(|value| self.store(&target, value.spread()))
                    }
                    None => self.assign_lists(targets, expressions),
                }
            }
            _ => self.assign_lists(targets, expressions),
        }
    }

    /// None unless both sides are plain ints.
    #[inline]
    fn assign_int(&mut self, name: Name, expression: &Expr) -> Option<()> {
        let new = self.quick_int(expression)?;
        self.change_variable(name, |value| {
            if let Value::Int(old) = value {
                *old = new;
                Some(())
            } else {
                None
            }
        })?
    }

    /// The target `name[index]`, if the index is plain arithmetic.
    #[inline]
    fn quick_entry(&self, owner: &Expr, indices: &[Expr]) -> Option<Target> {
        let (ExprKind::Name(name), [index]) = (&owner.kind, indices) else { return None };
        let mut target = Target::of(*name);
        target.path.push(Step::Entry(self.quick_int(index)?));
        Some(target)
    }

    #[inline]
    pub(super) fn assign_name(&mut self, name: Name, mut value: Value) -> Result<()> {
        if !matches!(value, Value::Int(_)) && self.reduces_values() {
            return self.store(&Target::of(name), value.spread());
        }
        let replace = |old: &mut Value| {
            let is_plain = !matches!(
                old,
                Value::List(_) | Value::Struct(_) | Value::Attributed(_) | Value::Ring(_) | Value::Handle(_)
            );
            let fits = is_plain && std::mem::discriminant(old) == std::mem::discriminant(&value);
            if fits {
                std::mem::swap(old, &mut value);
            }
            fits
        };
        match self.change_variable(name, replace) {
            Some(true) => Ok(()),
            _ => self.store(&Target::of(name), value.spread()),
        }
    }

    #[inline(never)]
    fn assign_lists(&mut self, targets: &[Expr], expressions: &[Expr]) -> Result<()> {
        if let [Expr { kind: ExprKind::Name(name), .. }] = targets
            && self.extend_in_place(*name, expressions)?
        {
            return Ok(());
        }
        if self.declare_in_parentheses(targets, expressions)? {
            return Ok(());
        }
        let targets = self.all_targets(targets)?;
        self.assign_targets(&targets, expressions)
    }

    pub(super) fn assign_targets(&mut self, targets: &[Target], expressions: &[Expr]) -> Result<()> {
        let mut values = match (targets, expressions) {
            ([target], [variable]) if self.awaits_variable(target) => {
                Values::from_elem(self.reference_to(variable)?, 1)
            }
            _ => self.evaluate_all(expressions)?,
        };
        if let [target] = targets {
            return self.store(target, &values);
        }
        if let [container] = &values[..] {
            values = self.unpack(container, targets.len())?;
        }
        if values.len() != targets.len() {
            bail!("{} variables cannot take {} values", targets.len(), values.len());
        }
        let roots: Vec<Target> =
            targets.iter().map(|target| Target { path: Default::default(), ..target.clone() }).collect();
        let saved: Vec<_> =
            roots.iter().map(|root| self.variable_in(root.package.as_ref(), root.name)).collect();
        let outcome = caught(|| self.store_each(targets, &values, expressions));
        if outcome.is_err() {
            for (root, old) in roots.iter().zip(saved).filter_map(|(root, old)| Some((root, old?))) {
                self.change_target(root, |_, value| {
                    *value = old;
                    Ok(())
                })?;
            }
        }
        outcome
    }

    /// Whether the target is a `reference` that stands for nothing yet.
    fn awaits_variable(&self, target: &Target) -> bool {
        let is_unbound =
            |value: &mut Value| matches!(value, Value::Handle(handle) if handle.is_unbound_reference());
        target.path.is_empty() && self.change_variable(target.name, is_unbound) == Some(true)
    }

    /// As in Singular, a bare name on the right is read when its turn comes, so `a, b = b, a` does not swap.
    fn store_each(&mut self, targets: &[Target], values: &[Value], expressions: &[Expr]) -> Result<()> {
        for (position, (target, value)) in targets.iter().zip(values).enumerate() {
            let current = match expressions.get(position).filter(|_| expressions.len() == values.len()) {
                Some(Expr { kind: ExprKind::Name(name), .. }) => self.variable(*name),
                _ => None,
            };
            self.store(target, std::slice::from_ref(current.as_ref().unwrap_or(value)))?;
        }
        Ok(())
    }

    /// The first entries of one value, for several variables.
    fn unpack(&self, container: &Value, count: usize) -> Result<Values> {
        let container = match container.kind() {
            Type::Matrix => self.ideal_of(std::slice::from_ref(container))?.into(),
            Type::List | Type::IntVec | Type::IntMat | Type::String | Type::Vector | Type::Ideal => {
                container.clone()
            }
            _ => return Ok(Values::from_elem(container.clone(), 1)),
        };
        (1..=count as i64).map(|index| self.entry(&container, index)).collect()
    }

    /// Assigns to the variable or entry that an expression stands for.
    pub(crate) fn assign_to(&mut self, target: &Expr, value: Value) -> Result<()> {
        match &self.targets(target)?[..] {
            [target] => self.store(target, value.spread()),
            _ => bail!("expected one variable"),
        }
    }

    pub(super) fn store(&mut self, target: &Target, values: &[Value]) -> Result<()> {
        if let Some(setter) = self.setter(target) {
            return self.call_builtin(setter, &mut values.to_vec()).map(drop);
        }
        let (mut ring, mut was_active) = (None, false);
        self.change_target(target, |this, value| {
            was_active = this
                .basering
                .as_ref()
                .is_some_and(|basering| basering.name == target.name && value.is_ring(&basering.ring));
            this.store_within(value, &target.path, values)?;
            if let Value::Ring(stored) = value {
                ring = Some(stored.clone());
            }
            if values.len() == 1 && this.reduces_values() {
                *value = this.modulo_relations(value)?;
            }
            Ok(())
        })?;
        match (ring, values, &mut self.basering) {
            // An ideal makes a quotient ring, which becomes active as it does in a declaration.
            (Some(ring), [ideal], _) if ideal.kind() == Type::Ideal => self.set_basering(ring, target.name),
            (Some(ring), _, Some(basering)) if was_active => basering.ring = ring,
            _ => {}
        }
        Ok(())
    }

    /// The built-in that assigns to a system variable.
    fn setter(&self, target: &Target) -> Option<Name> {
        self.registry
            .builtin(target.name)
            .filter(|builtin| builtin.is_variable() && target.path.is_empty())?;
        Some(Name::new(&format!("{}=", target.name)))
            .filter(|&setter| self.registry.builtin(setter).is_some())
    }

    /// Lends the whole variable of a target to `action`. It is taken out meanwhile, so that it is not shared.
    pub(crate) fn change_target(
        &mut self,
        target: &Target,
        action: impl FnOnce(&mut Interpreter, &mut Value) -> Result<()>,
    ) -> Result<()> {
        let (home, name) = (self.home_of_target(target)?, target.name);
        let mut value = self.scope(&home).change(name, std::mem::take).unwrap_or_default();
        let outcome = caught(|| action(self, &mut value));
        let needs_ring = self.is_filed_in_ring(&value);
        self.scope(&home).change(name, |slot| *slot = value);
        if needs_ring != home.is_in_ring() && outcome.is_ok() {
            self.rehouse(name, &home, needs_ring)?;
        }
        outcome
    }

    pub(crate) fn home_of_target(&self, target: &Target) -> Result<Home> {
        let home = match &target.package {
            Some(package) if package.scope.contains(target.name) => Some(Home::Package(package.clone())),
            Some(_) => self.home_of(target.name).filter(Home::is_in_ring),
            None => self.home_of(target.name),
        };
        home.ok_or_else(|| self.not_a_variable(target.name))
    }

    /// `i++` and `i--`.
    #[inline]
    pub(super) fn step(&mut self, target: &Expr, step: i64) -> Result<()> {
        let add = |value: &mut Value| match value {
            Value::Int(n) => n.checked_add(step).map(|sum| *n = sum),
            _ => None,
        };
        match target.kind {
            ExprKind::Name(name) if self.change_variable(name, add).flatten().is_some() => Ok(()),
            _ => self.step_slowly(target, step),
        }
    }

    #[cold]
    fn step_slowly(&mut self, target: &Expr, step: i64) -> Result<()> {
        let old = self.evaluate(target)?;
        let new = self.binary(BinaryOp::Add, old, step.into())?;
        self.assign_to(target, new)
    }
}
