//! LIVE: learns a concept and its opposite apart, and joins them so that where both apply it is undefined.

mod beam;
mod concepts;
mod golem;
mod join;
mod narrate;
mod reduce;
mod rlgg;
mod table;
#[cfg(test)]
mod tests;

pub use self::concepts::{Concept, Subject, concepts};
use self::concepts::{Side, Targets};
use self::narrate::Narrator;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::bias::Goal;
use crate::ilp::clause::Clause;
use crate::ilp::coverage::without;
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::prepared::Prepared;
use crate::ilp::refinement::Refiner;
use crate::ilp::validation::examples::heads_match_examples;
use crate::learners::learner::Learner;
use crate::syntax::Diagnostic;
use crate::task;
use crate::task::{Ability, ExampleForm, Feature, Profile};
use crate::task::{Generality, Settings, Task};
use crate::trace::Recorder;

pub const LIVE: Learner = Learner {
    profile: Profile {
        name: "live",
        title: "LIVE",
        abilities: &[Ability::Tables, Ability::NoModes, Ability::ThreeValues],
        features: &[Feature::Thresholds],
        settings: &["strategy", "beam"],
        search: task::Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold-plus"],
    },
    validate: |task, learner| [concepts::validate(task), heads_match_examples(task, learner)].concat(),
    learn,
    learn_table: Some(table::learn_table),
};

/// How many examples a join takes at a time.
const BATCH: usize = 256;

/// A clause of a definition, and the examples that it covers on its own side and on the other.
#[derive(Clone)]
pub struct Found {
    pub clause: Clause,
    pub covers: [Vec<u32>; 2],
    pub step: Option<usize>,
}

/// The search for one definition.
pub struct Definer<'a> {
    refiner: Refiner<'a>,
    narrator: Narrator<'a>,
    /// Whether some generalisation was cut to a limit.
    was_cut: bool,
}

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let mut targets = Targets::new(task, budget)?;
    let mut learned =
        Learned { notes: std::mem::take(&mut targets.prepared.language.notes), ..Learned::default() };
    let mut writer = join::Writer::new(task, &targets);
    for (place, Side { goal, is_opposite, .. }) in targets.sides.iter().enumerate() {
        let (generality, mut found) = (task.settings.strategy[usize::from(*is_opposite)], Vec::new());
        let head = writer.definition_head(place).to_string();
        let mut definer = Definer::new(
            &targets.prepared,
            &targets.prepared.language.goals[*goal],
            (head, *is_opposite),
            &task.settings,
            trace,
            budget,
        );
        let outcome = definer.define(generality, &mut found);
        learned
            .notes
            .extend(definer.was_cut.then(|| Diagnostic::warning(<_>::default(), cut_note(&task.settings))));
        writer.add(place, &found);
        if let Err(halt) = outcome {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    writer.finish(&mut learned, trace, budget)?;
    Ok(learned)
}

fn cut_note(settings: &Settings) -> String {
    let (literals, variables) = (rlgg::MAX_LITERALS, settings.max_variables());
    format!(
        "a generalisation grew past the limit of {literals} literals or {variables} variables and was cut, so its clause may not be least general"
    )
}

impl<'a> Definer<'a> {
    /// `head` is the definition's as the trace shows it, and whether it is for the goal's negative examples.
    pub fn new(
        prepared: &'a Prepared,
        goal: &'a Goal,
        head: (String, bool),
        settings: &'a Settings,
        trace: &'a mut Recorder,
        budget: &'a Budget,
    ) -> Self {
        Definer {
            refiner: Refiner::new(prepared, goal, settings, budget),
            narrator: Narrator::new(&prepared.language, goal, head, trace),
            was_cut: false,
        }
    }

    /// Adds clauses until all of its side's examples are covered. What it has found stays, even if it is halted.
    pub fn define(&mut self, generality: Generality, found: &mut Vec<Found>) -> Result<(), Halt> {
        let [mut wanted, others] = self.narrator.sides.clone();
        let mut golem = (generality == Generality::Least).then(|| golem::Golem::new(&self.refiner));
        self.narrator.begin(generality);
        while !wanted.is_empty() {
            self.refiner.budget.doing(format!("{}: {} examples to go", self.narrator.head, wanted.len()));
            self.narrator.trace.enter(false, || format!("clause {}", found.len() + 1));
            let mut best = match &mut golem {
                Some(golem) => golem.least_general(self, &wanted, &others)?,
                None => self.most_general(&wanted, &others)?,
            };
            best.step = self.narrator.clause_found(&best, &wanted);
            wanted = without(&wanted, &best.covers[0]);
            found.push(best);
            self.narrator.trace.leave();
        }
        self.narrator.trace.leave();
        Ok(())
    }

    /// A clause with what it covers.
    fn measured(&mut self, clause: Clause, [wanted, others]: [&[u32]; 2]) -> Result<Found, Halt> {
        let covers = [
            self.refiner.evaluator.covers_in_batches(&clause.body, wanted, BATCH)?,
            self.refiner.evaluator.covers_in_batches(&clause.body, others, BATCH)?,
        ];
        Ok(Found { clause, covers, step: None })
    }
}

impl Found {
    fn is_consistent(&self) -> bool {
        self.covers[1].is_empty()
    }

    /// Whether it needs no more exceptions than there are examples that it saves listing.
    fn pays(&self) -> bool {
        self.covers[1].len() <= self.covers[0].len()
    }

    /// Laplace's estimate of its accuracy.
    fn accuracy(&self) -> f64 {
        (self.covers[0].len() + 1) as f64 / (self.covers[0].len() + self.covers[1].len() + 2) as f64
    }

    /// A consistent clause beats any other.
    fn beats(&self, other: &Found) -> bool {
        (self.is_consistent(), self.accuracy()) > (other.is_consistent(), other.accuracy())
    }
}
