//! The pseudocode of FOIL, FOLD and FOLD 2.0, which share most of their lines.

use crate::trace::Recorder;

#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Foil,
    Fold,
    Fold2,
}

impl Variant {
    pub const fn title(self) -> &'static str {
        match self {
            Variant::Foil => "FOIL",
            Variant::Fold => "FOLD",
            Variant::Fold2 => "FOLD 2.0",
        }
    }
}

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
    GiveUp,
    Combine,
    Other,
}

fn pseudocode(learner: Variant) -> Vec<(Line, &'static str)> {
    let (foil, fold, fold2) = (learner == Variant::Foil, learner == Variant::Fold, learner == Variant::Fold2);
    let lines = [
        (foil, Line::Start, "FOIL(positives, negatives):"),
        (!foil, Line::Start, "FOLD(positives, negatives):"),
        (fold2, Line::Alpha, "  settle alpha, once"),
        (true, Line::Other, "  while a positive is uncovered:"),
        (true, Line::NewClause, "    SPECIALIZE(goal :- true)"),
        (true, Line::Keep, "    keep it; set its positives aside"),
        (true, Line::Return, "  return the rules"),
        (true, Line::Other, "SPECIALIZE(clause):"),
        (true, Line::Other, "  while it covers a negative:"),
        (foil, Line::Add, "    add the best L or not L"),
        (foil, Line::Stuck, "    if none gains: drop the clause"),
        (fold, Line::Add, "    if a literal gains: add the best"),
        (fold2, Line::Add, "    if a literal scores: add the best"),
        (fold2, Line::Determinates, "    else, once: add determinates"),
        (!foil, Line::Noise, "    else if it is empty: list noise"),
        (!foil, Line::Stuck, "    else EXCEPTION(clause)"),
        (!foil, Line::Other, "EXCEPTION(clause):"),
        (!foil, Line::Swap, "  swap the examples it covers"),
        (fold, Line::GiveUp, "  if no literal gains: list noise"),
        (!foil, Line::Other, "  abN = FOLD(positives, negatives)"),
        (!foil, Line::Combine, "  add not abN to the clause"),
    ];
    lines.into_iter().filter(|(shown, ..)| *shown).map(|(_, line, text)| (line, text)).collect()
}

pub fn begin(learner: Variant, trace: &mut Recorder) {
    trace.begin(learner.title(), &pseudocode(learner).into_iter().map(|(_, text)| text).collect::<Vec<_>>());
}

impl Line {
    /// Its place in a learner's pseudocode.
    pub fn number(self, learner: Variant) -> usize {
        pseudocode(learner).iter().position(|(each, _)| *each == self).unwrap_or(0)
    }
}
