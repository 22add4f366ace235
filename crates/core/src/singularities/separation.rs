//! Tjurina numbers of sums of germs in separate variables.
//!
//! The Milnor algebra of g(x) + h(y) is the tensor product of those of g and h, and the Tjurina number counts the
//! Jordan blocks of multiplication by the germ. Blocks of sizes a and b combine as s + t acts on K[s,t]/(s^a, t^b).
//! So all standard bases stay within one summand, whereas one for the sum grows exponentially with their number.
//!
//! Reference: Sebastiani and Thom, Un résultat sur la monodromie, Invent. Math. 13 (1971).

use ecart_numbers::Integer;
use itertools::Itertools;

use crate::monomial::{BlockKind, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

/// With fewer variables, one standard basis for the sum costs less than several for each summand.
const FEWEST_VARIABLES: usize = 6;

/// The dimensions of the cokernels of the powers of a nilpotent operator, from the zeroth to the first that vanishes.
type Cokernels = Vec<Integer>;

impl Ring {
    /// None unless the ordering is local and the germ is a sum of isolated singularities in separate variables.
    pub(super) fn separated_tjurina_number(&self, cx: &Context, f: &Poly) -> Result<Option<Integer>> {
        let applies = self.order().is_local() && self.relations().is_empty() && self.domain().is_field();
        if !applies || self.variables() < FEWEST_VARIABLES || f.monomials().any(|m| m.is_constant()) {
            return Ok(None);
        }
        let groups = linked_variables(f, self.variables());
        if groups.len() < 2 {
            return Ok(None);
        }
        let mut total: Cokernels = vec![0.into(), 1.into()];
        for group in groups {
            let summand = f.filter(|m| m.support().all(|x| group.contains(&x)));
            let others = (0..self.variables()).filter(|x| !group.contains(x)).map(|x| self.variable(x));
            let jacobian = Module::ideal(self.gradient(&summand).into_iter().chain(others).collect());
            let Some(own) = self.cokernels(cx, &jacobian, &summand)? else { return Ok(None) };
            total = self.cokernels_of_sum(cx, &total, &own)?;
        }
        Ok(Some(total[1].clone()))
    }

    /// Of multiplication by `f` modulo an ideal, if that has finite colength.
    fn cokernels(&self, cx: &Context, ideal: &Module, f: &Poly) -> Result<Option<Cokernels>> {
        let Some(whole) = self.length_of_cokernel(cx, ideal)? else { return Ok(None) };
        let (mut lengths, mut power) = (vec![Integer::new()], self.one());
        while lengths.len() < 2 || lengths.last() != Some(&whole) {
            power = self.mul(cx, &power, f)?;
            lengths.extend(self.length_of_cokernel(cx, &ideal.sum(&Module::ideal(vec![power.clone()])))?);
        }
        Ok(Some(lengths))
    }

    /// Of A ⊗ 1 + 1 ⊗ B.
    fn cokernels_of_sum(&self, cx: &Context, a: &Cokernels, b: &Cokernels) -> Result<Cokernels> {
        let plane = self.with_new_variables(MonomialOrder::simple(BlockKind::DegRevLex, 2)?)?;
        let (s, t) = (plane.variable(0), plane.variable(1));
        let mut total = vec![Integer::new(); a.len() + b.len() - 2];
        for ((m, left), (n, right)) in blocks(a).into_iter().cartesian_product(blocks(b)) {
            let powers = Module::ideal(vec![plane.pow(cx, &s, m)?, plane.pow(cx, &t, n)?]);
            let lengths = plane.cokernels(cx, &powers, &plane.add(&s, &t))?.unwrap_or_default();
            for (k, sum) in total.iter_mut().enumerate() {
                *sum += lengths[k.min(lengths.len() - 1)].clone() * &left * &right;
            }
        }
        Ok(total)
    }
}

/// Each size of a Jordan block with its number.
fn blocks(cokernels: &Cokernels) -> Vec<(u64, Integer)> {
    let at_least = cokernels.iter().tuple_windows().map(|(low, high)| high.clone() - low);
    (1..)
        .zip(at_least.chain([Integer::new()]).tuple_windows().map(|(these, longer)| these - longer))
        .collect()
}

/// The classes of variables that the terms connect.
fn linked_variables(f: &Poly, variables: usize) -> Vec<Vec<usize>> {
    let mut groups = (0..variables).map(|x| vec![x]).collect_vec();
    for m in f.monomials() {
        let met = groups.extract_if(.., |group| m.support().any(|x| group.contains(&x))).concat();
        groups.push(met);
    }
    groups
}
