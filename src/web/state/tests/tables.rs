use std::rc::Rc;

use super::visit::Visit;
use crate::service::{Preview, TableInput};
use crate::task::table::Kind;
use crate::web::shelf::{Area, Memory, ShelfAction, Store};
use crate::web::state::Action;
use crate::web::state::history::Direction;
use crate::web::state::layout::Tab;
use crate::web::state::learning::LearningAction;
use crate::web::state::table::{Choice, TableAction};

fn table(name: &str) -> TableInput {
    TableInput::new(name, b"size,big,note\n1,no,a\n2,no,b\n8,yes,c\n9,yes,d".to_vec())
}

fn choose(choice: Choice) -> Action {
    Action::Table(TableAction::Choose(choice))
}

fn preview(visit: &Visit) -> &Preview {
    visit.table.as_ref().unwrap().preview.last_answer().unwrap()
}

fn learned(store: &Rc<Memory>) -> Visit {
    let mut visit = Visit::new(store);
    visit.act(ShelfAction::OpenTable(table("t.csv")).into());
    visit.act(choose(Choice::Target("big".into())));
    visit.act(LearningAction::Set("max_body", "1".into()).into());
    visit
}

#[test]
fn a_table_is_previewed_learned_and_outdated_without_touching_the_task() {
    let mut visit = learned(&Rc::default());
    assert!(!visit.is_outdated() && visit.learning.classifier().unwrap().conditions() == 1);
    visit.act(Action::Table(TableAction::Explain(4)));
    assert_eq!(visit.table.as_ref().unwrap().reason.answer().unwrap().class, "yes");
    visit.act(choose(Choice::Type("size".into(), Kind::Ignored)));
    assert!(visit.is_outdated() && preview(&visit).columns[0].kind == Kind::Ignored);
    visit.act(Action::Travel(Direction::Undo));
    assert!(!visit.is_outdated() && preview(&visit).columns[0].kind == Kind::Number);
    visit.act(ShelfAction::CloseTable.into());
    assert!(!visit.task.work.is_own() && visit.learning.learned().unwrap().report.theory.contains("penguin"));
}

#[test]
fn a_reload_gives_the_table_its_setup_and_the_theory_of_its_earlier_setup() {
    let store = Rc::default();
    let mut before = learned(&store);
    before.act(choose(Choice::Type("size".into(), Kind::Ignored)));
    let after = Visit::new(&store);
    assert_eq!(after.table.as_ref().unwrap().input, before.table.as_ref().unwrap().input);
    assert_eq!(after.learning.classifier(), before.learning.classifier());
    assert!(after.is_outdated() && after.shelf.is_kept(after.shown_key().unwrap()));
}

#[test]
fn a_table_that_another_replaces_comes_back_even_where_nothing_is_kept() {
    for is_keeping in [true, false] {
        let mut visit = learned(&Rc::default());
        let theory = visit.learning.classifier().cloned();
        visit.act(Action::Shelf(ShelfAction::SetKeeping(is_keeping)));
        visit.act(Action::Receive(TableInput::new("bad.csv", b"%PDF-".to_vec())));
        assert_eq!(visit.notice.as_ref().unwrap().text.contains("kept"), is_keeping);
        visit.act(Action::UndoAnything);
        assert_eq!(visit.learning.classifier().cloned(), theory);
    }
}

#[test]
fn a_table_dropped_under_predict_is_predicted() {
    let mut visit = learned(&Rc::default());
    visit.act(Action::Show(Tab::Predict));
    visit.act(Action::Receive(table("new.csv")));
    assert_eq!(visit.table.as_ref().unwrap().input.name, "t.csv");
    assert_eq!(visit.files.download.answer().unwrap().name, "new-predictions.csv");
}

#[test]
fn keeping_nothing_empties_the_store_and_can_be_undone() {
    let store = Rc::default();
    let mut visit = learned(&store);
    let on_disk = || store.files.borrow().values().filter(|(_, is_on_disk)| *is_on_disk).count();
    visit.act(Action::Shelf(ShelfAction::SetKeeping(false)));
    visit.act(choose(Choice::Positive("no".into())));
    assert_eq!([store.keys(Area::AllTabs), store.keys(Area::ThisTab)].concat(), ["unless.keep-nothing"]);
    assert!(on_disk() == 0 && Visit::new(&store).table.is_none() && !visit.shelf.has_refused());
    visit.act(Action::Shelf(ShelfAction::SetKeeping(true)));
    assert_eq!((on_disk(), Visit::new(&store).learning.classifier()), (1, visit.learning.classifier()));
}

#[test]
fn a_table_whose_file_the_store_refuses_is_not_called_kept() {
    let store = Rc::new(Memory::default());
    store.is_full.set(true);
    let visit = learned(&store);
    assert!(visit.shelf.has_refused() && !visit.shelf.is_kept(visit.shown_key().unwrap()));
}

#[test]
fn stopping_a_preview_takes_its_choice_back() {
    let mut visit = learned(&Rc::default());
    visit.state.apply(choose(Choice::Target("note".into())));
    visit.act(Action::Stop);
    assert_eq!(visit.table.as_ref().unwrap().input.options.target.as_deref(), Some("big"));
    assert!(preview(&visit).target == "big" && !visit.is_outdated());
}
