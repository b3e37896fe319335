//! `compare --run`: several learners or settings on one task.

use super::arguments::Common;
use super::{Exit, Session, read_input};
use crate::service::{self, Race, Refusal, Run};
use crate::syntax::words::{count, one_line};

impl Session {
    pub(super) fn race(&mut self, common: &Common, runs: &[String]) -> Result<Exit, Refusal> {
        let (input, includes) = read_input(common, Vec::new())?;
        let race = service::race(&input, runs, [0, 1], &includes, &self.budget)?;
        self.report(&[], common.json.then_some(&race), || {
            race.runs.iter().map(run).chain(pair(&race)).collect::<Vec<_>>().join("\n")
        });
        Ok(match &race.runs {
            runs if runs.iter().any(|run| run.fault.is_some()) => Exit::No,
            runs if runs.iter().any(|run| run.stopped.is_some()) => Exit::Limit,
            _ => Exit::Answer,
        })
    }
}

fn run(run: &Run) -> String {
    let (rules, conditions) = (count(run.theory.len(), "rule"), count(run.conditions, "condition"));
    let stopped = if run.stopped.is_some() { ", stopped" } else { "" };
    let figures = format!(
        "{rules}, {conditions}, {} missed, {:.3} s{stopped}",
        count(run.uncovered, "example"),
        run.seconds
    );
    let theory: String = run.theory.iter().map(|rule| format!("  {rule}\n")).collect();
    format!("{}: {}\n{theory}", one_line(&run.run), run.fault.as_ref().unwrap_or(&figures))
}

fn pair(race: &Race) -> Option<String> {
    let runs = race.runs.first_chunk::<2>().filter(|runs| runs.iter().all(|run| run.fault.is_none()))?;
    let moments = race
        .parting
        .iter()
        .flatten()
        .zip(runs)
        .map(|(moment, run)| format!("  {}, step {}: {}\n", run.run, moment.step, moment.sentence));
    let lead =
        if race.parting.is_some() { "The traces part here:" } else { "Both pass through the same clauses." };
    Some(format!(
        "{}\n{lead}\n{}",
        race.verdict(runs.each_ref().map(|run| &*run.run)),
        moments.collect::<String>()
    ))
}
