//! The pseudocode that a trace shows for XFOLD.

pub const TITLE: &str = "XFOLD";

/// The lines of [`PSEUDOCODE`] that steps stand on.
#[derive(Clone, Copy)]
pub enum Line {
    Generate = 0,
    Correlate = 1,
    Rule = 2,
    Swap = 3,
    Keep = 4,
    Choice = 5,
    Test = 6,
    Contrapositive = 7,
    Forbid = 8,
    Shift = 9,
    Return = 10,
    Add = 12,
    Stuck = 13,
    Drop = 14,
}

pub const PSEUDOCODE: [&str; 15] = [
    "generate: for each head p:",
    "  correlate p with each literal",
    "  SPECIALIZE p until it is covered",
    "  if stuck: swap, and learn -p",
    "  keep the rule, with not -p if so",
    "  if stuck again: p is a choice",
    "test: for each head p:",
    "  take the contrapositive",
    "  SPECIALIZE -p on #neg worlds",
    "  shift -p into the body",
    "return the rules",
    "SPECIALIZE(clause):",
    "  add the best literal, repeatedly",
    "  stop if none gains",
    "  drop literals that do nothing",
];
