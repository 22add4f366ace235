//! Schreyer's syzygies under a local or mixed ordering, where division needs units.
//!
//! Mora's division of an S-polynomial gives the syzygy with the leading term that the frame foretells. It can take very
//! long, so it races with a standard basis of all syzygies. Multiplying each unit vector by the leading monomial of its
//! image turns Schreyer's ordering into one that a ring can have.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.5.

use ecart_numbers::Number;
use itertools::Itertools;

use super::frame::{Frame, sibling_order};
use crate::monomial::{Block, BlockKind, Monomial, MonomialBuf, MonomialOrder};
use crate::operations::{division_by_basis, syzygies_of};
use crate::poly::{Module, Poly};
use crate::standard_basis::shares::{EQUAL, FAVOURITE};
use crate::standard_basis::{Attempt, Entrant, Meter, race, standard_basis};
use crate::{Result, Ring, StandardBasis};

/// At most this many maps, each with monic columns in the order of the frame.
pub(super) async fn maps(meter: &Meter<'_>, frame: &Frame, length: usize) -> Attempt<Vec<Module>> {
    let (ring, rank) = (frame.ring(), frame.basis.rank());
    let monic = frame.origins.iter().map(|&i| ring.monic(&frame.basis.generators()[i]));
    let mut maps = vec![Module::new(rank, monic.try_collect()?)];
    let mut target = FreeModule::new(
        ring,
        (0..rank).map(|i| MonomialBuf::one(ring.variables()).in_component(i)).collect(),
    )?;
    for level in (2..frame.levels.len()).take_while(|&level| level <= length) {
        let step = Step::new(ring, &target, &maps[level - 2])?;
        let by_division =
            Entrant::new(meter.cx, FAVOURITE, async |meter| step.by_division(meter, frame, level).await);
        let by_basis = Entrant::new(meter.cx, EQUAL, async |meter| step.by_basis(meter).await);
        let syzygies = race(meter, vec![by_division, by_basis]).await?;
        target = step.source;
        maps.push(Module::new(target.leads.len(), syzygies));
    }
    Ok(maps)
}

/// One of the resolution, under Schreyer's ordering.
struct FreeModule {
    ring: Ring,
    /// For each unit vector, the leading monomial that it comes to in the first free module.
    leads: Vec<MonomialBuf>,
}

impl FreeModule {
    fn new(ring: &Ring, leads: Vec<MonomialBuf>) -> Result<FreeModule> {
        let induced = |block: &Block| {
            let weight = |lead: &MonomialBuf| match block.kind() {
                BlockKind::AscendingComponents => lead.component() as i64,
                BlockKind::DescendingComponents => -(lead.component() as i64),
                _ => block.weights().get(lead.component()).copied().unwrap_or(0),
            };
            match block.kind().orders_components() {
                true => Block::weighted(BlockKind::ComponentWeight, leads.iter().map(weight).collect()),
                false => block.clone(),
            }
        };
        let order = MonomialOrder::new(ring.order().blocks().iter().map(induced).collect())?;
        Ok(FreeModule { ring: ring.with_order(order)?, leads })
    }

    fn shifted(&self, module: &Module) -> Result<Module> {
        let term = |(c, m): (&Number, &Monomial)| {
            Ok((c.clone(), m.times(&self.leads[m.component()].in_component(0))?))
        };
        module.try_map(|f| Ok(self.ring.collect(f.terms().map(term).collect::<Result<Vec<_>>>()?)))
    }

    fn unshifted(&self, monomial: &Monomial) -> MonomialBuf {
        monomial
            .in_component(0)
            .over(&self.leads[monomial.component()].in_component(0))
            .in_component(monomial.component())
    }
}

/// A map whose syzygies are sought.
struct Step<'a> {
    ring: &'a Ring,
    map: &'a Module,
    target: &'a FreeModule,
    shifted: StandardBasis,
    source: FreeModule,
}

impl<'a> Step<'a> {
    fn new(ring: &'a Ring, target: &'a FreeModule, map: &'a Module) -> Result<Step<'a>> {
        let shifted = target.shifted(map)?;
        let lead =
            |g: &Poly| g.monomial_at(0).in_component(target.leads[g.monomial_at(0).component()].component());
        let source = FreeModule::new(ring, shifted.generators().iter().map(lead).collect())?;
        Ok(Step { ring, map, target, shifted: StandardBasis::assume(shifted), source })
    }

    async fn by_division(&self, meter: &Meter<'_>, frame: &Frame, level: usize) -> Attempt<Vec<Poly>> {
        let (cx, ring) = (meter.cx, self.ring);
        let heads = frame.levels[level].iter().map(|element| frame.head(level, element, true));
        let heads = Module::new(self.source.leads.len(), heads.try_collect()?);
        let images = self.target.shifted(&ring.compose(cx, self.map, &heads)?)?;
        let division = division_by_basis(meter, &self.target.ring, &images, &self.shifted).await?;
        let syzygy =
            |(head, unit, quotient)| Ok(ring.sub(&ring.mul(cx, unit, head)?, &ring.reorder(quotient)));
        itertools::izip!(heads.generators(), &division.units, division.quotients.generators())
            .map(syzygy)
            .collect()
    }

    async fn by_basis(&self, meter: &Meter<'_>) -> Attempt<Vec<Poly>> {
        let (ring, source) = (self.ring, &self.source);
        let syzygies = source.shifted(&syzygies_of(meter, ring, self.map).await?)?;
        let mut basis = standard_basis(meter, &source.ring, &syzygies).await?.into_module().into_generators();
        basis.sort_by(|f, g| sibling_order(f.monomial_at(0), g.monomial_at(0)));
        let unshifted = |g: &Poly| {
            Ok(ring.collect(ring.monic(g)?.terms().map(|(c, m)| (c.clone(), source.unshifted(m)))))
        };
        basis.iter().map(unshifted).collect()
    }
}
