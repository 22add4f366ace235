//! Strict transforms of a plane curve, in local coordinates u and v.
//!
//! Exact transforms grow quickly, and only their lowest terms matter. So they are cut at some degree, and each
//! blow-up uses up as many degrees as the multiplicity. When too few are left, the path is run again with twice
//! the precision.
//!
//! Invariant: after a blow-up, u = 0 is the newest exceptional curve.

use itertools::Itertools;

use crate::factor::Embedding;
use crate::monomial::{BlockKind, MAX_EXPONENT, MonomialBuf, MonomialOrder};
use crate::{Context, Domain, Error, Number, Poly, Result, Ring};

const FIRST_PRECISION: i64 = 16;

/// A tangent at a point, and so a point on the exceptional curve of its blow-up.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Direction {
    /// The line v = au, for which (u, v) becomes (u, u(a + v)).
    Slope(Number),
    /// The line u = 0, for which (u, v) becomes (uv, u).
    Vertical,
}

pub(super) const HORIZONTAL: Direction = Direction::Slope(Number::ZERO);

impl Direction {
    pub fn mapped(&self, embedding: &Embedding) -> Result<Direction> {
        match self {
            Direction::Slope(a) => embedding.number(a).map(Direction::Slope),
            Direction::Vertical => Ok(Direction::Vertical),
        }
    }
}

/// A curve at an infinitely near point.
#[derive(Clone)]
pub(super) struct Germ {
    /// Ordered by ascending degree.
    plane: Ring,
    /// The equation at the origin.
    curve: Poly,
    path: Vec<Direction>,
    /// The terms of the strict transform below the degree `precision`. There are some.
    jet: Poly,
    precision: i64,
    /// The multiplicities along the path, which is the precision that they have cost.
    spent: i64,
}

impl Germ {
    /// For a non-zero polynomial in the first two variables of any ring.
    pub fn at_origin(cx: &Context, domain: &Domain, f: &Poly) -> Result<Germ> {
        let order = MonomialOrder::simple(BlockKind::NegDegRevLex, 2)?;
        let plane = Ring::new(domain.clone(), vec!["u".into(), "v".into()], order)?;
        let curve =
            plane.collect(f.terms().map(|(c, m)| (c.clone(), MonomialBuf::new(&m.exponents()[..2], 0))));
        let mut germ = Germ { plane, curve, path: Vec::new(), jet: Poly::zero(), precision: 0, spent: 0 };
        germ.refine(cx, FIRST_PRECISION)?;
        Ok(germ)
    }

    pub fn domain(&self) -> &Domain {
        self.plane.domain()
    }

    pub fn path(&self) -> &[Direction] {
        &self.path
    }

    pub fn into_path(self) -> Vec<Direction> {
        self.path
    }

    pub fn multiplicity(&self) -> i64 {
        self.jet.leading_monomial().map_or(0, |m| m.degree())
    }

    /// The form of lowest degree at u = 1, on a line. The degrees that it lacks belong to the vertical tangent.
    pub fn tangent_cone(&self, line: &Ring) -> Poly {
        let lowest = self.jet.terms().take_while(|term| term.1.degree() == self.multiplicity());
        line.collect(lowest.map(|(c, m)| (c.clone(), MonomialBuf::power(1, 0, m.exponents()[1]))))
    }

    /// The tangent, if the curve is smooth here and v is a power series in u.
    pub fn slope(&self) -> Result<Option<Number>> {
        let [a, b] = [0, 1].map(|x| self.plane.coefficient(&self.jet, &MonomialBuf::power(2, x, 1)));
        if self.multiplicity() != 1 || b.is_zero() {
            return Ok(None);
        }
        Ok(Some(self.domain().neg(&self.domain().div(&a, &b)?)))
    }

    pub fn mapped(self, embedding: &Embedding) -> Result<Germ> {
        if embedding.target() == self.domain() {
            return Ok(self);
        }
        Ok(Germ {
            plane: self.plane.with_domain(embedding.target().clone()),
            curve: embedding.poly(&self.curve)?,
            path: self.path.iter().map(|direction| direction.mapped(embedding)).try_collect()?,
            jet: embedding.poly(&self.jet)?,
            ..self
        })
    }

    pub fn blow_up(&mut self, cx: &Context, direction: Direction) -> Result<()> {
        const LONGEST_PATH: usize = 1 << 22;
        if self.path.len() == LONGEST_PATH {
            return Err(Error::TooLarge("the expansion of this curve".into()));
        }
        self.transform(cx, &direction)?;
        self.path.push(direction);
        if self.jet.is_zero() { self.refine(cx, 2 * (self.spent + self.precision)) } else { Ok(()) }
    }

    /// Starts again from the origin, with at least this precision there.
    pub fn refine(&mut self, cx: &Context, mut precision: i64) -> Result<()> {
        let path = std::mem::take(&mut self.path);
        loop {
            if precision > i64::from(MAX_EXPONENT) {
                return Err(Error::ExponentOverflow);
            }
            (self.jet, self.precision, self.spent) =
                (self.curve.filter(|m| m.degree() < precision), precision, 0);
            path.iter().try_for_each(|direction| self.transform(cx, direction))?;
            if !self.jet.is_zero() {
                self.path = path;
                return Ok(());
            }
            precision *= 2;
        }
    }

    fn transform(&mut self, cx: &Context, direction: &Direction) -> Result<()> {
        let multiplicity = self.multiplicity();
        let mut terms = Vec::new();
        for (degree, form) in &self.jet.terms().chunk_by(|term| term.1.degree()) {
            cx.poll()?;
            let room = (self.precision - degree) as u32;
            let across = usize::from(*direction != Direction::Vertical);
            let mut powers = form.map(|(c, m)| (c.clone(), m.exponents()[across])).collect_vec();
            if let Direction::Slope(a) = direction
                && !a.is_zero()
            {
                powers = taylor_shift(self.domain(), powers, a, room as usize);
            }
            let monomial = |j| MonomialBuf::new(&[(degree - multiplicity) as u32, j], 0);
            terms.extend(powers.into_iter().filter(|term| term.1 < room).map(|(c, j)| (c, monomial(j))));
        }
        self.jet = self.plane.collect(terms);
        self.precision -= multiplicity;
        self.spent += multiplicity;
        Ok(())
    }
}

/// The first terms of p(a + v).
fn taylor_shift(domain: &Domain, p: Vec<(Number, u32)>, a: &Number, wanted: usize) -> Vec<(Number, u32)> {
    let degree = p.iter().map(|term| term.1 as usize).max().unwrap_or(0);
    let mut dense = vec![Number::ZERO; degree + 1];
    p.into_iter().for_each(|(c, j)| dense[j as usize] = c);
    for k in 0..wanted.min(degree) {
        for j in (k..degree).rev() {
            dense[j] = domain.add(&dense[j], &domain.mul(a, &dense[j + 1]));
        }
    }
    dense.into_iter().take(wanted).zip(0..).collect()
}
