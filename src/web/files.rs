//! Opening a task or a table from a file, and handing a file to the user.

use gloo::file::{Blob, File, ObjectUrl};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{FileList, HtmlAnchorElement, HtmlInputElement};
use yew::{Callback, Classes, Event, Html, TargetCast, html};

use super::reducer::Action;
use super::sheet::SheetAction;
use super::storage::Work;
use super::views::Send;
use crate::service::{Download, TableInput};
use crate::syntax::decode;
use crate::task::edit::Parts;
use crate::task::table::is_table_name;

/// An editor and the browser's storage cope with this much of a task, and the workers with this much of a table.
const MAX_TASK_BYTES: u64 = 4 << 20;
const MAX_TABLE_BYTES: u64 = 128 << 20;

pub const TABLES: &str = ".csv,.tsv,.tab,.arff,.xlsx,.xlsm";
pub const TASKS_AND_TABLES: &str = ".las,.lp,.txt,.csv,.tsv,.tab,.arff,.xlsx,.xlsm";

/// A button that asks for a file, and hands it to `take`.
pub fn chooser(
    label: &str,
    class: Classes,
    accept: &'static str,
    send: &Send,
    take: fn(Option<FileList>, &Send),
) -> Html {
    let send = send.clone();
    let onchange = Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        take(input.files(), &send);
        input.set_value("");
    });
    html! { <label {class}>{ label }<input class="unseen" type="file" {accept} {onchange} /></label> }
}

/// Sends the action that `act` makes of the first file's name and contents.
fn read(files: Option<FileList>, send: &Send, act: fn(&str, Vec<u8>) -> Result<Action, String>) {
    let Some(file) = files.and_then(|files| files.get(0)).map(File::from) else { return };
    let (name, send) = (file.name(), send.clone());
    let limit = if is_table_name(&name) { MAX_TABLE_BYTES } else { MAX_TASK_BYTES };
    if file.size() > limit {
        let text = format!(
            "{name} is past the page's limit of {} MB. The command `unless` takes larger files.",
            limit >> 20
        );
        return send.now(Action::Notify(Some(text)));
    }
    let reader = gloo::file::callbacks::read_as_bytes(&file, move |bytes| {
        let bytes = bytes.map_err(|error| format!("{name} could not be read: {error}"));
        send.now(bytes.and_then(|bytes| act(&name, bytes)).unwrap_or_else(|why| Action::Notify(Some(why))));
    });
    // Dropping the reader would abort it.
    std::mem::forget(reader);
}

pub fn open(files: Option<FileList>, send: &Send) {
    read(files, send, |name, bytes| {
        if is_table_name(name) {
            return Ok(Action::Sheet(SheetAction::Open(TableInput::new(name, bytes), None)));
        }
        let (parts, stem) =
            (Parts::split(&decode(name, &bytes)?), name.rsplit_once('.').map_or(name, |(stem, _)| stem));
        Ok(Action::Open(Work { name: stem.into(), parts, ..Work::default() }))
    });
}

/// Downloads the theory's predictions for a file.
pub fn predict(files: Option<FileList>, send: &Send) {
    read(files, send, |name, bytes| {
        Ok(Action::Download(Download::Predictions(TableInput::new(name, bytes))))
    });
}

pub fn pasted(text: String) -> Action {
    Action::Sheet(SheetAction::Open(TableInput::new("pasted cells", text.into_bytes()), None))
}

pub fn download(name: &str, text: &str) {
    let address = ObjectUrl::from(Blob::new_with_options(text, Some("application/octet-stream")));
    let Ok(link) = gloo::utils::document().create_element("a") else { return };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    Timeout::new(60_000, move || drop(address)).forget();
}
