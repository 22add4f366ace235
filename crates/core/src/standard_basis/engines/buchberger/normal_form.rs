//! Normal forms modulo given vectors, and interreduction.
//!
//! Ordinary division can run for ever under a local ordering: try x by x - x². So Mora's weak normal form adds the
//! dividend to the reducers before any step that raises its degree. Its tail is then reduced only by steps that do not.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.7, after Mora (EUROCAM
//! 1982).
//!
//! Invariant: u·f - h lies in the module of the given vectors, for some u whose leading term is the dividend's scale.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use super::colon::divides;
use super::division::Divider;
use super::packing::{Packing, monomials_of, with_packing};
use super::vector::Vector;
use crate::monomial::{Monomial, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::work::{Attempt, Meter};
use crate::{Result, Ring};

/// How much of a vector is reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    LeadingTerm,
    /// As far as that is sure to end.
    AllTerms,
}

/// Whether no chain of monomials descends for ever.
pub(in crate::standard_basis) fn division_ends(order: &MonomialOrder, rank: usize, has_corner: bool) -> bool {
    order.is_global() || has_corner && order.is_local_by_degree(rank)
}

/// The remainder of each dividend, or of its multiple by a unit with leading term 1. Monomials below the corner count
/// as zero.
pub(in crate::standard_basis) async fn normal_forms(
    meter: &Meter<'_>,
    ring: &Ring,
    rank: usize,
    dividends: &[Poly],
    divisors: &[&Poly],
    corner: Option<&Monomial>,
    depth: Depth,
) -> Attempt<Vec<Poly>> {
    let (order, domain) = (ring.order(), ring.domain());
    let ends = division_ends(order, rank, corner.is_some());
    let computation = async |packing: &Packing| {
        let mut divider = divider_by(ring, packing, rank, divisors.iter().copied())?;
        corner
            .map(|corner| packing.pack(corner))
            .transpose()?
            .into_iter()
            .for_each(|corner| divider.cut_at(corner));
        let mut forms = Vec::new();
        for f in dividends {
            let mut vector = Vector::pack(packing, f)?;
            let content = if domain.has_inverses() { vector.make_primitive(domain)? } else { Number::ONE };
            divider.dividend.scale = Some(Number::ONE);
            let form = normal_form(meter, &mut divider, &vector, ends, depth).await?.unpack(packing);
            forms.push(
                ring.scale(&form, &domain.div(&content, &divider.dividend.scale.take().unwrap_or_default())?),
            );
        }
        Ok(forms)
    };
    let monomials = divisors.iter().map(|g| g.monomial_at(0)).chain(monomials_of(dividends));
    with_packing(order, &Grading::of_order(order, rank), monomials, computation).await
}

fn divider_by<'a>(
    ring: &'a Ring,
    packing: &'a Packing,
    rank: usize,
    divisors: impl Iterator<Item = &'a Poly>,
) -> Result<Divider<'a>> {
    let mut divider = Divider::new(ring.domain(), packing, rank, ring.order().is_global());
    let (order, weights) = (ring.order(), ring.order().degree_weights());
    let is_by_degree = order.is_global_by_degree(rank);
    for g in divisors {
        let lead = g.monomial_at(0).weighted_degree(weights);
        let degree = if is_by_degree { lead } else { g.weighted_degree(weights).unwrap_or(lead) };
        if order.is_global() && ring.domain().has_inverses() {
            divider.reducers.add_unpacked(g, degree - lead)?;
        } else {
            divider.reducers.add(Vector::primitive(ring.domain(), packing, g)?, degree);
        }
    }
    Ok(divider)
}

pub(super) async fn normal_form(
    meter: &Meter<'_>,
    divider: &mut Divider<'_>,
    vector: &Vector,
    ends: bool,
    depth: Depth,
) -> Attempt<Vector> {
    let given = divider.reducers.len();
    let mut sugar = if ends { i64::MAX } else { vector.degree(divider.packing) };
    divider.load(vector, 0)?;
    while let Some((term, step)) = divider.next_term(meter, sugar).await? {
        let Some(step) = step else {
            divider.dividend.keep(term);
            break;
        };
        divider.step_up(meter, term, &step).await?;
        sugar = step.sugar;
    }
    if depth == Depth::AllTerms && ends {
        divider.reduce_rest(meter, sugar).await?;
    }
    let form = divider.finish(meter).await?;
    divider.split_off_reducers(given);
    match depth == Depth::AllTerms && !ends && !form.is_zero() && divider.domain.has_inverses() {
        true => with_reduced_tail(meter, divider, &form, form.degree(divider.packing)).await,
        false => Ok(form),
    }
}

