//! Division that keeps the quotients.
//!
//! Dividing (f, 0) by the graph of the generators leaves (r, -q). Mora's normal form may multiply f by a unit, so
//! one more component, which starts as 1, keeps that.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.8.1.

use super::kernel::Graph;
use crate::poly::{Module, Poly};
use crate::standard_basis::{Attempt, Depth, Meter, derivation, normal_forms, standard_basis, unbounded};
use crate::{Context, Error, Number, Result, Ring, StandardBasis};

/// For each dividend f: unit·f is the remainder plus the combination of the divisors by the quotient.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    pub quotients: Module,
    pub remainders: Module,
    /// They have leading term 1, so they are 1 under a global ordering.
    pub units: Vec<Poly>,
}

impl Division {
    /// Of no dividends yet, by so many divisors of this rank.
    pub(super) fn new(count: usize, rank: usize) -> Division {
        Division {
            quotients: Module::new(count, Vec::new()),
            remainders: Module::new(rank, Vec::new()),
            units: Vec::new(),
        }
    }

    /// For a remainder that is a combination of the divisors and of the dividend, whose place in it is given.
    pub(super) fn push(
        &mut self,
        ring: &Ring,
        remainder: &Poly,
        combination: &Poly,
        place: usize,
    ) -> Result<()> {
        let (unit, count) = (combination.entry(place), self.quotients.rank());
        let leading = unit.leading_coefficient().cloned().unwrap_or(Number::ONE);
        let negated_quotient = combination.filter(|m| m.component() < count);
        self.quotients.push(ring.div_number(&negated_quotient, &ring.domain().neg(&leading))?);
        self.remainders.push(ring.div_number(remainder, &leading)?);
        self.units.push(ring.div_number(&unit, &leading)?);
        Ok(())
    }
}

impl Ring {
    /// Standard representations: no product of a quotient and a divisor exceeds the dividend.
    pub fn division_by_basis(
        &self,
        cx: &Context,
        dividends: &Module,
        basis: &StandardBasis,
    ) -> Result<Division> {
        unbounded(cx, async |meter| by_basis(meter, self, dividends, basis).await)
    }

    /// Division of power series: the quotients and remainders up to a degree, for positive weights.
    pub fn truncated_division(
        &self,
        cx: &Context,
        dividends: &Module,
        basis: &StandardBasis,
        degree: i64,
        weights: &[i64],
    ) -> Result<Division> {
        if weights.len() != self.variables() || weights.iter().any(|&w| w <= 0) {
            return Err(Error::InvalidArgument("each variable needs a positive weight".into()));
        }
        let reach = basis.generators().iter().filter_map(|g| g.weighted_degree(weights)).max().unwrap_or(0);
        let top = degree.saturating_add(reach);
        let (mut quotients, mut remainders) = (Vec::new(), Vec::new());
        for f in dividends.generators() {
            let (mut rest, mut quotient, mut remainder) = (f.jet(top, weights), Vec::new(), Poly::zero());
            while let Some((c, m)) = rest.leading_term() {
                cx.poll()?;
                let divides = |g: &&Poly| g.leading_monomial().is_some_and(|leading| leading.divides(m));
                let Some((i, g)) = basis.generators().iter().enumerate().rfind(|(_, g)| divides(g)) else {
                    remainder.push(c.clone(), m);
                    rest = rest.slice(1..rest.len());
                    continue;
                };
                let (factor, multiplier) =
                    (self.domain().div(c, &g.coefficients()[0])?, m.over(g.monomial_at(0)));
                rest = self.sub(&rest, &self.mul_term(g, &factor, &multiplier)?.jet(top, weights));
                quotient.push((factor, multiplier.in_component(i)));
            }
            quotients.push(self.collect(quotient).jet(degree, weights));
            remainders.push(remainder.jet(degree, weights));
        }
        Ok(Division {
            units: vec![self.one(); quotients.len()],
            quotients: Module::new(basis.generators().len(), quotients),
            remainders: Module::new(dividends.rank().max(basis.rank()), remainders),
        })
    }
}

pub(crate) async fn by_basis(
    meter: &Meter<'_>,
    ring: &Ring,
    dividends: &Module,
    basis: &StandardBasis,
) -> Attempt<Division> {
    Divider::new(ring, dividends.rank(), basis)?.divide(meter, dividends).await
}

/// By the standard basis of the graph of any divisors.
pub(super) async fn by_graph(
    meter: &Meter<'_>,
    ring: &Ring,
    dividends: &Module,
    divisors: &Module,
) -> Attempt<Division> {
    Divider::new(ring, dividends.rank(), divisors)?.completed(meter).await?.divide(meter, dividends).await
}

/// By a record of Buchberger's algorithm on any divisors. The remainders are only weak normal forms.
pub(super) async fn by_record(
    meter: &Meter<'_>,
    ring: &Ring,
    dividends: &Module,
    divisors: &Module,
) -> Attempt<Division> {
    let (count, rank) = (divisors.generators().len(), dividends.rank().max(divisors.rank()));
    let found = derivation(meter, ring, [divisors, &Module::new(rank, Vec::new())], Some(dividends)).await?;
    let mut division = Division::new(count, rank);
    for (place, (remainder, combination)) in (count..).zip(found.results.iter().zip(&found.combinations)) {
        division.push(ring, remainder, combination, place)?;
    }
    Ok(division)
}

/// The graph of some divisors, whose source has one more component for the unit.
struct Divider {
    graph: Graph,
    count: usize,
    points: StandardBasis,
}

impl Divider {
    /// For divisors that are a standard basis, and dividends of this rank.
    fn new(ring: &Ring, rank: usize, divisors: &Module) -> Result<Divider> {
        let (rank, count) = (rank.max(divisors.rank()), divisors.generators().len());
        let graph = Graph::new(ring, rank, count + 1)?;
        let points = graph.span(divisors, &ring.free_module(count), &Module::new(rank, Vec::new()));
        Ok(Divider { graph, count, points: StandardBasis::assume(points) })
    }

    /// For any divisors.
    async fn completed(self, meter: &Meter<'_>) -> Attempt<Divider> {
        let ring = &self.graph.ring;
        let mut points = standard_basis(meter, ring, &self.points).await?.into_module().into_generators();
        // Reducing the quotients by syzygies makes them canonical, but in a local ring only costs more units.
        points.retain(|point| ring.order().is_global() || !self.graph.is_in_kernel(point));
        Ok(Divider { points: StandardBasis::assume(Module::new(self.points.rank(), points)), ..self })
    }

    async fn divide(&self, meter: &Meter<'_>, dividends: &Module) -> Attempt<Division> {
        let Divider { graph, count, points } = self;
        let mark = graph.ring.unit_vector(*count);
        let starts = Module::new(
            points.rank(),
            dividends.generators().iter().map(|f| graph.point(f, &mark)).collect(),
        );
        let mut division = Division::new(*count, graph.target_rank);
        for rest in normal_forms(meter, &graph.ring, &starts, points, Depth::AllTerms).await?.generators() {
            division.push(&graph.ring, &graph.image(rest), &graph.source(rest), *count)?;
        }
        Ok(division)
    }
}
