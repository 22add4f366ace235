//! A value of the type `resolution`, which reads like the list of its maps.

use ecart_core::{Context, Module, Resolution, Ring};
use itertools::Itertools;

use super::{Ideal, List, Type, Value, checked_size};
use crate::error::{Result, bail};
use crate::eval::position;

#[derive(Clone)]
pub(crate) struct Complex {
    pub resolution: Resolution,
    /// The number of maps that were asked for, up to which zeros follow the last. None stands for all.
    pub length: Option<usize>,
    pub starts_with_ideal: bool,
    /// Whether it comes from a command that minimizes.
    pub is_minimized: bool,
}

impl Complex {
    pub fn new(resolution: Resolution) -> Complex {
        Complex { resolution, length: None, starts_with_ideal: false, is_minimized: false }
    }

    /// The attribute `isHomog` of the first map gives the grading.
    pub fn of_list(ring: &Ring, list: &List) -> Result<Complex> {
        let map = |value: &Value| match value.plain() {
            Value::Ideal(module) | Value::Module(module) => Ok(Module::clone(module)),
            Value::Matrix(matrix) => Ok(ring.column_module(matrix)),
            other => Err(other.mismatch("a list of ideals or modules")),
        };
        let maps: Vec<Module> = list[..list.size()].iter().map(map).try_collect()?;
        let outgrows = |(map, next): (&Module, &Module)| {
            next.generators().iter().any(|f| f.rank() > map.generators().len())
        };
        if let Some(i) = maps.iter().tuple_windows().position(outgrows) {
            bail!("this is no resolution: map {} has more rows than map {} has columns", i + 2, i + 1);
        }
        let shifts = list.first().and_then(|first| first.attribute("isHomog")?.get().ok());
        let starts_with_ideal = list.first().is_some_and(|first| first.kind() == Type::Ideal);
        Ok(Complex {
            length: Some(maps.len()),
            starts_with_ideal,
            ..Complex::new(Resolution::of_maps(ring, maps, shifts))
        })
    }

    pub fn to_list(&self, cx: &Context) -> Result<List> {
        (1..=checked_size(self.entries(cx)?, 1)? as i64).map(|index| self.entry(cx, index)).collect()
    }

    /// Counting from one. A graded map tells the degrees of its rows in the attribute `isHomog`.
    pub fn entry(&self, cx: &Context, index: i64) -> Result<Value> {
        let (maps, i) = (self.resolution.maps(cx)?, position(index, self.entries(cx)?)?);
        Ok(match (maps.get(i).cloned(), self.resolution.shifts()) {
            (Some(map), shifts) => {
                let value =
                    if i == 0 && self.starts_with_ideal { Ideal(map).into() } else { Value::from(map) };
                let next = |shifts: Vec<i64>, map| self.resolution.ring().generator_degrees(map, &shifts);
                match shifts {
                    Some(shifts) => {
                        value.with_attribute("isHomog", maps[..i].iter().fold(shifts.to_vec(), next))
                    }
                    None => value,
                }
            }
            (None, _) => {
                // A zero map has one column, whose syzygy keeps the sequence of matrices exact.
                let last = maps.last().map_or(0, |last| last.nonzero_generators().count());
                match (i - maps.len() + usize::from(last == 0)) % 2 {
                    0 if i == maps.len() => Module::new(maps[i - 1].generators().len(), Vec::new()).into(),
                    0 => Module::ideal(Vec::new()).into(),
                    _ => self.resolution.ring().free_module(1).into(),
                }
            }
        })
    }

    /// A full resolution ends with a zero, and has an entry for each variable at least.
    fn entries(&self, cx: &Context) -> Result<usize> {
        let full = (self.resolution.maps(cx)?.len() + 1).max(self.resolution.ring().variables());
        Ok(self.length.unwrap_or(full))
    }

    /// The ranks as a sequence of free modules over the ring of this name.
    pub fn diagram(&self, cx: &Context, name: &str) -> Result<String> {
        if self.length == Some(0) {
            return Ok("No resolution defined\n".into());
        }
        let (mut top, mut middle, mut bottom) = (String::new(), String::new(), String::new());
        for (level, rank) in self.resolution.generator_table(cx)?.ranks().iter().enumerate() {
            let (indent, width) = (name.len(), name.len() + 5 + rank.to_string().len());
            top += &format!("{:indent$}{rank}     ", "");
            middle += &format!("{:width$}", format!("{name} <--"));
            bottom += &format!("{level:<width$}");
        }
        let remark = if self.is_minimized { "" } else { "resolution not minimized yet\n" };
        Ok(format!("{top}\n{}\n\n{bottom}\n{remark}", middle.trim_end().trim_end_matches(" <--")))
    }
}
