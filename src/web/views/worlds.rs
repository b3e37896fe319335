//! `#pos` and `#neg` examples, one at a time: a picture and a table, both of which rewrite the text.

use rustc_hash::FxHashMap;
use yew::{Callback, Html, html};

use super::icons::{self, icon};
use super::text::code;
use super::{Send, picture};
use crate::service::{Picture, World};
use crate::web::reducer::Action;

pub fn view(world: Option<&World>, send: &Send) -> Html {
    let add = |positive: bool, name: &str| {
        html! { <button class="link" onclick={send.on(Action::AddWorld(positive))}>{ name }</button> }
    };
    html! {
        <div class="individuals worlds">
            { world.map(|world| editor(world, send)) }
            <p class="actions">
                { add(true, "Add a positive") }
                { add(false, "Add a negative") }
                if let Some(world) = world {
                    <button class="link" onclick={send.on(Action::RemoveWorld(world.place))}>
                        { "Remove" }
                    </button>
                }
            </p>
        </div>
    }
}

fn editor(world: &World, send: &Send) -> Html {
    let (place, kind) = (world.place, if world.positive { "must be possible" } else { "must be impossible" });
    let row = |(atom, state): &(String, Option<bool>)| {
        let toggle = |included: bool, class: &'static str, word: &'static str| {
            let onclick = send.on(Action::MarkAtoms(
                place,
                vec![(atom.clone(), (*state != Some(included)).then_some(included))],
            ));
            html! {
                <button
                    {class}
                    aria-pressed={(*state == Some(included)).to_string()}
                    aria-label={format!("{atom} is {word}")}
                    {onclick}
                >
                    { word }
                </button>
            }
        };
        html! {
            <tr key={atom.clone()}>
                <th scope="row">{ code(atom) }</th>
                <td class="toggles">
                    { toggle(true, "positive", "in") }
                    { toggle(false, "negative", "out") }
                </td>
            </tr>
        }
    };
    html! {
        <>
            <div class="pager">
                <p aria-live="polite"><strong>{ &world.name }</strong>{ format!(" {kind}") }</p>
                <small>{ format!("{}/{}", place + 1, world.count) }</small>
                <button
                    aria-label="Previous example"
                    disabled={place == 0}
                    onclick={send.on(Action::ShowWorld(place.saturating_sub(1)))}
                >
                    { icon(icons::PREVIOUS) }
                </button>
                <button
                    aria-label="Next example"
                    disabled={place + 1 == world.count}
                    onclick={send.on(Action::ShowWorld(place + 1))}
                >
                    { icon(icons::NEXT) }
                </button>
            </div>
            { world.picture.as_ref().map(|drawing| editable(world, drawing, send)).unwrap_or_default() }
            <details open={world.picture.is_none()} hidden={world.atoms.is_empty()}>
                <summary>{ "Atoms: in, out or unstated" }</summary>
                <div class="scroller" tabindex="0" role="group" aria-label="Atoms of this example">
                    <table><tbody>{ for world.atoms.iter().map(row) }</tbody></table>
                </div>
            </details>
        </>
    }
}

/// A click moves a place on to its next mark, and at last to none. In a positive example the other marks are
/// then out.
fn editable(world: &World, drawing: &Picture, send: &Send) -> Html {
    let stated: FxHashMap<&str, bool> =
        world.atoms.iter().filter_map(|(atom, state)| Some((&**atom, (*state)?))).collect();
    let states: Vec<Option<bool>> =
        drawing.marks.iter().map(|mark| stated.get(&*mark.atom).copied()).collect();
    let (marks, current, send) = (drawing.marks.clone(), states.clone(), send.clone());
    let (example, positive) = (world.place, world.positive);
    let on_click = Callback::from(move |place: usize| {
        let here: Vec<usize> = (0..marks.len()).filter(|&mark| marks[mark].place == place).collect();
        let next = here.iter().rposition(|&mark| current[mark] == Some(true)).map_or(0, |last| last + 1);
        let state = |order: usize| (order == next || positive).then_some(order == next);
        send.now(Action::MarkAtoms(
            example,
            here.iter().enumerate().map(|(order, &mark)| (marks[mark].atom.clone(), state(order))).collect(),
        ));
    });
    picture::view(drawing, |mark| states[mark], Some(on_click))
}
