//! The training rows' columns, sorted and binned once for every learner.

use super::feature::Feature;
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{ColumnTest, Form, PassingRows};
use crate::ilp::defaults::DefaultRule;
use crate::model;
use crate::task::table::{Kind, Table, Typed};

/// A rule that was learned from a table, in terms of an index.
pub type TableRule = DefaultRule<Vec<ColumnTest>>;

pub struct Index<'a> {
    pub table: &'a Table,
    /// The table's row for each example.
    pub rows: Vec<u32>,
    /// The columns that may be tested: not the target, nor one that is ignored or has a single value.
    pub features: Vec<Feature>,
    /// Each example's bin in each feature, example by example.
    pub bins: Vec<u8>,
}

impl<'a> Index<'a> {
    pub fn new(
        table: &'a Table,
        typed: &Typed,
        target: usize,
        rows: Vec<u32>,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let used = typed
            .readings
            .iter()
            .enumerate()
            .filter(|(place, reading)| *place != target && reading.kind != Kind::Ignored);
        let mut features = Vec::new();
        for (place, reading) in used {
            budget.spend(rows.len())?;
            let feature = Feature::new(place, &table.columns[place], reading, &rows);
            if feature.ranks.iter().any(|&rank| rank != feature.ranks[0]) {
                features.push(feature);
            }
        }
        let mut bins = vec![0; rows.len() * features.len()];
        for (place, feature) in features.iter().enumerate() {
            budget.spend(rows.len())?;
            let cells = bins.iter_mut().skip(place).step_by(features.len());
            for (bin, &rank) in cells.zip(&feature.ranks) {
                *bin = feature.bin_of[rank as usize];
            }
        }
        Ok(Index { table, rows, features, bins })
    }

    pub fn passing_rows(&self) -> PassingRows<'_> {
        PassingRows::new(self.features.iter().map(|feature| &feature.ranks[..]).collect())
    }

    /// A rule as a model stores it, in the table's own values. That format has no negated tests, so each becomes an
    /// exception.
    pub fn stored(&self, rule: &TableRule) -> model::Rule {
        let mut stored = model::Rule { tests: Vec::new(), exceptions: Vec::new() };
        for test in &rule.body {
            if test.negated {
                stored
                    .exceptions
                    .push(model::Rule { tests: vec![self.describe(test)], exceptions: Vec::new() });
            } else {
                stored.tests.push(self.describe(test));
            }
        }
        stored.exceptions.extend(rule.exceptions.iter().map(|exception| self.stored(exception)));
        stored
    }

    /// The test's form in the table's own values, whether or not it is negated.
    fn describe(&self, test: &ColumnTest) -> model::Test {
        let feature = &self.features[test.feature];
        let column = &self.table.columns[feature.column];
        let texts = |ranks: &[u32]| {
            let mut texts: Vec<String> =
                ranks.iter().map(|&rank| column.texts.get(feature.texts[rank as usize - 1]).into()).collect();
            texts.sort_unstable();
            texts
        };
        let form = match &test.form {
            Form::AtMost(cut) => model::Form::AtMost(feature.threshold(*cut)),
            Form::Above(cut) => model::Form::Above(feature.threshold(*cut)),
            Form::OneOf(ranks) => model::Form::OneOf(texts(ranks)),
            Form::NoneOf(ranks) => model::Form::NoneOf(texts(ranks)),
        };
        model::Test { column: column.name.clone(), kind: feature.kind, form }
    }

    /// A test as the trace words it. There, a backtick would end the code.
    pub fn words(&self, test: &ColumnTest) -> String {
        let words = self.describe(test).to_string().replace('`', "'");
        if test.negated { format!("not ({words})") } else { words }
    }
}
