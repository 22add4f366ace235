//! Saturation, elimination and kernels where the answer is a lattice ideal.
//!
//! The ideal of a lattice L with a character ρ holds x^u - ρ(u - v) x^v for all u - v in L. These are the binomial
//! ideals modulo which no variable is a zero divisor. So saturating binomials by all variables gives the ideal of the
//! lattice that they span, and eliminating from a lattice ideal gives that of a sublattice, by linear algebra alone.
//!
//! Reference: Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), section 2.

mod lattice;
mod lifting;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use self::lattice::{Binomial, Lattice};
use crate::monomial::MonomialBuf;
use crate::poly::{Module, Poly};
use crate::standard_basis::binomial;
use crate::{Context, Error, Number, NumberError, Result, Ring, StandardBasis};

/// The saturation by a term, if that is seen to be a lattice ideal.
pub(super) fn saturation(
    cx: &Context,
    ring: &Ring,
    ideal: &Module,
    g: &Poly,
) -> Result<Option<StandardBasis>> {
    let Some(binomials) = binomials(ring, ideal).filter(|_| g.len() == 1) else { return Ok(None) };
    let units = g.monomial_at(0).exponents().iter().map(|&e| e > 0).collect();
    let basis = contraction(cx, ring, &binomials, units, &(0..ring.variables()).map(Some).collect_vec())?;
    basis.map(|basis| modulo_relations(cx, ring, basis)).transpose()
}

/// The reduced basis in the ambient ring of the part without these variables, if the ideal with the relations is
/// seen to be a lattice ideal.
pub(super) fn elimination(
    cx: &Context,
    ring: &Ring,
    ideal: &Module,
    variables: &[usize],
) -> Result<Option<Module>> {
    let Some(binomials) = binomials(ring, ideal) else { return Ok(None) };
    let places = (0..ring.variables()).map(|x| (!variables.contains(&x)).then_some(x)).collect_vec();
    contraction(cx, ring, &binomials, vec![false; ring.variables()], &places)
}

/// The preimage of an ideal of the target that is seen to be a lattice ideal, if each variable has a term as its
/// image.
pub(super) fn preimage(
    cx: &Context,
    ring: &Ring,
    target: &Ring,
    images: &[Poly],
    ideal: &Module,
) -> Result<Option<StandardBasis>> {
    let are_terms = images.len() == ring.variables() && images.iter().all(|f| f.len() == 1);
    let Some(mut graph) = binomials(target, ideal).filter(|_| are_terms) else { return Ok(None) };
    let (eliminated, all) = (target.variables(), target.variables() + ring.variables());
    for (x, image) in images.iter().enumerate() {
        let variable = MonomialBuf::power(all, eliminated + x, 1);
        let sides = [&variable, image.monomial_at(0)].map(|m| m.exponents().to_vec());
        graph.push(Binomial { sides, factor: image.coefficients()[0].clone() });
    }
    graph.iter_mut().flat_map(|f| &mut f.sides).for_each(|side| side.resize(all, 0));
    let places = (0..all).map(|x| x.checked_sub(eliminated)).collect_vec();
    let basis = contraction(cx, ring, &graph, vec![false; all], &places)?;
    basis.map(|basis| modulo_relations(cx, ring, basis)).transpose()
}

/// The generators and the relations, if each has two terms and the coefficients are an exact field.
fn binomials(ring: &Ring, ideal: &Module) -> Option<Vec<Binomial>> {
    let domain = ring.domain();
    let binomial = |f: &Poly| {
        let ((a, left), (b, right)) = f.terms().collect_tuple()?;
        let factor = domain.neg(&domain.div(b, a).ok()?);
        Some(Binomial { sides: [left, right].map(|m| m.exponents().to_vec()), factor })
    };
    let applies = ideal.rank() == 1 && domain.is_field() && domain.is_exact();
    applies.then(|| ideal.nonzero_generators().chain(ring.relations()).map(binomial).collect())?
}

/// The reduced basis of what the binomials generate in the variables that have a place in the ring, once the units
/// are inverted. None unless that is seen to be a lattice ideal, or if numbers outgrow their bounds on the way.
fn contraction(
    cx: &Context,
    ring: &Ring,
    binomials: &[Binomial],
    units: Vec<bool>,
    places: &[Option<usize>],
) -> Result<Option<Module>> {
    if !ring.order().is_global() || !is_saturated(cx, binomials, units)? {
        return Ok(None);
    }
    match Lattice::new(cx, ring, binomials, places).and_then(|lattice| ideal_of(cx, ring, &lattice)) {
        Err(Error::ExponentOverflow | Error::Number(NumberError::PowerTooLarge)) => Ok(None),
        ideal => ideal.map(Some),
    }
}

/// Whether no variable is a zero divisor once the units are inverted, for evident reasons: a binomial that merely
/// defines a variable of its own can be left out, and in those that remain all variables are units.
fn is_saturated(cx: &Context, binomials: &[Binomial], mut is_unit: Vec<bool>) -> Result<bool> {
    let others = |side: &[u32], is_unit: &[bool]| {
        (0..side.len()).filter(|&x| side[x] > 0 && !is_unit[x]).collect_vec()
    };
    let mut rest = binomials.iter().collect_vec();
    loop {
        cx.poll()?;
        let count = rest.len();
        let mut uses = vec![0u64; is_unit.len()];
        for side in rest.iter().flat_map(|f| &f.sides) {
            uses.iter_mut().zip(side).for_each(|(uses, &e)| *uses += u64::from(e));
        }
        rest.retain(|f| {
            let sides = f.sides.each_ref().map(|side| others(side, &is_unit));
            let makes_units = sides.iter().any(Vec::is_empty);
            if makes_units {
                sides.iter().flatten().for_each(|&x| is_unit[x] = true);
            }
            !makes_units
        });
        if rest.len() == count {
            rest.retain(|f| {
                !f.sides.iter().any(|side| matches!(others(side, &is_unit)[..], [x] if uses[x] == 1))
            });
        }
        if rest.len() == count {
            return Ok(rest.is_empty());
        }
    }
}

fn ideal_of(cx: &Context, ring: &Ring, lattice: &Lattice) -> Result<Module> {
    if !lattice.has_character()? {
        return Ok(Module::ideal(vec![ring.one()]));
    }
    let (generators, grading) = lifting::generators(cx, lattice.short_basis(cx)?, ring.variables())?;
    let polynomial = |vector: &Vec<i64>| {
        cx.poll()?;
        let side =
            |sign: i64| MonomialBuf::new(&vector.iter().map(|e| (sign * e).max(0) as u32).collect_vec(), 0);
        let mut f = Poly::term(Number::ONE, &side(1));
        f.push(ring.domain().neg(&lattice.character(vector)?), &side(-1));
        ring.primitive(f)
    };
    let vectors = binomial::lattice_basis(cx, ring.order(), &generators, &grading)?;
    let mut basis: Vec<Poly> = vectors.iter().map(polynomial).try_collect()?;
    ring.sort_basis(&mut basis);
    Ok(Module::ideal(basis))
}

fn modulo_relations(cx: &Context, ring: &Ring, basis: Module) -> Result<StandardBasis> {
    if ring.relations().is_empty() {
        Ok(StandardBasis::assume(basis))
    } else {
        ring.standard_basis(cx, &basis)
    }
}
