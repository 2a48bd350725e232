//! Panning and zooming a scene in a panel.

/// A width and a height, or an x and a y.
pub(crate) type Pair = (f64, f64);

const SCALES: Pair = (0.01, 4.0);
/// How much of a scene stays in the panel, however far it is dragged.
const KEPT: f64 = 40.0;

/// What the user has asked of the view. The default follows the marker at the planned scale.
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
        View { scale, offset, scene, panel }
    }
}

impl View {
    pub(crate) fn fitted(self) -> Camera {
        let scale = (self.panel.0 / self.scene.0).min(self.panel.1 / self.scene.1);
        Camera { scale: Some(scale.min(1.5)), offset: None }
    }

    /// Zoomed about the point `from` of the panel, which then moves to `to`.
    pub(crate) fn moved(self, factor: f64, from: Pair, to: Pair) -> Camera {
        let scale = (self.scale * factor).clamp(SCALES.0, SCALES.1);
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
}
