//! What is said of a learner without running it. Each learner states its own, in its folder under `learners/`.

use super::Ability;

/// The plain data in a learner's description. The command, the menus, Settings and the manual's table all read it.
///
/// No field has a default. Whatever a learner does not list here is refused, or named as having no effect.
#[derive(Clone, Copy, Debug)]
pub struct Profile {
    /// As the setting `learner` spells it.
    pub name: &'static str,
    /// As its paper spells it.
    pub title: &'static str,
    pub abilities: &'static [Ability],
    pub features: &'static [Feature],
    /// The settings that it reads, besides those that every learner does.
    pub settings: &'static [&'static str],
    pub search: Search,
    pub examples: ExampleForm,
    /// The names of the learners that a comparison offers beside it at first.
    pub compared_with: &'static [&'static str],
}

/// Where a learner's rules come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// It builds one rule after another against the background's model.
    Greedy,
    /// It chooses from the hypothesis space, under the task's framework and the limits on a space.
    Space,
}

/// The form of examples that a learner reads. A task's are respelt to it where both forms say the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExampleForm {
    /// `#example fly(tweety).`
    Atoms,
    /// `#pos({fly(tweety)}, {}).`
    Interpretations,
    Both,
}

/// A detail of a task that a learner acts on, and that is too small for the table of [`Ability`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// A `#bias` program that removes rules. [`Ability::ExplicitRules`] includes it.
    BiasProgram,
    /// With no mode at all, it tests whether the examples follow from the background.
    Deduction,
    /// With no head mode, it still has a space to search, such as one of constraints.
    HeadlessSpace,
    /// XHAIL's range on how often a head mode is used.
    HeadRanges,
    /// The weight of a mode.
    ModeWeights,
    /// It leaves an example uncovered where a rule for it would not pay, with or without a penalty.
    Noise,
    /// XHAIL's priorities on modes, and its weights and priorities on `#example` atoms.
    Priorities,
    /// Bounds on a `num_var`.
    Thresholds,
}

/// The settings that every learner reads.
const COMMON_SETTINGS: [&str; 6] = ["learner", "beside", "force", "time_limit", "ground_limit", "max_body"];
/// Those that every learner reads for a task, and none for a table.
const TASK_SETTINGS: [&str; 3] = ["max_variables", "dialect", "semantics"];

impl Profile {
    pub fn can(&self, ability: Ability) -> bool {
        self.abilities.contains(&ability)
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn has_space(&self) -> bool {
        self.search == Search::Space
    }

    /// Whether a setting can change what it does with a task, or with a table.
    pub fn reads(&self, setting: &str, is_table: bool) -> bool {
        COMMON_SETTINGS.contains(&setting)
            || self.settings.contains(&setting)
            || (!is_table && TASK_SETTINGS.contains(&setting))
    }
}

impl PartialEq for Profile {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
