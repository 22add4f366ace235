//! Finding the variable that a name means.

use ecart_syntax::Name;

use super::{PackageRef, Scope, Variable};
use crate::Interpreter;
use crate::error::Result;
use crate::rings::RingRef;
use crate::value::{Type, Value};

/// The scope of a variable, seen from the current call.
#[derive(Clone)]
pub(crate) enum Home {
    Local,
    LocalIn(RingRef),
    GlobalIn(RingRef),
    Package(PackageRef),
}

impl Home {
    pub fn is_local(&self) -> bool {
        matches!(self, Home::Local | Home::LocalIn(_))
    }

    pub fn is_in_ring(&self) -> bool {
        matches!(self, Home::LocalIn(_) | Home::GlobalIn(_))
    }
}

impl Interpreter {
    /// The number of open calls.
    #[inline]
    pub(crate) fn level(&self) -> usize {
        self.callers.len()
    }

    /// Tries the scopes in sight, the nearest first, until `probe` finds something.
    #[inline(always)]
    fn search<T>(
        &self,
        name: Name,
        mut probe: impl FnMut(&Scope, &dyn Fn() -> Home) -> Option<T>,
    ) -> Option<T> {
        let (frame, ring) = (&self.frame, self.basering.as_ref().map(|basering| &basering.ring));
        if self.level() > 0 {
            let in_ring =
                ring.and_then(|ring| probe(frame.locals_in(ring)?, &|| Home::LocalIn(ring.clone())));
            let local = in_ring.or_else(|| probe(&frame.locals, &|| Home::Local));
            if local.is_some() || frame.owns_ring && ring.is_some_and(|ring| ring.has_symbol(name)) {
                return local;
            }
        }
        ring.and_then(|ring| probe(&ring.objects, &|| Home::GlobalIn(ring.clone())))
            .or_else(|| probe(&frame.package.scope, &|| Home::Package(frame.package.clone())))
            .or_else(|| probe(&self.top.scope, &|| Home::Package(self.top.clone())))
    }

    /// The value of the variable with this name.
    #[inline]
    pub(crate) fn variable(&self, name: Name) -> Option<Value> {
        self.search(name, |scope, _| scope.get(name))
    }

    /// Lends the value of a variable to `action`, which must not look at any variable.
    #[inline]
    pub(crate) fn change_variable<T>(
        &self,
        name: Name,
        mut action: impl FnMut(&mut Value) -> T,
    ) -> Option<T> {
        self.search(name, |scope, _| scope.change(name, &mut action))
    }

    pub(crate) fn home_of(&self, name: Name) -> Option<Home> {
        self.search(name, |scope, home| scope.contains(name).then(home))
    }

    /// The scopes in sight, the nearest first.
    pub(crate) fn homes(&self) -> Vec<Home> {
        let ring = self.basering.as_ref().map(|basering| &basering.ring);
        let is_top = std::rc::Rc::ptr_eq(&self.frame.package, &self.top);
        let homes = [
            Some(Home::Local),
            ring.cloned().map(Home::LocalIn),
            ring.cloned().map(Home::GlobalIn),
            Some(Home::Package(self.frame.package.clone())),
            (!is_top).then(|| Home::Package(self.top.clone())),
        ];
        homes.into_iter().flatten().collect()
    }

    pub(crate) fn scope<'a>(&'a mut self, home: &'a Home) -> &'a Scope {
        match home {
            Home::Local => &self.frame.locals,
            Home::LocalIn(ring) => self.frame.open(ring),
            Home::GlobalIn(ring) => &ring.objects,
            Home::Package(package) => &package.scope,
        }
    }

    /// Where a local or a global belongs, given whether its value needs a ring.
    pub(crate) fn home_for(&self, is_local: bool, needs_ring: bool) -> Result<Home> {
        Ok(match (is_local, needs_ring) {
            (true, false) => Home::Local,
            (true, true) => Home::LocalIn(self.basering()?.clone()),
            (false, true) => Home::GlobalIn(self.basering()?.clone()),
            (false, false) => Home::Package(self.frame.package.clone()),
        })
    }

    /// The list that `ringlist` gives holds a zero ideal, and may be kept while no ring is active.
    #[inline]
    pub(crate) fn is_filed_in_ring(&self, value: &Value) -> bool {
        value.needs_ring() && (self.basering.is_some() || value.kind() != Type::List)
    }

    pub(crate) fn new_variable(&mut self, value: Value) -> Variable {
        self.declarations += 1;
        Variable { value, serial: self.declarations }
    }

    /// Makes a variable of the current level, in place of any that has the name there.
    pub(crate) fn define(&mut self, name: Name, value: Value) -> Result<()> {
        let home = self.home_for(self.level() > 0, self.is_filed_in_ring(&value))?;
        let variable = self.new_variable(value);
        self.scope(&home).insert(name, variable);
        Ok(())
    }

    /// Moves a variable into the basering or out of it.
    pub(crate) fn rehouse(&mut self, name: Name, from: &Home, needs_ring: bool) -> Result<()> {
        let to = self.home_for(from.is_local(), needs_ring)?;
        if let Some(Variable { value, .. }) = self.scope(from).remove(name) {
            let variable = self.new_variable(value);
            self.scope(&to).insert(name, variable);
        }
        Ok(())
    }
}
