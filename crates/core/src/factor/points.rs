//! Complex solutions of finite systems, and eigenvalues. All but the last step is exact.
//!
//! The squarefree parts of the eliminants make a zero-dimensional ideal radical. Then almost every linear form u
//! separates its points, and the lexicographic basis gives each coordinate as a polynomial in u.
//!
//! Reference: Gianni and Mora, Algebraic solution of systems of polynomial equations using Gröbner bases (AAECC 1987).

use itertools::Itertools;
use rug::Complex;

use super::roots::magnitude;
use crate::{
    BlockKind, Context, Error, Floats, Matrix, Module, MonomialOrder, Number, Poly, Result, Ring, RingMap,
};

impl Ring {
    /// The distinct complex points of a zero-dimensional ideal of the polynomial ring, by their coordinates.
    pub fn complex_points(&self, cx: &Context, ideal: &Module, floats: &Floats) -> Result<Vec<Vec<Number>>> {
        let n = self.variables();
        let exact =
            self.over_gaussian_numbers()?.with_order(MonomialOrder::simple(BlockKind::DegRevLex, n)?)?;
        let mut ideal = self
            .with_relations_added(ideal)
            .try_map(|f| Ok::<_, Error>(exact.reorder(&self.exact_value(f)?)))?;
        match exact.dimension(cx, &exact.leading_module(cx, &ideal)?)? {
            None => return Ok(Vec::new()),
            Some(0) => {}
            Some(_) => return Err(Error::InvalidArgument("the system has infinitely many solutions".into())),
        }
        let mut candidates = Vec::new();
        for x in 0..n {
            let eliminant = exact.eliminate(cx, &ideal, &(0..n).filter(|&y| y != x).collect_vec())?;
            let eliminant = exact.squarefree_part(cx, &eliminant.generators()[0])?;
            candidates.push(exact.roots(cx, &eliminant, floats.precision())?);
            ideal.push(eliminant);
        }
        let nearest = |(z, roots): (Complex, &Vec<Complex>)| {
            let root = roots.iter().min_by_key(|&root| magnitude(&(z.clone() - root)).as_ord().clone());
            floats.of_complex(root.cloned().unwrap_or(z))
        };
        let points = exact.approximate_points(cx, &ideal, floats.precision())?;
        Ok(points
            .into_iter()
            .map(|point| point.into_iter().zip(&candidates).map(nearest).collect())
            .collect())
    }

    /// For a radical ideal over Q(i).
    fn approximate_points(&self, cx: &Context, ideal: &Module, bits: u32) -> Result<Vec<Vec<Complex>>> {
        let n = self.variables();
        let ring = Ring::new(
            self.domain().clone(),
            vec![String::new(); n + 1],
            MonomialOrder::simple(BlockKind::Lex, n + 1)?,
        )?;
        let ideal = RingMap::by_position(self, &ring).apply_to_module(cx, ideal)?;
        let (mut basis, mut k) = (Vec::<Poly>::new(), 0);
        while basis.is_empty() || basis[1..].iter().any(|g| g.monomial_at(0).degree() > 1) {
            let form = (0..n).rev().fold(Poly::zero(), |form, x| {
                ring.add(&ring.scale(&form, &ring.domain().of_i64(k)), &ring.variable(x))
            });
            basis = ring
                .standard_basis(cx, &ideal.sum(&Module::ideal(vec![ring.sub(&ring.variable(n), &form)])))?
                .into_module()
                .into_generators();
            k += 1;
        }
        // Evaluation can lose as many bits as the coefficients and the powers of a root have.
        let longest = |g: &Poly| g.coefficients().iter().map(|c| ring.domain().size(c)).max().unwrap_or(0);
        let lost = basis.iter().map(longest).max().unwrap_or(0)
            + longest(&basis[0]) * basis[0].degree().unwrap_or(0) as u64;
        let bits = u32::try_from(lost + u64::from(bits))
            .map_err(|_| Error::TooLarge("the precision that the points need".into()))?;
        let tail = |g: &Poly| ring.dense_parts(&ring.neg(&ring.monic(g)?.slice(1..g.len())), n);
        let coordinates: Vec<_> = basis[1..].iter().rev().map(tail).try_collect()?;
        let point = |u: Complex| {
            coordinates
                .iter()
                .map(|f| {
                    f.iter().rev().fold(Complex::new(bits), |sum, (re, im)| {
                        sum * &u + Complex::with_val(bits, (re, im))
                    })
                })
                .collect()
        };
        Ok(ring.roots(cx, &basis[0], bits)?.into_iter().map(point).collect())
    }

    /// The eigenvalues of a square matrix of numbers with their repetitions, sorted as by [`Ring::complex_roots`].
    pub fn complex_eigenvalues(&self, cx: &Context, matrix: &Matrix, floats: &Floats) -> Result<Vec<Number>> {
        if !matrix.entries().iter().all(Poly::is_constant) {
            return Err(Error::InvalidArgument("eigenvalues need a matrix of numbers".into()));
        }
        let exact = self.over_gaussian_numbers()?;
        let diagonal = Matrix::scalar(matrix.rows(), matrix.columns(), &exact.variable(0))?;
        let polynomial = exact
            .determinant(cx, &exact.sub_matrices(&diagonal, &matrix.try_map(|f| self.exact_value(f))?)?)?;
        Ok(exact
            .roots(cx, &polynomial, floats.precision())?
            .into_iter()
            .map(|z| floats.of_complex(z))
            .collect())
    }
}
