//! The statements that take their arguments without parentheses.

use std::rc::Rc;

use ecart_syntax::{Command, Expr, ExprKind, Name};

use super::{Flow, Label};
use crate::Interpreter;
use crate::error::{Cause, Result, bail};
use crate::rings::{Basering, RingRef};
use crate::scope::{Home, PackageRef};
use crate::value::Value;

impl Interpreter {
    #[inline(never)]
    pub(super) fn run_command(&mut self, command: Command, arguments: &[Expr]) -> Result<Flow> {
        match (command, arguments) {
            (Command::Kill, _) => self.kill(arguments)?,
            (Command::Export, _) => self.export_to(&self.frame.package.clone(), arguments)?,
            (Command::SetRing, [ring]) => _ = self.set_ring(ring)?,
            (Command::KeepRing, [ring]) => self.keep_ring(ring)?,
            (Command::Type, _) => _ = self.apply_builtin(Name::new("type"), arguments)?,
            (Command::Lib, [Expr { kind: ExprKind::Member(_, ending), span, .. }])
                if self.source.slice(ending.span) == "lib" =>
            {
                bail!("the name of a library stands in quotes: `LIB \"{}\";`", self.source.slice(*span))
            }
            (Command::Lib, [file]) => {
                let file = self.evaluate(file)?;
                self.load_library(file.get()?, true)?;
            }
            (Command::Include, [file]) => {
                let file = self.evaluate(file)?;
                let source = self.search_path.read(file.get()?)?;
                return self.run_text(&source, Label::File);
            }
            (Command::Quit, _) => {
                let status = self.evaluate_all(arguments)?.first().map(Value::get::<i64>).transpose()?;
                return Err(Cause::Quit(status.map(|status| status as u8)).into());
            }
            (Command::Breakpoint, _) => self.warn("Ecart has no debugger, so it passes this breakpoint")?,
            _ => bail!("expected one argument"),
        }
        Ok(Flow::Next)
    }

    /// The variables that the arguments of `kill` or `export` name. Fails unless all exist.
    fn named_variables(&mut self, arguments: &[Expr]) -> Result<Vec<(Name, Home)>> {
        let mut variables = Vec::new();
        for target in self.all_targets(arguments)? {
            if !target.path.is_empty() {
                bail!("expected a whole variable, not a part of `{}`", target.name);
            }
            let is_basering = target.name.as_str() == "basering" && self.home_of(target.name).is_none();
            let name =
                self.basering.as_ref().filter(|_| is_basering).map_or(target.name, |basering| basering.name);
            variables.push((name, self.home_of_target(&super::target::Target { name, ..target })?));
        }
        Ok(variables)
    }

    fn kill(&mut self, arguments: &[Expr]) -> Result<()> {
        for (name, home) in self.named_variables(arguments)? {
            if let Some(Value::Ring(ring)) =
                self.scope(&home).remove(name).as_ref().map(|old| old.value.plain())
            {
                self.forget_ring(ring, name);
            }
        }
        Ok(())
    }

    /// The basering lives on under another of its names, here or in a caller, or without one if a list holds it.
    fn forget_ring(&mut self, ring: &RingRef, name: Name) {
        if !self.is_basering(ring) || self.basering.as_ref().is_some_and(|basering| basering.name != name) {
            return;
        }
        if let Some(other) = self.ring_name(ring) {
            return self.set_basering(ring.clone(), other);
        }
        let of_callers = self.callers.iter().enumerate().rev();
        let named = of_callers
            .flat_map(|(level, caller)| [(level, &caller.locals), (0, &caller.package.scope)])
            .find_map(|(level, scope)| Some((scope.find(|value| value.is_ring(ring))?, level)));
        let named = named.or_else(|| self.is_in_a_list(ring).then(|| (Name::new("_"), self.level())));
        self.frame.owns_ring = false;
        self.basering = named.map(|(name, level)| Basering { ring: ring.clone(), name, level });
    }

