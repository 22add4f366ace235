//! Division that keeps the quotients.
//!
//! Dividing (f, 0) by the graph of the generators leaves (r, -q). Mora's normal form may multiply f by a unit, so
//! one more component, which starts as 1, keeps that.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.8.1.

use itertools::Itertools;

use super::kernel::Graph;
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
        self.divide_in_graph(cx, dividends, divisors, |graph, points| graph.ring.standard_basis(cx, &points))
    }

    /// Standard representations: no product of a quotient and a divisor exceeds the dividend.
    pub fn division_by_basis(
        &self,
        cx: &Context,
        dividends: &Module,
        basis: &StandardBasis,
    ) -> Result<Division> {
        self.divide_in_graph(cx, dividends, basis, |_, points| Ok(StandardBasis::assume(points)))
    }

    /// The division of members of a module by its generators. It is an error if a remainder is left.
    pub fn lift(&self, cx: &Context, members: &Module, module: &Module) -> Result<Division> {
        let ring = self.degree_ordered(cx)?;
        let division = ring.division(cx, &ring.reorder_module(members), &ring.reorder_module(module))?;
        match division.remainders.generators().iter().position(|r| !r.is_zero()) {
            Some(i) => Err(Error::InvalidArgument(format!(
                "generator {} of the second module does not lie in the first",
                i + 1
            ))),
            None => Ok(Division { quotients: self.reorder_module(&division.quotients), ..division }),
        }
    }

    fn divide_in_graph(
        &self,
        cx: &Context,
        dividends: &Module,
        divisors: &Module,
        complete: impl FnOnce(&Graph, Module) -> Result<StandardBasis>,
    ) -> Result<Division> {
        let (rank, count) = (dividends.rank().max(divisors.rank()), divisors.generators().len());
        let graph = Graph::new(self, rank, count + 1)?;
        let none = Module::new(rank, Vec::new());
        let basis = complete(&graph, graph.span(divisors, &self.free_module(count), &none))?;
        // Reducing the quotients by syzygies makes them canonical, but in a local ring only costs more units.
        let is_useful = |point: &&Poly| self.order().is_global() || !graph.is_in_kernel(point);
        let basis =
            Module::new(basis.rank(), basis.nonzero_generators().filter(is_useful).cloned().collect());
        let marks = Module::new(count + 1, vec![self.unit_vector(count); dividends.generators().len()]);
        let rests = graph.ring.normal_forms(
            cx,
            &graph.span(dividends, &marks, &none),
            &StandardBasis::assume(basis),
        )?;
        let sources = rests.generators().iter().map(|rest| graph.source(rest)).collect_vec();
        let quotient = |source: &Poly| self.neg(&source.filter(|m| m.component() < count));
        Ok(Division {
            quotients: Module::new(count, sources.iter().map(quotient).collect()),
            remainders: Module::new(rank, rests.generators().iter().map(|rest| graph.image(rest)).collect()),
            units: sources.iter().map(|source| source.entry(count)).collect(),
        })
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
