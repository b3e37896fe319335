//! LIVE on a table: rules for each class by itself, in no order. Of two classes, the second is the opposite of the first.

use super::Definer;
use crate::engine::Budget;
use crate::ilp::table::{TableRule, Trained, Training, class_goal, column_tests, propositionalise, rule_set};
use crate::trace::Recorder;

pub fn learn_table(
    training: &Training,
    rows: &[(u32, usize)],
    trace: &mut Recorder,
    budget: &Budget,
) -> Trained {
    let settings = training.settings;
    rule_set(training, rows, budget, |classes, index| {
        let prepared = propositionalise(index, budget)?;
        let order = classes.waiting.clone();
        for (place, &class) in order.iter().enumerate() {
            let is_opposite = order.len() == 2 && place == 1;
            let concept = if is_opposite { order[0] } else { class };
            let goal = class_goal(&classes.head(concept), &classes.members[concept]);
            let mut definer =
                Definer::new(&prepared, &goal, (classes.head(class), is_opposite), settings, trace, budget);
            let mut found = Vec::new();
            let outcome = definer.define(settings.strategy[usize::from(is_opposite)], &mut found);
            // Rows cannot be listed as exceptions for a new table, so a clause must be right more often than not.
            for each in found.iter().filter(|each| each.covers[0].len() > each.covers[1].len()) {
                let rule = TableRule::new(column_tests(&each.clause), Vec::new()).made_at(each.step);
                classes.add_rule(class, &rule, index);
            }
            outcome?;
        }
        Ok(())
    })
}
