//! Runs a learner on a table, then judges its rules by running them on the cells.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Labelled, TableInput, halt_message};
use crate::engine::Budget;
use crate::export::{self, ColumnProgram};
use crate::ilp::table::Training;
use crate::learners;
use crate::model::{Applied, Classifier, Content, Model, Rule};
use crate::service::learn::{Report, stop_remark};
use crate::service::{Learned, Refusal, Status, ThreeValued, Uncovered};
use crate::syntax::words::{cited, count, grouped};
use crate::syntax::{Message, Place, Severity};
use crate::task::Settings;
use crate::task::table::{Kind, Memory};
use crate::trace::Recorder;

/// The most rows of one rule that are listed.
const MAX_LISTED: usize = 200;

/// The training rows that a rule is the first of its list to hold of, and how many of them the theory gets wrong.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    pub rows: usize,
    pub errors: usize,
    pub exceptions: Vec<Coverage>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableView {
    /// For each rule, and then for the default.
    pub coverage: Vec<Coverage>,
    pub steps: Vec<Option<usize>>,
    /// How each column but the target was read.
    pub kinds: Vec<(String, Kind)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleRows {
    /// The target, and then the tested columns.
    pub columns: Vec<String>,
    /// Each row's number, whether the theory gets it wrong, and its cells. Those that it gets wrong come first.
    pub rows: Vec<(u32, bool, Vec<String>)>,
    pub total: usize,
}

/// A classifier on the rows that it was learned from.
struct Judged<'a> {
    applied: Applied<'a>,
    rows: Vec<u32>,
    /// For each row of the table, the class that it wrongly gets.
    mistaken: Vec<Option<&'a str>>,
}

impl<'a> Judged<'a> {
    fn new(classifier: &'a Classifier, Labelled { table, typed, labels, .. }: &'a Labelled) -> Self {
        let (applied, rows) =
            (classifier.on(table, typed), labels.rows.iter().map(|&(row, _)| row).collect::<Vec<_>>());
        let (target, mut mistaken) = (&table.columns[labels.column], vec![None; table.rows()]);
        for (class, decided) in classifier.classes().zip(applied.decisions(rows.clone())) {
            let right = target.texts.find(class);
            decided
                .into_iter()
                .map(|row| row as usize)
                .filter(|&row| Some(target.cells[row]) != right)
                .for_each(|row| mistaken[row] = Some(class));
        }
        Judged { applied, rows, mistaken }
    }

