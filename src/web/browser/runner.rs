//! The page's side of one worker: starts it when needed, and replaces it when it is stopped or dies.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};

use crate::service::Request;
use crate::web::dispatch::Dispatch;
use crate::web::opening;
use crate::web::shared::Shared;
use crate::web::state::Action;
use crate::web::state::job::{Event, LOADING, Slot};
use crate::web::worker::{Reply, encode};

/// A request, and where its events go.
#[derive(Clone)]
struct Order {
    slot: Slot,
    request: Shared<Request>,
    dispatch: Dispatch,
}

impl Order {
    fn report(&self, event: Event) {
        self.dispatch.now(Action::Heard(self.slot, self.request.clone(), event));
    }

    /// Says whether the worker took it.
    fn post_to(&self, worker: &Worker) -> bool {
        worker.post_message(&encode(&*self.request)).is_ok()
    }
}

/// The order that a worker has not yet finished.
type InHand = Rc<RefCell<Option<Order>>>;

struct Running {
    worker: Worker,
    is_ready: Rc<Cell<bool>>,
    _listeners: [EventListener; 2],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[derive(Default)]
pub struct Runner {
    running: Option<Running>,
    in_hand: InHand,
    /// What [`Self::follow`] was last given.
    wanted: Option<Shared<Request>>,
}

impl Runner {
    /// Has the worker work on `wanted`, or on nothing.
    pub fn follow(&mut self, slot: Slot, wanted: Option<&Shared<Request>>, dispatch: &Dispatch) {
        if self.wanted.as_ref() == wanted {
            return;
        }
        self.wanted = wanted.cloned();
        // A busy worker can only be ended. One that died still has its order, and so is replaced too.
        if self.in_hand.take().is_some() {
            self.running = None;
        }
        if let Some(request) = wanted {
            self.start(Order { slot, request: request.clone(), dispatch: dispatch.clone() });
        }
    }

    fn start(&mut self, order: Order) {
        if let Some(response) = opening::recorded(&order.request) {
            return order.report(Event::Done(response));
        }
        if self.running.is_none() {
            self.running = spawn(&self.in_hand);
        }
        let Some(running) = &self.running else { return order.report(Event::Died) };
        if !running.is_ready.get() {
            order.report(Event::Progress(LOADING.into()));
        } else if !order.post_to(&running.worker) {
            order.report(Event::Died);
        }
        self.in_hand.replace(Some(order));
    }
}

fn new_worker() -> Option<Worker> {
    let meta = gloo::utils::document().query_selector("meta[name=worker]").ok()??;
    Worker::new(&meta.get_attribute("content")?).ok()
}

fn spawn(in_hand: &InHand) -> Option<Running> {
    let worker = new_worker()?;
    let is_ready = Rc::new(Cell::new(false));
    let on_message = {
        let (in_hand, worker, is_ready) = (in_hand.clone(), worker.clone(), is_ready.clone());
        move |event: &web_sys::Event| {
            let Some(order) = in_hand.borrow().clone() else { return };
            order.report(
                match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()) {
                    Ok(Reply::Ready) if order.post_to(&worker) => {
                        is_ready.set(true);
                        Event::Progress(String::new())
                    }
                    Ok(Reply::Progress(doing)) => Event::Progress(doing),
                    Ok(Reply::Interim(best)) => Event::Interim(best),
                    Ok(Reply::Done(response)) => {
                        in_hand.take();
                        Event::Done(response)
                    }
                    Ok(Reply::Ready) | Err(_) => Event::Died,
                },
            );
        }
    };
    let in_hand = in_hand.clone();
    let on_error = move |_: &web_sys::Event| {
        let Some(order) = in_hand.borrow().clone() else { return };
        order.report(Event::Died);
    };
    let listeners =
        [EventListener::new(&worker, "message", on_message), EventListener::new(&worker, "error", on_error)];
    Some(Running { worker, is_ready, _listeners: listeners })
}
