//! The buttons for undo and redo, which appear with the first change.

use yew::{Html, html};

use super::icons::icon;
use crate::web::dispatch::Dispatch;
use crate::web::state::Action;
use crate::web::state::history::Direction;

const UNDO: &str = "M5.5 3l-3 3 3 3M3 6h6.5a3.5 3.5 0 010 7H7";
const REDO: &str = "M10.5 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H9";

pub fn buttons(can_undo: bool, can_redo: bool, dispatch: &Dispatch) -> Html {
    let button = |direction: Direction, disabled: bool| {
        let (label, title, path) = match direction {
            Direction::Undo => ("Undo the last change", "Undo (Ctrl+Z)", UNDO),
            Direction::Redo => ("Redo", "Redo (Ctrl+Shift+Z)", REDO),
        };
        let onclick = dispatch.on_click(Action::Travel(direction));
        html! {
            <button class="quiet" aria-label={label} {title} {disabled} {onclick}>{ icon(path) }</button>
        }
    };
    html! {
        if can_undo || can_redo {
            <span class="undo">
                { button(Direction::Undo, !can_undo) }
                { button(Direction::Redo, !can_redo) }
            </span>
        }
    }
}
