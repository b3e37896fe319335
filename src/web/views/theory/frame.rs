//! What stands above and below a theory, whether it is a task's or a table's.

use yew::{Html, html};

use crate::service::{Download, Language};
use crate::web::dispatch::Dispatch;
use crate::web::state::files::FilesAction;
use crate::web::views::widgets::link;

pub fn heading(is_outdated: bool) -> Html {
    html! {
        <h2>
            { "Theory " }
            if is_outdated {
                <small class="outdated">{ "out of date" }</small>
            }
        </h2>
    }
}

pub fn exports(with_prolog: bool, dispatch: &Dispatch) -> Html {
    let download = |name, content| link(name, dispatch.on_click(FilesAction::Download(content)));
    html! {
        <p class="detail exports" role="group" aria-label="Export">
            { "Export:" }
            { download("clingo", Download::Export(Language::Clingo)) }
            if with_prolog {
                { download("Prolog", Download::Export(Language::Prolog)) }
            }
            { download("English", Download::Export(Language::English)) }
            { download("LaTeX", Download::Export(Language::Latex)) }
            { download("Model", Download::Model) }
        </p>
    }
}
