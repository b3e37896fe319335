//! FOIL, FOLD and FOLD 2.0 on a table, whose columns are made propositions. The rarest class is learned first.

use super::rule::{Body, Rule};
use super::state::GoalSearch;
use super::variant::Variant;
use crate::engine::Budget;
use crate::ilp::clause::safety::Names;
use crate::ilp::prepared::Prepared;
use crate::ilp::refinement::Refiner;
use crate::ilp::table::{
    ClassLearner, ClassProblem, ClassRules, TableRule, Trained, Training, class_goal, column_tests,
    decision_list, propositionalise,
};
use crate::task::Settings;
use crate::trace::Recorder;

pub fn learn(
    variant: Variant,
    training: &Training,
    rows: &[(u32, usize)],
    trace: &mut Recorder,
    budget: &Budget,
) -> Trained {
    decision_list(training, rows, budget, |classes, index| {
        let prepared = &propositionalise(index, budget)?;
        let settings = training.settings;
        classes.learn_in_turn(index, &mut OnTable { variant, prepared, settings, trace, budget })
    })
}

struct OnTable<'a> {
    variant: Variant,
    prepared: &'a Prepared<'a>,
    settings: &'a Settings,
    trace: &'a mut Recorder,
    budget: &'a Budget,
}

impl ClassLearner for OnTable<'_> {
    fn learn_class(&mut self, problem: &ClassProblem) -> ClassRules {
        let goal = class_goal(&problem.head, &problem.examples.positives);
        let refiner = Refiner::new(self.prepared, &goal, self.settings, self.budget);
        let mut names = Names::default();
        let search = GoalSearch::new(self.variant, refiner, &mut names, self.trace);
        let mut rules = Vec::new();
        let halt = search.learn_goal(problem.examples.listed(), &mut rules, &mut Vec::new()).err();
        ClassRules { rules: table_rules(&rules), reversed: false, halt }
    }
}

/// The rows that the papers list as noise cannot be listed for a new table, and so are left as errors.
fn table_rules(rules: &[Rule]) -> Vec<TableRule> {
    let mut kept = Vec::new();
    for rule in rules {
        if let Body::Clause(clause) = &rule.body {
            kept.push(TableRule::new(column_tests(clause), table_rules(&rule.exceptions)).made_at(rule.step));
        }
    }
    kept
}
