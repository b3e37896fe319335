//! A long list, a page at a time, so that every item can be reached and only a few are drawn.

use std::rc::Rc;

use yew::{Callback, Html, Properties, component, html, use_state};

use super::elements::arrow;
use super::icons;
use crate::syntax::words::grouped;

#[derive(Properties)]
struct Props {
    /// What the items are, in the plural.
    noun: &'static str,
    total: usize,
    per_page: usize,
    item: Rc<dyn Fn(usize) -> Html>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.item, &other.item)
    }
}

#[component]
fn Pages(Props { noun, total, per_page, item }: &Props) -> Html {
    let wanted = use_state(|| 0);
    let last = total.saturating_sub(1) / per_page;
    let page = last.min(*wanted);
    let shown = page * per_page..(*total).min((page + 1) * per_page);
    let turn = |page: usize| {
        let wanted = wanted.clone();
        Callback::from(move |_| wanted.set(page))
    };
    let controls = html! {
        if last > 0 {
            <span class="pages">
                { arrow(&format!("Earlier {noun}"), icons::PREVIOUS, page > 0, turn(page.saturating_sub(1))) }
                { arrow(&format!("More {noun}"), icons::NEXT, page < last, turn(page + 1)) }
                { format!("{} to {} of {}", grouped(shown.start + 1), grouped(shown.end), grouped(*total)) }
            </span>
        }
    };
    // The controls come first, where a page of another length does not move them.
    html! { <>{ controls }<>{ for shown.map(|place| item(place)) }</></> }
}

/// `item` draws the one at a place.
pub fn view(noun: &'static str, total: usize, per_page: usize, item: Rc<dyn Fn(usize) -> Html>) -> Html {
    html! { <Pages {noun} {total} {per_page} {item} /> }
}
