//! LIVE on a table: rules for each class by itself, in no order. Of two classes, the second is the opposite of the
//! first.

use super::covering::learn_definition;
use super::definition::DefinitionTask;
use crate::engine::Budget;
use crate::ilp::table::{TableRule, Trained, Training, class_goal, column_tests, propositionalise, rule_set};
use crate::trace::Recorder;

pub fn learn_table(
    training: &Training,
    rows: &[(u32, usize)],
    trace: &mut Recorder,
    budget: &Budget,
) -> Trained {
    rule_set(training, rows, budget, |classes, index| {
        let prepared = propositionalise(index, budget)?;
        let order = classes.waiting.clone();
        for (place, &class) in order.iter().enumerate() {
            let is_opposite = order.len() == 2 && place == 1;
            let concept = if is_opposite { order[0] } else { class };
            let wanted = DefinitionTask {
                prepared: &prepared,
                goal: &class_goal(&classes.head(concept), &classes.members[concept]),
                is_opposite,
                head: classes.head(class),
                settings: training.settings,
            };
            let definition = learn_definition(&wanted, trace, budget);
            for evaluated in &definition.clauses {
                // Rows have no names to list as exceptions, so a clause must be right more often than not.
                if evaluated.positives() > evaluated.negatives() {
                    let rule = TableRule::new(column_tests(&evaluated.clause), Vec::new());
                    classes.add_rule(class, &rule.made_at(evaluated.step), index);
                }
            }
            if let Some(halt) = definition.halt {
                return Err(halt);
            }
        }
        Ok(())
    })
}
