//! An answer set that is shown as evidence, or the lack of one.

use yew::{Html, html};

use super::text::{code, prose};
use crate::syntax::words::grouped;
use crate::trace::Witness;

pub fn list(witnesses: &[Witness]) -> Html {
    html! { if !witnesses.is_empty() { <div class="witnesses">{ for witnesses.iter().map(view) }</div> } }
}

fn view(Witness { caption, atoms, marked, unlisted, cost }: &Witness) -> Html {
    let levels: Vec<String> = cost.iter().map(|(level, cost)| format!("{cost}@{level}")).collect();
    let remark = match atoms {
        None => Some("There is none.".into()),
        Some(atoms) if atoms.is_empty() => Some("Nothing but the facts.".into()),
        Some(_) if *unlisted > 0 => Some(format!("and {} more", grouped(*unlisted))),
        Some(_) => None,
    };
    html! {
        <figure class={if atoms.is_none() { "witness absent" } else { "witness" }}>
            <figcaption>
                { prose(caption) }
                if !levels.is_empty() {
                    { format!(", costing {}", levels.join(", ")) }
                }
            </figcaption>
            <p>
                for (place, atom) in atoms.iter().flatten().enumerate() {
                    <span class={(place < *marked).then_some("marked")}>{ code(atom) }</span>
                }
                if let Some(remark) = remark {
                    <small>{ remark }</small>
                }
            </p>
        </figure>
    }
}
