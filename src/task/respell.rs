//! Puts a task's examples in the form that its learner reads.

use super::{Ability, Example, Framework, Interpretation, Learner, Semantics, Task};
use crate::syntax::ast::TermKind;

impl Task {
    pub fn respelt(&self) -> Task {
        let mut task = self.clone();
        task.respell();
        task
    }

    /// Respells the examples for a learner that reads only the other kind, where they say the same: atoms share one
    /// answer set, as those of one `#pos` example do.
    pub fn respell(&mut self) {
        let learner = self.learner();
        self.settings.learner = Some(learner);
        let is_plain =
            |each: &Interpretation| each.positive && each.penalty.is_none() && each.context.rules.is_empty();
        if !learner.can(Ability::Worlds)
            && self.examples.is_empty()
            && self.orderings.is_empty()
            && matches!(&self.interpretations[..], [only] if is_plain(only))
        {
            let framework = std::mem::replace(&mut self.settings.framework, Framework::Brave);
            self.restrict();
            self.settings.framework = framework;
        } else if learner == Learner::Xfold
            && self.closed_world.is_none()
            && self.examples.iter().all(|each| each.penalty.is_none())
            && let Some(span) = self.examples.first().map(|each| each.span)
        {
            let (included, excluded) =
                std::mem::take(&mut self.examples).into_iter().partition(|each| each.positive);
            let [included, excluded] = [included, excluded]
                .map(|side: Vec<Example>| side.into_iter().map(|each| each.atom).collect());
            let (name, context) = ("the examples".into(), <_>::default());
            self.interpretations.push(Interpretation {
                name,
                positive: true,
                included,
                excluded,
                context,
                penalty: None,
                span,
            });
        }
        if learner == Learner::Live {
            self.settings.semantics = Some(Semantics::Wfsx);
            self.examples.iter_mut().for_each(unsigned);
        }
    }
}

/// To LIVE, `-p` as a positive example is `p` as a negative one.
fn unsigned(example: &mut Example) {
    if let TermKind::Unary(_, inner) = example.atom.kind.clone()
        && example.positive
    {
        (example.atom.kind, example.positive) = (inner.kind, false);
    }
}
