//! Square matrices whose determinants are multiples of the resultant of a system.
//!
//! Each monomial of a suitable set is given a multiple of one polynomial that contains it and stays in the set.
//! Macaulay takes all monomials of one degree. Canny and Emiris take those in the slightly shifted sum of the Newton
//! polytopes, where the cheapest way to write a point as such a sum, at random prices, uses one polytope's vertex.
//!
//! Reference: Cox, Little and O'Shea, Using Algebraic Geometry, sections 3.4 and 7.6.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::{
    Constraint, Context, Domain, Error, Matrix, Module, MonomialBuf, Number, Optimum, Poly, Rational, Result,
    Ring,
};

/// A monomial of the set, and the polynomial whose multiple it stands for with the term that becomes it.
type Row<'a> = (MonomialBuf, &'a Poly, MonomialBuf);

impl Ring {
    /// Macaulay's matrix of as many forms of positive degree as there are variables.
    pub fn macaulay_matrix(&self, cx: &Context, forms: &[Poly]) -> Result<Module> {
        let n = self.variables();
        if forms.len() != n || forms.iter().any(|f| f.is_constant() || !f.is_homogeneous(&vec![1; n])) {
            return Err(Error::InvalidArgument(format!(
                "Macaulay's matrix needs {n} forms of positive degree"
            )));
        }
        let degree = |f: &Poly| u32::try_from(f.degree().unwrap_or(0)).unwrap_or(u32::MAX);
        let total = forms.iter().fold(1u32, |total, f| total.saturating_add(degree(f) - 1));
        let row = |m: MonomialBuf| {
            let x = (0..n).rfind(|&x| m.exponents()[x] >= degree(&forms[x]))?;
            Some((m, &forms[x], MonomialBuf::power(n, x, degree(&forms[x]))))
        };
        self.matrix_of_multiples(self.monomials_of_degree(cx, total)?.into_iter().filter_map(row).collect())
    }

    /// Canny and Emiris's matrix of one more non-zero polynomial than there are variables.
    pub fn sparse_resultant_matrix(&self, cx: &Context, polys: &[Poly]) -> Result<Module> {
        let (n, mut rng) = (self.variables(), cx.rng());
        if polys.len() != n + 1 || polys.iter().any(Poly::is_zero) {
            return Err(Error::InvalidArgument(format!(
                "the sparse resultant needs {} non-zero polynomials",
                n + 1
            )));
        }
        let rationals = self.with_domain(Domain::Rationals);
        let vertices =
            polys.iter().enumerate().flat_map(|(i, f)| f.monomials().map(move |m| (i, m))).collect_vec();
        let prices = vertices.iter().map(|_| rng.i64(1..1 << 30)).collect_vec();
        let shift = (0..n).map(|_| Rational::from((rng.i64(1..1 << 20), 1i64 << 50))).collect_vec();
        let extent = |x: usize| {
            polys
                .iter()
                .filter_map(|f| f.monomials().map(|m| m.exponents()[x]).max())
                .fold(0u32, u32::saturating_add)
        };
        let mut rows = Vec::new();
        for point in (0..n).map(|x| 1..=extent(x)).multi_cartesian_product() {
            let constant = |row: usize| -> Number {
                row.checked_sub(1).map_or(Number::ZERO, |x| {
                    if x < n { (Rational::from(point[x]) - &shift[x]).into() } else { Number::ONE }
                })
            };
            let slope = |row: usize, k: usize| match row.checked_sub(1) {
                None => prices[k],
                Some(x) if x < n => vertices[k].1.exponents()[x].into(),
                Some(x) => (vertices[k].0 == x - n).into(),
            };
            let entry = |row, column: usize| {
                column
                    .checked_sub(1)
                    .map_or_else(|| rationals.constant(constant(row)), |k| rationals.integer(-slope(row, k)))
            };
            let program = rationals.simplex(
                cx,
                &Matrix::from_fn(2 * n + 2, vertices.len() + 1, |i, j| Ok(entry(i, j)))?,
                &vec![Constraint::Zero; 2 * n + 1],
            )?;
            let used =
                program.basic.iter().filter_map(|&k| vertices.get(k)).into_group_map_by(|vertex| vertex.0);
            if let (Optimum::Attained, Some(i)) =
                (program.optimum, (0..=n).rfind(|i| used.get(i).is_some_and(|face| face.len() == 1)))
            {
                rows.push((MonomialBuf::new(&point, 0), &polys[i], used[&i][0].1.to_owned()));
            }
        }
        self.matrix_of_multiples(rows)
    }

    /// Each multiple becomes a generator, with the monomials for its components.
    fn matrix_of_multiples(&self, rows: Vec<Row>) -> Result<Module> {
        let degenerate = || Error::InvalidArgument("the Newton polytopes do not span the space".into());
        let positions: FxHashMap<&MonomialBuf, usize> = rows.iter().map(|row| &row.0).zip(0..).collect();
        let one = MonomialBuf::one(self.variables());
        let multiple = |(monomial, f, vertex): &Row| {
            let term = |(c, m): (&Number, &crate::Monomial)| {
                Ok((
                    c.clone(),
                    one.in_component(
                        *positions.get(&m.times(monomial)?.over(vertex)).ok_or_else(degenerate)?,
                    ),
                ))
            };
            Ok(self.collect(f.terms().map(term).collect::<Result<Vec<_>>>()?))
        };
        if rows.is_empty() {
            Err(degenerate())
        } else {
            Ok(Module::new(rows.len(), rows.iter().map(multiple).collect::<Result<_>>()?))
        }
    }
}
