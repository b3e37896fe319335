use std::ops::Deref;
use std::rc::Rc;

use crate::engine::Budget;
use crate::service::respond;
use crate::web::shelf::{Memory, Shelf, ShelfAction};
use crate::web::state::job::{Event, Slot};
use crate::web::state::layout::Frame;
use crate::web::state::pane::Pane;
use crate::web::state::task::{Field, TaskAction};
use crate::web::state::{Action, State};

/// What the worker of a running job would reply.
pub fn reply(state: &State, slot: Slot) -> Action {
    let request = state.running(slot).unwrap();
    Action::Heard(slot, request.clone(), Event::Done(respond(request, &Budget::default())))
}

/// A page whose workers and store reply at once.
pub struct Visit {
    pub state: State,
    store: Rc<Memory>,
}

impl Visit {
    pub fn new(store: &Rc<Memory>) -> Visit {
        let state = State::new(Shelf::new(store.clone()), Frame::Whole);
        let mut visit = Visit { state, store: store.clone() };
        visit.act(TaskAction::Settle.into());
        visit
    }

    pub fn act(&mut self, action: Action) {
        self.state.apply(action);
        loop {
            for event in self.store.events.take() {
                self.state.apply(ShelfAction::Heard(event).into());
            }
            let Some(slot) = Slot::ALL.into_iter().find(|&slot| self.running(slot).is_some()) else { break };
            self.state.apply(reply(self, slot));
        }
        self.shelf.set_bookmark(&self.bookmark());
    }

    pub fn write(&mut self, pane: Pane, text: &str) {
        self.act(TaskAction::Type(Field::Editor(pane), text.into()).into());
        self.act(TaskAction::Settle.into());
    }
}

impl Deref for Visit {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}
