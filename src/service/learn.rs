//! Runs a learner, then has the checker judge the text that will be shown.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::check::{Uncovered, uncovered};
use super::explain::{ClashReport, clash};
use super::impasse::{self, ImpasseReport};
use super::input::{File, Includes, Input, Loaded, Refusal, no_includes};
use super::regions::{Regions, ThreeValued, regions};
use super::tables::TableView;
use super::theory::{TheoryView, view};
use super::{Status, remedy};
use crate::engine::{Budget, Database, Halt, Interim};
use crate::ilp::outcome::{self, Ending, Impasse, LearnedRule, Proof};
use crate::ilp::three_valued::concepts;
use crate::learners;
use crate::model::{Content, Model};
use crate::syntax::ast::{Program, Rule, Signature, Term};
use crate::syntax::words::{count, list, some_of};
use crate::syntax::{Diagnostic, Message};
use crate::task::{Ability, Dialect, Profile, Task};
use crate::trace::{Recorder, Trace};
use crate::{check, export};

/// How long the checker may go on past the time limit.
const OVERTIME_SECONDS: f64 = 0.6;
/// How long the checker gets for the theory of a learner that was stopped.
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
    /// From an exact learner: no solution scores less.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<u64>,
    /// Why an exact learner that came to its end claims neither `optimal` nor `unsatisfiable`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unproved: Option<String>,
    /// Other theories of the least score.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ties: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub impasse: Option<ImpasseReport>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub three_valued: Option<ThreeValued>,
    /// The format that a task was read in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dialect: Option<Dialect>,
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
    /// Where choices were forced, the theory that the learner finds by itself.
    pub unforced: Option<String>,
    pub meta_program: Option<String>,
    pub regions: Vec<Regions>,
}

impl Learned {
    pub(super) fn about(task: &Task) -> Learned {
        let (learner, dialect) = (learners::for_task(task).name.into(), Some(task.dialect()));
        Learned { report: Report { learner, dialect, ..Report::default() }, ..Learned::default() }
    }

    pub(super) fn finished(self, mut loaded: Loaded, recorder: Recorder) -> Learned {
        loaded.diagnostics.extend(recorder.unheeded().map(|text| Diagnostic::warning(<_>::default(), text)));
        let trace = recorder.finish().filter(|trace| !trace.steps.is_empty());
        Learned { messages: loaded.messages(), trace, ..self }
    }
}

/// With `detailed`, also records the trace, finds what each rule covers, and makes a model.
pub fn learn(input: &Input, includes: Includes, detailed: bool, budget: &Budget) -> Result<Learned, Refusal> {
    let mut loaded = Loaded::for_learning(input, includes, budget)?;
    let mut recorder = Recorder::new(detailed, &loaded.task.settings.forced);
    let mut result = Learned::about(&loaded.task);
    let on_time = loaded.budget.clone();
    let outcome = learners::learn(&loaded.task, &mut recorder, &on_time);
    loaded.budget = loaded.task.settings.limit_since(loaded.started + OVERTIME_SECONDS, budget);
    match outcome {
        Err(failure) => result.report.stopped = Some(loaded.survive(failure)?),
        Ok(mut learned) => {
            loaded.diagnostics.append(&mut learned.notes);
            result.meta_program = learned.meta_program.take();
            match learned.ending {
                Ending::Unsatisfiable if learned.proof.is_some() => {
                    no_solution(learned.proof.and_then(|proof| proof.impasse), &loaded, &mut result.report)
                }
                Ending::Unsatisfiable => {
                    (result.report.status, result.clash) =
                        (Status::Unsatisfiable, Some(clash(&mut loaded, usize::MAX)))
                }
                Ending::Finished => {
                    judge(&learned, &mut loaded, detailed, &mut result)?;
                    if result.report.stopped.is_none() {
                        let uncovered = &result.report.uncovered;
                        loaded.diagnostics.extend(remedy::explain(
                            &loaded.task,
                            &learned,
                            uncovered,
                            &on_time,
                        ));
                    }
                }
                Ending::Halted(halt) => {
                    if !loaded.diagnostics.iter().any(Diagnostic::is_error) {
                        loaded.survive(halt.into())?;
                    }
                    loaded.budget = loaded.budget.within(GRACE_SECONDS);
                    judge_stopped(learned, halt, &mut loaded, detailed, &mut result)?;
                }
            }
        }
    }
    let again = |learner: &Profile| {
        let own = [("learner", learner.name), ("beside", learner.name), ("force", "none")]
            .map(|(name, value)| (name.into(), value.into()));
        let second = learn(
            &Input { settings: [&input.settings[..], &own].concat(), ..input.clone() },
            includes,
            false,
            &on_time,
        );
        second.map_or("% It cannot learn this task.\n".into(), |each| each.report.theory)
    };
    if matches!(result.report.status, Status::Found | Status::Optimal) {
        let (settings, own) = (&loaded.task.settings, learners::for_task(&loaded.task));
        result.beside =
            settings.beside.filter(|&other| other != own).map(|other| (other.title.into(), again(other)));
        result.unforced = (detailed && !settings.forced.is_empty()).then(|| again(own));
    }
    Ok(result.finished(loaded, recorder))
}

