//! The literals that a step chose among, and the gain formula with one candidate's numbers in it.

use yew::{Html, classes, html};

use crate::syntax::words::count;
use crate::trace::{Candidate, Choice, Counts, Fate};
use crate::web::reducer::Action;
use crate::web::views::Send;
use crate::web::views::text::code;

fn figure(number: f64) -> String {
    format!("{number:.2}").replace('-', "−")
}

pub fn view(choice: &Choice, inspected: usize, send: &Send) -> Html {
    let has_tie = choice.candidates.iter().any(|candidate| candidate.fate == Fate::Tied);
    let row = |(place, candidate): (usize, &Candidate)| {
        let (class, verdict) = match candidate.fate {
            Fate::Chosen if has_tie => ("chosen", "tied, chosen"),
            Fate::Chosen => ("chosen", "chosen"),
            Fate::Tied => ("tied", "tied"),
            Fate::Lower => ("", "lower"),
            Fate::NoGain => ("", "no gain"),
        };
        html! {
            <tr class={classes!(class)}>
                <td><button class="link" aria-pressed={(place == inspected).to_string()} onclick={send.on(Action::Inspect(place))}>{code(&candidate.literal)}</button></td>
                <td>{candidate.after.positive}</td>
                <td>{candidate.after.negative}</td>
                <td>{figure(candidate.gain)}</td>
                {choice.alpha.map(|_| html! { <td>{figure(candidate.score)}</td> })}
                <td class="verdict">{verdict}</td>
            </tr>
        }
    };
    html! {
        <>
            <table class="figures">
                <thead>
                    <tr>
                        <th>{"Candidate"}</th>
                        <th title="Positive bindings">{"+"}</th>
                        <th title="Negative bindings">{"−"}</th>
                        <th>{"Gain"}</th>
                        {choice.alpha.map(|_| html! { <th>{"Score"}</th> })}
                        <th><span class="unseen">{"Verdict"}</span></th>
                    </tr>
                </thead>
                <tbody>{for choice.candidates.iter().enumerate().map(row)}</tbody>
            </table>
            <p class="detail">
                {choice.candidates.is_empty().then_some("No literal is left to try. ")}
                {(choice.unlisted > 0).then(|| format!("{} did no better. ", count(choice.unlisted, "other")))}
                {has_tie.then_some("A tie goes to the fewest new variables, then to the first or last written, as Settings says.")}
            </p>
            {choice.candidates.get(inspected).map(|candidate| formula(choice, candidate))}
        </>
    }
}

fn formula(choice: &Choice, candidate: &Candidate) -> Html {
    let share = |Counts { positive, negative }: Counts| {
        html! { <>{"log"}<sub>{"2"}</sub><span class="fraction"><span>{positive}</span><span>{format!("{positive} + {negative}")}</span></span></> }
    };
    html! {
        <div class="formula">
            <h3>{"The gain of "}{code(&candidate.literal)}</h3>
            if candidate.kept == 0 {
                <p>{"It keeps no positive, so its gain is 0."}</p>
            } else {
                <p class="maths">{candidate.kept}{" × ( "}{share(candidate.after)}{" − "}{share(choice.before)}{" ) = "}<strong>{figure(candidate.gain)}</strong></p>
                <p class="detail">{"Positives kept, times the rise in the share of positives, in bits."}</p>
            }
            if let Some(alpha) = choice.alpha.filter(|_| candidate.previous > 0.0) {
                <p class="maths">{format!("score = {} + {alpha} × {} = ", figure(candidate.gain), figure(candidate.previous))}<strong>{figure(candidate.score)}</strong></p>
                <p class="detail">{"The gain, plus alpha times this literal's last score."}</p>
            }
        </div>
    }
}
