//! The learners, and what they share. A learner returns rules and writes steps; it never judges its own work.

mod background;
mod columns;
mod fold;
mod individuals;
mod language;
mod plus;
mod refine;
mod relations;
mod safety;
mod scene;
mod xfold;

use self::background::background;
pub use self::columns::Training;
pub use self::individuals::{Individual, individuals};
use self::language::{Goal, Language};
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::ast::Rule;
use crate::syntax::directive::{Mode, ModeKind};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Example, Learner, Task};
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
    let learn = match task.learner() {
        Learner::Foil | Learner::Fold | Learner::Fold2 => fold::learn,
        Learner::FoldPlus => relations::learn,
        Learner::Xfold => return xfold::learn(task, trace, budget),
    };
    let Some(background) = background(task, budget)? else {
        let error = Diagnostic::error(
            Span::default(),
            "the background has no answer set, so the learner did not run",
        );
        return Ok(Learned { notes: vec![error], ending: Ending::Unsatisfiable, ..Learned::default() });
    };
    let mut language = Language::new(task, background.model, &background.unsettled, budget)?;
    let mut learned = Learned {
        notes: [background.notes, std::mem::take(&mut language.notes)].concat(),
        ..Learned::default()
    };
    let open = (0..language.goals.len()).map(|goal| language.open_examples(goal)).collect();
    learn(task, &language, open, &mut learned, trace, budget);
    Ok(learned)
}

/// A task's `#example` atoms, with those that its closed world adds written out.
pub fn every_example(task: &Task, budget: &Budget) -> Result<Vec<Example>, Failure> {
    let (Some(span), Some(background)) = (task.closed_world, background(task, budget)?) else {
        return Ok(task.examples.clone());
    };
    let language = Language::new(task, background.model, &background.unsettled, budget)?;
    let example = |goal: &Goal, row: usize| Example {
        positive: goal.positive[row],
        atom: language.atom(goal, row),
        penalty: None,
        priority: 0,
        span,
    };
    Ok(language
        .goals
        .iter()
        .flat_map(|goal| (0..goal.positive.len()).map(move |row| example(goal, row)))
        .collect())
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
        let habit = if task.learner() == Learner::FoldPlus {
            "weighs every example alike"
        } else {
            "tries to cover every example"
        };
        Diagnostic::warning(span, format!("{learner} {habit}, whatever its price"))
            .label("prices count only in the score")
    };
    faults.extend(prices.into_iter().find(|(penalty, _)| penalty.is_some()).map(priced));
    faults.extend(if task.learner() == Learner::Xfold { xfold::unfit(task) } else { fold::unfit(task) });
    faults
}
