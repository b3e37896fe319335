//! The clause and the examples of a step, as they stand in one call of FOLD.

use std::rc::Rc;

use super::search::{Call, Rule};
use super::theory::head;
use crate::ilp::clause::Clause;
use crate::ilp::coverage::Covered;
use crate::ilp::scene::Scene;
use crate::trace::{self, Examples, Step};

impl Scene<'_> {
    /// A step in which `clause`, whose last `added` literals are new, covers `covered`.
    pub(super) fn step(
        &mut self,
        sentence: String,
        call: &Call,
        clause: &Clause,
        added: usize,
        covered: &Covered,
    ) -> Step {
        let examples = self.examples(call, &covered.positives.examples(), &covered.negatives.examples());
        Step { sentence, clause: Some(self.clause(call, clause, added)), examples, ..Step::default() }
    }

    pub(super) fn clause(&self, call: &Call, clause: &Clause, added: usize) -> trace::Clause {
        self.unfinished(&head(self.goal, call.exception.as_ref(), Clause::variable), clause, added)
    }

    /// Noise is written as the paper writes it, with `member`.
    pub(super) fn finished(&self, call: &Call, rule: &Rule) -> trace::Clause {
        const MAX_MEMBERS: usize = 12;
        let empty = Clause::new(self.goal.types.clone());
        let mut clause =
            trace::Clause { finished: true, ..self.clause(call, rule.body.as_ref().unwrap_or(&empty), 0) };
        clause.body.extend(
            rule.notes
                .abnormality
                .iter()
                .map(|name| format!("not {}", head(self.goal, Some(name), Clause::variable))),
        );
        if rule.body.is_none() && !self.goal.types.is_empty() {
            let variables: Vec<String> =
                (0..self.goal.types.len()).map(|place| Clause::variable(place).to_string()).collect();
            let subject =
                if variables.len() == 1 { variables.concat() } else { format!("({})", variables.join(",")) };
            let members = rule
                .notes
                .covers
                .iter()
                .take(MAX_MEMBERS)
                .map(|&example| self.language.label(self.goal, example as usize));
            let members: Vec<String> =
                members.chain((rule.notes.covers.len() > MAX_MEMBERS).then(|| "…".into())).collect();
            clause.body.push(format!("member({subject},[{}])", members.join(",")));
        }
        clause
    }

    /// Where each example stands, when the clause covers these of the call's.
    pub(super) fn examples(
        &mut self,
        call: &Call,
        positives: &[u32],
        negatives: &[u32],
    ) -> Option<Rc<Examples>> {
        self.lanes([&call.positives, &call.negatives], [positives, negatives], call.depth % 2 == 1)
    }
}
