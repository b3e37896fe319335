//! Two theories side by side.

use yew::{Html, html};

use super::elements::subheading;
use super::text::code;
use crate::syntax::words::count;

const MAX_SHOWN: usize = 40;

pub struct Titled<'a> {
    pub title: &'a str,
    pub rules: Vec<&'a str>,
}

pub fn side_by_side(theories: [Titled; 2]) -> Html {
    html! {
        <div class="pair">
            for Titled { title, rules } in theories {
                <div>
                    { subheading(title) }
                    <ul class="rules">
                        for rule in rules.iter().take(MAX_SHOWN) {
                            <li class="rule">{ code(rule) }</li>
                        }
                        if rules.is_empty() || rules.len() > MAX_SHOWN {
                            <li class="rule detail">{ format!("{} in all", count(rules.len(), "rule")) }</li>
                        }
                    </ul>
                </div>
            }
        </div>
    }
}
