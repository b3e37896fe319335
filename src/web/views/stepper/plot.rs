//! The gain of a threshold at each place along its column, with the chosen one marked.

use yew::{Html, html};

use crate::task::table::{show_date, show_time};
use crate::trace::Plot;
use crate::web::views::widgets::figure;

const WIDTH: f64 = 360.0;
const TOP: f64 = 18.0;
const BOTTOM: f64 = 92.0;
const MARGIN: f64 = 6.0;

/// Thresholds are spaced evenly, so that a few far-off values do not squeeze the rest.
pub fn view(plot: &Plot) -> Html {
    let [(first, _), .., (last, _)] = plot.points[..] else { return html! {} };
    let (least, most) = plot
        .points
        .iter()
        .fold((0.0, 1e-9_f64), |(least, most), &(_, gain)| (gain.min(least), gain.max(most)));
    let x = |place: usize| MARGIN + (WIDTH - 2.0 * MARGIN) * place as f64 / (plot.points.len() - 1) as f64;
    let y = |gain: f64| BOTTOM - (BOTTOM - TOP) * (gain - least) / (most - least);
    let line: Vec<String> = plot
        .points
        .iter()
        .enumerate()
        .map(|(place, &(_, gain))| format!("{:.1},{:.1}", x(place), y(gain)))
        .collect();
    let chosen = plot.points.iter().position(|&(at, _)| at == plot.chosen).unwrap_or(0);
    let show = |value: f64| {
        if plot.dates {
            show_date(value)
        } else if plot.times {
            show_time(value)
        } else {
            value.to_string()
        }
    };
    let (at, gain, number) = (x(chosen), plot.points[chosen].1, |value: f64| format!("{value:.1}"));
    let anchor = ["start", "middle", "end"][(3.0 * at / WIDTH) as usize];
    let caption = format!("The gain of each threshold on {}", plot.column);
    let label = format!("{caption}: {} is chosen", show(plot.chosen));
    let chosen_gain = format!("{}: {gain:.1} bits", show(plot.chosen));
    html! {
        <figure class="plot">
            <figcaption>{ caption }</figcaption>
            <svg viewBox={format!("0 0 {WIDTH} 110")} role="img" aria-label={label}>
                <path class="axis" d={format!("M{MARGIN} {:.1}H{}", y(0.0), WIDTH - MARGIN)} />
                <path class="mark" d={format!("M{at:.1} {:.1}V{BOTTOM}", y(gain))} />
                <polyline points={line.join(" ")} />
                <circle cx={number(at)} cy={number(y(gain))} r="3.5" />
                <text class="chosen" x={number(at)} y="10" text-anchor={anchor}>{ chosen_gain }</text>
                <text x={number(MARGIN)} y="106">{ show(first) }</text>
                <text x={number(WIDTH - MARGIN)} y="106" text-anchor="end">{ show(last) }</text>
            </svg>
            { figure::save_button("gains") }
        </figure>
    }
}
