//! Puts a module's functions in an order that compresses well.
//!
//! gzip finds repeats only within 32 KB, so functions that share code should be neighbours.

use std::collections::BTreeMap;
use std::convert::Infallible;

use anyhow::Result;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

/// A run of bytes in more functions than this is near at hand in any order.
const MOST_HOLDERS: usize = 60;
/// After this many bytes, what a function shares counts for 1/e as much.
const MEMORY: f32 = 12_000.0;

/// The same module, with its functions renumbered.
pub fn reorder(wasm: &[u8]) -> Result<Vec<u8>> {
    let (mut imports, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imports += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let order = by_likeness(&bodies);
    let mut numbers: Vec<u32> = (0..imports + bodies.len() as u32).collect();
    for (number, &old) in (imports..).zip(&order) {
        numbers[imports as usize + old] = number;
    }
    let mut module = wasm_encoder::Module::new();
    Renumbering { order, numbers }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

/// Each next body is the one that shares the largest part of itself with those just before.
fn by_likeness(bodies: &[&[u8]]) -> Vec<usize> {
    let mut holders: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for (index, body) in bodies.iter().enumerate() {
        for run in sampled_runs(body) {
            let holders = holders.entry(run).or_default();
            holders.extend((holders.last() != Some(&index)).then_some(index));
        }
    }
    holders.retain(|_, holders| (2..=MOST_HOLDERS).contains(&holders.len()));
    let mut shares = vec![0.0_f32; bodies.len()];
    let (mut left, mut order): (Vec<usize>, _) = ((0..bodies.len()).collect(), Vec::new());
    while let Some(best) =
        (0..left.len()).max_by(|&a, &b| shares[left[a]].total_cmp(&shares[left[b]]))
    {
        let body = bodies[left[best]];
        order.push(left.swap_remove(best));
        let fading = (-(body.len() as f32) / MEMORY).exp();
        shares.iter_mut().for_each(|share| *share *= fading);
        for holders in sampled_runs(body).filter_map(|run| holders.get(&run)) {
            for &other in holders {
                shares[other] += 1.0 / (holders.len() * bodies[other].len()) as f32;
            }
        }
    }
    order
}

/// A quarter of the runs of 8 bytes, chosen by their content.
fn sampled_runs(body: &[u8]) -> impl Iterator<Item = u64> {
    let runs = body.iter().scan(0_u64, |run, &byte| {
        *run = *run << 8 | u64::from(byte);
        Some(*run)
    });
    runs.filter(|run| run.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 62 == 0)
}

struct Renumbering {
    /// The old place of each function that the module defines.
    order: Vec<usize>,
    /// The new number of each function, imports included.
    numbers: Vec<u32>,
}

impl Reencode for Renumbering {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.numbers[old as usize])
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader<'_>,
    ) -> Result<(), Error> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &old in &self.order {
            functions.function(types[old]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader<'_>,
    ) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        let order = self.order.clone();
        order.into_iter().try_for_each(|old| self.parse_function_body(code, bodies[old].clone()))
    }
}

#[test]
fn like_bodies_become_neighbours() {
    let text = |seed: u32| (1..400_u32).map(move |i| ((i * i * seed) % 251) as u8);
    let bodies: Vec<Vec<u8>> = [3, 5, 7, 3, 5, 7].map(|seed| text(seed).collect()).into();
    let order = by_likeness(&bodies.iter().map(Vec::as_slice).collect::<Vec<_>>());
    assert_eq!(order.len(), 6);
    assert!(order.chunks(2).all(|pair| pair[0].abs_diff(pair[1]) == 3), "{order:?}");
}
