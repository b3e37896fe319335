//! The theory's class for a row that is filled in, and for every row of a table.

use yew::{Html, InputEvent, classes, html};

use super::messages;
use crate::model::Classifier;
use crate::service::{Download, Response};
use crate::task::table::Kind;
use crate::web::files;
use crate::web::reducer::Action;
use crate::web::sheet::{Sheet, SheetAction};
use crate::web::state::{Slot, State};
use crate::web::views::Send;
use crate::web::views::messages::phase;

pub fn view(state: &State, sheet: &Sheet, send: &Send) -> Html {
    html! {
        <section class="predict" aria-label="Prediction">
            if let Some((classifier, input)) = state.classifier().zip(state.learned_from()) {
                <h3>{ "A whole table" }</h3>
                <p class="actions">
                    <button onclick={send.on(Action::Download(Download::Predictions(input.clone())))}>{ "Download predictions" }</button>
                    { files::chooser("Predict another file", classes!("button"), files::TABLES, send, files::predict) }
                </p>
                <p class="detail">{ "A CSV file with each row's class and its reason. Columns are matched by name." }</p>
                { phase(&state[Slot::Download]) }
                <h3>{ "One row" }</h3>
                <div class="row">{ form(state, sheet, classifier, send) }</div>
                <div aria-live="polite">{ answer(state, classifier, send) }</div>
            } else {
                <p class="sentence">{ "Press Learn first. The theory can then predict new rows." }</p>
            }
        </section>
    }
}

fn form(state: &State, sheet: &Sheet, classifier: &Classifier, send: &Send) -> Html {
    let field = |(place, (name, kind)): (usize, (&str, Kind))| {
        let column =
            state.preview().and_then(|preview| preview.columns.iter().find(|column| column.name == name));
        let (list, hint) =
            (format!("values-{place}"), if kind == Kind::Date { "YYYY-MM-DD" } else { kind.name() });
        html! {
            <label>
                <span>{ name }</span>
                <input
                    value={sheet.cells.get(place).cloned().unwrap_or_default()}
                    list={list.clone()}
                    placeholder={hint}
                    autocomplete="off"
                    oninput={send.with_value::<InputEvent>(move |text| Action::Sheet(SheetAction::Fill(place, text)))}
                />
                <datalist id={list}>
                    for value in column.iter().flat_map(|column| &column.values) { <option value={value.clone()} /> }
                </datalist>
            </label>
        }
    };
    classifier.columns().into_iter().enumerate().map(field).collect()
}

fn answer(state: &State, classifier: &Classifier, send: &Send) -> Html {
    let Some(response) = state[Slot::Reason].response() else {
        return html! { <p class="detail">{ "These are the columns that the rules test. An empty one counts as missing." }</p> };
    };
    html! {
        <>
            if let Response::Reasoned(reasoned) = response {
                <p class="sentence">{ &classifier.target }{ " is " }<strong>{ &reasoned.class }</strong></p>
                for sentence in reasoned.sentences.iter() { <p class="reason">{ sentence }</p> }
            }
            { messages(response.messages().iter(), send) }
        </>
    }
}
