//! Panning and zooming a picture in a panel.

use super::bar::{Frame, PADDING};
use super::picture::Pair;

const SCALES: Pair = (0.01, 4.0);
/// A bar is never narrower than its panel, and a float still tells its pixels apart at the most.
const BAR_SCALES: Pair = (1.0, 1e10);
/// How much of a scene stays in the panel, however far it is dragged.
const KEPT: f64 = 40.0;

/// What the user has asked of the view. The default keeps the marker in view.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Camera {
    pub scale: Option<f64>,
    /// Where the scene's corner is in the panel, once the user has moved it.
    pub offset: Option<Pair>,
}

/// A scene in a panel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct View {
    pub scale: f64,
    pub offset: Pair,
    scene: Pair,
    panel: Pair,
    scales: Pair,
}

impl Camera {
    /// The view that keeps `target` as near the middle as the scene's edges allow.
    pub(crate) fn view(self, planned_scale: f64, scene: Pair, panel: Pair, target: Pair) -> View {
        let scale = self.scale.unwrap_or(planned_scale);
        let follow = |scene: f64, panel: f64, target: f64, rest: f64| match panel - scene * scale {
            spare if spare >= 0.0 => spare * rest,
            short => (panel / 2.0 - target * scale).clamp(short, 0.0),
        };
        let keep = |offset: f64, scene: f64, panel: f64| {
            offset.max(KEPT - scene * scale).min(panel - KEPT)
        };
        let offset = match self.offset {
            Some((x, y)) => (keep(x, scene.0, panel.0), keep(y, scene.1, panel.1)),
            None => {
                (follow(scene.0, panel.0, target.0, 0.5), follow(scene.1, panel.1, target.1, 0.0))
            }
        };
        View { scale, offset, scene, panel, scales: SCALES }
    }

    /// The view of a bar, which zooms and pans only sideways, and its frame if the user chose it.
    /// `followed` is the start and the width of the frame that it has otherwise.
    pub(crate) fn along(self, panel: Pair, followed: Pair) -> (View, Option<Frame>) {
        let width = panel.0 - 2.0 * PADDING;
        let scale = self.scale.unwrap_or(1.0 / followed.1).clamp(BAR_SCALES.0, BAR_SCALES.1);
        let start = match self.offset {
            Some((x, _)) => (PADDING - x) / width / scale,
            None => followed.0 + (followed.1 - 1.0 / scale) / 2.0,
        };
        let start = start.min(1.0 - 1.0 / scale).max(0.0);
        let offset = (PADDING - start * width * scale, 0.0);
        let view = View { scale, offset, scene: panel, panel, scales: BAR_SCALES };
        (view, self.scale.map(|_| Frame::of(start, 1.0 / scale)))
    }
}

impl View {
    pub(crate) fn to_panel(self, (x, y): Pair) -> Pair {
        (self.offset.0 + x * self.scale, self.offset.1 + y * self.scale)
    }

    pub(crate) fn to_scene(self, (x, y): Pair) -> Pair {
        ((x - self.offset.0) / self.scale, (y - self.offset.1) / self.scale)
    }

    pub(crate) fn fitted(self) -> Camera {
        let scale = (self.panel.0 / self.scene.0).min(self.panel.1 / self.scene.1);
        Camera { scale: Some(scale.min(1.5)), offset: None }
    }

    /// Zoomed about the point `from` of the panel, which then moves to `to`.
    pub(crate) fn moved(self, factor: f64, from: Pair, to: Pair) -> Camera {
        let scale = (self.scale * factor).clamp(self.scales.0, self.scales.1);
        let axis = |offset: f64, from: f64, to: f64| to - (from - offset) * scale / self.scale;
        let offset = (axis(self.offset.0, from.0, to.0), axis(self.offset.1, from.1, to.1));
        Camera { scale: Some(scale), offset: Some(offset) }
    }

    /// Zoomed about the middle. A camera that follows the marker goes on following.
    pub(crate) fn zoomed(self, camera: Camera, factor: f64) -> Camera {
        let middle = (self.panel.0 / 2.0, self.panel.1 / 2.0);
        let moved = self.moved(factor, middle, middle);
        Camera { offset: camera.offset.and(moved.offset), ..moved }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_a_target_without_leaving_the_scene() {
        let offset =
            |target| Camera::default().view(1.0, (100.0, 900.0), (300.0, 200.0), target).offset;
        assert_eq!(offset((50.0, 20.0)), (100.0, 0.0));
        assert_eq!(offset((50.0, 500.0)), (100.0, -400.0));
        assert_eq!(offset((50.0, 880.0)), (100.0, -700.0));
    }

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let view = Camera::default().view(1.0, (300.0, 200.0), (300.0, 200.0), (0.0, 0.0));
        assert_eq!(view.moved(2.0, (30.0, 50.0), (30.0, 50.0)).offset, Some((-30.0, -50.0)));
    }

    #[test]
    fn a_bar_zooms_about_the_pointer_and_never_leaves_its_panel() {
        let (panel, whole, left) = ((420.0, 200.0), (0.0, 1.0), (110.0, 0.0));
        let view = Camera::default().along(panel, whole).0;
        let frame = |camera: Camera| camera.along(panel, whole).1;
        assert_eq!(frame(view.moved(2.0, left, left)), Some(Frame::of(0.125, 0.5)));
        assert_eq!(frame(view.moved(0.5, left, (400.0, 90.0))), Some(Frame::WHOLE));
    }
}
