//! Good files with seeded edits. `MUTANTS` says how many each reader gets.

use std::panic::catch_unwind;

use fastrand::Rng;

use super::READERS;

const PIECES: &str = "( ) { } [ ] . , ; : :- :~ not - _ X 0 -1 99999999999 1..3 \" ' % é @ ~ # + = < null \
    var(t) #pos #modeh 0.5";

/// Drops, copies or replaces a few words and marks, or cuts the text short.
fn mutant(text: &str, random: &mut Rng) -> String {
    let is_mark = |letter: char| !letter.is_alphanumeric() && !"_#".contains(letter);
    let mut pieces: Vec<&str> = text
        .split_inclusive(is_mark)
        .flat_map(|piece| <[_; 2]>::from(piece.split_at(piece.trim_end_matches(is_mark).len())))
        .filter(|piece| !piece.is_empty())
        .collect();
    let words: Vec<usize> = (0..pieces.len()).filter(|&place| !pieces[place].contains(is_mark)).collect();
    for _ in 0..random.usize(1..3) {
        let (place, [word, other]) =
            (random.usize(..pieces.len()), [0; 2].map(|_| words[random.usize(..words.len())]));
        let piece = random.choice(PIECES.split(' ').collect::<Vec<_>>()).unwrap();
        match random.u8(..12) {
            0 => return pieces[..place].concat(),
            1 => pieces[place] = "",
            2 => pieces[place] = piece,
            3..6 => pieces[word] = piece,
            _ => pieces[word] = pieces[other],
        }
    }
    pieces.concat()
}

#[test]
fn every_reader_survives_edits_of_good_files() {
    let mutants = std::env::var("MUTANTS").map_or(200, |number| number.parse().unwrap());
    for reader in READERS {
        for (number, good) in (0..mutants).zip(reader.seeds().iter().cycle()) {
            let random = &mut Rng::with_seed(number);
            let bytes = match str::from_utf8(good) {
                Ok(text) => mutant(text, random).into_bytes(),
                Err(_) => good
                    .iter()
                    .map(|&byte| if random.u16(..2000) == 0 { random.u8(..) } else { byte })
                    .collect(),
            };
            let outcome = catch_unwind(|| (reader.read)(&bytes));
            assert!(
                outcome.is_ok(),
                "{}, mutant {number}:\n{}",
                reader.name,
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}
