//! The menu of settings: those that the chosen learner reads.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::{Html, Properties, component, html, use_effect_with};

use crate::learners;
use crate::task::Profile;
use crate::web::controls::SETTINGS;
use crate::web::dispatch::use_dispatch;
use crate::web::state::learning::{LearningAction, SettingFault};
use crate::web::views::widgets::prose;

const WRITTEN: &str = "Each is written into the task as `#set`, so that a saved file repeats its run.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub learner: Option<&'static Profile>,
    /// Each setting's name and value.
    pub values: Vec<(String, String)>,
    pub fault: Option<SettingFault>,
    pub is_table: bool,
}

#[component]
pub fn SettingsMenu(Props { learner, values, fault, is_table }: &Props) -> Html {
    let dispatch = &use_dispatch();
    // A refused value goes when its message does, or it would look accepted.
    use_effect_with(fault.as_ref().map(|fault| fault.name), |_| {
        let refused = gloo::utils::document().query_selector("#settings [aria-invalid]").ok().flatten();
        move || {
            if let Some(input) = refused.as_ref().and_then(|field| field.dyn_ref::<HtmlInputElement>()) {
                input.set_value(&input.default_value());
            }
        }
    });
    let field = |&(name, label, hint): &(&'static str, &str, &str)| {
        let value = values.iter().find(|(each, _)| each == name).map_or("", |(_, value)| value);
        let onchange = dispatch.on_change(move |value| LearningAction::Set(name, value).into());
        let choices = learners::settings().choices(name);
        // Alpha takes a number as well as a word.
        let is_typed = choices.is_empty() || name == "alpha";
        let fault = fault.as_ref().filter(|fault| fault.name == name);
        html! {
            <div key={name}>
                <label>
                    <span>{ label }<small>{ prose(hint) }</small></span>
                    if is_typed {
                        <input
                            aria-invalid={fault.is_some().then_some("true")}
                            key={value}
                            ~defaultValue={value.to_owned()}
                            {onchange}
                        />
                    } else {
                        <select key={value} {onchange}>
                            for choice in choices {
                                <option selected={value == choice}>{ choice }</option>
                            }
                        </select>
                    }
                </label>
                <p class="fault" role="alert">
                    if let Some(fault) = fault {
                        { prose(&format!("{label} takes {}.", fault.wanted)) }
                    }
                </p>
            </div>
        }
    };
    let is_read = |name: &str| learner.is_some_and(|learner| learner.reads(name, *is_table));
    html! {
        <div id="settings" class="menu" popover="auto">
            <h2>{ "Settings" }</h2>
            <div>{ for SETTINGS.iter().filter(|(name, ..)| is_read(name)).map(field) }</div>
            if !is_table {
                <p>{ prose(WRITTEN) }</p>
            }
        </div>
    }
}
