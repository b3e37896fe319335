//! A task's hypothesis space: listed whole, glanced at, or asked about one rule.

use serde::{Deserialize, Serialize};

use super::input::{File, Includes, Input, Loaded, Refusal, no_includes};
use crate::engine::Budget;
use crate::ilp::space::{self, Candidate, Tuples};
use crate::syntax::words::grouped;
use crate::syntax::{Message, Place};

const SAMPLES: usize = 12;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SpaceView {
    pub size: f64,
    /// The size in words, which say if it is an estimate.
    pub words: String,
    pub rules: Vec<SpaceRule>,
    pub membership: Option<Membership>,
    pub messages: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpaceRule {
    pub rule: String,
    pub length: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Membership {
    pub contains: bool,
    pub length: Option<u32>,
    /// What keeps the rule out, and the mode or directive at fault.
    pub reason: Option<String>,
    pub place: Option<Place>,
}

fn load(input: &Input, includes: Includes, budget: &Budget) -> Result<Loaded, Refusal> {
    let mut loaded = Loaded::new(input, includes, budget)?;
    loaded.validate();
    loaded.verify_symmetry();
    loaded.unless_faulty()
}

/// Adds the reason if the space is empty, unless the task has only hypotheses to compare and wants none.
fn finish(mut loaded: Loaded, size: f64, words: String, rules: Vec<SpaceRule>) -> Result<SpaceView, Refusal> {
    if size == 0.0 && (loaded.task.hypotheses.is_empty() || !loaded.task.bias.modes.is_empty()) {
        let why = space::why_empty(&loaded.task, &loaded.budget).map_err(|failure| loaded.refuse(failure))?;
        loaded.diagnostics.push(why);
    }
    Ok(SpaceView { size, words, rules, membership: None, messages: loaded.messages() })
}

/// Every rule, shortest first, written so that a task could offer them all.
pub fn list_space(input: &Input, includes: Includes, budget: &Budget) -> Result<SpaceView, Refusal> {
    let mut loaded = load(input, includes, budget)?;
    let all = space::space(&loaded.task, &loaded.budget).map_err(|failure| loaded.refuse(failure))?;
    let written = Tuples::new(&loaded.task).apart(&all.iter().collect::<Vec<_>>());
    let rules = written
        .iter()
        .zip(&all)
        .map(|(rule, each)| SpaceRule { rule: rule.to_string(), length: each.length })
        .collect();
    finish(loaded, all.len() as f64, grouped(all.len()), rules)
}

/// The size, a few rules, and whether `rule` is among them unless it is blank.
pub fn survey_space(input: &Input, rule: &str, budget: &Budget) -> Result<SpaceView, Refusal> {
    let mut loaded = load(input, &no_includes, budget)?;
    loaded.diagnostics.clear();
    let survey = space::survey(&loaded.task, &loaded.budget).map_err(|failure| loaded.refuse(failure))?;
    if survey.size > loaded.task.settings.space_limit as f64 && !loaded.task.bias.has_markers() {
        let why = space::too_large(&loaded.task, survey.size, &loaded.budget)
            .map_err(|failure| loaded.refuse(failure))?;
        loaded.diagnostics.push(why);
    }
    let sample = |each: &Candidate| SpaceRule { rule: each.rule.to_string(), length: each.length };
    let rules =
        survey.rules.iter().step_by(survey.rules.len().div_ceil(SAMPLES).max(1)).map(sample).collect();
    let words = if survey.is_exact { grouped(survey.rules.len()) } else { space::about(survey.size) };
    let membership = (!rule.trim().is_empty()).then(|| {
        space_contains(input, rule, &no_includes, budget).unwrap_or_else(|refusal| {
            let reason = refusal.messages.into_iter().next().map(|message| message.text);
            Membership { contains: false, length: None, reason, place: None }
        })
    });
    Ok(SpaceView { membership, ..finish(loaded, survey.size, words, rules)? })
}

pub fn space_contains(
    input: &Input,
    rule: &str,
    includes: Includes,
    budget: &Budget,
) -> Result<Membership, Refusal> {
    let (mut loaded, rule) = (load(input, includes, budget)?, rule.trim());
    let text = if rule.ends_with(['.', ']']) { rule.into() } else { format!("{rule}.") };
    let program = loaded.theory(&File { name: "the rule".into(), text }, &no_includes)?;
    let [rule] = &program.rules[..] else {
        return Err(Message::plain("give exactly one rule, such as `p(X) :- q(X).`").into());
    };
    let verdict =
        space::contains(&loaded.task, rule, &loaded.budget).map_err(|failure| loaded.refuse(failure))?;
    let why = verdict.as_ref().err();
    Ok(Membership {
        contains: verdict.is_ok(),
        length: verdict.as_ref().ok().copied(),
        reason: why.map(|why| why.text.clone()),
        place: why.and_then(|why| Place::of(why.span, &loaded.sources)),
    })
}
