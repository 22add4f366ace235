//! The switches of `option`, and the system variables that are plain numbers.

use ecart_core::Ring;

use crate::Interpreter;

pub(crate) struct Settings {
    /// Those that do not belong to the basering.
    options: Options,
    pub echo: i64,
    pub print_level: i64,
    pub trace: i64,
    pub page_width: i64,
    /// Zero means none.
    pub degree_bound: i64,
    /// Zero means none.
    pub multiplicity_bound: i64,
}

impl Default for Settings {
    fn default() -> Settings {
        let options = Options::of(&["redefine", "usage", "prompt"]);
        Settings {
            options,
            echo: 0,
            print_level: 0,
            trace: 0,
            page_width: 80,
            degree_bound: 0,
            multiplicity_bound: 0,
        }
    }
}

/// A set of options. Scripts see the bits through `option(get)`, so they are Singular's.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options(pub u64);

/// In the order in which `option()` lists them.
#[rustfmt::skip]
const BITS: &[(&str, u32)] = &[
    ("prot", 0), ("redSB", 1), ("notBuckets", 2), ("notSugar", 3), ("interrupt", 4), ("sugarCrit", 5),
    ("teach", 6), ("notSyzMinim", 8), ("returnSB", 9), ("fastHC", 10), ("staircaseBound", 22),
    ("multBound", 23), ("degBound", 24), ("redTailSyz", 21), ("redTail", 25), ("redThrough", 7), ("lazy", 20),
    ("intStrategy", 26), ("infRedTail", 28), ("notRegularity", 30), ("weightM", 31), ("assign_none", 59),
    ("mem", 34), ("yacc", 35), ("redefine", 36), ("reading", 37), ("loadLib", 38), ("debugLib", 39),
    ("loadProc", 40), ("defRes", 41), ("usage", 43), ("Imap", 44), ("prompt", 45), ("length", 54),
    ("notWarnSB", 46), ("contentSB", 47), ("cancelunit", 48), ("modpsolve", 49), ("geometricSB", 50),
    ("findMonomials", 51), ("coefStrat", 52), ("qringNF", 33), ("warn", 56), ("intersectSyz", 58),
    ("intersectElim", 57), ("pure_gb", 60),
];

impl Options {
    /// redThrough, redTail and intStrategy, which each ring keeps for itself.
    const OF_RING: u64 = 1 << 7 | 1 << 25 | 1 << 26;

    pub fn named(name: &str) -> Option<Options> {
        BITS.iter().find(|bit| bit.0 == name).map(|bit| Options(1 << bit.1))
    }

    fn of(names: &[&str]) -> Options {
        Options(names.iter().filter_map(|name| Options::named(name)).fold(0, |all, one| all | one.0))
    }

    /// The options with which a new ring starts.
    pub fn for_ring(ring: &Ring) -> Options {
        let reducing = if ring.order().is_global() { Options::of(&["redTail", "redThrough"]).0 } else { 0 };
        let integral = if ring.domain().characteristic() == 0 { Options::of(&["intStrategy"]).0 } else { 0 };
        Options(reducing | integral)
    }

    /// `qringNF`, which every assignment asks for.
    #[inline]
    pub fn has_normal_forms(self) -> bool {
        self.0 >> 33 & 1 == 1
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        BITS.iter().filter(move |bit| self.0 >> bit.1 & 1 == 1).map(|bit| bit.0)
    }
}

impl Interpreter {
    /// Whether an option such as `redSB` is set.
    pub(crate) fn option(&self, name: &str) -> bool {
        Options::named(name).is_some_and(|option| self.options().0 & option.0 != 0)
    }

    pub(crate) fn options(&self) -> Options {
        match &self.basering {
            Some(basering) => {
                Options(self.settings.options.0 & !Options::OF_RING | basering.ring.options.get().0)
            }
            None => self.settings.options,
        }
    }

    pub(crate) fn set_options(&mut self, options: Options) {
        self.settings.options = options;
        self.log_progress(self.option("prot"));
        if let Some(basering) = &self.basering {
            basering.ring.options.set(Options(options.0 & Options::OF_RING));
        }
    }
}
