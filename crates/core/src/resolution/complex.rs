//! A free resolution, whose maps and Betti numbers are worked out when they are first asked for.

use std::sync::{Arc, OnceLock};

use itertools::{Either, Itertools};

use super::bases::{cancel_units, degrees, tidy};
use super::betti::BettiTable;
use super::graded::Graded;
use super::schreyer::Frame;
use crate::operations::has_unit_entry;
use crate::poly::{Module, Poly};
use crate::standard_basis::unbounded;
use crate::{Context, Error, Result, Ring};

/// Maps F₀ ← F₁ ← … of free modules, each of which has the syzygies of the one before as its image.
#[derive(Clone, Debug)]
pub struct Resolution {
    ring: Ring,
    /// The degrees of the unit vectors of F₀, if the maps are homogeneous.
    shifts: Option<Vec<i64>>,
    /// Whether no map but the first has a unit entry, as far as the ring allows.
    is_minimal: bool,
    /// The most maps that are wanted.
    length: usize,
    source: Source,
    maps: OnceLock<Vec<Module>>,
}

/// Where the maps come from.
#[derive(Clone, Debug)]
enum Source {
    Given,
    /// It may have one more level than is wanted, to show what cancels in the last.
    Schreyer(Arc<Frame>),
    Minimal(Arc<Graded>),
}

impl Resolution {
    /// Takes the caller's word that the maps form a resolution. The degrees of the unit vectors of F₀ are used if
    /// they make the maps homogeneous, and otherwise sought.
    pub fn of_maps(ring: &Ring, mut maps: Vec<Module>, shifts: Option<&[i64]>) -> Resolution {
        let length = maps.len();
        maps.truncate(maps.iter().position(Module::is_zero).unwrap_or(length).max(1));
        for i in 1..maps.len() {
            let rank = maps[i].rank().max(maps[i - 1].generators().len());
            maps[i] = Module::new(rank, maps[i].generators().to_vec());
            if maps[i - 1].generators().len() < rank {
                maps[i - 1].set(rank - 1, Poly::zero());
            }
        }
        let shifts = maps.first().and_then(|first| ring.grading(first, shifts));
        let weights = ring.order().degree_weights();
        let shifts = shifts.filter(|shifts| {
            maps.iter()
                .zip(degrees(ring, &maps, shifts))
                .all(|(map, rows)| ring.is_graded(map, weights, &rows))
        });
        let is_minimal = !maps.iter().skip(1).any(|map| has_unit_entry(ring, map));
        Resolution {
            ring: ring.clone(),
            shifts,
            is_minimal,
            length,
            source: Source::Given,
            maps: maps.into(),
        }
    }

    pub(super) fn of_frame(ring: &Ring, frame: Frame, shifts: Option<&[i64]>, length: usize) -> Resolution {
        let (source, shifts) = (Source::Schreyer(Arc::new(frame)), shifts.map(<[i64]>::to_vec));
        Resolution { ring: ring.clone(), shifts, is_minimal: false, length, source, maps: OnceLock::new() }
    }

