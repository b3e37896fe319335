//! Why a task has no solution.

use yew::{Html, html};

use crate::service::ImpasseReport;
use crate::web::dispatch::Dispatch;
use crate::web::state::learning::LearningAction;
use crate::web::views::widgets::{code, messages, prose};

const MAX_LISTED: usize = 12;

pub fn view(impasse: &ImpasseReport, dispatch: &Dispatch) -> Html {
    let unlisted = impasse.examples.len().saturating_sub(MAX_LISTED);
    html! {
        <div class="clash impasse" role="group" aria-label="No solution">
            <p class="sentence">{ "There is no solution. " }{ prose(&impasse.sentence) }</p>
            <ul>
                for example in impasse.examples.iter().take(MAX_LISTED) {
                    <li>{ code(&example.text) }{ messages::place(example.place.as_ref(), dispatch) }</li>
                }
                if unlisted > 0 {
                    <li class="detail">{ format!("and {unlisted} more") }</li>
                }
            </ul>
            <p>{ prose(&impasse.cause) }</p>
            { raise_button(impasse, dispatch) }
        </div>
    }
}

/// Where limits are to blame, raises them.
fn raise_button(impasse: &ImpasseReport, dispatch: &Dispatch) -> Option<Html> {
    let first = impasse.raise.as_ref()?;
    let all = [first].into_iter().chain(&impasse.also_raise);
    let limits = all.map(|limit| (limit.setting.clone(), limit.value.to_string())).collect();
    let onclick = dispatch.on_click(LearningAction::Raise(limits));
    let what = if impasse.also_raise.is_empty() { format!("it to {}", first.value) } else { "them".into() };
    Some(html! { <button class="primary" {onclick}>{ format!("Raise {what} and learn again") }</button> })
}
