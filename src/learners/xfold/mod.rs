//! XFOLD: learns programs that generate and test, from partial interpretations.

mod admit;
mod choose;
mod correlation;
mod forbid;
mod generate;
mod narrate;
mod script;
mod specialise;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use self::correlation::Correlation;
use self::narrate::Narrator;
use crate::engine::{Budget, Failure};
use crate::ilp::bias::{Goal, Language, fill};
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Guards;
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::ilp::prepared::Prepared;
use crate::ilp::refinement::Refiner;
use crate::learners::learner::Learner;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Head, Literal, Rule, Signature, Term};
use crate::task;
use crate::task::{Ability, ExampleForm, Profile};
use crate::task::{Limit, Settings, Task, dependents};
use crate::trace::Recorder;

pub const XFOLD: Learner = Learner {
    profile: Profile {
        name: "xfold",
        title: "XFOLD",
        abilities: &[Ability::Exceptions, Ability::Worlds, Ability::Negatives],
        features: &[],
        settings: &["ties"],
        search: task::Search::Greedy,
        examples: ExampleForm::Interpretations,
        compared_with: &["las"],
    },
    validate,
    learn,
    learn_table: None,
};

const UNFORESEEN: &str = "each rule fits this example's atoms, but the greedy search does not see how rules \
                          act together, or on atoms that it leaves unstated";

fn validate(task: &Task, _: &Profile) -> Vec<Diagnostic> {
    if let Some(span) = task.closed_world.or(task.examples.first().map(|example| example.span)) {
        let error =
            Diagnostic::error(span, "XFOLD cannot learn from atoms with prices, or from a closed world");
        return vec![error.help("write `#pos({true atoms}, {false atoms}).`, or use the learner `fold2`")];
    }
    let first = task.interpretations.first().map(|example| example.span);
    let place = first.or(task.bias.modes.first().map(|(_, span)| *span)).unwrap_or_default();
    let error = Diagnostic::error(place, "the task has no positive example, so there is nothing to generate");
    let has_positive = task.interpretations.iter().any(|example| example.positive);
    Vec::from_iter((!has_positive).then(|| error.help("add one, such as `#pos({red(1)}, {blue(1)}).`")))
}

/// What lasts from one goal to the next.
struct Run<'a> {
    task: &'a Task,
    prepared: &'a Prepared<'a>,
    language: &'a Language,
    settings: &'a Settings,
    budget: &'a Budget,
    /// The heads, and the predicates that depend on them.
    chosen: FxHashSet<Signature>,
    guards: Guards<'a>,
    learned: Learned,
}

/// The search for one goal's rules, in either phase.
struct Search<'a, 'r> {
    run: &'r mut Run<'a>,
    refiner: Refiner<'a>,
    narrator: Narrator<'r>,
    correlation: &'r Correlation,
}

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let (mut prepared, impossible) = Prepared::of_worlds(task, budget)?;
    // The world is a variable of every rule, though never a written one.
    let mut settings = task.settings.clone();
    settings.limits.set(Limit::Variables, settings.max_variables() + 1);
    let learned = Learned {
        notes: std::mem::take(&mut prepared.language.notes),
        usual_excuse: Some(UNFORESEEN),
        ..Learned::default()
    };
    let mut run = Run {
        task,
        prepared: &prepared,
        language: &prepared.language,
        settings: &settings,
        budget,
        chosen: dependents(task.rules(), task.targets()),
        guards: Guards::new(task, &prepared.language),
        learned,
    };
    for &number in impossible.iter().filter(|&&number| task.interpretations[number].positive) {
        run.give_up(number, "the background cannot make its atoms true, whatever is learned");
    }
    script::begin(trace);
    match run.generate_and_test(trace) {
        Err(Failure::Limit(halt, _)) => run.learned.ending = Ending::Halted(halt),
        outcome => outcome?,
    }
    run.guards.finish(&mut run.learned);
    Ok(run.learned)
}

impl<'a> Run<'a> {
    fn generate_and_test(&mut self, trace: &mut Recorder) -> Result<(), Failure> {
        let goals = &self.language.goals;
        let mut correlations = Vec::new();
        script::enter_generate(trace, self.task);
        for goal in goals {
            let correlation =
                Correlation::of(&mut self.refiner(goal), &self.stated(goal), &self.task.targets())?;
            if goal.positive.contains(&true) {
                self.search(goal, &correlation, trace).generate()?;
            }
            correlations.push(correlation);
        }
        trace.leave();
        let mut open = self.possible_negatives()?;
        script::enter_test(trace, self.task, &open);
        for (goal, correlation) in goals.iter().zip(&correlations) {
            self.search(goal, correlation, trace).test(&mut open)?;
        }
        trace.leave();
        open.iter().for_each(|&number| self.give_up(number, &self.why_still_possible(number)));
        script::finish(trace, &self.learned, self.task, &open);
        Ok(())
    }

    fn refiner(&self, goal: &'a Goal) -> Refiner<'a> {
        Refiner::new(self.prepared, goal, self.settings, self.budget)
    }

    fn search<'r>(
        &'r mut self,
        goal: &'a Goal,
        correlation: &'r Correlation,
        trace: &'r mut Recorder,
    ) -> Search<'a, 'r> {
        Search {
            refiner: self.refiner(goal),
            narrator: Narrator { trace, language: self.language, goal },
            correlation,
            run: self,
        }
    }

    /// The atoms of a goal that the positive examples include, and those that they exclude.
    fn stated(&self, goal: &Goal) -> [Vec<u32>; 2] {
        let is_stated = |&example: &u32| {
            self.language
                .world_of(goal, example)
                .is_some_and(|world| self.task.interpretations[world].positive)
        };
        let (included, excluded) =
            (0..goal.examples.len()).filter(is_stated).partition(|&example| goal.positive[example as usize]);
        [included, excluded]
    }

    fn give_up(&mut self, example: usize, why: &str) {
        self.learned.excuses.push((self.task.interpretations[example].name.clone(), why.into()));
    }
}

impl Search<'_, '_> {
    /// The goal's atom, or with `opposite` its explicit negation.
    fn head(&self, opposite: bool) -> Term {
        let atom = fill(&self.refiner.goal.template, Clause::variable);
        atom.as_atom()
            .filter(|_| opposite)
            .map_or(atom.clone(), |(signature, arguments)| signature.opposite().atom(arguments.to_vec()))
    }

    /// A safe rule that covers `examples`.
    fn rule(&mut self, head: Head, body: Vec<Literal>, examples: &[u32]) -> Rule {
        Rule::generated(head, self.run.guards.guarded(self.refiner.goal, body, examples))
    }

    fn keep(&mut self, rule: Rule, examples: &[u32], step: Option<usize>) {
        let labels =
            examples.iter().map(|&example| self.run.language.label(self.refiner.goal, example as usize));
        self.run.learned.rules.push(LearnedRule { rule, step, covers: Some(labels.collect()) });
    }
}
