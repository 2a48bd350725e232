use std::rc::Rc;

use super::tape::Zone;
use super::timeline::{MAX_PLAYED_SYMBOLS, TimelineError};
use super::*;
use crate::code::{Code, Codeword, Family, digits_text, huffman};
use crate::codec::Ending;
use crate::codec::digits;
use crate::solve::{Method, Options, solve};
use crate::source::{Source, message, read};
use crate::view::design::gallery;
use crate::view::example;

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
        .filter(|step| {
            step.stage()
                .marks(1)
                .trials
                .iter()
                .any(|trial| trial.fate != crate::view::marks::Fate::Open)
        })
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
            if ending == Ending::Eof { eof::with_eof(&plain).unwrap() } else { plain.clone() };
        let radix = [2, 2, 3, 4, 7][case % 5];
        let options = Options { method: Method::Dp, ..Options::new(Family::new(radix).unwrap()) };
        let best = solve(&source, &options).unwrap();
        let code = Rc::new(if ending == Ending::Eof {
            eof::eof_on_leaves(&best.code).unwrap()
        } else {
            best.code
        });
        assert!((code.analyse(&source).unwrap().average_length - best.average_length).abs() < 1e-9);
        check_tapes(
            &code,
            &source,
            ending,
            plain.draw(case as u64).take(case % 13).collect(),
            &mut random,
        );
    }
}

#[test]
fn so_it_is_for_random_codes_of_every_family() {
    let mut random = oorandom::Rand32::new(12);
    for case in 0..600 {
        let (family, symbols) = (crate::code::random::family(&mut random), 2 + case % 6);
        let code = crate::code::random::code(&mut random, family, symbols);
        let source = Source::new(code.symbols().iter().map(|label| (label.clone(), 1.0))).unwrap();
        let ending = [Ending::Count, Ending::Eof, Ending::Delta][case % 3];
        // In the paper's codes EOF must be a leaf, as only the solver's are sure to allow.
        let ending = if family.is_papers() { Ending::Count } else { ending };
        let message = source.draw(case as u64).filter(|&s| s + 1 < symbols).take(case % 13);
        check_tapes(&Rc::new(code), &source, ending, message.collect(), &mut random);
    }
}

