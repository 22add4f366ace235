//! One `standard_basis`, which chooses the method.

use super::basis::StandardBasis;
use super::budget::unbounded;
use super::plain::{self, Cutoff};
use crate::monomial::MonomialBuf;
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

impl Ring {
    /// A minimal standard basis of primitive elements, without those that the relations make redundant.
    /// Under a global ordering it is the reduced one, ascending by leading monomial.
    pub fn standard_basis(&self, cx: &Context, module: &Module) -> Result<StandardBasis> {
        self.partial_standard_basis(cx, module, None, None)
    }

    /// The minimal generators of the leading module, as a standard basis of itself. Over Q this takes far less
    /// time than a whole standard basis.
    pub fn leading_module(&self, cx: &Context, module: &Module) -> Result<StandardBasis> {
        let basis = self.standard_basis(cx, module)?;
        Ok(StandardBasis::assume(basis.map(|g| Poly::monomial(g.monomial_at(0)))))
    }

    /// Leaves pairs above a degree untreated, and counts monomials below a corner as zero.
    pub fn partial_standard_basis(
        &self,
        cx: &Context,
        module: &Module,
        degree: Option<i64>,
        corner: Option<MonomialBuf>,
    ) -> Result<StandardBasis> {
        if !self.domain().is_field() {
            return self.strong_basis(cx, module, degree);
        }
        let cutoff = Cutoff { degree, corner };
        self.modulo_relations(module, |module| {
            unbounded(cx, |budget| plain::complete(budget, self, module, &cutoff))
        })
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
