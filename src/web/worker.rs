//! The workers: each answers one request at a time, and the page stops it by ending it.

use std::rc::Rc;

use gloo::events::EventListener;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::opening;
use crate::engine::{Budget, Host, Interim};
use crate::service::{Request, Response, respond};

#[derive(Serialize, Deserialize)]
pub enum Reply<Answer = Response> {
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

struct Page;

impl Host for Page {
    fn seconds(&self) -> f64 {
        js_sys::Date::now() / 1000.0
    }

    fn progress(&self, doing: &str) {
        post::<()>(&Reply::Progress(doing.into()));
    }

    fn interim(&self, answer: Interim) {
        post::<()>(&Reply::Interim(answer));
    }
}

fn hear(data: JsValue) {
    let answer = |request: &Request| respond(request, &Budget::new(Rc::new(Page)));
    if data == "opening" {
        post(&Reply::Done(opening::requests().each_ref().map(answer)));
    } else {
        let request = serde_wasm_bindgen::from_value(data).expect("the page and the worker are one build");
        post(&Reply::Done(answer(&request)));
    }
}

pub fn worker() {
    console_error_panic_hook::set_once();
    EventListener::new(&scope(), "message", |event| hear(event.unchecked_ref::<MessageEvent>().data()))
        .forget();
    post::<()>(&Reply::Ready);
}