async fn with_reduced_tail(
    meter: &Meter<'_>,
    divider: &mut Divider<'_>,
    vector: &Vector,
    sugar: i64,
) -> Attempt<Vector> {
    divider.load(vector, 1)?;
    divider.reduce_rest(meter, sugar).await?;
    divider.finish(meter).await
}

/// The selected elements of a minimal basis, reduced. A tail needs only smaller elements, so they go in ascending
/// order, and each reduces the later ones in its final form. Unless the ordering is global they must be homogeneous,
/// and go by degree first.
pub(super) async fn reduce_tails(
    meter: &Meter<'_>,
    mut divider: Divider<'_>,
    basis: Vec<Vector>,
    selected: &[usize],
    by_degree: bool,
) -> Attempt<Vec<Vector>> {
    let (packing, mut places) = (divider.packing, vec![None; basis.len()]);
    selected.iter().for_each(|&i| places[i] = Some(0));
    let key = |g: &Vector| (by_degree.then(|| packing.degree(g.lead(packing))), g.lead(packing).to_vec());
    let ascending = basis.into_iter().enumerate().sorted_by_cached_key(|(_, g)| key(g));
    for (i, mut g) in ascending {
        if places[i].is_some() {
            g = with_reduced_tail(meter, &mut divider, &g, i64::MAX).await?;
        }
        let degree = packing.degree(g.lead(packing));
        places[i] = Some(divider.reducers.add(g, degree));
    }
    let take = |i: usize| std::mem::take(&mut divider.reducers[i].vector);
    Ok(selected.iter().filter_map(|&i| places[i]).map(take).collect())
}

/// Keeps the leading term alone if it divides every term: the vector is then that term times a unit.
pub(super) fn without_unit(domain: &Domain, packing: &Packing, vector: &mut Vector) {
    let (lead, leading) = (vector.lead(packing), &vector.coefficients[0]);
    let (exponents, component) = (packing.exponents(lead), packing.component(lead));
    let is_multiple = |(c, m): (&Number, &[u64])| {
        packing.component(m) == component
            && packing.divides(&exponents, &packing.exponents(m))
            && (domain.has_inverses() || divides(leading, c))
    };
    if vector.coefficients.iter().zip(vector.monomials(packing)).all(is_multiple) {
        vector.truncate(packing, 1);
        if domain.has_inverses() {
            vector.coefficients[0] = Number::ONE;
        }
    }
}

/// Generators of the same module modulo the relations, of which no leading term divides another.
pub(in crate::standard_basis) async fn interreduce(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
) -> Attempt<Vec<Poly>> {
    let (order, domain, rank) = (ring.order(), ring.domain(), module.rank());
    let (relations, ends) = (ring.relations_in_rank(rank).collect_vec(), order.is_global());
    let computation = async |packing: &Packing| {
        let mut divider = divider_by(ring, packing, rank, relations.iter())?;
        let mut waiting: Vec<Vector> =
            module.nonzero_generators().map(|f| Vector::primitive(domain, packing, f)).try_collect()?;
        waiting.sort_by_cached_key(|f| (f.degree(packing), f.lead(packing).to_vec()));
        waiting.reverse();
        while let Some(f) = waiting.pop() {
            let mut h = normal_form(meter, &mut divider, &f, ends, Depth::AllTerms).await?;
            if !h.is_zero() {
                without_unit(domain, packing, &mut h);
                waiting.extend(extract_multiples(&mut divider, relations.len(), &h));
                divider.reducers.add_plain(h);
            }
        }
        let mut generators = Vec::new();
        for i in relations.len()..divider.reducers.len() {
            let mut g = divider.reducers[i].vector.clone();
            if ends || domain.has_inverses() {
                let sugar = if ends { i64::MAX } else { g.degree(packing) };
                g = with_reduced_tail(meter, &mut divider, &g, sugar).await?;
            }
            generators.push(g.unpack(packing));
        }
        Ok(generators)
    };
    let monomials = monomials_of(module.generators()).chain(monomials_of(&relations));
    with_packing(order, &Grading::of_order(order, rank), monomials, computation).await
}

/// Removes the reducers from `first` on whose leading terms are multiples of that of the vector.
fn extract_multiples(divider: &mut Divider, first: usize, vector: &Vector) -> Vec<Vector> {
    let mut multiples = divider.reducers.multiples(vector);
    multiples.retain(|&number| number >= first);
    let (start, mut extracted) = (multiples.first().copied().unwrap_or(divider.reducers.len()), Vec::new());
    for (number, g) in (start..).zip(divider.split_off_reducers(start)) {
        match multiples.binary_search(&number) {
            Ok(_) => extracted.push(g),
            Err(_) => _ = divider.reducers.add_plain(g),
        }
    }
    extracted
}
