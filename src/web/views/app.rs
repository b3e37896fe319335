//! The top component, which owns the state.

use std::cell::OnceCell;
use std::rc::Rc;

use yew::{ContextProvider, Html, component, html, use_memo, use_reducer};

use super::{bar, table_page, task_page};
use crate::web::browser::effects::use_effects;
use crate::web::browser::storage::Browser;
use crate::web::dispatch::Dispatch;
use crate::web::shelf::Shelf;
use crate::web::state::State;
use crate::web::state::layout::Frame;

#[component]
pub fn App() -> Html {
    // The store is made before the reducer, and tells it of files later.
    let store_dispatch = use_memo((), |()| OnceCell::new());
    let state = use_reducer(|| match gloo::utils::window().location().search().as_deref() {
        Ok("?embed") => State::new(Shelf::default(), Frame::Embedded),
        _ => State::new(Shelf::new(Rc::new(Browser { dispatch: store_dispatch.clone() })), Frame::Whole),
    });
    let dispatch = store_dispatch.get_or_init(|| Dispatch(state.dispatcher()));
    use_effects(&state, dispatch);

    let class = match state.frame {
        Frame::Whole => "app",
        Frame::Presenting => "app presenting",
        Frame::Embedded => "app embedded",
    };
    let page = match &state.table {
        Some(table) => table_page::view(&state, table, dispatch),
        None => task_page::view(&state, dispatch),
    };
    html! {
        <ContextProvider<Dispatch> context={dispatch.clone()}>
            <div {class}>
                { bar::view(&state, dispatch) }
                { bar::notices(&state) }
                { page }
            </div>
        </ContextProvider<Dispatch>>
    }
}
