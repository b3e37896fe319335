//! The hypothesis space that the bias gives: its size, samples of it, and whether a rule is in it.

use yew::{Event, Html, classes, html};

use super::text::{code, prose};
use super::{Send, messages};
use crate::service::{Membership, Response};
use crate::syntax::words::capitalised;
use crate::web::reducer::Action;
use crate::web::state::{Slot, State};

pub fn view(state: &State, send: &Send) -> Option<Html> {
    let Response::Space(space) = state[Slot::Space].response()? else { return None };
    let is_current = state.is_current(Slot::Space);
    let noun = if space.size == 1.0 { "rule" } else { "rules" };
    Some(html! {
        <section class={classes!("space", (!is_current).then_some("stale"))} aria-label="Hypothesis space">
            <h2 aria-live="polite">{ "Hypothesis space " }<small>{ format!("{} {noun}", space.words) }</small></h2>
            { messages::list(space.messages.iter(), is_current, send) }
            if !space.rules.is_empty() {
                <details>
                    <summary>{ if space.rules.len() as f64 == space.size { "All, with their lengths" } else { "Samples, with their lengths" } }</summary>
                    <ul class="rules">
                        for each in &space.rules { <li>{ code(&format!("{} ~ {}", each.length, each.rule)) }</li> }
                    </ul>
                </details>
            }
            <input
                aria-label="Is this rule in the space?"
                placeholder="Is this rule in it? Type one"
                spellcheck="false"
                autocapitalize="off"
                key={state.sought.is_empty().to_string()}
                ~defaultValue={state.sought.clone()}
                onchange={send.with_value::<Event>(Action::Seek)}
            />
            <p role="status">{ space.membership.as_ref().map(|found| membership(found, send)) }</p>
        </section>
    })
}

fn membership(Membership { length, reason, place, .. }: &Membership, send: &Send) -> Html {
    html! {
        if let Some(length) = length {
            <span class="right">{ format!("✓ Yes, with length {length}.") }</span>
        } else {
            <span class="wrong">{ "✗ No. " }</span>
            { prose(&format!("{}. ", capitalised(reason.as_deref().unwrap_or_default()))) }
            { messages::place(place.as_ref(), send) }
        }
    }
}