    pub(super) fn of_graded(ring: &Ring, graded: Graded, shifts: Vec<i64>, length: usize) -> Resolution {
        let (source, shifts) = (Source::Minimal(Arc::new(graded)), Some(shifts));
        Resolution { ring: ring.clone(), shifts, is_minimal: true, length, source, maps: OnceLock::new() }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The degrees of the unit vectors of F₀; none unless the resolution is graded.
    pub fn shifts(&self) -> Option<&[i64]> {
        self.shifts.as_deref()
    }

    /// Whether unit entries are known to be gone from all maps but the first.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    /// The first map, which may be zero, and all others up to the last that is not.
    pub fn maps(&self, cx: &Context) -> Result<&[Module]> {
        match (self.maps.get(), &self.source) {
            (None, Source::Schreyer(frame)) => {
                let maps = unbounded(cx, async |meter| frame.maps(meter, self.length).await)?;
                Ok(self.maps.get_or_init(|| maps))
            }
            (None, Source::Minimal(graded)) => {
                self.keep(unbounded(cx, async |meter| graded.maps(meter).await)?)
            }
            (maps, _) => Ok(maps.map_or(&[], Vec::as_slice)),
        }
    }

    /// Takes minimal maps from a ring that differs in its ordering.
    fn keep(&self, maps: Vec<Module>) -> Result<&[Module]> {
        let maps = tidy(&self.ring, maps, self.shifts())?;
        Ok(self.maps.get_or_init(|| maps))
    }

    /// It may be had without the others.
    fn first_map(&self, cx: &Context) -> Result<Option<&Module>> {
        match &self.source {
            Source::Schreyer(frame) => Ok(Some(&frame.basis)),
            _ => Ok(self.maps(cx)?.first()),
        }
    }

    /// What is left of a graded resolution once the constant entries of the maps from this level on are cancelled.
    /// None if that is to be read off the maps.
    fn table_without_maps(&self, cx: &Context, first: usize) -> Result<Option<BettiTable>> {
        match &self.source {
            Source::Schreyer(frame) if self.shifts.is_some() => Ok(Some(
                unbounded(cx, async |meter| frame.cancelled_table(meter, first).await)?
                    .truncated(self.length),
            )),
            Source::Minimal(graded) if self.maps.get().is_none() => {
                match unbounded(cx, async |meter| graded.table(meter, first).await)? {
                    Either::Left(table) => Ok(Some(table)),
                    Either::Right(maps) => self.keep(maps).map(|_| None),
                }
            }
            _ => Ok(None),
        }
    }

    /// The first map, and of each later column the leading term under Schreyer's ordering and perhaps the second.
    pub fn outline(&self, with_second: bool) -> Result<Vec<Module>> {
        match &self.source {
            Source::Schreyer(frame) => frame.outline(self.length, with_second),
            _ => Err(Error::Unsupported("a frame without Schreyer's method".into())),
        }
    }

    /// The degrees of the unit vectors of each free module, judged by leading terms.
    fn degrees(&self, cx: &Context) -> Result<Vec<Vec<i64>>> {
        let maps = self.maps(cx)?;
        let zeros = || vec![0; maps.first().map_or(0, Module::rank)];
        Ok(degrees(&self.ring, maps, &self.shifts.clone().unwrap_or_else(zeros)))
    }

    /// The generators of these very free modules, by degree.
    pub fn generator_table(&self, cx: &Context) -> Result<BettiTable> {
        if let Source::Schreyer(frame) = &self.source {
            return Ok(frame.table().truncated(self.length));
        } else if let Some(table) = self.table_without_maps(cx, 2)? {
            return Ok(table);
        }
        let (maps, mut degrees) = (self.maps(cx)?, self.degrees(cx)?);
        // Zero generators that no syzygy mentions are padding.
        for (i, map) in maps.iter().enumerate() {
            let has_zeros = map.generators().iter().any(Poly::is_zero);
            let mentioned = maps.get(i + 1).filter(|_| has_zeros).map_or(Vec::new(), rows_in_use);
            let mut counts =
                map.generators().iter().enumerate().map(|(j, f)| !f.is_zero() || mentioned.contains(&j));
            degrees[i + 1].retain(|_| counts.next() == Some(true));
        }
        Ok(BettiTable::of_degrees(degrees))
    }

    /// The generators of a minimal resolution of the cokernel of the first map. That must be graded or the
    /// ordering local, in which case the degrees are those of leading terms.
    pub fn betti_table(&self, cx: &Context) -> Result<BettiTable> {
        if let Some(table) = self.table_without_maps(cx, 1)? {
            return Ok(table);
        } else if self.shifts.is_none() {
            return self.ungraded_betti_table(cx);
        }
        let mut table = self.generator_table(cx)?;
        for (i, (map, degrees)) in self.maps(cx)?.iter().zip(self.degrees(cx)?).enumerate() {
            let pruned = self.ring.prune(cx, &map.map(|f| f.filter(|m| m.is_constant())))?;
            let cancelled = (0..map.rank()).filter(|row| pruned.rows.binary_search(row).is_err());
            cancelled.for_each(|row| table.cancel(i + 1, degrees[row], 1));
        }
        Ok(table)
    }

    fn ungraded_betti_table(&self, cx: &Context) -> Result<BettiTable> {
        let (ring, Some(first)) = (&self.ring, self.first_map(cx)?) else {
            return Ok(BettiTable::default());
        };
        if !ring.order().is_local() {
            let ordered = ring.degree_ordered(cx)?;
            let basis = ordered.standard_basis(cx, &ordered.reorder_module(first))?;
            if ordered.grading(&basis, None).is_some() {
                return ordered.minimal_resolution(cx, &basis, None, Some(self.length))?.betti_table(cx);
            }
            let cause = "Betti numbers need a grading, but the resolution is not homogeneous and the ordering not local";
            return Err(Error::InvalidArgument(cause.into()));
        }
        if self.is_minimal && !has_unit_entry(ring, first) {
            return self.generator_table(cx);
        }
        ring.minimal_resolution(cx, &ring.prune(cx, first)?.module, None, Some(self.length))?
            .generator_table(cx)
    }

    /// A resolution of the same submodule of F₀ without unit entries in the later maps.
    pub fn minimized(&self, cx: &Context) -> Result<Resolution> {
        if self.is_minimal {
            return Ok(self.clone());
        }
        let ring = &self.ring;
        if let Source::Schreyer(frame) = &self.source {
            let length = Some(self.length).filter(|&length| length <= ring.variables() + 1);
            return ring.minimal_resolution(cx, &frame.basis, self.shifts(), length);
        }
        let maps = self.maps(cx)?;
        // Cancelling a unit that is not constant would change the bases by fractions.
        if !ring.order().is_global() && self.shifts.is_none() {
            return ring.minimal_resolution(cx, &maps[0], None, Some(self.length));
        }
        let maps = unbounded(cx, async |meter| cancel_units(meter, ring, maps.to_vec()).await)?;
        let maps = tidy(ring, maps, self.shifts())?;
        Ok(Resolution { is_minimal: true, ..Resolution::of_maps(ring, maps, self.shifts()) })
    }
}

fn rows_in_use(map: &Module) -> Vec<usize> {
    map.generators().iter().flat_map(Poly::monomials).map(|m| m.component()).unique().collect()
}
