//! The six frameworks of learning under the answer set semantics, and what each can say.

use serde::{Deserialize, Serialize};

use super::{Example, Interpretation, Task};
use crate::syntax::Span;

/// From `Stable` on, each says all that the one before does, and more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Framework {
    /// One answer set agrees with all the atoms.
    Brave,
    /// There is an answer set, and every one agrees with all the atoms.
    Cautious,
    /// Each positive example has an answer set of its own.
    Stable,
    /// With negative examples.
    AnswerSets,
    /// With orderings.
    Ordered,
    /// With contexts.
    #[default]
    Las,
}

impl Framework {
    pub const ALL: [Framework; 6] = [
        Framework::Brave,
        Framework::Cautious,
        Framework::Stable,
        Framework::AnswerSets,
        Framework::Ordered,
        Framework::Las,
    ];

    /// As a setting spells it.
    pub fn name(self) -> &'static str {
        ["brave", "cautious", "stable", "answer-sets", "ordered", "las"][self as usize]
    }

    pub fn title(self) -> &'static str {
        match self {
            Framework::Brave => "brave induction",
            Framework::Cautious => "cautious induction",
            Framework::Stable => "induction of stable models",
            Framework::AnswerSets => "learning from answer sets",
            Framework::Ordered => "learning from ordered answer sets",
            Framework::Las => "learning from context-dependent ordered answer sets",
        }
    }

    fn expresses(self, example: &Interpretation) -> bool {
        let is_one_atom = example.included.len() + example.excluded.len() == 1;
        match self {
            _ if !example.context.rules.is_empty() => self == Framework::Las,
            Framework::Cautious => example.positive || is_one_atom,
            _ => example.positive || self >= Framework::AnswerSets,
        }
    }
}

impl Task {
    /// Keeps the examples that the task's framework can express, and returns the names and places of the others.
    ///
    /// Brave and cautious induction know only atoms, so they take a partial interpretation apart.
    pub fn restrict(&mut self) -> Vec<(String, Span)> {
        let (framework, mut left_out, mut places) = (self.settings.framework, Vec::new(), Vec::new());
        for example in std::mem::take(&mut self.interpretations) {
            let is_kept = framework.expresses(&example);
            places.push(is_kept.then_some(self.interpretations.len()));
            if !is_kept {
                left_out.push((example.name, example.span));
            } else if framework >= Framework::Stable {
                self.interpretations.push(example);
            } else {
                let Interpretation { positive, penalty, span, .. } = example;
                self.examples.extend(example.stated().map(|(atom, holds)| Example {
                    positive: holds == positive,
                    atom: atom.clone(),
                    penalty,
                    priority: 0,
                    span,
                }));
            }
        }
        self.orderings.retain_mut(|ordering| match ordering.examples.map(|example| places[example]) {
            [Some(first), Some(second)] if framework >= Framework::Ordered => {
                ordering.examples = [first, second];
                true
            }
            _ => {
                left_out.push((ordering.name.clone(), ordering.span));
                false
            }
        });
        left_out
    }
}
