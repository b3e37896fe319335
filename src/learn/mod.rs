//! The learners, and what they share. A learner returns rules and writes steps; it never judges its own work.

mod background;
mod columns;
mod fold;
mod individuals;
mod language;
mod las;
mod plus;
mod refine;
mod relations;
mod safety;
mod scene;
pub mod space;
mod xfold;

use rustc_hash::FxHashSet;

use self::background::background;
pub use self::columns::Training;
pub use self::individuals::{Individual, individuals};
use self::language::{Goal, Language};
pub use self::las::{Cause, Impasse, Proof};
use crate::engine::{Budget, Failure, Halt, lint};
use crate::syntax::ast::{Rule, Signature};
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
    /// Only an exact learner has one.
    pub proof: Option<Proof>,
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
    /// There is no solution. Without a proof, that is because the background has no answer set.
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
        Learner::Las => return las::learn(task, trace, budget),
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
    if task.learner() == Learner::Las {
        return [faults, las::unfit(task)].concat();
    }
    let mut named = FxHashSet::default();
    let for_spaces = task.bias.for_spaces.iter().filter(|(what, _)| named.insert(what));
    faults.extend(for_spaces.map(|(what, span)| ignored(what, *span)));
    faults.extend(task.orderings.first().map(|ordering| {
        Diagnostic::error(ordering.span, format!("{learner} cannot learn from orderings"))
            .help("use the learner `las`")
    }));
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

/// A warning for each predicate of the examples that is neither to be learned nor defined.
fn unknown_predicates(task: &Task) -> Vec<Diagnostic> {
    let defined = task.defined();
    let mut known: FxHashSet<Signature> = defined.iter().cloned().collect();
    let atoms =
        task.interpretations.iter().flat_map(|example| example.included.iter().chain(&example.excluded));
    let unknown = atoms.flat_map(|atom| atom.signatures().map(|signature| (signature, atom.span)));
    let can_learn = !task.learnable().is_empty();
    let unknown = unknown.filter(|(signature, _)| can_learn && known.insert(signature.clone()));
    unknown.map(|(signature, span)| lint::undefined(&signature, span, &defined)).collect()
}