/// Reports that an exact learner found no solution, which proves that there is none only if it searched everything.
fn no_solution(impasse: Option<Impasse>, loaded: &Loaded, report: &mut Report) {
    let reasons = loaded.narrowings();
    if reasons.is_empty() {
        report.status = Status::Unsatisfiable;
        report.impasse = impasse.map(|found| impasse::report(&found, loaded));
    } else {
        let conflict = impasse.map(|found| found.conflict).unwrap_or_default();
        let names = some_of(conflict.iter().map(|(name, _)| name), conflict.len());
        let failure = match conflict.len() {
            0 => "is a solution".into(),
            1 => format!("covers {names}"),
            _ => format!("covers {names} together"),
        };
        let because = list(reasons, "and");
        report.status = Status::Limit;
        report.unproved = Some(format!(
            "No hypothesis that was searched {failure}. There may still be a solution, because {because}."
        ));
    }
}

/// Judges the last theory that a learner told of before it was ended from outside.
pub fn salvage(input: &Input, interim: &Interim, budget: &Budget) -> Result<Learned, Refusal> {
    let (mut loaded, mut result) = (Loaded::for_learning(input, &no_includes, budget)?, Learned::default());
    result.report.learner = learners::for_task(&loaded.task).name.into();
    let rules = reread(&interim.theory, &mut loaded)?.rules.into_iter().map(|rule| LearnedRule {
        rule,
        step: None,
        covers: None,
    });
    let proof = Some(Proof { lower_bound: interim.lower_bound, ..Proof::default() });
    let learned = outcome::Learned { rules: rules.collect(), proof, ..<_>::default() };
    judge_stopped(learned, Halt::Interrupted, &mut loaded, true, &mut result)?;
    Ok(Learned { messages: loaded.messages(), ..result })
}

fn judge_stopped(
    mut learned: outcome::Learned,
    halt: Halt,
    loaded: &mut Loaded,
    detailed: bool,
    result: &mut Learned,
) -> Result<(), Refusal> {
    result.report.stopped = Some(halt);
    let lower = learned.proof.as_ref().map(|proof| loaded.task.declared_bound(proof.lower_bound));
    learned.remarks.push(stop_remark(!learned.rules.is_empty(), lower));
    judge(&learned, loaded, detailed, result)
}

/// What stands above the theory of a learner that was stopped. Only an exact learner has a `lower` bound.
pub(super) fn stop_remark(has_rules: bool, lower: Option<u64>) -> String {
    let best = if has_rules {
        "This is the best hypothesis so far"
    } else {
        "The best hypothesis so far has no rules"
    };
    match lower {
        Some(0) => format!("The search was stopped. {best}."),
        Some(lower) => format!("The search was stopped. {best}, and no solution scores less than {lower}."),
        None if has_rules => "The learner was stopped. These are the rules it had found.".into(),
        None => "The learner was stopped before it had found a rule.".into(),
    }
}

fn reread(theory: &str, loaded: &mut Loaded) -> Result<Program, Refusal> {
    let earlier = std::mem::take(&mut loaded.diagnostics);
    let theory =
        loaded.theory(&File { name: "the learned theory".into(), text: theory.into() }, &no_includes)?;
    loaded.diagnostics = earlier;
    Ok(theory)
}

/// The ties that the checker gives the same score. Those that there is no time for are left out.
fn ties(proof: &Proof, score: Option<u64>, loaded: &mut Loaded) -> Result<Vec<String>, Refusal> {
    let mut ties = Vec::new();
    for text in proof.ties.iter().map(|rules| export::program(&[], rules.iter())) {
        let theory = reread(&text, loaded)?;
        ties.extend(
            check::check(&loaded.task, &theory, &loaded.budget)
                .is_ok_and(|verdict| verdict.score() == score)
                .then_some(text),
        );
    }
    Ok(ties)
}

