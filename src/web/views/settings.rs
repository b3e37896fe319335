//! The menu of settings: those that the chosen learner reads.

use yew::{Event, Html, html};

use super::Send;
use super::text::prose;
use crate::task::{Framework, Generality, Learner};
use crate::web::reducer::Action;
use crate::web::state::State;

/// A setting's name, label and hint.
type Field = (&'static str, &'static str, &'static str);

const GREEDY: &[Field] = &[
    ("alpha", "Alpha", "FOLD 2.0's memory of scores: 0 to 1, or `auto`"),
    ("ties", "Ties", "Which of equal literals is taken"),
    ("max_depth", "Depth", "How far exceptions may nest"),
];
const EXACT: &[Field] = &[
    ("framework", "Framework", "What it is to cover an example"),
    ("solutions", "Solutions", "How many of the least score to list"),
    ("max_length", "Length", "The most in a whole hypothesis"),
    ("max_rule_length", "Literals", "The most in one rule, head and body"),
    ("max_head", "Choice", "The most atoms in a choice head"),
    ("max_level", "Levels", "Of weak constraints"),
];
const INSPIRE: &[Field] = &[("prune", "Support", "The fewest ground instances that save a kernel rule")];
const RASPAL: &[Field] = &[("edits", "Edits", "How many literals a round may change at first")];
const LIVE: &[Field] = &[
    ("strategy", "Strategy", "Most or least general: the concept, then its opposite"),
    ("beam", "Beam", "How many clauses a most general search keeps"),
];
const COMMON: &[Field] = &[
    ("max_body", "Conditions", "The most in one rule"),
    ("max_variables", "Variables", "The most in one rule"),
    ("time_limit", "Time limit", "In seconds; empty for none"),
];

pub fn view(state: &State, send: &Send) -> Html {
    let values = state.settings().1;
    let field = |&(name, label, hint): &Field| {
        let value =
            values.iter().find(|(each, _)| each == name).map(|(_, value)| value.clone()).unwrap_or_default();
        let onchange = send.with_value::<Event>(move |value| Action::Set(name, value));
        let choices: &[&str] = match name {
            "ties" => &["first", "last"],
            "framework" => &Framework::ALL.map(Framework::name),
            "strategy" => &Generality::STRATEGIES.map(|(name, _)| name),
            _ => &[],
        };
        html! {
            <label key={name}>
                <span>{label}<small>{prose(hint)}</small></span>
                if choices.is_empty() {
                    <input key={value.clone()} ~defaultValue={value} {onchange} />
                } else {
                    <select key={value.clone()} {onchange}>
                        for choice in choices { <option selected={value == *choice}>{ *choice }</option> }
                    </select>
                }
            </label>
        }
    };
    let own = match state.learner() {
        Some(Learner::Las) => EXACT,
        Some(Learner::Inspire) => INSPIRE,
        Some(Learner::Live) => LIVE,
        Some(Learner::Raspal) => RASPAL,
        Some(learner) if learner.is_brave() => &[],
        _ => GREEDY,
    };
    html! {
        <div id="settings" class="menu" popover="auto">
            <h2>{ "Settings" }</h2>
            <div>{ for own.iter().chain(COMMON).map(field) }</div>
            <p class="fault" role="alert">{ state.setting_fault.as_deref().map(prose) }</p>
            if state.sheet.is_none() {
                <p>{ prose("Each is written into the task as `#set`, so that a saved file repeats its run.") }</p>
            }
        </div>
    }
}
