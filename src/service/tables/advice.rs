//! Why a table's theory tells the classes apart badly or not at all, and what to try next.

use rustc_hash::FxHashMap;

use super::Labelled;
use crate::ilp::table::Training;
use crate::learners;
use crate::model::Classifier;
use crate::syntax::words::{agree, cited, count, grouped, list};
use crate::syntax::{Message, Severity};
use crate::task::Settings;
use crate::task::table::{Kind, retype};
use crate::trace::Recorder;

const MAX_NAMED: usize = 4;

fn some<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> String {
    let more = names.len().checked_sub(MAX_NAMED + 1).map(|more| format!("{} more", grouped(more + 1)));
    list(names.take(MAX_NAMED).map(|name| cited(name)).chain(more), "and")
}

impl Labelled {
    /// The columns but the target that were left out, or else those that were not.
    fn columns(&self, left_out: bool) -> Vec<usize> {
        let is_it = |&place: &usize| (self.typed.readings[place].kind == Kind::Ignored) == left_out;
        (0..self.table.columns.len()).filter(|&place| place != self.labels.column).filter(is_it).collect()
    }

    /// The number of groups of rows that agree in every column in use, and the fewest errors of any theory, which
    /// must give each group one class. `None` if there was no time.
    fn fewest_errors(&self) -> Option<(usize, usize)> {
        let (rows, mut groups) = (&self.labels.rows, 1);
        let mut group_of = vec![0; rows.len()];
        for place in self.columns(false) {
            let (column, values) = (&self.table.columns[place], &self.typed.readings[place].values);
            // Different texts may be one number, one day, or both missing.
            let value = |cell: u32| match values.get(cell as usize) {
                Some(value) => (!value.is_nan()).then(|| value.to_bits()),
                None => (!column.is_missing(column.texts.get(cell))).then_some(cell.into()),
            };
            let mut finer = FxHashMap::default();
            for (group, &(row, _)) in group_of.iter_mut().zip(rows) {
                self.budget.spend(1).ok()?;
                let next = finer.len();
                *group = *finer.entry((*group, value(column.cells[row as usize]))).or_insert(next);
            }
            groups = finer.len();
        }
        let (mut sizes, mut commonest) = (FxHashMap::<_, usize>::default(), vec![0; groups]);
        for (&group, &(_, class)) in group_of.iter().zip(rows) {
            let size = sizes.entry((group, class)).or_default();
            *size += 1;
            commonest[group] = commonest[group].max(*size);
        }
        Some((groups, rows.len() - commonest.iter().sum::<usize>()))
    }

    /// Whether fold-plus gives every class, with fewer errors than `baseline`. Its theory then needs no advice, so
    /// that advice to choose it cannot lead in a circle.
    fn suits_fold_plus(&self, baseline: usize) -> bool {
        let settings = &Settings { learner: Some(&learners::USUAL), ..self.settings.clone() };
        let (training, rows) = (Training { settings, ..self.training() }, &self.labels.rows);
        let trained = learners::learn_table(&training, rows, &mut Recorder::default(), &self.budget);
        let classifier = trained.classifier;
        let wrong =
            rows.iter().zip(self.predicted(&classifier, rows)).filter(|&(&(_, own), given)| own != given);
        trained.halt.is_none()
            && wrong.count() < baseline
            && self.labels.classes.iter().all(|own| classifier.classes().any(|each| each == own))
    }

    /// For a theory that was learned to the end, and gets `errors` rows wrong.
    pub(super) fn advice(&self, classifier: &Classifier, errors: usize) -> Option<Message> {
        let (classes, rows) = (&self.labels.classes, self.labels.rows.len());
        let mut sizes = vec![0; classes.len()];
        self.labels.rows.iter().for_each(|&(_, class)| sizes[class] += 1);
        let (baseline, learner) = (rows - sizes.iter().max()?, learners::for_table(&self.settings));
        let closer = || {
            if *learner == learners::USUAL {
                "add rows, or choose `--learner fold`, which fits the rows more closely"
            } else if self.suits_fold_plus(baseline) {
                "choose `--learner fold-plus`, which finds rules for these rows"
            } else {
                "add rows, or a column that bears on the target"
            }
        };
        if errors < baseline {
            let never: Vec<&String> =
                classes.iter().filter(|own| classifier.classes().all(|each| each != *own)).collect();
            let noun = agree(never.len(), "class", "classes");
            let text = format!("the theory never gives the {noun} {}", some(never.iter().copied()));
            return (!never.is_empty()).then(|| Message::new(Severity::Note, text).help(closer()));
        }
        let (left_out, other_columns) =
            (self.columns(true), "add a column that bears on the target, or choose another target");
        let (reason, step) = match self.fewest_errors() {
            _ if self.columns(false).is_empty() => ("no column is left to test".into(), other_columns),
            Some((1, _)) => ("every column in use has the same value in all rows".into(), other_columns),
            Some((_, fewest)) if fewest == baseline => (
                "rows that agree in every column in use differ in class, so no theory can do better".into(),
                other_columns,
            ),
            _ if *learner == learners::USUAL && classifier.rules.is_empty() => {
                let reason = "fold-plus found no rule that corrects enough rows to be worth its length";
                (format!("in {}, {reason}", count(rows, "row")), closer())
            }
            _ => (format!("{} found no conditions that tell the classes apart", learner.title), closer()),
        };
        let mut steps = Vec::new();
        for (name, _) in &self.settings.given {
            if name.starts_with("max_") && step != other_columns {
                steps.push(format!("raise `--{}`", name.replace('_', "-")));
            }
        }
        let finer =
            self.typed.readings.iter().enumerate().filter_map(|(place, own)| Some((place, own.finer?)));
        steps.extend(
            finer.take(MAX_NAMED).map(|(place, kind)| format!("choose {}", retype(&self.table, place, kind))),
        );
        if !left_out.is_empty() {
            let names = some(left_out.iter().map(|&place| &self.table.columns[place].name));
            steps.push(format!("choose another type than `ignored` for {names}"));
        }
        steps.push(step.into());
        let what = if classifier.rules.is_empty() {
            "has no rule"
        } else {
            "is no better than naming the commonest class"
        };
        Some(
            Message::new(Severity::Warning, format!("the theory {what}: {reason}")).help(steps.join("; or ")),
        )
    }
}
