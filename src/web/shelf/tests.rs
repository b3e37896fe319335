use std::rc::Rc;

use super::{Area, Bookmark, Bundle, Entry, Memory, SavedTable, Shelf, Store};
use crate::task::table::{DateOrder, Kind};
use crate::web::gallery::LESSONS;
use crate::web::work::Work;

fn work(background: &str) -> Work {
    let mut work = Work { name: "mine".into(), ..Work::default() };
    work.parts.background = background.into();
    work
}

fn listed(store: &Rc<Memory>) -> Vec<String> {
    let show = |entry: &Entry| format!("{}: {}", entry.name(), entry.work().unwrap().parts.background);
    Shelf::new(store.clone()).entries.iter().map(show).collect()
}

fn exported(shelf: &Shelf) -> Bundle {
    Bundle::of("all", &shelf.export()).unwrap().unwrap()
}

#[test]
fn two_tabs_that_edit_one_task_keep_both_versions() {
    let store = Rc::new(Memory::default());
    let (mut first, mut second) = (Shelf::new(store.clone()), Shelf::new(store.clone()));
    first.hold(&mut work("a."));
    assert_eq!(second.resume(), work("a."));
    let copies = [first.keep(&mut work("b.")), second.keep(&mut work("c.")), first.keep(&mut work("d."))];
    assert_eq!(copies, [false, true, false]);
    assert_eq!(listed(&store), ["mine 2: c.", "mine: d."]);
}

#[test]
fn what_a_full_store_refuses_is_not_called_kept_and_is_written_once_there_is_room() {
    let store = Rc::new(Memory::default());
    let mut shelf = Shelf::new(store.clone());
    shelf.hold(&mut work("a."));
    let old = shelf.open_key().unwrap().to_owned();
    store.is_full.set(true);
    shelf.hold(&mut work("b."));
    let new = shelf.open_key().unwrap().to_owned();
    assert!(shelf.has_refused() && shelf.is_kept(&old) && !shelf.is_kept(&new));
    assert_eq!(exported(&shelf).tasks[1].parts.background, "b.");
    store.is_full.set(false);
    shelf.delete(&old);
    assert!(!shelf.has_refused() && shelf.is_kept(&new));
    assert_eq!(listed(&store), ["mine 2: b."]);
}

#[test]
fn an_export_brings_every_task_and_tick_to_another_browser_once() {
    let lesson = Work { name: "week 1".into(), ..Work::of(&LESSONS[0]) };
    let tasks = vec![lesson, work("a."), Work { name: "copy".into(), ..work("a.") }];
    let bundle = Bundle { unless_tasks: 1, tasks, solved: ["course-facts".into()].into() };
    let mut shelf = Shelf::new(Rc::new(Memory::default()));
    assert_eq!([shelf.import(&bundle).len(), shelf.import(&bundle).len()], [3, 0]);
    assert_eq!(exported(&shelf), bundle);
}

#[test]
fn frozen_work_opens_whole_and_a_newer_version_is_left_alone() {
    let (store, record) =
        (Rc::new(Memory::default()), include_str!("../../../tests/frozen/saved-task-1.json"));
    let newer = record.replace("\"version\": 1", "\"version\": 99");
    store.set(Area::AllTabs, "unless.work", include_str!("../../../tests/frozen/work-1.json"));
    store.set(Area::AllTabs, "unless.task.a", record);
    store.set(Area::AllTabs, "unless.task.b", &newer);
    let mut shelf = Shelf::new(store.clone());
    assert_eq!(shelf.resume().parts.examples, "#example swims(nemo).\n#closed_world.\n");
    let earlier = shelf.entries.iter().filter_map(Entry::work).find(|work| work.name == "birds");
    assert_eq!(earlier.unwrap().parts.bias, "#set(learner, foil).\n");
    let frozen = shelf.take("unless.task.a").unwrap();
    assert_eq!(
        (&*frozen.trial, &*frozen.answer, &*frozen.parts.bias),
        ("cat(tom).", "purrs(X) :- cat(X).", "#set(learner, fold).")
    );
    assert_eq!((shelf.take("unless.task.b"), store.get(Area::AllTabs, "unless.task.b")), (None, Some(newer)));
    let bundle = |text| Bundle::of("all", text).unwrap().unwrap();
    assert_eq!(bundle(include_str!("../../../tests/frozen/tasks-1.json")).tasks, [frozen]);
    let ticks = bundle(include_str!("../../../tests/frozen/tasks-1-ticks.json")).solved;
    assert!(ticks.contains(&"course-facts".into()));
}

#[test]
fn a_frozen_table_and_bookmark_open_whole() {
    let table = SavedTable::of(include_str!("../../../tests/frozen/saved-table-1.json")).unwrap();
    let options = &table.setup.options;
    assert_eq!((&*table.name, &*table.file), ("last year", "loans.xlsx"));
    assert_eq!((options.target.as_deref(), options.sheet.as_deref()), (Some("repaid"), Some("2024")));
    assert_eq!(options.kinds, [("id".into(), Kind::Ignored)]);
    assert_eq!(options.spelling.dates, Some(DateOrder::DayFirst));
    assert!(options.header.is_some() && options.spelling.decimal.is_some());
    assert_eq!(table.learned.unwrap().settings, [("learner".into(), "fold".into())]);
    let bookmark = Bookmark::of(include_str!("../../../tests/frozen/bookmark-1.json")).unwrap();
    assert_eq!((bookmark.forced, bookmark.step), (vec![(2, "not penguin(X)".into())], 3));
}
