//! The minimal resolution of a graded module over a polynomial ring.
//!
//! A complete intersection has its Koszul complex, and a general matrix that of Buchsbaum and Rim. Otherwise Schreyer's
//! frame is usually much the quickest way, but it grows with the standard basis, and can be thousands of times as large
//! as the minimal resolution. So it races with syzygies of minimal generators.

use std::sync::OnceLock;

use itertools::Either;

use super::betti::BettiTable;
use super::schreyer::Frame;
use super::{driven, iterated};
use crate::operations::{buchsbaum_rim, minimal_among, minimal_generators};
use crate::poly::Module;
use crate::standard_basis::shares::{EQUAL, FAVOURITE, OUTSIDER, against_frame};
use crate::standard_basis::{Attempt, Entrant, Meter, Share, race, standard_basis};
use crate::{Ring, StandardBasis};

#[derive(Debug)]
pub(super) struct Graded {
    /// Under a global degree ordering.
    ring: Ring,
    basis: StandardBasis,
    shifts: Vec<i64>,
    /// Those of the basis up to the degree of the given generators, among which are minimal ones.
    candidates: Module,
    /// Minimal generators, if their Buchsbaum–Rim complex is exact.
    general: Option<Module>,
    /// At least by how many the minimal generators exceed the rank.
    excess: usize,
    length: usize,
    frame: OnceLock<Frame>,
}

impl Graded {
    /// For at most this many maps.
    pub(super) async fn new(
        meter: &Meter<'_>,
        ring: &Ring,
        module: &Module,
        shifts: &[i64],
        length: usize,
    ) -> Attempt<Graded> {
        let basis = standard_basis(meter, ring, module).await?;
        let given = module.clone().without_zeros();
        let highest = ring.generator_degrees(&given, shifts).into_iter().max();
        let degrees = ring.generator_degrees(&basis, shifts);
        let low = basis.generators().iter().zip(degrees).filter(|pair| Some(pair.1) <= highest);
        let candidates = Module::new(module.rank(), low.map(|pair| pair.0.clone()).collect());
        let mut general = None;
        if given.excess() < ring.variables() {
            let generators = minimal_among(meter, ring, candidates.clone(), shifts).await?;
            general = buchsbaum_rim::resolves(meter.cx, ring, &generators, &basis)?.then_some(generators);
        }
        let excess = given.excess().min(candidates.excess());
        let (ring, shifts, frame) = (ring.clone(), shifts.to_vec(), OnceLock::new());
        Ok(Graded { ring, basis, shifts, candidates, general, excess, length, frame })
    }

    pub(super) async fn maps(&self, meter: &Meter<'_>) -> Attempt<Vec<Module>> {
        let found = self.race(meter, FAVOURITE, async |meter| self.by_frame(meter).await).await?;
        Ok(found.into_inner())
    }

    /// The Betti numbers once the constant entries of the maps from this level on are cancelled, or else the maps.
    pub(super) async fn table(
        &self,
        meter: &Meter<'_>,
        first: usize,
    ) -> Attempt<Either<BettiTable, Vec<Module>>> {
        let by_frame = async |meter: &Meter<'_>| self.frame(meter).await?.cancelled_table(meter, first).await;
        Ok(self.race(meter, OUTSIDER, by_frame).await?.map_left(|table| table.truncated(self.length)))
    }

    pub(super) async fn by_frame(&self, meter: &Meter<'_>) -> Attempt<Vec<Module>> {
        self.frame(meter).await?.minimal_maps(meter, self.length).await
    }

    pub(super) async fn by_syzygies(&self, meter: &Meter<'_>) -> Attempt<Vec<Module>> {
        if let Some(generators) = &self.general {
            return buchsbaum_rim::maps(meter, &self.ring, generators, self.length).await;
        }
        let generators = minimal_among(meter, &self.ring, self.candidates.clone(), &self.shifts).await?;
        driven::maps(meter, &self.ring, (generators, &self.basis), &self.shifts, self.length).await
    }

    /// The share is for a Buchsbaum–Rim complex.
    async fn race<T>(
        &self,
        meter: &Meter<'_>,
        share: Share,
        by_frame: impl AsyncFnOnce(&Meter) -> Attempt<T>,
    ) -> Attempt<Either<T, Vec<Module>>> {
        let share = if self.general.is_some() { share } else { against_frame(self.excess) };
        let entrants = vec![
            Entrant::new(meter.cx, share, async |meter| self.by_syzygies(meter).await.map(Either::Right)),
            Entrant::new(meter.cx, EQUAL, async |meter| by_frame(meter).await.map(Either::Left)),
        ];
        race(meter, entrants).await
    }

    /// With one more level, to show what cancels in the last.
    async fn frame(&self, meter: &Meter<'_>) -> Attempt<&Frame> {
        if let Some(frame) = self.frame.get() {
            return Ok(frame);
        }
        let frame =
            Frame::new(meter, &self.ring, &self.basis, Some(&self.shifts), self.length.saturating_add(1))
                .await?;
        Ok(self.frame.get_or_init(|| frame))
    }
}

/// At most this many minimal maps, under a global degree ordering, whether or not the ring has relations.
pub(super) async fn maps(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    shifts: &[i64],
    length: usize,
) -> Attempt<Vec<Module>> {
    if ring.relations().is_empty() {
        return Graded::new(meter, ring, module, shifts, length).await?.maps(meter).await;
    }
    iterated::graded_maps(meter, ring, minimal_generators(meter, ring, module).await?, length).await
}
