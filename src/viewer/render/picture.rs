//! The view as a PNG of any size, drawn off screen.

use super::{Picture, RENDERER};
use crate::error::{Error, Result};
use crate::scene::{Overlay, Scene, View};
use crate::viewer::{glyphs, theme};
use eframe::{egui, egui_glow, glow};
use std::sync::Arc;
use three_d::{ClearState, HasContext, RenderTargetMultisample, Viewport};

/// Every graphics card with WebGL 2 in common use manages this.
const LONGEST_SIDE: u32 = 4096;

pub fn checked_side(side: u32) -> Result<u32> {
    let error = || Error::new(format_args!("each side of a picture must be from 16 to {LONGEST_SIDE} pixels"));
    (16..=LONGEST_SIDE).contains(&side).then_some(side).ok_or_else(error)
}

/// Lines and labels keep their proportion to the view, whatever the size. Both sides must have been checked.
pub fn png(gl: &Arc<glow::Context>, scene: &Arc<Scene>, view: &View, [width, height]: [u32; 2]) -> Result<Vec<u8>> {
    let pixels_per_point = (f64::from(width) / view.size.x) as f32;
    let labels = egui::Context::default();
    theme::install(&labels);
    let screen = egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(view.size.x as f32, view.size.y as f32));
    let mut input = egui::RawInput { screen_rect: Some(screen), ..Default::default() };
    input.viewports.entry(egui::ViewportId::ROOT).or_default().native_pixels_per_point = Some(pixels_per_point);
    let mut output = labels.run_ui(input, |ui| {
        glyphs::paint(ui.painter(), egui::Pos2::ZERO, &Overlay::of(scene, view, &[]).glyphs, scene.palette);
    });
    let primitives = labels.tessellate(std::mem::take(&mut output.shapes), pixels_per_point);

    let mut painter = egui_glow::Painter::new(gl.clone(), "", None, false).map_err(Error::new)?;
    let pixels = RENDERER.with_borrow_mut(|renderer| {
        let renderer = renderer.as_mut()?;
        let (context, [red, green, blue, _]) = (renderer.context.clone(), scene.palette.paper().0);
        let target = RenderTargetMultisample::<[u8; 4], f32>::new(&context, width, height, 4);
        let drawn = target.clear(ClearState::color_and_depth(red, green, blue, 1.0, 1.0)).write(|| {
            renderer.draw(Picture::Main, scene, view, Viewport::new_at_origo(width, height));
            painter.paint_and_update_textures(
                [width, height],
                pixels_per_point,
                &primitives,
                &mut output.textures_delta,
            );
            Ok::<_, Error>(())
        });
        let pixels: Vec<[u8; 4]> = drawn.ok()?.resolve_color().as_color_target(None).read();
        // SAFETY: this only undoes the state that three-d has left, which eframe does not expect.
        unsafe {
            context.bind_framebuffer(glow::FRAMEBUFFER, None);
            context.disable(glow::SCISSOR_TEST);
        }
        Some(pixels)
    });
    painter.destroy();

    let pixels = pixels.ok_or_else(|| Error::new("the picture could not be drawn"))?;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().and_then(|mut writer| writer.write_image_data(pixels.as_flattened())).map_err(Error::new)?;
    Ok(bytes)
}
