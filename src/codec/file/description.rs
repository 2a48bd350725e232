//! A recipe's costs as a frame stores them: each as a small step from a guess.

use super::bits::{BitReader, BitWriter, MAX_WRITE, put_set, step_number, take_set, take_step};
use super::cpu::fastest;
use super::format::Fault;
use super::recipe::{ABSENT, BIT, Costs, MAX_COST};

/// The deepest knee.
pub(super) const MAX_KNEE: u8 = 15;

/// The most zeros that start a number in Rice's code.
const MAX_RICE_ZEROS: u32 = 40;

/// Steps are in Rice's code of an order below this, or with this, as runs of zeros and what ends
/// them.
const RUNS: usize = 4;

/// The costs that a description can state. From `knee` bits on they are whole bits, and toward 0
/// they get twice as fine every two bits, as a common byte repays more precision than a rare one.
pub(super) struct Scale {
    costs: Vec<u8>,
    /// For each cost, the place of the last one on the scale that is no higher.
    levels: [u8; 256],
}

impl Scale {
    pub(super) fn new(knee: u8) -> Self {
        let (mut costs, mut levels, mut cost) = (Vec::with_capacity(128), [0; 256], 0);
        while cost <= MAX_COST {
            levels[usize::from(cost)..][..8].fill(costs.len() as u8);
            costs.push(cost);
            cost += Self::step(knee, cost);
        }
        Self { costs, levels }
    }

    /// How far apart the scale's costs are near this one.
    #[inline]
    pub(super) fn step(knee: u8, cost: u8) -> u8 {
        BIT >> knee.saturating_sub(cost / BIT).div_ceil(2).min(3)
    }

    fn level(&self, cost: u8) -> u8 {
        self.levels[usize::from(cost)]
    }
}

/// Guesses a byte's level: from the earlier code if it had the byte, or else as the median of the
/// last three levels.
struct Guesser<'a> {
    scale: &'a Scale,
    earlier: &'a [u8],
    last: [u8; 3],
}

impl<'a> Guesser<'a> {
    fn new(scale: &'a Scale, earlier: &'a [u8]) -> Self {
        Self { scale, earlier, last: [scale.level(8 * BIT); 3] }
    }

    fn guess(&self, byte: usize) -> usize {
        let [a, b, c] = self.last;
        usize::from(match self.earlier[byte] {
            ABSENT => c.min(a.max(b)).max(a.min(b)),
            cost => self.scale.level(cost),
        })
    }

    fn learn(&mut self, level: u8) {
        self.last = [self.last[1], self.last[2], level];
    }
}

const NOTHING: [u8; 256] = [ABSENT; 256];

/// One way to write some costs.
pub(super) struct Description {
    is_relative: bool,
    /// The byte values that have a cost here or in the earlier code, but not in both.
    changed: [bool; 256],
    steps: Vec<u8>,
    style: usize,
    /// Its size.
    pub bits: usize,
}

#[inline(always)]
fn unsigned_bits(number: usize) -> usize {
    2 * (number + 1).ilog2() as usize + 1
}

/// Each run of zeros, and the step that ends it. A last run may have none.
fn runs(steps: &[u8]) -> impl Iterator<Item = (usize, Option<usize>)> {
    steps.split_inclusive(|&step| step != 0).map(|run| match run[run.len() - 1] {
        0 => (run.len(), None),
        step => (run.len() - 1, Some(usize::from(step) - 1)),
    })
}

impl Description {
    /// The shorter of the ways with and without the costs of the frame's last code.
    pub(super) fn new(costs: &[u8], scale: &Scale, last: Option<&Costs>) -> Self {
        let against = |last| fastest!(Self::against(costs, scale, last));
        let (alone, relative) = (against(None), last.map(|_| against(last)));
        relative.filter(|relative| relative.bits < alone.bits).unwrap_or(alone)
    }

