//! The menu of settings: those that the chosen learner reads.

use yew::{Event, Html, html};

use super::Send;
use super::text::prose;
use crate::learners;
use crate::web::controls::SETTINGS;
use crate::web::reducer::Action;
use crate::web::state::State;

pub fn view(state: &State, send: &Send) -> Html {
    let values = state.settings().1;
    let field = |&(name, label, hint): &(&'static str, &str, &str)| {
        let value =
            values.iter().find(|(each, _)| each == name).map(|(_, value)| value.clone()).unwrap_or_default();
        let onchange = send.with_value::<Event>(move |value| Action::Set(name, value));
        let choices = learners::settings().choices(name);
        let is_free = choices.is_empty() || name == "alpha";
        let fault = state.setting_fault.as_ref().filter(|(own, _)| *own == name);
        html! {
            <div key={name}><label>
                <span>{label}<small>{prose(hint)}</small></span>
                if is_free {
                    <input aria-invalid={fault.map(|_| "true")} key={value.clone()} ~defaultValue={value} {onchange} />
                } else {
                    <select key={value.clone()} {onchange}>
                        for choice in choices { <option selected={value == choice}>{ choice }</option> }
                    </select>
                }
            </label>
            <p class="fault" role="alert">{ fault.map(|(_, wanted)| prose(&format!("{label} takes {wanted}."))) }</p>
            </div>
        }
    };
    let is_read =
        |name: &str| state.learner().is_some_and(|learner| learner.reads(name, state.sheet.is_some()));
    html! {
        <div id="settings" class="menu" popover="auto">
            <h2>{ "Settings" }</h2>
            <div>{ for SETTINGS.iter().filter(|(name, ..)| is_read(name)).map(field) }</div>
            if state.sheet.is_none() {
                <p>{ prose("Each is written into the task as `#set`, so that a saved file repeats its run.") }</p>
            }
        </div>
    }
}
