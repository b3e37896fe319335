//! A table's rules in its own words, each with the rows that it decides.

use yew::{Html, Properties, component, html};

use super::status;
use crate::model::{Classifier, Rule, Test};
use crate::service::{Coverage, Report, TableView};
use crate::syntax::words::{count, grouped, share};
use crate::task::table::spoken;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::learning::LearningState;
use crate::web::state::stepper::{Move, StepperAction};
use crate::web::state::table::{TableAction, TableState};
use crate::web::views::theory::{exports, heading};
use crate::web::views::widgets::{code, detail};

/// The most that are drawn of the rules, of one rule's exceptions, and of the program's lines. An export
/// holds all.
const MAX_RULES: usize = 100;
const MAX_EXCEPTIONS: usize = 20;
const MAX_LINES: usize = 300;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub table: Shared<TableState>,
    pub learning: Shared<LearningState>,
    pub is_outdated: bool,
}

#[component]
pub fn Rules(Props { table, learning, is_outdated }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let found = learning
        .learned()
        .and_then(|learned| Some((&learned.report, learned.table.as_ref()?, learning.classifier()?)));
    html! {
        <section class="theory" aria-label="Theory">
            { heading(found.is_some() && *is_outdated) }
            if let Some((report, view, classifier)) = found {
                { detail(&summary(report, classifier)) }
                if !learning.job.is_refused() && !is_outdated {
                    { status::own_messages(table, &learning.job, dispatch) }
                }
                { RuleList { listed: table.listed.as_deref(), dispatch }.view(classifier, view) }
                { exports(true, dispatch) }
                { program(&report.theory) }
            } else {
                { detail("No theory yet.") }
            }
        </section>
    }
}

fn summary(report: &Report, classifier: &Classifier) -> String {
    let conditions = count(report.conditions, "condition");
    let mut text = format!("{conditions}, right on {} of the rows it learned from. ", share(report.accuracy));
    if report.stopped.is_some() {
        text += "The learner was stopped early. ";
    }
    if let Some(figures) = report.three_valued {
        text += &figures.in_words();
        text += " A row is undefined where rules of several classes hold.";
    } else if classifier.rules.iter().any(|each| each.class != classifier.rules[0].class) {
        text += "The first rule that holds decides.";
    }
    text
}

fn program(theory: &str) -> Html {
    let lines: Vec<&str> = theory.lines().take(MAX_LINES).collect();
    html! {
        <details class="program">
            <summary>{ "As a logic program" }</summary>
            <pre class="rules">{ code(&lines.join("\n")) }</pre>
        </details>
    }
}

/// `word` is "if", "and" or "unless".
fn test(word: &str, test: &Test) -> Html {
    let (verb, values) = test.wording();
    html! {
        <span class="test">
            <span class="word">{ word }</span>
            { format!(" {} {verb}", spoken(&test.column)) }
            for (place, value) in values.iter().enumerate() {
                { if place > 0 { ", " } else { " " } }
                <b>{ value }</b>
            }
        </span>
    }
}

struct RuleList<'a> {
    /// The rule whose rows are listed.
    listed: Option<&'a [usize]>,
    dispatch: &'a Dispatch,
}

impl RuleList<'_> {
    fn view(&self, classifier: &Classifier, view: &TableView) -> Html {
        let claim = |lead: &str, class: &str| {
            let subject = format!("{lead}{} is ", spoken(&classifier.target));
            html! { <span class="claim">{ subject }<b>{ class }</b></span> }
        };
        let item = |place: usize| {
            let own = &classifier.rules[place];
            let claim = claim(&format!("{}. ", place + 1), &own.class);
            html! {
                <li>
                    { self.rule(claim, Some(&own.rule), &view.coverage[place], vec![place]) }
                    if let Some(step) = view.steps[place] {
                        { self.step_link(step) }
                    }
                </li>
            }
        };
        let total = classifier.rules.len();
        let default = claim(if total == 0 { "" } else { "Otherwise " }, &classifier.default);
        html! {
            <ol class="verdicts">
                <>{ for (0..total.min(MAX_RULES)).map(item) }</>
                if total > MAX_RULES {
                    <li class="detail">{ format!("An export has {} more.", grouped(total - MAX_RULES)) }</li>
                }
                <li>{ self.rule(default, None, &view.coverage[total], vec![total]) }</li>
            </ol>
        }
    }

    fn step_link(&self, step: usize) -> Html {
        let onclick = self.dispatch.on_click(StepperAction::Go(Move::To(step)));
        html! { <button class="link made" {onclick}>{ format!("step {}", grouped(step + 1)) }</button> }
    }

    /// `path` is the rule's place, and then its exceptions'. The default has no `rule`.
    fn rule(&self, claim: Html, rule: Option<&Rule>, coverage: &Coverage, path: Vec<usize>) -> Html {
        let tests = rule.map_or(&[][..], |rule| &rule.tests);
        let exceptions = rule.map_or(&[][..], |rule| &rule.exceptions).iter().zip(&coverage.exceptions);
        let first_word = if path.len() == 1 { "if" } else { "unless" };
        let class = if self.listed == Some(&path) { "verdict-rule lit" } else { "verdict-rule" };
        let onclick = self.dispatch.on_click(TableAction::List(Some(path.clone())));
        let figures = format!("{}, {} wrong", count(coverage.rows, "row"), grouped(coverage.errors));
        let exception = |(place, (rule, coverage))| {
            html! { <li>{ self.rule(html! {}, Some(rule), coverage, [&path[..], &[place]].concat()) }</li> }
        };
        html! {
            <>
                <button {class} title="List its rows" {onclick}>
                    { claim }
                    for (place, each) in tests.iter().enumerate() {
                        { test(if place == 0 { first_word } else { "and" }, each) }
                    }
                    <small>{ figures }</small>
                </button>
                if !coverage.exceptions.is_empty() {
                    <ul>{ for exceptions.enumerate().take(MAX_EXCEPTIONS).map(exception) }</ul>
                }
            </>
        }
    }
}
