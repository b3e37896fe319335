//! The limits on the shape of rules and hypotheses.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    Body,
    Variables,
    RuleLength,
    WeakLength,
    LeastHead,
    MostHead,
    Levels,
    Length,
}

impl Limit {
    pub const ALL: [Limit; 8] = [
        Limit::Body,
        Limit::Variables,
        Limit::RuleLength,
        Limit::WeakLength,
        Limit::LeastHead,
        Limit::MostHead,
        Limit::Levels,
        Limit::Length,
    ];

    /// As a setting spells it.
    pub fn name(self) -> &'static str {
        match self {
            Limit::Body => "max_body",
            Limit::Variables => "max_variables",
            Limit::RuleLength => "max_rule_length",
            Limit::WeakLength => "max_weak_length",
            Limit::LeastHead => "min_head",
            Limit::MostHead => "max_head",
            Limit::Levels => "max_level",
            Limit::Length => "max_length",
        }
    }

    /// The directive of ILASP's that sets it too.
    pub fn directive(self) -> Option<&'static str> {
        match self {
            Limit::Variables => Some("#maxv"),
            Limit::LeastHead => Some("#minhl"),
            Limit::MostHead => Some("#maxhl"),
            Limit::Levels => Some("#maxp"),
            Limit::Length => Some("#max_penalty"),
            Limit::Body | Limit::RuleLength | Limit::WeakLength => None,
        }
    }

    /// What it counts, in the plural.
    pub fn counts(self) -> &'static str {
        match self {
            Limit::Body => "body literals",
            Limit::Variables => "variables in a rule",
            Limit::RuleLength => "literals in a rule",
            Limit::WeakLength => "literals in a weak constraint",
            Limit::LeastHead | Limit::MostHead => "atoms in a choice head",
            Limit::Levels => "priority levels",
            Limit::Length => "literals in a hypothesis",
        }
    }

    /// The least and the most that it may be set to.
    pub fn range(self) -> (usize, usize) {
        match self {
            Limit::Variables => (0, 26),
            Limit::LeastHead | Limit::MostHead => (0, 20),
            Limit::Length => (0, 1_000_000_000),
            _ => (1, 100),
        }
    }
}

/// Those that the task or the command has set.
#[derive(Clone, Debug, Default)]
pub struct Limits([Option<usize>; Limit::ALL.len()]);

impl Limits {
    pub const NONE: usize = u32::MAX as usize;

    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = Some(value);
    }

    pub fn is_set(&self, limit: Limit) -> bool {
        self.0[limit as usize].is_some()
    }

    /// The `narrow` defaults are ILASP's, for a whole space that is built from `var` and `const` modes.
    pub fn get(&self, limit: Limit, narrow: bool) -> usize {
        let (narrow_default, wide_default) = match limit {
            Limit::Body | Limit::Variables => (3, 6),
            Limit::RuleLength => (5, Self::NONE),
            Limit::WeakLength => (3, 3),
            Limit::LeastHead => (1, 1),
            Limit::MostHead | Limit::Levels => (2, 2),
            Limit::Length => (15, Self::NONE),
        };
        self.0[limit as usize].unwrap_or(if narrow { narrow_default } else { wide_default })
    }
}
