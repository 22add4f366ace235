//! The routes by which the engines reach a standard basis over one domain, and the race among them.
//!
//! F4 is quick when no reduction raises the degree. Orderings that allow that are led back to this case: through a
//! degree ordering and a change of ordering, by homogenizing, or by cutting off high degrees. Buchberger's algorithm
//! can take any ordering directly.

use itertools::Itertools;

use super::{conversion, homogenizing, truncation};
use crate::monomial::{MonomialBuf, MonomialOrder};
use crate::poly::Poly;
use crate::standard_basis::engines::{Engine, Lineup, Problem, Tape, Variant};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::request::{Extent, Request};
use crate::standard_basis::work::{Attempt, Entrant, Meter, Share, race};
use crate::{Domain, Ring};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::standard_basis) enum Route {
    /// One run in the ring itself.
    Direct,
    /// One that only confirms that the input is a standard basis.
    Checked,
    /// For a global ordering: a degree ordering first, then FGLM or a run that the Hilbert series drives.
    Converted,
    /// For any ordering.
    Homogenized,
    /// For a local degree ordering, cutting at this degree or a higher one. Ends only if the colength is finite.
    Truncated(i64),
}

/// What is asked, apart from the generators.
#[derive(Clone, Copy)]
pub(in crate::standard_basis) struct Task<'a> {
    pub(in crate::standard_basis) ring: &'a Ring,
    pub(in crate::standard_basis) rank: usize,
    pub(in crate::standard_basis) request: &'a Request<'a>,
}

impl Task<'_> {
    /// Whether the answer is the same by every method.
    pub(in crate::standard_basis) fn is_canonical(&self) -> bool {
        self.ring.order().is_global() && self.request.extent == Extent::WHOLE
    }

    /// The one that the request names, or else the ordering's.
    pub(in crate::standard_basis) fn grading(&self) -> Grading {
        self.request.grading.clone().unwrap_or_else(|| Grading::of_order(self.ring.order(), self.rank))
    }

    /// One run in the ring itself.
    pub(super) async fn in_place(
        &self,
        engine: &mut Engine<'_>,
        grading: &Grading,
        variant: Variant<'_>,
        inputs: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        let (order, Request { wanted, leads_suffice, extent, .. }) = (self.ring.order(), self.request);
        let selection = &|leads: &[MonomialBuf]| ascending(order, leads, |i| wanted(&leads[i]));
        engine
            .run(&Problem { order, grading, variant, extent, selection, needs_tails: !leads_suffice }, inputs)
            .await
    }
}

/// A route with its engines. After a run it is more precise, for the next prime.
#[derive(Clone)]
pub(in crate::standard_basis) struct Method {
    pub(in crate::standard_basis) route: Route,
    pub(in crate::standard_basis) grading: Grading,
    pub(in crate::standard_basis) lineup: Lineup,
}

impl Method {
    /// The wanted elements of a minimal basis of primitive vectors over this domain, which need not be the ring's.
    pub(in crate::standard_basis) async fn solve(
        &mut self,
        meter: &Meter<'_>,
        task: Task<'_>,
        (domain, inputs): (&Domain, &[Poly]),
        tape: Tape<'_>,
    ) -> Attempt<Vec<Poly>> {
        let (engine, grading) = (&mut Engine::new(meter, domain, &mut self.lineup, tape), &self.grading);
        match &mut self.route {
            Route::Direct => task.in_place(engine, grading, Variant::Plain, inputs).await,
            Route::Checked => task.in_place(engine, grading, Variant::Checking(inputs.len()), inputs).await,
            Route::Converted => conversion::basis(engine, task, grading, inputs).await,
            Route::Homogenized => {
                let order = Some(task.ring.order()).filter(|order| order.is_local_by_degree(task.rank));
                homogenizing::basis(engine, task, grading, Variant::Saturating(order), inputs).await
            }
            Route::Truncated(bound) => truncation::basis(engine, task, grading, bound, inputs).await,
        }
    }
}

/// Methods with their shares of the work.
#[derive(Clone)]
pub(in crate::standard_basis) struct Portfolio(pub(in crate::standard_basis) Vec<(Method, Share)>);

impl Portfolio {
    /// The basis by the method that is first to finish, and that method.
    pub(in crate::standard_basis) async fn solve(
        &self,
        meter: &Meter<'_>,
        task: Task<'_>,
        generators: (&Domain, &[Poly]),
    ) -> Attempt<(Vec<Poly>, Method)> {
        let entrant = |(mut method, share): (Method, Share)| {
            Entrant::new(meter.cx, share, async move |meter| {
                Ok((method.solve(meter, task, generators, Tape::Off).await?, method))
            })
        };
        race(meter, self.0.iter().cloned().map(entrant).collect()).await
    }
}

/// The positions that are kept, by ascending monomial.
pub(super) fn ascending(
    order: &MonomialOrder,
    leads: &[MonomialBuf],
    keep: impl Fn(usize) -> bool,
) -> Vec<usize> {
    (0..leads.len()).filter(|&i| keep(i)).sorted_by(|&i, &j| order.compare(&leads[i], &leads[j])).collect()
}
