//! `#pos` and `#neg` examples, one at a time: a picture and a table, both of which rewrite the text.

use rustc_hash::FxHashMap;
use yew::{Callback, Html, Properties, component, html};

use crate::service::{Analysis, Picture, World};
use crate::syntax::words::{agree, count};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::examples::{ExamplesAction, Removal, after_click};
use crate::web::views::widgets::{arrow, code, icons, link, picture};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub analysis: Shared<Analysis>,
    pub removal: Option<Removal>,
}

#[component]
pub fn Worlds(Props { analysis, removal }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let add = |is_positive| dispatch.on_click(ExamplesAction::AddWorld { is_positive });
    html! {
        <div class="individuals worlds">
            if let Some(world) = &analysis.world {
                { editor(world, dispatch) }
            }
            <p class="actions">
                { link("Add a positive", add(true)) }
                { link("Add a negative", add(false)) }
                if let Some(world) = &analysis.world {
                    { link("Remove", dispatch.on_click(ExamplesAction::RemoveWorld(world.place))) }
                }
            </p>
            if let (Some(world), Some(removal)) = (&analysis.world, removal) {
                { confirmation(&world.name, removal.orderings, dispatch) }
            }
        </div>
    }
}

fn confirmation(name: &str, orderings: usize, dispatch: &Dispatch) -> Html {
    let warning = format!(" is in {}, which cannot stay without it.", count(orderings, "ordering"));
    let remove = format!("Remove the {} too", agree(orderings, "ordering", "orderings"));
    html! {
        <div class="asking" role="alert">
            <p>{ code(name) }{ warning }</p>
            <p class="actions">
                { link(&remove, dispatch.on_click(ExamplesAction::ConfirmRemoval)) }
                { link("Keep them", dispatch.on_click(ExamplesAction::CancelRemoval)) }
            </p>
        </div>
    }
}

fn editor(world: &World, dispatch: &Dispatch) -> Html {
    let place = world.place;
    let demand = if world.positive { " must be possible" } else { " must be impossible" };
    let show = |place| dispatch.on_click(ExamplesAction::ShowWorld(place));
    let rows = world.atoms.iter().map(|(atom, state)| row(place, atom, *state, dispatch));
    html! {
        <>
            <div class="pager">
                <p aria-live="polite"><strong>{ &world.name }</strong>{ demand }</p>
                <small>{ format!("{}/{}", place + 1, world.count) }</small>
                { arrow("Previous example", icons::PREVIOUS, place > 0, show(place.saturating_sub(1))) }
                { arrow("Next example", icons::NEXT, place + 1 != world.count, show(place + 1)) }
            </div>
            if let Some(picture) = &world.picture {
                { editable(world, picture, dispatch) }
            }
            <details open={world.picture.is_none()} hidden={world.atoms.is_empty()}>
                <summary>{ "Atoms: in, out or unstated" }</summary>
                <div class="scroller" tabindex="0" role="group" aria-label="Atoms of this example">
                    <table><tbody>{ for rows }</tbody></table>
                </div>
            </details>
        </>
    }
}

/// `state` says whether the atom is included, excluded or unstated.
fn row(world: usize, atom: &str, state: Option<bool>, dispatch: &Dispatch) -> Html {
    let toggle = |is_included: bool| {
        let (class, word) = if is_included { ("positive", "in") } else { ("negative", "out") };
        let is_on = state == Some(is_included);
        let new = if is_on { None } else { Some(is_included) };
        let onclick = dispatch.on_click(ExamplesAction::MarkAtoms(world, vec![(atom.into(), new)]));
        let label = format!("{atom} is {word}");
        html! {
            <button {class} aria-pressed={is_on.to_string()} aria-label={label} {onclick}>{ word }</button>
        }
    };
    html! {
        <tr key={atom}>
            <th scope="row">{ code(atom) }</th>
            <td class="toggles">{ toggle(true) }{ toggle(false) }</td>
        </tr>
    }
}

fn editable(world: &World, picture: &Picture, dispatch: &Dispatch) -> Html {
    let stated: FxHashMap<&str, bool> =
        world.atoms.iter().filter_map(|(atom, state)| Some((&**atom, (*state)?))).collect();
    let states: Vec<Option<bool>> =
        picture.marks.iter().map(|mark| stated.get(&*mark.atom).copied()).collect();
    let on_click = {
        let (marks, states, dispatch) = (picture.marks.clone(), states.clone(), dispatch.clone());
        let (example, is_positive) = (world.place, world.positive);
        Callback::from(move |place: usize| {
            let here: Vec<usize> = (0..marks.len()).filter(|&mark| marks[mark].place == place).collect();
            let states_here: Vec<Option<bool>> = here.iter().map(|&mark| states[mark]).collect();
            let mut changes = Vec::new();
            for (number, state) in after_click(&states_here, is_positive) {
                changes.push((marks[here[number]].atom.clone(), state));
            }
            dispatch.now(ExamplesAction::MarkAtoms(example, changes));
        })
    };
    picture::view(picture, &|mark| states[mark], Some(on_click))
}
