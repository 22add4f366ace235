//! Invariants of the quotient of a free module by a standard basis and the relations of the ring.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, chapter 5.

use ecart_numbers::Integer;

use crate::monomial::{self, HilbertNumerator, Monomial};
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result, Ring, StandardBasis};

impl Ring {
    /// The Krull dimension; none if the quotient is zero.
    pub fn dimension(&self, cx: &Context, basis: &StandardBasis) -> Result<Option<usize>> {
        if !self.domain().is_field() {
            return self.dimension_over_integers(cx, basis);
        }
        self.on_leading(basis, |leading| monomial::dimension(cx, leading, self.variables(), basis.rank()))
    }

    /// The dimension as a vector space, if it is finite.
    pub fn colength(&self, cx: &Context, basis: &StandardBasis) -> Result<Option<Integer>> {
        self.on_leading(basis, |leading| monomial::colength(cx, leading, self.variables(), basis.rank()))
    }

    /// The degree under a global degree ordering, and the multiplicity at the origin under a local one.
    pub fn multiplicity(&self, cx: &Context, basis: &StandardBasis) -> Result<Integer> {
        self.on_leading(basis, |leading| monomial::multiplicity(cx, leading, self.variables(), basis.rank()))
    }

    /// As many variables as the dimension, no monomial in which is a leading one; none if the quotient is zero.
    pub fn largest_independent_set(&self, cx: &Context, basis: &StandardBasis) -> Result<Option<Vec<usize>>> {
        self.on_leading(basis, |leading| {
            monomial::largest_independent_set(cx, leading, self.variables(), basis.rank())
        })
    }

    /// The independent sets of the leading ideal that cannot be enlarged, the largest first.
    pub fn maximal_independent_sets(&self, cx: &Context, basis: &StandardBasis) -> Result<Vec<Vec<usize>>> {
        if basis.rank() != 1 {
            return Err(Error::InvalidArgument("independent sets are listed for ideals only".into()));
        }
        self.on_leading(basis, |leading| monomial::maximal_independent_sets(cx, leading, self.variables()))
    }

    /// The numerator of the Hilbert series over the product of all 1 - t^w, for these weights of the variables
    /// and degrees of the unit vectors.
    pub fn hilbert_numerator(
        &self,
        cx: &Context,
        basis: &StandardBasis,
        weights: &[i64],
        shifts: &[i64],
    ) -> Result<HilbertNumerator> {
        self.check_grading(weights, shifts, basis.rank())?;
        self.on_leading(basis, |leading| monomial::hilbert_numerator(cx, leading, weights, shifts))
    }

    /// The monomials outside the leading module, which are a basis of the quotient, if they are finitely many.
    pub fn standard_monomials(&self, cx: &Context, basis: &StandardBasis) -> Result<Option<Module>> {
        let is_finite = self.colength(cx, basis)?.is_some();
        is_finite.then(|| self.staircase(cx, basis, &vec![1; self.variables()], |_| None)).transpose()
    }

    /// The standard monomials of one degree, for these weights of the variables and degrees of the unit vectors.
    pub fn standard_monomials_of_degree(
        &self,
        cx: &Context,
        basis: &StandardBasis,
        weights: &[i64],
        shifts: &[i64],
        degree: i64,
    ) -> Result<Module> {
        self.check_grading(weights, shifts, basis.rank())?;
        if weights.iter().any(|&w| w <= 0) {
            return Err(Error::InvalidArgument("the weights of the variables must be positive".into()));
        }
        self.staircase(cx, basis, weights, |component| Some(degree.saturating_sub(shifts[component])))
    }

    fn staircase(
        &self,
        cx: &Context,
        basis: &StandardBasis,
        weights: &[i64],
        degree_in: impl Fn(usize) -> Option<i64>,
    ) -> Result<Module> {
        self.on_leading(basis, |leading| {
            let mut monomials = Vec::new();
            for component in 0..basis.rank() {
                let found =
                    monomial::standard_monomials(cx, leading, weights, component, degree_in(component))?;
                monomials.extend(found.iter().rev().map(|m| Poly::monomial(m)));
            }
            Ok(Module::new(basis.rank(), monomials))
        })
    }

    fn check_grading(&self, weights: &[i64], shifts: &[i64], rank: usize) -> Result<()> {
        let fault = match (weights.len(), shifts.len()) {
            (given, _) if given != self.variables() => {
                format!("{given} weights for {} variables", self.variables())
            }
            (_, given) if given != rank => format!("{given} degrees for a free module of rank {rank}"),
            _ => return Ok(()),
        };
        Err(Error::InvalidArgument(format!("there are {fault}")))
    }

    fn on_leading<T>(&self, basis: &StandardBasis, measure: impl FnOnce(&[&Monomial]) -> T) -> T {
        measure(&self.leading_monomials(basis).iter().map(|m| &**m).collect::<Vec<&Monomial>>())
    }
}
