//! The doors to the planner. They add the relations of the ring, and take out again what those make redundant.

use itertools::Itertools;

use super::basis::StandardBasis;
use super::engines::buchberger;
use super::planner::{self, shares::EQUAL};
use super::reductions::Task;
use super::request::{Cutoff, Request, Wanted};
use super::work::{Attempt, Entrant, Meter, Share, race, unbounded, within};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

/// A request about a module, modulo the relations of its ring.
pub(crate) struct Question<'a> {
    pub(crate) ring: &'a Ring,
    pub(crate) module: &'a Module,
    pub(crate) request: Request<'a>,
}

impl Question<'_> {
    /// The wanted elements, sorted.
    pub(crate) async fn answer(&self, meter: &Meter<'_>) -> Attempt<Module> {
        let (ring, rank) = (self.ring, self.module.rank());
        let relations = ring.relations_in_rank(self.request.extent.first_aside.unwrap_or(rank));
        let generators = relations.chain(self.module.nonzero_generators().cloned());
        let inputs: Vec<Poly> = generators.map(|f| ring.primitive(f)).try_collect()?;
        let mut basis =
            Box::pin(planner::basis(meter, Task { ring, rank, request: &self.request }, &inputs)).await?;
        if self.request.extent.first_aside.is_none() {
            let is_covered = covered_by_relations(ring)?;
            basis.retain(|g| !is_covered(g));
        }
        ring.sort_basis(&mut basis);
        Ok(Module::new(rank, basis))
    }
}

/// Tells whether the leading term of some relation divides that of a vector.
pub(super) fn covered_by_relations(ring: &Ring) -> Result<impl Fn(&Poly) -> bool> {
    let relations: Vec<Poly> = ring.relations().iter().map(|q| ring.primitive(q.clone())).try_collect()?;
    Ok(move |vector: &Poly| {
        relations.iter().any(|q| {
            q.monomial_at(0).divides(&vector.monomial_at(0).in_component(0))
                && (ring.domain().is_field()
                    || ring.domain().div_rem(&vector.coefficients()[0], &q.coefficients()[0]).1.is_zero())
        })
    })
}

/// For questions of which any will do: the position of the one that is answered soonest, and its answer. The first
/// gets this share beside each other.
pub(crate) async fn first_answer(
    meter: &Meter<'_>,
    questions: &[Question<'_>],
    share: Share,
) -> Attempt<(usize, Module)> {
    let entrant = |i: usize| {
        Entrant::new(meter.cx, if i == 0 { share } else { EQUAL }, async move |meter| {
            Ok((i, questions[i].answer(meter).await?))
        })
    };
    race(meter, (0..questions.len()).map(entrant).collect()).await
}

pub(crate) async fn standard_basis(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
) -> Attempt<StandardBasis> {
    Ok(StandardBasis::assume(Question { ring, module, request: Request::ALL }.answer(meter).await?))
}

pub(crate) async fn leading_terms(meter: &Meter<'_>, ring: &Ring, module: &Module) -> Attempt<Module> {
    let request = Request { leads_suffice: true, ..Request::ALL };
    let is_field = ring.domain().is_field();
    let lead = |g: &Poly| if is_field { Poly::monomial(g.monomial_at(0)) } else { g.slice(0..1) };
    Ok(Question { ring, module, request }.answer(meter).await?.map(lead))
}

impl Ring {
    /// A minimal standard basis of primitive elements, without those that the relations make redundant.
    /// Under a global ordering it is the reduced one, ascending by leading monomial.
    pub fn standard_basis(&self, cx: &Context, module: &Module) -> Result<StandardBasis> {
        self.basis_on_request(cx, module, Request::ALL).map(StandardBasis::assume)
    }

    /// As much of it as the cutoff allows.
    pub fn partial_standard_basis(
        &self,
        cx: &Context,
        module: &Module,
        cutoff: &Cutoff,
    ) -> Result<StandardBasis> {
        self.basis_on_request(cx, module, Request { extent: cutoff.into(), ..Request::ALL })
            .map(StandardBasis::assume)
    }

    /// The elements of the standard basis whose leading monomials are wanted, which saves reducing and lifting the
    /// others.
    pub(crate) fn wanted_basis(&self, cx: &Context, module: &Module, wanted: Wanted) -> Result<Module> {
        self.basis_on_request(cx, module, Request { wanted, ..Request::ALL })
    }

    pub(crate) fn basis_on_request(&self, cx: &Context, module: &Module, request: Request) -> Result<Module> {
        unbounded(cx, async |meter| Question { ring: self, module, request }.answer(meter).await)
    }

    /// The standard basis, unless it takes more than this much work.
    pub(crate) fn quick_standard_basis(
        &self,
        cx: &Context,
        module: &Module,
        work: u64,
    ) -> Result<Option<StandardBasis>> {
        within(cx, work, async |meter| standard_basis(meter, self, module).await)
    }

    /// The minimal generators of the leading module, as a standard basis of itself. Over Q this takes far less
    /// time than a whole standard basis.
    pub fn leading_module(&self, cx: &Context, module: &Module) -> Result<StandardBasis> {
        unbounded(cx, async |meter| leading_terms(meter, self, module).await).map(StandardBasis::assume)
    }

    /// Generators of the same module, of which no leading monomial divides another, ascending.
    pub fn interreduce(&self, cx: &Context, module: &Module) -> Result<Module> {
        let mut generators = unbounded(cx, async |meter| buchberger::interreduce(meter, self, module).await)?;
        self.sort_basis(&mut generators);
        Ok(Module::new(module.rank(), generators))
    }
}
