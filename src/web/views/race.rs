//! Several learners or settings on one task.

use yew::{Event, Html, html};

use super::icons::icon;
use super::text::prose;
use super::{Send, forced, messages};
use crate::learners;
use crate::service::{Race, Response, Run};
use crate::syntax::words::{capitalised, grouped};
use crate::web::reducer::Action;
use crate::web::state::{Slot, State};
use crate::web::teaching::Teach;

const MAX_RUNS: usize = 8;

pub fn view(state: &State, send: &Send) -> Html {
    let (job, runs) = (&state[Slot::Race], state.runs());
    let race = if let Some(Response::Race(race)) = job.response() { Some(race) } else { None };
    let replace = |place: usize| {
        let runs = runs.clone();
        move |run: Option<String>| {
            Action::Teach(Teach::Runs(
                [&runs[..place], run.as_slice(), runs.get(place + 1..).unwrap_or_default()].concat(),
            ))
        }
    };
    let row = |(place, run): (usize, &String)| {
        let (name, settings) = run.split_once(' ').unwrap_or((run, ""));
        let on_learner = {
            let (replace, settings) = (replace(place), settings.to_owned());
            send.with_value::<Event>(move |name| replace(Some(format!("{name} {settings}").trim().into())))
        };
        let on_settings = {
            let (replace, name) = (replace(place), name.to_owned());
            send.with_value::<Event>(move |settings| {
                replace(Some(format!("{name} {settings}").trim().into()))
            })
        };
        html! {
            <tr key={format!("{place} {run}")}>
                <td>
                    <select aria-label={format!("Run {}", place + 1)} onchange={on_learner}>
                        for learner in &learners::PROFILES { <option value={learner.name} selected={learner.name == name}>{ learner.title }</option> }
                    </select>
                    <input aria-label={format!("Options of run {}", place + 1)} placeholder="max_body=1" ~defaultValue={settings.to_owned()} spellcheck="false"
                        onchange={on_settings} />
                </td>
                { race.and_then(|race| race.runs.get(place)).filter(|result| result.run == *run).map_or(html! { <td colspan="4" /> }, figures) }
                <td><button class="quiet" aria-label={format!("Remove run {}", place + 1)} disabled={runs.len() <= 2} onclick={send.on(replace(place)(None))}>{ icon("M4 4l8 8M12 4l-8 8") }</button></td>
            </tr>
        }
    };
    html! {
        <section class="compare race" aria-label="Compare">
            { messages::phase(state, Slot::Race, send) }
            { messages::list(job.messages().iter(), state.is_current(Slot::Race), send) }
            <div class="scroller" tabindex="0">
                <table class="figures">
                    <thead><tr>for name in ["Run", "Rules", "Conditions", "Missed", "Time"] { <th>{ name }</th> }<td /></tr></thead>
                    <tbody>{ for runs.iter().enumerate().map(row) }</tbody>
                </table>
            </div>
            <p class="actions"><button disabled={runs.len() >= MAX_RUNS} onclick={send.on(replace(runs.len())(Some("fold2".into())))}>{ "Add a run" }</button></p>
            { race.and_then(|race| pair(race, state.teaching.pair.unwrap_or([0, 1]), send)).unwrap_or_default() }
        </section>
    }
}

fn figures(run: &Run) -> Html {
    let time = format!(
        "{}{} ms",
        if run.stopped.is_some() { "stopped at " } else { "" },
        grouped((run.seconds * 1000.0).ceil() as usize)
    );
    match &run.fault {
        Some(fault) => html! { <td class="fault" colspan="4">{ prose(&capitalised(fault)) }</td> },
        None => {
            html! { <>for figure in [run.theory.len(), run.conditions, run.uncovered].map(grouped).into_iter().chain([time]) { <td>{ figure }</td> }</> }
        }
    }
}

fn pair(race: &Race, pair: [usize; 2], send: &Send) -> Option<Html> {
    let runs = [race.runs.get(pair[0])?, race.runs.get(pair[1])?];
    let side = |side: usize| {
        let choose = move |place: String| {
            Action::Teach(Teach::Pair(
                [0, 1].map(|each| if each == side { place.parse().unwrap_or(0) } else { pair[each] }),
            ))
        };
        html! {
            <select key={format!("{side} {pair:?}")} aria-label={["First of the pair", "Second of the pair"][side]} onchange={send.with_value::<Event>(choose)}>
                for (place, run) in race.runs.iter().enumerate() { <option value={place.to_string()} selected={place == pair[side]}>{ &run.run }</option> }
            </select>
        }
    };
    Some(html! {
        <div class="apart">
            <h2>{ side(0) }<span key="word">{ " beside " }</span>{ side(1) }</h2>
            if runs.iter().all(|run| run.fault.is_none()) {
                { forced::side_by_side(runs.map(|run| (&*run.run, run.theory.iter().map(String::as_str).collect()))) }
                <p class="sentence">{ prose(&race.verdict(runs.map(|run| &*run.run))) }</p>
                if let Some(moments) = &race.parting {
                    <h3>{ "Where the traces part" }</h3>
                    <div class="pair">for moment in moments { <p><strong>{ format!("Step {}. ", moment.step) }</strong>{ prose(&moment.sentence) }</p> }</div>
                } else {
                    <p>{ "Both pass through the same clauses." }</p>
                }
            }
        </div>
    })
}
