//! The map of a file's blocks, and the chosen block.

use web_sys::{Element, File};
use yew::prelude::*;

use crate::code::Family;
use crate::codec::file::{FileLevel, Map, Report};
use crate::source::phrase::{counted, grouped};
use crate::view::blocks::{self, Detail, Drawing, HEIGHT, Kind, Playable, WIDTH, edges};
use crate::web::session::{Action, Opening, Tab};
use crate::web::ui::{Icon, Shared, dom, icon, sentence};
use crate::web::worker::files::{FileJob, FileNews};
use crate::web::worker::{Runner, Update};

#[derive(Properties, PartialEq)]
pub(super) struct BlocksProps {
    pub file: File,
    /// Of a file that is not empty.
    pub report: Shared<Report>,
    pub level: FileLevel,
    pub dispatch: Callback<Action>,
}

/// A part of the file, its report, and the chosen block.
#[derive(Clone)]
struct Shown {
    part: u64,
    report: Shared<Report>,
    at: usize,
}

impl Shown {
    fn new(part: u64, report: Shared<Report>) -> Self {
        Self { part, at: blocks::first_shown(&report.map), report }
    }
}

#[component]
pub(super) fn Blocks(props: &BlocksProps) -> Html {
    let shown = use_state(|| Shown::new(0, props.report.clone()));
    let failure = use_state_eq(|| None::<String>);
    let runner = use_memo((), |()| Runner::default());
    let drawing = use_memo(shown.report.clone(), |report| blocks::drawing(&report.map));

    // A large file's other parts are mapped on request, by compressing just that slice again.
    let turn_to = {
        let (file, job) = (props.file.clone(), FileJob::Compress { level: props.level });
        let (shown, failure) = (shown.setter(), failure.setter());
        Callback::from(move |part: usize| {
            let (part, shown, failure) = (part as u64, shown.clone(), failure.clone());
            let [start, end] = [part, part + 1].map(|part| blocks::part_start(part) as f64);
            let Ok(slice) = file.slice_with_f64_and_f64(start, end) else { return };
            runner.run(&job, &slice, move |update| match update {
                Update::Reply(FileNews::Compressed(report), _) if report.original > 0 => {
                    failure.set(None);
                    shown.set(Shown::new(part, Shared::new(report)));
                }
                Update::Reply(FileNews::Failed(cause), _) | Update::Failed(cause) => {
                    failure.set(Some(cause));
                }
                _ => {}
            });
        })
    };
    let choose = {
        let shown = shown.clone();
        Callback::from(move |at| shown.set(Shown { at, ..(*shown).clone() }))
    };
    let (map, start) = (&shown.report.map, blocks::part_start(shown.part));
    let parts = blocks::part_count(props.report.original) as usize;
    let detail = blocks::detail(map, shown.at, start);
    let key = |(kind, _): &(Kind, String)| html! { <span class={kind.class()}><i />{ kind.name() }</span> };
    html! {
        <section class="filemap">
            <div class="filemap-head">
                <h4>{ counted(props.report.blocks as usize, "block") }</h4>
                <div class="filemap-legend">{ for drawing.bars.iter().map(key) }</div>
                if parts > 1 { { stepper("Part", shown.part as usize, parts, &turn_to) } }
            </div>
            if let Some(cause) = &*failure { <p class="filemap-failure" role="alert">{ sentence(cause) }</p> }
            { chart(&shown, &drawing, &detail, &choose) }
            <div class="filemap-detail" data-testid="block">
                <div>
                    <div class="filemap-head">
                        { stepper("Block", shown.at, map.blocks.len(), &choose) }
                        <span class="muted">{ &detail.place }</span>
                    </div>
                    <p class={detail.kind.class()}><i /><b>{ detail.kind.name() }{ ". " }</b>{ &detail.choice }</p>
                    if detail.kind != Kind::Run {
                        <div class="filemap-foot">
                            { play(&shown, detail.kind, &props.dispatch) }
                            <dl>{ for detail.figures.iter().map(|(name, bits)| html! { <div><dt>{ name }</dt><dd>{ bits }</dd></div> }) }</dl>
                            <span class="muted">{ "bits a byte" }</span>
                        </div>
                    }
                </div>
                { histogram(&detail) }
            </div>
        </section>
    }
}

/// "Block 3 of 9" between two arrows, which go round at the ends so that neither loses the focus.
fn stepper(noun: &'static str, at: usize, count: usize, go: &Callback<usize>) -> Html {
    let arrow = |picture: Icon, word: &str, to: usize| {
        let label = format!("{word} {}", noun.to_lowercase());
        html! {
            if count > 1 {
                <button class="quiet" title={label.clone()} aria-label={label} onclick={go.reform(move |_| to)}>{ icon(picture) }</button>
            }
        }
    };
    html! {
        <div class="filemap-stepper">
            <b>{ format!("{noun} {} of {}", grouped(at + 1), grouped(count)) }</b>
            { arrow(Icon::BACK, "Previous", (at + count - 1) % count) }
            { arrow(Icon::FORWARD, "Next", (at + 1) % count) }
        </div>
    }
}

