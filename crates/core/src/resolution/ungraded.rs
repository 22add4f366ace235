//! Short resolutions of modules that are not homogeneous for the weights of the ordering.
//!
//! Other weights may make them so. Failing that, syzygies of few generators race with the Buchsbaum–Rim complex, and
//! with the minimal resolution of the homogenized generators. Setting the new variable to one is a localization, so
//! that stays exact, and its degrees and coefficients cannot swell.

use super::bases::{cancel_units, tidy};
use super::{graded, iterated};
use crate::Ring;
use crate::monomial::MonomialOrder;
use crate::operations::{buchsbaum_rim, revlex};
use crate::poly::Module;
use crate::standard_basis::shares::{EQUAL, FAVOURITE, keeping_generators};
use crate::standard_basis::{Attempt, Entrant, Grading, Homogenization, Meter, Stop, best_grading, race};

/// At most this many maps over a field. If the resolution `must_end`, the number is more than Hilbert's theorem needs.
pub(super) async fn maps(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    length: usize,
    must_end: bool,
) -> Attempt<Vec<Module>> {
    if let Some(maps) = by_hidden_weights(meter, ring, module, length).await? {
        return Ok(maps);
    }
    let (cx, module) = (meter.cx, &module.clone().without_zeros());
    let mut entrants = vec![Entrant::new(cx, keeping_generators, async |meter| {
        // Syzygies may stay projective for ever without looking free.
        let (maps, has_ended) = iterated::maps(meter, ring, module, length).await?;
        if has_ended || !must_end { Ok(maps) } else { Err(Stop::Declined) }
    })];
    if buchsbaum_rim::may_resolve(ring, module) {
        entrants.push(Entrant::new(cx, FAVOURITE, async |meter| {
            Ok(tidy(ring, buchsbaum_rim::resolution(meter, ring, module, length).await?, None)?)
        }));
    }
    // In a local ring the resolution must be minimal, and cancelling its units would take fractions.
    if !ring.order().is_local() {
        entrants
            .push(Entrant::new(cx, EQUAL, async |meter| by_homogenizing(meter, ring, module, length).await));
    }
    race(meter, entrants).await
}

async fn by_hidden_weights(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    length: usize,
) -> Attempt<Option<Vec<Module>>> {
    let vectors = ring.with_relations_added(module).without_zeros().into_generators();
    let weights = best_grading(meter, ring.order().degree_weights(), module.rank(), &vectors).await?.weights;
    let Some(shifts) = ring.component_degrees(module, &weights) else { return Ok(None) };
    let weighted = &ring.reordered_quotient(meter.cx, MonomialOrder::new(vec![revlex(weights)])?)?;
    let maps = graded::maps(meter, weighted, &weighted.reorder_module(module), &shifts, length).await?;
    Ok(Some(tidy(ring, maps, None)?))
}

pub(super) async fn by_homogenizing(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    length: usize,
) -> Attempt<Vec<Module>> {
    let global = &ring.graded_global(meter.cx)?;
    let module = global.reorder_module(module);
    let grading = Grading::fitted(global.order().degree_weights(), module.rank(), module.generators());
    let homogenization = Homogenization::new(global, &grading)?;
    let blocks = vec![revlex(homogenization.grading.weights.clone())];
    let relations = homogenization.homogenize_all(global.relations())?;
    let cone = &homogenization
        .ring
        .with_relations(relations)
        .reordered_quotient(meter.cx, MonomialOrder::new(blocks)?)?;
    let forms = cone.reorder_module(&module.try_map(|f| homogenization.homogenize(f))?);
    let maps = graded::maps(meter, cone, &forms, &grading.shifts, length).await?;
    let maps = maps.iter().map(|map| map.map(|f| global.reorder(&Homogenization::dehomogenize(f))));
    Ok(tidy(ring, cancel_units(meter, global, maps.collect()).await?, None)?)
}
