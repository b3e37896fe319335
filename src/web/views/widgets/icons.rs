//! Line drawings on a 16 by 16 grid, and the paths of those that several views use.

use yew::{Html, html};

pub const FIRST: &str = "M4 3v10M12 3L7 8l5 5";
pub const PREVIOUS: &str = "M10 3L5 8l5 5";
pub const NEXT: &str = "M6 3l5 5-5 5";
pub const LAST: &str = "M12 3v10M4 3l5 5-5 5";

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}
