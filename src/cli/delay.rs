//! The flags that choose a code by its decoding delay.

use super::Failure;
use crate::code::Family;

#[derive(clap::Args)]
pub(super) struct DelayArgs {
    /// Find the best binary code with at most N bits of decoding delay, from 0 to 6. 0 and 1 give
    /// Huffman's code, and 2 the paper's
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = interval)]
    delay: Option<Family>,
    /// Find the best binary AIFV-m code, which has M trees and M bits of delay, from 2 to 6
    #[arg(long, value_name = "M", allow_negative_numbers = true, value_parser = aifv_m)]
    #[arg(conflicts_with = "delay")]
    aifv_m: Option<Family>,
}

fn interval(text: &str) -> Result<Family, &'static str> {
    let family = text.parse().ok().and_then(|delay| Family::interval(delay).ok());
    family.ok_or("give a whole number of bits from 0 to 6")
}

fn aifv_m(text: &str) -> Result<Family, &'static str> {
    let family = text.parse().ok().and_then(|m| Family::aifv_m(m).ok());
    family.ok_or("give a whole number from 2 to 6")
}

impl DelayArgs {
    /// The family that these flags name, or else the paper's, as the other flags chose it.
    pub(super) fn family(&self, papers: Family) -> Result<Family, Failure> {
        let flag = if self.delay.is_some() { "--delay" } else { "--aifv-m" };
        match self.delay.or(self.aifv_m) {
            Some(_) if papers.radix() > 2 => Err(Failure::Usage(format!(
                "{flag} is for binary codes, so it cannot be used with --radix {}",
                papers.radix()
            ))),
            family => Ok(family.unwrap_or(papers)),
        }
    }
}
