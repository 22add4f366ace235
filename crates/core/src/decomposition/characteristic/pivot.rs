//! A polynomial read as one in its main variable, and pseudo-division by it.

use crate::Result;
use crate::decomposition::cost;
use crate::decomposition::space::Space;
use crate::monomial::MonomialBuf;
use crate::poly::Poly;

/// The polynomial is initial · variable^degree + reductum.
pub(super) struct Pivot {
    pub(super) poly: Poly,
    pub(super) variable: usize,
    pub(super) degree: u32,
    pub(super) initial: Poly,
    pub(super) reductum: Poly,
}

impl Pivot {
    pub(super) fn new(space: Space, poly: Poly, variable: usize) -> Pivot {
        let degree = degree_in(&poly, variable);
        let (initial, reductum) = split_off(space, &poly, variable, degree, degree);
        Pivot { poly, variable, degree, initial, reductum }
    }

    pub(super) fn reduces(&self, f: &Poly) -> bool {
        degree_in(f, self.variable) >= self.degree
    }

    /// The remainder of `f` times a constant and a power of the initial.
    pub(super) fn pseudo_remainder(&self, space: Space, f: &Poly) -> Result<Poly> {
        let (ring, mut rest) = (space.ring, f.clone());
        let product = |f: &Poly, g: &Poly| {
            space.cx.spend(cost::of_product(ring, f, g))?;
            ring.mul(space.cx, f, g)
        };
        while self.reduces(&rest) {
            space.cx.poll()?;
            let degree = degree_in(&rest, self.variable);
            let (quotient, lower) = split_off(space, &rest, self.variable, degree, self.degree);
            rest = ring.sub(&product(&lower, &self.initial)?, &product(&quotient, &self.reductum)?);
        }
        ring.primitive(rest)
    }
}

pub(super) fn degree_in(f: &Poly, variable: usize) -> u32 {
    f.monomials().map(|m| m.exponents()[variable]).max().unwrap_or(0)
}

/// The terms of this degree in the variable, divided by a power of it, and the other terms.
fn split_off(space: Space, f: &Poly, variable: usize, degree: u32, power: u32) -> (Poly, Poly) {
    let divisor = MonomialBuf::power(space.ring.variables(), variable, power);
    let (mut top, mut others) = (Poly::zero(), Poly::zero());
    for (c, m) in f.terms() {
        match m.exponents()[variable] == degree {
            true => top.push(c.clone(), &m.over(&divisor)),
            false => others.push(c.clone(), m),
        }
    }
    (top, others)
}
