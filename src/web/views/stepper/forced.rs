//! The choices that the user has taken over, and the theory with and without them.

use yew::{Html, html};

use crate::web::dispatch::Dispatch;
use crate::web::state::learning::{LearningAction, LearningState};
use crate::web::state::stepper::{Move, StepperAction};
use crate::web::views::widgets::theories::{Titled, side_by_side};
use crate::web::views::widgets::{code, link};

pub fn view(learning: &LearningState, dispatch: &Dispatch) -> Html {
    let choice = |(number, literal): &(usize, String)| {
        let go = dispatch.on_click(StepperAction::Go(Move::To(number.saturating_sub(1))));
        let release = dispatch.on_click(LearningAction::Release(*number));
        let label = format!("Undo the choice at step {number}");
        html! {
            <li>
                { link(&format!("Step {number}"), go) }
                { code(literal) }
                <button class="link" aria-label={label} onclick={release}>{ "Undo" }</button>
            </li>
        }
    };
    let theories = learning.learned().and_then(|learned| {
        let unforced = learned.unforced.as_ref()?;
        Some([titled("With your choices", &learned.report.theory), titled("Left to itself", unforced)])
    });
    html! {
        <div class="forced" role="group" aria-label="Your choices">
            <ul>{ for learning.forced.iter().map(choice) }</ul>
            { theories.map(side_by_side) }
        </div>
    }
}

fn titled<'a>(title: &'a str, theory: &'a str) -> Titled<'a> {
    Titled { title, rules: theory.lines().filter(|line| !line.starts_with('%')).collect() }
}
