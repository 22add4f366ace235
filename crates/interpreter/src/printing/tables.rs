//! Matrices in rows and columns.

use ecart_core::limits::huge::digits;
use ecart_core::limits::memory::expect_room;
use itertools::Itertools;

use crate::value::{BigIntMat, IntMat};

/// Entries of at most this length are never abbreviated.
const SHORT_ENTRY: usize = 8;

fn column_widths(cells: &[String], columns: usize) -> Vec<usize> {
    let width = |j: usize| cells.iter().skip(j).step_by(columns).map(String::len).max().unwrap_or(0);
    (0..columns).map(width).collect()
}

/// The widths, unless the table with all its padding cannot fit.
fn final_widths(cells: &[String], columns: usize) -> Vec<usize> {
    let widths = column_widths(cells, columns);
    expect_room(cells.len() / columns, widths.iter().sum());
    widths
}

/// Left-aligned columns. If the page is too narrow, long entries show as `name[i,j]` and rows are folded.
pub(super) fn matrix_table(entries: Vec<String>, columns: usize, name: &str, page_width: usize) -> String {
    let (count, rows) = (entries.len(), entries.len() / columns);
    let comma = |k: usize| if k + 1 < count { "," } else { "" };
    let abbreviate = |cells: &mut [String], longest: usize| {
        for (k, cell) in cells.iter_mut().enumerate().filter(|(_, cell)| cell.len() > longest) {
            *cell = format!("{name}[{},{}]{}", k / columns + 1, k % columns + 1, comma(k));
        }
    };
    let mut cells: Vec<String> = entries.into_iter().enumerate().map(|(k, text)| text + comma(k)).collect();
    abbreviate(&mut cells, page_width);
    if column_widths(&cells, columns).iter().sum::<usize>() > page_width {
        let longest_name = format!("{name}[{rows},{columns}]").len();
        abbreviate(&mut cells, (page_width / columns).max(SHORT_ENTRY).max(longest_name));
    }
    let widths = final_widths(&cells, columns);
    cells.chunks(columns).map(|row| folded_row(row, &widths, page_width)).join("\n")
}

fn folded_row(cells: &[String], widths: &[usize], page_width: usize) -> String {
    let (mut text, mut used) = (String::new(), 0);
    for (cell, &width) in cells.iter().zip(widths) {
        if used > 0 && used + width > page_width {
            text += "\n  ";
            used = 2;
        }
        text += cell;
        text.extend(std::iter::repeat_n(' ', width - cell.len()));
        used += width;
    }
    text
}

pub(super) fn intmat_table(matrix: &IntMat) -> String {
    let rows = matrix.entries().chunks(matrix.columns().max(1));
    rows.map(|row| row.iter().map(|n| format!(" {n:5}")).join("")).join("\n")
}

/// Right-aligned columns. If the page is too narrow, the longest entries of one column show as `[i,j]`.
pub(super) fn bigintmat_table(matrix: &BigIntMat, page_width: usize) -> String {
    let columns = matrix.columns().max(1);
    let mut cells: Vec<String> = matrix.entries().iter().map(digits).collect();
    let widths = column_widths(&cells, columns);
    if let Some(j) = widths.iter().position_max()
        && widths.iter().sum::<usize>() > page_width
    {
        let column = cells.iter_mut().skip(j).step_by(columns).zip(1..);
        for (cell, i) in column.filter(|(cell, _)| cell.len() == widths[j]) {
            let place = format!("[{i},{}]", j + 1);
            if place.len() < cell.len() {
                *cell = place;
            }
        }
    }
    let widths = final_widths(&cells, columns);
    let padded = |(cell, &width): (&String, &usize)| " ".repeat(width - cell.len()) + cell;
    cells.chunks(columns).map(|row| row.iter().zip(&widths).map(padded).join(",")).join(",\n")
}
