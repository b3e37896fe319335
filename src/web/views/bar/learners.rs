//! The choice of learner, and the table of what each can learn.

use yew::{Html, Properties, component, html};

use crate::learners::PROFILES;
use crate::task::{Ability, Profile};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::state::learning::LearningAction;
use crate::web::views::widgets::{prose, tick};

const ABILITIES: &str = "What each can do";

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The learner's name, once it is known.
    pub chosen: Option<&'static str>,
    pub is_table: bool,
}

impl Props {
    fn offers(&self, learner: &Profile) -> bool {
        !self.is_table || learner.can(Ability::Tables)
    }
}

#[component]
pub fn LearnerMenu(props: &Props) -> Html {
    let dispatch = &use_dispatch();
    let chosen = props.chosen.unwrap_or_default();
    let onchange = dispatch.on_change(|name| LearningAction::Set("learner", name).into());
    // A menu that the user has touched ignores `selected`, so each choice makes the options anew.
    let option = |&Profile { name, title, .. }: &Profile| {
        let key = format!("{name} {chosen}");
        html! { <option {key} value={name} selected={name == chosen}>{ title }</option> }
    };
    html! {
        <span class="learner">
            <select aria-label="Algorithm" {onchange}>
                { for PROFILES.iter().filter(|learner| props.offers(learner)).map(option) }
            </select>
            <button class="quiet" popovertarget="learners" aria-label={ABILITIES} title={ABILITIES}>
                { "?" }
            </button>
            <div id="learners" class="menu" popover="auto">
                <h2>{ ABILITIES }</h2>
                <div class="scroller" tabindex="0">{ abilities(props, dispatch) }</div>
                <dl>
                    for ability in Ability::ALL {
                        <dt>{ ability.heading() }</dt>
                        <dd>{ prose(&format!("It can {}.", ability.meaning())) }</dd>
                    }
                </dl>
            </div>
        </span>
    }
}

fn abilities(props: &Props, dispatch: &Dispatch) -> Html {
    let row = |learner: &Profile| {
        let disabled = !props.offers(learner);
        let onclick = dispatch.on_click(LearningAction::Set("learner", learner.name.into()));
        html! {
            <tr class={(props.chosen == Some(learner.name)).then_some("chosen")}>
                <th scope="row">
                    <button class="link" {disabled} popovertarget="learners" {onclick}>
                        { learner.title }
                    </button>
                </th>
                for ability in Ability::ALL {
                    { tick(learner.can(ability)) }
                }
            </tr>
        }
    };
    html! {
        <table class="figures">
            <thead>
                <tr>
                    <td />
                    for ability in Ability::ALL {
                        <th scope="col">{ ability.heading() }</th>
                    }
                </tr>
            </thead>
            <tbody>{ for PROFILES.iter().map(row) }</tbody>
        </table>
    }
}
