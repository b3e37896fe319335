//! The subcommands about hypotheses: whether one is a solution, the space that they come from, and how they compare.

use std::fmt::Write;

use serde_json::json;

use super::arguments::{Check, Compare, Space, given};
use super::{Exit, Session, files, read_input, text};
use crate::service::{self, Cell, Grid, Membership, Refusal};
use crate::syntax::Message;
use crate::syntax::words::{count, list, one_line};

impl Session {
    pub(super) fn check(&mut self, arguments: &Check) -> Result<Exit, Refusal> {
        let (input, includes) = read_input(&arguments.common, given(&[("framework", &arguments.framework)]))?;
        let theory = files::read(&arguments.theory).map_err(Message::plain)?;
        let checked = service::check(&input, &theory, &includes, &self.budget)?;
        self.report(&checked.messages, arguments.common.json.then_some(&checked), || text::checked(&checked));
        Ok(match checked.stopped {
            Some(_) => Exit::Limit,
            None if checked.solution => Exit::Answer,
            None => Exit::No,
        })
    }

    pub(super) fn space(&mut self, Space { common, limits, contains }: &Space) -> Result<Exit, Refusal> {
        let (input, includes) = read_input(common, limits.settings())?;
        if let Some(rule) = contains {
            let found = service::space_contains(&input, rule, &includes, &self.budget)?;
            self.report(&[], common.json.then_some(&found), || membership(&found));
            return Ok(if found.contains { Exit::Answer } else { Exit::No });
        }
        let space = match service::list_space(&input, &includes, &self.budget) {
            Err(Refusal { limit: Some(halt), messages }) => {
                self.report(
                    &messages,
                    common.json.then_some(&json!({ "size": null, "rules": [], "stopped": halt })),
                    String::new,
                );
                return Ok(Exit::Limit);
            }
            listed => listed?,
        };
        let result =
            common.json.then(|| json!({ "size": space.rules.len(), "rules": space.rules, "stopped": null }));
        let lines = space.rules.iter().map(|each| format!("{} ~ {}\n", each.length, each.rule));
        self.report(&space.messages, result.as_ref(), || {
            lines.chain([format!("% {}\n", count(space.rules.len(), "rule"))]).collect()
        });
        Ok(if space.rules.is_empty() { Exit::No } else { Exit::Answer })
    }

    pub(super) fn compare(&mut self, Compare { common, theories, runs }: &Compare) -> Result<Exit, Refusal> {
        if !runs.is_empty() {
            return self.race(common, runs);
        }
        let (input, includes) = read_input(common, Vec::new())?;
        let theories = theories
            .iter()
            .map(|path| files::read(path))
            .collect::<Result<Vec<_>, _>>()
            .map_err(Message::plain)?;
        let grid = service::compare(&input, &theories, [0, 1], &includes, &self.budget)?;
        let faults: Vec<Message> = grid.hypotheses.iter().flat_map(|each| each.faults.clone()).collect();
        if !faults.is_empty() {
            return Err(Refusal { limit: None, messages: faults });
        }
        if grid.hypotheses.is_empty() {
            return Err(Message::plain("there is nothing to compare")
                .help("give each hypothesis with `--theory FILE`, or each learner with `--run NAME`")
                .into());
        }
        let Grid { frameworks, hypotheses, difference, .. } = &grid;
        let result = common
            .json
            .then(|| json!({ "frameworks": frameworks, "hypotheses": hypotheses, "difference": difference }));
        self.report(&grid.messages, result.as_ref(), || comparison(&grid));
        Ok(Exit::Answer)
    }
}

fn membership(found: &Membership) -> String {
    let place = found.place.as_ref().map(|place| format!(" ({})", text::at(Some(place)))).unwrap_or_default();
    match (found.length, &found.reason) {
        (Some(length), _) => format!("The rule is in the space, with length {length}.\n"),
        (None, reason) => {
            format!("The rule is not in the space: {}{place}.\n", reason.as_deref().unwrap_or_default())
        }
    }
}

fn comparison(grid: &Grid) -> String {
    let names = grid.frameworks.iter().map(|column| column.framework.name().into());
    let verdict = |cell: &Option<Cell>| {
        cell.as_ref()
            .map_or("-".into(), |cell| cell.score.map_or("no".into(), |score| format!("yes, {score}")))
    };
    let (mut rows, mut out) =
        (vec![[String::new()].into_iter().chain(names).collect::<Vec<_>>()], String::new());
    for (number, each) in (1..).zip(&grid.hypotheses) {
        rows.push([format!("H{number}")].into_iter().chain(each.cells.iter().map(verdict)).collect());
        let _ = writeln!(out, "H{number}: {}", one_line(each.theory.trim()));
    }
    out += &format!("\nIs it a solution, and with what score?\n{}", text::aligned(&rows));
    for column in grid.frameworks.iter().filter(|column| column.left_out > 0) {
        let _ = writeln!(
            out,
            "{} cannot express {}.",
            column.framework.name(),
            count(column.left_out, "example")
        );
    }
    if let Some(difference) = &grid.difference {
        let _ = writeln!(out, "\nH1 and H2: {}", difference.sentence);
        for each in &difference.examples {
            let frameworks = list(each.frameworks.iter().map(|framework| framework.name()), "and");
            let _ = writeln!(
                out,
                "Only H{} covers this, under {frameworks}:\n{}",
                each.covered_by + 1,
                each.text
            );
        }
    }
    out
}
