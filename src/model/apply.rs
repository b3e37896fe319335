//! Runs a classifier on a table. It reads the cells afresh, and shares no code with the learners.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::{Classifier, Form, Rule, Test};
use crate::syntax::words::{agree, cited, list, nearest};
use crate::syntax::{Message, Severity};
use crate::task::table::{Kind, Options, Table, Typed, are_twins, canonical, is_missing};

pub struct Applied<'a> {
    pub classifier: &'a Classifier,
    pub table: &'a Table,
    typed: &'a Typed,
}

impl Classifier {
    /// Reads the columns that this tests as it knew them, and no others.
    pub fn typed(&self, table: &Table, options: &Options) -> Result<Typed, Message> {
        let columns = self.columns();
        let lacking: Vec<&str> =
            columns.iter().map(|&(name, _)| name).filter(|name| table.find(name).is_none()).collect();
        if !lacking.is_empty() {
            let (noun, names) = (
                agree(lacking.len(), "column", "columns"),
                list(lacking.iter().map(|name| cited(name)), "and"),
            );
            let error =
                Message::plain(format!("the model tests the {noun} {names}, which {} lacks", table.name));
            let own = table.columns.iter().map(|column| column.name.as_str());
            let twin =
                lacking.iter().find_map(|name| Some((cited(nearest(name, own.clone())?), cited(name))));
            let advice = twin.map(|(twin, name)| format!("if its {twin} is {name}, rename it"));
            return Err(error.help(advice.unwrap_or("columns are matched by the names in the header".into())));
        }
        let ignored = table.columns.iter().map(|column| (column.name.clone(), Kind::Ignored));
        let kinds = ignored.chain(columns.into_iter().map(|(name, kind)| (name.into(), kind))).collect();
        Typed::new(table, &Options { kinds, spelling: options.spelling, ..Options::default() }, self.spelling)
    }

    /// A warning if `table` spells a tested value almost, but not quite, as the rules do.
    pub fn near_miss(&self, table: &Table) -> Option<Message> {
        const MAX_COMPARED: usize = 300;
        self.tests().find_map(|test| {
            let texts = &table.columns[table.find(&test.column)?].texts;
            let absent =
                test.values().iter().take(MAX_COMPARED / 10).filter(|value| texts.find(value).is_none());
            let is_twin =
                |text: &&str, value: &str| are_twins(text, value) && canonical(text) != canonical(value);
            let mut pairs = absent.filter_map(|value| {
                Some((texts.iter().take(MAX_COMPARED).find(|text| is_twin(text, value))?, value))
            });
            let [text, value, name] =
                pairs.next().map(|(text, value)| [text, value, &test.column].map(cited))?;
            Some(Message::new(
                Severity::Warning,
                format!("{text} in {name} counts as another value than the model's {value}"),
            ))
        })
    }

    /// `typed` must read each tested column as its tests do.
    pub fn on<'a>(&'a self, table: &'a Table, typed: &'a Typed) -> Applied<'a> {
        Applied { classifier: self, table, typed }
    }
}

impl<'a> Applied<'a> {
    /// Decides `test` for any row.
    pub fn passes(&self, test: &'a Test) -> impl Fn(usize) -> bool + use<'a> {
        let place = self.table.find(&test.column).unwrap_or_default();
        let (column, values) = (&self.table.columns[place], &self.typed.readings[place].values);
        let names: FxHashSet<&str> = test.values().iter().map(|text| canonical(text)).collect();
        let texts = column.texts.iter().take(if test.kind == Kind::Category { usize::MAX } else { 0 });
        let verdicts: Vec<bool> = match test.form {
            Form::OneOf(_) => texts.map(|text| names.contains(canonical(text))).collect(),
            _ => texts.map(|text| !is_missing(text) && !names.contains(canonical(text))).collect(),
        };
        move |row| {
            let cell = column.cells[row];
            let value = values.get(cell as usize);
            match test.form {
                Form::AtMost(limit) => value.is_some_and(|&value| value <= limit),
                Form::Above(limit) => value.is_some_and(|&value| value > limit),
                Form::OneOf(_) | Form::NoneOf(_) => {
                    value.map_or_else(|| verdicts[cell as usize], |value| !value.is_nan())
                }
            }
        }
    }

    /// Those of `rows` that pass all of a rule's own tests.
    pub fn passing(&self, rule: &'a Rule, rows: &[u32]) -> Vec<u32> {
        let mut rows = rows.to_vec();
        for passes in rule.tests.iter().map(|test| self.passes(test)) {
            let mut kept = 0;
            for place in 0..rows.len() {
                rows[kept] = rows[place];
                kept += usize::from(passes(rows[place] as usize));
            }
            rows.truncate(kept);
        }
        rows
    }

    /// Deals `rows` out to the first of `rules` that holds of each. The last list has those of which none does.
    pub fn deal(&self, rules: impl Iterator<Item = &'a Rule>, mut rows: Vec<u32>) -> Vec<Vec<u32>> {
        let mut dealt = Vec::new();
        for rule in rules {
            let own = self.deal(rule.exceptions.iter(), self.passing(rule, &rows)).pop().unwrap_or_default();
            if let Some(&last) = own.last() {
                let mut taken = FixedBitSet::with_capacity(last as usize + 1);
                own.iter().for_each(|&row| taken.insert(row as usize));
                rows.retain(|&row| !taken.contains(row as usize));
            }
            dealt.push(own);
        }
        dealt.push(rows);
        dealt
    }

    /// Those of `rows` of which the rules of several classes hold, ascending.
    fn contested(&self, rows: &[u32]) -> Vec<u32> {
        let verdicts = &self.classifier.rules;
        let classes: FxHashSet<&String> = verdicts.iter().map(|verdict| &verdict.class).collect();
        let mut claimed = Vec::new();
        for class in classes {
            let own = verdicts.iter().filter(|verdict| verdict.class == *class).map(|verdict| &verdict.rule);
            claimed.extend(self.deal(own, rows.to_vec()).into_iter().rev().skip(1).flatten());
        }
        claimed.sort_unstable();
        claimed.chunk_by(u32::eq).filter(|claims| claims.len() > 1).map(|claims| claims[0]).collect()
    }

    /// For each of [`Classifier::classes`], the rows that it decides.
    pub fn decisions(&self, rows: Vec<u32>) -> Vec<Vec<u32>> {
        let verdicts = &self.classifier.rules;
        let contested = self.classifier.overlap.as_ref().map(|_| self.contested(&rows));
        let mut dealt = self.deal(verdicts.iter().map(|verdict| &verdict.rule), rows);
        if let Some(contested) = contested {
            dealt.iter_mut().for_each(|own| own.retain(|row| contested.binary_search(row).is_err()));
            dealt.push(contested);
        }
        dealt
    }
}
