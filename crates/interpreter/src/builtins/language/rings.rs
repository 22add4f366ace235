//! Rings and coefficient domains as values.

use std::rc::Rc;

use ecart_core::{Domain, Integer, MonomialOrder, RingMap};
use ecart_macros::builtin;

use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::rings::{RingRef, domain_entry, residue_ring};
use crate::value::{List, Value};

/// The active ring. A ring becomes active when it is declared, and by `setring`.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > nvars(basering), nameof(basering);
/// 2 r
/// ~~~
#[builtin(variable)]
fn basering(interpreter: &Interpreter) -> Result<RingRef> {
    interpreter.basering().cloned()
}

/// The rational numbers, as coefficients.
///
/// ~~~example
/// > ring r = QQ[x,y];
/// > x/2;
/// 1/2x
/// ~~~
#[builtin(name = "QQ", variable)]
fn rationals() -> Domain {
    Domain::Rationals
}

/// The integers, as coefficients. `ZZ/n` is the ring of residues modulo `n`.
///
/// ~~~example
/// > ring r = (ZZ/7)[x];
/// > 10x;
/// 3x
/// ~~~
#[builtin(name = "ZZ", variable)]
fn integers() -> Domain {
    Domain::Integers
}

#[builtin(name = "/")]
fn residues(integers: &Domain, modulus: &Integer) -> Result<Domain> {
    if *integers != Domain::Integers {
        bail!("only ZZ can be taken modulo a number");
    }
    residue_ring(modulus)
}

#[builtin(name = "==")]
fn equal_domains(a: &Domain, b: &Domain) -> bool {
    a == b
}

#[builtin(name = "==")]
fn equal_rings(a: &RingRef, b: &RingRef) -> bool {
    Rc::ptr_eq(a, b) || a.ring() == b.ring()
}

/// The sum of two rings has the variables, blocks and relations of both.
///
/// ~~~example
/// > ring a = 0, (x,y), dp;
/// > ring b = 0, t, ls;
/// > string(a + b);
/// (QQ),(x,y,t),(dp(2),ls(1),C)
/// ~~~
#[builtin(name = "+")]
fn sum_of_rings(interpreter: &mut Interpreter, a: &RingRef, b: &RingRef) -> Result<RingRef> {
    let (a, b) = (a.ring(), b.ring());
    if let Some(shared) = a.names().iter().find(|name| b.names().contains(name)) {
        bail!("both rings have the variable `{shared}`");
    }
    let order = joined_order(a.order(), b.order())?;
    let result = interpreter.new_ring(
        common_domain(a.domain(), b.domain())?,
        [a.names(), b.names()].concat(),
        order,
    )?;
    let (ring, mut relations) = (result.ring(), Vec::new());
    for summand in [&a, &b] {
        let inclusion = RingMap::by_name(summand, &ring);
        for relation in summand.relations() {
            relations.push(inclusion.apply(interpreter.context(), relation)?);
        }
    }
    result.redefine(interpreter.quotient_ring(
        &ring,
        relations,
        a.domain() == b.domain() && a.domain().is_field(),
    )?);
    Ok(result)
}

fn common_domain(a: &Domain, b: &Domain) -> Result<Domain> {
    let maps_into = |from: &Domain, to: &Domain| {
        from == to || from == to.base() || *from == Domain::Rationals && to.is_field()
    };
    match (maps_into(b, a), maps_into(a, b)) {
        (true, _) => Ok(a.clone()),
        (_, true) => Ok(b.clone()),
        _ => Err(Error::invalid(format!("the coefficients {a} and {b} do not fit together"))),
    }
}

/// The components are compared first if the first ordering does so, and otherwise last.
fn joined_order(a: &MonomialOrder, b: &MonomialOrder) -> Result<MonomialOrder> {
    let of_variables = a.blocks().iter().chain(b.blocks()).filter(|block| !block.kind().orders_components());
    let mut blocks: Vec<_> = of_variables.cloned().collect();
    if let Some(components) = a.blocks().iter().find(|block| block.kind().orders_components()) {
        blocks.insert(if a.compares_components_first() { 0 } else { blocks.len() }, components.clone());
    }
    Ok(MonomialOrder::new(blocks)?)
}

/// The parts of a ring: its coefficients, the names of its variables, the blocks of its ordering, and its
/// relations. `ring(list)` puts them together again, perhaps after changes.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list parts = ringlist(r);
/// > parts[1] = 7;
/// > parts[2][3] = "z";
/// > string(ring(parts));
/// (ZZ/7),(x,y,z),(dp(3),C)
/// ~~~
#[builtin]
fn ringlist(interpreter: &mut Interpreter, ring: &RingRef) -> Result<List> {
    let ring = ring.ring();
    interpreter.ring_as_list(&ring, domain_entry(&ring))
}

/// As `ringlist`, but the first entry is a cring.
///
/// ~~~example
/// > ring r = 7, x, dp;
/// > ring_list(r)[1];
/// ZZ/7
/// ~~~
#[builtin]
fn ring_list(interpreter: &mut Interpreter, ring: &RingRef) -> Result<List> {
    let ring = ring.ring();
    interpreter.ring_as_list(&ring, ring.domain().clone().into())
}

/// Of a cring it gives the first entry of `ringlist`.
#[builtin(name = "ring_list")]
fn domain_list(interpreter: &mut Interpreter, domain: &Domain) -> Result<Value> {
    Ok(domain_entry(&interpreter.polynomial_ring(domain.clone(), vec!["@x".into()])?.ring()))
}

/// The ring with the parts that `ringlist` describes. Relations are taken from the basering as by `fetch`.
#[builtin(name = "ring")]
fn ring_of_list(interpreter: &mut Interpreter, parts: &List) -> Result<RingRef> {
    interpreter.ring_of_list(parts)
}
