//! Another system's task, in our own format.

use serde::{Deserialize, Serialize};

use super::input::{Includes, Input, Loaded, Refusal};
use crate::engine::Budget;
use crate::syntax::Message;
use crate::task::Dialect;
use crate::task::edit::Parts;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Converted {
    pub parts: Parts,
    pub dialect: Dialect,
    pub messages: Vec<Message>,
}

pub fn convert(input: &Input, includes: Includes, budget: &Budget) -> Result<Converted, Refusal> {
    let mut loaded = Loaded::leniently(input, includes, budget)?;
    loaded.validate();
    let mut loaded = loaded.unless_faulty()?;
    let dialect = loaded.task.dialect();
    let mut parts =
        Parts::of_files(loaded.translated.as_ref().unwrap_or(&input.files).iter().map(|file| &*file.text));
    if dialect.is_prolog() {
        parts.squeeze();
    } else if loaded.task.settings.dialect.is_some() {
        parts.set("dialect", Some(dialect.name()));
    }
    loaded.tell_dialect();
    Ok(Converted { parts, dialect, messages: loaded.messages() })
}
