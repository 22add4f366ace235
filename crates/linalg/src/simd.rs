//! Eight 64-bit lanes on each instruction set, and the choice among them at run time.
//!
//! Inner loops are written once, as a [`Job`] over any [`Lanes`]. All that they call must be `inline(always)`
//! and no closure, since only code inlined into [`Kernel::run`] is compiled for the wider instructions.

#![allow(unsafe_code)]

/// Eight lanes in memory: one cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(crate) struct Line(pub(crate) [u64; 8]);

pub(crate) trait Lanes: Copy {
    /// How many of them the registers hold.
    const REGISTERS: usize;

    fn prefetch(_: &Line) {}
    fn load(line: &Line) -> Self;
    fn store(self) -> Line;
    /// The value in both halves of every lane.
    fn splat(value: u32) -> Self;
    fn add(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// The full products of the low halves.
    fn mul_low(self, other: Self) -> Self;
    /// Wrapping, and in each half by itself.
    fn sub_halves(self, other: Self) -> Self;
    fn min_halves(self, other: Self) -> Self;
    fn shift_down(self) -> Self;
    fn shift_up(self) -> Self;
    fn is_zero(self) -> bool;
}

pub(crate) trait Job {
    fn run<V: Lanes>(self);
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(InstructionSet);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    Portable,
}

impl Kernel {
    /// The fastest first.
    pub fn available() -> impl Iterator<Item = Kernel> {
        let candidates = [
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(InstructionSet::Avx512),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(InstructionSet::Avx2),
            Some(InstructionSet::Portable),
        ];
        candidates.into_iter().flatten().map(Kernel)
    }

    pub fn fastest() -> Kernel {
        Kernel::available().next().unwrap_or(Kernel(InstructionSet::Portable))
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => "avx512",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => "avx2",
            InstructionSet::Portable => "portable",
        }
    }

    pub(crate) fn run(self, job: impl Job) {
        match self.0 {
            // SAFETY: only `available` makes this kernel, after it has detected the feature.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe { x86::run_avx512(job) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { x86::run_avx2(job) },
            InstructionSet::Portable => job.run::<Line>(),
        }
    }
}

/// Defines methods of the form `fn name(self, other: Self) -> Self` by what they do to each part.
macro_rules! partwise {
    ($($name:ident: |$a:ident, $b:ident| $result:expr;)*) => {$(
        #[inline(always)]
        fn $name(mut self, other: Self) -> Self {
            for i in 0..self.0.len() {
                let ($a, $b) = (self.0[i], other.0[i]);
                self.0[i] = $result;
            }
            self
        }
    )*};
}

const LOW: u64 = u32::MAX as u64;

impl Lanes for Line {
    const REGISTERS: usize = 8;

    partwise! {
        add: |a, b| a.wrapping_add(b);
        and: |a, b| a & b;
        or: |a, b| a | b;
        mul_low: |a, b| (a & LOW) * (b & LOW);
        sub_halves: |a, b| (a & !LOW).wrapping_sub(b & !LOW) | a.wrapping_sub(b) & LOW;
        min_halves: |a, b| (a & !LOW).min(b & !LOW) | (a & LOW).min(b & LOW);
    }

    #[inline(always)]
    fn load(line: &Line) -> Line {
        *line
    }

    #[inline(always)]
    fn store(self) -> Line {
        self
    }

    #[inline(always)]
    fn splat(value: u32) -> Line {
        Line([u64::from(value) << 32 | u64::from(value); 8])
    }

    #[inline(always)]
    fn shift_down(self) -> Line {
        Line(self.0.map(|a| a >> 32))
    }

    #[inline(always)]
    fn shift_up(self) -> Line {
        Line(self.0.map(|a| a << 32))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0 == [0; 8]
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Job, Lanes, Line};

    /// Defines a type of lanes, and the one function that can name it.
    macro_rules! instruction_set {
        (
            $lanes:ident = [$register:ty; $count:literal], $registers:literal, $run:ident, $feature:literal,
            $splat:ident, $down:ident, $up:ident, |$z:ident| $is_zero:expr, $($name:ident: $intrinsic:ident),*
        ) => {
            #[target_feature(enable = $feature)]
            pub(super) fn $run(job: impl Job) {
                job.run::<$lanes>();
            }

            #[derive(Clone, Copy)]
            struct $lanes([$register; $count]);

            /// Calls an intrinsic.
            macro_rules! supported {
                ($call:expr) => {
                    // SAFETY: the type is private and only the function above uses it, so the feature is there.
                    unsafe { $call }
                };
            }

            impl Lanes for $lanes {
                const REGISTERS: usize = $registers / $count;

                partwise! { $($name: |a, b| supported!($intrinsic(a, b));)* }

                #[inline(always)]
                fn prefetch(line: &Line) {
                    supported!(_mm_prefetch::<_MM_HINT_T0>(line.0.as_ptr().cast()))
                }

                #[inline(always)]
                fn load(line: &Line) -> Self {
                    // SAFETY: both types are 64 bytes of which every pattern is valid.
                    unsafe { transmute::<Line, Self>(*line) }
                }

                #[inline(always)]
                fn store(self) -> Line {
                    // SAFETY: as for `load`.
                    unsafe { transmute::<Self, Line>(self) }
                }

                #[inline(always)]
                fn splat(value: u32) -> Self {
                    Self([supported!($splat(value as i32)); $count])
                }

                #[inline(always)]
                fn shift_down(mut self) -> Self {
                    for part in &mut self.0 {
                        *part = supported!($down::<32>(*part));
                    }
                    self
                }

                #[inline(always)]
                fn shift_up(mut self) -> Self {
                    for part in &mut self.0 {
                        *part = supported!($up::<32>(*part));
                    }
                    self
                }

                #[inline(always)]
                fn is_zero(self) -> bool {
                    let $z = self.0;
                    supported!($is_zero)
                }
            }
        };
    }

    instruction_set! {
        Avx512 = [__m512i; 1], 32, run_avx512, "avx512f",
        _mm512_set1_epi32, _mm512_srli_epi64, _mm512_slli_epi64, |z| _mm512_test_epi64_mask(z[0], z[0]) == 0,
        add: _mm512_add_epi64, and: _mm512_and_si512, or: _mm512_or_si512, mul_low: _mm512_mul_epu32,
        sub_halves: _mm512_sub_epi32, min_halves: _mm512_min_epu32
    }

    instruction_set! {
        Avx2 = [__m256i; 2], 16, run_avx2, "avx2",
        _mm256_set1_epi32, _mm256_srli_epi64, _mm256_slli_epi64,
        |z| _mm256_testz_si256(z[0], z[0]) & _mm256_testz_si256(z[1], z[1]) == 1,
        add: _mm256_add_epi64, and: _mm256_and_si256, or: _mm256_or_si256, mul_low: _mm256_mul_epu32,
        sub_halves: _mm256_sub_epi32, min_halves: _mm256_min_epu32
    }
}
