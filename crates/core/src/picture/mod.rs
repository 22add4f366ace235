//! Pictures of real plane curves and surfaces.
//!
//! Both are found as the real roots of the equation on many parallel lines, so that no sheet is missed, however
//! close to another. Parts of lower dimension, such as an isolated point or the handle of Whitney's umbrella, meet
//! none of these lines. They consist of singular points, and Newton's method finds them from the equations of those.

mod curve;
mod real;
mod roots;
mod solutions;
mod surface;
#[cfg(test)]
mod tests;
mod view;

use self::real::RealPoly;
pub use self::view::View;
use crate::{Context, Error, Poly, Result, Ring};

/// The real zeros of a polynomial, in a square.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    pub drawing: Drawing,
    /// How far it reaches from its centre.
    pub radius: f64,
    pub is_empty: bool,
}

/// Positions count pixels from the top left.
#[derive(Clone, Debug, PartialEq)]
pub enum Drawing {
    Curve {
        lines: Vec<Vec<[f64; 2]>>,
        isolated_points: Vec<[f64; 2]>,
    },
    /// Red, green and blue, row by row.
    Surface {
        pixels: Vec<[u8; 3]>,
    },
}

impl Ring {
    /// A curve if at most two variables occur, and a surface for three.
    pub fn picture(&self, cx: &Context, f: &Poly, view: &View) -> Result<Picture> {
        view.check()?;
        let (space, f) = self.real_hypersurface(f)?;
        let f = space.squarefree_part(cx, &f)?;
        let f = space.centred(cx, &f, view)?;
        let radius = match view.radius {
            Some(radius) => radius,
            None => view::fitting_radius(cx, &space, &f)?,
        };
        let f = space.seen_from(cx, &f, view, radius)?;
        let singular = solutions::System::of_singular_points(&space, &f);
        let f = RealPoly::new(space.domain(), &f);
        let (drawing, is_empty) = match space.variables() {
            2 => curve::draw(cx, &f, &singular, view.size)?,
            _ => surface::draw(cx, &f, &singular, view.size)?,
        };
        Ok(Picture { drawing, radius, is_empty })
    }
}

fn invalid<T>(problem: &str) -> Result<T> {
    Err(Error::InvalidArgument(problem.into()))
}
