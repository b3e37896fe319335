//! The line under the bar, which tells of what has just happened.

use crate::web::shelf::ShelfAction;

#[derive(Clone, Default)]
pub struct Notice {
    pub text: String,
    pub offer: Option<Offer>,
}

/// What stands beside a notice's text.
#[derive(Clone)]
pub enum Offer {
    /// What takes back the change that the notice tells of.
    Undo(ShelfAction),
    Download,
    /// Something to copy.
    Text(String),
}

impl Notice {
    pub fn new(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), offer: None }
    }

    pub fn with_undo(text: impl Into<String>, undo: ShelfAction) -> Notice {
        Notice { text: text.into(), offer: Some(Offer::Undo(undo)) }
    }

    pub fn undo(&self) -> Option<&ShelfAction> {
        if let Some(Offer::Undo(action)) = &self.offer { Some(action) } else { None }
    }
}
