//! The hypothesis space that the bias gives: its size, samples of it, and whether a rule is in it.

use yew::{Html, Properties, component, html};

use crate::service::Membership;
use crate::syntax::words::capitalised;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::space::{SpaceAction, SpaceState};
use crate::web::views::widgets::{code, messages, prose};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub space: Shared<SpaceState>,
    pub is_current: bool,
}

#[component]
pub fn Space(Props { space, is_current }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let Some(found) = space.job.answer() else { return html! {} };
    let size = format!("{} {}", found.words, if found.size == 1.0 { "rule" } else { "rules" });
    let is_whole = found.rules.len() as f64 == found.size;
    let summary = if is_whole { "All, with their lengths" } else { "Samples, with their lengths" };
    html! {
        <section class={if *is_current { "space" } else { "space stale" }} aria-label="Hypothesis space">
            <h2 aria-live="polite">{ "Hypothesis space " }<small>{ size }</small></h2>
            { messages::list(&found.messages, *is_current, dispatch) }
            if !found.rules.is_empty() {
                <details>
                    <summary>{ summary }</summary>
                    <ul class="rules">
                        for each in &found.rules {
                            <li>{ code(&format!("{} ~ {}", each.length, each.rule)) }</li>
                        }
                    </ul>
                </details>
            }
            <input
                aria-label="Is this rule in the space?"
                placeholder="Is this rule in it? Type one"
                spellcheck="false"
                autocapitalize="off"
                key={space.sought.is_empty().to_string()}
                ~defaultValue={space.sought.clone()}
                onchange={dispatch.on_change(|rule| SpaceAction::Seek(rule).into())}
            />
            <p role="status">
                if let Some(found) = &found.membership {
                    { membership(found, dispatch) }
                }
            </p>
        </section>
    }
}

fn membership(Membership { length, reason, place, .. }: &Membership, dispatch: &Dispatch) -> Html {
    html! {
        if let Some(length) = length {
            <span class="right">{ format!("✓ Yes, with length {length}.") }</span>
        } else {
            <span class="wrong">{ "✗ No. " }</span>
            { prose(&format!("{}. ", capitalised(reason.as_deref().unwrap_or_default()))) }
            { messages::place(place.as_ref(), dispatch) }
        }
    }
}
