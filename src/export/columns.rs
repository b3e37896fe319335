//! A table's rules as a logic program, in which a column is a predicate over the row.

use std::str::FromStr;

use rust_decimal::Decimal;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{self, Classifier, Form, Test};
use crate::syntax::ast::{Comparison, Head, Literal, Rule, Sign, Term, TermKind};
use crate::task::table::{Kind, Table, Typed, canonical};

pub struct ColumnProgram<'a> {
    classifier: &'a Classifier,
    /// For the target and each tested column.
    predicates: FxHashMap<&'a str, String>,
    exceptions: usize,
    pub rules: Vec<Rule>,
}

/// A column's name as a predicate: in lower case, with `_` for what a name cannot hold.
fn identifier(name: &str) -> String {
    let (accented, bare) = ("àáâãäåçèéêëìíîïñòóôõöøùúûüýÿ", b"aaaaaaceeeeiiiinoooooouuuuyy");
    let unaccented = |letter: char| {
        accented.chars().position(|each| each == letter).map_or(letter, |place| bare[place].into())
    };
    let name: String = name.to_lowercase().chars().map(unaccented).collect();
    let words = name.split(|each: char| !each.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let plain = words.collect::<Vec<_>>().join("_");
    let is_ours = ["not", "row", "candidate", "outranked", "contested"].contains(&&*plain)
        || plain.strip_prefix("ab").is_some_and(|rest| rest.parse::<u32>().is_ok());
    match plain.starts_with(|first: char| first.is_ascii_lowercase()) && !is_ours {
        true => plain,
        false => format!("column_{plain}").trim_end_matches('_').into(),
    }
}

fn category(value: &str) -> Term {
    Term::string(canonical(value))
}

/// `None` for a number with more digits than a program's numbers have.
pub fn decimal(number: f64) -> Option<Decimal> {
    Decimal::from_str_exact(&number.to_string()).ok()
}

fn about_row(name: &str, more: impl IntoIterator<Item = Term>) -> Term {
    Term::function(name, std::iter::once(Term::variable("X")).chain(more).collect())
}

fn holds(atom: Term) -> Literal {
    Literal::atom(Sign::Positive, atom)
}

impl<'a> ColumnProgram<'a> {
    pub fn new(classifier: &'a Classifier) -> Self {
        let mut taken = FxHashSet::default();
        let names =
            [&*classifier.target].into_iter().chain(classifier.columns().into_iter().map(|(name, _)| name));
        let predicate = |name: &'a str| {
            let plain = identifier(name);
            let mut spellings =
                [plain.clone()].into_iter().chain((2..).map(|number| format!("{plain}_{number}")));
            (name, spellings.find(|each| taken.insert(each.clone())).unwrap_or_default())
        };
        let mut program = ColumnProgram {
            classifier,
            predicates: names.map(predicate).collect(),
            exceptions: 0,
            rules: Vec::new(),
        };
        let (target, row) = (program.predicates[&*classifier.target].clone(), holds(about_row("row", [])));
        if let Some(overlap) = &classifier.overlap {
            return program.unordered(&target, overlap);
        }
        let runs: Vec<_> = classifier.rules.chunk_by(|a, b| a.class == b.class).collect();
        if runs.len() <= 1 {
            let class = |class: &str| about_row(&target, [Term::string(class)]);
            classifier.rules.iter().for_each(|verdict| program.add(class(&verdict.class), &verdict.rule));
            let denial = runs.first().map(|run| Literal::atom(Sign::Not, class(&run[0].class)));
            program.push(class(&classifier.default), [row].into_iter().chain(denial));
            return program;
        }
        let candidate = |rank: Term, class: Term| about_row("candidate", [rank, class]);
        for (run, rank) in runs.iter().zip(1_usize..) {
            run.iter().for_each(|verdict| {
                program.add(candidate(Term::number(rank), Term::string(&verdict.class)), &verdict.rule)
            });
        }
        let ([own, other, class], any) =
            (["N", "M", "C"].map(Term::variable), Term::generated(TermKind::Anonymous));
        let (outranked, ranked) = (about_row("outranked", [own.clone()]), |rank: &Term| {
            holds(candidate(rank.clone(), any.clone()))
        });
        program.push(candidate(Term::number(runs.len() + 1), Term::string(&classifier.default)), [row]);
        program.push(
            outranked.clone(),
            [ranked(&own), ranked(&other), Literal::comparison(other, Comparison::Less, own.clone())],
        );
        program.push(
            about_row(&target, [class.clone()]),
            [holds(candidate(own, class)), Literal::atom(Sign::Not, outranked)],
        );
        program
    }

    /// A row has a class if that is its only candidate.
    fn unordered(mut self, target: &str, overlap: &str) -> Self {
        let ([own, other], contested) = (["C", "D"].map(Term::variable), about_row("contested", []));
        let candidate = |class: &Term| about_row("candidate", [class.clone()]);
        self.classifier
            .rules
            .iter()
            .for_each(|verdict| self.add(candidate(&Term::string(&verdict.class)), &verdict.rule));
        let differs = Literal::comparison(own.clone(), Comparison::NotEqual, other.clone());
        self.push(contested.clone(), [holds(candidate(&own)), holds(candidate(&other)), differs]);
        self.push(
            about_row(target, [own.clone()]),
            [holds(candidate(&own)), Literal::atom(Sign::Not, contested.clone())],
        );
        self.push(about_row(target, [Term::string(overlap)]), [holds(contested)]);
        let none = Literal::atom(Sign::Not, candidate(&Term::generated(TermKind::Anonymous)));
        self.push(
            about_row(target, [Term::string(&self.classifier.default)]),
            [holds(about_row("row", [])), none],
        );
        self
    }

    fn push(&mut self, head: Term, body: impl IntoIterator<Item = Literal>) {
        self.rules.push(Rule::generated(Head::Atom(head), body));
    }

    fn add(&mut self, head: Term, rule: &model::Rule) {
        let (mut body, mut read) = (Vec::new(), Vec::new());
        rule.tests.iter().for_each(|test| self.test(test, &mut read, &mut body));
        if rule.tests.is_empty() {
            body.push(holds(about_row("row", [])));
        }
        let exception = about_row(&format!("ab{}", self.exceptions), []);
        if !rule.exceptions.is_empty() {
            body.push(Literal::atom(Sign::Not, exception.clone()));
            self.exceptions += 1;
        }
        self.push(head, body);
        rule.exceptions.iter().for_each(|inner| self.add(exception.clone(), inner));
    }

    /// `read` holds the columns whose values the body has a variable for.
    fn test<'t>(&self, test: &'t Test, read: &mut Vec<&'t str>, body: &mut Vec<Literal>) {
        let cell = |value: Term| holds(about_row(&self.predicates[&*test.column], [value]));
        let number = |limit: f64| {
            decimal(limit).map_or_else(|| Term::function(&limit.to_string(), Vec::new()), Term::number)
        };
        let comparisons = match &test.form {
            Form::OneOf(values) if values.len() == 1 => return body.push(cell(category(&values[0]))),
            Form::OneOf(values) => {
                return body.push(cell(Term::generated(TermKind::Pool(
                    values.iter().map(|value| category(value)).collect(),
                ))));
            }
            Form::NoneOf(values) if values.is_empty() => {
                return body.push(cell(Term::generated(TermKind::Anonymous)));
            }
            Form::NoneOf(values) => {
                values.iter().map(|value| (Comparison::NotEqual, category(value))).collect()
            }
            Form::AtMost(limit) => vec![(Comparison::LessOrEqual, number(*limit))],
            Form::Above(limit) => vec![(Comparison::Greater, number(*limit))],
        };
        let known = read.iter().position(|column| *column == test.column);
        let variable = Term::variable(&match known.unwrap_or(read.len()) {
            place @ ..20 => char::from(b'A' + place as u8).to_string(),
            place => format!("A{place}"),
        });
        if known.is_none() {
            read.push(&test.column);
            body.push(cell(variable.clone()));
        }
        body.extend(
            comparisons
                .into_iter()
                .map(|(comparison, value)| Literal::comparison(variable.clone(), comparison, value)),
        );
    }

    /// What a reader must know to write a table's rows as facts.
    pub fn remarks(&self) -> Vec<String> {
        let columns =
            [(&*self.classifier.target, Kind::Category)].into_iter().chain(self.classifier.columns());
        let remark = |(name, kind): (&str, Kind)| match (&self.predicates[name], kind) {
            (predicate, Kind::Date) => {
                Some(format!("{predicate}/2 is the column \"{name}\", with each date as a number YYYYMMDD."))
            }
            (predicate, Kind::Time) => {
                Some(format!("{predicate}/2 is the column \"{name}\", with each time as a number HHMMSS."))
            }
            (predicate, _) => (predicate != name).then(|| format!("{predicate}/2 is the column \"{name}\".")),
        };
        let general =
            "A row is a fact row(R), and a fact column(R,Value) for each cell that is not missing.".into();
        [general].into_iter().chain(columns.filter_map(remark)).collect()
    }

    /// A table's rows, numbered from 1, with the cells that the rules test.
    pub fn facts(&self, table: &'a Table, typed: &'a Typed) -> impl Iterator<Item = Rule> {
        let columns = self.classifier.columns().into_iter();
        let columns: Vec<_> =
            columns.filter_map(|(name, _)| Some((&self.predicates[name], table.find(name)?))).collect();
        (0..table.rows()).flat_map(move |row| {
            let cell = |&(predicate, place): &(&String, usize)| {
                let column = &table.columns[place];
                let value = match typed.readings[place].values.get(column.cells[row] as usize) {
                    Some(&number) => (!number.is_nan()).then(|| Term::number(nearest_decimal(number))),
                    None => (!column.is_missing(column.text(row))).then(|| category(column.text(row))),
                };
                Some(Term::function(predicate, vec![Term::number(row + 1), value?]))
            };
            let atoms = [Term::function("row", vec![Term::number(row + 1)])]
                .into_iter()
                .chain(columns.iter().filter_map(cell));
            atoms.map(Rule::fact).collect::<Vec<_>>()
        })
    }
}

/// A very large or very small number keeps its side of every threshold that can be written.
fn nearest_decimal(number: f64) -> Decimal {
    let size = if number == 0.0 { 0.0 } else { number.abs().clamp(1e-28, 7e28) };
    Decimal::from_str(&size.copysign(number).to_string()).unwrap_or_default()
}
