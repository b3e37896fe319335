//! The choices that the user has taken over, and the theory with and without them.

use yew::{Html, html};

use super::Send;
use super::text::code;
use crate::syntax::words::count;
use crate::web::reducer::{Action, Move};
use crate::web::state::State;
use crate::web::teaching::Teach;

const MAX_SHOWN: usize = 40;

/// Two theories side by side, each under its title.
pub fn side_by_side(theories: [(&str, Vec<&str>); 2]) -> Html {
    html! {
        <div class="pair">
            for (title, rules) in theories {
                <div><h3>{ title }</h3><ul class="rules">
                    for rule in rules.iter().take(MAX_SHOWN) { <li class="rule">{ code(rule) }</li> }
                    if rules.is_empty() || rules.len() > MAX_SHOWN { <li class="rule detail">{ format!("{} in all", count(rules.len(), "rule")) }</li> }
                </ul></div>
            }
        </div>
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    fn rules(theory: &str) -> Vec<&str> {
        theory.lines().filter(|line| !line.starts_with('%')).collect()
    }
    let theories = state.learned().and_then(|learned| {
        Some([
            ("With your choices", rules(&learned.report.theory)),
            ("Left to itself", rules(learned.unforced.as_ref()?)),
        ])
    });
    html! {
        if !state.teaching.forced.is_empty() {
            <div class="forced" role="group" aria-label="Your choices">
                <ul>
                    for (step, literal) in &state.teaching.forced {
                        <li>
                            <button class="link" onclick={send.on(Action::Go(Move::To(step.saturating_sub(1))))}>{ format!("Step {step}") }</button>
                            { code(literal) }
                            <button class="link" aria-label={format!("Undo the choice at step {step}")} onclick={send.on(Action::Teach(Teach::Release(*step)))}>{ "Undo" }</button>
                        </li>
                    }
                </ul>
                { theories.map(side_by_side) }
            </div>
        }
    }
}
