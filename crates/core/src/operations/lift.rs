//! Division that keeps the quotients.
//!
//! Dividing (f, 0) by the graph of the generators leaves (r, -q). Mora's normal form may multiply f by a unit, so
//! one more component, which starts as 1, keeps that. It can also take very long, and for a member of the module
//! there is another way: some syzygy of f and the generators has a unit in the place of f.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.8.1.

use itertools::Itertools;

use super::kernel::{Graph, MORA_ALLOWANCE};
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result, Ring, StandardBasis};

/// For each dividend f: unit·f is the remainder plus the combination of the divisors by the quotient.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    pub quotients: Module,
    pub remainders: Module,
    /// They have leading term 1, so they are 1 under a global ordering.
    pub units: Vec<Poly>,
}

/// A standard basis of the sum of a module and some relations, with its origin.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrackedBasis {
    pub basis: StandardBasis,
    /// For each element, the combination of the module's generators that equals it modulo the relations.
    pub transformation: Module,
    /// Generators of the combinations that vanish modulo the relations.
    pub syzygies: Module,
}

impl Ring {
    pub fn tracked_basis(&self, cx: &Context, module: &Module, relations: &Module) -> Result<TrackedBasis> {
        let (rank, count) = (module.rank().max(relations.rank()), module.generators().len());
        let graph = Graph::new(self, rank, count)?;
        let points =
            graph.ring.standard_basis(cx, &graph.span(module, &self.free_module(count), relations))?;
        let outside = || points.nonzero_generators().filter(|point| !graph.is_in_kernel(point));
        Ok(TrackedBasis {
            basis: StandardBasis::assume(Module::new(rank, outside().map(|p| graph.image(p)).collect())),
            transformation: Module::new(count, outside().map(|p| graph.source(p)).collect()),
            syzygies: graph.kernel(&points),
        })
    }

    /// The remainders are normal forms modulo the module of the divisors, which may be any generators.
    pub fn division(&self, cx: &Context, dividends: &Module, divisors: &Module) -> Result<Division> {
        Divider::new(self, dividends.rank(), divisors)?.completed(cx)?.divide(cx, dividends)
    }

    /// Standard representations: no product of a quotient and a divisor exceeds the dividend.
    pub fn division_by_basis(
        &self,
        cx: &Context,
        dividends: &Module,
        basis: &StandardBasis,
    ) -> Result<Division> {
        Divider::new(self, dividends.rank(), basis)?.divide(cx, dividends)
    }

    /// The division of members of a module by its generators. It is an error if a remainder is left.
    pub fn lift(&self, cx: &Context, members: &Module, module: &Module) -> Result<Division> {
        let division = match self.order().is_local() && self.domain().is_field() {
            true => self.local_lift(cx, members, module)?,
            false => {
                let ring = self.degree_ordered(cx)?;
                let division =
                    ring.division(cx, &ring.reorder_module(members), &ring.reorder_module(module))?;
                Division { quotients: self.reorder_module(&division.quotients), ..division }
            }
        };
        match division.remainders.generators().iter().position(|r| !r.is_zero()) {
            Some(i) => Err(Error::InvalidArgument(format!(
                "generator {} of the second module does not lie in the first",
                i + 1
            ))),
            None => Ok(division),
        }
    }

    /// What is no member leaves some remainder, though not its normal form.
    fn local_lift(&self, cx: &Context, members: &Module, module: &Module) -> Result<Division> {
        let divider = Divider::new(self, members.rank(), module)?.completed(cx)?;
        let (graph, count) = (&divider.graph, module.generators().len());
        let rest = |f: &Poly| {
            let start = graph.point(f, &self.unit_vector(count));
            if let Some(rest) = graph.ring.quick_normal_form(cx, &start, &divider.points, MORA_ALLOWANCE)? {
                return Ok(rest);
            }
            let syzygies = self.syzygies(cx, &module.sum(&Module::new(members.rank(), vec![f.clone()])))?;
            let solving = syzygies.generators().iter().filter(|s| self.is_unit(&s.entry(count)));
            let Some(syzygy) = solving.min_by_key(|s| s.len()) else { return Ok(start) };
            Ok(graph.point(&Poly::zero(), &self.div_number(syzygy, &syzygy.entry(count).coefficients()[0])?))
        };
        Ok(divider.read(&members.generators().iter().map(rest).collect::<Result<Vec<Poly>>>()?))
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

/// The graph of some divisors, whose source has one more component for the unit.
struct Divider {
    graph: Graph,
    rank: usize,
    count: usize,
    points: StandardBasis,
}

impl Divider {
    /// For divisors that are a standard basis, and dividends of this rank.
    fn new(ring: &Ring, rank: usize, divisors: &Module) -> Result<Divider> {
        let (rank, count) = (rank.max(divisors.rank()), divisors.generators().len());
        let graph = Graph::new(ring, rank, count + 1)?;
        let points = graph.span(divisors, &ring.free_module(count), &Module::new(rank, Vec::new()));
        Ok(Divider { graph, rank, count, points: StandardBasis::assume(points) })
    }

    /// For any divisors.
    fn completed(self, cx: &Context) -> Result<Divider> {
        let ring = &self.graph.ring;
        let mut points = ring.standard_basis(cx, &self.points)?.into_module().into_generators();
        // Reducing the quotients by syzygies makes them canonical, but in a local ring only costs more units.
        points.retain(|point| ring.order().is_global() || !self.graph.is_in_kernel(point));
        Ok(Divider { points: StandardBasis::assume(Module::new(self.points.rank(), points)), ..self })
    }

    fn divide(&self, cx: &Context, dividends: &Module) -> Result<Division> {
        let (ring, mark) = (&self.graph.ring, self.graph.ring.unit_vector(self.count));
        let starts = dividends.generators().iter().map(|f| self.graph.point(f, &mark)).collect();
        Ok(self.read(
            ring.normal_forms(cx, &Module::new(self.points.rank(), starts), &self.points)?.generators(),
        ))
    }

    /// From the points (remainder, -quotient, unit).
    fn read(&self, rests: &[Poly]) -> Division {
        let sources = rests.iter().map(|rest| self.graph.source(rest)).collect_vec();
        let quotient = |source: &Poly| self.graph.ring.neg(&source.filter(|m| m.component() < self.count));
        Division {
            quotients: Module::new(self.count, sources.iter().map(quotient).collect()),
            remainders: Module::new(self.rank, rests.iter().map(|rest| self.graph.image(rest)).collect()),
            units: sources.iter().map(|source| source.entry(self.count)).collect(),
        }
    }
}
