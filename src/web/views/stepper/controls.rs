//! The buttons and the slider that move through a trace.

use yew::{Html, html};

use crate::trace::Trace;
use crate::web::dispatch::Dispatch;
use crate::web::state::stepper::{Move, StepperAction, StepperState, has_choices};
use crate::web::views::widgets::icons::{self, icon};

const PLAY: &str = "M5 3l8 5-8 5z";
const PAUSE: &str = "M5.5 3v10M10.5 3v10";

pub fn view(trace: &Trace, stepper: &StepperState, dispatch: &Dispatch) -> Html {
    let StepperState { step, is_playing, is_predicting, .. } = *stepper;
    let last = trace.steps.len() - 1;
    let button = |label: &'static str, key: &str, face: Html, is_possible: bool, action: StepperAction| {
        let title = format!("{label} ({key})");
        let onclick = dispatch.on_click(action);
        html! { <button aria-label={label} {title} disabled={!is_possible} {onclick}>{ face }</button> }
    };
    let go = |label, key, face, is_possible, to| button(label, key, face, is_possible, StepperAction::Go(to));
    let (play, play_icon) = if is_playing { ("Pause", PAUSE) } else { ("Play", PLAY) };
    let next = html! { <>{ "Next" }{ icon(icons::NEXT) }</> };
    let can_step_over = trace.step_over(step) > step + 1;
    let can_step_out = trace.step_out(step).is_some();
    let slide = dispatch.on_input(|number| {
        StepperAction::Go(Move::To(number.parse::<usize>().unwrap_or(1).saturating_sub(1))).into()
    });
    html! {
        <div class="controls">
            { go("First step", "Home", icon(icons::FIRST), step > 0, Move::To(0)) }
            { go("Previous step", "←", icon(icons::PREVIOUS), step > 0, Move::Previous) }
            { button(play, "P", icon(play_icon), last > 0, StepperAction::Play(!is_playing)) }
            <span class="next">{ go("Next step", "→", next, step < last, Move::Next) }</span>
            { go("Last step", "End", icon(icons::LAST), step < last, Move::To(last)) }
            <input
                type="range"
                aria-label="Step"
                min="1"
                max={(last + 1).to_string()}
                value={(step + 1).to_string()}
                oninput={slide}
            />
            { go("Step over the exception", "O", html! { "Over" }, can_step_over, Move::Over) }
            { go("Step out of the exception", "U", html! { "Out" }, can_step_out, Move::Out) }
            if has_choices(trace) {
                <button
                    aria-pressed={is_predicting.to_string()}
                    aria-label="Predict each choice"
                    title="Hide each choice until you have picked one"
                    onclick={dispatch.on_click(StepperAction::Predict(!is_predicting))}
                >
                    { "Predict" }
                </button>
            }
        </div>
    }
}
