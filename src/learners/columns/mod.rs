//! Learning from a table: rules for one class after another, and the last class by default.
//!
//! The papers' learners take the rarest class first, and fold-plus the one that is easiest to describe.

mod index;
mod live;
mod papers;
mod space;
mod sweep;
#[cfg(test)]
mod tests;

use self::index::{Index, Test};
use self::space::Columns;
use super::fold::Variant;
use crate::engine::{Budget, Halt};
use crate::learners::fold_plus::{self, Problem, Rows, Sides, count, rows_of};
use crate::model::{self, Classifier, Verdict};
use crate::syntax::words::one_line;
use crate::task::table::{Labels, Table, Typed, spoken};
use crate::task::{Profile, Settings};
use crate::trace::Recorder;

/// While more classes than this are left, trying each would take too long.
const MAX_COMPARED: usize = 16;

#[derive(Clone, Copy)]
pub struct Training<'a> {
    pub table: &'a Table,
    pub typed: &'a Typed,
    pub labels: &'a Labels,
    pub settings: &'a Settings,
}

pub struct Trained {
    pub classifier: Classifier,
    /// The step that made each of its rules.
    pub steps: Vec<Option<usize>>,
    pub halt: Option<Halt>,
}

/// A model has no denials. Any that the search has left become exceptions.
fn described(index: &Index, rule: &fold_plus::Rule<Test>) -> model::Rule {
    let (denied, own): (Vec<_>, Vec<_>) = rule.body.iter().partition(|test| test.denied);
    let denials = denied
        .into_iter()
        .map(|test| model::Rule { tests: vec![index.describe(test)], exceptions: Vec::new() });
    model::Rule {
        tests: own.into_iter().map(|test| index.describe(test)).collect(),
        exceptions: denials.chain(rule.exceptions.iter().map(|inner| described(index, inner))).collect(),
    }
}

impl Training<'_> {
    pub fn learner(&self) -> &'static Profile {
        super::for_table(self.settings)
    }

    /// The theory before any rule is found. `order` ends with the class to give by default.
    fn without_rules(&self, order: &[usize], halt: Option<Halt>) -> Trained {
        let (classes, is_live) = (&self.labels.classes, self.learner().name == "live");
        let word = |word: &str| {
            if classes.iter().any(|class| class == word) { format!("({word})") } else { word.into() }
        };
        let classifier = Classifier {
            target: self.table.columns[self.labels.column].name.clone(),
            spelling: self.typed.spelling,
            memory: None,
            rules: Vec::new(),
            default: if is_live { word("unknown") } else { classes[order[order.len() - 1]].clone() },
            overlap: is_live.then(|| word("undefined")),
        };
        Trained { classifier, steps: Vec::new(), halt }
    }

    /// `rows` are some of the labels' rows, and at least one.
    pub fn learn(&self, rows: &[(u32, usize)], trace: &mut Recorder, budget: &Budget) -> Trained {
        let Training { table, typed, labels, settings } = *self;
        let (target, classes) = (spoken(&table.columns[labels.column].name), &labels.classes);
        let mut members = vec![Rows::with_capacity(rows.len()); classes.len()];
        rows.iter().enumerate().for_each(|(example, &(_, class))| members[class].insert(example));
        let mut waiting: Vec<usize> =
            (0..classes.len()).filter(|&class| count(&members[class]) > 0).collect();
        waiting.sort_by_cached_key(|&class| (labels.positive != Some(class), count(&members[class])));
        let prepare = || {
            let index =
                Index::new(table, typed, labels.column, rows.iter().map(|&(row, _)| row).collect(), budget)?;
            let language = (self.learner().name != "fold-plus").then(|| papers::language(&index, budget));
            Ok((language.transpose()?, index))
        };
        let (mut language, index) = match prepare() {
            Ok((Some(language), index)) if self.learner().name == "live" => {
                return self.live(&index, language, rows, &waiting, trace, budget);
            }
            Ok(prepared) => prepared,
            Err(halt) => return self.without_rules(&waiting, Some(halt)),
        };
        let (mut columns, mut left) =
            (Columns::new(&index, budget.threads), rows_of(rows.len(), 0..rows.len() as u32));
        let (mut verdicts, mut steps, mut halt) = (Vec::new(), Vec::new(), None);
        while waiting.len() > 1 && halt.is_none() {
            let is_free = labels.positive != Some(waiting[0]);
            let problem = |class: usize| {
                let sides = Sides { wanted: members[class].clone(), unwanted: &left ^ &members[class] };
                Problem { sides, settings, is_symmetric: is_free && waiting.len() == 2, expects_noise: true }
            };
            let mut first = 0;
            if is_free && language.is_none() && (3..=MAX_COMPARED).contains(&waiting.len()) {
                let ease: Vec<f64> = waiting
                    .iter()
                    .map(|&class| fold_plus::ease(&mut columns, &problem(class), budget))
                    .collect();
                first = (0..ease.len()).rev().max_by(|&a, &b| ease[a].total_cmp(&ease[b])).unwrap_or(0);
            }
            let problem = problem(waiting[first]);
            let (mut own, other) = (waiting.remove(first), waiting[0]);
            left.difference_with(&members[own]);
            columns.heads = [own, other]
                .map(|class| one_line(&format!("{target} is {}", classes[class])).replace('`', "'"));
            columns.wanted = members[own].clone();
            let rules;
            (rules, halt) = match &mut language {
                Some(language) => papers::learn(
                    language,
                    &columns.heads[0],
                    &problem.sides,
                    (
                        match self.learner().name {
                            "foil" => Variant::Foil,
                            "fold" => Variant::Fold,
                            _ => Variant::Fold2,
                        },
                        settings,
                    ),
                    trace,
                    budget,
                ),
                None => {
                    fold_plus::begin(trace);
                    let found = fold_plus::learn(&mut columns, &problem, trace, budget);
                    if found.reversed {
                        std::mem::swap(&mut own, &mut waiting[0]);
                    }
                    (found.rules, found.halt)
                }
            };
            // A row that these rules take, rightly or not, is beyond the reach of later ones.
            for taken in
                rules.iter().filter_map(|rule| rule.fires(&mut columns, &left).ok()).collect::<Vec<_>>()
            {
                left.difference_with(&taken);
            }
            members.iter_mut().for_each(|rows| rows.intersect_with(&left));
            if waiting.iter().any(|&class| count(&members[class]) > 0) {
                waiting.retain(|&class| count(&members[class]) > 0);
            } else {
                waiting.drain(..waiting.len() - 1);
            }
            columns.named += fold_plus::names_taken(&rules);
            steps.extend(rules.iter().map(|rule| rule.step));
            verdicts.extend(
                rules
                    .iter()
                    .map(|rule| Verdict { class: classes[own].clone(), rule: described(&index, rule) }),
            );
        }
        let classifier = Classifier { rules: verdicts, ..self.without_rules(&waiting, halt).classifier };
        Trained { classifier, steps, halt }
    }
}
