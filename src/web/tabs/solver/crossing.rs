//! The picture of why two trees converge.

use yew::prelude::*;

use super::Focus;
use crate::code::{Mode, tree_name};
use crate::view::solver::crossing::{Crossing, Step};
use crate::web::ui::form::segments;
use crate::web::ui::{hue, prose, use_size};

fn line(class: String, (x1, y1): (f64, f64), (x2, y2): (f64, f64)) -> Html {
    html! { <path {class} d={format!("M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}")} /> }
}

fn dot(class: String, (x, y): (f64, f64), radius: f64) -> Html {
    html! { <circle {class} cx={format!("{x:.1}")} cy={format!("{y:.1}")} r={radius.to_string()} /> }
}

fn text(class: &'static str, (x, y): (f64, f64), words: &str) -> Html {
    html! { <text {class} x={format!("{x:.1}")} y={format!("{y:.1}")}>{ words }</text> }
}

#[component]
pub(super) fn Figure(props: &Focus) -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let view = use_state_eq(|| 0);
    let rounds = &props.shown.solution.rounds;
    let (round, trees) = (&rounds[props.round], props.shown.options.family.trees());
    let modes: Vec<Mode> = props.shown.options.family.modes().collect();
    let picture = size.map(|(width, height)| {
        let figure = Crossing::new(rounds, (*view == 1).then_some(props.round), width, height);
        let label = format!(
            "Round {} starts at C = {:.4}. Its two lines cross at C = {:.4} and L = {:.4}.",
            props.round + 1, round.costs[1], round.next_costs[1], round.average_length
        );
        html! {
            <svg viewBox={format!("0 0 {width} {height}")} role="img" aria-label={label} data-testid="crossing">
                { marks(&figure, props.round, &modes) }
            </svg>
        }
    });
    let second = &tree_name(trees[1])[1..];
    let key = |k: usize, words: String| html! { <li class={hue(modes[k])}>{ prose(&words) }</li> };
    html! {
        <section class="card solver-crossing" aria-labelledby="solver-crossing">
            <header>
                <h2 id="solver-crossing">{ "Why it converges" }</h2>
                { segments("Range", &["All rounds", "This round"], *view, &Callback::from(move |i| view.set(i))) }
            </header>
            <ul>
                { key(0, "T₀: L₀ + C·q₀".into()) }
                { key(1, format!("T{second}: L{second} − C·q{second}")) }
            </ul>
            <div ref={frame}>{ picture }</div>
            <p class="muted">{
                "Each tree is a line, and the two lines cross at the code’s average length. A round takes the lowest two \
                 lines at its cost (dashed), then moves to where they cross. The lower ring is its bound."
            }</p>
        </section>
    }
}

fn marks(figure: &Crossing, chosen: usize, modes: &[Mode]) -> Html {
    let (x, y) = (&figure.x, &figure.y);
    let mut marks = Vec::new();
    for (value, label) in &y.ticks {
        let at = y.place(*value);
        marks.extend([
            line("rule".into(), (x.start, at), (x.end, at)),
            text("end", (x.start - 7.0, at + 4.0), label),
        ]);
    }
    for (value, label) in &x.ticks {
        let at = x.place(*value);
        marks.extend([
            line("axis".into(), (at, y.start), (at, y.start + 4.0)),
            text("middle", (at, y.start + 18.0), label),
        ]);
    }
    marks.push(line("axis".into(), (x.start, y.start), (x.end, y.start)));
    marks.push(text("middle", ((x.start + x.end) / 2.0, y.start + 35.0), "Cost of a switch, C"));

    let others = figure
        .steps
        .iter()
        .enumerate()
        .filter(|(i, _)| *i != chosen)
        .map(|(_, step)| (step, "other"));
    let steps: Vec<(&Step, &str)> = others.chain([(&figure.steps[chosen], "chosen")]).collect();
    for &(step, class) in &steps {
        let at = step.start[0].0;
        if figure.contains((at, y.start)) {
            marks.push(line(format!("cost {class}"), (at, y.start), (at, y.end)));
        }
        for (ends, &mode) in step.lines.iter().zip(modes) {
            marks.extend(ends.map(|[a, b]| line(format!("{class} {}", hue(mode)), a, b)));
        }
    }
    let step = &figure.steps[chosen];

    marks.extend(
        step.start
            .iter()
            .zip(modes)
            .map(|(&point, &mode)| dot(format!("ring {}", hue(mode)), point, 5.5)),
    );
    for (step, class) in steps.into_iter().filter(|(step, _)| figure.contains(step.crossing)) {
        marks.push(dot(class.into(), step.crossing, 3.5));
    }
    marks.push(text("middle name", (step.crossing.0, step.crossing.1 - 12.0), "L"));
    marks.into_iter().collect()
}