/// The message comes back, and every step of it, of a flipped tape and of junk can be shown.
fn check_tapes(
    code: &Rc<Code>,
    source: &Source,
    ending: Ending,
    message: Vec<usize>,
    random: &mut oorandom::Rand32,
) {
    let radix = code.radix();
    let play = |digits| {
        let huffman = huffman(source, radix).unwrap().into();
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

    let end = sound.step(sound.last());
    assert_eq!(end.totals().0, sound.decoded_tape().len(), "the tail counts");
    assert_eq!(end.totals(), sound.step(sound.start_of(Direction::Decode) - 1).totals());

    let flipped = sound.flipped(random.rand_range(0..12) as usize);
    let junk =
        (0..random.rand_range(0..9)).map(|_| random.rand_range(0..radix as u32) as u8).collect();
    for timeline in [play(Some(flipped)), play(Some(junk)), sound] {
        for step in (0..=timeline.last()).map(|index| timeline.step(index)) {
            let words = step.narration() + &step.procedure().concat();
            assert!(step.narration().ends_with(['.', '?']));
            if timeline.terms() != narration::Terms::Paper {
                let papers = ["T₀", "T₁", "master", "slave", "ghost", "two bits", "{"];
                // A fault is worded by the decoder.
                let is_fault = step.index == timeline.last() && timeline.fault().is_some();
                assert!(is_fault || !papers.iter().any(|word| words.contains(word)), "{words}");
            }
            assert!(
                step.window().is_none_or(|window| window.digits.len() <= timeline.window_size())
            );
            assert!(step.line().is_none_or(|line| line < step.procedure().len()));
            let cells = step.digit_cells(0..step.columns());
            assert_eq!(cells.len(), step.run.tape.len());
            assert!(
                cells.iter().all(|cell| timeline.step(step.of_digit(cell.position)).direction()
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

/// An interval code of 3 bits' delay, whose T[1/8, 1) is tree 4.
fn with_tail(message: &str, digits: Option<&str>) -> Timeline {
    let word = |digits: &[u8], next| Codeword::new(digits.into(), next);
    let trees = vec![
        (0, None, vec![word(&[], 4), word(&[0, 0, 0], 0)]),
        (4, None, vec![word(&[1], 0), word(&[0, 1], 0)]),
    ];
    let source = Source::from_weights(&[9.0, 1.0]).unwrap();
    let code = Code::of_family(Family::interval(3).unwrap(), source.symbols().into(), trees);
    let codes = PlayedCodes::new(&source, code.unwrap(), Ending::Count).unwrap();
    let message = message::parse(source.symbols(), message).unwrap();
    Timeline::new(codes.script(message, digits.map(|d| digits::parse(d, 2).unwrap()))).unwrap()
}

#[test]
fn an_interval_code_is_told_in_intervals_and_ends_with_its_tail() {
    let timeline = with_tail("ba", None);
    let told: Vec<String> = decoding(&timeline).map(|step| step.narration()).collect();
    for sentence in [
        "Peek: 00 spans [0, 1/4), only partly inside [1/8, 1). Peek further.",
        "000 spans [0, 1/8), outside [1/8, 1). So “a” was not meant: read on.",
        "1 spans [1/2, 1), inside [1/8, 1). So emit “a”, 1 bit late.",
    ] {
        assert!(told.iter().any(|told| told == sentence), "{sentence} in {told:#?}");
    }
    let end = timeline.step(timeline.start_of(Direction::Decode) - 1);
    assert!(end.narration().starts_with("The tail 1 lies inside [1/8, 1)"));
    assert_eq!((end.totals(), end.tail()), ((4, 2), Some(4..5)));
    assert_eq!(end.digit_cells(0..9).last().unwrap().zone, Zone::Tail);
}

#[test]
fn a_tail_in_typed_digits_is_not_taken_for_a_symbol() {
    let timeline = with_tail("", Some("0001"));
    assert_eq!((timeline.fault(), timeline.decoding.spans.len()), (None, 2));
}

/// Plays from the first step, and gives each caption with its first step and the time that it stays.
fn captions(timeline: &Timeline) -> Vec<(String, usize, f64)> {
    let (mut shown, mut passage) = (Vec::<(String, usize, f64)>::new(), None);
    for step in (1..timeline.last()).map(|index| timeline.step(index)) {
        let now = Autoplay::at(&step, passage.as_ref());
        match shown.last_mut().filter(|last| last.0 == now.caption) {
            Some(last) => last.2 += now.seconds(&step),
            None => shown.push((now.caption.clone(), step.index, now.seconds(&step))),
        }
        passage = Some(now);
    }
    shown
}

#[test]
fn autoplay_reaches_the_first_window_soon() {
    let source = example::source().unwrap();
    let codes = PlayedCodes::new(&source, example::code().unwrap(), Ending::Count).unwrap();
    let message = message::parse(source.symbols(), example::MESSAGE).unwrap();
    let timeline = Timeline::new(codes.script(message, None)).unwrap();
    let shown = captions(&timeline);
    let before = shown.iter().take_while(|caption| timeline.step(caption.1).window().is_none());
    assert!(before.map(|caption| caption.2).sum::<f64>() < 13.5, "{shown:#?}");
}

#[test]
fn autoplay_leaves_time_to_read_every_caption_and_hurries_repeats() {
    let long = "abacgcebbd".repeat(20);
    for timeline in [Timeline::new(script("4-ary", &long, None)).unwrap(), with_tail("aabab", None)]
    {
        let shown = captions(&timeline);
        for (caption, _, seconds) in &shown {
            assert!(seconds + 1e-9 >= reading_seconds(caption), "{caption}: {seconds}");
        }
        assert!(shown.len() < 25, "each kind of step is explained once: {shown:#?}");
    }
}

#[test]
fn a_tie_is_explained_and_the_long_run_shows_the_gain() {
    let source =
        read::read("hello world", read::ReadAs::Characters, &Default::default()).unwrap().source;
    let code = solve(&source, &Options { method: Method::Dp, ..Options::default() }).unwrap().code;
    let codes = PlayedCodes::new(&source, code, Ending::Count).unwrap();
    let race = |message: Vec<usize>| {
        let timeline = Timeline::new(codes.script(message, None)).unwrap();
        timeline.race(codes.analysis.average_length, codes.huffman_length).unwrap()
    };
    let short = race(message::parse(source.symbols(), "hello world").unwrap());
    assert!(short.sentence.contains("1 bit in about 44 symbols"), "{}", short.sentence);
    for seed in 0..5 {
        let long = race(source.draw(seed).take(short.long_run.unwrap()).collect());
        assert!(long.sentence.contains("where Huffman’s code takes") && long.long_run.is_none());
    }
}