    #[inline(always)]
    fn against(costs: &[u8], scale: &Scale, last: Option<&Costs>) -> Self {
        let (costs, earlier) = (&costs[..256], &last.map_or(&NOTHING[..], |last| last)[..256]);
        let changed = std::array::from_fn(|at| (costs[at] == ABSENT) != (earlier[at] == ABSENT));
        let (mut guesser, mut steps) = (Guesser::new(scale, earlier), Vec::with_capacity(256));
        for (byte, &cost) in costs.iter().enumerate().filter(|symbol| *symbol.1 != ABSENT) {
            steps.push(step_number(guesser.guess(byte), scale.level(cost).into()) as u8);
            guesser.learn(scale.level(cost));
        }
        let largest = steps.iter().copied().max().unwrap_or(0);
        let rice =
            (0..RUNS).filter(|order| u32::from(largest >> order) <= MAX_RICE_ZEROS).map(|order| {
                let zeros: u32 = steps.iter().map(|&step| u32::from(step >> order)).sum();
                (zeros as usize + steps.len() * (order + 1), order)
            });
        let run_bits = |(zeros, step): (usize, Option<usize>)| {
            unsigned_bits(zeros) + step.map_or(0, |step| unsigned_bits(step / 2) + 1)
        };
        let is_sparse = 2 * steps.iter().filter(|&&step| step == 0).count() > steps.len();
        let in_runs = if is_sparse { runs(&steps).map(run_bits).sum() } else { usize::MAX };
        let (bits, style) = rice.fold((in_runs, RUNS), Ord::min);
        let set: usize =
            changed.chunk_by(|a, b| a == b).map(|run| unsigned_bits(run.len() - 1)).sum();
        Self { is_relative: last.is_some(), changed, steps, style, bits: 5 + set + bits }
    }

    pub(super) fn write(&self, out: &mut BitWriter) {
        out.put(self.is_relative.into(), 1);
        put_set(out, &self.changed);
        out.put(self.style as u64, 3);
        if self.style == RUNS {
            for (zeros, step) in runs(&self.steps) {
                out.put_unsigned(zeros, 0);
                step.into_iter().for_each(|step| out.put_unsigned(step, 1));
            }
        } else {
            let order = self.style as u32;
            for step in self.steps.iter().map(|&step| u32::from(step)) {
                out.put(
                    (1 << order | step & ((1 << order) - 1)).into(),
                    (step >> order) + 1 + order,
                );
            }
        }
    }
}

/// Reads the costs that a [`Description`] wrote.
pub(super) fn read(
    bits: &mut BitReader,
    scale: &Scale,
    last: Option<&Costs>,
) -> Result<Costs, Fault> {
    let earlier = match bits.take(1) {
        0 => &NOTHING[..],
        _ => last.ok_or("a code builds on an earlier one, but none came before")?,
    };
    let changed = take_set(bits)?;
    let (mut bytes, mut count, earlier) = ([0u8; 256], 0, &earlier[..256]);
    for byte in 0..256 {
        bytes[count % 256] = byte as u8;
        count += usize::from(changed[byte] == (earlier[byte] == ABSENT));
    }
    if count < 2 {
        return Err("the code has too few byte values");
    }
    let (mut guesser, mut costs, mut steps) = (Guesser::new(scale, earlier), NOTHING, [0; 256]);
    fastest!(read_steps(bits, &mut steps[..count]))?;
    for (&byte, &step) in bytes[..count].iter().zip(&steps) {
        let level = take_step(guesser.guess(byte.into()), step as usize)?;
        costs[usize::from(byte)] =
            *scale.costs.get(level).ok_or("a cost in the code is too high")?;
        guesser.learn(level as u8);
    }
    Ok(costs.to_vec())
}

#[inline(always)]
fn read_steps(bits: &mut BitReader, steps: &mut [u32]) -> Result<(), Fault> {
    match bits.take(3) {
        RUNS => {
            let mut at = 0;
            while at < steps.len() {
                at += bits.unsigned(0)?;
                if at != steps.len() {
                    let step = steps.get_mut(at).ok_or("a run in the code is too long")?;
                    *step = bits.unsigned(1)? as u32 + 1;
                }
                at += 1;
            }
        }
        order @ ..RUNS => {
            // One peek serves as many steps as it surely holds.
            let (order, mut word, mut used) = (order as u32, bits.peek(), 0);
            for step in steps {
                if used + word.leading_zeros() + order >= MAX_WRITE {
                    bits.position += u64::from(std::mem::take(&mut used));
                    word = bits.peek();
                }
                let zeros = word.leading_zeros();
                if zeros > MAX_RICE_ZEROS {
                    return Err("a number in the code is too large");
                }
                let length = zeros + order + 1;
                *step = (zeros << order) + (word >> (64 - length)) as u32 - (1 << order);
                (word, used) = (word << length, used + length);
            }
            bits.position += u64::from(used);
        }
        _ => return Err("the code's numbers are in no known style"),
    }
    Ok(())
}
