//! The Help menu: how to write a task, and the keys.

use yew::{Html, component, html};

use crate::web::views::widgets::prose;

const ABOUT: &str = "Unless finds rules with exceptions that explain your examples. It all runs in this \
    browser, and nothing is sent anywhere. To learn from a spreadsheet, drop the file on this page, or paste \
    its cells. ILASP's, FastLAS's, XHAIL's, Aleph's and Popper's tasks open too: drop a task's folder, or \
    all its files together.";

const SYNTAX: &[(&str, &str)] = &[
    ("`bird(tweety).`", "A fact. Names start in lower case."),
    ("`bird(X) :- penguin(X).`", "A rule. Variables start with a capital."),
    ("`#example fly(tweety).`", "Should follow."),
    ("`#example not fly(tom).`", "Should not follow."),
    ("`#closed_world.`", "Whatever is not listed should not follow."),
    ("`#pos({red(1)}, {red(2)}).`", "Atoms in and out of some answer set; `#neg` forbids."),
    ("`#modeb(bird(+thing)).`", "Limits what a rule may test."),
    ("`#pos({wet}, {}, {rain.}).`", "The same, in a context of its own."),
    ("`#pos(a@2, {wet}, {}).`", "Named, and left uncovered for a price of 2."),
    ("`#brave_ordering(a, b).`", "Some answer set of `a` beats one of `b`."),
    ("`#modeh(fly(var(t))).`", "A head for `las`; `#modeha` gives choices, and `#modeo` preferences."),
    ("`2 ~ p :- not q.`", "Offers `las` a rule, at a length."),
    ("`#set(phrase, fly(X), \"X flies\").`", "Gives words for the English."),
];

const KEYS: &[(&str, &str)] = &[
    ("Ctrl+Enter", "Run the algorithm"),
    ("Ctrl+Z and Ctrl+Shift+Z", "Undo and redo, within the open task or table"),
    ("← and →", "Previous and next step"),
    ("Home and End", "First and last step"),
    ("P", "Play or pause"),
    ("Page Up and Down", "Previous and next step, while presenting"),
    ("O and U", "Step over an exception, and up out of one"),
];

#[component]
pub fn HelpMenu() -> Html {
    html! {
        <div id="help" class="menu" popover="auto" tabindex="0">
            <p>{ ABOUT }</p>
            for (title, rows) in [("Writing a task", SYNTAX), ("Keys", KEYS)] {
                <h2>{ title }</h2>
                <dl>
                    for (term, meaning) in rows {
                        <dt>{ prose(term) }</dt>
                        <dd>{ prose(meaning) }</dd>
                    }
                </dl>
            }
        </div>
    }
}
