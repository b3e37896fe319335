//! The buttons and the slider that move through a trace.

use yew::{Html, InputEvent, html};

use crate::trace::Trace;
use crate::web::reducer::{Action, Move};
use crate::web::state::State;
use crate::web::teaching::Teach;
use crate::web::views::Send;
use crate::web::views::icons::{self, icon};

pub fn view(state: &State, trace: &Trace, send: &Send) -> Html {
    let (step, last) = (state.step, state.last_step());
    let is_predicting = state.teaching.predictions.is_some();
    let button = |label: &'static str, key: &str, face: Html, is_possible: bool, action: Action| {
        html! {
            <button
                aria-label={label}
                title={format!("{label} ({key})")}
                disabled={!is_possible}
                onclick={send.on(action)}
            >
                { face }
            </button>
        }
    };
    let go =
        |label, key, face, is_possible, movement| button(label, key, face, is_possible, Action::Go(movement));
    let (play, face) =
        if state.playing { ("Pause", "M5.5 3v10M10.5 3v10") } else { ("Play", "M5 3l8 5-8 5z") };
    let slide = send.with_value::<InputEvent>(|value| {
        Action::Go(Move::To(value.parse::<usize>().unwrap_or(1).saturating_sub(1)))
    });
    html! {
        <div class="controls">
            { go("First step", "Home", icon(icons::FIRST), step > 0, Move::To(0)) }
            { go("Previous step", "←", icon(icons::PREVIOUS), step > 0, Move::Previous) }
            { button(play, "P", icon(face), last > 0, Action::Play(!state.playing)) }
            <span class="next">
                { go("Next step", "→", html! { <>{"Next"}{icon(icons::NEXT)}</> }, step < last, Move::Next) }
            </span>
            { go("Last step", "End", icon(icons::LAST), step < last, Move::To(last)) }
            <input
                type="range"
                aria-label="Step"
                min="1"
                max={(last + 1).to_string()}
                value={(step + 1).to_string()}
                oninput={slide}
            />
            { go("Step over the exception", "O", html! { {"Over"} }, trace.step_over(step) > step + 1, Move::Over) }
            { go("Step out of the exception", "U", html! { {"Out"} }, trace.step_out(step).is_some(), Move::Out) }
            if trace.steps.iter().any(|step| step.choice.is_some()) {
                <button aria-pressed={is_predicting.to_string()} aria-label="Predict each choice" title="Hide each choice until you have picked one" onclick={send.on(Action::Teach(Teach::Predict(!is_predicting)))}>{ "Predict" }</button>
            }
        </div>
    }
}
