//! Opening a task or a table from a file, and handing a file to the user.

use std::rc::Rc;

use gloo::file::{Blob, File, ObjectUrl};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{FileList, HtmlAnchorElement, HtmlInputElement};
use yew::{Callback, Classes, Event, Html, MouseEvent, TargetCast, html};

use super::keeping::Keeping;
use super::reducer::Action;
use super::sheet::SheetAction;
use super::shelf;
use super::views::Send;
use super::work::Work;
use crate::service::{self, Download, TableInput};
use crate::syntax::decode;
use crate::task::edit::Parts;
use crate::task::import;
use crate::task::table::is_table_name;

/// An editor and the browser's storage cope with this much of a task, and the workers with this much of a table.
const MAX_TASK_BYTES: u64 = 4 << 20;
const MAX_TABLE_BYTES: u64 = 128 << 20;

pub const TABLES: &str = ".csv,.tsv,.tab,.arff,.xlsx,.xlsm";
pub const TASKS_AND_TABLES: &str = ".las,.lp,.json,.txt,.pl,.b,.f,.n,.csv,.tsv,.tab,.arff,.xlsx,.xlsm";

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
    html! { <label {class}>{ label }<input class="unseen" type="file" multiple={accept == TASKS_AND_TABLES} {accept} {onchange} /></label> }
}

/// Each file's name and contents.
type Contents = Vec<(String, Vec<u8>)>;
type Act = fn(Contents) -> Result<Action, String>;

/// Sends the action that `act` makes of the files, once all have been read.
fn read(files: Option<FileList>, send: &Send, act: Act) {
    let Some(files) = files.filter(|files| files.length() > 0) else { return };
    let waiting = gloo::file::FileList::from(files).iter().rev().cloned().collect();
    read_next(waiting, Vec::new(), send.clone(), act);
}

fn read_next(mut waiting: Vec<File>, mut contents: Contents, send: Send, act: Act) {
    let Some(file) = waiting.pop() else {
        return send.now(act(contents).unwrap_or_else(|why| Action::Notify(Some(why.into()))));
    };
    let name = file.name();
    let limit = if is_table_name(&name) { MAX_TABLE_BYTES } else { MAX_TASK_BYTES };
    if file.size() > limit {
        let text = format!(
            "{name} is past the page's limit of {} MB. The command `unless` takes larger files.",
            limit >> 20
        );
        return send.now(Action::Notify(Some(text.into())));
    }
    let reader = gloo::file::callbacks::read_as_bytes(&file, move |bytes| match bytes {
        Ok(bytes) => {
            contents.push((name, bytes));
            read_next(waiting, contents, send, act);
        }
        Err(error) => send.now(Action::Notify(Some(format!("{name} could not be read: {error}").into()))),
    });
    // Dropping the reader would abort it.
    std::mem::forget(reader);
}

fn only_table(contents: Contents) -> Result<TableInput, String> {
    let [(name, bytes)]: [_; 1] =
        contents.try_into().map_err(|_| "A table opens by itself: choose one file.")?;
    Ok(TableInput::new(&name, bytes))
}

/// Several files are one task.
pub fn open(files: Option<FileList>, send: &Send) {
    read(files, send, |contents| {
        if contents.iter().any(|(name, _)| is_table_name(name)) {
            return Ok(Action::Sheet(SheetAction::Open(only_table(contents)?, None)));
        }
        let decoded = |(name, bytes): &(String, Vec<u8>)| {
            Ok(service::File { name: name.clone(), text: decode(name, bytes)?.into() })
        };
        let files: Vec<service::File> = contents.iter().map(decoded).collect::<Result<_, String>>()?;
        if files.iter().any(|file| import::dialect_of(&file.name, &file.text).is_some()) {
            return Ok(Action::Keep(Keeping::Import(files)));
        }
        if let Some(tasks) = shelf::unbundle(&files[0].name, &files[0].text) {
            return Ok(Action::Keep(Keeping::Add(tasks?)));
        }
        let (parts, name) = (Parts::of_files(files.iter().map(|file| &*file.text)), &*files[0].name);
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        Ok(Action::Keep(Keeping::Open(Work::new(stem, parts))))
    });
}

/// Downloads the theory's predictions for a file.
pub fn predict(files: Option<FileList>, send: &Send) {
    read(files, send, |contents| Ok(Action::Download(Download::Predictions(only_table(contents)?))));
}

pub fn pasted(text: String) -> Action {
    Action::Sheet(SheetAction::Open(TableInput::new("pasted cells", text.into_bytes()), None))
}

pub fn saving(work: &Rc<Work>) -> Callback<MouseEvent> {
    let work = work.clone();
    Callback::from(move |_| download(&format!("{}.las", work.name), &work.parts.join()))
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
