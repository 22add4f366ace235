//! One `standard_basis`, which chooses the method.

use super::basis::StandardBasis;
use super::budget::{unbounded, within};
use super::engines::binomial;
use super::extension;
use super::fast::{self, Request};
use super::grading::Horizon;
use super::plain::{self, Cutoff};
use super::route::Wanted;
use crate::monomial::{MonomialBuf, minimal_monomials};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

impl Ring {
    /// A minimal standard basis of primitive elements, without those that the relations make redundant.
    /// Under a global ordering it is the reduced one, ascending by leading monomial.
    pub fn standard_basis(&self, cx: &Context, module: &Module) -> Result<StandardBasis> {
        self.basis_on_request(cx, module, Request::ALL)
    }

    /// The elements of the standard basis whose leading monomials are wanted, which over Q saves lifting the
    /// others. As in elimination, all monomials below a wanted one must be wanted.
    pub(crate) fn wanted_basis(&self, cx: &Context, module: &Module, wanted: Wanted) -> Result<Module> {
        self.wanted_elements(cx, module, Request { wanted, ..Request::ALL })
    }

    /// The same for a module that these degrees of the unit vectors make homogeneous. Elements beyond the horizon
    /// may be missing.
    pub(crate) fn bounded_basis(
        &self,
        cx: &Context,
        module: &Module,
        wanted: Wanted,
        shifts: &[i64],
        horizon: Horizon,
    ) -> Result<Module> {
        self.wanted_elements(
            cx,
            module,
            Request { wanted, leads_suffice: false, horizon: Some((shifts, horizon)) },
        )
    }

    /// Generators of the leading module of such a module, at least through a degree.
    pub(crate) fn leading_monomials_through(
        &self,
        cx: &Context,
        module: &Module,
        shifts: &[i64],
        degree: i64,
    ) -> Result<Vec<MonomialBuf>> {
        let horizon = Some((shifts, Horizon { degree: Some(degree), components: 0 }));
        let basis =
            self.basis_on_request(cx, module, Request { leads_suffice: true, horizon, ..Request::ALL })?;
        Ok(basis.generators().iter().map(|g| g.monomial_at(0).to_owned()).collect())
    }

    fn wanted_elements(&self, cx: &Context, module: &Module, request: Request) -> Result<Module> {
        let mut elements = self.basis_on_request(cx, module, request)?.into_module().into_generators();
        elements.retain(|g| (request.wanted)(g.monomial_at(0)));
        Ok(Module::new(module.rank(), elements))
    }

    /// The minimal generators of the leading module, as a standard basis of itself. Over Q this takes far less
    /// time than a whole standard basis.
    pub fn leading_module(&self, cx: &Context, module: &Module) -> Result<StandardBasis> {
        let basis = self.basis_on_request(cx, module, Request { leads_suffice: true, ..Request::ALL })?;
        let is_field = self.domain().is_field();
        let lead = |g: &Poly| if is_field { Poly::monomial(g.monomial_at(0)) } else { g.slice(0..1) };
        Ok(StandardBasis::assume(basis.map(lead)))
    }

    fn basis_on_request(&self, cx: &Context, module: &Module, request: Request) -> Result<StandardBasis> {
        let are_terms = |polys: &[Poly]| polys.iter().all(|f| f.len() <= 1);
        if self.domain().is_field() && are_terms(module.generators()) && are_terms(self.relations()) {
            return self.modulo_relations(module, |module| {
                let minimal = minimal_monomials(module.nonzero_generators().map(|f| f.monomial_at(0)));
                Ok(minimal.into_iter().map(Poly::monomial).collect())
            });
        } else if request.horizon.is_none()
            && let Some(basis) = binomial::basis(cx, self, module, None)?
        {
            return Ok(StandardBasis::assume(Module::new(module.rank(), basis)));
        } else if self.domain().base() != self.domain() {
            return self
                .modulo_relations(module, |module| extension::standard_basis(cx, self, module, request));
        } else if !self.domain().is_prime_field() {
            return self.partial_standard_basis(cx, module, &Cutoff::default());
        }
        self.modulo_relations(module, |module| fast::standard_basis(cx, self, module, request))
    }

    /// By the plain algorithms, which stop at the cutoff.
    pub fn partial_standard_basis(
        &self,
        cx: &Context,
        module: &Module,
        cutoff: &Cutoff,
    ) -> Result<StandardBasis> {
        if !self.domain().is_field() {
            return self.strong_basis(cx, module, cutoff.degree);
        }
        self.modulo_relations(module, |module| {
            unbounded(cx, |budget| plain::complete(budget, self, module, cutoff))
        })
    }

    /// By the plain algorithms over a field, unless they need more than this much work.
    pub(crate) fn quick_standard_basis(
        &self,
        cx: &Context,
        module: &Module,
        work: u64,
    ) -> Result<Option<StandardBasis>> {
        let with_relations = self.with_relations_added(module);
        let basis =
            within(cx, work, |budget| plain::complete(budget, self, &with_relations, &Cutoff::default()))?;
        basis.map(|basis| self.modulo_relations(module, |_| Ok(basis))).transpose()
    }

    /// Runs a method for the ambient ring on the module plus the relations.
    pub(super) fn modulo_relations(
        &self,
        module: &Module,
        method: impl FnOnce(&Module) -> Result<Vec<Poly>>,
    ) -> Result<StandardBasis> {
        let rank = module.rank();
        let mut basis = match self.relations() {
            [] => method(module)?,
            _ => method(&Module::new(rank, self.relations_in_rank(rank).collect()).sum(module))?,
        };
        let is_covered = |g: &Poly, q: &Poly| q.monomial_at(0).divides(&g.monomial_at(0).in_component(0));
        basis.retain(|g| !self.relations().iter().any(|q| is_covered(g, q)));
        self.sort_basis(&mut basis);
        Ok(StandardBasis::assume(Module::new(rank, basis)))
    }
}
