//! What a step is working on: a clause, a whole hypothesis, or rules before and after a rewrite.

use yew::{Html, html};

use crate::trace::{Clause, Rewrite, Step};
use crate::web::views::widgets::{code, detail};

const MAX_REWRITTEN: usize = 8;

pub fn view(step: &Step) -> Html {
    // A step between two clauses keeps the empty line, so that the examples under it do not jump.
    let has_line = step.clause.is_some() || (step.bounds.is_none() && step.examples.is_some());
    html! {
        if let Some(rules) = &step.rewrite {
            { rewrite(rules) }
        } else if let Some(rules) = &step.hypothesis {
            { hypothesis(rules) }
        } else if has_line {
            <p class="clause">{ step.clause.as_ref().map(clause) }</p>
        }
    }
}

fn clause(clause: &Clause) -> Html {
    let literal = |(place, literal): (usize, &String)| {
        let class = if place + clause.added >= clause.body.len() { "literal new" } else { "literal" };
        html! {
            <>
                if place > 0 {
                    { code(", ") }
                }
                <span key={literal.clone()} {class}>{ code(literal) }</span>
            </>
        }
    };
    html! {
        <>
            { code(&format!("{}{}", clause.head, if clause.head.is_empty() { ":- " } else { " :- " })) }
            { for clause.body.iter().enumerate().map(literal) }
            { code(if clause.body.is_empty() { "true" } else { "" }) }
            { code(if clause.finished { "." } else { "" }) }
        </>
    }
}

fn hypothesis(rules: &[String]) -> Html {
    html! {
        <div class="clause hypothesis" role="group" aria-label="Hypothesis">
            for rule in rules {
                <p key={rule.clone()} class="fresh">{ code(rule) }</p>
            }
            if rules.is_empty() {
                { detail("The empty hypothesis") }
            }
        </div>
    }
}

fn rewrite(Rewrite { before, after }: &Rewrite) -> Html {
    html! {
        <dl class="clause rewrite">
            for (title, rules) in [("Before", before), ("After", after)] {
                <dt>{ title }</dt>
                <dd>
                    for rule in rules.iter().take(MAX_REWRITTEN) {
                        <p>{ code(rule) }</p>
                    }
                    if rules.is_empty() {
                        { detail("nothing") }
                    } else if rules.len() > MAX_REWRITTEN {
                        { detail(&format!("and {} more", rules.len() - MAX_REWRITTEN)) }
                    }
                </dd>
            }
        </dl>
    }
}
