//! The workers: each answers one request at a time, and the page stops it by ending it.
//!
//! The whole engine is a large download, so the page's own module also serves as a [`starter`] worker. At the first
//! request that it cannot answer, that loads the [`whole`] one in its place, which says again that it is ready.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::bridge;
use crate::engine::{Budget, Host, Interim};
use crate::service::{Request, Response, respond, starter};

#[derive(Serialize, Deserialize)]
pub enum Reply<Answer = Rc<Response>> {
    /// The worker has loaded, and listens from now on.
    Ready,
    Progress(String),
    Interim(Interim),
    Done(Answer),
}

pub fn encode(value: &impl Serialize) -> JsValue {
    // Costs can pass 2^53, which a JavaScript number cannot hold.
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    value.serialize(&serializer).unwrap_or(JsValue::NULL)
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post<Answer: Serialize>(reply: &Reply<Answer>) {
    scope().post_message(&encode(reply)).expect("plain data can be posted");
}

fn listen(hear: impl Fn(JsValue) + 'static) {
    let listener = move |event: &web_sys::Event| hear(event.unchecked_ref::<MessageEvent>().data());
    EventListener::new(&scope(), "message", listener).forget();
    post::<()>(&Reply::Ready);
}

fn seconds() -> f64 {
    js_sys::Date::now() / 1000.0
}

struct Page;

impl Host for Page {
    fn seconds(&self) -> f64 {
        seconds()
    }

    fn progress(&self, doing: &str) {
        post::<()>(&Reply::Progress(doing.into()));
    }

    fn interim(&self, answer: Interim) {
        post::<()>(&Reply::Interim(answer));
    }
}

pub fn whole() {
    console_error_panic_hook::set_once();
    listen(|data| {
        let request: Request =
            serde_wasm_bindgen::from_value(data).expect("the page and the worker are one build");
        post(&Reply::Done(respond(&request, &Budget::new(Rc::new(Page)))));
    });
}

pub fn starter() {
    let is_replaced = Cell::new(false);
    listen(move |data| {
        if is_replaced.get() {
            return;
        }
        match serde_wasm_bindgen::from_value(data)
            .ok()
            .and_then(|request| starter::respond(&request, seconds))
        {
            Some(response) => post(&Reply::Done(response)),
            None => {
                is_replaced.set(true);
                bridge::load_whole_worker();
            }
        }
    });
}
