//! The shelf's store in a browser.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use gloo::utils::window;
use wasm_bindgen::closure::Closure;

use super::bridge;
use crate::web::dispatch::Dispatch;
use crate::web::shelf::{Area, FileEvent, ShelfAction, Store};

/// Web storage for texts, and IndexedDB for files.
pub struct Browser {
    /// Set once the page is drawn, which is before any reply comes.
    pub dispatch: Rc<OnceCell<Dispatch>>,
}

fn storage(area: Area) -> Option<web_sys::Storage> {
    match area {
        Area::AllTabs => window().local_storage().ok()?,
        Area::ThisTab => window().session_storage().ok()?,
    }
}

impl Browser {
    fn replier(&self) -> impl Fn(FileEvent) + 'static {
        let dispatch = self.dispatch.clone();
        move |event| {
            if let Some(dispatch) = dispatch.get() {
                dispatch.now(ShelfAction::Heard(event));
            }
        }
    }
}

impl Store for Browser {
    fn get(&self, area: Area, key: &str) -> Option<String> {
        storage(area)?.get_item(key).ok()?
    }

    fn set(&self, area: Area, key: &str, text: &str) -> bool {
        storage(area).is_some_and(|storage| storage.set_item(key, text).is_ok())
    }

    fn remove(&self, area: Area, key: &str) {
        if let Some(storage) = storage(area) {
            _ = storage.remove_item(key);
        }
    }

    fn keys(&self, area: Area) -> Vec<String> {
        let Some(storage) = storage(area) else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|place| storage.key(place).ok()?).collect()
    }

    fn fresh_id(&self) -> String {
        thread_local!(static LAST: Cell<u64> = const { Cell::new(0) });
        // An import makes many in one millisecond.
        LAST.set((js_sys::Date::now() as u64).max(LAST.get() + 1));
        format!("{:015}-{:08x}", LAST.get(), (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
    }

    fn hold_file(&self, key: &str, bytes: &[u8]) {
        bridge::hold_file(key, bytes);
    }

    fn store_file(&self, key: &str) {
        let (reply, own) = (self.replier(), key.to_owned());
        bridge::store_file(
            key,
            &Closure::once_into_js(move |is_done| reply(FileEvent::Stored(own, is_done))),
        );
    }

    fn release_file(&self, key: &str) {
        bridge::release_file(key);
    }

    fn fetch_file(&self, key: &str) {
        let (reply, own) = (self.replier(), key.to_owned());
        let told = move |bytes: Option<Vec<u8>>| {
            reply(FileEvent::Fetched(own, bytes.map(|bytes| Rc::new(bytes.into()))))
        };
        bridge::fetch_file(key, &Closure::once_into_js(told));
    }
}
