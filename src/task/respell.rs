//! Puts a task's examples in the form that its learner reads.

use super::{Ability, Example, ExampleForm, Framework, Interpretation, Profile, Semantics, Task};
use crate::syntax::ast::TermKind;

impl Task {
    /// Gives the task to `learner`. If that reads only one form of example, those of the other are respelt where they
    /// say the same: atoms share one answer set, as those of one `#pos` example do.
    pub fn respell_for(&mut self, learner: &'static Profile) {
        self.settings.learner = Some(learner);
        match learner.examples {
            ExampleForm::Atoms => self.split_into_atoms(),
            ExampleForm::Interpretations => self.join_into_interpretation(),
            ExampleForm::Both => {}
        }
        if learner.can(Ability::ThreeValues) {
            self.settings.semantics = Some(Semantics::Wfsx);
            self.examples.iter_mut().for_each(unsigned);
        }
    }

    /// Only where the task's one example is a `#pos` with no penalty and no context.
    fn split_into_atoms(&mut self) {
        let [only] = &self.interpretations[..] else { return };
        let is_plain = only.positive && only.penalty.is_none() && only.context.rules.is_empty();
        if is_plain && self.examples.is_empty() && self.orderings.is_empty() {
            let framework = std::mem::replace(&mut self.settings.framework, Framework::Brave);
            self.restrict();
            self.settings.framework = framework;
        }
    }

    /// Only where the atoms have no penalties and the world is open.
    fn join_into_interpretation(&mut self) {
        let Some(first) = self.examples.first() else { return };
        if self.closed_world.is_some() || self.examples.iter().any(|example| example.penalty.is_some()) {
            return;
        }
        let mut joined = Interpretation {
            name: "the examples".into(),
            positive: true,
            included: Vec::new(),
            excluded: Vec::new(),
            context: Default::default(),
            penalty: None,
            span: first.span,
        };
        for example in std::mem::take(&mut self.examples) {
            let side = if example.positive { &mut joined.included } else { &mut joined.excluded };
            side.push(example.atom);
        }
        self.interpretations.push(joined);
    }
}

/// With three truth values, `-p` as a positive example is `p` as a negative one.
fn unsigned(example: &mut Example) {
    if let TermKind::Unary(_, inner) = example.atom.kind.clone()
        && example.positive
    {
        (example.atom.kind, example.positive) = (inner.kind, false);
    }
}
