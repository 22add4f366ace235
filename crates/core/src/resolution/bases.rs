//! Changes of the bases of the free modules in a resolution.

use itertools::Itertools;

use crate::operations::prune;
use crate::poly::{Module, Poly};
use crate::standard_basis::{Attempt, Meter};
use crate::{Number, Result, Ring};

/// Of the unit vectors of each free module, judged by leading terms.
pub(super) fn degrees(ring: &Ring, maps: &[Module], shifts: &[i64]) -> Vec<Vec<i64>> {
    let mut degrees = vec![shifts.to_vec()];
    maps.iter().enumerate().for_each(|(i, map)| degrees.push(ring.generator_degrees(map, &degrees[i])));
    degrees
}

/// Splits off the trivial complex R ← R for each constant entry in a map but the first.
/// The last map goes first, because the columns that it removes then cost no work.
pub(super) async fn cancel_units(
    meter: &Meter<'_>,
    ring: &Ring,
    mut maps: Vec<Module>,
) -> Attempt<Vec<Module>> {
    for i in (1..maps.len()).rev() {
        let pruned = prune(meter, ring, &maps[i]).await?;
        let before = pruned.rows.iter().map(|&j| maps[i - 1].generators()[j].clone()).collect();
        maps[i - 1] = Module::new(maps[i - 1].rank(), before);
        if let Some(next) = maps.get_mut(i + 1) {
            let keep = |f| ring.map_components(f, |row| pruned.columns.binary_search(&row).ok());
            *next = Module::new(pruned.columns.len(), next.generators().iter().map(keep).collect());
        }
        maps[i] = pruned.module;
    }
    maps.truncate(maps.iter().position(Module::is_zero).unwrap_or(maps.len()).max(1));
    Ok(maps)
}

/// Rescales and permutes the bases, so that each column is its plainest multiple and they ascend by degree and then
/// by leading monomial. The maps may come from a ring that differs in its ordering.
pub(super) fn tidy(ring: &Ring, maps: Vec<Module>, shifts: Option<&[i64]>) -> Result<Vec<Module>> {
    let rank = maps.first().map_or(0, Module::rank);
    let (mut contents, mut places) = (vec![Number::ONE; rank], (0..rank).collect_vec());
    let all_degrees = degrees(ring, &maps, shifts.unwrap_or(&vec![0; rank]));
    let tidy_map = |(map, degrees): (Module, &Vec<i64>)| {
        let moved = |f: &Poly| {
            let mut words = f.words().to_vec();
            let rows = words.iter_mut().skip(ring.variables()).step_by(ring.variables() + 1);
            rows.for_each(|row| *row = places[*row as usize] as u32);
            ring.reorder(&Poly::of_parts(scaled_coefficients(ring, f, &contents), words))
        };
        let mut columns = map.generators().iter().map(moved).enumerate().collect_vec();
        contents = columns.iter().map(|column| ring.domain().content(column.1.coefficients())).collect();
        columns
            .sort_by(|(i, f), (j, g)| degrees[*i].cmp(&degrees[*j]).then_with(|| ring.compare_leading(f, g)));
        places = (0..columns.len()).sorted_by_key(|&place| columns[place].0).collect();
        Ok(Module::new(map.rank(), columns.into_iter().map(|column| ring.primitive(column.1)).try_collect()?))
    };
    maps.into_iter().zip(all_degrees.iter().skip(1)).map(tidy_map).collect()
}

/// Of a vector each of whose entries is multiplied by its own number.
pub(super) fn scaled_coefficients(ring: &Ring, f: &Poly, factors: &[Number]) -> Vec<Number> {
    f.terms().map(|(c, m)| ring.domain().mul(c, &factors[m.component()])).collect()
}
