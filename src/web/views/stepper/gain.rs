//! The formula for information gain, with one candidate's numbers in it.

use yew::{Html, html};

use crate::syntax::words::count;
use crate::trace::{Candidate, Choice, Counts};
use crate::web::views::widgets::{cells, code, detail, headings};

/// Among more examples than this, a losing candidate may have been counted on a sample.
const MAX_COUNTED_EXACTLY: u64 = 1024;

pub fn figure(number: f64) -> String {
    format!("{number:.2}").replace('-', "−")
}

pub fn formula(choice: &Choice, candidate: &Candidate) -> Html {
    let Candidate { gain, score, previous, .. } = *candidate;
    let scored = |sum: String, remark: &str| {
        html! {
            <>
                <p class="maths">{ format!("score = {sum} = ") }<strong>{ figure(score) }</strong></p>
                { detail(remark) }
            </>
        }
    };
    let mut charge = String::from("The gain, less a charge for the test's length.");
    if choice.before.positive.max(choice.before.negative) > MAX_COUNTED_EXACTLY {
        charge += " The counts of those that lost may be estimates.";
    }
    let memory = "The gain, plus alpha times this literal's last score.";
    html! {
        <div class="formula">
            <h3>{ "The gain of " }{ code(&candidate.literal) }</h3>
            if choice.summed_over > 0 {
                { sum_over_examples(choice, candidate) }
            } else if candidate.kept == 0 {
                <p>{ "It keeps no positive, so its gain is 0." }</p>
            } else {
                <p class="maths">
                    { format!("{} × ( ", candidate.kept) }
                    { log_share(candidate.after) }
                    { " − " }
                    { log_share(choice.before) }
                    { " ) = " }
                    <strong>{ figure(gain) }</strong>
                </p>
                { detail("Positives kept, times the rise in the share of positives, in bits.") }
            }
            if choice.charges {
                { scored(format!("{} − {}", figure(gain), figure(gain - score)), &charge) }
            }
            if let Some(alpha) = choice.alpha {
                if previous > 0.0 {
                    { scored(format!("{} + {alpha} × {}", figure(gain), figure(previous)), memory) }
                }
            }
        </div>
    }
}

fn log_share(Counts { positive, negative }: Counts) -> Html {
    html! {
        <>
            { "log" }
            <sub>{ "2" }</sub>
            <span class="fraction">
                <span>{ positive }</span>
                <span>{ format!("{positive} + {negative}") }</span>
            </span>
        </>
    }
}

/// A gain that is a sum: each example's own counts, before and with the literal.
fn sum_over_examples(choice: &Choice, candidate: &Candidate) -> Html {
    let counts = |Counts { positive, negative }: Counts| format!("{positive}, {negative}");
    let row =
        |name: &str, before, after, gain| cells(&[name, &counts(before), &counts(after), &figure(gain)]);
    let unlisted = choice.summed_over.saturating_sub(candidate.parts.len());
    let unlisted_gain = candidate.gain - candidate.parts.iter().map(|part| part.gain).sum::<f64>();
    html! {
        <table class="figures">
            <thead><tr>{ headings(&["Example", "+, − before", "with it", "Gain"]) }</tr></thead>
            <tbody>
                for part in &candidate.parts {
                    <tr>{ row(&part.example, part.before, part.after, part.gain) }</tr>
                }
                if unlisted > 0 {
                    <tr>{ cells(&[&count(unlisted, "other"), "", "", &figure(unlisted_gain)]) }</tr>
                }
                <tr class="sum">{ row("Sum", choice.before, candidate.after, candidate.gain) }</tr>
            </tbody>
        </table>
    }
}
