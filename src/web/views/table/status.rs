//! What a table's job is doing, and what it has to say.

use yew::{Html, html};

use crate::web::dispatch::Dispatch;
use crate::web::state::job::{JobStatus, Slot};
use crate::web::state::table::TableState;
use crate::web::views::widgets::messages;

pub fn view(table: &TableState, slot: Slot, job: &JobStatus, dispatch: &Dispatch) -> Html {
    html! { <>{ messages::phase(slot, &job.phase, dispatch) }{ own_messages(table, job, dispatch) }</> }
}

/// Every job that reads the table repeats the preview's warnings, which stand beside the columns, or will
/// once the preview has come. They are left out here.
pub fn own_messages(table: &TableState, job: &JobStatus, dispatch: &Dispatch) -> Html {
    let is_said_elsewhere = |message| match table.readable() {
        Some(preview) => preview.messages.contains(message),
        None => table.preview.is_running(),
    };
    let own = job.messages().iter().filter(|&message| job.is_refused() || !is_said_elsewhere(message));
    messages::list(own, false, dispatch)
}
