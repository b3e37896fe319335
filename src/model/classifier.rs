//! Ordered rules over a table's columns, in the table's own words.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::syntax::Joined;
use crate::syntax::words::one_line;
use crate::task::table::{Kind, Memory, Spelling, show_date, show_time, spoken};

/// A row gets the class of the first rule that holds of it, or else the default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classifier {
    pub target: String,
    /// How the training table wrote its values, for a later table that leaves a doubt.
    pub spelling: Spelling,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub memory: Option<Memory>,
    pub rules: Vec<ClassRule>,
    pub default: String,
    /// If set, the rules have no order, and this is the answer where those of several classes hold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub overlap: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClassRule {
    pub class: String,
    #[serde(rename = "if")]
    pub rule: Rule,
}

/// It holds if all its tests pass and none of its exceptions holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    pub tests: Vec<Test>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exceptions: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Test {
    pub column: String,
    pub kind: Kind,
    #[serde(rename = "is")]
    pub form: Form,
}

/// Every form fails on a missing value, so `NoneOf` with no values asks only whether there is one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Form {
    AtMost(f64),
    Above(f64),
    OneOf(Vec<String>),
    NoneOf(Vec<String>),
}

impl Rule {
    /// Its own tests, without its exceptions.
    pub fn in_words(&self) -> String {
        if self.tests.is_empty() { "always".into() } else { Joined(&self.tests, " and ").to_string() }
    }

    /// This rule and all below it, each before its exceptions.
    pub fn all(&self) -> Vec<&Rule> {
        std::iter::once(self).chain(self.exceptions.iter().flat_map(Rule::all)).collect()
    }
}

impl Classifier {
    /// The class that each rule gives, then the default, and then any answer for an overlap.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.rules
            .iter()
            .map(|verdict| &*verdict.class)
            .chain([&*self.default])
            .chain(self.overlap.as_deref())
    }

    pub fn all_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().flat_map(|verdict| verdict.rule.all())
    }

    pub fn tests(&self) -> impl Iterator<Item = &Test> {
        self.all_rules().flat_map(|rule| &rule.tests)
    }

    /// The columns that it tests, each once, in the order of their first use.
    pub fn columns(&self) -> Vec<(&str, Kind)> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.tests().filter(|test| seen.insert(&test.column)).map(|test| (&*test.column, test.kind)).collect()
    }

    /// Each test, and each `not ab` that brings in a rule's exceptions.
    pub fn conditions(&self) -> usize {
        self.all_rules().map(|rule| rule.tests.len() + usize::from(!rule.exceptions.is_empty())).sum()
    }
}

impl Test {
    /// The categories that it names.
    pub fn values(&self) -> &[String] {
        if let Form::OneOf(values) | Form::NoneOf(values) = &self.form { values } else { &[] }
    }

    /// The words between the column's name and the values, and those values.
    pub fn wording(&self) -> (&'static str, Vec<String>) {
        let is_date = self.kind == Kind::Date;
        let show = |limit: f64| if self.kind == Kind::Time { show_time(limit) } else { limit.to_string() };
        match &self.form {
            Form::AtMost(limit) if is_date => ("is on or before", vec![show_date(*limit)]),
            Form::Above(limit) if is_date => ("is after", vec![show_date(*limit)]),
            Form::AtMost(limit) => ("≤", vec![show(*limit)]),
            Form::Above(limit) => (">", vec![show(*limit)]),
            Form::OneOf(values) => (if values.len() == 1 { "is" } else { "is one of" }, values.clone()),
            Form::NoneOf(values) => {
                (["is known", "is not", "is none of"][values.len().min(2)], values.clone())
            }
        }
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let quoted = |value: &String| {
            if value.contains([',', '(', ')']) { format!("“{value}”") } else { value.clone() }
        };
        let (verb, values) = self.wording();
        let values = match &values[..] {
            [] | [_] => values.concat(),
            _ => format!("({})", values.iter().map(quoted).collect::<Vec<_>>().join(", ")),
        };
        f.write_str(one_line(&format!("{} {verb} {values}", spoken(&self.column))).trim_end())
    }
}
