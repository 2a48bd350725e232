//! Share links: `vVERSION.STEP.DATA` in the fragment, which browsers never send to a server.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::{deflate, inflate};

use super::session::Session;

/// A link takes the lowest version that holds its session, so that older pages can open it.
const NEWEST_VERSION: u32 = 2;

/// The most JSON that a link may unpack to, so that a short link cannot fill the memory.
pub(crate) const MAX_LINK_JSON_BYTES: usize = 64 << 20;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("This link is damaged: {0}. It may have been cut short when it was copied.")]
    Damaged(&'static str),
    #[error("This link has format {0}, and was made by a newer version of this page.")]
    Newer(u32),
    #[error("This link unpacks to more than the limit of {} MiB.", MAX_LINK_JSON_BYTES >> 20)]
    TooLarge,
}

/// A link but for its step, so that stepping does not pack the session again.
pub(crate) struct Packed {
    version: u32,
    data: String,
}

pub(crate) fn pack(session: &Session) -> Packed {
    pack_json(session.link_version(), &serde_json::to_vec(session).unwrap_or_default())
}

fn pack_json(version: u32, json: &[u8]) -> Packed {
    let level = if json.len() < 1 << 18 { 9 } else { 1 };
    Packed { version, data: URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(json, level)) }
}

pub(crate) fn fragment(Packed { version, data }: &Packed, step: usize) -> String {
    format!("v{version}.{step}.{data}")
}

/// The session and the player's step in a fragment, without its `#`.
pub(crate) fn open(fragment: &str) -> Result<(Session, usize), LinkError> {
    let mut parts = fragment.splitn(3, '.');
    match parts.next().and_then(|part| part.strip_prefix('v')?.parse().ok()) {
        Some(1..=NEWEST_VERSION) => {}
        Some(newer) if newer > NEWEST_VERSION => return Err(LinkError::Newer(newer)),
        _ => return Err(LinkError::Damaged("it has no version")),
    }
    let step = parts
        .next()
        .and_then(|part| part.parse().ok())
        .ok_or(LinkError::Damaged("it has no step"))?;
    // A sentence's full stop or bracket often comes along with a link.
    let data = parts.next().unwrap_or_default().trim_end_matches(['.', ',', ')', '>']);
    let bytes =
        URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::Damaged("its data is not base64"))?;
    let json = inflate::decompress_to_vec_zlib_with_limit(&bytes, MAX_LINK_JSON_BYTES).map_err(
        |error| match error.status {
            inflate::TINFLStatus::HasMoreOutput => LinkError::TooLarge,
            _ => LinkError::Damaged("its data does not unpack"),
        },
    )?;
    let session = std::str::from_utf8(&json).ok().and_then(|json| serde_json::from_str(json).ok());
    Ok((session.ok_or(LinkError::Damaged("its settings cannot be read"))?, step))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Family;
    use crate::codec::framing::Ending;
    use crate::solve::Method;
    use crate::source::read::{Hints, ReadAs};
    use crate::view::design::{Draft, gallery::EXHIBITS};
    use crate::web::session::Tab;

    fn full() -> Session {
        Session {
            text: "é 1\n\"😀\" 2".into(),
            read_as: ReadAs::Words,
            hints: Hints { is_lenient: true, ..Hints::column(Some("South")) },
            family: Family::two_tree(5, 2).unwrap(),
            method: Method::Dp,
            initial_cost: Some(0.25),
            design: Some(EXHIBITS[1].draft().into()),
            uses_design: true,
            exhibit: Some("binary-root".into()),
            message: "é😀".into(),
            is_own_message: true,
            has_chosen_source: true,
            shows_story: false,
            digits: Some("0110".into()),
            ending: Ending::Delta,
            tab: Tab::Solver,
            ..Session::default()
        }
    }

    fn wrap(json: &[u8]) -> String {
        fragment(&pack_json(1, json), 0)
    }

    #[test]
    fn a_link_holds_everything() {
        assert_eq!(open(&fragment(&pack(&full()), 12)), Ok((full(), 12)));
    }

    #[test]
    fn a_stored_version_1_link_opens_whole() {
        assert_eq!(open(include_str!("../../tests/data/link-v1.txt").trim()), Ok((full(), 12)));
    }

    #[test]
    fn a_stored_version_2_link_opens_whole() {
        let (session, step) = open(include_str!("../../tests/data/link-v2.txt").trim()).unwrap();
        let code = session.design.as_ref().unwrap().code().unwrap();
        assert_eq!((session.family, &*session.text, step), (code.family(), "a 3\nb 1", 4));
        assert_eq!(code.family(), Family::interval(3).unwrap());
        let names: Vec<String> = code.trees().iter().map(|tree| tree.name()).collect();
        assert_eq!(names, ["T[0, 1)", "T[1/4, 7/8)"]);
    }

    #[test]
    fn only_what_version_1_would_misread_takes_version_2() {
        let version = |session: Session| pack(&session).version;
        let beyond = Family::aifv_m(3).unwrap();
        let design = Some(Draft { beyond: Some(beyond), ..Draft::default() }.into());
        assert_eq!(version(full()), 1);
        assert_eq!(version(Session { family: beyond, ..full() }), 2);
        let hints = Hints { top: Some(9), ..Hints::default() };
        assert_eq!(version(Session { hints, ..full() }), 2);
        assert_eq!(version(Session { design, ..full() }), 2);
    }

    #[test]
    fn every_cut_is_noticed() {
        let link = fragment(&pack(&full()), 12);
        assert!(
            (0..link.len()).all(|end| matches!(open(&link[..end]), Err(LinkError::Damaged(_))))
        );
    }

    #[test]
    fn a_newer_version_and_a_bomb_are_named() {
        assert_eq!(open("v3.anything"), Err(LinkError::Newer(3)));
        assert_eq!(open(&wrap(&vec![b' '; MAX_LINK_JSON_BYTES + 9])), Err(LinkError::TooLarge));
    }

    #[test]
    fn no_change_to_a_link_or_its_json_panics() {
        let mut random = oorandom::Rand32::new(5);
        let mut mutate = |bytes: &[u8]| {
            let mut bytes = bytes.to_vec();
            for _ in 0..random.rand_range(1..3) {
                let at = random.rand_range(0..bytes.len() as u32) as usize;
                bytes[at] = b"0129af\",[]-_.\xff"[random.rand_range(0..14) as usize];
            }
            bytes
        };
        let (link, json) = (fragment(&pack(&full()), 1), serde_json::to_vec(&full()).unwrap());
        let mut reviewed = 0;
        for _ in 0..4000 {
            let changed = open(&String::from_utf8_lossy(&mutate(link.as_bytes())));
            assert!(changed.is_err() || changed.unwrap().0 == full());
            if let Ok((Session { design: Some(draft), .. }, _)) = open(&wrap(&mutate(&json))) {
                let is_sound = draft.review().is_ok_and(|review| review.violations.is_empty());
                assert_eq!(is_sound, draft.code().is_ok());
                reviewed += 1;
            }
        }
        assert!(reviewed > 100);
    }
}
