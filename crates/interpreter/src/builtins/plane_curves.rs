//! Branches of plane curves
//!
//! These commands are what hnoether.lib is built on. A curve is a polynomial in the first two variables that is
//! reduced at the origin, over an exact field of any characteristic.
//!
//! The expansion of a branch is a list. Its first entry is a matrix with the rows of the Hamburger-Noether
//! expansion, in which the first variable marks the end of a row. Then come the lengths of the rows, with -1 for a
//! power series; 1 if the first row expands the first variable in the second, and else 0; and the equation from
//! which more terms can be found, or 0.

use ecart_core::{
    Block, BlockKind, Branch, Conjugates, Context, Equisingularity, Matrix, MonomialOrder, Number, Poly,
    Ring, RingMap,
};
use ecart_macros::builtin;
use ecart_syntax::Name;
use itertools::Itertools;

use crate::error::{Result, bail};
use crate::rings::RingValue;
use crate::scope::Variable;
use crate::value::{IntMat, List, Value};

/// A list of the expansions of all branches, and for each the number of its conjugates. With a second argument
/// other than 0, only one of each class of conjugate branches is listed.
///
/// If the coefficients lie in a larger field, the first entry is a ring over that field. It holds the expansions
/// as `hne` and the curve as `f`.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > list branches = hamburgerNoether(y3 - x5)[1];
/// > print(branches[1][1]);
/// 0,x,0,
/// 0,x,0,
/// 0,1,x
/// ~~~
#[builtin(name = "hamburgerNoether")]
fn hamburger_noether(ring: &Ring, cx: &Context, f: &Poly, only_one: Option<bool>) -> Result<List> {
    let wanted = if only_one == Some(true) { Conjugates::One } else { Conjugates::All };
    let expansion = ring.hamburger_noether(cx, f, wanted)?;
    let (branches, conjugates): (Vec<Branch>, Vec<i64>) =
        expansion.branches.into_iter().map(|(branch, count)| (branch, count as i64)).unzip();
    if expansion.ring.domain() == ring.domain() {
        let lists = branches.iter().map(|branch| list_of(ring, branch, branch.equation().clone()));
        return Ok(vec![lists.collect::<Result<List>>()?.into(), conjugates.into()].into());
    }
    let order = MonomialOrder::new(vec![Block::new(BlockKind::NegLex, 2)])?;
    let plane = Ring::new(expansion.ring.domain().clone(), vec!["x".into(), "y".into()], order)?;
    let map = RingMap::by_position(&expansion.ring, &plane);
    let lists = branches.iter().map(|branch| list_of(&plane, branch, map.apply(cx, branch.equation())?));
    let objects =
        [("f", map.apply(cx, &expansion.curve)?.into()), ("hne", lists.collect::<Result<List>>()?.into())];
    let holder = RingValue::new(plane);
    for ((name, value), serial) in objects.into_iter().zip(0..) {
        holder.objects.insert(Name::new(name), Variable { value, serial });
    }
    Ok(vec![holder.into(), conjugates.into()].into())
}

/// The expansion of a branch with at least this many terms of its power series, unless that is shorter.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > list branches = hamburgerNoether(y - x - y2)[1];
/// > print(extendBranch(branches[1], 6)[1]);
/// 1,1,2,5,14,42
/// ~~~
#[builtin(name = "extendBranch")]
fn extend_branch(ring: &Ring, cx: &Context, branch: &List, terms: usize) -> Result<List> {
    let longer = ring.extend_branch(cx, &branch_of(ring, branch)?, terms)?;
    list_of(ring, &longer, longer.equation().clone())
}

/// The equisingularity type of a curve, or of a list of expansions: a list with the multiplicity sequence of each
/// branch over the algebraic closure, and the matrix of how many infinitely near points two branches share. That
/// number is -1 for different entries of the list that cannot be told apart.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > list type_of_curve = branchTree(y * (y2 - x5));
/// > string(type_of_curve[1][1]), string(type_of_curve[1][2]), type_of_curve[2][1,2];
/// 2,2,1,1 1 3
/// ~~~
#[builtin(name = "branchTree")]
fn tree_of_curve(ring: &Ring, cx: &Context, f: &Poly) -> Result<List> {
    tree(ring.equisingularity(cx, f)?)
}

#[builtin(name = "branchTree")]
fn tree_of_branches(ring: &Ring, cx: &Context, expansions: &List) -> Result<List> {
    let branches: Vec<Branch> = expansions.iter().map(|list| branch_of(ring, list.get()?)).try_collect()?;
    tree(ring.equisingularity_of_branches(cx, &branches)?)
}

fn tree(curve: Equisingularity) -> Result<List> {
    let count = curve.multiplicities.len();
    let entry =
        |(i, j): (usize, usize)| curve.contacts[i][j].map_or(-i64::from(i != j), |contact| contact as i64);
    let contacts = IntMat::new(count, count, (0..count).cartesian_product(0..count).map(entry).collect())?;
    Ok(vec![curve.multiplicities.into_iter().collect::<List>().into(), contacts.into()].into())
}

fn list_of(ring: &Ring, branch: &Branch, equation: Poly) -> Result<List> {
    let rows = branch.rows();
    let ends = |i: usize| i + 1 < rows.len() || branch.is_finite();
    let columns = (0..rows.len()).map(|i| rows[i].len() + usize::from(ends(i))).max().unwrap_or(0);
    let entry = |i: usize, j: usize| match rows[i].get(j) {
        Some(a) => Ok(ring.constant(a.clone())),
        None => Ok(if j == rows[i].len() { ring.variable(0) } else { Poly::zero() }),
    };
    let lengths = (0..rows.len()).map(|i| if ends(i) { rows[i].len() as i64 } else { -1 }).collect_vec();
    let matrix = Matrix::from_fn(rows.len(), columns, entry)?;
    Ok(List::from(vec![matrix.into(), lengths.into(), branch.is_swapped().into(), Value::from(equation)]))
}

fn branch_of(ring: &Ring, list: &List) -> Result<Branch> {
    let [matrix, lengths, is_swapped, equation, ..] = &list[..] else {
        bail!("the expansion of a branch is a list of a matrix, an intvec, an int and a poly");
    };
    let (matrix, lengths): (&Matrix, &[i64]) = (matrix.get()?, lengths.get()?);
    if ring.variables() < 2 || lengths.len() != matrix.rows() || is_swapped.get::<i64>()? < 0 {
        bail!("this is not the Hamburger-Noether expansion of a branch");
    }
    let number = |entry: &Poly| entry.leading_coefficient().cloned().unwrap_or(Number::ZERO);
    let row = |i| matrix.row(i).iter().take_while(|entry| entry.is_constant()).map(number).collect();
    let is_finite = lengths.last().is_some_and(|&length| length > 0);
    let rows = (0..matrix.rows()).map(row).collect();
    let equation = match equation.plain() {
        Value::Int(_) => Poly::zero(),
        _ => equation.get::<&Poly>()?.clone(),
    };
    Ok(Branch::new(rows, is_swapped.get()?, is_finite, equation)?)
}
