//! Judges `#example` atoms under WFSX: a positive one must be true, and a negative one false.

use super::{Miss, unlisted};
use crate::engine::wfs::{Truth, WellFounded};
use crate::engine::{Budget, Failure};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Example, Task};

pub fn judge(task: &Task, model: &mut WellFounded, budget: &Budget) -> Result<Vec<Miss>, Failure> {
    if let Some(first) = task.interpretations.first() {
        return Err(
            Diagnostic::error(first.span, "WFSX has one model, so it judges only `#example` atoms").into()
        );
    }
    if model.clash.is_some() {
        let reason = "the background and the theory are contradictory";
        return Ok(vec![Miss {
            example: "the whole task".into(),
            reason,
            penalty: None,
            span: Span::default(),
        }]);
    }
    let unlisted = unlisted(task, &model.ground.database, budget)?;
    let miss = |example: &Example| {
        let reason = match (model.value(&example.atom), example.positive) {
            (Truth::Undefined, _) => "it is undefined",
            (Truth::False, true) => "it does not follow",
            (Truth::True, false) => "it follows, but should not",
            _ => return None,
        };
        Some(Miss { example: example.name(), reason, penalty: example.penalty, span: example.span })
    };
    Ok(task.examples.iter().chain(&unlisted).filter_map(miss).collect())
}
