//! FOIL: FOLD's two loops, with negated literals in place of exceptions.
//!
//! Every rule that it keeps covers no negative. It drops a clause that it cannot make so, and gives up on that clause's
//! positives.

use super::narrate::Stuck;
use super::rule::{Call, Rule};
use super::state::GoalSearch;
use super::variant::Variant;
use super::{table, task};
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::coverage::without;
use crate::ilp::outcome::Learned;
use crate::ilp::refinement::Scores;
use crate::ilp::table::{Trained, Training};
use crate::ilp::validation::examples::atoms_to_cover;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search, Task};
use crate::trace::Recorder;

pub const FOIL: Learner = Learner {
    profile: Profile {
        name: "foil",
        title: Variant::Foil.title(),
        abilities: &[Ability::Tables, Ability::NoModes],
        features: &[Feature::Thresholds],
        settings: &["ties"],
        search: Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["fold-plus", "fold"],
    },
    validate: atoms_to_cover,
    learn,
    learn_table: Some(learn_table),
};

fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    task::learn(Variant::Foil, task, trace, budget)
}

fn learn_table(training: &Training, rows: &[(u32, usize)], trace: &mut Recorder, budget: &Budget) -> Trained {
    table::learn(Variant::Foil, training, rows, trace, budget)
}

impl GoalSearch<'_> {
    /// Adds rules until every positive is covered or given up on. Returns those that it gave up on.
    pub fn foil(&mut self, mut call: Call, rules: &mut Vec<Rule>) -> Result<Vec<u32>, Halt> {
        let mut missed = Vec::new();
        while !call.examples.positives.is_empty() {
            self.begin_rule(&call, rules.len());
            let (mut clause, mut covered) = self.most_general(&call);
            while !covered.negatives.is_empty() {
                let ranking = self.choose_literal(&clause, &covered, &mut Scores::default())?;
                if ranking.best().is_none() {
                    self.narrator().stuck(&call, &clause, &covered, &ranking, Stuck::GivesUp);
                    break;
                }
                self.add_best(&call, &mut clause, &mut covered, &ranking)?;
            }
            let mut rule = self.strict_rule(&clause, &covered);
            call.examples.positives = without(&call.examples.positives, &rule.notes.covers);
            if covered.negatives.is_empty() {
                rule.step = self.narrator().rule_finished(&call, &rule);
                rules.push(rule);
            } else {
                self.narrator().rule_dropped();
                missed.extend(rule.notes.covers);
            }
        }
        missed.sort_unstable();
        Ok(missed)
    }
}
