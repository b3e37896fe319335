//! What was learned, in the form in which it is saved and used again.
//!
//! This is the format of `--save` files. Add fields with defaults; change none.

mod apply;
mod classifier;
mod matching;
mod reasons;

use serde::{Deserialize, Serialize};

pub use self::apply::Applied;
pub use self::classifier::{ClassRule, Classifier, Form, Rule, Test};
pub use self::reasons::Reasoner;
use crate::syntax::Message;
use crate::syntax::words::cited;
use crate::task::table::Kind;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    unless_model: u32,
    pub learner: String,
    pub learned: Content,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Content {
    FromTable(Classifier),
    FromTask {
        theory: String,
        english: Vec<String>,
        /// What the background says of the predicates that the theory tests.
        facts: String,
    },
}

impl Model {
    /// Version 2 remembers how a table was read, which a release that knows only version 1 would ignore.
    const VERSION: u32 = 2;

    pub fn new(learner: &str, learned: Content) -> Model {
        let unless_model = if matches!(learned, Content::FromTable(_)) { Self::VERSION } else { 1 };
        Model { unless_model, learner: learner.into(), learned }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a model has no map") + "\n"
    }

    /// `name` is the file's.
    pub fn from_json(name: &str, text: &str) -> Result<Model, Message> {
        #[derive(Deserialize)]
        struct Label {
            unless_model: u32,
        }
        let damaged = |error: serde_json::Error| {
            let cause = error.to_string().split(" at line ").next().unwrap_or_default().to_owned();
            Message::plain(format!(
                "{name}:{}:{}: the model is damaged: {cause}",
                error.line(),
                error.column()
            ))
        };
        if !text.contains("\"unless_model\"") {
            return Err(Message::plain(format!("{name} is not a model"))
                .help("`unless learn --save FILE` writes one"));
        }
        let version = serde_json::from_str::<Label>(text).map_err(damaged)?.unless_model;
        if !(1..=Self::VERSION).contains(&version) {
            return Err(Message::plain(format!(
                "{name} is a model of version {version}, which needs a newer release"
            )));
        }
        let model: Model = serde_json::from_str(text).map_err(damaged)?;
        match model.classifier().and_then(misfit) {
            Some(test) => Err(Message::plain(format!(
                "{name}: the model is damaged: a test of {} does not fit that column's kind",
                cited(&test.column)
            ))),
            None => Ok(model),
        }
    }

    pub fn classifier(&self) -> Option<&Classifier> {
        if let Content::FromTable(classifier) = &self.learned { Some(classifier) } else { None }
    }
}

fn misfit(classifier: &Classifier) -> Option<&Test> {
    let columns = classifier.columns();
    classifier.tests().find(|test| {
        let fits = match &test.form {
            Form::AtMost(_) | Form::Above(_) => test.kind.is_ordered(),
            Form::NoneOf(values) if values.is_empty() => test.kind != Kind::Ignored,
            Form::OneOf(values) | Form::NoneOf(values) => test.kind == Kind::Category && !values.is_empty(),
        };
        !fits || !columns.contains(&(&test.column, test.kind))
    })
}
