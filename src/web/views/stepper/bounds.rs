//! The bounds on the least score, closing in step by step.

use yew::{Html, html};

use crate::trace::{Bounds, Trace};
use crate::web::views::widgets::figure;

const WIDTH: f64 = 360.0;
const TOP: f64 = 8.0;
const BOTTOM: f64 = 72.0;
const LEFT: f64 = 6.0;
/// Leaves room for the figures at the lines' ends.
const RIGHT: f64 = 320.0;

/// The axes are those of the whole trace, so that the lines grow and do not move.
pub fn view(trace: &Trace, current: usize) -> Option<Html> {
    let now = trace.steps[current].bounds.as_ref().filter(|bounds| bounds.round > 0)?;
    let all =
        || trace.steps.iter().enumerate().filter_map(|(place, step)| Some((place, step.bounds.as_ref()?)));
    let most = all().map(|(_, bounds)| bounds.upper.unwrap_or(bounds.lower)).max()?.max(1);
    let x = |place: usize| LEFT + (RIGHT - LEFT) * place as f64 / (trace.steps.len() - 1).max(1) as f64;
    let y = |score: u64| BOTTOM - (BOTTOM - TOP) * score as f64 / most as f64;
    let line = |class: &'static str, score: fn(&Bounds) -> Option<u64>| {
        let mut points: Vec<_> = all()
            .take_while(|&(place, _)| place <= current)
            .filter_map(|(place, each)| Some((place, score(each)?)))
            .collect();
        points.dedup_by_key(|&mut (_, score)| score);
        let (&(start, first), last) = (points.first()?, score(now)?);
        let rises: String =
            points.iter().map(|&(place, score)| format!("H{:.1}V{:.1}", x(place), y(score))).collect();
        let [end, level] = [x(current), y(last)].map(|value| format!("{value:.1}"));
        Some(html! {
            <g {class}>
                <path d={format!("M{:.1} {:.1}{rises}H{end}", x(start), y(first))} />
                <circle cx={end.clone()} cy={level.clone()} r="3" />
                <text x={end} y={level} dx="7" dy="4">{ last }</text>
            </g>
        })
    };
    let caption = match now.upper {
        None => format!("The least score is {} or more", now.lower),
        Some(upper) if upper == now.lower => format!("The least score is {upper}"),
        Some(upper) => format!("The least score is from {} to {upper}", now.lower),
    };
    Some(html! {
        <figure class="plot bounds">
            <figcaption>{ caption }</figcaption>
            <svg viewBox={format!("0 0 {WIDTH} 80")} aria-hidden="true">
                <path class="axis" d={format!("M{LEFT} {BOTTOM}H{RIGHT}")} />
                { line("upper", |bounds| bounds.upper) }
                { line("lower", |bounds| Some(bounds.lower)) }
            </svg>
            { figure::save_button("bounds") }
        </figure>
    })
}
