//! A *cap* is a limit of our own, which the task did not ask for, and which keeps some of its rules out of the search.

use crate::engine::{Budget, Failure};
use crate::ilp::space::{self, Survey};
use crate::syntax::Diagnostic;
use crate::syntax::words::count;
use crate::task::{Limit, Role, Task, placeholders};

/// Bodies of up to this many literals are allowed as long as the space can be built at all.
const SHORT_BODY: usize = 3;

pub struct Cap {
    limit: Limit,
    value: usize,
    /// No rule that it keeps out is shorter than this.
    pub shortest_left_out: u64,
}

impl Cap {
    pub fn warning(&self) -> Diagnostic {
        let help =
            format!("the task sets no such limit; choose one with the setting `{}`", self.limit.name());
        only_within(self.limit, self.value).help(help)
    }
}

/// The warning that withholds a claim to have searched the whole space.
pub fn only_within(limit: Limit, value: usize) -> Diagnostic {
    let noun = if limit == Limit::Body { "body literal" } else { "variable" };
    let text = format!("only rules with at most {} were searched", count(value, noun));
    Diagnostic::warning(Default::default(), &text).narrows(text)
}

/// Sets the limit on a body as high as there is `room` for. There is no cap if that takes in the whole space.
pub fn fit_bodies(task: &mut Task, room: f64, budget: &Budget) -> Result<Option<Cap>, Failure> {
    let mut fitting = 1;
    for body in 2..=Limit::Body.range().1 {
        task.settings.limits.set(Limit::Body, body);
        let survey = space::survey(task, budget)?;
        let is_whole = survey.longest_body.is_some_and(|longest| longest < body);
        if is_whole {
            return Ok(None);
        }
        let max_size = if body <= SHORT_BODY { task.settings.space_limit as f64 } else { room };
        if survey.size > max_size {
            break;
        }
        fitting = body;
    }
    task.settings.limits.set(Limit::Body, fitting);
    Ok(Some(Cap { limit: Limit::Body, value: fitting, shortest_left_out: task.least_length(fitting + 1) }))
}

/// Those of our default limits on marker modes that a rule of the modes could exceed.
pub fn default_caps(task: &Task, survey: &Survey) -> Vec<Cap> {
    let (body, variables) = (task.space_limit(Limit::Body), task.space_limit(Limit::Variables));
    let longest = longest_body(task, survey);
    let mut caps = Vec::new();
    for (limit, value, literals_to_exceed) in [
        (Limit::Body, body, body + 1),
        (Limit::Variables, variables, literals_for_variables(task, variables + 1)),
    ] {
        if !task.settings.limits.is_set(limit) && literals_to_exceed <= longest {
            caps.push(Cap { limit, value, shortest_left_out: task.least_length(literals_to_exceed) });
        }
    }
    caps
}

/// The longest body that the task itself allows, counted only as far as the first literal that exceeds a default limit.
fn longest_body(task: &Task, survey: &Survey) -> usize {
    let recalls =
        task.bias.bodies().map(|(mode, _)| mode.recall.map_or(usize::MAX, |recall| recall as usize));
    let by_recall = recalls.fold(0, usize::saturating_add);
    let by_rule_length = task.space_limit(Limit::RuleLength) - 1;
    let by_survey = survey.longest_body.map_or(usize::MAX, |longest| longest + 1);
    let mut by_limit = task.space_limit(Limit::Body);
    if !task.settings.limits.is_set(Limit::Body) {
        by_limit += 1;
    }
    by_recall.min(by_rule_length).min(by_survey).min(by_limit)
}

/// The fewest body literals in a rule with so many `variables`, or `usize::MAX` if there is no such rule.
///
/// With `p(+t)` as the head and `q(+t, -t, -t)` in the body, seven variables take three literals.
fn literals_for_variables(task: &Task, variables: usize) -> usize {
    let (mut in_head, mut per_literal) = (0, 0);
    for (mode, _) in &task.bias.modes {
        let (_, places) = placeholders(&mode.literal);
        let roles = places.iter().map(|place| place.role).filter(|&role| role != Role::Constant);
        if mode.is_head() {
            in_head = in_head.max(roles.count());
        } else {
            per_literal = per_literal.max(roles.filter(|&role| role != Role::Input).count());
        }
    }
    if variables <= in_head {
        0
    } else if per_literal == 0 {
        usize::MAX
    } else {
        (variables - in_head).div_ceil(per_literal)
    }
}
