//! Refuses a task that needs an ability which its learner lacks.

use crate::syntax::{Diagnostic, Span};
use crate::task::{Ability, Feature, Framework, Profile, Semantics, Settings, Task};

/// An error for each ability that the task needs and `learner` lacks.
pub fn missing_abilities(task: &Task, learner: &Profile) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for (ability, span) in needs(task, learner) {
        if !learner.can(ability) {
            errors.push(refusal(ability, learner, &task.settings, span));
        }
    }
    errors
}

pub fn refusal(ability: Ability, learner: &Profile, settings: &Settings, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("{} cannot {}", learner.title, ability.meaning()))
        .help(settings.who_can(ability))
}

/// The abilities that the task calls for, each with the first place that does.
fn needs(task: &Task, learner: &Profile) -> Vec<(Ability, Span)> {
    let (bias, mut needs) = (&task.bias, Vec::new());
    let first_atom = task.examples.first().map(|example| example.span);
    let first_example = first_atom.or(task.interpretations.first().map(|example| example.span));
    if let Some(span) = first_example
        && task.semantics() == Semantics::Wfsx
    {
        needs.push((Ability::ThreeValues, span));
    }
    if let Some(ordering) = task.orderings.first() {
        needs.push((Ability::Orderings, ordering.span));
    }
    if let Some(negative) = task.interpretations.iter().find(|example| !example.positive) {
        needs.push((Ability::Negatives, negative.span));
    }
    if let Some(positive) = task.interpretations.iter().find(|example| example.positive) {
        needs.push((Ability::Worlds, positive.span));
    }
    // A greedy learner searches alike under every framework, which only the checker then reads.
    if let Some(span) = first_example
        && task.settings.framework == Framework::Cautious
        && learner.has_space()
    {
        needs.push((Ability::Cautious, span));
    }
    if bias.modes.iter().any(|(mode, _)| mode.is_head()) {
        return needs;
    }
    if let Some(explicit) = bias.explicit_rules.first() {
        if !learner.can(Ability::NoModes) {
            needs.push((Ability::ExplicitRules, explicit.rule.span));
        }
    } else if let Some(span) = first_example {
        let is_deduction = learner.has(Feature::Deduction) && bias.is_xhail && bias.modes.is_empty();
        if !is_deduction && !learner.has(Feature::HeadlessSpace) {
            needs.push((Ability::NoModes, span));
        }
    }
    needs
}
