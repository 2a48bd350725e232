//! Constants that change only the time and memory of a search, and how soon `auto` gives up a
//! proof. Every value keeps the bounds true.

/// With more moves than this to try, better prices are worth what they cost to find.
pub(super) const FEW_MOVES: usize = 2;
/// Inherited prices are tried first if their bound is within this share of a slot of the budget.
pub(super) const TIGHT: f64 = 0.25;
/// Each range of bounds whose moves are tried is this many times as wide as the last.
pub(super) const WIDENING: f64 = 4.0;
/// The most sets of other prices that moves are tested against.
pub(super) const MAX_CUTS: usize = 8;
/// With more moves than this to try, each is first bounded by its twin.
pub(super) const MANY_MOVES: usize = 4;
/// A twin takes back the symbols whose weights agree in this many bits after the first.
pub(super) const TWIN_BITS: u32 = 5;
/// The most moves in a sample. Each sample is this many times as fine as the last.
pub(super) const SAMPLE: usize = 64;
pub(super) const REFINING: usize = 4;
/// The work for one attempt at a tree, and for the proof of a solve that had to widen its
/// tolerance: so much, and so much more for each symbol. A million units take about 20 ms.
pub(super) const SEARCH_WORK: (u64, u64) = (500_000, 10);
pub(super) const PROOF_WORK: (u64, u64) = (2_000_000, 10);
/// An attempt that runs out of work widens the tolerance this many times, up to this share of the
/// gap that the rounds before have left.
pub(super) const WIDER: f64 = 30.0;
pub(super) const SHARE_OF_GAP: f64 = 0.01;
/// The caller is asked whether to go on after this much work, which takes under a millisecond.
pub(super) const WORK_BETWEEN_CHECKS: u64 = 20_000;
/// About the most moves that are held at once for one state.
pub(super) const BATCH: usize = 20_000;
/// The memory forgets its bounds when it holds this many states, which take about 75 MB.
pub(super) const MAX_STATES: usize = 900_000;
/// A symbol dwarfs the rest if it weighs this many times their share of a slot.
pub(super) const DWARFING: f64 = 64.0;

/// The most columns for one set of prices. Three to ten are usual.
pub(super) const MAX_COLUMNS: usize = 120;
/// Earlier prices are a useful start if their first is within these multiples of the ideal price.
pub(super) const NEAR: std::ops::Range<f64> = 0.25..4.0;
/// A bound is good enough within this share of the price of a slot on the next level.
pub(super) const ACCURACY: f64 = 0.01;
/// The least share of the way from the best prices to the duals that the next prices lie.
pub(super) const LEAST_STRIDE: f64 = 0.1;
/// Levels are priced down to slots this small a share of the first, or to the lightest symbol.
pub(super) const FINEST_SLOT: f64 = 1e-15;
