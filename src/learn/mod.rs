//! The learners, and what they share. A learner returns rules and writes steps; it never judges its own work.

mod background;
mod fold;
mod individuals;
mod language;
mod refine;
mod safety;
mod scene;
mod xfold;

pub use individuals::{Individual, individuals};

use crate::engine::{Budget, Failure, Halt};
use crate::syntax::ast::Rule;
use crate::syntax::directive::{Mode, ModeKind};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Learner, Task};
use crate::trace::Recorder;

#[derive(Default)]
pub struct Learned {
    pub rules: Vec<LearnedRule>,
    /// For each example that the search gave up on, its name and why.
    pub excuses: Vec<(String, String)>,
    /// Sentences about the theory, to print with it.
    pub remarks: Vec<String>,
    pub notes: Vec<Diagnostic>,
    pub ending: Ending,
}

/// A safe rule.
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
    /// The background has no answer set, and nothing that could be learned would give it one.
    Unsatisfiable,
    /// The rules are those found so far.
    Halted(Halt),
}

/// The task must have passed [`unfit`] without an error.
pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    match task.learner() {
        Learner::Foil | Learner::Fold | Learner::Fold2 => fold::learn(task, trace, budget),
        Learner::Xfold => xfold::learn(task, trace, budget),
    }
}

/// What keeps the task's learner from running, and what it will ignore. Finding out needs no grounding.
pub fn unfit(task: &Task) -> Vec<Diagnostic> {
    let learner = task.learner().title();
    let ignored =
        |what: &str, span: Span| Diagnostic::warning(span, format!("{what} has no effect on {learner}"));
    let mut faults: Vec<_> = task.bias.unread.iter().map(|(what, span)| ignored(what, *span)).collect();
    let is_read = |mode: &Mode| matches!(mode.kind, ModeKind::Head | ModeKind::Body);
    faults.extend(
        task.bias
            .modes
            .iter()
            .filter(|(mode, _)| !is_read(mode))
            .map(|(_, span)| ignored("this mode", *span)),
    );
    let prices = task
        .examples
        .iter()
        .map(|each| (each.penalty, each.span))
        .chain(task.interpretations.iter().map(|each| (each.penalty, each.span)));
    let priced = |(_, span)| {
        Diagnostic::warning(span, format!("{learner} tries to cover every example, whatever its price"))
            .label("prices count only in the score")
    };
    faults.extend(prices.into_iter().find(|(penalty, _)| penalty.is_some()).map(priced));
    faults.extend(if task.learner() == Learner::Xfold { xfold::unfit(task) } else { fold::unfit(task) });
    faults
}
