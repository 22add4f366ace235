use itertools::Itertools;

use super::{Drawing, Picture, View};
use crate::testing::{cx, poly, ring};

const SIZE: usize = 100;

/// With 25 pixels to the unit.
fn picture(f: &str, rotation: [f64; 3]) -> Picture {
    let r = ring(0, "xyz", "dp");
    let view = View { size: SIZE, radius: Some(2.0), rotation: Some(rotation), ..View::default() };
    r.picture(&cx(), &poly(&r, f), &view).unwrap()
}

/// The corners of the lines, and the isolated points.
fn curve(f: &str) -> [Vec<[f64; 2]>; 2] {
    let Drawing::Curve { lines, isolated_points } = picture(f, [0.0; 3]).drawing else { panic!("no curve") };
    [lines.concat(), isolated_points]
        .map(|pixels| pixels.iter().map(|p| [p[0] / 25.0 - 2.0, 2.0 - p[1] / 25.0]).collect())
}

#[test]
fn a_cusp_reaches_its_tip() {
    for f in ["y2-x3", "y2-x9", "y4-2x3y2+x6"] {
        let [corners, isolated] = curve(f);
        assert!(corners.iter().any(|p| p[0].hypot(p[1]) < 0.03) && isolated.is_empty(), "{f}");
    }
}

#[test]
fn corners_lie_on_the_curve() {
    let [corners, isolated] = curve("y2-x2-x3");
    assert!(corners.len() > 20 && isolated.is_empty());
    assert!(corners.iter().all(|[x, y]| (y * y - x * x - x * x * x).abs() < 1e-3));
}

#[test]
fn isolated_points_are_found_and_near_misses_are_not() {
    for (f, x) in [("y2+x2-x3", 0.0), ("y6+x2-2x+1", 1.0), ("y4+x4+4x3+6x2+4x+1", -1.0)] {
        let point = curve(f)[1].iter().copied().exactly_one().unwrap();
        assert!((point[0] - x).hypot(point[1]) < 0.01, "{f}");
    }
    assert!(picture("1000000x2+1000000y2+1", [0.0; 3]).is_empty);
}

#[test]
fn the_umbrella_has_its_handle() {
    let upright = [-std::f64::consts::FRAC_PI_2, 0.0, 0.0];
    let Drawing::Surface { pixels } = picture("y2-x2z", upright).drawing else { panic!("no surface") };
    for row in pixels.chunks(SIZE).skip(55) {
        assert_eq!(row.iter().positions(|&pixel| pixel != [255; 3]).collect_vec(), [49, 50]);
    }
}

#[test]
fn the_handle_shows_from_every_side() {
    for rotation in [[-1.2, 0.0, -2.1], [1.45, 1.36, 4.5]] {
        let Drawing::Surface { pixels } = picture("y2-x2z", rotation).drawing else { panic!("no surface") };
        let is_red = |[r, g, b]: &&[u8; 3]| *r > g.saturating_add(30) && g.abs_diff(*b) < 15;
        assert!(pixels.iter().filter(is_red).count() > 20, "{rotation:?}");
    }
}

#[test]
fn the_default_radius_fits_the_figure() {
    let r = ring(0, "xyz", "dp");
    let view = View { size: 16, ..View::default() };
    let radius = |f| r.picture(&cx(), &poly(&r, f), &view).unwrap().radius;
    assert_eq!(["x2+y2-100", "y2-x2z"].map(radius), [14.0, 2.0]);
    assert_eq!(radius("x2+y2+z2+2xyz-1"), 2.4, "the four nodes must show");
}
