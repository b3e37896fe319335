//! Copying a link to what is on show.

use wasm_bindgen::closure::Closure;
use yew::{Callback, MouseEvent};

use crate::web::browser::bridge;
use crate::web::dispatch::Dispatch;
use crate::web::link::Link;
use crate::web::shared::Shared;
use crate::web::state::notice::{Notice, Offer};
use crate::web::work::Work;

/// All that a link holds. It is packed only when the link is wanted.
#[derive(Clone, PartialEq)]
pub struct Position {
    pub work: Shared<Work>,
    pub forced: Vec<(usize, String)>,
    pub step: usize,
}

impl Position {
    /// This page's address with the task in it, unless the task is too large. `query` may ask for the embed
    /// view.
    pub fn address(&self, query: &str) -> Option<String> {
        let link = Link { work: Work::clone(&self.work), forced: self.forced.clone(), step: self.step };
        let fragment = link.pack()?;
        let here = gloo::utils::window().location().href().ok()?;
        Some(format!("{}{query}#{fragment}", here.split(['?', '#']).next()?))
    }
}

pub fn share(position: Position, is_table: bool, dispatch: &Dispatch) -> Callback<MouseEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |_| {
        if is_table {
            dispatch
                .now(Notice::new("A table never goes into a link. Hand out its file, or export the theory."));
        } else if let Some(address) = position.address("") {
            copy("link", address, &dispatch);
        } else {
            let text = "This task is too large for a link. Hand it out as a file.".into();
            dispatch.now(Notice { text, offer: Some(Offer::Download) });
        }
    })
}

pub fn embed(position: Position, dispatch: &Dispatch) -> Callback<MouseEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |_| {
        if let Some(address) = position.address("?embed") {
            let frame =
                format!(r#"<iframe src="{address}" title="Unless" width="100%" height="640"></iframe>"#);
            copy("embed code", frame, &dispatch);
        }
    })
}

/// Copies `text`, and shows it too, since a browser may refuse.
fn copy(what: &'static str, text: String, dispatch: &Dispatch) {
    let (dispatch, shown) = (dispatch.clone(), text.clone());
    let told = Closure::once_into_js(move |is_copied: bool| {
        let caveat = caveat();
        let text = if is_copied {
            format!("The {what} is copied.{caveat}")
        } else {
            format!("{} Copy the {what} from here:", caveat.trim_start())
        };
        dispatch.now(Notice { text, offer: Some(Offer::Text(shown)) });
    });
    bridge::copy_text(&text, &told);
}

/// A sentence about a link that opens only on this computer, or nothing.
fn caveat() -> &'static str {
    let location = gloo::utils::window().location();
    if location.protocol().is_ok_and(|protocol| protocol == "file:") {
        " It points at this disk, so it opens only here. For others, save the task as a file."
    } else if matches!(location.hostname().as_deref(), Ok("localhost" | "127.0.0.1" | "[::1]")) {
        " It points at this computer, so it opens only here."
    } else {
        ""
    }
}
