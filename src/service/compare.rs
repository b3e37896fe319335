//! Hypotheses against frameworks, and the example that tells two hypotheses apart.

use serde::{Deserialize, Serialize};

use super::evidence::{Finding, findings};
use super::input::{File, Includes, Input, Loaded, Refusal};
use crate::check::{check, distinguish};
use crate::engine::{Budget, Failure, ground};
use crate::syntax::ast::{Comparison, Program};
use crate::syntax::words::count;
use crate::syntax::{Diagnostic, Joined, Message};
use crate::task::{Framework, Interpretation, Task};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub frameworks: Vec<Column>,
    pub hypotheses: Vec<Hypothesis>,
    /// About the two hypotheses that were asked for, if there are two.
    pub difference: Option<Difference>,
    pub messages: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub framework: Framework,
    /// How many of the task's examples it cannot express.
    pub left_out: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Hypothesis {
    pub theory: String,
    /// One for each framework, unless the text has `faults`. `None` where it can express no example.
    pub cells: Vec<Option<Cell>>,
    pub faults: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub solution: bool,
    pub score: Option<u64>,
    pub findings: Vec<Finding>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    pub sentence: String,
    /// None, or one for each of the two hypotheses.
    pub examples: Vec<Separator>,
}

/// An example that only one of two hypotheses covers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Separator {
    /// The hypothesis that covers it, by its place.
    pub covered_by: usize,
    /// In the task language.
    pub text: String,
    /// Those under which it tells the two apart.
    pub frameworks: Vec<Framework>,
}

/// The hypotheses are the task's own, and then `more`. `pair` names two of them by their places.
pub fn compare(
    input: &Input,
    more: &[File],
    pair: [usize; 2],
    includes: Includes,
    budget: &Budget,
) -> Result<Grid, Refusal> {
    let mut loaded = Loaded::new(input, includes, budget)?;
    let own = loaded
        .task
        .hypotheses
        .iter()
        .enumerate()
        .map(|(place, text)| File { name: format!("hypothesis {}", place + 1), text: text.to_string() });
    let files: Vec<File> = own.chain(more.iter().cloned()).collect();
    let (mut grid, mut tasks, mut theories) =
        (Grid { messages: loaded.messages(), ..Grid::default() }, Vec::new(), Vec::new());
    for framework in Framework::ALL {
        let mut task = loaded.task.clone();
        task.settings.framework = framework;
        grid.frameworks.push(Column { framework, left_out: task.restrict().len() });
        tasks.push(task);
    }
    for file in &files {
        loaded.diagnostics.clear();
        let judged = loaded.theory(file, includes).and_then(|theory| {
            match cells(&tasks, &grid.frameworks, &theory, &loaded.budget) {
                Ok(cells) => Ok((theory, cells)),
                Err(failure) => Err(loaded.refuse(failure)),
            }
        });
        let (theory, cells, faults) = match judged {
            Ok((theory, cells)) => (Some(theory), cells, Vec::new()),
            Err(refusal @ Refusal { limit: Some(_), .. }) => return Err(refusal),
            Err(refusal) => (None, Vec::new(), refusal.messages),
        };
        theories.push(theory);
        grid.hypotheses.push(Hypothesis { theory: file.text.clone(), cells, faults });
    }
    loaded.diagnostics.clear();
    if let [Some(Some(first)), Some(Some(second))] = pair.map(|place| theories.get(place)) {
        let found = difference(&loaded.task, pair, [first, second], &loaded.budget);
        grid.difference = Some(found.or_else(|failure| {
            loaded.survive(failure)?;
            let why = loaded.diagnostics.iter().map(|each: &Diagnostic| &each.text);
            Ok::<_, Refusal>(Difference {
                sentence: format!(
                    "No difference was found before {}.",
                    Joined(&why.collect::<Vec<_>>(), ", ")
                ),
                examples: Vec::new(),
            })
        })?);
    }
    Ok(grid)
}

