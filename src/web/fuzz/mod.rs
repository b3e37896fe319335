//! What must hold of any bytes that reach one of our readers. Each function panics where it does not.
//!
//! `scripts/fuzz` feeds these from libFuzzer, and [`tests`] from seeded edits of good files.

#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::fs;
use std::rc::Rc;

use super::link::{self, Link};
use super::shelf::{Area, Bundle, Memory, Shelf, ShelfAction, Store};
use super::state::job::{Event, Slot};
use super::state::layout::{Frame, Tab};
use super::state::stepper::{Move, StepperAction};
use super::state::{Action, State};
use super::work::Work;
use crate::engine::{Budget, Host};
use crate::learners::PROFILES;
use crate::model::Model;
use crate::service::{About, Download, File, Input, Language, Query, Request, Response, TableInput, respond};
use crate::syntax::{Joined, Severity, Sources, decode, parse};
use crate::task::edit::Parts;

pub struct Reader {
    pub name: &'static str,
    pub read: fn(&[u8]),
    /// Folders of good inputs.
    folders: &'static [&'static str],
}

pub const READERS: [Reader; 7] = [
    Reader { name: "programs", read: program, folders: &["tests/programs"] },
    Reader { name: "tasks", read: task, folders: &["www/gallery", "www/course"] },
    Reader { name: "prolog", read: prolog, folders: &["tests/seeds/prolog"] },
    Reader { name: "tables", read: table, folders: &["tests/seeds/tables", "tests/tables"] },
    Reader { name: "links", read: link, folders: &["tests/seeds/links", "tests/frozen"] },
    Reader { name: "models", read: model, folders: &["tests/frozen"] },
    Reader { name: "saved", read: saved, folders: &["tests/frozen"] },
];

impl Reader {
    pub fn seeds(&self) -> Vec<Vec<u8>> {
        let entries = self.folders.iter().flat_map(|folder| fs::read_dir(folder).expect(folder));
        let mut seeds: Vec<_> = entries.map(|entry| fs::read(entry.unwrap().path()).unwrap()).collect();
        seeds.sort();
        seeds
    }
}

/// A clock that moves only when it is read. Every run then stops at the same place, and one that is slow has
/// found a loop that does not spend from its budget.
#[derive(Default)]
struct Ticking(Cell<f64>);

impl Host for Ticking {
    fn seconds(&self) -> f64 {
        self.0.replace(self.0.get() + 0.25)
    }
}

/// A refusal gives a reason, and never blames text that a learner wrote.
fn ask(request: &Request) -> Response {
    let response = respond(request, &Budget::new(Rc::new(Ticking::default())).within(20.0).with_size(20_000));
    if let Response::Refused(refusal) = &response {
        let mut errors = refusal.messages.iter().filter(|each| each.severity == Severity::Error).peekable();
        assert!(errors.peek().is_some(), "{refusal:?}");
        let mut places = errors.filter_map(|each| each.place.as_ref());
        assert!(refusal.limit.is_some() || places.all(|at| at.file != "the learned theory"), "{refusal:?}");
    }
    response
}

fn input(files: &[(&str, &str)]) -> Input {
    let file = |&(name, text): &(&str, &str)| File { name: name.into(), text: text.into() };
    Input { files: files.iter().map(file).collect(), ..Input::default() }
}

/// The rules of a text as we print them, if it has no error.
fn reprinted(text: &str) -> Option<String> {
    let mut sources = Sources::default();
    let parsed = parse(sources.add("", text)?);
    if !parsed.errors.is_empty() {
        return None;
    }
    Some(Joined(&parsed.document.program.rules, "\n").to_string())
}

fn program(bytes: &[u8]) {
    let Ok(text) = decode("program", bytes) else { return };
    if let Some(printed) = reprinted(&text) {
        assert_eq!(reprinted(&printed).as_ref(), Some(&printed));
    }
    let input = input(&[("program", &text)]);
    if let Response::Listing(listing) = ask(&Request::List { input: input.clone(), most: 3 }) {
        let shown = listing.atoms.last();
        let atom = shown.map_or("p(1)", |atom| &atom.text).to_owned();
        ask(&Request::Reduce { input: input.clone(), atoms: atom.clone() });
        ask(&Request::Explain { input: input.clone(), atom, about: About::Best });
        ask(&Request::Fixpoint(input));
    }
}

/// Answers the page until it asks no more.
fn settle(state: &mut State) {
    while let Some((slot, request)) =
        Slot::ALL.into_iter().find_map(|slot| Some((slot, state.running(slot)?)))
    {
        let response = ask(request);
        state.apply(Action::Heard(slot, request.clone(), Event::Done(response)));
    }
}

fn visit(mut state: State) {
    settle(&mut state);
    for movement in [Move::Over, Move::Out, Move::Next] {
        state.apply(StepperAction::Go(movement).into());
    }
    state.apply(Action::Show(Tab::Answers));
    settle(&mut state);
}