fn judge(
    learned: &outcome::Learned,
    loaded: &mut Loaded,
    detailed: bool,
    result: &mut Learned,
) -> Result<(), Refusal> {
    let report = &mut result.report;
    let theory = write_out(learned, loaded, report)?;
    let mut verdict = match check::check(&loaded.task, &theory, &loaded.budget) {
        Ok(verdict) => verdict,
        Err(failure) => {
            report.stopped = report.stopped.or(Some(loaded.survive(failure)?));
            report.theory.insert_str(0, "% Not checked against the examples: a limit was reached.\n");
            return Ok(());
        }
    };
    if let Some(model) = &mut verdict.well_founded
        && let Ok(concepts) = concepts(&loaded.task, learners::for_task(&loaded.task), &loaded.budget)
        && let Ok(found) = regions(&concepts, &theory.rules, model, &loaded.budget)
    {
        (result.regions, report.three_valued) = found;
    }
    present(learned, &theory, verdict, loaded, detailed, result);
    if let Some(proof) = &learned.proof {
        result.report.ties = ties(proof, result.report.score, loaded)?;
    }
    Ok(())
}

/// Puts the theory's text in the report, and reads that back for the checker.
fn write_out(
    learned: &outcome::Learned,
    loaded: &mut Loaded,
    report: &mut Report,
) -> Result<Program, Refusal> {
    report.theory = export::program(&learned.remarks, learned.rules.iter().map(|each| &each.rule));
    report.lower_bound = learned.proof.as_ref().map(|proof| loaded.task.declared_bound(proof.lower_bound));
    let theory = reread(&report.theory, loaded)?;
    loaded.budget.doing("checking the theory");
    report.conditions = check::size(&loaded.task, &theory.rules).conditions;
    Ok(theory)
}

/// Fills in all that follows from the checker's verdict.
fn present(
    learned: &outcome::Learned,
    theory: &Program,
    mut verdict: check::Verdict,
    loaded: &mut Loaded,
    detailed: bool,
    result: &mut Learned,
) {
    let report = &mut result.report;
    (report.score, report.uncovered) = (verdict.score(), uncovered(&verdict, loaded));
    if let Some(usual) = learned.usual_excuse
        && report.stopped.is_none()
    {
        for miss in &mut report.uncovered {
            let own = learned.excuses.iter().find(|(name, _)| *name == miss.example);
            miss.reason = format!("{}: {}", miss.reason, own.map_or(usual, |(_, why)| why));
        }
    }
    // Some learners pay for examples on purpose.
    let is_fault = !learners::for_task(&loaded.task).can(Ability::Penalties) || !verdict.is_solution();
    if is_fault && let Some((first, shown)) = verdict.misses.first().zip(report.uncovered.first()) {
        let names = some_of(verdict.misses.iter().map(|miss| &miss.example), verdict.misses.len());
        let text = format!("the theory does not cover {}: {names}", count(verdict.misses.len(), "example"));
        loaded.diagnostics.push(Diagnostic::warning(first.span, text).label(&shown.reason));
    }
    let model = verdict.model.take().filter(|_| detailed);
    let facts = model.as_ref().map(|model| tested_facts(&theory.rules, model)).unwrap_or_default();
    let view = view(
        &loaded.task,
        learned.gist.as_ref().unwrap_or(&theory.rules),
        &learned.rules,
        model,
        &loaded.budget,
    );
    report.english = view.tree.iter().map(|node| node.sentence.clone()).collect();
    let content =
        || Content::FromTask { theory: report.theory.clone(), english: report.english.clone(), facts };
    result.model = detailed.then(|| Model::new(&report.learner, content()));
    let reasons = loaded.narrowings();
    report.status = match report.score.zip(report.lower_bound) {
        _ if report.stopped.is_some() => Status::Limit,
        Some((score, _)) if !reasons.is_empty() => {
            let because = list(reasons, "and");
            report.unproved =
                Some(format!("The score is {score}. It may not be optimal, because {because}."));
            Status::Found
        }
        Some((score, lower)) if score <= lower => Status::Optimal,
        _ => Status::Found,
    };
    result.view = Some(TheoryView { remarks: learned.remarks.clone(), ..view });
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