fn cells(
    tasks: &[Task],
    columns: &[Column],
    theory: &Program,
    budget: &Budget,
) -> Result<Vec<Option<Cell>>, Failure> {
    ground::validate(theory, budget)?;
    let mut cells: Vec<Option<Cell>> = Vec::new();
    for (place, (task, column)) in tasks.iter().zip(columns).enumerate() {
        let is_as_before =
            column.framework > Framework::Stable && column.left_out == columns[place - 1].left_out;
        let is_bare = column.left_out > 0 && task.examples.is_empty() && task.interpretations.is_empty();
        cells.push(match cells.last() {
            Some(last) if is_as_before => last.clone(),
            _ if is_bare => None,
            _ => {
                let verdict = check(task, theory, budget)?;
                Some(Cell {
                    solution: verdict.is_solution(),
                    score: verdict.score(),
                    findings: findings(task, theory, &verdict, budget)?,
                })
            }
        });
    }
    Ok(cells)
}

fn difference(
    task: &Task,
    pair: [usize; 2],
    theories: [&Program; 2],
    budget: &Budget,
) -> Result<Difference, Failure> {
    budget.doing("looking for a difference");
    let (found, mut examples) = (distinguish(task, theories, budget)?, Vec::new());
    let Some(tasks) = found.tasks else {
        let which = if found.is_sampled {
            "Among the answer sets that were tried, they have the same ones"
        } else {
            "They have the same answer sets"
        };
        let contexts = if found.contexts > 1 {
            format!(", and in {} too", count(found.contexts - 1, "context"))
        } else {
            String::new()
        };
        return Ok(Difference {
            sentence: format!(
                "No difference was found. {which} in the same order beside this background{contexts}."
            ),
            examples,
        });
    };
    for (side, own) in tasks.iter().enumerate() {
        let mut frameworks = Vec::new();
        for framework in Framework::ALL {
            let mut task = own.clone();
            task.settings.framework = framework;
            let solves = |task: &Task, side: usize| {
                check(task, theories[side], budget).map(|verdict| verdict.is_solution())
            };
            if task.restrict().is_empty() && solves(&task, side)? && !solves(&task, 1 - side)? {
                frameworks.push(framework);
            }
        }
        examples.push(Separator { covered_by: pair[side], text: written(own, task), frameworks });
    }
    let place = if tasks[0].interpretations.iter().all(|each| each.context.rules.is_empty()) {
        ""
    } else {
        " Only a context brings that out."
    };
    let what = if tasks[0].orderings.is_empty() {
        "Their answer sets differ."
    } else {
        "They rank the same answer sets differently."
    };
    Ok(Difference { sentence: format!("{what}{place}"), examples })
}

/// The examples of `own`, with names that `task` does not use.
fn written(own: &Task, task: &Task) -> String {
    let is_free = |name: &String| {
        task.interpretations.iter().all(|each| each.name != *name)
            && task.orderings.iter().all(|each| each.name != *name)
    };
    let names: Vec<String> = (1..).map(|number| format!("case{number}")).filter(is_free).take(2).collect();
    let example =
        |(Interpretation { positive, included, excluded, context, .. }, name): (&Interpretation, &String)| {
            let label = if own.orderings.is_empty() { String::new() } else { format!("{name}, ") };
            let context = if context.rules.is_empty() {
                String::new()
            } else {
                format!(", {{ {} }}", Joined(&context.rules, " "))
            };
            format!(
                "#{}({label}{{{}}}, {{{}}}{context}).",
                if *positive { "pos" } else { "neg" },
                Joined(included, ", "),
                Joined(excluded, ", ")
            )
        };
    let orderings = own.orderings.iter().map(|each| {
        let comparison = if each.comparison == Comparison::Less {
            String::new()
        } else {
            format!(", {}", each.comparison)
        };
        format!("#brave_ordering({}, {}{comparison}).", names[each.examples[0]], names[each.examples[1]])
    });
    own.interpretations.iter().zip(&names).map(example).chain(orderings).collect::<Vec<_>>().join("\n")
}
