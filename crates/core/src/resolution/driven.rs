//! Minimal syzygies, degree by degree, driven by the Hilbert series.
//!
//! The Hilbert series of a kernel follows from that of the image. It tells the least degree in which the syzygies found
//! so far fall short, and the standard basis of the graph is needed only through that degree. That is often far below
//! the last pair of the image.
//!
//! Reference: Capani, De Dominicis, Niesi and Robbiano, Computing minimal finite free resolutions, J. Pure Appl.
//! Algebra 117 (1997).
//!
//! Invariant: each unit vector is multiplied by the leading monomial of its image, which makes the ring's ordering
//! Schreyer's.

use crate::monomial::{HilbertNumerator, Monomial};
use crate::operations::{kernel_through, minimal_among};
use crate::poly::{Module, Poly};
use crate::standard_basis::{Attempt, Meter, Stop, leading_terms};
use crate::{Ring, StandardBasis};

/// At most this many maps, for minimal generators of the module with this standard basis, over a polynomial ring
/// under a global degree ordering.
pub(super) async fn maps(
    meter: &Meter<'_>,
    ring: &Ring,
    (generators, basis): (Module, &StandardBasis),
    shifts: &[i64],
    length: usize,
) -> Attempt<Vec<Module>> {
    let nothing = Module::new(generators.rank(), Vec::new());
    let mut image = Image {
        numerator: numerator(meter, ring, basis, &nothing, shifts)?,
        generators,
        shifts: shifts.to_vec(),
    };
    let mut maps = vec![image.generators.clone()];
    while maps.len() < length {
        let lead = |(j, g): (usize, &Poly)| Poly::monomial(&g.monomial_at(0).in_component(j));
        let sources = image.generators.generators().iter().enumerate().map(lead).collect::<Vec<Poly>>();
        let sources = Module::new(sources.len(), sources);
        image = image.kernel(meter, ring, &sources).await?;
        if image.generators.is_zero() {
            break;
        }
        maps.push(image.generators.map(|f| without_leads(ring, f, &sources)));
    }
    Ok(maps)
}

/// A graded submodule of a free module.
struct Image {
    generators: Module,
    shifts: Vec<i64>,
    /// Of its own Hilbert series, not that of the quotient.
    numerator: HilbertNumerator,
}

impl Image {
    /// Of the map that sends these terms, one in each component, to the generators.
    async fn kernel(&self, meter: &Meter<'_>, ring: &Ring, sources: &Module) -> Attempt<Image> {
        let shifts: Vec<i64> =
            self.generators.generators().iter().map(|g| self.shifts[g.monomial_at(0).component()]).collect();
        let (all_shifts, mut generators) =
            ([&self.shifts[..], &shifts].concat(), Module::new(sources.rank(), Vec::new()));
        loop {
            let leads = leading_terms(meter, ring, &generators).await?;
            let quotient = numerator(meter, ring, sources, &leads, &shifts)?;
            let excess = quotient.minus(&self.numerator);
            if excess == HilbertNumerator::default() {
                let nothing = Module::new(sources.rank(), Vec::new());
                let numerator = numerator(meter, ring, sources, &nothing, &shifts)?.minus(&quotient);
                return Ok(Image { generators, shifts, numerator });
            }
            // Until the first negative term, which is a relation among syzygies, each term promises generators.
            let (degree, _) =
                excess.terms().take_while(|term| term.1 > 0).last().ok_or(Stop::UnluckyPrime)?;
            let known = generators.generators().len();
            let found = kernel_through(meter, ring, [&self.generators, sources], &all_shifts, degree).await?;
            generators = minimal_among(meter, ring, found, &shifts).await?;
            // Only a standard basis that chance has made wrong can promise a syzygy that is not there.
            if generators.generators().len() == known {
                return Err(Stop::UnluckyPrime);
            }
        }
    }
}

/// Of the quotient of two modules, each given by a standard basis.
fn numerator(
    meter: &Meter,
    ring: &Ring,
    module: &Module,
    submodule: &Module,
    shifts: &[i64],
) -> Attempt<HilbertNumerator> {
    let of_cokernel = |basis| {
        ring.hilbert_numerator(
            meter.cx,
            StandardBasis::assume_ref(basis),
            ring.order().degree_weights(),
            shifts,
        )
    };
    Ok(of_cokernel(submodule)?.minus(&of_cokernel(module)?))
}

/// Divides each entry by the monomial of its source.
fn without_leads(ring: &Ring, f: &Poly, sources: &Module) -> Poly {
    let divided = |m: &Monomial| m.over(&sources.generators()[m.component()].monomial_at(0).in_component(0));
    ring.collect(f.terms().map(|(c, m)| (c.clone(), divided(m))))
}
