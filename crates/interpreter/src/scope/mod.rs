//! Where variables live: in a call, in a ring, or in a package.
//!
//! A procedure sees its own locals and the globals, never its caller's locals. A variable whose value needs a
//! ring is filed under that ring, and is out of sight while another is the basering.

mod lookup;
mod table;

use std::rc::Rc;

use ecart_syntax::{Library, Name};

pub(crate) use lookup::Home;
pub(crate) use table::{Scope, Variable};

use crate::eval::Values;
use crate::rings::RingRef;

/// A name space of globals. Each library has its own, and the user's is `Top`.
pub(crate) struct Package {
    pub name: Name,
    pub scope: Scope,
    pub library: Option<Library>,
}

pub(crate) type PackageRef = Rc<Package>;

impl Package {
    pub fn new(name: Name, library: Option<Library>) -> PackageRef {
        Rc::new(Package { name, scope: Scope::default(), library })
    }
}

/// The state of one call, or of the top level.
pub(crate) struct Frame {
    pub locals: Scope,
    pub ring_locals: Vec<(RingRef, Scope)>,
    pub package: PackageRef,
    /// The arguments that no parameter has taken yet, the next one last.
    pub arguments: Values,
    /// Whether the basering goes by a local name. Its variables then hide globals.
    pub owns_ring: bool,
    /// Whether the basering stays after the return.
    pub keeps_ring: bool,
}

impl Frame {
    pub fn new(package: PackageRef, arguments: Values) -> Frame {
        let (locals, ring_locals) = Default::default();
        Frame { locals, ring_locals, package, arguments, owns_ring: false, keeps_ring: false }
    }

    pub fn locals_in(&self, ring: &RingRef) -> Option<&Scope> {
        self.ring_locals.iter().rfind(|entry| Rc::ptr_eq(&entry.0, ring)).map(|entry| &entry.1)
    }

    /// The locals that belong to `ring`, made if there are none yet.
    pub fn open(&mut self, ring: &RingRef) -> &Scope {
        let known = self.ring_locals.iter().rposition(|entry| Rc::ptr_eq(&entry.0, ring));
        if known.is_none() {
            // The locals of a ring that nothing else holds are out of reach.
            self.ring_locals.retain(|entry| Rc::strong_count(&entry.0) > 1);
            self.ring_locals.push((ring.clone(), Scope::default()));
        }
        &self.ring_locals[known.unwrap_or(self.ring_locals.len() - 1)].1
    }
}
