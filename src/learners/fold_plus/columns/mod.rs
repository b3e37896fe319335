//! fold-plus on a table. It learns first the class that is easiest to describe.

mod space;
mod sweep;
#[cfg(test)]
mod tests;

use self::space::ColumnSpace;
use super::drafts::{self, Problem};
use super::narrate;
use crate::engine::Budget;
use crate::ilp::coverage::{ExampleSet, Sides};
use crate::ilp::defaults::{DefaultRule, names_taken};
use crate::ilp::table::{ClassLearner, ClassProblem, ClassRules, Trained, Training, decision_list};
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
        let (space, settings) = (ColumnSpace::new(index, budget.threads), training.settings);
        classes.learn_in_turn(index, &mut OnTable { space, settings, trace, budget })
    })
}

struct OnTable<'a> {
    space: ColumnSpace<'a>,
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
        let mut ease = Vec::new();
        for &members in waiting {
            let sides = Sides { wanted: members.clone(), unwanted: left ^ members };
            let problem =
                Problem { sides, settings: self.settings, is_symmetric: false, expects_noise: true };
            ease.push(drafts::ease(&mut self.space, &problem, self.budget));
        }
        // Of classes that tie, the first.
        (0..ease.len()).rev().max_by(|&a, &b| ease[a].total_cmp(&ease[b])).unwrap_or(0)
    }

    fn learn_class(&mut self, class: &ClassProblem) -> ClassRules {
        self.space.heads = [class.head.clone(), class.other_head.clone()];
        self.space.wanted = class.sides.wanted.clone();
        let problem = Problem {
            sides: class.sides.clone(),
            settings: self.settings,
            is_symmetric: class.is_symmetric,
            expects_noise: true,
        };
        narrate::begin(self.trace);
        let found = drafts::learn(&mut self.space, &problem, self.trace, self.budget);
        self.space.named += names_taken(&found.rules);
        let rules = found.rules.into_iter().map(DefaultRule::without_notes).collect();
        ClassRules { rules, reversed: found.reversed, halt: found.halt }
    }
}
