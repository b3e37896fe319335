//! The theory's class for a row that is filled in, and for every row of a table.

use std::slice;

use yew::{Html, Properties, component, html};

use super::reading::Menus;
use crate::model::Classifier;
use crate::service::{Download, Reasoned, TableInput};
use crate::syntax::Message;
use crate::task::table::{Kind, spoken};
use crate::web::browser::files;
use crate::web::controls::asks;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::files::{FilesAction, FilesState};
use crate::web::state::job::{Job, Slot};
use crate::web::state::learning::LearningState;
use crate::web::state::table::{Choice, TableAction, TableState, TableTheory};
use crate::web::views::widgets::chooser::{Wanted, chooser};
use crate::web::views::widgets::{button, detail, messages, outdated, sentence, subheading};

const ABOUT_FILES: &str = "A CSV file with each row's class and its reason. Columns are matched by name. You \
    can also drop or paste a table here.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub table: Shared<TableState>,
    pub learning: Shared<LearningState>,
    pub files: Shared<FilesState>,
    pub is_outdated: bool,
}

#[component]
pub fn Predict(props: &Props) -> Html {
    let dispatch = &use_dispatch();
    html! {
        <section class="predict" aria-label="Prediction">
            if let Some(theory) = props.learning.table_theory() {
                { with_theory(props, theory, dispatch) }
            } else {
                { sentence("Press Learn first. The theory can then predict new rows.") }
            }
        </section>
    }
}

fn with_theory(props: &Props, TableTheory { classifier, input }: TableTheory, dispatch: &Dispatch) -> Html {
    let target = spoken(&classifier.target);
    let download = dispatch.on_click(FilesAction::Download(Download::Predictions(input.clone())));
    html! {
        <>
            if props.is_outdated {
                { outdated(&format!("Out of date: this is the earlier theory, which predicts {target}.")) }
            }
            { subheading("A whole table") }
            <p class="actions">
                { button("Download predictions", download) }
                { chooser("Predict another file", Wanted::Table, files::predict, dispatch) }
            </p>
            { detail(ABOUT_FILES) }
            if let Some(input) = props.files.predicted() {
                { predicted(&props.files, input, dispatch) }
            }
            { subheading("One row") }
            <div class="row">{ form(&props.table, classifier, dispatch) }</div>
            <div aria-live="polite">{ answer(&props.table.reason, &target, dispatch) }</div>
        </>
    }
}

/// How the predictions for a file went, with the menus that its messages ask for.
fn predicted(files: &FilesState, input: &TableInput, dispatch: &Dispatch) -> Html {
    let job = &files.download;
    let options = &input.options;
    let menus = Menus { dispatch, action: |choice| FilesAction::Reread(choice).into() };
    let outcome = if job.is_running() || job.reply.is_none() {
        String::new()
    } else if let Some(file) = job.answer() {
        format!("is predicted in the download {}.", file.name)
    } else {
        "could not be predicted.".into()
    };
    let workbook = files.predicted_workbook();
    let sheet = options.sheet.as_ref().or(workbook.and_then(|book| book.sheet.as_ref()));
    html! {
        <div class="predicted">
            { messages::phase(Slot::Download, &job.phase, dispatch) }
            <p role="status"><strong>{ &input.name }</strong>{ " " }{ outcome }</p>
            { messages::list(job.messages(), false, dispatch) }
            if let Some(workbook) = workbook {
                { menus.names("Sheet", &workbook.sheets, sheet, Choice::Worksheet) }
            }
            { menus.spelling(job.messages(), options.spelling) }
            if asks(job.messages(), "`--header") || options.header.is_some() {
                { menus.header(options.header) }
            }
        </div>
    }
}

fn form(table: &TableState, classifier: &Classifier, dispatch: &Dispatch) -> Html {
    let columns = table.preview.last_answer().map_or(&[][..], |preview| &preview.columns);
    let field = |(place, (name, kind)): (usize, (&str, Kind))| {
        let values =
            columns.iter().find(|column| column.name == name).map_or(&[][..], |column| &column.values);
        let list = format!("values-{place}");
        let hint = match kind {
            Kind::Date => "YYYY-MM-DD",
            Kind::Time => "HH:MM",
            _ => kind.name(),
        };
        html! {
            <label>
                <span>{ &*spoken(name) }</span>
                <input
                    value={table.cells.get(place).cloned().unwrap_or_default()}
                    list={list.clone()}
                    placeholder={hint}
                    autocomplete="off"
                    oninput={dispatch.on_input(move |text| TableAction::Fill(place, text).into())}
                />
                <datalist id={list}>
                    for value in values {
                        <option value={value.clone()} />
                    }
                </datalist>
            </label>
        }
    };
    classifier.columns().into_iter().enumerate().map(field).collect()
}

fn answer(job: &Job<Reasoned>, target: &str, dispatch: &Dispatch) -> Html {
    if job.reply.is_none() {
        return detail("These are the columns that the rules test. An empty one counts as missing.");
    }
    html! {
        <>
            if let Some(reasoned) = job.answer() {
                <p class="sentence">{ target }{ " is " }<strong>{ &reasoned.class }</strong></p>
                for sentence in &reasoned.sentences {
                    <p class="reason">{ sentence }</p>
                }
            }
            { messages::list(&row_messages(job), false, dispatch) }
        </>
    }
}

/// The messages about a typed row, without those that its reasons repeat. The row has no menus, so help that
/// points at one says instead how to type the cell.
fn row_messages(job: &Job<Reasoned>) -> Vec<Message> {
    let mut found = job.messages().to_vec();
    if let Some(reasoned) = job.answer() {
        let letters = |text: &str| text.replace(|each: char| !each.is_alphanumeric(), "");
        found.retain(|message| reasoned.sentences.iter().all(|said| letters(said) != letters(&message.text)));
    }
    for message in &mut found {
        for (flag, help) in
            [("`--dates", "write it as YYYY-MM-DD"), ("`--decimal", "write it with no mark of thousands")]
        {
            if asks(slice::from_ref(message), flag) {
                message.help = Some(help.into());
            }
        }
    }
    found
}
