use std::rc::Rc;

use super::tape::Zone;
use super::timeline::{MAX_PLAYED_SYMBOLS, TimelineError};
use super::*;
use crate::code::{Family, digits_text, huffman};
use crate::codec::digits;
use crate::codec::framing::{self, Ending};
use crate::solve::{Method, Options, solve};
use crate::source::{Source, message};
use crate::view::design::gallery;

fn script(name: &str, text: &str, digits: Option<&str>) -> Script {
    let exhibit = gallery::find(name).unwrap();
    let code = Rc::new(exhibit.draft().code().unwrap());
    Script {
        huffman: huffman(&exhibit.source().unwrap(), code.radix()).unwrap().into(),
        ending: Ending::Count,
        message: message::parse(code.symbols(), text).unwrap(),
        digits: digits.map(|text| digits::parse(text, code.radix()).unwrap()),
        code,
    }
}

fn decoding(timeline: &Timeline) -> impl Iterator<Item = Step<'_>> {
    (timeline.start_of(Direction::Decode)..=timeline.last()).map(|index| timeline.step(index))
}

/// The tape, with the traced digits in ( ), the window in [ ] and those to read again in { }.
fn zones(step: &Step<'_>) -> String {
    let cell = |cell: tape::DigitCell| match cell.zone {
        Zone::Traced(_) => format!("({})", cell.digit),
        Zone::Window => format!("[{}]", cell.digit),
        Zone::Again => format!("{{{}}}", cell.digit),
        Zone::Unread => "·".into(),
        _ => cell.digit.to_string(),
    };
    let text: String = step.digit_cells(0..99).into_iter().map(cell).collect();
    format!("T{} {}", step.stage().tree, text.replace(")(", "").replace("][", "").replace("}{", ""))
}

#[test]
fn the_window_closes_in_both_ways() {
    let timeline = Timeline::new(script("binary", "cad", None)).unwrap();
    let mut seen: Vec<String> = decoding(&timeline).map(|step| zones(&step)).collect();
    seen.dedup();
    let expected = [
        "T0 ········",
        "T0 (1)·······",
        "T0 (11)······",
        "T0 (11)[0]·····",
        "T0 (11)[01]····",
        "T1 11{01}····",
        "T1 11(0){1}····",
        "T1 11(01)····",
        "T0 1101····",
        "T0 1101(1)···",
        "T0 1101(11)··",
        "T0 1101(11)[0]·",
        "T0 1101(11)[00]",
        "T0 1101(1100)",
        "T0 11011100",
    ];
    assert_eq!(seen, expected);
    let lit: Vec<String> = decoding(&timeline)
        .filter(|step| step.stage().cursor.below == crate::view::cursor::Glow::Lit)
        .map(|step| step.narration())
        .collect();
    assert!(
        lit.len() == 2
            && lit[0].contains("Emit “c”, 2 bits late")
            && lit[1].contains("T₁ never starts with 00"),
        "{lit:?}"
    );
}

#[test]
fn the_empty_codeword_has_a_step_and_a_column() {
    let timeline = Timeline::new(script("binary-root", "aaab", None)).unwrap();
    let step = timeline.step(timeline.step(0).of_symbol(0));
    assert!(step.narration().contains("its codeword is empty, λ"));
    let columns: Vec<_> = step.symbol_cells(0..99).into_iter().map(|cell| cell.columns).collect();
    assert_eq!(columns, [0..1, 1..2, 2..3, 3..6]);
}

#[test]
fn says_so_when_huffman_wins() {
    let timeline = Timeline::new(script("binary", "dd", None)).unwrap();
    let end = timeline.step(timeline.start_of(Direction::Decode) - 1);
    assert_eq!(end.totals(), (8, 6));
    assert!(end.narration().contains("Huffman’s code wins this message, with 6"));
}

