//! A model in another language.

use serde::{Deserialize, Serialize};

use super::Refusal;
use super::tables::TableInput;
use crate::export::{self, ColumnProgram, Scales, Spelling};
use crate::learners;
use crate::model::{Classifier, Content, Form, Model};
use crate::syntax::ast::Rule;
use crate::syntax::{Message, Sources, parse};
use crate::task::Ability;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    Clingo,
    Prolog,
    English,
    Latex,
}

/// What to write after a program's rules, so that it runs by itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Facts {
    #[default]
    None,
    /// What a task's background said.
    Background,
    Rows(TableInput),
}

fn refusal(why: impl Into<String>) -> Refusal {
    Message::plain(format!("the model cannot be exported: {}", why.into())).into()
}

pub fn export(model: &Model, language: Language, facts: &Facts) -> Result<String, Refusal> {
    let (theory, english, background) = match (&model.learned, facts) {
        (Content::FromTable(_), Facts::Background) => {
            return Err(refusal("it was learned from a table, which has no background"));
        }
        (Content::FromTask { .. }, Facts::Rows(_)) => {
            return Err(refusal("it was learned from a task, and tests no rows"));
        }
        (Content::FromTable(classifier), _) => return of_table(classifier, language, facts),
        (Content::FromTask { theory, english, facts }, _) => (theory, english, facts),
    };
    let (remarks, lines): (Vec<&str>, Vec<&str>) = theory.lines().partition(|line| line.starts_with('%'));
    let remarks = remarks.into_iter().map(|line| line.trim_start_matches(['%', ' ']).to_owned()).collect();
    let can = |ability| learners::named(&model.learner).is_some_and(|learner| learner.can(ability));
    match language {
        Language::English => return Ok(english.iter().map(|sentence| format!("{sentence}\n")).collect()),
        Language::Latex => return Ok(export::theory_in_latex(english, &lines)),
        Language::Prolog if can(Ability::Worlds) => {
            return Err(refusal("this learner's theories may have several answer sets, and Prolog has none"));
        }
        Language::Prolog if can(Ability::ThreeValues) => {
            return Err(refusal("its rules loop through `not`, which Prolog would never finish"));
        }
        Language::Clingo | Language::Prolog => {}
    }
    let mut rules = rules_of(theory)?;
    let own = rules.len();
    rules.extend(rules_of(background)?);
    let written = if *facts == Facts::Background { rules.len() } else { own };
    program(language, remarks, rules, written, std::iter::empty())
}

fn rules_of(text: &str) -> Result<Vec<Rule>, Refusal> {
    let mut sources = Sources::default();
    let parsed =
        parse(sources.add("model", text).ok_or_else(|| refusal("its program is past the limit of size"))?);
    match parsed.errors.first() {
        Some(error) => Err(refusal(format!("its program is damaged ({})", error.text))),
        None => Ok(parsed.document.program.rules),
    }
}

fn of_table(classifier: &Classifier, language: Language, facts: &Facts) -> Result<String, Refusal> {
    let (lines, written) = (export::outline(classifier).concat(), ColumnProgram::new(classifier));
    match language {
        Language::English => return Ok(export::indented(&lines) + "\n"),
        Language::Latex => return Ok(export::outline_in_latex(&lines)),
        Language::Clingo | Language::Prolog => {}
    }
    let is_too_long = |form: &Form| matches!(*form, Form::AtMost(limit) | Form::Above(limit) if export::decimal(limit).is_none());
    if let Some(test) = classifier.tests().find(|test| is_too_long(&test.form)) {
        return Err(refusal(format!("a threshold of `{}` has more than 28 digits", test.column)));
    }
    let rows = if let Facts::Rows(input) = facts { Some(input.for_classifier(classifier)?) } else { None };
    let facts = rows.iter().flat_map(|(table, typed)| written.facts(table, typed));
    program(language, written.remarks(), written.rules.clone(), written.rules.len(), facts)
}

/// Writes the first `written` of `rules`, in a form that suits the others too.
fn program(
    language: Language,
    mut remarks: Vec<String>,
    mut rules: Vec<Rule>,
    written: usize,
    mut facts: impl Iterator<Item = Rule>,
) -> Result<String, Refusal> {
    if language == Language::Prolog {
        let names = Spelling::new(&rules).map_err(refusal)?;
        return export::prolog(&remarks, &rules[..written], &names, facts).map_err(refusal);
    }
    let scales = Scales::new(&rules);
    rules.truncate(written);
    remarks.extend(scales.remarks());
    rules
        .iter_mut()
        .enumerate()
        .try_for_each(|(place, rule)| scales.apply(rule, Some(place)))
        .map_err(refusal)?;
    let mut text = export::program(&remarks, rules.iter());
    facts
        .try_for_each(|mut fact| scales.apply(&mut fact, None).map(|()| text += &format!("{fact}\n")))
        .map_err(refusal)?;
    Ok(text)
}
