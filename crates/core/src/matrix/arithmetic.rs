//! Sums and products of matrices, and of modules read as sparse matrices whose columns are the generators.

use ecart_numbers::Number;
use itertools::Itertools;

use super::Matrix;
use crate::poly::{Module, Poly};
use crate::ring::Products;
use crate::{Context, Error, Result, Ring};

impl Ring {
    /// The module that the columns generate.
    pub fn column_module(&self, matrix: &Matrix) -> Module {
        let columns = (0..matrix.columns()).map(|j| self.vector(matrix.column(j).cloned()));
        Module::new(matrix.rows(), columns.collect())
    }

    pub fn add_matrices(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        if (a.rows(), a.columns()) != (b.rows(), b.columns()) {
            return Err(misfit("add", a, b));
        }
        Matrix::from_fn(a.rows(), a.columns(), |i, j| Ok(self.add(&a[(i, j)], &b[(i, j)])))
    }

    pub fn sub_matrices(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        self.add_matrices(a, &b.map(|f| self.neg(f)))
    }

    pub fn mul_matrices(&self, cx: &Context, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        if a.columns() != b.rows() {
            return Err(misfit("multiply", a, b));
        }
        if let (Ok(left), Ok(right)) = (self.constant_rows(a), self.constant_rows(b)) {
            let rows = left.iter().map(|row| cx.poll().map(|()| self.combine_rows(row, &right, b.columns())));
            Matrix::checked_size(a.rows(), b.columns())?;
            return self.matrix_of_rows(&rows.collect::<Result<Vec<_>>>()?, b.columns());
        }
        let supports: Vec<Vec<usize>> =
            (0..a.rows()).map(|i| a.row(i).iter().positions(|f| !f.is_zero()).collect()).collect();
        let mut products = Products::new(self, a.entries(), b.entries());
        let rows = (0..a.rows()).map(|i| products.factors(a.row(i).iter())).collect_vec();
        let columns = (0..b.columns()).map(|j| products.factors(b.column(j))).collect_vec();
        Matrix::from_fn(a.rows(), b.columns(), |i, j| {
            products.sum(cx, supports[i].iter().map(|&k| (&rows[i][k], &columns[j][k])))
        })
    }

    fn combine_rows(&self, factors: &[Number], rows: &[Vec<Number>], columns: usize) -> Vec<Number> {
        let (domain, mut sum) = (self.domain(), vec![Number::ZERO; columns]);
        for (factor, row) in factors.iter().zip(rows).filter(|pair| !pair.0.is_zero()) {
            sum.iter_mut()
                .zip(row)
                .for_each(|(sum, entry)| *sum = domain.add(sum, &domain.mul(factor, entry)));
        }
        sum
    }

    pub fn sum_of_products<'a>(
        &self,
        cx: &Context,
        pairs: impl IntoIterator<Item = (&'a Poly, &'a Poly)>,
    ) -> Result<Poly> {
        let (left, right): (Vec<&Poly>, Vec<&Poly>) =
            pairs.into_iter().filter(|(f, g)| !f.is_zero() && !g.is_zero()).unzip();
        let mut products = Products::new(self, left.iter().copied(), right.iter().copied());
        let [left, right] = [left, right].map(|all| products.factors(all.into_iter()));
        products.sum(cx, left.iter().zip(&right))
    }

    /// The combination of the generators whose coefficients are the entries of a vector.
    pub fn combination(&self, cx: &Context, module: &Module, coefficients: &Poly) -> Result<Poly> {
        let generators = module.generators();
        if coefficients.rank() > generators.len() {
            let (count, rank) = (generators.len(), coefficients.rank());
            return Err(Error::InvalidArgument(format!("cannot multiply {count} columns by {rank} rows")));
        }
        self.sum_of_products(cx, generators.iter().zip(&coefficients.entries(coefficients.rank())))
    }

    /// The matrix product.
    pub fn compose(&self, cx: &Context, a: &Module, b: &Module) -> Result<Module> {
        let columns = b.generators().iter().map(|column| self.combination(cx, a, column));
        Ok(Module::new(a.rank(), columns.collect::<Result<_>>()?))
    }

    pub fn transpose(&self, module: &Module) -> Module {
        let mut rows = vec![Vec::new(); module.rank()];
        for (j, generator) in module.generators().iter().enumerate() {
            generator.terms().for_each(|(c, m)| rows[m.component()].push((c.clone(), m.in_component(j))));
        }
        Module::new(module.generators().len(), rows.into_iter().map(|terms| self.collect(terms)).collect())
    }

    /// Kronecker's product.
    pub fn tensor(&self, cx: &Context, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        let (rows, columns) = (b.rows(), b.columns());
        Matrix::from_fn(a.rows() * rows, a.columns() * columns, |i, j| {
            self.mul(cx, &a[(i / rows, j / columns)], &b[(i % rows, j % columns)])
        })
    }

    pub fn trace(&self, matrix: &Matrix) -> Poly {
        self.sum((0..).map_while(|i| matrix.get(i, i).cloned()))
    }
}

fn misfit(verb: &str, a: &Matrix, b: &Matrix) -> Error {
    let size = |m: &Matrix| format!("{} x {}", m.rows(), m.columns());
    Error::InvalidArgument(format!("cannot {verb} matrices of sizes {} and {}", size(a), size(b)))
}
