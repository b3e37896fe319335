//! Where the page keeps things between visits.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use gloo::utils::window;

/// Texts by key, shared by all tabs. Any of it may fail, as it does where the browser blocks storage.
pub trait Store {
    fn get(&self, key: &str) -> Option<String>;
    /// Says whether the store took it.
    fn set(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
    /// Later ones sort after earlier ones, and no two tabs give the same.
    fn fresh_id(&self) -> String;
    /// What this tab, or else any tab, had open last.
    fn last(&self) -> Option<String>;
    fn set_last(&self, text: &str);
}

const LAST: &str = "unless.last";

pub struct Browser;

fn shared() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

fn own() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}

impl Store for Browser {
    fn get(&self, key: &str) -> Option<String> {
        shared()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> bool {
        shared().is_some_and(|storage| storage.set_item(key, text).is_ok())
    }

    fn remove(&self, key: &str) {
        shared().and_then(|storage| storage.remove_item(key).ok());
    }

    fn keys(&self) -> Vec<String> {
        let all = |storage: web_sys::Storage| {
            (0..storage.length().unwrap_or(0)).filter_map(|place| storage.key(place).ok()?).collect()
        };
        shared().map(all).unwrap_or_default()
    }

    fn fresh_id(&self) -> String {
        format!(
            "{:015}-{:08x}",
            js_sys::Date::now() as u64,
            (js_sys::Math::random() * f64::from(u32::MAX)) as u32
        )
    }

    fn last(&self) -> Option<String> {
        own().and_then(|storage| storage.get_item(LAST).ok()?).or_else(|| self.get(LAST))
    }

    fn set_last(&self, text: &str) {
        [own(), shared()].into_iter().flatten().for_each(|storage| _ = storage.set_item(LAST, text));
    }
}

/// A store that lasts as long as its page. An embedded page has one, so that it never touches the reader's work.
#[derive(Default)]
pub struct Memory {
    texts: RefCell<BTreeMap<String, String>>,
    ids: Cell<u32>,
    #[cfg(test)]
    pub is_full: Cell<bool>,
}

impl Store for Memory {
    fn get(&self, key: &str) -> Option<String> {
        self.texts.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, text: &str) -> bool {
        #[cfg(test)]
        if self.is_full.get() {
            return false;
        }
        self.texts.borrow_mut().insert(key.into(), text.into());
        true
    }

    fn remove(&self, key: &str) {
        self.texts.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.texts.borrow().keys().cloned().collect()
    }

    fn fresh_id(&self) -> String {
        format!("{:015}", self.ids.replace(self.ids.get() + 1))
    }

    fn last(&self) -> Option<String> {
        self.get(LAST)
    }

    fn set_last(&self, text: &str) {
        self.set(LAST, text);
    }
}
