//! Pictures
//!
//! Real curves and surfaces are drawn to files, with no other program. A notebook shows them instead, unless a file is named.

use std::fs::{self, File};
use std::io::{self, Write};

use ecart_core::{Context, Drawing, Ring, View};
use ecart_macros::builtin;
use itertools::Itertools;

use crate::error::{Error, Result, bail};
use crate::value::Ideal;
use crate::{Figure, Interpreter};

/// The radius of the visible ball in scripts that set a scale.
const SCALED_RADIUS: f64 = 10.0;

/// Draws the real zeros of one equation, and says in which file. It is a plane curve in SVG if at most two
/// variables occur, and a shaded surface in PNG if three do. The options are settings such as `"rot_x=1.2;"`:
///
/// | Setting | Meaning | Default |
/// | --- | --- | --- |
/// | `filename` | The file to write or replace | `plot-1.svg`, `plot-2.png`, ...: the first that is free |
/// | `radius` | Half the side of the picture. A surface is cut off at this distance from the centre | Fitted to the figure, or 10 if a scale is set |
/// | `origin_x`, `origin_y`, `origin_z` | The centre | 0 |
/// | `scale_x`, `scale_y`, `scale_z` | Factors for the radius along each axis | 1 |
/// | `rot_x`, `rot_y`, `rot_z` | Angles in radians about the axes to the right, upwards and towards the viewer. The last is applied first, and alone to a curve | An oblique view if none is set |
/// | `width` or `height` | The side in pixels | 480 |
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > plot(y2 - x2 - x3);
/// // wrote plot-1.svg, with radius 1.4
/// > plot(y2 - x2z, "rot_x=-1.3; rot_z=0.5; width=120; filename=umbrella.png;");
/// // wrote umbrella.png, with radius 2
/// ~~~
#[builtin]
fn plot(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    equations: &Ideal,
    options: Option<&str>,
) -> Result<()> {
    let Ok(f) = equations.nonzero_generators().chain(ring.relations()).exactly_one() else {
        bail!("this is neither a plane curve nor a surface: plot needs exactly one non-zero equation");
    };
    let (view, name) = settings(interpreter, options.unwrap_or(""))?;
    let picture = ring.picture(cx, f, &view)?;
    let (extension, content) = match &picture.drawing {
        Drawing::Curve { lines, isolated_points } => {
            ("svg", Ok(svg(view.size, lines, isolated_points).into_bytes()))
        }
        Drawing::Surface { pixels } => ("png", png(view.size, pixels)),
    };
    let content = content.map_err(|reason| Error::io("encode the picture", reason))?;
    if picture.is_empty {
        interpreter.warn("there are no real points in the picture")?;
    }
    if interpreter.shows_figures() {
        let figure = if extension == "svg" { Figure::Svg(&content) } else { Figure::Png(&content) };
        interpreter.show(figure, &format!("// a picture with radius {}", picture.radius))?;
    }
    let written = match name {
        Some(name) => fs::write(name, content).map(|()| name.to_string()),
        None if interpreter.shows_figures() => return Ok(()),
        None => write_to_free_name(extension, &content),
    };
    let name =
        written.map_err(|reason| Error::io(format!("write {}", name.unwrap_or("the picture")), reason))?;
    interpreter.print_line(&format!("// wrote {name}, with radius {}", picture.radius))
}

/// The view, and the name of the file.
fn settings<'a>(interpreter: &mut Interpreter, options: &'a str) -> Result<(View, Option<&'a str>)> {
    let (mut view, mut name) = (View::default(), None);
    for setting in options.split(';').map(str::trim).filter(|setting| !setting.is_empty()) {
        let (key, text) =
            setting.split_once('=').map_or((setting, ""), |(key, text)| (key.trim(), text.trim()));
        let number =
            || text.parse::<f64>().map_err(|_| Error::invalid(format!("the setting `{key}` needs a number")));
        let axis = key
            .rsplit_once('_')
            .and_then(|(stem, x)| Some((stem, ["x", "y", "z"].iter().position(|&y| y == x)?)));
        match (key, axis) {
            ("filename", _) => name = Some(text.trim_matches('"')),
            ("radius", _) => view.radius = Some(number()?),
            ("width" | "height", _) => view.size = number()? as usize,
            (_, Some(("origin", x))) => view.centre[x] = number()?,
            (_, Some(("rot", x))) => view.rotation.get_or_insert_default()[x] = number()?,
            (_, Some(("scale", x))) => {
                (view.scale[x], view.radius) = (number()?, view.radius.or(Some(SCALED_RADIUS)))
            }
            _ => interpreter.warn(&format!("plot ignores the setting `{key}`"))?,
        }
    }
    Ok((view, name))
}

fn write_to_free_name(extension: &str, content: &[u8]) -> io::Result<String> {
    let mut number = 0;
    loop {
        number += 1;
        let name = format!("plot-{number}.{extension}");
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => return file?.write_all(content).map(|()| name),
        }
    }
}

fn svg(size: usize, lines: &[Vec<[f64; 2]>], isolated_points: &[[f64; 2]]) -> String {
    let line = |points: &Vec<[f64; 2]>| {
        let points = points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).join(" ");
        format!("<polyline points='{points}'/>\n")
    };
    let dot = |[x, y]: &[f64; 2]| format!("<circle cx='{x:.2}' cy='{y:.2}' r='2.5' fill='#1f5fa8'/>\n");
    let (middle, figure) =
        (size as f64 / 2.0, lines.iter().map(line).chain(isolated_points.iter().map(dot)).join(""));
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{size}' height='{size}' viewBox='0 0 {size} {size}'>\n\
         <rect width='{size}' height='{size}' fill='white'/>\n\
         <path d='M0 {middle}H{size}M{middle} 0V{size}' stroke='#dddddd'/>\n\
         <g fill='none' stroke='#1f5fa8' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'>\n\
         {figure}</g>\n</svg>\n"
    )
}

fn png(size: usize, pixels: &[[u8; 3]]) -> io::Result<Vec<u8>> {
    let mut content = Vec::new();
    let mut encoder = png::Encoder::new(&mut content, size as u32, size as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels.as_flattened())?;
    writer.finish()?;
    Ok(content)
}
