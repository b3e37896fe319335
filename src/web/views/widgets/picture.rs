//! Draws a graph or a board. A mark is told by its letters as well as its colour.

use yew::{Callback, Html, classes, html};

use super::figure;
use crate::service::Picture;

/// The colours in the style sheet.
const TINTS: usize = 8;
const MAX_KEYS: usize = 12;
const CELL: f64 = 40.0;

/// What stands on one place: the kinds of its true marks, and whether all the others are stated to be false.
struct Standing {
    kinds: Vec<usize>,
    is_settled: bool,
}

/// `state` says whether a mark is in, out or unstated. With `on_click`, the places that take marks are
/// buttons.
pub fn view(
    picture: &Picture,
    state: &dyn Fn(usize) -> Option<bool>,
    on_click: Option<Callback<usize>>,
) -> Html {
    let mut places: Vec<Option<Standing>> =
        (0..picture.spots.len() + picture.edges.len()).map(|_| None).collect();
    for (number, mark) in picture.marks.iter().enumerate() {
        let standing = places[mark.place].get_or_insert(Standing { kinds: Vec::new(), is_settled: true });
        if state(number) == Some(true) {
            standing.kinds.push(mark.kind);
        }
        standing.is_settled &= state(number).is_some();
    }
    let letters = abbreviations(&picture.legend);
    let group = |place: usize, name: String, draw: &dyn Fn(String) -> Html| {
        let kinds = places[place].as_ref().map_or(&[][..], |standing| &standing.kinds);
        let is_open = kinds.is_empty() && places[place].as_ref().is_some_and(|standing| !standing.is_settled);
        let class = classes!(
            "place",
            kinds.first().map(|kind| format!("marked tint-{}", kind % TINTS)),
            is_open.then_some("unstated")
        );
        let names: Vec<&str> = kinds.iter().map(|&kind| &*picture.legend[kind]).collect();
        let contents = if is_open {
            "unstated".into()
        } else if names.is_empty() {
            "empty".into()
        } else {
            names.join(", ")
        };
        let click = if places[place].is_some() { on_click.clone() } else { None };
        let onkeydown = click.as_ref().map(|click| figure::pressed(click.reform(move |()| place)));
        html! {
            <g
                {class}
                role={if click.is_some() { "button" } else { "img" }}
                tabindex={click.is_some().then_some("0")}
                onclick={click.map(|click| click.reform(move |_| place))}
                {onkeydown}
            >
                <title>{ format!("{name}: {contents}") }</title>
                { draw(kinds.iter().map(|&kind| &*letters[kind]).collect::<Vec<_>>().join("+")) }
            </g>
        }
    };
    let (size, drawing) = if picture.is_board { board(picture, &group) } else { graph(picture, &group) };
    let key = |(kind, name): (usize, &String)| {
        html! {
            <li><span class={format!("swatch tint-{}", kind % TINTS)}>{ &letters[kind] }</span>{ name }</li>
        }
    };
    html! {
        <figure class="picture">
            <svg
                viewBox={format!("0 0 {} {}", size[0], size[1])}
                style={format!("max-width: {}px", size[0])}
                role="group"
                aria-label="Picture"
            >
                { drawing }
            </svg>
            <ul class="legend">
                { for picture.legend.iter().enumerate().take(MAX_KEYS).map(key) }
                if picture.legend.len() > MAX_KEYS {
                    <li>{ format!("and {} more", picture.legend.len() - MAX_KEYS) }</li>
                }
                if on_click.is_some() { <li><span class="swatch unstated" />{ "unstated" }</li> }
            </ul>
            { figure::save_button("picture") }
        </figure>
    }
}

/// Draws one place, given its number, its name, and how to draw it around its marks' letters.
type Group<'a> = &'a dyn Fn(usize, String, &dyn Fn(String) -> Html) -> Html;

fn at(number: f64) -> String {
    format!("{number:.1}")
}

