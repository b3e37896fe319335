//! Learns a table's classes one after another, starting with the one that is easiest to describe.

use super::data::TableData;
use crate::engine::Budget;
use crate::ilp::coverage::{ExampleSet, ExampleSets};
use crate::ilp::defaults::{DefaultRule, names_taken};
use crate::ilp::table::{ClassLearner, ClassProblem, ClassRules, Trained, Training, decision_list};
use crate::learners::fold_plus::narrate;
use crate::learners::fold_plus::search::{self, Problem};
use crate::task::Settings;
use crate::trace::Recorder;

/// While more classes than this are left, trying each would take too long.
const MAX_COMPARED: usize = 16;

pub fn learn_table(
    training: &Training,
    rows: &[(u32, usize)],
    trace: &mut Recorder,
    budget: &Budget,
) -> Trained {
    decision_list(training, rows, budget, |classes, index| {
        let data = TableData::new(index, budget.threads);
        classes.learn_in_turn(index, &mut OnTable { data, settings: training.settings, trace, budget })
    })
}

struct OnTable<'a> {
    data: TableData<'a>,
    settings: &'a Settings,
    trace: &'a mut Recorder,
    budget: &'a Budget,
}

impl ClassLearner for OnTable<'_> {
    /// Of two classes either will do, since the search drafts rules for both.
    fn choose_class(&mut self, waiting: &[&ExampleSet], left: &ExampleSet) -> usize {
        if !(3..=MAX_COMPARED).contains(&waiting.len()) {
            return 0;
        }
        let mut compression = Vec::new();
        for &members in waiting {
            let examples = ExampleSets { positives: members.clone(), negatives: left ^ members };
            let problem =
                Problem { examples, settings: self.settings, is_symmetric: false, expects_noise: true };
            compression.push(search::compression(&mut self.data, &problem, self.budget));
        }
        // Of classes that tie, the first.
        (0..waiting.len()).rev().max_by(|&a, &b| compression[a].total_cmp(&compression[b])).unwrap_or(0)
    }

    fn learn_class(&mut self, class: &ClassProblem) -> ClassRules {
        self.data.describe_class(class);
        let problem = Problem {
            examples: class.examples.clone(),
            settings: self.settings,
            is_symmetric: class.is_symmetric,
            expects_noise: true,
        };
        narrate::begin(self.trace);
        let best = search::learn(&mut self.data, &problem, self.trace, self.budget);
        self.data.earlier_exceptions += names_taken(&best.rules);
        let rules = best.rules.into_iter().map(DefaultRule::without_notes).collect();
        ClassRules { rules, reversed: best.reversed, halt: best.halt }
    }
}
