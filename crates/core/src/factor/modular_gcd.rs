//! The gcd over a number field, lifted from its images in residue fields and proved by division.
//!
//! No image is smaller than the true gcd as long as no leading coefficient vanishes, so a common divisor with the
//! monomials of an image is the greatest. Primes whose images have other monomials are lifted apart.
//!
//! Reference: Encarnación, Computing GCDs of polynomials over algebraic number fields, J. Symbolic Computation
//! 20 (1995).

use ecart_numbers::{Lift, Reduction};
use rustc_hash::FxHashMap;

use crate::ring::{random_primes, reduce_all};
use crate::{BlockKind, Context, Error, MonomialOrder, Poly, Result, Ring};

impl Ring {
    pub(super) fn gcd_over_number_field(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
        let ring = self.with_order(MonomialOrder::simple(BlockKind::DegRevLex, self.variables())?)?;
        let inputs = [ring.reorder(f), ring.reorder(g)];
        let mut lifts: FxHashMap<Vec<u32>, Lift> = FxHashMap::default();
        for reduction in random_primes(&inputs).filter_map(|prime| Reduction::new(self.domain(), prime)) {
            cx.poll()?;
            let Some(images) = ring.gcd_images(cx, &reduction, &inputs)? else { continue };
            let model = &images[0];
            if model.is_constant() {
                return Ok(self.one());
            }
            let coordinates = (0..model.len())
                .flat_map(|k| reduction.combine(images.iter().map(|image| &image.coefficients()[k])));
            let lift = lifts.entry(model.words().to_vec()).or_default();
            lift.add(reduction.prime(), vec![coordinates.collect()]);
            if lift.primes() > 1 && lift.lift_next() {
                let gcd =
                    ring.of_coordinates(&images[..1], std::mem::take(lift).into_vectors()).swap_remove(0);
                if ring.exact_quotient(cx, &inputs[0], &gcd)?.is_some()
                    && ring.exact_quotient(cx, &inputs[1], &gcd)?.is_some()
                {
                    return Ok(self.reorder(&gcd));
                }
            }
        }
        Err(Error::TooLarge("a coefficient of the gcd".into()))
    }

    /// The monic gcd in each residue field if they all have the same monomials, or only one if it is constant.
    fn gcd_images(&self, cx: &Context, reduction: &Reduction, inputs: &[Poly]) -> Result<Option<Vec<Poly>>> {
        let mut gcds: Vec<Poly> = Vec::new();
        for field in 0..reduction.fields() {
            let Some(images) = reduce_all(reduction, field, inputs) else { return Ok(None) };
            let gcd = self.with_domain(reduction.field(field)?).gcd(cx, &images[0], &images[1])?;
            if gcd.is_constant() {
                return Ok(Some(vec![gcd]));
            }
            gcds.push(gcd);
        }
        Ok(gcds.iter().all(|gcd| gcd.words() == gcds[0].words()).then_some(gcds))
    }
}
