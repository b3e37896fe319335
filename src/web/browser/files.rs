//! Opening a task or a table from a file, and handing a file to the user.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_bytes::ByteBuf;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlAnchorElement;
use yew::{Callback, MouseEvent};

use super::bridge;
use crate::service::{Download, File, TableInput};
use crate::syntax::decode;
use crate::task::edit::Parts;
use crate::task::import;
use crate::task::table::looks_like_table;
use crate::web::dispatch::Dispatch;
use crate::web::shared::Shared;
use crate::web::shelf::{Bundle, Shelf, ShelfAction};
use crate::web::state::Action;
use crate::web::state::files::{FilesAction, stem};
use crate::web::state::notice::Notice;
use crate::web::state::table::pasted_cells;
use crate::web::work::Work;

/// An editor and the browser's storage cope with this much of a task. `files.ts` has the limit for any file.
const MAX_TASK_BYTES: usize = 4 << 20;

/// The files that the user chose, as `files.ts` has read them.
#[derive(Deserialize)]
pub struct Chosen {
    folder: Option<String>,
    /// Each file's name and contents.
    files: Vec<(String, ByteBuf)>,
}

/// Says what to do with some files, or why nothing can be done.
pub type Use = fn(Chosen) -> Result<Action, String>;

/// `source` is a file input, or what was dropped.
pub fn read(source: &JsValue, dispatch: &Dispatch, use_them: Use) {
    let dispatch = dispatch.clone();
    let told = move |outcome: JsValue| {
        let chosen = match outcome.as_string() {
            Some(why) => Err(why),
            None => {
                serde_wasm_bindgen::from_value(outcome).map_err(|_| "The files could not be read.".into())
            }
        };
        dispatch.now(chosen.and_then(use_them).unwrap_or_else(|why| Notice::new(why).into()));
    };
    bridge::read_files(source, &Closure::once_into_js(told));
}

fn only_table(chosen: Chosen) -> Result<TableInput, String> {
    let [(name, bytes)]: [_; 1] =
        chosen.files.try_into().map_err(|_| "A table opens by itself: choose one file.")?;
    Ok(TableInput::new(&name, bytes.into_vec()))
}

pub fn open_table(chosen: Chosen) -> Result<Action, String> {
    Ok(ShelfAction::OpenTable(only_table(chosen)?).into())
}

/// Downloads the theory's predictions for a file.
pub fn predict(chosen: Chosen) -> Result<Action, String> {
    Ok(FilesAction::Download(Download::Predictions(only_table(chosen)?)).into())
}

/// As [`open`], but a table may be meant for prediction.
pub fn dropped(chosen: Chosen) -> Result<Action, String> {
    Ok(match open(chosen)? {
        Action::Shelf(ShelfAction::OpenTable(input)) => Action::Receive(input),
        other => other,
    })
}

/// Several files are one task.
pub fn open(chosen: Chosen) -> Result<Action, String> {
    if chosen.files.iter().any(|(name, bytes)| looks_like_table(name, bytes)) {
        return open_table(chosen);
    }
    let decoded = |(name, bytes): &(String, ByteBuf)| {
        if bytes.len() > MAX_TASK_BYTES {
            let limit = MAX_TASK_BYTES >> 20;
            return Err(format!(
                "{name} is past the page's limit of {limit} MB. The command `unless` takes larger files."
            ));
        }
        Ok(File { name: name.clone(), text: decode(name, bytes)?.into() })
    };
    let files: Vec<File> = chosen.files.iter().map(decoded).collect::<Result<_, String>>()?;
    if files.iter().any(|file| import::dialect_of(&file.name, &file.text).is_some()) {
        return Ok(FilesAction::Import { files, folder: chosen.folder }.into());
    }
    if let Some(folder) = chosen.folder {
        return Err(format!(
            "The folder {folder} holds no Aleph or Popper task. Open the files that you want from it."
        ));
    }
    if let Some(bundle) = files.iter().find_map(|file| Bundle::of(&file.name, &file.text)) {
        return match files.len() {
            1 => Ok(ShelfAction::Add(bundle?).into()),
            _ => Err("An export of all tasks opens by itself: choose one file.".into()),
        };
    }
    if let Some(File { name, text }) = files.iter().find(|file| is_json(&file.text)) {
        return Err(if text.contains("\"unless_model\"") {
            format!("{name} is a model, which only the command `unless` opens. Nothing has changed.")
        } else {
            format!("{name} is JSON, and neither a task nor a table. Nothing has changed.")
        });
    }
    let parts = Parts::of_files(files.iter().map(|file| &*file.text));
    Ok(ShelfAction::OpenTask(Work::new(stem(&files[0].name), parts)).into())
}

fn is_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
}

/// For several lines that were pasted outside any field.
pub fn pasted(text: String) -> Action {
    let is_program = || Parts { background: text.clone(), ..Parts::default() }.parses();
    if text.contains(['\t', ',', ';']) && !is_program() {
        return Action::Receive(pasted_cells(&text));
    }
    Notice::new("That is no table. To paste a program, click in an editor first.").into()
}

pub fn exporting(shelf: &Shared<Shelf>) -> Callback<MouseEvent> {
    let shelf = shelf.clone();
    Callback::from(move |_| download("unless-tasks.json", &shelf.export()))
}

pub fn saving(work: &Shared<Work>) -> Callback<MouseEvent> {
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
