//! Opening a task from a file, and handing a file to the user.

use gloo::file::{Blob, File, ObjectUrl};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{FileList, HtmlAnchorElement};

use super::reducer::Action;
use super::storage::Work;
use super::views::Send;
use crate::syntax::decode;
use crate::task::edit::Parts;

/// An editor and the browser's storage cope with this much. The command takes more.
const MAX_BYTES: u64 = 4 << 20;

pub fn open(files: Option<FileList>, send: &Send) {
    let Some(file) = files.and_then(|files| files.get(0)).map(File::from) else { return };
    let (name, send) = (file.name(), send.clone());
    if file.size() > MAX_BYTES {
        let text = format!(
            "{name} is past the page's limit of {} MB. The command `unless` takes larger files.",
            MAX_BYTES >> 20
        );
        return send.now(Action::Notify(Some(text)));
    }
    let reader = gloo::file::callbacks::read_as_bytes(&file, move |bytes| {
        let text = bytes
            .map_err(|error| format!("{name} could not be read: {error}"))
            .and_then(|bytes| decode(&name, &bytes));
        let name = name.rsplit_once('.').map_or(&*name, |(stem, _)| stem).into();
        send.now(match text {
            Ok(text) => Action::Open(Work { name, parts: Parts::split(&text), ..Work::default() }),
            Err(why) => Action::Notify(Some(why)),
        });
    });
    // Dropping the reader would abort it.
    std::mem::forget(reader);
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
