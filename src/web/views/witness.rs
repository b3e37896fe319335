//! An answer set that is shown as evidence, or the lack of one.

use yew::{Html, classes, html};

use super::text::{code, prose};
use crate::syntax::words::grouped;
use crate::trace::Witness;

pub fn list(witnesses: &[Witness]) -> Html {
    html! { if !witnesses.is_empty() { <div class="witnesses">{ for witnesses.iter().map(view) }</div> } }
}

fn view(Witness { caption, atoms, marked, unlisted, cost }: &Witness) -> Html {
    let atom = |(place, atom): (usize, &String)| {
        html! { <span class={classes!((place < *marked).then_some("marked"))}>{ code(atom) }</span> }
    };
    let levels: Vec<String> = cost.iter().map(|(level, cost)| format!("{cost}@{level}")).collect();
    html! {
        <figure class={classes!("witness", atoms.is_none().then_some("absent"))}>
            <figcaption>{ prose(caption) }{ (!levels.is_empty()).then(|| format!(", costing {}", levels.join(", "))) }</figcaption>
            <p>
                { for atoms.iter().flatten().enumerate().map(atom) }
                { match atoms {
                    None => html! { <small>{ "There is none." }</small> },
                    Some(atoms) if atoms.is_empty() => html! { <small>{ "Nothing but the facts." }</small> },
                    Some(_) => html! { if *unlisted > 0 { <small>{ format!("and {} more", grouped(*unlisted)) }</small> } },
                } }
            </p>
        </figure>
    }
}
