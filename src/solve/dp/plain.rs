//! The dynamic program in full, with no bounds, to test the fast one against.

use crate::solve::problem::Problem;

/// The least objective of each of the family's trees.
pub(in crate::solve) fn minima(problem: &Problem) -> Vec<f64> {
    if problem.family.radix() == 2 { binary(problem) } else { k_ary(problem) }
}

/// `f[m][a][b]` has m symbols placed, a slots on this level and b on the next.
fn binary(problem: &Problem) -> Vec<f64> {
    let (n, w) = (problem.weights.len(), &problem.weights.rest);
    let mut f = vec![vec![vec![f64::INFINITY; n + 1]; n + 1]; n + 1];
    f[n][0][0] = 0.0;
    for m in (0..n).rev() {
        // A move that places nothing leads to more slots, or to the same number sooner.
        for room in (1..=n - m).rev() {
            for a in (0..=room).rev() {
                for symbols in 0..=a {
                    let (end, left) = (m + symbols, n - m - symbols);
                    let slots = (room - a + 2 * (a - symbols)).min(left);
                    for masters in 0..=symbols.min(left - slots) {
                        let switch_cost = problem.costs[1] * (w[end - masters] - w[end]);
                        f[m][a][room - a] =
                            f[m][a][room - a].min(switch_cost + w[end] + f[end][slots][masters]);
                    }
                }
            }
        }
    }
    vec![f[0][1][0], w[0] + f[0][1][1]]
}

/// `f[m][a]` has m symbols placed and a slots on this level.
fn k_ary(problem: &Problem) -> Vec<f64> {
    let (p, w, radix) = (&problem.weights.p, &problem.weights.rest, problem.family.radix());
    let n = p.len();
    let mut f = vec![vec![f64::INFINITY; n + 1]; n + 1];
    f[n][0] = 0.0;
    for m in (0..n).rev() {
        // `switch_costs[s][x]` is the least that the next s symbols pay to open x slots, or n or more.
        let mut switch_costs = vec![vec![f64::INFINITY; n + 1]; n - m + 1];
        switch_costs[0][0] = 0.0;
        for (s, x) in (0..n - m).flat_map(|s| (0..=n).map(move |x| (s, x))) {
            for &j in &problem.kinds {
                let switch_cost = switch_costs[s][x] + p[m + s] * problem.costs[j];
                switch_costs[s + 1][(x + j).min(n)] =
                    switch_costs[s + 1][(x + j).min(n)].min(switch_cost);
            }
        }
        for a in (1..=n - m).rev() {
            for (s, x) in (0..=a).flat_map(|s| (0..=n).map(move |x| (s, x))) {
                let slots = (radix * (a - s) + x).min(n - m - s);
                f[m][a] = f[m][a].min(switch_costs[s][x] + w[m + s] + f[m + s][slots]);
            }
        }
    }
    let minimum = |k: usize| {
        let on_root = |&j: &usize| p[0] * problem.costs[j] + w[1] + f[1][(j - k).min(n - 1)];
        let later = problem.kinds.iter().filter(|&&j| j > k);
        later.map(on_root).fold(w[0] + f[0][(radix - k).min(n)], f64::min)
    };
    problem.family.trees().into_iter().map(minimum).collect()
}
