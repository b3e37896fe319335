//! LIVE on a table: rules for each class by itself, in no order.

use super::index::Index;
use super::{Trained, Training, described, papers};
use crate::engine::Budget;
use crate::ilp::language::Language;
use crate::learners::live::Definer;
use crate::model::Verdict;
use crate::syntax::words::one_line;
use crate::task::table::spoken;
use crate::trace::Recorder;

impl Training<'_> {
    /// `order` has the classes that `rows` hold, the positive one first. Of two, the second is its opposite.
    pub(super) fn live(
        &self,
        index: &Index,
        mut language: Language,
        rows: &[(u32, usize)],
        order: &[usize],
        trace: &mut Recorder,
        budget: &Budget,
    ) -> Trained {
        let (target, classes) = (spoken(&self.table.columns[self.labels.column].name), &self.labels.classes);
        let mut trained = self.without_rules(order, None);
        for (place, &class) in order.iter().enumerate() {
            let (is_opposite, mut found) = (order.len() == 2 && place == 1, Vec::new());
            language.goals[0].positive = rows.iter().map(|&(_, own)| (own == class) != is_opposite).collect();
            let head = one_line(&format!("{target} is {}", classes[class])).replace('`', "'");
            let mut definer = Definer::new(
                &language,
                &language.goals[0],
                (head, is_opposite),
                self.settings,
                trace,
                budget,
            );
            trained.halt = definer.define(self.settings.strategy[usize::from(is_opposite)], &mut found).err();
            // Rows cannot be listed as exceptions for a new table, so a clause must be right more often than not.
            for each in found.iter().filter(|each| each.covers[0].len() > each.covers[1].len()) {
                trained.classifier.rules.push(Verdict {
                    class: classes[class].clone(),
                    rule: described(index, &papers::rule(&each.clause)),
                });
                trained.steps.push(each.step);
            }
            if trained.halt.is_some() {
                break;
            }
        }
        trained
    }
}
