//! What a session knows of the machine: clocks, random numbers, the environment, and its log.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;

use crate::error::Result;
use crate::link::Link;

pub(crate) struct Host {
    pub random: Random,
    pub started: Instant,
    pub ticks_per_second: i64,
    /// What `system("setenv", ...)` has set.
    pub environment: BTreeMap<String, String>,
    pub shows_warnings: bool,
    pub monitor: Option<Monitor>,
    /// The counts of `system("semaphore", ...)`.
    pub semaphores: BTreeMap<i64, i64>,
}

/// A log of the session.
pub(crate) struct Monitor {
    pub link: Link,
    pub has_input: bool,
    pub has_output: bool,
}

impl Default for Host {
    fn default() -> Host {
        Host {
            random: Random::new(12345678),
            started: Instant::now(),
            ticks_per_second: 1,
            environment: BTreeMap::new(),
            shows_warnings: true,
            monitor: None,
            semaphores: BTreeMap::new(),
        }
    }
}

impl Host {
    pub fn ticks(&self, time: Duration) -> i64 {
        (time.as_secs_f64() * self.ticks_per_second as f64).round() as i64
    }

    pub fn processor_time() -> Duration {
        ProcessTime::try_now().map(|time| time.as_duration()).unwrap_or_default()
    }

    pub fn variable(&self, name: &str) -> Option<String> {
        self.environment.get(name).cloned().or_else(|| std::env::var(name).ok())
    }

    pub fn log_input(&self, statement: &str) -> Result<()> {
        let monitor = self.monitor.as_ref().filter(|monitor| monitor.has_input);
        monitor.map_or(Ok(()), |monitor| monitor.link.write(&format!("{statement}\n")))
    }

    pub fn log_output(&self, text: &str) -> Result<()> {
        let monitor = self.monitor.as_ref().filter(|monitor| monitor.has_output);
        monitor.map_or(Ok(()), |monitor| monitor.link.write(text))
    }
}

/// Park and Miller's minimal standard generator, so that a seed gives the numbers that it gives in Singular.
pub(crate) struct Random {
    pub seed: i64,
    pub state: i64,
}

impl Random {
    const MODULUS: i64 = (1 << 31) - 1;

    pub fn new(seed: i64) -> Random {
        Random { seed, state: seed.rem_euclid(Random::MODULUS).max(1) }
    }

    /// Both ends are included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        let count = u128::from(high.abs_diff(low)) + 1;
        let draws = if count <= Random::MODULUS as u128 { 1 } else { 4 };
        let bits = (0..draws).fold(0, |bits, _| bits << 31 | self.next() as u128);
        low.wrapping_add_unsigned((bits % count) as u64)
    }

    fn next(&mut self) -> i64 {
        self.state = self.state * 16807 % Random::MODULUS;
        self.state
    }
}
