//! What the checker says of a theory, and the examples that it misses.

use std::rc::Rc;

use yew::{Html, html};

use super::rules::MAX_SENTENCES;
use crate::learners;
use crate::service::{Learned, Report, Status, Uncovered};
use crate::syntax::words::count;
use crate::task::Ability;
use crate::web::dispatch::Dispatch;
use crate::web::shared::Shared;
use crate::web::state::explanation::ExplanationAction;
use crate::web::views::widgets::{code, code_link, messages, pages, prose};

/// A theory gets no tick for a task that has changed since.
pub fn view(learned: &Shared<Learned>, is_current: bool, dispatch: &Dispatch) -> Html {
    let Report { uncovered, score, status, learner, .. } = &learned.report;
    let can = |ability| learners::named(learner).is_some_and(|learner| learner.can(ability));
    let right = |text: &str| html! { <p class="verdict right">{ text }</p> };
    let optimal = match score {
        Some(score) if is_current && *status == Status::Optimal => {
            right(&format!("✓ Optimal: nothing scores less than {score}"))
        }
        _ => html! {},
    };
    if uncovered.is_empty() {
        return html! { if is_current { { optimal }{ right("✓ Checked: it gets every example right") } } };
    }
    let examples = count(uncovered.len(), "example");
    // Some learners pay an example's penalty on purpose.
    let (class, summary) = if score.is_some() && can(Ability::Penalties) {
        let paid: u64 = uncovered.iter().filter_map(|miss| miss.penalty).map(u64::from).sum();
        ("verdict", format!("It pays {paid} for {examples}:"))
    } else {
        ("verdict wrong", format!("✗ {examples} not covered"))
    };
    let is_atom = !can(Ability::Worlds);
    let (own, dispatch) = (learned.clone(), dispatch.clone());
    let item = Rc::new(move |place: usize| miss(&own.report.uncovered[place], is_atom, &dispatch));
    html! {
        <div {class}>
            { optimal }
            <p>{ summary }</p>
            <div class="misses">{ pages::view("examples", uncovered.len(), MAX_SENTENCES, item) }</div>
        </div>
    }
}

/// An example that `is_atom` can be asked about.
fn miss(miss: &Uncovered, is_atom: bool, dispatch: &Dispatch) -> Html {
    let name = if is_atom {
        code_link(&miss.example, dispatch.on_click(ExplanationAction::Ask(miss.example.clone())))
    } else {
        code(&miss.example)
    };
    let place = messages::place(miss.place.as_ref(), dispatch);
    html! { <p>{ name }{ ": " }{ prose(&miss.reason) }{ " " }{ place }</p> }
}
