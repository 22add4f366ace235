//! A minimal basis from one in more variables, which is no longer minimal without them.

use crate::Domain;
use crate::poly::Poly;

/// The vectors whose leading terms no other divides, each term once. Over Z and Z/n they must be primitive.
pub(super) fn with_minimal_terms(domain: &Domain, vectors: impl IntoIterator<Item = Poly>) -> Vec<Poly> {
    let divides = |f: &Poly, g: &Poly| {
        f.monomial_at(0).divides(g.monomial_at(0))
            && (domain.is_field()
                || Domain::Integers.div_rem(&g.coefficients()[0], &f.coefficients()[0]).1.is_zero())
    };
    let mut minimal: Vec<Poly> = Vec::new();
    for g in vectors {
        if !minimal.iter().any(|f| divides(f, &g)) {
            minimal.retain(|f| !divides(&g, f));
            minimal.push(g);
        }
    }
    minimal
}
