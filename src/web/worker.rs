//! The worker: answers one request at a time. The page stops it by ending it.

use std::rc::Rc;

use gloo::events::EventListener;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::engine::{Budget, Host, Interim};
use crate::service::{Request, Response, respond};

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The worker has loaded, and listens from now on.
    Ready,
    Progress(String),
    Interim(Interim),
    Done(Rc<Response>),
}

pub fn encode(value: &impl Serialize) -> JsValue {
    // Costs can pass 2^53, which a JavaScript number cannot hold.
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    value.serialize(&serializer).unwrap_or(JsValue::NULL)
}

struct Scope(DedicatedWorkerGlobalScope);

impl Scope {
    fn post(&self, reply: &Reply) {
        self.0.post_message(&encode(reply)).expect("plain data can be posted");
    }
}

impl Host for Scope {
    fn seconds(&self) -> f64 {
        js_sys::Date::now() / 1000.0
    }

    fn progress(&self, doing: &str) {
        self.post(&Reply::Progress(doing.into()));
    }

    fn interim(&self, answer: Interim) {
        self.post(&Reply::Interim(answer));
    }
}

pub fn main() {
    console_error_panic_hook::set_once();
    let scope = Rc::new(Scope(js_sys::global().unchecked_into()));
    let host = scope.clone();
    let answer = move |event: &web_sys::Event| {
        let data = event.unchecked_ref::<MessageEvent>().data();
        let request: Request =
            serde_wasm_bindgen::from_value(data).expect("the page and the worker are one build");
        host.post(&Reply::Done(respond(&request, &Budget::new(host.clone())).into()));
    };
    EventListener::new(&scope.0, "message", answer).forget();
    scope.post(&Reply::Ready);
}