    /// For each of `rules` and then for none of them, its rows, and those that its exceptions decide about.
    fn shares(&self, rules: &[&'a Rule], mut rows: Vec<u32>) -> Vec<(Vec<u32>, Vec<u32>)> {
        let dealt = self.applied.deal(rules.iter().copied(), rows.clone());
        let share = |(place, own): (usize, Vec<u32>)| {
            let doubted = rules.get(place).filter(|rule| !rule.exceptions.is_empty());
            let inside = doubted.map(|rule| self.applied.passing(rule, &rows)).unwrap_or_default();
            let mut taken = own.iter().peekable();
            rows.retain(|row| taken.next_if_eq(&row).is_none());
            (own, inside)
        };
        dealt.into_iter().enumerate().map(share).collect()
    }

    fn coverage(&self, rules: &[&'a Rule], rows: Vec<u32>) -> Vec<Coverage> {
        let coverage = |(place, (own, inside)): (usize, (Vec<u32>, Vec<u32>))| {
            let inner: Vec<&Rule> = rules.get(place).iter().flat_map(|rule| &rule.exceptions).collect();
            let mut exceptions = if inner.is_empty() { Vec::new() } else { self.coverage(&inner, inside) };
            exceptions.pop();
            Coverage {
                rows: own.len(),
                errors: own.iter().filter(|&&row| self.mistaken[row as usize].is_some()).count(),
                exceptions,
            }
        };
        self.shares(rules, rows).into_iter().enumerate().map(coverage).collect()
    }

    fn defaults(&self) -> Vec<&'a Rule> {
        self.applied.classifier.rules.iter().map(|verdict| &verdict.rule).collect()
    }
}

/// With `detailed`, also records the trace.
pub fn learn_table(input: TableInput, detailed: bool, budget: &Budget) -> Result<Learned, Refusal> {
    let learner = input.learner();
    let labelled = match input.labelled(budget) {
        Err(Refusal { limit: stopped @ Some(_), messages }) => {
            let theory =
                export::program(&["The run was stopped while the table was read.".into()], [].iter());
            let report = Report { status: Status::Limit, learner, theory, stopped, ..Report::default() };
            return Ok(Learned { report, messages, ..Learned::default() });
        }
        labelled => labelled?,
    };
    let (training, mut recorder) = (labelled.training(), Recorder::new(detailed, &labelled.settings.forced));
    labelled.budget.doing("searching for rules");
    let mut trained =
        learners::learn_table(&training, &labelled.labels.rows, &mut recorder, &labelled.budget);
    let is_tested = |name: &str| trained.classifier.tests().any(|test| test.column == name);
    trained.classifier.memory = Some(Memory::new(&labelled.table, &labelled.typed, is_tested));
    let (classifier, mut messages) = (&trained.classifier, labelled.messages());
    let (judged, program) = (Judged::new(classifier, &labelled), ColumnProgram::new(classifier));
    let (uncovered, rows) = (uncovered(&judged, &labelled), judged.rows.len());
    messages.extend(match trained.halt {
        Some(halt) => halt_message(halt),
        None => labelled.advice(classifier, uncovered.len()),
    });
    if !uncovered.is_empty() {
        let wrong = grouped(uncovered.len());
        messages.push(Message::new(
            Severity::Warning,
            format!("the theory gets {wrong} of {} wrong", count(rows, "training row")),
        ));
    }
    let stopped = trained.halt.map(|_| stop_remark(!program.rules.is_empty(), None));
    let report = Report {
        status: if trained.halt.is_some() { Status::Limit } else { Status::Found },
        learner,
        theory: export::program(&[Vec::from_iter(stopped), program.remarks()].concat(), program.rules.iter()),
        score: uncovered
            .is_empty()
            .then(|| (classifier.all_rules().count() + classifier.conditions()) as u64),
        conditions: classifier.conditions(),
        english: export::outline(classifier).iter().map(|lines| export::indented(lines)).collect(),
        accuracy: Some(1.0 - uncovered.len() as f64 / rows as f64),
        three_valued: labelled
            .confusion(classifier, &labelled.labels.rows)
            .and_then(|matrix| ThreeValued::of(&matrix, labelled.positive())),
        uncovered,
        stopped: trained.halt,
        ..Report::default()
    };
    messages.extend(recorder.unheeded().map(|text| Message::new(Severity::Warning, text)));
    let unforced = (detailed && !labelled.settings.forced.is_empty()).then(|| {
        let alone = learners::learn_table(
            &training,
            &labelled.labels.rows,
            &mut Recorder::default(),
            &labelled.budget,
        );
        export::program(&[], ColumnProgram::new(&alone.classifier).rules.iter())
    });
    let beside = labelled.settings.beside.map(|other| {
        let settings = &Settings { learner: Some(other), ..labelled.settings.clone() };
        let second = learners::learn_table(
            &Training { settings, ..training },
            &labelled.labels.rows,
            &mut Recorder::default(),
            &labelled.budget,
        );
        (other.title.into(), export::indented(&export::outline(&second.classifier).concat()) + "\n")
    });
    let kinds = labelled
        .table
        .columns
        .iter()
        .zip(&labelled.typed.readings)
        .filter(|(column, _)| column.name != classifier.target);
    Ok(Learned {
        table: Some(TableView {
            coverage: judged.coverage(&judged.defaults(), judged.rows.clone()),
            steps: trained.steps,
            kinds: kinds.map(|(column, reading)| (column.name.clone(), reading.kind)).collect(),
        }),
        model: Some(Model::new(&report.learner, Content::FromTable(classifier.clone()))),
        trace: recorder.finish().filter(|trace| !trace.steps.is_empty()),
        beside,
        unforced,
        report,
        messages,
        ..Learned::default()
    })
}

fn uncovered<'a>(judged: &Judged<'a>, Labelled { table, labels, .. }: &Labelled) -> Vec<Uncovered> {
    // There may be a million, after the time limit has passed.
    let (target, mut reasons) = (&table.columns[labels.column], FxHashMap::default());
    let miss = |(row, class): (usize, &Option<&'a str>)| {
        let (own, given, line) = (target.text(row), (*class)?, table.lines[row] as usize);
        let reason = || format!("it is {}, but the theory gives {}", cited(own), cited(given));
        Some(Uncovered {
            example: format!("row {line}"),
            reason: reasons.entry((own, given)).or_insert_with(reason).clone(),
            penalty: None,
            place: Some(Place { file: table.name.clone(), line, column: labels.column + 1, from: 0, to: 0 }),
        })
    };
    judged.mistaken.iter().enumerate().filter_map(miss).collect()
}

/// The rows behind one figure of a [`TableView`]. `path` gives the rule's place, and then its exceptions'.
pub fn rule_rows(
    input: TableInput,
    classifier: &Classifier,
    path: &[usize],
    budget: &Budget,
) -> Result<RuleRows, Refusal> {
    let labelled = input.labelled(budget)?;
    let (judged, table) = (Judged::new(classifier, &labelled), &labelled.table);
    let (mut rules, mut own, mut inside) = (judged.defaults(), Vec::new(), judged.rows.clone());
    for &place in path {
        (own, inside) = judged.shares(&rules, inside).into_iter().nth(place).unwrap_or_default();
        rules = rules.get(place).iter().flat_map(|rule| &rule.exceptions).collect();
    }
    let first = classifier
        .rules
        .get(path.first().copied().unwrap_or_default())
        .into_iter()
        .flat_map(|verdict| verdict.rule.all());
    let mut shown = vec![labelled.labels.column];
    for column in first
        .flat_map(|rule| &rule.tests)
        .chain(classifier.tests())
        .filter_map(|test| table.find(&test.column))
    {
        if !shown.contains(&column) {
            shown.push(column);
        }
    }
    let is_wrong = |row: u32| judged.mistaken[row as usize].is_some();
    let (wrong, right): (Vec<u32>, Vec<u32>) = own.iter().partition(|&&row| is_wrong(row));
    let listed =
        wrong.iter().take(MAX_LISTED - right.len().min(MAX_LISTED / 2)).chain(&right).take(MAX_LISTED);
    let cells =
        |row: u32| shown.iter().map(|&column| table.columns[column].text(row as usize).to_owned()).collect();
    Ok(RuleRows {
        columns: shown.iter().map(|&column| table.columns[column].name.clone()).collect(),
        rows: listed.map(|&row| (table.lines[row as usize], is_wrong(row), cells(row))).collect(),
        total: own.len(),
    })
}
