//! FOIL, FOLD and FOLD 2.0 on a table, whose columns are made propositions. The rarest class is learned first.

use super::narrate::Narrator;
use super::script::Variant;
use super::search::{Rule, Search};
use crate::engine::Budget;
use crate::ilp::bias::OpenExamples;
use crate::ilp::clause::safety::Names;
use crate::ilp::coverage::listed;
use crate::ilp::prepared::Prepared;
use crate::ilp::refinement::Refiner;
use crate::ilp::table::{
    ClassLearner, ClassProblem, ClassRules, TableRule, Trained, Training, class_goal, column_tests,
    decision_list, propositionalise,
};
use crate::task::Settings;
use crate::trace::Recorder;

pub fn learn_table(
    variant: Variant,
    training: &Training,
    rows: &[(u32, usize)],
    trace: &mut Recorder,
    budget: &Budget,
) -> Trained {
    decision_list(training, rows, budget, |classes, index| {
        let (prepared, settings) = (&propositionalise(index, budget)?, training.settings);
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
    fn learn_class(&mut self, ClassProblem { sides, head, .. }: &ClassProblem) -> ClassRules {
        let (language, goal) = (&self.prepared.language, &class_goal(head, &sides.wanted));
        let search = Search {
            refiner: Refiner::new(self.prepared, goal, self.settings, self.budget),
            narrator: Narrator { trace: self.trace, language, goal, learner: self.variant },
            names: &mut Names::default(),
            alpha: None,
        };
        let examples = OpenExamples { positives: listed(&sides.wanted), negatives: listed(&sides.unwanted) };
        let mut rules = Vec::new();
        let halt = search.learn_goal(examples, &mut rules, &mut Vec::new()).err();
        ClassRules { rules: table_rules(&rules), reversed: false, halt }
    }
}

/// The rows that the papers list as noise cannot be listed for a new table, and so are left as errors.
fn table_rules(rules: &[Rule]) -> Vec<TableRule> {
    let mut kept = Vec::new();
    for rule in rules {
        if let Some(clause) = &rule.body {
            kept.push(TableRule::new(column_tests(clause), table_rules(&rule.exceptions)).made_at(rule.step));
        }
    }
    kept
}
