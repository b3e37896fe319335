//! Rules of the user's that cannot all hold, each with a link to its place.

use std::rc::Rc;

use yew::{Html, html};

use super::elements::{sentence, subheading};
use super::text::{code, prose};
use super::{messages, pages};
use crate::service::{ClashReport, Contradiction, Quoted};
use crate::syntax::words::agree;
use crate::web::dispatch::Dispatch;

const RULES_PER_PAGE: usize = 12;

pub fn quoted(rules: &[Quoted], dispatch: &Dispatch) -> Html {
    let (total, rules, dispatch) = (rules.len(), rules.to_vec(), dispatch.clone());
    let rule = move |place: usize| {
        let Quoted { text, place } = &rules[place];
        html! { <p>{ code(text) }{ " " }{ messages::place(place.as_ref(), &dispatch) }</p> }
    };
    html! { <div class="quoted">{ pages::view("rules", total, RULES_PER_PAGE, Rc::new(rule)) }</div> }
}

pub fn contradiction(
    Contradiction { pair: [atom, opposite], rules }: &Contradiction,
    dispatch: &Dispatch,
) -> Html {
    html! {
        <div class="clash">
            <p>{ prose(&format!("These rules make both `{atom}` and `{opposite}` true:")) }</p>
            { quoted(rules, dispatch) }
        </div>
    }
}

pub fn view(clash: &ClashReport, dispatch: &Dispatch) -> Html {
    html! {
        <div class="clash">
            { sentence("There is no answer set.") }
            { subheading("Which rules clash") }
            { rules(clash, dispatch) }
        </div>
    }
}

pub fn rules(clash: &ClashReport, dispatch: &Dispatch) -> Html {
    html! {
        <>
            for (place, group) in clash.groups.iter().enumerate() {
                <p>{ clash.lead(place) }</p>
                { quoted(group, dispatch) }
            }
            if let Some(remedy) = clash.remedy() {
                <p>{ remedy }</p>
            }
            if !clash.basis.is_empty() {
                <p>{ agree(clash.constraints.len(), "It rests on:", "They rest on:") }</p>
                <div class="basis">{ quoted(&clash.basis, dispatch) }</div>
            }
            for note in &clash.notes { <p>{ prose(note) }</p> }
        </>
    }
}
