//! A language as it is read off a ground model.

use super::body_mode::BodyMode;
use super::language::Language;
use crate::engine::Relation;

/// What a slot may hold depends on the data: only numbers get thresholds, say. So building a language lists each mode's
/// true instances, and those lists are then handed on to answer for coverage.
pub struct GroundLanguage {
    pub language: Language,
    /// For each of its modes, the values of the slots for which it holds.
    pub instances: Vec<Relation>,
}

impl GroundLanguage {
    /// `language` has no mode yet.
    pub(super) fn new(language: Language) -> Self {
        GroundLanguage { language, instances: Vec::new() }
    }

    pub(super) fn add_mode(&mut self, mode: BodyMode, instances: Relation) {
        self.language.modes.push(mode);
        self.instances.push(instances);
    }
}
