//! Several runs on one task, side by side.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::input::{File, Includes, Input, Loaded, Refusal};
use super::learn::{Learned, learn};
use crate::check::check;
use crate::engine::{Budget, Halt};
use crate::syntax::words::one_line;
use crate::syntax::{Message, Severity};
use crate::trace::{Step, Trace};

/// How long each run gets, unless the task or the run sets a limit.
const RUN_SECONDS: &str = "10";
/// How long the search for an atom on which two theories disagree may take.
const DISAGREEMENT_SECONDS: f64 = 5.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Race {
    pub runs: Vec<Run>,
    /// These two are about the pair of runs that was asked for.
    pub parting: Option<[Moment; 2]>,
    pub disagreement: Option<Disagreement>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub run: String,
    /// Why there is no theory.
    pub fault: Option<String>,
    pub theory: Vec<String>,
    pub conditions: usize,
    pub uncovered: usize,
    pub score: Option<u64>,
    pub seconds: f64,
    pub stopped: Option<Halt>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// From 1.
    pub step: usize,
    pub sentence: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Disagreement {
    /// An atom, or else an example's name.
    pub about: String,
    pub is_atom: bool,
    /// Whether the first theory is the one that derives the atom, or covers the example.
    pub first: bool,
}

/// Each of `runs` is a learner's name, and then any settings as `name=value`.
pub fn race(
    input: &Input,
    runs: &[String],
    pair: [usize; 2],
    includes: Includes,
    budget: &Budget,
) -> Result<Race, Refusal> {
    let mut loaded = Loaded::new(input, includes, budget)?;
    let limit =
        loaded.task.settings.time_limit.is_none().then(|| ("time_limit".to_owned(), RUN_SECONDS.to_owned()));
    let (mut race, mut results) = (Race::default(), Vec::new());
    for run in runs {
        budget.stage(format!("running {}", one_line(run)));
        let started = budget.seconds();
        let result = settings(run).and_then(|own| {
            let settings = input.settings.iter().cloned().chain(limit.clone()).chain(own).collect();
            learn(&Input { settings, ..input.clone() }, includes, true, budget)
        });
        race.runs.push(Run { run: run.clone(), seconds: budget.seconds() - started, ..summary(&result) });
        results.push(result.ok().filter(|learned| learned.view.is_some()));
    }
    if let [Some(Some(first)), Some(Some(second))] = pair.map(|place| results.get(place)) {
        race.parting = first
            .trace
            .as_ref()
            .zip(second.trace.as_ref())
            .and_then(|(first, second)| parting([first, second]));
        race.disagreement = disagreement([first, second], &mut loaded, includes);
    }
    Ok(race)
}

fn settings(run: &str) -> Result<Vec<(String, String)>, Refusal> {
    let setting = |(place, word): (usize, &str)| match word.split_once('=') {
        Some((name, value)) => Ok((name.trim_start_matches('-').replace('-', "_"), value.into())),
        None if place == 0 => Ok(("learner".into(), word.into())),
        None => Err(Message::plain(format!("`{word}` should read like `alpha=0.5`")).into()),
    };
    run.split([' ', ',']).filter(|word| !word.is_empty()).enumerate().map(setting).collect()
}

fn summary(result: &Result<Learned, Refusal>) -> Run {
    let (Ok(Learned { messages, .. }) | Err(Refusal { messages, .. })) = result;
    let Some(Learned { report, .. }) = result.as_ref().ok().filter(|learned| learned.view.is_some()) else {
        let error = messages.iter().find(|message| message.severity == Severity::Error);
        return Run {
            fault: Some(error.map_or("there is no solution".into(), |error| error.text.clone())),
            ..Run::default()
        };
    };
    Run {
        theory: report.theory.lines().filter(|line| !line.starts_with('%')).map(String::from).collect(),
        conditions: report.conditions,
        uncovered: report.uncovered.len(),
        score: report.score,
        stopped: report.stopped,
        ..Run::default()
    }
}

/// Learners tell of their work in different words, so only the clauses and hypotheses that they pass through are compared.
fn parting(traces: [&Trace; 2]) -> Option<[Moment; 2]> {
    let paths = traces.map(|trace| {
        let state = |(place, step): (usize, &Step)| {
            let clause = step
                .clause
                .as_ref()
                .filter(|clause| !clause.body.is_empty())
                .map(|clause| format!("{} :- {}.", clause.head, clause.body.join(", ")));
            Some((place, clause.or_else(|| step.hypothesis.as_ref().map(|rules| rules.join(" ")))?))
        };
        let mut path: Vec<_> = trace.steps.iter().enumerate().filter_map(state).collect();
        path.dedup_by(|next, last| next.1 == last.1);
        path
    });
    let state = |side: usize, place: usize| paths[side].get(place).map(|(_, state)| state);
    let place = (0..paths[0].len().max(paths[1].len())).find(|&place| state(0, place) != state(1, place))?;
    Some([0, 1].map(|side| {
        let step = paths[side].get(place).map_or(traces[side].steps.len() - 1, |(step, _)| *step);
        Moment { step: step + 1, sentence: traces[side].steps[step].sentence.clone() }
    }))
}

fn disagreement(results: [&Learned; 2], loaded: &mut Loaded, includes: Includes) -> Option<Disagreement> {
    let (targets, budget) = (loaded.task.targets(), loaded.budget.within(DISAGREEMENT_SECONDS));
    let mut derived = |learned: &Learned| -> Option<BTreeSet<String>> {
        let theory = loaded
            .theory(&File { name: "theory".into(), text: learned.report.theory.clone() }, includes)
            .ok()?;
        loaded.task.settings.set("learner", &learned.report.learner).ok()?;
        let model = check(&loaded.task, &theory, &budget).ok()?.model?;
        let relations = targets.iter().filter_map(|target| model.relation(target));
        Some(
            relations
                .flat_map(|each| each.rows().map(|row| model.values.show_atom(&each.signature, row)))
                .collect(),
        )
    };
    let differing = |[first, second]: [BTreeSet<String>; 2], is_atom: bool| {
        let about = first.symmetric_difference(&second).next()?.clone();
        Some(Disagreement { first: first.contains(&about) == is_atom, about, is_atom })
    };
    let by_atom = derived(results[0])
        .zip(derived(results[1]))
        .and_then(|(first, second)| differing([first, second], true));
    by_atom.or_else(|| {
        differing(
            results.map(|learned| learned.report.uncovered.iter().map(|miss| miss.example.clone()).collect()),
            false,
        )
    })
}

impl Race {
    /// The disagreement as a sentence. `names` are those of the pair.
    pub fn verdict(&self, names: [&str; 2]) -> String {
        match &self.disagreement {
            Some(Disagreement { about, is_atom, first }) => {
                let verb = if *is_atom { "derives" } else { "covers" };
                format!("Only the theory of {} {verb} `{about}`.", names[usize::from(!first)])
            }
            None => "The two theories agree on every individual and example of this task.".into(),
        }
    }
}
