//! The short, plain algorithms of Buchberger and Mora, over fields and over Z and Z/n. The tests trust them.

mod budget;
mod completion;
mod division;
mod geobucket;
mod mora;
mod pairs;
mod strong;

use std::borrow::Cow;

use self::budget::Budget;
use self::division::Divisors;
use crate::{Module, Poly, Ring};

/// A sorted minimal basis with the relations, unless it takes more than so many terms of work. Under a global ordering
/// it is the reduced one.
pub(crate) fn standard_basis(ring: &Ring, module: &Module, work: u64) -> Option<Vec<Poly>> {
    let (budget, module) = (&mut Budget(work), &ring.with_relations_added(module));
    let basis = match ring.domain().is_field() {
        true => completion::complete(budget, ring, module),
        false => strong::complete(budget, ring, module),
    };
    let mut basis = basis.ok()?;
    ring.sort_basis(&mut basis);
    Some(basis)
}

/// Over a field, by division term by term.
pub(super) fn normal_form(ring: &Ring, f: &Poly, basis: &[Poly], work: u64) -> Option<Poly> {
    let divisors = Divisors::new(ring, basis.iter().map(Cow::Borrowed));
    let remainder = divisors.normal_form(&mut Budget(work), f.clone()).ok()?;
    ring.div_number(&remainder.poly, &remainder.scale).ok()
}
