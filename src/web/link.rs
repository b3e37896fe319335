//! A task, its forced choices and a step, packed into the fragment of an address: `VERSION.BASE64`, of zlib's
//! JSON.
//!
//! A browser never sends the fragment, so no server sees the task.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

use super::work::Work;

const VERSION: u32 = 1;
/// Mail and chat programs cut longer addresses short.
const MAX_LENGTH: usize = 8000;
const MAX_UNPACKED: usize = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Link {
    #[serde(flatten)]
    pub work: Work,
    /// Each step's number, from 1, and the literal to take there.
    pub forced: Vec<(usize, String)>,
    /// From 0.
    pub step: usize,
}

pub fn wrap(json: &[u8]) -> String {
    format!("{VERSION}.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json, 9)))
}

impl Link {
    /// `None` if it is too large for a link.
    pub fn pack(&self) -> Option<String> {
        let json = serde_json::to_vec(self).ok().filter(|json| json.len() <= MAX_UNPACKED)?;
        Some(wrap(&json)).filter(|text| text.len() <= MAX_LENGTH)
    }

    pub fn unpack(fragment: &str) -> Result<Link, &'static str> {
        const DAMAGED: &str =
            "This link is cut short or damaged. Ask for it again, or for the task as a file.";
        const NEWER: &str = "This link is from a newer version of Unless. Close all its tabs and open the \
                             link again, or use the site that it came from.";
        let (version, packed) = fragment.split_once('.').ok_or(DAMAGED)?;
        match version.parse::<u32>().map_err(|_| DAMAGED)? {
            VERSION => {}
            0 => return Err(DAMAGED),
            _ => return Err(NEWER),
        }
        let json = decompress_to_vec_zlib_with_limit(
            &URL_SAFE_NO_PAD.decode(packed).map_err(|_| DAMAGED)?,
            MAX_UNPACKED,
        );
        let json = json.map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput {
                "This link unpacks past the limit of 1 MB."
            } else {
                DAMAGED
            }
        })?;
        serde_json::from_slice(&json).map_err(|_| DAMAGED)
    }
}

#[cfg(test)]
mod tests {
    use super::{Link, wrap};

    const FROZEN: &str = include_str!("../../tests/frozen/link-1.txt");

    #[test]
    fn a_frozen_link_opens_whole_and_packs_again() {
        let link = Link::unpack(FROZEN.trim()).unwrap();
        assert_eq!(
            (&*link.work.parts.bias, &link.forced[..], link.step),
            ("#set(learner, foil).\n", &[(2, "not penguin(X)".into())][..], 2)
        );
        assert_eq!(Link::unpack(&link.pack().unwrap()), Ok(link));
    }

    #[test]
    fn no_cut_or_changed_link_is_misread() {
        let (text, whole) = (FROZEN.trim(), Link::unpack(FROZEN.trim()));
        for place in 0..text.len() {
            assert!(Link::unpack(&text[..place]).unwrap_err().contains("cut short"), "{place}");
            let changed = Link::unpack(&format!("{}A{}", &text[..place], &text[place + 1..]));
            assert!(changed.is_err() || changed == whole, "{place}");
        }
        assert!(Link::unpack(&text.replacen('1', "2", 1)).unwrap_err().contains("newer"));
        assert!(Link::unpack(&wrap(&vec![b' '; 2 << 20])).unwrap_err().contains("1 MB"));
    }
}
