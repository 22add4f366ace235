//! The choice among the ways to divide by a standard basis.
//!
//! Division term by term starts at once. Over Z/p one matrix for all dividends competes with it. Mora's division can
//! take very long to reach zero, so there a test of membership that needs no division competes.

use itertools::Itertools;

use super::basis::StandardBasis;
use super::doors::leading_terms;
use super::engines::buchberger::{self, Depth, division_ends};
use super::engines::{Engine, Lineup, Tape};
use super::planner::shares::{EQUAL, FAVOURITE, HEAD_START, MORA_PASSES, MORA_PATIENCE};
use super::work::{Attempt, Entrant, Meter, Stop, race};
use crate::monomial::{MonomialBuf, highest_corner};
use crate::poly::{Module, Poly};
use crate::{Domain, Ring};

pub(crate) async fn normal_forms(
    meter: &Meter<'_>,
    ring: &Ring,
    dividends: &Module,
    basis: &StandardBasis,
    depth: Depth,
) -> Attempt<Module> {
    let (cx, order, rank) = (meter.cx, ring.order(), dividends.rank().max(basis.rank()));
    let relations = ring.relations_in_rank(rank).collect_vec();
    let divisors = basis.nonzero_generators().chain(&relations).collect_vec();
    let corner = corner(meter, ring, rank, &divisors)?;
    let divide = async |meter: &Meter<'_>, dividends: &[Poly]| {
        buchberger::normal_forms(meter, ring, rank, dividends, &divisors, corner.as_deref(), depth).await
    };
    let dividends = dividends.generators();
    let mut entrants = vec![Entrant::new(cx, EQUAL, async |meter| divide(meter, dividends).await)];
    if matches!(ring.domain(), Domain::Prime(_)) && order.is_global() && depth == Depth::AllTerms {
        let by_matrix = async |meter: &Meter<'_>| by_matrix(meter, ring, rank, dividends, &divisors).await;
        entrants.push(Entrant::new(cx, FAVOURITE, by_matrix));
    } else if !division_ends(order, rank, corner.is_some()) {
        entrants.push(Entrant::new(cx, FAVOURITE, async |meter| {
            meter.spend(MORA_PATIENCE + MORA_PASSES * basis.terms()).await?;
            let mut forms = Vec::new();
            for f in dividends.chunks(1) {
                let by_mora = Entrant::new(cx, EQUAL, async |meter| divide(meter, f).await);
                let as_member =
                    Entrant::new(cx, EQUAL, async |meter| zero_if_member(meter, ring, &f[0], basis).await);
                forms.extend(race(meter, vec![by_mora, as_member]).await?);
            }
            Ok(forms)
        }));
    }
    Ok(Module::new(rank, race(meter, entrants).await?))
}

/// Over Z and Z/n only the divisors that lead with a unit count.
fn corner(meter: &Meter, ring: &Ring, rank: usize, divisors: &[&Poly]) -> Attempt<Option<MonomialBuf>> {
    let monic =
        divisors.iter().filter(|g| ring.order().is_local() && ring.domain().is_unit(&g.coefficients()[0]));
    Ok(highest_corner(meter.cx, ring.order(), &monic.map(|g| g.monomial_at(0)).collect_vec(), rank)?)
}

async fn by_matrix(
    meter: &Meter<'_>,
    ring: &Ring,
    rank: usize,
    dividends: &[Poly],
    divisors: &[&Poly],
) -> Attempt<Vec<Poly>> {
    meter.spend(HEAD_START + 30 * divisors.iter().map(|g| g.len()).sum::<usize>()).await?;
    let divisors = divisors.iter().map(|&g| g.clone()).collect_vec();
    let vectors = dividends.iter().filter(|f| !f.is_zero()).cloned().collect_vec();
    let lineup = &mut Lineup::new(Vec::new());
    let mut engine = Engine::new(meter, ring.domain(), lineup, Tape::Off);
    let mut forms = engine.normal_forms(ring.order(), rank, &divisors, &vectors).await?.into_iter();
    Ok(dividends.iter().map(|f| if f.is_zero() { None } else { forms.next() }.unwrap_or_default()).collect())
}

/// A member adds no leading term to the basis. Declines any other.
async fn zero_if_member(
    meter: &Meter<'_>,
    ring: &Ring,
    f: &Poly,
    basis: &StandardBasis,
) -> Attempt<Vec<Poly>> {
    meter.spend(HEAD_START).await?;
    let larger =
        Box::pin(leading_terms(meter, ring, &basis.sum(&Module::spanned_by(vec![f.clone()], 1)))).await?;
    let divides = |g: &Poly, lead: &Poly| {
        g.monomial_at(0).divides(lead.monomial_at(0))
            && ring.domain().div(&lead.coefficients()[0], &g.coefficients()[0]).is_ok()
    };
    match larger.nonzero_generators().all(|lead| basis.nonzero_generators().any(|g| divides(g, lead))) {
        true => Ok(vec![Poly::zero()]),
        false => Err(Stop::Declined),
    }
}
