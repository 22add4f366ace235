//! A dense row of unreduced sums, with a bit for each that may be non-zero.

use ecart_numbers::PrimeField;

/// Aligned, since those of several threads lie side by side.
#[repr(align(128))]
pub(super) struct Accumulator {
    sums: Vec<u64>,
    touched: Vec<u64>,
    /// A bit for each word of `touched` that is not zero, since short rows leap far in a wide matrix.
    summary: Vec<u64>,
    /// A multiple of p, above every sum and every product.
    bound: u64,
    /// Steps taken so far.
    pub(super) work: usize,
}

impl Accumulator {
    pub(super) fn new(field: PrimeField, width: usize) -> Accumulator {
        let bound = u64::from(field.p()) << 32;
        let (touched, summary) = (vec![0; width.div_ceil(64)], vec![0; width.div_ceil(64 * 64)]);
        Accumulator { sums: vec![0; width], touched, summary, bound, work: 0 }
    }

    #[inline]
    pub(super) fn add(&mut self, column: u32, product: u64) {
        let sum = self.sums[column as usize] + product;
        self.sums[column as usize] = sum.min(sum.wrapping_sub(self.bound));
        let word = &mut self.touched[column as usize / 64];
        if *word == 0 {
            self.summary[column as usize / (64 * 64)] |= 1 << (column / 64 % 64);
        }
        *word |= 1 << (column % 64);
    }

    pub(super) fn add_multiple(&mut self, factor: u32, columns: &[u32], values: &[u32]) {
        self.work += 4 + columns.len();
        for (&column, &value) in columns.iter().zip(values) {
            self.add(column, u64::from(factor) * u64::from(value));
        }
    }

    /// Moves on to the first touched column, which is not before this one, and empties it.
    pub(super) fn take_next(&mut self, column: &mut u32) -> Option<u64> {
        let start = *column as usize / (64 * 64);
        let group = start + self.summary[start..].iter().position(|&bits| bits != 0)?;
        let word = group * 64 + self.summary[group].trailing_zeros() as usize;
        *column = word as u32 * 64 + self.touched[word].trailing_zeros();
        self.touched[word] &= self.touched[word] - 1;
        self.summary[group] ^= u64::from(self.touched[word] == 0) << (word % 64);
        Some(std::mem::take(&mut self.sums[*column as usize]))
    }
}
