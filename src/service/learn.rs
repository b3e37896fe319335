//! Runs a learner, then has the checker judge the text that will be shown.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Status;
use super::check::{Uncovered, uncovered};
use super::explain::{ClashReport, clash};
use super::input::{File, Includes, Input, Loaded, Refusal, no_includes};
use super::tables::TableView;
use super::theory::{TheoryView, view};
use crate::engine::{Budget, Database, Halt};
use crate::learn::{self, Ending};
use crate::model::{Content, Model};
use crate::syntax::ast::{Rule, Signature, Term};
use crate::syntax::words::{count, some_of};
use crate::syntax::{Diagnostic, Message};
use crate::task::Learner;
use crate::trace::{Recorder, Trace};
use crate::{check, export};

/// How long the checker gets for the theory of a learner that ran out of time.
const GRACE_SECONDS: f64 = 3.0;

/// What `learn --json` prints.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub status: Status,
    pub learner: String,
    pub theory: String,
    pub score: Option<u64>,
    pub conditions: usize,
    pub uncovered: Vec<Uncovered>,
    pub english: Vec<String>,
    pub stopped: Option<Halt>,
    /// For a table, the share of its rows that the theory gets right.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Learned {
    pub report: Report,
    pub messages: Vec<Message>,
    /// `None` if there was no theory, or no time to check it.
    pub view: Option<TheoryView>,
    /// Takes the place of `view` for a table.
    pub table: Option<TableView>,
    pub model: Option<Model>,
    pub trace: Option<Trace>,
    pub clash: Option<ClashReport>,
    /// The title and the theory of the learner that the setting `beside` names.
    pub beside: Option<(String, String)>,
}

/// With `detailed`, also records the trace, finds what each rule covers, and makes a model.
pub fn learn(input: &Input, includes: Includes, detailed: bool, budget: &Budget) -> Result<Learned, Refusal> {
    let mut loaded = Loaded::for_learning(input, includes, budget)?;
    let mut recorder = if detailed { Recorder::on() } else { Recorder::default() };
    let mut result = Learned::default();
    result.report.learner = loaded.task.learner().name().into();
    match learn::learn(&loaded.task, &mut recorder, &loaded.budget) {
        Err(failure) => result.report.stopped = Some(loaded.survive(failure)?),
        Ok(mut learned) => {
            loaded.diagnostics.append(&mut learned.notes);
            match learned.ending {
                Ending::Unsatisfiable => {
                    (result.report.status, result.clash) =
                        (Status::Unsatisfiable, Some(clash(&mut loaded, usize::MAX)))
                }
                Ending::Finished => judge(&learned, &mut loaded, detailed, &mut result)?,
                Ending::Halted(halt) => {
                    result.report.stopped = Some(loaded.survive(halt.into())?);
                    learned.remarks.push("The learner was stopped. These are the rules it had found.".into());
                    loaded.budget = budget.within(GRACE_SECONDS).with_size(loaded.budget.size);
                    judge(&learned, &mut loaded, detailed, &mut result)?;
                }
            }
        }
    }
    if let Some(other) = loaded
        .task
        .settings
        .beside
        .filter(|&other| other != loaded.task.learner() && result.report.status == Status::Found)
    {
        let settings = [input.settings.clone(), vec![("learner".into(), other.name().into())]].concat();
        let second = learn(&Input { settings, ..input.clone() }, includes, false, &loaded.budget);
        result.beside = Some((
            other.title().into(),
            second.map_or("% It cannot learn this task.\n".into(), |each| each.report.theory),
        ));
    }
    Ok(Learned {
        messages: loaded.messages(),
        trace: recorder.finish().filter(|trace| !trace.steps.is_empty()),
        ..result
    })
}

fn judge(
    learned: &learn::Learned,
    loaded: &mut Loaded,
    detailed: bool,
    result: &mut Learned,
) -> Result<(), Refusal> {
    let report = &mut result.report;
    report.theory = export::program(&learned.remarks, learned.rules.iter().map(|each| &each.rule));
    let earlier = std::mem::take(&mut loaded.diagnostics);
    let theory = loaded
        .theory(&File { name: "the learned theory".into(), text: report.theory.clone() }, &no_includes)?;
    loaded.diagnostics = earlier;
    report.conditions = check::size(&loaded.task, &theory.rules).conditions;
    let mut verdict = match check::check(&loaded.task, &theory, &loaded.budget) {
        Ok(verdict) => verdict,
        Err(failure) => {
            report.stopped = report.stopped.or(Some(loaded.survive(failure)?));
            report.theory.insert_str(0, "% Not checked against the examples: a limit was reached.\n");
            return Ok(());
        }
    };
    (report.score, report.uncovered) = (verdict.score(), uncovered(&verdict, loaded));
    for miss in report
        .uncovered
        .iter_mut()
        .filter(|_| loaded.task.learner() == Learner::Xfold && report.stopped.is_none())
    {
        let excuse =
            learned.excuses.iter().find(|(name, _)| *name == miss.example).map(|(_, why)| why.as_str());
        let unforeseen = "each rule fits this example's atoms, but the greedy search does not see how rules \
                          act together, or on atoms that it leaves unstated";
        miss.reason = format!("{}: {}", miss.reason, excuse.unwrap_or(unforeseen));
    }
    if let Some((first, shown)) = verdict.misses.first().zip(report.uncovered.first()) {
        let names = some_of(verdict.misses.iter().map(|miss| &miss.example), verdict.misses.len());
        let text = format!("the theory does not cover {}: {names}", count(verdict.misses.len(), "example"));
        loaded.diagnostics.push(Diagnostic::warning(first.span, text).label(&shown.reason));
    }
    let model = verdict.model.take().filter(|_| detailed);
    let facts = model.as_ref().map(|model| tested_facts(&theory.rules, model)).unwrap_or_default();
    let view = view(&loaded.task, &theory.rules, &learned.rules, model, &loaded.budget);
    report.english = view.tree.iter().map(|node| node.sentence.replace('`', "")).collect();
    let content =
        || Content::FromTask { theory: report.theory.clone(), english: report.english.clone(), facts };
    result.model = detailed.then(|| Model::new(&report.learner, content()));
    report.status = if report.stopped.is_some() { Status::Limit } else { Status::Found };
    result.view = Some(TheoryView { remarks: learned.remarks.clone(), ..view });
    Ok(())
}

/// The atoms of `model` for the predicates that `theory` tests and does not define.
fn tested_facts(theory: &[Rule], model: &Database) -> String {
    let mut tested: BTreeSet<Signature> =
        theory.iter().flat_map(Rule::tested_atoms).flat_map(Term::signatures).collect();
    theory
        .iter()
        .flat_map(Rule::head_atoms)
        .flat_map(|(atom, _)| atom.signatures())
        .for_each(|own| _ = tested.remove(&own));
    let relations = tested.iter().filter_map(|signature| model.relation(signature));
    relations
        .flat_map(|each| each.rows().map(|row| model.values.show_atom(&each.signature, row) + ".\n"))
        .collect()
}
