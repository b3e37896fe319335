//! FOIL, FOLD and FOLD 2.0: sequential covering, top down, by information gain.

mod alpha;
mod foil;
mod narrate;
mod search;
#[cfg(test)]
mod tests;
mod theory;

use self::narrate::Narrator;
pub use self::search::Defeasible;
use self::search::{Call, Search};
use super::language::Language;
use super::refine::Refiner;
use super::safety::Names;
use super::{Ending, Learned};
use crate::engine::{Budget, Halt, lint};
use crate::syntax::ast::Signature;
use crate::syntax::{Diagnostic, words};
use crate::task::{Alpha, Learner, Settings, Task};
use crate::trace::Recorder;

/// Past this many names, a task is not typed by hand, and is not searched for misspellings.
const MAX_NAMES: usize = 300;

pub fn unfit(task: &Task) -> Vec<Diagnostic> {
    if !task.examples.iter().any(|example| example.positive) {
        let span = task.examples.first().map(|example| example.span).or(task.closed_world);
        let span = span.or(task.background.rules.last().map(|rule| rule.span.after())).unwrap_or_default();
        let error =
            Diagnostic::error(span, "the task has no positive example, so there is nothing to explain");
        return vec![error.help("add an atom that should follow, such as `#example fly(tweety).`")];
    }
    let known = lint::constants(&task.background, MAX_NAMES);
    let some = task.examples.iter().take(MAX_NAMES).filter(|_| known.len() < MAX_NAMES);
    let targets = task.example_predicates();
    let one_sided = targets.iter().filter_map(|target| one_sided(task, target, &targets));
    one_sided.chain(some.flat_map(|example| lint::misspelt_constants(&example.atom, &known))).collect()
}

/// A warning if a target has examples on one side only.
fn one_sided(task: &Task, target: &Signature, targets: &[Signature]) -> Option<Diagnostic> {
    let mut own =
        task.examples.iter().filter(|example| example.atom.signatures().any(|each| each == *target));
    let first = own.next()?;
    if own.any(|example| example.positive != first.positive)
        || (first.positive && task.closed_world.is_some())
    {
        return None;
    }
    let (text, help) = match first.positive {
        true => (
            "no negative example, so a rule that covers everything will do",
            "add some with `#example not ...`, or make every other atom negative with `#closed_world.`",
        ),
        false => ("no positive example, so it gets no rule", "add an atom that should follow"),
    };
    let warning = Diagnostic::warning(first.span, format!("`{target}` has {text}"));
    let meant = words::nearest(&target.name, targets.iter().map(|each| &*each.name));
    Some(
        warning
            .help(meant.map_or(help.into(), |meant| format!("is it the same as `{meant}`? If not, {help}"))),
    )
}

/// `open` holds each goal's positives and negatives.
pub fn learn(
    task: &Task,
    language: &Language,
    open: Vec<[Vec<u32>; 2]>,
    learned: &mut Learned,
    trace: &mut Recorder,
    budget: &Budget,
) {
    let (learner, mut writer) = (task.learner(), theory::Writer::new(task, language));
    for (goal, sides) in language.goals.iter().zip(open).filter(|(goal, _)| goal.positive.contains(&true)) {
        let refiner = Refiner::new(language, goal, &task.settings, budget);
        let narrator = Narrator { trace, language, goal, learner };
        let search = Search { refiner, narrator, names: &mut writer.guards.names, alpha: None };
        let mut rules = Vec::new();
        let outcome = learn_goal(search, sides, &mut rules, &mut learned.remarks);
        writer.add(goal, None, &rules);
        if let Err(halt) = outcome {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    writer.finish(learned);
}

/// The rules for a language's one goal, which a table has supplied.
pub fn learn_rows(
    learner: Learner,
    settings: &Settings,
    language: &Language,
    sides: [Vec<u32>; 2],
    trace: &mut Recorder,
    budget: &Budget,
) -> (Vec<Defeasible>, Option<Halt>) {
    let (goal, mut rules) = (&language.goals[0], Vec::new());
    let (refiner, narrator) =
        (Refiner::new(language, goal, settings, budget), Narrator { trace, language, goal, learner });
    let search = Search { refiner, narrator, names: &mut Names::default(), alpha: None };
    let halt = learn_goal(search, sides, &mut rules, &mut Vec::new()).err();
    (rules, halt)
}

/// Leaves in `rules` what it has found, even if it is halted.
fn learn_goal(
    mut search: Search,
    [positives, negatives]: [Vec<u32>; 2],
    rules: &mut Vec<Defeasible>,
    remarks: &mut Vec<String>,
) -> Result<(), Halt> {
    let call = Call { exception: None, positives, negatives, depth: 0 };
    narrate::begin(search.narrator.learner, search.narrator.trace);
    search.narrator.start(&call);
    let (learner, mut missed) = (search.narrator.learner, Vec::new());
    search.alpha = match search.refiner.settings.alpha {
        _ if learner != Learner::Fold2 => None,
        Alpha::Fixed(alpha) => Some(alpha),
        Alpha::Auto => Some(search.choose_alpha(&call, remarks)?),
    };
    match learner {
        Learner::Foil => missed = search.foil(call.clone(), rules)?,
        _ => search.fold(call.clone(), rules)?,
    }
    search.narrator.finish(&call, rules, &missed);
    Ok(())
}
