//! The literals that a step chose among.

use yew::{Html, html};

use super::gain::{self, figure};
use crate::syntax::words::count;
use crate::trace::{Choice, Fate};
use crate::web::dispatch::Dispatch;
use crate::web::state::learning::LearningAction;
use crate::web::state::stepper::StepperAction;
use crate::web::views::widgets::{cells, code, detail, headings};

/// `inspected` is the candidate whose gain is worked out.
pub fn view(choice: &Choice, inspected: usize, dispatch: &Dispatch) -> Html {
    let unit = if choice.charges { "examples" } else { "bindings" };
    let rows = (0..choice.candidates.len()).map(|place| row(choice, place, place == inspected, dispatch));
    html! {
        <>
            <table class="figures">
                <thead>
                    <tr>
                        { headings(&["Candidate"]) }
                        <th title={format!("Positive {unit}")}>{ "+" }</th>
                        <th title={format!("Negative {unit}")}>{ "−" }</th>
                        { headings(if has_score(choice) { &["Gain", "Score"] } else { &["Gain"] }) }
                        <th><span class="unseen">{ "Verdict" }</span></th>
                    </tr>
                </thead>
                <tbody>{ for rows }</tbody>
            </table>
            { detail(&remarks(choice)) }
            if let Some(candidate) = choice.candidates.get(inspected) {
                { gain::formula(choice, candidate) }
            }
        </>
    }
}

/// Whether the candidates are ranked by something other than their gain alone.
fn has_score(choice: &Choice) -> bool {
    let has_own_score = choice.candidates.iter().any(|each| each.score > 0.0 && each.score != each.gain);
    choice.alpha.is_some() || choice.charges || has_own_score
}

fn has_tie(choice: &Choice) -> bool {
    choice.candidates.iter().any(|candidate| candidate.fate == Fate::Tied)
}

fn remarks(choice: &Choice) -> String {
    let mut text = String::new();
    if choice.candidates.is_empty() {
        text += "No literal is left to try. ";
    }
    if choice.unlisted > 0 {
        text += &format!("{} did no better. ", count(choice.unlisted, "other"));
    }
    if has_tie(choice) && !choice.charges {
        text += "A tie goes to the plainer literal, then by the order that Settings names.";
    }
    text
}

fn row(choice: &Choice, place: usize, is_inspected: bool, dispatch: &Dispatch) -> Html {
    let candidate = &choice.candidates[place];
    let (class, verdict) = match candidate.fate {
        Fate::Chosen if choice.forced => ("chosen", "your choice"),
        Fate::Chosen if has_tie(choice) => ("chosen", "tied, chosen"),
        Fate::Chosen => ("chosen", "chosen"),
        Fate::PassedOver => ("tied", "passed over"),
        Fate::Tied => ("tied", "tied"),
        Fate::Lower => ("", "lower"),
        Fate::NoGain => ("", "no gain"),
    };
    let counts = candidate.after;
    let can_be_taken = candidate.fate != Fate::Chosen && candidate.kept > 0 && !choice.is_trial;
    let inspect = dispatch.on_click(StepperAction::Inspect(place));
    html! {
        <tr {class}>
            <td>
                <button class="link" aria-pressed={is_inspected.to_string()} onclick={inspect}>
                    { code(&candidate.literal) }
                </button>
            </td>
            { cells(&[&counts.positive.to_string(), &counts.negative.to_string(), &figure(candidate.gain)]) }
            if has_score(choice) {
                { cells(&[&figure(candidate.score)]) }
            }
            <td class="verdict">
                { verdict }
                if can_be_taken {
                    <button
                        class="link take"
                        aria-label={format!("Take {}", candidate.literal)}
                        title="Go on with this one instead"
                        onclick={dispatch.on_click(LearningAction::Force(candidate.literal.clone()))}
                    >
                        { "Take" }
                    </button>
                }
            </td>
        </tr>
    }
}

#[cfg(test)]
mod tests {
    use super::has_score;
    use crate::trace::{Candidate, Choice, Counts, Fate};

    #[test]
    fn a_score_is_shown_whenever_it_is_not_the_gain() {
        let choice = |gain: f64, score: f64| {
            let (literal, after, fate, parts) = ("p(X)".into(), Counts::default(), Fate::Chosen, Vec::new());
            let only = Candidate { literal, after, kept: 1, gain, previous: 0.0, score, fate, parts };
            Choice { candidates: vec![only], ..Choice::default() }
        };
        assert!(has_score(&choice(4.0, 0.8)));
        assert!(!has_score(&choice(4.0, 4.0)) && !has_score(&choice(-1.0, 0.0)));
    }
}
