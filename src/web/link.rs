//! Share links: `v1.STEP.DATA` in the fragment, which browsers never send to a server.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::{deflate, inflate};

use super::session::Session;

const VERSION: u32 = 1;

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

/// The DATA of a link. It is apart from the step, so that stepping does not pack it again.
pub(crate) fn pack(session: &Session) -> String {
    let json = serde_json::to_vec(session).unwrap_or_default();
    let level = if json.len() < 1 << 18 { 9 } else { 1 };
    URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(&json, level))
}

pub(crate) fn fragment(packed: &str, step: usize) -> String {
    format!("v{VERSION}.{step}.{packed}")
}

/// The session and the player's step in a fragment, without its `#`.
pub(crate) fn open(fragment: &str) -> Result<(Session, usize), LinkError> {
    let mut parts = fragment.splitn(3, '.');
    match parts.next().and_then(|part| part.strip_prefix('v')?.parse().ok()) {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => return Err(LinkError::Newer(newer)),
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
    use crate::source::read::ReadAs;
    use crate::view::design::gallery::EXHIBITS;
    use crate::web::session::Tab;

    fn full() -> Session {
        Session {
            text: "é 1\n\"😀\" 2".into(),
            read_as: ReadAs::Words,
            column: Some("South".into()),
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
            picture: None,
        }
    }

    fn wrap(json: &[u8]) -> String {
        fragment(&URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(json, 1)), 0)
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
    fn every_cut_is_noticed() {
        let link = fragment(&pack(&full()), 12);
        assert!(
            (0..link.len()).all(|end| matches!(open(&link[..end]), Err(LinkError::Damaged(_))))
        );
    }

    #[test]
    fn a_newer_version_and_a_bomb_are_named() {
        assert_eq!(open("v2.anything"), Err(LinkError::Newer(2)));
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
