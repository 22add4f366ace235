//! Chooses between the two ways to a resolution.
//!
//! Schreyer's frame is much the faster, but needs a polynomial ring over a field, or homogeneous input in a
//! localization of one. Everywhere else syzygies are taken one after the other.

use super::Resolution;
use super::schreyer::Frame;
use crate::poly::Module;
use crate::{Context, Error, Result, Ring, StandardBasis};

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
        let bound = self.length_bound(length)?;
        let is_graded = self.grading(module, shifts).is_some() && !self.is_mixed();
        if self.admits_frames() && (is_graded || self.order().is_global()) {
            let ring = self.graded_global(cx)?;
            let basis = ring.standard_basis(cx, &ring.reorder_module(module))?;
            if let Some(shifts) = ring.grading(if is_graded { module } else { &basis }, shifts) {
                return self.by_frame(cx, &ring, &basis, Some(shifts), bound);
            }
        }
        let (maps, has_ended) = self.iterated_syzygies(cx, module, bound)?;
        if has_ended || length.is_some() || !self.admits_frames() {
            return Ok(Resolution::of_maps(self, maps, shifts));
        }
        // Syzygies may stay projective for ever without looking free, whereas a frame ends. Localizing it is exact.
        let ring = self.graded_global(cx)?;
        self.by_frame(cx, &ring, &ring.standard_basis(cx, &ring.reorder_module(module))?, None, bound)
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
        if self.length_bound(length)? > 1 && !module.is_zero() {
            let rest =
                self.minimal_resolution(cx, &self.syzygies(cx, module)?, None, length.map(|n| n - 1))?;
            maps.extend_from_slice(rest.maps(cx)?);
        }
        Ok(Resolution::of_maps(self, maps, shifts))
    }

    /// A resolution whose first map has the non-zero elements of the basis as columns. It is seldom minimal, and
    /// where Schreyer's method applies the columns of each map are a standard basis under his ordering.
    pub fn schreyer_resolution(
        &self,
        cx: &Context,
        basis: &StandardBasis,
        shifts: Option<&[i64]>,
        length: Option<usize>,
    ) -> Result<Resolution> {
        let (bound, shifts) = (self.length_bound(length)?, self.grading(basis, shifts));
        if !self.admits_frames() || shifts.is_none() && !self.order().is_global() {
            return self.resolution(
                cx,
                &basis.clone().into_module().without_zeros(),
                shifts.as_deref(),
                length,
            );
        }
        let frame = Frame::new(cx, self, basis, shifts.as_deref(), bound.saturating_add(1))?;
        Ok(Resolution::of_frame(self, frame, shifts, bound))
    }

    /// Minimizes the frame of a standard basis in a ring that differs from this one in its ordering.
    fn by_frame(
        &self,
        cx: &Context,
        ring: &Ring,
        basis: &StandardBasis,
        shifts: Option<Vec<i64>>,
        length: usize,
    ) -> Result<Resolution> {
        let frame = Frame::new(cx, ring, basis, shifts.as_deref(), length.saturating_add(1))?;
        Resolution::of_frame(self, frame, shifts, length).minimized(cx)
    }

    /// At most this many maps, and whether the last is injective.
    fn iterated_syzygies(&self, cx: &Context, module: &Module, length: usize) -> Result<(Vec<Module>, bool)> {
        let (mut maps, mut next) = (Vec::new(), module.clone());
        while maps.len() + 1 < length {
            let (generators, syzygies) = self.minimal_presentation(cx, &next)?;
            maps.push(generators);
            if syzygies.is_zero() {
                return Ok((maps, true));
            }
            next = syzygies;
        }
        maps.push(self.minimal_generators(cx, &next)?);
        Ok((maps, false))
    }

    /// Without a length, more than Hilbert's syzygy theorem allows.
    fn length_bound(&self, length: Option<usize>) -> Result<usize> {
        match length {
            None if !self.relations().is_empty() => {
                Err(Error::InvalidArgument("a resolution over a quotient ring needs a length".into()))
            }
            _ => Ok(length.unwrap_or(self.variables() + 2).max(1)),
        }
    }

    fn admits_frames(&self) -> bool {
        self.relations().is_empty() && self.domain().is_field()
    }

    fn is_mixed(&self) -> bool {
        !self.order().is_global() && !self.order().is_local()
    }
}
