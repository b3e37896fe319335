//! The literals that a step chose among, and the gain formula with one candidate's numbers in it.

use yew::{Html, classes, html};

use crate::syntax::words::count;
use crate::trace::{Candidate, Choice, Counts, Fate, Part};
use crate::web::reducer::Action;
use crate::web::teaching::Teach;
use crate::web::views::Send;
use crate::web::views::text::code;

fn figure(number: f64) -> String {
    format!("{number:.2}").replace('-', "−")
}

pub fn view(choice: &Choice, inspected: usize, send: &Send) -> Html {
    let has_tie = choice.candidates.iter().any(|candidate| candidate.fate == Fate::Tied);
    let (has_score, unit) =
        (choice.alpha.is_some() || choice.charges, if choice.charges { "examples" } else { "bindings" });
    let row = |(place, candidate): (usize, &Candidate)| {
        let (class, verdict) = match candidate.fate {
            Fate::Chosen if choice.forced => ("chosen", "your choice"),
            Fate::PassedOver => ("tied", "passed over"),
            Fate::Chosen if has_tie => ("chosen", "tied, chosen"),
            Fate::Chosen => ("chosen", "chosen"),
            Fate::Tied => ("tied", "tied"),
            Fate::Lower => ("", "lower"),
            Fate::NoGain => ("", "no gain"),
        };
        html! {
            <tr class={classes!(class)}>
                <td>
                    <button
                        class="link"
                        aria-pressed={(place == inspected).to_string()}
                        onclick={send.on(Action::Inspect(place))}
                    >
                        { code(&candidate.literal) }
                    </button>
                </td>
                <td>{ candidate.after.positive }</td>
                <td>{ candidate.after.negative }</td>
                <td>{ figure(candidate.gain) }</td>
                { has_score.then(|| html! { <td>{figure(candidate.score)}</td> }) }
                <td class="verdict">
                    { verdict }
                    if candidate.fate != Fate::Chosen && candidate.kept > 0 && !choice.is_trial {
                        <button class="link take" aria-label={format!("Take {}", candidate.literal)} title="Go on with this one instead" onclick={send.on(Action::Teach(Teach::Force(candidate.literal.clone())))}>{ "Take" }</button>
                    }
                </td>
            </tr>
        }
    };
    html! {
        <>
            <table class="figures">
                <thead>
                    <tr>
                        <th>{ "Candidate" }</th>
                        <th title={format!("Positive {unit}")}>{ "+" }</th>
                        <th title={format!("Negative {unit}")}>{ "−" }</th>
                        <th>{ "Gain" }</th>
                        { has_score.then(|| html! { <th>{"Score"}</th> }) }
                        <th><span class="unseen">{ "Verdict" }</span></th>
                    </tr>
                </thead>
                <tbody>{ for choice.candidates.iter().enumerate().map(row) }</tbody>
            </table>
            <p class="detail">
                { choice.candidates.is_empty().then_some("No literal is left to try. ") }
                { (choice.unlisted > 0).then(|| format!("{} did no better. ", count(choice.unlisted, "other"))) }
                { (has_tie && !choice.charges).then_some("A tie goes to the plainer literal, then by the order that Settings names.") }
            </p>
            { choice.candidates.get(inspected).map(|candidate| formula(choice, candidate)) }
        </>
    }
}

/// A gain that is a sum: each example's own counts, before and with the literal.
fn parts(choice: &Choice, candidate: &Candidate) -> Html {
    let counts = |Counts { positive, negative }: Counts| format!("{positive}, {negative}");
    let row = |part: &Part| {
        html! {
            <tr>
                <td>{ &part.example }</td>
                <td>{ counts(part.before) }</td>
                <td>{ counts(part.after) }</td>
                <td>{ figure(part.gain) }</td>
            </tr>
        }
    };
    let rest = candidate.gain - candidate.parts.iter().map(|part| part.gain).sum::<f64>();
    html! {
        <table class="figures">
            <thead>
                <tr>
                    <th>{ "Example" }</th>
                    <th>{ "+, − before" }</th>
                    <th>{ "with it" }</th>
                    <th>{ "Gain" }</th>
                </tr>
            </thead>
            <tbody>
                <>{ for candidate.parts.iter().map(row) }</>
                if choice.summed_over > candidate.parts.len() {
                    <tr>
                        <td>{ count(choice.summed_over - candidate.parts.len(), "other") }</td>
                        <td />
                        <td />
                        <td>{ figure(rest) }</td>
                    </tr>
                }
                <tr class="sum">
                    <td>{ "Sum" }</td>
                    <td>{ counts(choice.before) }</td>
                    <td>{ counts(candidate.after) }</td>
                    <td>{ figure(candidate.gain) }</td>
                </tr>
            </tbody>
        </table>
    }
}

fn formula(choice: &Choice, candidate: &Candidate) -> Html {
    let share = |Counts { positive, negative }: Counts| {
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
    };
    html! {
        <div class="formula">
            <h3>{ "The gain of " }{ code(&candidate.literal) }</h3>
            if choice.summed_over > 0 {
                { parts(choice, candidate) }
            } else if candidate.kept == 0 {
                <p>{ "It keeps no positive, so its gain is 0." }</p>
            } else {
                <p class="maths">
                    { candidate.kept }
                    { " × ( " }
                    { share(candidate.after) }
                    { " − " }
                    { share(choice.before) }
                    { " ) = " }
                    <strong>{ figure(candidate.gain) }</strong>
                </p>
                <p class="detail">{ "Positives kept, times the rise in the share of positives, in bits." }</p>
            }
            if choice.charges {
                <p class="maths">
                    { format!("score = {} − {} = ", figure(candidate.gain), figure(candidate.gain - candidate.score)) }
                    <strong>{ figure(candidate.score) }</strong>
                </p>
                <p class="detail">
                    { "The gain, less a charge for the test's length." }
                    { (choice.before.positive.max(choice.before.negative) > 1024).then_some(" The counts of those that lost may be estimates.") }
                </p>
            }
            if let Some(alpha) = choice.alpha.filter(|_| candidate.previous > 0.0) {
                <p class="maths">
                    { format!("score = {} + {alpha} × {} = ", figure(candidate.gain), figure(candidate.previous)) }
                    <strong>{ figure(candidate.score) }</strong>
                </p>
                <p class="detail">{ "The gain, plus alpha times this literal's last score." }</p>
            }
        </div>
    }
}
