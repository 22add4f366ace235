//! Milnor and Tjurina numbers of complete intersections: at the origin under a local ordering, and in total under
//! a global one.
//!
//! By the formula of Lê and Greuel, μ(f₁, …, fₖ) + μ(f₁, …, fₖ₋₁) is the colength of f₁, …, fₖ₋₁ and the maximal
//! minors of the Jacobian matrix of all k. It needs each initial part to have an isolated singularity too, which
//! holds for general combinations of the equations.
//!
//! Reference: Looijenga, Isolated Singular Points on Complete
//! Intersections, section 5.B.

use ecart_numbers::Integer;
use itertools::Itertools;

use crate::poly::{Module, Poly};
use crate::{Context, Error, Matrix, Result, Ring};

/// Over a small field, random combinations are often special.
const COMBINATIONS_TRIED: usize = 24;

impl Ring {
    /// None if the singularity is not isolated, or no complete intersection of the non-zero equations.
    pub fn milnor_number(&self, cx: &Context, equations: &Module) -> Result<Option<Integer>> {
        let equations = equations.nonzero_generators().cloned().collect_vec();
        if equations.is_empty() || equations.len() > self.variables() {
            return Ok(None);
        }
        let number = self.alternating_sum(cx, &equations)?;
        if number.is_some()
            || equations.len() == 1
            || self.tjurina_number(cx, &Module::ideal(equations.clone()))?.is_none()
        {
            return Ok(number);
        }
        let mut rng = cx.rng();
        for attempt in 0..COMBINATIONS_TRIED {
            let mut mixed = equations.clone();
            mixed.rotate_left((attempt + 1) % equations.len());
            // Another order alone keeps the equations short, so that comes first.
            for (i, j) in (0..mixed.len()).tuple_combinations().filter(|_| attempt + 1 >= equations.len()) {
                mixed[i] =
                    self.add(&mixed[i], &self.scale(&mixed[j], &self.domain().of_i64(rng.i64(1..100))));
            }
            if let Some(number) = self.alternating_sum(cx, &mixed)? {
                return Ok(Some(number));
            }
        }
        if cx.is_certifying() {
            return Err(Error::Unsupported("a proof that this Milnor number is not finite".into()));
        }
        Ok(None)
    }

    /// The length of the cokernel of the Jacobian matrix on the variety, if it is finite.
    pub fn tjurina_number(&self, cx: &Context, equations: &Module) -> Result<Option<Integer>> {
        let equations = equations.nonzero_generators().cloned().collect_vec();
        if let [f] = &equations[..]
            && let Some(number) = self.separated_tjurina_number(cx, f)?
        {
            return Ok(Some(number));
        }
        let rank = equations.len().max(1);
        let derivatives =
            (0..self.variables()).map(|x| self.vector(equations.iter().map(|f| self.derivative(f, x))));
        let multiples = equations.iter().cartesian_product(0..rank).map(|(f, i)| f.clone().into_component(i));
        self.length_of_cokernel(cx, &Module::new(rank, derivatives.chain(multiples).collect()))
    }

    fn alternating_sum(&self, cx: &Context, equations: &[Poly]) -> Result<Option<Integer>> {
        let mut number = Integer::new();
        for k in 1..=equations.len() {
            let gradients = equations[..k].iter().flat_map(|f| self.gradient(f)).collect();
            let minors: Vec<Poly> =
                self.minors(cx, &Matrix::new(k, self.variables(), gradients)?, k).try_collect()?;
            let polar = Module::ideal([&equations[..k - 1], &minors].concat());
            let Some(length) = self.length_of_cokernel(cx, &polar)? else { return Ok(None) };
            number = length - number;
        }
        Ok(Some(number))
    }

    pub(super) fn length_of_cokernel(&self, cx: &Context, module: &Module) -> Result<Option<Integer>> {
        let ring = self.degree_ordered(cx)?;
        ring.colength(cx, &ring.leading_module(cx, &ring.reorder_module(module))?)
    }
}

#[cfg(test)]
mod tests {
    use crate::Module;
    use crate::testing::{cx, ideal, ring};

    fn numbers(order: &str, equations: &str) -> [Option<u32>; 2] {
        let r = ring(0, "xyz", order);
        let equations = ideal(&r, equations);
        [r.milnor_number(&cx(), &equations), r.tjurina_number(&cx(), &equations)]
            .map(|n| n.unwrap()?.to_u32())
    }

    #[test]
    fn hypersurfaces() {
        assert_eq!(numbers("ds", "x3+y4+z5+xyz"), [Some(11), Some(10)]);
        assert_eq!(numbers("lp", "x3-3x+y2+z2+2"), [Some(2), Some(1)]);
        assert_eq!(numbers("ds", "x2+y2"), [None, None]);
    }

    #[test]
    fn sums_in_separate_variables_agree_with_one_standard_basis() {
        for characteristic in [0, 2, 3, 32003] {
            let r = ring(characteristic, "xyzuvw", "ds");
            let f = ideal(&r, "x5+x2y2+y5+z5+z2u2+u7+vw");
            let tjurina_ideal = f.sum(&Module::ideal(r.gradient(&f.generators()[0])));
            assert_eq!(r.tjurina_number(&cx(), &f), r.length_of_cokernel(&cx(), &tjurina_ideal));
        }
    }

    #[test]
    fn the_equations_need_not_be_general() {
        assert_eq!(numbers("ds", "xy,x2+y2+z2"), [Some(5), Some(5)]);
        assert_eq!(numbers("ds", "x2+y2,y2+z2"), [Some(5), Some(5)]);
        assert_eq!(numbers("ds", "x2,y3,z")[0], Some(5));
        assert_eq!(numbers("ds", "xy,xz,yz")[0], None);
    }
}
