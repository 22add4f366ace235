//! The doors to the resolutions, and the choice among the methods by the kind of input.

use super::graded::{self, Graded};
use super::schreyer::Frame;
use super::{Resolution, iterated, ungraded};
use crate::poly::Module;
use crate::standard_basis::{Attempt, Meter, unbounded};
use crate::{Context, Error, Result, Ring, StandardBasis};

/// The work of a look at the standard basis, which may be homogeneous though the generators are not.
const QUICK_LOOK: u64 = 2_000_000;

impl Ring {
    /// A resolution of the cokernel that starts with minimal generators of the module. It is minimal if the module
    /// is graded or the ordering local. `shifts` proposes degrees for the unit vectors, and `length` bounds the
    /// number of maps, as it must where the ring has relations.
    pub fn minimal_resolution(
        &self,
        cx: &Context,
        module: &Module,
        shifts: Option<&[i64]>,
        length: Option<usize>,
    ) -> Result<Resolution> {
        unbounded(cx, async |meter| minimal_resolution(meter, self, module, shifts, length).await)
    }

    /// A resolution whose first map has the given generators as columns, and which is minimal from there on.
    pub fn resolution(
        &self,
        cx: &Context,
        module: &Module,
        shifts: Option<&[i64]>,
        length: Option<usize>,
    ) -> Result<Resolution> {
        let mut maps = vec![module.clone()];
        if length_bound(self, length)? > 1 && !module.is_zero() {
            let rest =
                self.minimal_resolution(cx, &self.syzygies(cx, module)?, None, length.map(|n| n - 1))?;
            maps.extend_from_slice(rest.maps(cx)?);
        }
        Ok(Resolution::of_maps(self, maps, shifts))
    }

    /// A resolution whose first map has the non-zero elements of the basis as columns. It is seldom minimal. Over a
    /// field and without relations, the columns of each map are a standard basis under Schreyer's ordering.
    pub fn schreyer_resolution(
        &self,
        cx: &Context,
        basis: &StandardBasis,
        shifts: Option<&[i64]>,
        length: Option<usize>,
    ) -> Result<Resolution> {
        let (bound, shifts) = (length_bound(self, length)?, self.grading(basis, shifts));
        let shifts = shifts.as_deref();
        if !self.relations().is_empty() || !self.domain().is_field() {
            return self.resolution(cx, &basis.clone().into_module().without_zeros(), shifts, length);
        }
        let frame = unbounded(cx, async |meter| {
            Frame::new(meter, self, basis, shifts, bound.saturating_add(1)).await
        })?;
        Ok(Resolution::of_frame(self, frame, shifts, bound))
    }
}

async fn minimal_resolution(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    shifts: Option<&[i64]>,
    length: Option<usize>,
) -> Attempt<Resolution> {
    let (cx, bound) = (meter.cx, length_bound(ring, length)?);
    if !ring.domain().is_field() {
        return Ok(Resolution::of_maps(ring, iterated::maps(meter, ring, module, bound).await?.0, shifts));
    }
    let global = &ring.graded_global(cx)?;
    let mut generators = global.reorder_module(module);
    if ring.grading(module, shifts).is_none() && ring.order().is_global() && ring.relations().is_empty() {
        generators = global
            .quick_standard_basis(cx, &generators, QUICK_LOOK)?
            .map_or(generators, StandardBasis::into_module);
    }
    Ok(match global.grading(&generators, shifts) {
        Some(shifts) if ring.relations().is_empty() => Resolution::of_graded(
            ring,
            Graded::new(meter, global, &generators, &shifts, bound).await?,
            shifts,
            bound,
        ),
        Some(shifts) => {
            let maps = graded::maps(meter, global, &generators, &shifts, bound).await?;
            Resolution::of_maps(
                ring,
                maps.iter().map(|map| ring.reorder_module(map)).collect(),
                Some(&shifts),
            )
        }
        None => Resolution::of_maps(
            ring,
            ungraded::maps(meter, ring, module, bound, length.is_none()).await?,
            shifts,
        ),
    })
}

/// Without a length, more than Hilbert's syzygy theorem allows.
fn length_bound(ring: &Ring, length: Option<usize>) -> Result<usize> {
    match length {
        None if !ring.relations().is_empty() => {
            Err(Error::InvalidArgument("a resolution over a quotient ring needs a length".into()))
        }
        _ => Ok(length.unwrap_or(ring.variables() + 2).max(1)),
    }
}
