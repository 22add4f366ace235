//! The tree of infinitely near points of a plane curve.
//!
//! The tangents at a point are the roots of its tangent cone. Conjugate tangents lead to conjugate subtrees, so only
//! one root of each irreducible factor is followed, over the field that it generates.

use super::blow_up::{Direction, Germ, HORIZONTAL};
use super::branch::is_complete;
use crate::factor::Embedding;
use crate::{Context, Error, Number, Poly, Result, Ring};

/// Where the curve has several tangents: the depth, which factor was followed, and the degree of that.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    pub depth: usize,
    pub factor: usize,
    pub degree: usize,
}

/// One of a class of conjugate branches.
pub(super) struct Leaf {
    /// From the coefficients of the curve to those of the path.
    pub field: Embedding,
    pub path: Vec<Direction>,
    pub forks: Vec<Fork>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    Slopes,
    /// The last slope of a path may be any non-zero number, which saves most field extensions.
    Shape,
}

#[derive(Clone)]
struct Point {
    field: Embedding,
    germ: Germ,
    forks: Vec<Fork>,
}

/// The directions that are the roots of an irreducible factor of a tangent cone.
enum Tangent {
    Rational(Direction),
    Conjugate { factor: Poly, is_simple: bool },
}

impl Ring {
    pub(super) fn resolve_curve(&self, cx: &Context, f: &Poly, detail: Detail) -> Result<Vec<Leaf>> {
        self.require_reduced_germ(cx, f)?;
        let germ = Germ::at_origin(cx, self.domain(), f)?;
        let mut points = vec![Point { field: Embedding::identity(self.domain()), germ, forks: Vec::new() }];
        let mut leaves = Vec::new();
        while let Some(point) = points.pop() {
            if point.germ.slope()?.is_some() && is_complete(point.germ.path()) {
                leaves.push(point.into_leaf());
                continue;
            }
            let line = Ring::line(point.germ.domain())?;
            let tangents = line.tangents(cx, &point.germ)?;
            let count = tangents.len();
            for ((factor, tangent), mut point) in
                tangents.into_iter().enumerate().rev().zip(itertools::repeat_n(point, count))
            {
                let degree = tangent.degree();
                if count > 1 || degree > 1 {
                    point.forks.push(Fork { depth: point.germ.path().len(), factor, degree });
                }
                match tangent {
                    Tangent::Rational(direction) => points.push(point.blown_up(cx, direction)?),
                    Tangent::Conjugate { is_simple: true, .. } if detail == Detail::Shape => {
                        let mut leaf = point.into_leaf();
                        leaf.path.push(Direction::Slope(Number::ONE));
                        leaves.push(leaf);
                    }
                    Tangent::Conjugate { factor, .. } => points.push(point.along_root(cx, &line, &factor)?),
                }
            }
        }
        Ok(leaves)
    }

    /// On a line. They come by ascending order of y in x, but with the y-axis last.
    fn tangents(&self, cx: &Context, germ: &Germ) -> Result<Vec<Tangent>> {
        let cone = germ.tangent_cone(self);
        let has_vertical = cone.degree() < Some(germ.multiplicity());
        let (mut slopes, mut tangents) = (Vec::new(), Vec::new());
        let factors = if cone.len() > 1 { self.factorize(cx, &cone)?.factors } else { Vec::new() };
        for (factor, multiplicity) in factors.into_iter().filter(|factor| factor.0.len() > 1) {
            if factor.degree() == Some(1) {
                slopes.push(self.adjoin_root(cx, &factor)?.1);
            } else {
                let is_simple = multiplicity == 1 && !self.derivative(&factor, 0).is_zero();
                tangents.push(Tangent::Conjugate { factor, is_simple });
            }
        }
        slopes.sort_by_key(|a| std::cmp::Reverse(self.domain().to_rational(a)));
        tangents.splice(..0, slopes.into_iter().map(|a| Tangent::Rational(Direction::Slope(a))));
        if cone.monomials().all(|m| !m.is_constant()) {
            tangents.push(Tangent::Rational(HORIZONTAL));
        }
        if has_vertical {
            let position = if germ.path().is_empty() { tangents.len() } else { 0 };
            tangents.insert(position, Tangent::Rational(Direction::Vertical));
        }
        Ok(tangents)
    }

    pub(super) fn require_plane_curve(&self, f: &Poly) -> Result<()> {
        let problem = if !self.domain().is_field() || !self.domain().is_exact() {
            "the branches of a curve need coefficients in an exact field"
        } else if !self.relations().is_empty() {
            "the branches of a curve are not defined in a quotient ring"
        } else if self.variables() < 2 || self.occurring_variables([f]).iter().any(|&x| x >= 2) {
            "this is not a plane curve: it must be a polynomial in the first two variables"
        } else if f.is_zero() {
            "this is not a curve: the polynomial is zero"
        } else if !passes_through_origin(f) {
            "the curve does not pass through the origin"
        } else {
            return Ok(());
        };
        Err(Error::InvalidArgument(problem.into()))
    }

    fn require_reduced_germ(&self, cx: &Context, f: &Poly) -> Result<()> {
        self.require_plane_curve(f)?;
        let layers = self.squarefree_factors(cx, f)?.factors;
        if layers.iter().any(|(factor, multiplicity)| *multiplicity > 1 && passes_through_origin(factor)) {
            return Err(Error::InvalidArgument(
                "the curve is not reduced: a multiple factor vanishes at the origin".into(),
            ));
        }
        Ok(())
    }
}

fn passes_through_origin(f: &Poly) -> bool {
    f.monomials().all(|m| !m.is_constant())
}

impl Tangent {
    fn degree(&self) -> usize {
        match self {
            Tangent::Rational(_) => 1,
            Tangent::Conjugate { factor, .. } => factor.degree().unwrap_or(1) as usize,
        }
    }
}

impl Point {
    fn blown_up(mut self, cx: &Context, direction: Direction) -> Result<Point> {
        self.germ.blow_up(cx, direction)?;
        Ok(self)
    }

    fn along_root(self, cx: &Context, line: &Ring, factor: &Poly) -> Result<Point> {
        let (extension, root) = line.adjoin_root(cx, factor)?;
        let point =
            Point { field: self.field.then(&extension)?, germ: self.germ.mapped(&extension)?, ..self };
        point.blown_up(cx, Direction::Slope(root))
    }

    fn into_leaf(self) -> Leaf {
        Leaf { field: self.field, path: self.germ.into_path(), forks: self.forks }
    }
}

impl Leaf {
    pub fn conjugates(&self) -> usize {
        self.forks.iter().map(|fork| fork.degree).product()
    }
}
