//! Betti numbers and their table.

use ecart_core::{BettiTable, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

use crate::Interpreter;
use crate::builtins::submodule::Generators;
use crate::dispatch::Given;
use crate::error::Result;
use crate::value::{Complex, IntMat, List, Value, checked_size, list};

/// The graded Betti numbers of the cokernel that a resolution, or the list of its maps, resolves. Column j counts
/// the generators of the j-th free module of a minimal resolution, those of degree i + j in row i. Both count from
/// 0, and the attribute `rowShift` is the number of the first row. A second argument 0 counts the generators of the
/// given resolution instead. `print(B, "betti")` shows the table.
///
/// The maps must be homogeneous. If they are not but the ordering is local, the totals are still right.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > betti(res(ideal(x2, y2, xyz), 0));
/// 1,0,0,0,
/// 0,2,0,0,
/// 0,1,3,1
/// ~~~
#[builtin]
fn betti(interpreter: &mut Interpreter, complex: &Complex, minimize: Option<bool>) -> Result<Value> {
    let table = table_of(interpreter, complex, minimize.unwrap_or(true))?;
    let rows = table.entries().map(|(level, degree, _)| degree - level as i64);
    let (first, last) = rows.minmax().into_option().unwrap_or((0, 0));
    let (height, width) = (last.abs_diff(first) as usize + 1, table.ranks().len());
    let mut numbers = IntMat::new(height, width, vec![0; checked_size(height, width)?])?;
    for (level, degree, count) in table.entries() {
        numbers[((degree - level as i64 - first) as usize, level)] = count as i64;
    }
    Ok(Value::from(numbers).with_attribute("rowShift", first))
}

#[builtin(name = "betti")]
fn betti_of_list(
    interpreter: &mut Interpreter,
    ring: &Ring,
    maps: &List,
    minimize: Option<bool>,
) -> Result<Value> {
    betti(interpreter, &Complex::of_list(ring, maps)?, minimize)
}

#[builtin(name = "betti")]
fn betti_of_map(
    interpreter: &mut Interpreter,
    ring: &Ring,
    map: Given<Generators>,
    minimize: Option<bool>,
) -> Result<Value> {
    betti_of_list(interpreter, ring, &list![map.value.clone()], minimize)
}

/// The Castelnuovo-Mumford regularity of the ideal or module with which a resolution starts.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > regularity(res(ideal(x2, y3), 0));
/// 4
/// ~~~
#[builtin]
fn regularity(interpreter: &mut Interpreter, complex: &Complex) -> Result<i64> {
    let table = table_of(interpreter, complex, true)?;
    Ok(table
        .entries()
        .map(|(level, degree, _)| degree - level as i64 + 1)
        .max()
        .filter(|_| table.ranks().len() > 1)
        .unwrap_or(0))
}

#[builtin(name = "regularity")]
fn regularity_of_list(interpreter: &mut Interpreter, ring: &Ring, maps: &List) -> Result<i64> {
    regularity(interpreter, &Complex::of_list(ring, maps)?)
}

fn table_of(interpreter: &mut Interpreter, complex: &Complex, minimize: bool) -> Result<BettiTable> {
    let (resolution, cx) = (&complex.resolution, interpreter.context());
    let table = if minimize { resolution.betti_table(cx)? } else { resolution.generator_table(cx)? };
    if resolution.shifts().is_none() {
        interpreter.warn("the resolution is not homogeneous, so the degrees are those of leading terms")?;
    }
    Ok(table)
}

/// What `print(numbers, "betti")` shows, without the last line break.
pub(crate) fn betti_text(numbers: &Value) -> Result<String> {
    let first = numbers.attribute("rowShift").and_then(|shift| shift.get::<i64>().ok()).unwrap_or(0);
    let numbers: &IntMat = numbers.get()?;
    let line = |label: &str, cell: &dyn Fn(usize) -> String| {
        format!("{label:>6}{}\n", (0..numbers.columns()).map(|j| format!(" {:>5}", cell(j))).join(""))
    };
    let entry = |i, j| if numbers[(i, j)] == 0 { "-".to_string() } else { numbers[(i, j)].to_string() };
    let rows = (0..numbers.rows())
        .map(|i| line(&format!("{}:", i128::from(first) + i as i128), &|j| entry(i, j)))
        .join("");
    let total = |j| (0..numbers.rows()).map(|i| i128::from(numbers[(i, j)])).sum::<i128>().to_string();
    let rule = "-".repeat(6 * (numbers.columns() + 1));
    Ok(format!("{}{rule}\n{rows}{rule}\n{}", line("", &|j| j.to_string()), line("total:", &total)))
}
