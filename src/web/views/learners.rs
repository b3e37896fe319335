//! The choice of learner, and the table of what each can learn.

use yew::{Html, classes, html};

use super::Send;
use super::text::prose;
use crate::learners;
use crate::task::{Ability, Profile};
use crate::web::reducer::Action;
use crate::web::state::State;

pub fn view(state: &State, send: &Send) -> Html {
    let (current, has_table) = (state.settings().0, state.sheet.is_some());
    let is_offered = |learner: &Profile| !has_table || learner.can(Ability::Tables);
    let row = |learner: &'static Profile| {
        html! {
            <tr class={classes!((learner.name == current).then_some("chosen"))}>
                <th scope="row">
                    <button class="link" disabled={!is_offered(learner)} popovertarget="learners" onclick={send.on(Action::Set("learner", learner.name.into()))}>
                        { learner.title }
                    </button>
                </th>
                for ability in Ability::ALL {
                    <td>if learner.can(ability) { { "✓" } } else { <span class="unseen">{ "no" }</span> }</td>
                }
            </tr>
        }
    };
    html! {
        <span class="learner">
            <select aria-label="Algorithm" onchange={send.with_value(|name| Action::Set("learner", name))}>
                for learner in learners::PROFILES.iter().filter(|learner| is_offered(learner)) {
                    <option key={format!("{} {current}", learner.name)} value={learner.name} selected={learner.name == current}>
                        { learner.title }
                    </option>
                }
            </select>
            <button class="quiet" popovertarget="learners" aria-label="What each can do" title="What each can do">{ "?" }</button>
            <div id="learners" class="menu" popover="auto">
                <h2>{ "What each can do" }</h2>
                <div class="scroller" tabindex="0">
                    <table class="figures">
                        <thead>
                            <tr><td />for ability in Ability::ALL { <th scope="col">{ ability.heading() }</th> }</tr>
                        </thead>
                        <tbody>{ for learners::PROFILES.iter().map(row) }</tbody>
                    </table>
                </div>
                <dl>
                    for ability in Ability::ALL { <><dt>{ ability.heading() }</dt><dd>{ prose(&format!("It can {}.", ability.meaning())) }</dd></> }
                </dl>
            </div>
        </span>
    }
}