fn chart(shown: &Shown, drawing: &Drawing, detail: &Detail, choose: &Callback<usize>) -> Html {
    let (map, at, start) = (&shown.report.map, shown.at, blocks::part_start(shown.part));
    let last = map.blocks.len() - 1;
    let point = {
        let (report, choose) = (shown.report.clone(), choose.clone());
        move |event: PointerEvent| {
            if let Some(plot) =
                dom::closest(&event, ".filemap-plot").filter(|_| event.buttons() == 1)
            {
                let rect = Element::get_bounding_client_rect(&plot);
                let share = (f64::from(event.client_x()) - rect.left()) / rect.width();
                choose.emit(blocks::block_at(&report.map, share));
            }
        }
    };
    let press = {
        let choose = choose.clone();
        move |event: KeyboardEvent| {
            choose.emit(match event.key().as_str() {
                "ArrowLeft" | "ArrowDown" => at.saturating_sub(1),
                "ArrowRight" | "ArrowUp" => last.min(at + 1),
                "Home" => 0,
                "End" => last,
                _ => return,
            });
            event.prevent_default();
        }
    };
    html! {
        <div class="filemap-chart">
            <span class="filemap-unit" aria-hidden="true">{ "Bits a byte" }</span>
            <div class="filemap-scale" aria-hidden="true">
                { for [drawing.top, drawing.top / 2, 0].map(|tick| html! { <span>{ tick }</span> }) }
            </div>
            <div class="filemap-plot" role="slider" tabindex="0" aria-label="Block" aria-valuemin="1"
                aria-valuemax={(last + 1).to_string()} aria-valuenow={(at + 1).to_string()}
                aria-valuetext={format!("Block {}: {}, {}", at + 1, detail.kind.name(), detail.place)}
                onpointerdown={point.clone()} onpointermove={point} onkeydown={press}>
                <svg viewBox={format!("0 0 {WIDTH} {HEIGHT}")} preserveAspectRatio="none" aria-hidden="true">
                    <path class="filemap-grid" d={format!("M0 0H{WIDTH}M0 {}H{WIDTH}", HEIGHT / 2.0)} />
                    { for drawing.bars.iter().map(|(kind, bars)| html! { <path class={kind.class()} d={bars.clone()} /> }) }
                    <path class="filemap-rules" d={drawing.rules.clone()} />
                </svg>
                if last > 0 { { marks(map, at) } }
            </div>
            <div class="filemap-ends" aria-hidden="true">
                <span>{ grouped(start) }</span>
                <span>{ "Offset in the file" }</span>
                <span>{ grouped(start + map.length() as u64) }</span>
            </div>
        </div>
    }
}

/// Frames the chosen block, and underlines the others that share its coding.
fn marks(map: &Map, at: usize) -> Html {
    let sharers =
        map.blocks.iter().enumerate().filter(|block| block.1.coding == map.blocks[at].coding);
    html! {
        for (i, block) in sharers {
            <b class={(i == at).then_some("is-chosen")} style={
                let [left, right] = edges(map, block).map(|edge| 100.0 * edge / WIDTH);
                format!("left:{left:.3}%;width:{:.3}%", right - left)
            } />
        }
    }
}

fn histogram(detail: &Detail) -> Html {
    html! {
        <figure class="filemap-histogram">
            <figcaption>{ &detail.histogram_title }</figcaption>
            <svg viewBox={format!("0 0 256 {HEIGHT}")} preserveAspectRatio="none" aria-hidden="true">
                <path d={detail.histogram.clone()} />
            </svg>
            <div aria-hidden="true">{ for ["0", "64", "128", "192", "255"].map(|tick| html! { <span>{ tick }</span> }) }</div>
        </figure>
    }
}

fn play(shown: &Shown, kind: Kind, dispatch: &Callback<Action>) -> Html {
    let (shown, dispatch) = (shown.clone(), dispatch.clone());
    let open = move |_| {
        if let Some(Playable { source, code, message }) =
            blocks::playable(&shown.report.map, shown.at)
        {
            let opening = match code {
                Some(code) => Opening::code(&code, &source),
                None => Opening { family: Some(Family::BINARY), ..Opening::source(&source) },
            };
            let (tab, message) = (Some(Tab::Play), Some(message.into()));
            dispatch.emit(Action::Open(Opening { tab, message, ..opening }));
            dom::focus("main");
        }
    };
    let label = if kind == Kind::Stored {
        "See the trees for its bytes"
    } else {
        "Play this block’s code"
    };
    html! { <button onclick={open}>{ icon(Icon::PLAY) }{ label }</button> }
}
