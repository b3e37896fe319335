//! The page while a table is on show: its setup, the chosen view, and the theory.

use yew::{Html, html};

use super::sections::{self, Notes};
use super::stepper::Stepper;
use super::table::{Accuracy, Data, Predict, Rules, Setup, Storage};
use crate::web::dispatch::Dispatch;
use crate::web::shared::Shared;
use crate::web::state::State;
use crate::web::state::layout::Tab;
use crate::web::state::table::TableState;

const TABS: [Tab; 4] = [Tab::Data, Tab::Steps, Tab::Accuracy, Tab::Predict];

pub fn view(state: &State, table: &Shared<TableState>, dispatch: &Dispatch) -> Html {
    let class = if state.learning.job.request.is_none() { "with-table is-fresh" } else { "with-table" };
    let storage = match table.key() {
        Some(key) if state.shelf.is_kept(key) => Storage::Kept,
        Some(key) if !state.shelf.is_storing(key) => Storage::InMemory,
        _ => Storage::Undecided,
    };
    let is_at_start = state.tab == Tab::Steps && state.stepper.step == 0;
    html! {
        <main {class}>
            <Setup {table} {storage} is_data_shown={state.tab == Tab::Data} />
            <div class="centre">
                if let Some(sample) = table.sample {
                    <Notes title={sample.title} text={sample.notes} is_open={is_at_start} />
                }
                { sections::tabs(&TABS, state.tab, dispatch) }
                { centre(state, table) }
            </div>
            <div class="results">
                if state.hides_theory() {
                    { sections::hidden_theory() }
                } else {
                    <Rules {table} learning={&state.learning} is_outdated={state.is_outdated()} />
                    if state.learning.trace().is_some() {
                        { sections::handouts(dispatch) }
                    }
                }
            </div>
        </main>
    }
}

fn centre(state: &State, table: &Shared<TableState>) -> Html {
    let learning = &state.learning;
    let is_outdated = state.is_outdated();
    match state.tab {
        Tab::Steps => html! {
            <Stepper
                {learning}
                stepper={&state.stepper}
                is_current={state.is_current(&learning.job)}
                {is_outdated}
                is_table=true
                is_engine_loading=false
            />
        },
        Tab::Accuracy => html! { <Accuracy {table} is_current={state.is_current(&table.evaluation)} /> },
        Tab::Predict => html! { <Predict {table} {learning} files={&state.files} {is_outdated} /> },
        _ => html! { <Data {table} {learning} /> },
    }
}
