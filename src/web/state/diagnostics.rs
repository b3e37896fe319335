//! What the workers have found wrong with the text in the editors.

use super::job::Reply;
use super::pane::Pane;
use crate::service::{ClashReport, Learned, Listing};
use crate::syntax::Message;
use crate::web::shared::Shared;

/// Only the analysis is here while it is out of date, so that its messages do not flicker as the user types.
#[derive(Clone, PartialEq)]
pub struct Diagnostics {
    pub analysis: Option<Shared<Reply>>,
    pub is_analysis_current: bool,
    pub learning: Option<Shared<Reply>>,
    pub listing: Option<Shared<Reply>>,
    /// The answers that may hold a clash.
    pub learned: Option<Shared<Learned>>,
    pub listed: Option<Shared<Listing>>,
}

impl Diagnostics {
    /// Whether the messages' places are those of the text as it now stands.
    pub fn is_current(&self, pane: Pane) -> bool {
        if pane == Pane::Trial { self.listing.is_some() } else { self.is_analysis_current }
    }

    /// The messages about one editor's text, each once.
    pub fn messages(&self, pane: Pane) -> Vec<&Message> {
        let mut found: Vec<&Message> = Vec::new();
        for reply in [&self.analysis, &self.learning, &self.listing].into_iter().flatten() {
            for message in &reply.messages {
                let is_here = message.place.as_ref().is_some_and(|place| place.file == pane.file());
                if is_here
                    && !found.iter().any(|known| known.place == message.place && known.text == message.text)
                {
                    found.push(message);
                }
            }
        }
        found
    }

    /// The rules that leave the program with no answer set.
    pub fn clash(&self) -> Option<&ClashReport> {
        let listed = self.listed.as_ref().and_then(|listing| listing.clash.as_ref());
        listed.or_else(|| self.learned.as_ref()?.clash.as_ref())
    }
}
