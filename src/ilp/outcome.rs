//! What a learner returns: its rules, how its search ended, and what it proved.

use std::fmt;

use crate::engine::Halt;
use crate::syntax::ast::Rule;
use crate::syntax::{Diagnostic, Span};
use crate::task::Limit;

#[derive(Default)]
pub struct Learned {
    pub rules: Vec<LearnedRule>,
    /// For each example that the search gave up on, its name and why.
    pub excuses: Vec<(String, String)>,
    /// Why an example that has no excuse of its own may be missed, if the learner can say.
    pub usual_excuse: Option<&'static str>,
    /// Sentences about the theory, to print with it.
    pub remarks: Vec<String>,
    pub notes: Vec<Diagnostic>,
    pub ending: Ending,
    /// Only an exact learner has one.
    pub proof: Option<Proof>,
    /// The last meta-program that was solved. It is kept only beside a trace.
    pub meta_program: Option<String>,
    /// The first rules as they are to be put in English, where that is not as they stand.
    pub gist: Option<Vec<Rule>>,
}

/// A safe rule.
#[derive(Clone)]
pub struct LearnedRule {
    pub rule: Rule,
    /// The step that made it.
    pub step: Option<usize>,
    /// The labels of the examples that it was made for, where no single model would show them.
    pub covers: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    #[default]
    Finished,
    /// There is no solution. Without a proof, that is because the background has no answer set.
    Unsatisfiable,
    /// The rules are those found so far.
    Halted(Halt),
}

/// What an exact search has shown.
#[derive(Default)]
pub struct Proof {
    /// No solution scores less.
    pub lower_bound: u64,
    /// Other hypotheses of the least score.
    pub ties: Vec<Vec<Rule>>,
    pub impasse: Option<Impasse>,
}

pub struct Impasse {
    /// Examples that cannot be covered together. There is none if no hypothesis even has an answer set.
    pub conflict: Vec<(String, Span)>,
    /// Whether it was shown that any fewer of them can.
    pub is_minimal: bool,
    /// The hypothesis that misses the fewest examples, of those that were found.
    pub nearest: Vec<Rule>,
    pub cause: Cause,
}

/// Only what was shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// No program at all covers the examples.
    Examples,
    /// The task offers its rules, and no set of them is a solution, however long.
    Rules,
    /// Two examples need two answer sets, and a choice mode gives them those.
    Choice(Disagreement),
    /// No one limit helps when it is raised a step.
    Modes,
    /// With the limits at these values there is a solution.
    Limits(Vec<(Limit, usize)>),
    /// There was no time or no room to try these limits a step higher.
    Untried(Vec<Limit>),
}

/// Two positive examples that share a context and disagree on an atom.
#[derive(Clone, Debug, PartialEq)]
pub struct Disagreement {
    pub atom: String,
    /// The atom of a head mode that, as a choice, was shown to cover both examples.
    pub choice: Option<String>,
}

impl fmt::Display for Disagreement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "They have the same context and disagree on `{}`, so they need two answer sets. ",
            self.atom
        )?;
        match &self.choice {
            Some(atom) => write!(
                out,
                "Correct one of them, or allow a choice: with `#modeha({atom}).` both can be covered."
            ),
            None => write!(out, "Unless that is meant, correct one of them."),
        }
    }
}
