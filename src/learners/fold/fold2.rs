//! FOLD 2.0: FOLD with a cumulative score and determinate literals.
//!
//! It runs the procedures of `search`, and differs from FOLD in four ways:
//!
//! - A literal scores its gain plus `alpha` times its last score. See [`Scores`], and the module `alpha`.
//! - When no literal gains, it adds the determinate literals, once in each rule.
//! - A rule whose body is still empty may become a default with exceptions.
//! - EXCEPTION has no test of gain, since the gain may need a determinate literal first.

use super::rule::Call;
use super::state::GoalSearch;
use super::variant::Variant;
use super::{table, task};
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::Covered;
use crate::ilp::outcome::Learned;
use crate::ilp::refinement::{Ranking, Refiner, Scores};
use crate::ilp::table::{Trained, Training};
use crate::ilp::validation::examples::atoms_to_cover;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search, Task};
use crate::trace::Recorder;

pub const FOLD2: Learner = Learner {
    profile: Profile {
        name: "fold2",
        title: Variant::Fold2.title(),
        abilities: &[Ability::Tables, Ability::NoModes, Ability::Exceptions],
        features: &[Feature::Thresholds],
        settings: &["alpha", "ties", "max_depth"],
        search: Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold-plus"],
    },
    validate: atoms_to_cover,
    learn,
    learn_table: Some(learn_table),
};

fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    task::learn(Variant::Fold2, task, trace, budget)
}

fn learn_table(training: &Training, rows: &[(u32, usize)], trace: &mut Recorder, budget: &Budget) -> Trained {
    table::learn(Variant::Fold2, training, rows, trace, budget)
}

impl GoalSearch<'_> {
    /// Adds every determinate literal to `clause`, and says whether there was one.
    pub fn add_determinates(
        &mut self,
        call: &Call,
        clause: &mut Clause,
        covered: &mut Covered,
        ranking: &Ranking,
    ) -> Result<bool, Halt> {
        let before = clause.clone();
        for determinate in self.refiner.determinates(clause, covered)? {
            self.refiner.add(clause, covered, determinate)?;
        }
        let has_grown = clause.body.len() > before.body.len();
        if has_grown {
            self.narrator().determinates_added(call, &before, clause, covered, ranking);
        }
        Ok(has_grown)
    }

    /// Says whether a clause to which no literal has gained may still be a default, and if so gives it its body.
    ///
    /// It may if all its examples share a literal or its positives a type, and the negatives have a pattern. Where
    /// every individual is a bird, `bird(X)` gains nothing, yet `fly(X) :- bird(X), not ab0(X).` is the rule to find.
    /// Anything else would be noise under another name.
    pub fn make_default(
        &mut self,
        call: &Call,
        clause: &mut Clause,
        covered: &mut Covered,
        ranking: &Ranking,
    ) -> Result<bool, Halt> {
        let all = covered.counts();
        let common = ranking.candidates.iter().filter(|each| each.kept == all.positive && each.after == all);
        let common = common.min_by_key(|each| each.condition.shape.new_variables());
        let Refiner { language, goal, .. } = self.refiner;
        let has_type = |variable| language.type_of(goal, variable, &call.examples.positives).is_some();
        if common.is_none() && !(0..goal.types.len()).all(has_type) {
            return Ok(false);
        }
        if !self.could_learn_exception(call, covered)? {
            return Ok(false);
        }
        if let Some(common) = common {
            self.refiner.add(clause, covered, common.condition.clone())?;
            self.narrator().common_literal_added(call, clause, covered);
        }
        Ok(true)
    }

    /// Whether some literal would gain after a swap and the determinate literals, within the limit on depth.
    fn could_learn_exception(&mut self, call: &Call, covered: &Covered) -> Result<bool, Halt> {
        let mut clause = self.refiner.most_general();
        let mut swapped = self.bind_head(&call.swapped(covered));
        for determinate in self.refiner.determinates(&clause, &swapped)? {
            self.refiner.add(&mut clause, &mut swapped, determinate)?;
        }
        if call.depth >= self.refiner.settings.max_depth {
            return Ok(false);
        }
        Ok(self.rank(&clause, &swapped, &mut Scores::default())?.best().is_some())
    }
}
