//! Resolutions by taking syzygies, one map after the other. That works in every ring, and builds no more than the
//! minimal resolution.

use crate::Ring;
use crate::operations::{minimal_generators, minimal_presentation, syzygies_of};
use crate::poly::Module;
use crate::standard_basis::{Attempt, Meter};

/// At most this many maps, for minimal generators of a graded module over a field.
pub(super) async fn graded_maps(
    meter: &Meter<'_>,
    ring: &Ring,
    generators: Module,
    length: usize,
) -> Attempt<Vec<Module>> {
    let mut maps = vec![generators];
    while maps.len() < length {
        match syzygies_of(meter, ring, &maps[maps.len() - 1]).await? {
            syzygies if syzygies.is_zero() => break,
            syzygies => maps.push(syzygies),
        }
    }
    Ok(maps)
}

/// At most this many maps for any module, and whether the last is injective.
pub(super) async fn maps(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    length: usize,
) -> Attempt<(Vec<Module>, bool)> {
    let (mut maps, mut next) = (Vec::new(), module.clone());
    while maps.len() + 1 < length {
        let (generators, syzygies) = minimal_presentation(meter, ring, &next).await?;
        maps.push(generators);
        if syzygies.is_zero() {
            return Ok((maps, true));
        }
        next = syzygies;
    }
    maps.push(minimal_generators(meter, ring, &next).await?);
    Ok((maps, false))
}