    fn is_in_a_list(&mut self, ring: &RingRef) -> bool {
        let holds = |value: &Value| {
            let mut waiting = vec![value];
            while let Some(next) = waiting.pop_if(|next| !next.is_ring(ring)) {
                waiting.extend(if let Value::List(list) = next.plain() { &list[..] } else { &[] });
            }
            !waiting.is_empty()
        };
        self.homes().iter().any(|home| self.scope(home).find(holds).is_some())
    }

    /// Makes variables global in a package. Those that belong to a ring stay in it.
    pub(crate) fn export_to(&mut self, package: &PackageRef, arguments: &[Expr]) -> Result<()> {
        for (name, home) in self.named_variables(arguments)? {
            self.basering
                .iter_mut()
                .filter(|basering| basering.name == name)
                .for_each(|basering| basering.level = 0);
            let destination = match &home {
                Home::LocalIn(ring) | Home::GlobalIn(ring) => Home::GlobalIn(ring.clone()),
                _ => Home::Package(package.clone()),
            };
            self.scope(&home).change(name, |value| {
                if let Value::Proc(procedure) = value
                    && procedure.library().is_none()
                {
                    Rc::make_mut(procedure).package = Rc::downgrade(package);
                }
            });
            if let Some(variable) = self.scope(&home).remove(name)
                && self.scope(&destination).insert(name, variable).is_some()
                && self.option("redefine")
            {
                self.warn(&format!("redefining {name}"))?;
            }
        }
        Ok(())
    }

    fn set_ring(&mut self, expression: &Expr) -> Result<(RingRef, Name)> {
        let mut named = Vec::new();
        self.evaluate_named(expression, &mut named)?;
        let [(name_as_written, value)] = &named[..] else { bail!("expected one ring") };
        let ring = match value.plain() {
            // In older scripts `normal(I)[1]` is a ring. Now it is a list of them, which turns into its only entry.
            Value::List(list) if let [Value::Ring(ring)] = &list[..] => {
                self.change_variable(Name::new(name_as_written), |variable| *variable = ring.clone().into());
                ring.clone()
            }
            _ => value.get::<&RingRef>()?.clone(),
        };
        let name = match (*name_as_written, &self.basering) {
            ("basering", Some(basering)) => basering.name,
            ("_", _) => self.ring_name(&ring).unwrap_or_else(|| Name::new("_")),
            (written, _) => Name::new(written),
        };
        if name.as_str() == "_" {
            self.basering = Some(Basering { ring: ring.clone(), name, level: self.level() });
        } else if *name_as_written != "basering" {
            self.set_basering(ring.clone(), name);
        }
        Ok((ring, name))
    }

    /// Hands a ring with its local objects to the caller, whose basering it becomes.
    fn keep_ring(&mut self, expression: &Expr) -> Result<()> {
        if self.level() == 0 {
            bail!("`keepring` stands outside a procedure");
        }
        let (ring, name) = self.set_ring(expression)?;
        let objects = self.frame.open(&ring).entries();
        let is_local = self.frame.locals.contains(name);
        let caller = self.level() - 1;
        std::mem::swap(&mut self.frame, &mut self.callers[caller]);
        let (home, objects_home) = match caller {
            0 => (Home::Package(self.frame.package.clone()), Home::GlobalIn(ring.clone())),
            _ => (Home::Local, Home::LocalIn(ring.clone())),
        };
        if is_local {
            let variable = self.new_variable(ring.into());
            self.scope(&home).insert(name, variable);
        }
        objects.into_iter().for_each(|(name, object)| _ = self.scope(&objects_home).insert(name, object));
        std::mem::swap(&mut self.frame, &mut self.callers[caller]);
        self.frame.keeps_ring = true;
        self.basering.iter_mut().for_each(|basering| basering.level = basering.level.min(caller));
        Ok(())
    }
}
