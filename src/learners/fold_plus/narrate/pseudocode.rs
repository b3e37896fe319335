//! The pseudocode that a trace shows for fold-plus.

use crate::trace::Recorder;

pub const TITLE: &str = "fold-plus";

/// The lines that steps stand on.
#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    Start,
    Choose,
    NewRule,
    Keep,
    Revise,
    Return,
    Add,
    Cut,
    Swap,
    Combine,
    /// One that no step stands on.
    Other,
}

const PSEUDOCODE: [(Line, &str); 14] = [
    (Line::Start, "FOLD-PLUS(positives, negatives):"),
    (Line::Other, "  in each manner, for each side:"),
    (Line::Other, "    COVER(positives, negatives)"),
    (Line::Revise, "    revise while that saves bits"),
    (Line::Choose, "  take the cheapest theory"),
    (Line::Return, "  return its rules"),
    (Line::Other, "COVER(positives, negatives):"),
    (Line::Other, "  while a new rule pays:"),
    (Line::NewRule, "    start from goal :- true"),
    (Line::Add, "    add the tests that gain most"),
    (Line::Cut, "    cut back to those that pay"),
    (Line::Swap, "    abN = COVER(swapped examples)"),
    (Line::Combine, "    add not abN to the rule"),
    (Line::Keep, "    keep it if it saves bits"),
];

pub fn begin(trace: &mut Recorder) {
    trace.begin(TITLE, &PSEUDOCODE.map(|(_, text)| text));
}

impl Line {
    /// Its place in the pseudocode.
    pub fn number(self) -> usize {
        PSEUDOCODE.iter().position(|(line, _)| *line == self).unwrap_or(0)
    }
}
