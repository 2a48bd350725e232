//! One round trip for random valid codes of any modes.

use oorandom::Rand32;

use super::{Decoder, EventKind};
use crate::code::{Code, random};

#[test]
fn any_valid_code_round_trips_with_junk_after_it_and_within_its_delay() {
    let mut random = Rand32::new(7);
    for case in 0..3000 {
        let (family, symbols) = (random::family(&mut random), 1 + case % 9);
        let code = random::code(&mut random, family, symbols);
        assert_eq!(Code::from_json(&code.to_json()).unwrap(), code);
        let mut draw = |count: usize, below: usize| -> Vec<usize> {
            (0..count).map(|_| random.rand_range(0..below as u32) as usize).collect()
        };
        let message = draw(case % 30, symbols);
        let junk: Vec<u8> = draw(9, code.radix()).into_iter().map(|digit| digit as u8).collect();
        let mut tape = code.encode(&message).unwrap();
        assert_eq!(code.decode(&tape, message.len()).unwrap(), message);

        let mut ends = vec![0];
        let last = code.walk(&message, |i, _, word| ends.push(ends[i] + word.digits().len()));
        tape.extend(last.ok().filter(|_| family.is_papers()).iter().flat_map(|t| t.mode().tail()));
        let (mut decoder, mut decoded) = (Decoder::new(&code, message.len()), Vec::new());
        for (pushed, &digit) in tape.iter().chain(&junk).enumerate() {
            let mut hear = |event: super::Event| {
                decoded.extend(if let EventKind::Symbol(s) = event.kind { Some(s) } else { None });
            };
            decoder.push(digit, &mut hear).unwrap();
            let due = ends[1..].iter().filter(|&end| end + family.max_delay() <= pushed + 1);
            assert!(decoded.len() >= due.count(), "{}", code.to_json());
        }
        assert_eq!(decoded, message);

        // Any digits either fail cleanly, or start with the codewords of what they decode to.
        if let Ok(decoded) = code.decode(&junk, 3) {
            let mut written = Vec::new();
            code.walk(&decoded, |_, _, word| written.extend(word.digits())).unwrap();
            assert!(junk.starts_with(&written));
        }
    }
}
