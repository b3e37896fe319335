//! The lines under the bar: what has just happened, and a warning for as long as some work is not stored.

use yew::{Html, Properties, component, html};

use super::sharing::{self, Position};
use crate::web::browser::files;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::shelf::Shelf;
use crate::web::state::Action;
use crate::web::state::notice::{Notice, Offer};
use crate::web::views::widgets::{button, prose};

const NOT_STORED: &str =
    "This browser's storage is full or blocked, so your latest work will be lost when the page closes.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub notice: Option<Shared<Notice>>,
    pub position: Position,
    pub shelf: Shared<Shelf>,
    pub is_table: bool,
}

#[component]
pub fn Notices(Props { notice, position, shelf, is_table }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let dismiss = dispatch.on_click(Action::Notify(None));
    html! {
        <div class="notices">
            <div class="notice unsaved" role="alert">
                if shelf.has_refused() {
                    <p>{ NOT_STORED }</p>
                    if !is_table && shelf.open_key().is_some_and(|key| !shelf.is_kept(key)) {
                        { offer(&Offer::Download, position, dispatch) }
                    }
                    { button("Download all tasks", files::exporting(shelf)) }
                }
            </div>
            <div class="notice" role="status">
                if let Some(notice) = notice {
                    <p>{ prose(&notice.text) }</p>
                    if let Some(own) = &notice.offer {
                        { offer(own, position, dispatch) }
                    }
                    <button class="quiet dismiss" onclick={dismiss}>{ "Dismiss" }</button>
                }
            </div>
        </div>
    }
}

fn offer(offer: &Offer, position: &Position, dispatch: &Dispatch) -> Html {
    match offer {
        Offer::Undo(action) => button("Undo", dispatch.on_click(action.clone())),
        Offer::Download => button("Download the task", files::saving(&position.work)),
        Offer::Text(text) => html! {
            <>
                <input readonly=true aria-label="Text to copy" value={text.clone()} />
                { button("Copy embed code", sharing::embed(position.clone(), dispatch)) }
            </>
        },
    }
}
