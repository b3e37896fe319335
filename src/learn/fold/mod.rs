//! FOIL, FOLD and FOLD 2.0: sequential covering, top down, by information gain.

mod alpha;
mod foil;
mod narrate;
mod search;
#[cfg(test)]
mod tests;
mod theory;

use self::narrate::Narrator;
use self::search::{Call, Defeasible, Search};
use super::background::background;
use super::language::Language;
use super::refine::Refiner;
use super::{Ending, Learned};
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Alpha, Learner, Task};
use crate::trace::Recorder;

pub fn unfit(task: &Task) -> Vec<Diagnostic> {
    let learner = task.learner().title();
    if let Some(first) = task.interpretations.first() {
        let error =
            Diagnostic::error(first.span, format!("{learner} cannot learn from `#pos` and `#neg` examples"));
        return vec![
            error.help("use the learner `xfold`, or write single atoms such as `#example fly(tweety).`"),
        ];
    }
    let Some(positive) = task.examples.iter().find(|example| example.positive) else {
        let span = task.examples.first().map(|example| example.span).or(task.closed_world);
        let span = span.or(task.background.rules.last().map(|rule| rule.span.after())).unwrap_or_default();
        let error =
            Diagnostic::error(span, "the task has no positive example, so there is nothing to explain");
        return vec![error.help("add an atom that should follow, such as `#example fly(tweety).`")];
    };
    let has_negative = task.closed_world.is_some() || task.examples.iter().any(|example| !example.positive);
    let hint = Diagnostic::warning(
        positive.span,
        "the task has no negative example, so a rule that covers everything will do",
    );
    let hint = hint
        .help("add some with `#example not ...`, or make every other atom negative with `#closed_world.`");
    (!has_negative).then_some(hint).into_iter().collect()
}

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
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
    let calls: Vec<Call> = (0..language.goals.len()).map(|goal| first_call(&mut language, goal)).collect();
    let (learner, mut writer) = (task.learner(), theory::Writer::new(task, &language));
    narrate::begin(learner, trace);
    for (goal, call) in language.goals.iter().zip(calls).filter(|(goal, _)| goal.positive.contains(&true)) {
        let refiner = Refiner::new(&language, goal, &task.settings, budget);
        let narrator = Narrator { trace, language: &language, goal, learner };
        let (mut search, mut rules) =
            (Search { refiner, narrator, names: &mut writer.guards.names, alpha: None }, Vec::new());
        let outcome = learn_goal(&mut search, call, &mut rules, &mut learned.remarks);
        writer.add(goal, None, &rules);
        if let Err(halt) = outcome {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    writer.finish(&mut learned);
    Ok(learned)
}

/// Leaves in `rules` what it has found, even if it is halted.
fn learn_goal(
    search: &mut Search,
    call: Call,
    rules: &mut Vec<Defeasible>,
    remarks: &mut Vec<String>,
) -> Result<(), Halt> {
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

/// A goal's examples, without those that the background derives already: no rule can change them.
fn first_call(language: &mut Language, goal: usize) -> Call {
    let open =
        (0..language.goals[goal].positive.len()).filter(|&example| !language.is_derived(goal, example));
    let open: Vec<u32> = open.map(|example| example as u32).collect();
    let (positives, negatives) =
        open.into_iter().partition(|&example| language.goals[goal].positive[example as usize]);
    Call { exception: None, positives, negatives, depth: 0 }
}