#[test]
fn a_flipped_digit_is_followed_until_the_decoder_is_back_in_step() {
    // 10.0.0.10.0 becomes 0.0.0.0.10.0.
    let timeline = Timeline::new(script("binary", "baaba", Some("0000100"))).unwrap();
    let expected =
        "Changing digit 1 turns 1 symbol into 2 others. The decoder is back in step at digit 3.";
    assert_eq!(timeline.damage().unwrap(), expected);
    let end = timeline.step(timeline.last());
    let wrong: Vec<bool> = end.symbol_cells(0..99).iter().map(|cell| cell.is_wrong).collect();
    assert_eq!(wrong, [true, true, false, false, false, false]);
}

#[test]
fn typed_digits_that_stop_short_are_named() {
    let timeline = Timeline::new(script("binary", "", Some("01"))).unwrap();
    assert_eq!(
        timeline.fault(),
        Some("the digits stop short: they end after digit 2, before symbol 2 is complete in T₀")
    );
}

#[test]
fn a_message_past_the_limit_is_refused() {
    let long = Script { message: vec![0; MAX_PLAYED_SYMBOLS + 1], ..script("binary", "", None) };
    assert_eq!(Timeline::new(long).err(), Some(TimelineError::TooLong));
}

#[test]
fn every_ending_round_trips_and_every_step_of_any_tape_can_be_shown() {
    let mut random = oorandom::Rand32::new(11);
    for case in 0..600 {
        let weights: Vec<f64> = (0..random.rand_range(1..9))
            .map(|_| f64::from(random.rand_range(1..9).pow(4)))
            .collect();
        let plain = Source::from_weights(&weights).unwrap();
        let ending = [Ending::Count, Ending::Eof, Ending::Delta][case % 3];
        let source =
            if ending == Ending::Eof { framing::with_eof(&plain).unwrap() } else { plain.clone() };
        let radix = [2, 2, 3, 4, 7][case % 5];
        let options = Options { method: Method::Dp, ..Options::new(Family::new(radix).unwrap()) };
        let best = solve(&source, &options).unwrap();
        let code = Rc::new(if ending == Ending::Eof {
            framing::eof_on_leaves(&best.code).unwrap()
        } else {
            best.code
        });
        assert!((code.analyse(&source).unwrap().average_length - best.average_length).abs() < 1e-9);
        let message: Vec<usize> = plain.draw(case as u64).take(case % 13).collect();
        let play = |digits| {
            let huffman = huffman(&source, radix).unwrap().into();
            Timeline::new(Script {
                code: code.clone(),
                huffman,
                ending,
                message: message.clone(),
                digits,
            })
            .unwrap()
        };

        let sound = play(None);
        assert_eq!(sound.fault(), None);
        let decoded: Vec<usize> = sound.decoding.spans.iter().map(|span| span.symbol).collect();
        assert_eq!(decoded.len(), message.len() + usize::from(ending == Ending::Eof));
        assert_eq!(decoded[..message.len()], message, "{}", digits_text(sound.decoded_tape()));

        let flipped = sound.flipped(random.rand_range(0..12) as usize);
        let junk = (0..random.rand_range(0..9))
            .map(|_| random.rand_range(0..radix as u32) as u8)
            .collect();
        for timeline in [play(Some(flipped)), play(Some(junk)), sound] {
            for step in (0..=timeline.last()).map(|index| timeline.step(index)) {
                assert!(step.narration().ends_with(['.', '?']));
                assert!(
                    step.stage()
                        .window
                        .is_none_or(|window| window.len() <= code.family().max_delay())
                );
                assert!(
                    step.line()
                        .is_none_or(|line| line < procedure::lines(step.direction(), radix).len())
                );
                let cells = step.digit_cells(0..step.columns());
                assert_eq!(cells.len(), step.run.tape.len());
                assert!(
                    cells
                        .iter()
                        .all(|cell| timeline.step(step.of_digit(cell.position)).direction()
                            == step.direction())
                );
                assert!(
                    step.symbol_cells(0..step.columns())
                        .windows(2)
                        .all(|pair| pair[0].columns.end == pair[1].columns.start)
                );
            }
        }
    }
}
