//! Each picture of a tree, laid out for its panel and turned into elements.

use std::rc::Rc;

use yew::prelude::*;

use super::blocks::{self, Blocks};
use super::overlay::Overlay;
use super::shapes::Shapes;
use crate::code::ROOT;
use crate::view::bar::{Bar, Frame};
use crate::view::camera::{Camera, View};
use crate::view::figure::Figure;
use crate::view::fit::{Fitted, Plan};
use crate::view::marks::{Marks, Way};
use crate::view::picture::Pair;
use crate::view::spots::Spots;
use crate::web::ui::Shared;

/// What a picture is laid out for.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub figure: &'a Shared<Figure>,
    pub panel: Pair,
    pub marks: &'a Marks,
    /// Nodes to bring into view. The last matters most.
    pub sought: &'a [usize],
    pub camera: Camera,
}

pub(super) struct TreePicture {
    pub fitted: Shared<Fitted>,
    pub is_whole: bool,
}

pub(super) struct BarPicture {
    pub bar: Shared<Bar>,
    pub view: View,
}

/// It is laid out again only when what must be in view changes.
#[hook]
pub(super) fn use_tree(
    request: Option<Request<'_>>,
    is_unfolded: bool,
    opened: &[usize],
) -> Option<TreePicture> {
    let basis = request.map(|request| (request.figure.clone(), request.panel, is_unfolded));
    let plan = use_memo(basis, |basis| {
        basis.as_ref().map(|(figure, panel, all)| Shared::new(Plan::new(figure, *panel, *all)))
    });
    let wanted = request.zip((*plan).clone()).map(|(request, plan)| {
        (plan.wanted(request.figure, request.marks, request.sought, opened), plan)
    });
    let fitted = use_memo(wanted, |wanted| {
        let (wanted, plan) = wanted.as_ref()?;
        Some(Shared::new(plan.fitted(request?.figure, wanted)))
    });
    Some(TreePicture { fitted: (*fitted).clone()?, is_whole: (*plan).as_ref()?.is_whole() })
}

/// It is laid out again only when its frame changes.
#[hook]
pub(super) fn use_bar(request: Option<Request<'_>>, has_references: bool) -> Option<BarPicture> {
    let framed = request.map(|Request { figure, panel, marks, sought, camera }| {
        let window = marks.trial(Way::Below).map(|trial| (trial.from, trial.digits.len()));
        let sought = sought.last().filter(|&&node| node < figure.tree.nodes().len());
        let marker = window.or(marks.cursor.map(|cursor| (cursor.node, 0)));
        let (node, ahead) = sought.map(|&node| (node, 0)).or(marker).unwrap_or((ROOT, 0));
        let followed = Frame::following(&figure.tree, node, ahead, panel.0);
        let (view, chosen) = camera.along(panel, followed.in_whole(&figure.tree));
        (view, (figure.clone(), panel, chosen.unwrap_or(followed), has_references))
    });
    let (view, basis) = framed.unzip();
    let bar = use_memo(basis, |basis| {
        let (figure, panel, frame, has_references) = basis.as_ref()?;
        Some(Shared::new(Bar::new(figure, *panel, *frame, *has_references)))
    });
    Some(BarPicture { bar: (*bar).clone()?, view: view? })
}

impl TreePicture {
    pub(super) fn spots(&self) -> Rc<dyn Spots> {
        self.fitted.rc().clone()
    }

    /// A zoomed or unfolded tree is larger than its panel, and keeps `walked` or the marker in it.
    pub(super) fn view(&self, request: Request<'_>, walked: Option<usize>) -> View {
        let Fitted { scene, scale } = &*self.fitted;
        let node =
            request.sought.last().copied().or(request.marks.cursor.map(|cursor| cursor.node));
        let target = &scene.items[walked.or_else(|| scene.item_of(node?)).unwrap_or(0)];
        request.camera.view(
            *scale,
            (scene.width, scene.height),
            request.panel,
            (target.x, target.y),
        )
    }

    pub(super) fn html(
        &self,
        request: Request<'_>,
        view: View,
        faults: &[usize],
        pointed: Option<usize>,
    ) -> Html {
        let (figure, fitted) = (request.figure, &self.fitted);
        let overlay = Overlay::new(&figure.tree, &fitted.scene, request.marks, pointed);
        let shapes = |edges: bool| {
            html! { <Shapes figure={figure.clone()} fitted={fitted.clone()} ruled_out={overlay.ruled_out()} {edges} /> }
        };
        let ((x, y), scale) = (view.offset, view.scale);
        let pans = fitted.scene.width * scale > request.panel.0 + 1.0
            || fitted.scene.height * scale > request.panel.1 + 1.0;
        html! {
            // Separate layers, or each step would lay all the still text out again.
            <div class={classes!("scene", pans.then_some("is-panned"))} style={format!("transform:translate({x:.1}px,{y:.1}px) scale({scale:.3})")}>
                <svg>{ shapes(true) }</svg>
                <svg>{ overlay.under() }</svg>
                <svg>{ shapes(false) }</svg>
                <svg>{ overlay.over(faults) }</svg>
            </div>
        }
    }
}

impl BarPicture {
    pub(super) fn spots(&self) -> Rc<dyn Spots> {
        self.bar.rc().clone()
    }

    /// `tree` is the other picture, while one turns into the other.
    pub(super) fn html(
        &self,
        request: Request<'_>,
        tree: Option<(Shared<Fitted>, View)>,
        pointed: Option<usize>,
    ) -> Html {
        html! {
            <div class="blocks">
                <Blocks figure={request.figure.clone()} bar={self.bar.clone()} {tree} />
                { blocks::lights(request.figure, &self.bar, request.marks, pointed) }
            </div>
        }
    }
}
