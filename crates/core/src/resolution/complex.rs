//! A free resolution, whose maps and Betti numbers are worked out when they are first asked for.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::betti::BettiTable;
use super::schreyer::Frame;
use crate::poly::{Module, Poly};
use crate::{Context, Error, Number, Result, Ring};

/// Maps F₀ ← F₁ ← … of free modules, each of which has the syzygies of the one before as its image.
#[derive(Clone, Debug)]
pub struct Resolution {
    ring: Ring,
    /// The degrees of the unit vectors of F₀, if the maps are homogeneous.
    shifts: Option<Vec<i64>>,
    /// Whether no map but the first has a unit entry, as far as the ring allows.
    is_minimal: bool,
    /// The most maps that are wanted. The frame may have one more, to show what cancels in the last.
    length: usize,
    /// Without one the maps are there from the start.
    frame: Option<Arc<Frame>>,
    maps: OnceLock<Vec<Module>>,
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
        Resolution { ring: ring.clone(), shifts, is_minimal, length, frame: None, maps: maps.into() }
    }

    pub(super) fn of_frame(ring: &Ring, frame: Frame, shifts: Option<Vec<i64>>, length: usize) -> Resolution {
        let (frame, maps) = (Some(Arc::new(frame)), OnceLock::new());
        Resolution { ring: ring.clone(), shifts, is_minimal: false, length, frame, maps }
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
        if let (None, Some(frame)) = (self.maps.get(), &self.frame) {
            let maps = match self.is_minimal {
                true => cancel_units(cx, frame.ring(), frame.monic_maps(cx, self.length)?, self.length)?,
                false => frame.maps(cx, self.length)?,
            };
            let maps = maps.iter().map(|map| self.ring.reorder_module(map)).collect();
            let maps = if self.is_minimal { tidy(&self.ring, maps, self.shifts())? } else { maps };
            return Ok(self.maps.get_or_init(|| maps));
        }
        Ok(self.maps.get().map_or(&[], Vec::as_slice))
    }

    /// The first map, and of each later column the leading term under Schreyer's ordering and perhaps the second.
    pub fn outline(&self, with_second: bool) -> Result<Vec<Module>> {
        match self.frame.as_ref().filter(|_| !self.is_minimal) {
            Some(frame) => frame.outline(self.length, with_second),
            None => Err(Error::Unsupported("a frame without Schreyer's method".into())),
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
        match &self.frame {
            Some(frame) if !self.is_minimal => return Ok(frame.table().truncated(self.length)),
            Some(frame) if self.shifts.is_some() => {
                return Ok(frame.cancelled_table(cx, 2)?.truncated(self.length));
            }
            _ => {}
        }
        let (maps, mut degrees) = (self.maps(cx)?, self.degrees(cx)?);
        // Zero generators that no syzygy mentions are padding.
        for (i, map) in maps.iter().enumerate() {
            let mentioned = maps.get(i + 1).map_or(Vec::new(), rows_in_use);
            let mut counts =
                map.generators().iter().enumerate().map(|(j, f)| !f.is_zero() || mentioned.contains(&j));
            degrees[i + 1].retain(|_| counts.next() == Some(true));
        }
        Ok(BettiTable::of_degrees(degrees))
    }

    /// The generators of a minimal resolution of the cokernel of the first map. That must be graded or the
    /// ordering local, in which case the degrees are those of leading terms.
    pub fn betti_table(&self, cx: &Context) -> Result<BettiTable> {
        if let (Some(frame), Some(_)) = (&self.frame, &self.shifts) {
            return Ok(frame.cancelled_table(cx, 1)?.truncated(self.length));
        }
        if self.shifts.is_none() {
            return self.local_betti_table(cx);
        }
        let mut table = self.generator_table(cx)?;
        for (i, (map, degrees)) in self.maps(cx)?.iter().zip(self.degrees(cx)?).enumerate() {
            let pruned = self.ring.prune(cx, &map.map(|f| f.filter(|m| m.is_constant())))?;
            let cancelled = (0..map.rank()).filter(|row| pruned.rows.binary_search(row).is_err());
            cancelled.for_each(|row| table.cancel(i + 1, degrees[row], 1));
        }
        Ok(table)
    }

    fn local_betti_table(&self, cx: &Context) -> Result<BettiTable> {
        let (ring, Some(first)) = (&self.ring, self.maps(cx)?.first()) else {
            return Ok(BettiTable::default());
        };
        if !ring.order().is_local() {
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
        if self.frame.is_some() {
            return Ok(Resolution { is_minimal: true, maps: OnceLock::new(), ..self.clone() });
        }
        let (ring, maps) = (&self.ring, self.maps(cx)?);
        // Cancelling a unit that is not constant would change the bases by fractions.
        let maps = match ring.order().is_global() || self.shifts.is_some() {
            true => tidy(ring, cancel_units(cx, ring, maps.to_vec(), self.length)?, self.shifts())?,
            false => return ring.minimal_resolution(cx, &maps[0], None, Some(self.length)),
        };
        Ok(Resolution { is_minimal: true, ..Resolution::of_maps(ring, maps, self.shifts()) })
    }
}

fn degrees(ring: &Ring, maps: &[Module], shifts: &[i64]) -> Vec<Vec<i64>> {
    let mut degrees = vec![shifts.to_vec()];
    maps.iter().enumerate().for_each(|(i, map)| degrees.push(ring.generator_degrees(map, &degrees[i])));
    degrees
}

fn rows_in_use(map: &Module) -> Vec<usize> {
    map.generators().iter().flat_map(Poly::monomials).map(|m| m.component()).unique().collect()
}

fn has_unit_entry(ring: &Ring, map: &Module) -> bool {
    let has_unit = |f: &Poly| f.monomials().any(|m| m.is_constant() && ring.is_unit(&f.entry(m.component())));
    map.generators().iter().any(has_unit)
}

/// Splits off the trivial complex R ← R for each constant entry in a map but the first, and keeps this many maps.
/// The last map goes first, because the columns that it removes then cost no work.
fn cancel_units(cx: &Context, ring: &Ring, mut maps: Vec<Module>, length: usize) -> Result<Vec<Module>> {
    for i in (1..maps.len()).rev() {
        let pruned = ring.prune(cx, &maps[i])?;
        let before = pruned.rows.iter().map(|&j| maps[i - 1].generators()[j].clone()).collect();
        maps[i - 1] = Module::new(maps[i - 1].rank(), before);
        if let Some(next) = maps.get_mut(i + 1) {
            let keep = |f| ring.map_components(f, |row| pruned.columns.binary_search(&row).ok());
            *next = Module::new(pruned.columns.len(), next.generators().iter().map(keep).collect());
        }
        maps[i] = pruned.module;
    }
    maps.truncate(maps.iter().position(Module::is_zero).unwrap_or(length).clamp(1, length.max(1)));
    Ok(maps)
}

/// Rescales and permutes the bases, so that each column is its plainest multiple and they ascend by degree and then
/// by leading monomial.
fn tidy(ring: &Ring, maps: Vec<Module>, shifts: Option<&[i64]>) -> Result<Vec<Module>> {
    let rank = maps.first().map_or(0, Module::rank);
    let (mut contents, mut places) = (vec![Number::ONE; rank], (0..rank).collect_vec());
    let all_degrees = degrees(ring, &maps, shifts.unwrap_or(&vec![0; rank]));
    let tidy_map = |(map, degrees): (Module, &Vec<i64>)| {
        let moved =
            |f: &Poly| ring.map_components(&ring.scale_components(f, &contents), |row| Some(places[row]));
        let mut columns = map.generators().iter().map(moved).enumerate().collect_vec();
        contents = columns.iter().map(|column| ring.domain().content(column.1.coefficients())).collect();
        columns
            .sort_by(|(i, f), (j, g)| degrees[*i].cmp(&degrees[*j]).then_with(|| ring.compare_leading(f, g)));
        places = (0..columns.len()).sorted_by_key(|&place| columns[place].0).collect();
        Ok(Module::new(map.rank(), columns.into_iter().map(|column| ring.primitive(column.1)).try_collect()?))
    };
    maps.into_iter().zip(all_degrees.iter().skip(1)).map(tidy_map).collect()
}

impl Ring {
    /// Multiplies each entry of a vector by its own number.
    pub(super) fn scale_components(&self, f: &Poly, factors: &[Number]) -> Poly {
        let coefficients = f.terms().map(|(c, m)| self.domain().mul(c, &factors[m.component()])).collect();
        Poly::of_parts(coefficients, f.words().to_vec())
    }
}