fn board(picture: &Picture, group: Group) -> ([f64; 2], Html) {
    const MARGIN: f64 = 20.0;
    let [rows, columns] = &picture.axes;
    let middle = |place: usize| at(MARGIN + (place as f64 + 0.5) * CELL);
    let name = |x: String, y: String, name: &String| html! { <text class="name" {x} {y}>{ name }</text> };
    let rows = rows.iter().enumerate().map(|(place, each)| name(at(MARGIN / 2.0), middle(place), each));
    let columns = columns.iter().enumerate().map(|(place, each)| name(middle(place), at(MARGIN / 2.0), each));
    let size = [columns.len(), rows.len()].map(|cells| cells as f64 * CELL + MARGIN + 1.0);
    let cells = picture.spots.iter().enumerate().map(|(place, spot)| {
        let ([x, y], is_dark) =
            ([spot.x, spot.y].map(|at| MARGIN + at * CELL), (spot.x + spot.y) % 2.0 == 1.0);
        group(place, format!("cell {}", spot.label), &|letters| {
            html! {
                <>
                    <rect
                        class={classes!("cell", is_dark.then_some("dark"))}
                        x={at(x)}
                        y={at(y)}
                        width={at(CELL)}
                        height={at(CELL)}
                    />
                    <circle class="piece" cx={at(x + CELL / 2.0)} cy={at(y + CELL / 2.0)} r="14" />
                    <text x={at(x + CELL / 2.0)} y={at(y + CELL / 2.0)}>{ letters }</text>
                </>
            }
        })
    });
    (size, rows.chain(columns).chain(cells).collect())
}

fn graph(picture: &Picture, group: Group) -> ([f64; 2], Html) {
    const RADIUS: f64 = 15.0;
    const MARGIN: f64 = 34.0;
    let side = (115.0 * (picture.spots.len() as f64).sqrt() - 80.0).max(110.0);
    let size = [side * 1.25 + 2.0 * MARGIN, side * 0.85 + 2.0 * MARGIN];
    let centre = |node: usize| {
        [MARGIN + picture.spots[node].x * side * 1.25, MARGIN + picture.spots[node].y * side * 0.85]
    };
    let has_edge_marks = picture.marks.iter().any(|mark| mark.place >= picture.spots.len());
    let edges = picture.edges.iter().enumerate().map(|(number, &[from, to])| {
        let ([x1, y1], [x2, y2]) = (centre(from), centre(to));
        let length = (x2 - x1).hypot(y2 - y1).max(1.0);
        let [along, across] =
            [[(x2 - x1) / length, (y2 - y1) / length], [(y1 - y2) / length, (x2 - x1) / length]];
        // An edge that goes both ways is one plain line, unless each way can bear a mark of its own.
        let is_mutual = picture.edges.contains(&[to, from]);
        let shift = if is_mutual && has_edge_marks { 3.0 } else { 0.0 };
        let point = |back: f64, aside: f64| {
            let [x, y] =
                [0, 1].map(|axis| at([x2, y2][axis] - along[axis] * back + across[axis] * (aside + shift)));
            format!("{x} {y}")
        };
        let path = if from == to {
            format!("M{} {} a10 10 0 1 0 -1 1", at(x1 - RADIUS * 0.6), at(y1 - RADIUS * 0.7))
        } else if is_mutual && !has_edge_marks {
            format!("M{}L{}", point(length - RADIUS, 0.0), point(RADIUS, 0.0))
        } else {
            format!(
                "M{}L{}M{}L{}L{}",
                point(length - RADIUS, 0.0),
                point(RADIUS + 1.0, 0.0),
                point(RADIUS + 7.0, 3.0),
                point(RADIUS + 1.0, 0.0),
                point(RADIUS + 7.0, -3.0)
            )
        };
        let name = format!("edge from {} to {}", picture.spots[from].label, picture.spots[to].label);
        group(picture.spots.len() + number, name, &|_| {
            html! {
                <>
                    <path class="reach" d={path.clone()} />
                    <path class="edge" d={path.clone()} />
                </>
            }
        })
    });
    let nodes = picture.spots.iter().enumerate().map(|(place, spot)| {
        let [x, y] = centre(place);
        group(place, format!("node {}", spot.label), &|letters| {
            html! {
                <>
                    <circle class="node" cx={at(x)} cy={at(y)} r={at(RADIUS)} />
                    <text x={at(x)} y={at(y)}>{ letters }</text>
                    <text
                        class="name"
                        x={at(x)}
                        y={at(y + if spot.y > 0.5 { 1.0 } else { -1.0 } * (RADIUS + 9.0))}
                    >
                        { &spot.label }
                    </text>
                </>
            }
        })
    });
    (size, edges.chain(nodes).collect())
}

/// The shortest beginnings that tell the names apart, or numbers where three letters do not.
fn abbreviations(names: &[String]) -> Vec<String> {
    let beginnings = |length: usize| {
        names
            .iter()
            .map(|name| name.chars().take(length).collect::<String>().to_uppercase())
            .collect::<Vec<_>>()
    };
    let distinct =
        (1..=3).map(beginnings).find(|all| (1..all.len()).all(|place| !all[..place].contains(&all[place])));
    distinct.unwrap_or_else(|| (1..=names.len()).map(|number| number.to_string()).collect())
}