fn opened(action: ShelfAction) -> State {
    let mut state = State::default();
    state.apply(action.into());
    state
}

/// The task goes to its own learner in the page, and to one that its length picks.
fn task(bytes: &[u8]) {
    let Ok(text) = decode("task", bytes) else { return };
    let mut input = input(&[("task", &text)]);
    input.settings.push(("learner".into(), PROFILES[text.len() % PROFILES.len()].name.into()));
    if let Response::Learned(learned) = ask(&Request::Learn(input))
        && let Some(model) = &learned.model
    {
        use_model(model);
    }
    visit(opened(ShelfAction::OpenTask(Work { parts: Parts::split(&text), ..Work::default() })));
}

/// Up to three files, parted by lines of `%%%`, as both Aleph's and Popper's. What we write of them must
/// parse.
fn prolog(bytes: &[u8]) {
    let Ok(text) = decode("prolog", bytes) else { return };
    for names in [["t.b", "t.f", "t.n"], ["bk.pl", "exs.pl", "bias.pl"]] {
        let files: Vec<_> = names.into_iter().zip(text.split("\n%%%\n").chain(["", ""])).collect();
        if let Response::Converted(converted) = ask(&Request::Convert(input(&files))) {
            assert!(converted.parts.parses(), "{}", converted.parts.join());
            ask(&Request::Learn(input(&files)));
        }
    }
}

fn table(bytes: &[u8]) {
    let mut input = TableInput::new("table", bytes.into());
    let Response::Preview(preview) = ask(&Request::Preview(input.clone())) else { return };
    input.options.target = Some(preview.target.clone());
    let learners = ["fold-plus", "fold2", "live"];
    input.settings.push(("learner".into(), learners[bytes.len() % learners.len()].into()));
    let Response::Learned(learned) = ask(&Request::LearnTable(input.clone())) else { return };
    let Some(model) = learned.model.clone() else { return };
    use_model(&model);
    let content = Download::Predictions(input);
    let predicted = ask(&Request::Download { name: String::new(), model, content });
    assert!(matches!(predicted, Response::File(..)), "a model refuses its own table: {predicted:?}");
}

fn model(bytes: &[u8]) {
    if let Some(model) = decode("model", bytes).ok().and_then(|text| Model::from_json("model", &text).ok()) {
        use_model(&model);
    }
}

fn use_model(model: &Model) {
    assert_eq!(Model::from_json("model", &model.to_json()).as_ref(), Ok(model));
    for language in [Language::Clingo, Language::Prolog, Language::English, Language::Latex] {
        let content = Download::Export(language);
        let exported = ask(&Request::Download { name: String::new(), model: model.clone(), content });
        if let (Language::Clingo, Response::File(file, _)) = (language, exported) {
            assert!(reprinted(&file.text).is_some(), "{}", file.text);
        }
    }
    if let Some(classifier) = model.classifier() {
        let cells = classifier
            .columns()
            .iter()
            .zip(["1", "", "no"].iter().cycle())
            .map(|(_, cell)| (*cell).into())
            .collect();
        ask(&Request::Reason(classifier.clone(), Query::Typed(cells)));
    }
}

/// The bytes as a link, and as the JSON inside one, which edits of a link would never get past zlib's
/// checksum.
fn link(bytes: &[u8]) {
    for fragment in [String::from_utf8_lossy(bytes).trim().into(), link::wrap(bytes)] {
        if let Ok(link) = Link::unpack(&fragment) {
            assert!(link.pack().is_none_or(|again| Link::unpack(&again) == Ok(link)));
        }
        visit(opened(ShelfAction::OpenLink(fragment)));
    }
}

/// The text as each thing that the browser keeps, and as an export. What cannot be read must stay as it is.
fn saved(bytes: &[u8]) {
    let (text, store) = (String::from_utf8_lossy(bytes), Rc::new(Memory::default()));
    store.set(Area::AllTabs, "unless.work", &text);
    store.set(Area::AllTabs, "unless.task.a", &text);
    store.set(Area::AllTabs, "unless.table.a", &text);
    store.set(Area::ThisTab, "unless.bookmark", &text);
    store.set(Area::AllTabs, "unless.last", "unless.task.a");
    let mut state = State::new(Shelf::new(store.clone()), Frame::Whole);
    if let Some(Ok(tasks)) = Bundle::of("export", &text) {
        state.apply(ShelfAction::Add(tasks).into());
    }
    assert_eq!(store.get(Area::AllTabs, "unless.task.a").as_deref(), Some(&*text));
    assert!(matches!(Bundle::of("export", &state.shelf.export()), Some(Ok(_))));
    if state.task.work.is_own() {
        visit(state);
    }
}
