//! The pseudocode that a trace shows for FOIL, FOLD and FOLD 2.0.

use super::variant::Variant;

/// The lines that steps stand on.
#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    Start,
    Alpha,
    NewClause,
    Keep,
    Return,
    Add,
    Determinates,
    Noise,
    Stuck,
    Swap,
    NoPattern,
    Combine,
    /// One that no step stands on.
    Other,
}

const ALL: &[Variant] = &[Variant::Foil, Variant::Fold, Variant::Fold2];
const BOTH_FOLDS: &[Variant] = &[Variant::Fold, Variant::Fold2];
const FOIL: &[Variant] = &[Variant::Foil];
const FOLD: &[Variant] = &[Variant::Fold];
const FOLD2: &[Variant] = &[Variant::Fold2];

/// Each line, after the learners that have it.
const LINES: &[(&[Variant], Line, &str)] = &[
    (FOIL, Line::Start, "FOIL(positives, negatives):"),
    (BOTH_FOLDS, Line::Start, "FOLD(positives, negatives):"),
    (FOLD2, Line::Alpha, "  settle alpha, once"),
    (ALL, Line::Other, "  while a positive is uncovered:"),
    (ALL, Line::NewClause, "    SPECIALIZE(goal :- true)"),
    (ALL, Line::Keep, "    keep it; set its positives aside"),
    (ALL, Line::Return, "  return the rules"),
    (ALL, Line::Other, "SPECIALIZE(clause):"),
    (ALL, Line::Other, "  while it covers a negative:"),
    (FOIL, Line::Add, "    add the best L or not L"),
    (FOIL, Line::Stuck, "    if none gains: drop the clause"),
    (FOLD, Line::Add, "    if a literal gains: add the best"),
    (FOLD2, Line::Add, "    if a literal scores: add the best"),
    (FOLD2, Line::Determinates, "    else, once: add determinates"),
    (BOTH_FOLDS, Line::Noise, "    else if it is empty: list noise"),
    (BOTH_FOLDS, Line::Stuck, "    else EXCEPTION(clause)"),
    (BOTH_FOLDS, Line::Other, "EXCEPTION(clause):"),
    (BOTH_FOLDS, Line::Swap, "  swap the examples it covers"),
    (FOLD, Line::NoPattern, "  if no literal gains: list noise"),
    (BOTH_FOLDS, Line::Other, "  abN = FOLD(positives, negatives)"),
    (BOTH_FOLDS, Line::Combine, "  add not abN to the clause"),
];

fn lines(variant: Variant) -> impl Iterator<Item = (Line, &'static str)> {
    LINES
        .iter()
        .filter(move |(variants, ..)| variants.contains(&variant))
        .map(|&(_, line, text)| (line, text))
}

pub fn pseudocode(variant: Variant) -> Vec<&'static str> {
    lines(variant).map(|(_, text)| text).collect()
}

impl Line {
    /// Its place in a learner's pseudocode.
    pub fn number(self, variant: Variant) -> usize {
        lines(variant).position(|(line, _)| line == self).unwrap_or(0)
    }
}
