//! A chart with values on hover and focus, and its downloads.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::parts::{div, element, key, styled, text};
use crate::view::chart::{Chart, Look, Plot};
use crate::web::ui::{Icon, dom, icon, icon_button, use_size};

/// Every chart is laid out at this height and scaled to its frame, so it grows with the type.
const HEIGHT: f64 = 304.0;

/// A second tap this near the first means the same point.
const REACH: f64 = 12.0;

#[derive(Properties, PartialEq)]
pub(crate) struct ChartProps {
    pub chart: Rc<Chart>,
    /// What its files are called.
    pub name: AttrValue,
    /// Opens a point, given as its index and its series.
    #[prop_or_default]
    pub onopen: Option<Callback<(usize, usize)>>,
    /// Whether it matters which series is opened.
    #[prop_or_default]
    pub opens_series: bool,
}

#[component]
pub(crate) fn ChartView(props: &ChartProps) -> Html {
    let frame = use_node_ref();
    let (width, height) = use_size(&frame).unwrap_or((600.0, HEIGHT));
    let zoom = height.max(1.0) / HEIGHT;
    let shows_all = use_state(|| false);
    let chart = use_memo((props.chart.clone(), *shows_all), |(chart, shows_all)| {
        let mut chart = (**chart).clone();
        chart.y.ceiling.take_if(|_| *shows_all);
        chart
    });
    let drawn = use_memo((chart.clone(), (width / zoom).round()), |(chart, width)| {
        let plot = chart.plot(*width, HEIGHT, 0.0);
        (AttrValue::from(chart.svg(&plot, "")), Rc::new(plot))
    });
    let plot = drawn.1.clone();
    let cursor = use_state_eq(|| None::<usize>);
    let series = use_state_eq(|| 0);
    let chosen = props.opens_series.then(|| (*series).min(chart.series.len().saturating_sub(1)));
    let pressed = use_mut_ref(|| None::<usize>);
    let at = cursor.filter(|&index| index < chart.xs.len());
    let last = chart.xs.len().saturating_sub(1);

    let onpointer = Callback::from({
        let (frame, chart, plot) = (frame.clone(), chart.clone(), plot.clone());
        let (cursor, series, pressed) = (cursor.setter(), series.setter(), pressed.clone());
        move |event: PointerEvent| {
            let Some(rect) = frame.cast::<Element>().map(|e| e.get_bounding_client_rect()) else {
                return;
            };
            let x = (f64::from(event.client_x()) - rect.left()) / zoom;
            let y = (f64::from(event.client_y()) - rect.top()) / zoom;
            let is_inside = (plot.y.end - REACH..plot.y.start + REACH).contains(&y);
            let nearest = chart.nearest(&plot, x).filter(|_| is_inside);
            if let Some(index) = nearest.filter(|_| chosen.is_some()) {
                series.set(chart.nearest_series(&plot, index, y));
            }
            match event.type_().as_str() {
                // A finger cannot hover, so its first tap shows a point and its second opens it.
                "pointerdown" => {
                    let is_near = |&at: &usize| (plot.x.place(chart.xs[at]) - x).abs() < REACH;
                    let again = at.filter(|at| is_inside && (nearest == Some(*at) || is_near(at)));
                    *pressed.borrow_mut() = again;
                    cursor.set(again.or(nearest));
                }
                "pointermove" => cursor.set(nearest),
                _ if event.pointer_type() == "mouse" => cursor.set(None),
                _ => {}
            }
        }
    });
    let open = props.onopen.clone().unwrap_or_default().reform(move |at| (at, chosen.unwrap_or(0)));
    let onclick = {
        let open = open.clone();
        move |_| pressed.take().into_iter().for_each(|index| open.emit(index))
    };
    let onkeydown = {
        let (cursor, count) = (cursor.setter(), chart.series.len().max(1));
        move |event: KeyboardEvent| {
            let now = at.unwrap_or(0);
            match event.key().as_str() {
                "ArrowDown" if chosen.is_some() => series.set((*series + 1) % count),
                "ArrowUp" if chosen.is_some() => series.set((*series + count - 1) % count),
                "ArrowLeft" | "ArrowDown" => cursor.set(Some(now.saturating_sub(1))),
                "ArrowRight" | "ArrowUp" => cursor.set(Some(last.min(now + 1))),
                "PageDown" => cursor.set(Some(now.saturating_sub(10))),
                "PageUp" => cursor.set(Some(last.min(now + 10))),
                "Home" => cursor.set(Some(0)),
                "End" => cursor.set(Some(last)),
                "Escape" => cursor.set(None),
                "Enter" => at.into_iter().for_each(|index| open.emit(index)),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let show = |index: Option<usize>| {
        let cursor = cursor.setter();
        Callback::from(move |_: FocusEvent| cursor.set(index))
    };
    let save = |kind: &'static str, media_type: &'static str, write: fn(&Chart) -> String| {
        let (chart, name) =
            (chart.clone(), format!("aifv-{}.{}", props.name, kind.to_ascii_lowercase()));
        let onclick = move |_| drop(dom::download_text(&name, media_type, &write(&chart)));
        html! { <button class="quiet" aria-label={format!("Save as {kind}: {}", props.chart.title)} {onclick}>{ icon(Icon::DOWNLOAD) }{ kind }</button> }
    };
    let caption = vec![
        text("h3", "", &chart.title),
        html! {
            if *shows_all || chart.points_above(&plot) > 0 {
                { icon_button(Icon::FIT, "Fit every point", Some(*shows_all), Callback::from(move |_| shows_all.set(!*shows_all))) }
            }
        },
        save("SVG", "image/svg+xml", Chart::standalone_svg),
        save("CSV", "text/csv", Chart::csv),
    ];
    let opens = props.onopen.is_some();
    let chosen = chosen.and_then(|chosen| Some(chart.series.get(chosen)?.look));
    let hint = opens.then(|| {
        chosen.map_or("Select to open in the player".into(), |look| {
            format!("Select to open: {}", look.name())
        })
    });
    html! {
        <figure class="chart" data-testid={format!("chart-{}", props.name)}>
            { element("figcaption", "", caption) }
            <div
                class={classes!("chart-frame", (opens && at.is_some()).then_some("is-open"))}
                ref={frame}
                role="slider"
                tabindex="0"
                aria-label={format!("{}{}", chart.title, if opens { ". Enter opens a source" } else { "" })}
                aria-valuemin="0"
                aria-valuemax={last.to_string()}
                aria-valuenow={at.unwrap_or(0).to_string()}
                aria-valuetext={chart.spoken(at.unwrap_or(0)) + &chosen.map(|look| format!(". {} is chosen", look.name())).unwrap_or_default()}
                onpointerdown={&onpointer}
                onpointermove={&onpointer}
                onpointerleave={onpointer}
                onfocus={show(at.or(Some(0)))}
                onblur={show(None)}
                {onclick}
                {onkeydown}
            >
                // The markup is our own, and `Chart::svg` escapes every text in it.
                { div("chart-svg", vec![Html::from_html_unchecked(drawn.0.clone())]) }
                { div("", at.map(|index| readout(&chart, &plot, index, zoom, chosen, hint)).unwrap_or_default()) }
            </div>
        </figure>
    }
}

/// A line through the point, a ring on each of its values, and the values in a box beside it.
fn readout(
    chart: &Chart,
    plot: &Plot,
    index: usize,
    zoom: f64,
    chosen: Option<Look>,
    hint: Option<String>,
) -> Vec<Html> {
    let x = plot.x.place(chart.xs[index]);
    let place = |y: f64| format!("left:{:.1}px;top:{:.1}px;", x * zoom, y * zoom);
    let line = format!("{}height:{:.1}px", place(plot.y.end), (plot.y.start - plot.y.end) * zoom);
    let mut marks = vec![styled(classes!("chart-line"), line, Html::default())];
    let mut lines = vec![text("b", "", &format!("{}: {}", chart.x.label, chart.x_text(index)))];
    for (look, value, shown) in chart.values(index) {
        let at = place(plot.y.place(value).max(plot.y.end));
        if chosen.is_none_or(|chosen| chosen == look) {
            marks.push(styled(classes!("chart-ring", look.class()), at, Html::default()));
        }
        lines.extend([
            key(look),
            text("span", if chosen == Some(look) { "is-chosen" } else { "" }, &shown),
        ]);
    }
    lines.extend(hint.map(|hint| text("small", "", &hint)));
    // The box takes the far side of the chart, where it hides nothing near the point.
    let side = if x > (plot.x.start + plot.x.end) / 2.0 {
        format!("left:{:.1}px", (plot.x.start + 8.0) * zoom)
    } else {
        format!("right:{:.1}px", (plot.width - plot.x.end) * zoom)
    };
    let style = format!("{side};top:{:.1}px", (plot.y.end + 4.0) * zoom);
    marks.push(styled(classes!("chart-values"), style, lines.into_iter().collect()));
    marks
}
