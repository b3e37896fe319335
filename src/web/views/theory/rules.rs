//! A theory's rules, as a list and as a tree of defaults and exceptions.

use yew::{Html, classes, html};

use crate::service::{Learned, Node, TheoryView};
use crate::web::dispatch::Dispatch;
use crate::web::state::stepper::{Move, StepperAction};
use crate::web::views::widgets::{code, prose};

/// The most rules that are drawn. An export holds everything.
pub const MAX_RULES: usize = 150;
/// The same for what takes more room: sentences, branches of the tree, and missed examples.
pub const MAX_SENTENCES: usize = 30;

/// `step`, if it made a rule that is drawn.
pub fn marked_step(learned: &Learned, step: usize) -> Option<usize> {
    fn is_in_tree(view: &TheoryView, nodes: &[Node], step: usize) -> bool {
        let mut drawn = nodes.iter().take(MAX_SENTENCES);
        drawn.any(|node| view.rules[node.rule].step == Some(step) || is_in_tree(view, &node.exceptions, step))
    }
    let view = learned.view.as_ref()?;
    let is_in_list = view.rules.iter().take(MAX_RULES).any(|rule| rule.step == Some(step));
    if is_in_list || is_in_tree(view, &view.tree, step) { Some(step) } else { None }
}

pub struct Rules<'a> {
    pub view: &'a TheoryView,
    pub pointed: Option<usize>,
    /// The step whose rules are marked as just made.
    pub step: Option<usize>,
    pub dispatch: &'a Dispatch,
}

impl Rules<'_> {
    pub fn list(&self) -> Html {
        html! {
            <ul class="rules">
                for (place, rule) in self.view.rules.iter().enumerate().take(MAX_RULES) {
                    <li>{ self.button(place, code(&rule.text)) }</li>
                }
            </ul>
        }
    }

    pub fn tree(&self) -> Html {
        self.branches(&self.view.tree, false)
    }

    fn branches(&self, nodes: &[Node], are_exceptions: bool) -> Html {
        let item = |node: &Node| {
            let face = html! {
                <>
                    <span class="word">
                        if are_exceptions { { "unless" } } else { { code(&node.head) }{ " if" } }
                    </span>
                    { " " }
                    { prose(&node.case) }
                </>
            };
            html! {
                <li>
                    { self.button(node.rule, face) }
                    if !node.exceptions.is_empty() {
                        { self.branches(&node.exceptions, true) }
                    }
                </li>
            }
        };
        html! { <ul class="tree">{ for nodes.iter().take(MAX_SENTENCES).map(item) }</ul> }
    }

    /// Pointing at a rule lights up its examples, and a click goes to the step that made it.
    fn button(&self, place: usize, face: Html) -> Html {
        let dispatch = self.dispatch;
        let made_at = self.view.rules[place].step;
        let is_lit = self.pointed == Some(place);
        let is_fresh = made_at.is_some() && made_at == self.step;
        let (enter, leave) = (StepperAction::Point(Some(place)), StepperAction::Point(None));
        html! {
            <button
                class={classes!("rule", is_lit.then_some("lit"), is_fresh.then_some("fresh"))}
                title={made_at.map(|step| format!("Made at step {}", step + 1))}
                onclick={made_at.map(|step| dispatch.on_click(StepperAction::Go(Move::To(step))))}
                onmouseenter={dispatch.on(enter.into())}
                onfocus={dispatch.on(enter.into())}
                onmouseleave={dispatch.on(leave.into())}
                onblur={dispatch.on(leave.into())}
            >
                { face }
            </button>
        }
    }
}
