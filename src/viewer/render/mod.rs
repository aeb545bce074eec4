//! Draws a scene with three-d.
//!
//! Only the opaque patch writes depth. Translucent things are too faint for their order to show.
//! Planes go under the patch, whose colour they would muddy, and lines come last to stay crisp.

mod buffers;
mod picture;

pub use picture::{checked_side, png};

use crate::error::{Error, Result};
use crate::geometry::{Kind, LocalFrame, Point, Vec3};
use crate::scene::{ClipBox, Colour, Ghost, Scene, Sheet, Skin, Stroke, View};
use buffers::{SceneBuffers, SkinBuffers};
use eframe::{egui, egui_glow, glow};
use std::cell::RefCell;
use std::sync::Arc;
use three_d::{
    Blend, BlendEquationType, BlendMultiplierType, Context, Cull, DepthTest, HasContext, Program, RenderStates,
    VertexBuffer, Viewport, WriteMask,
};

thread_local! {
    // A paint callback must be `Send`, which a GL context is not.
    static RENDERER: RefCell<Option<Renderer>> = const { RefCell::new(None) };
}

/// Prepares to draw with this context, in place of any earlier one.
pub fn start(gl: Arc<glow::Context>) -> Result<()> {
    RENDERER.set(Some(Renderer::new(gl).map_err(Error::new)?));
    Ok(())
}

/// Frees the GL objects while their context still exists.
pub fn stop() {
    RENDERER.set(None);
}

/// The two are drawn in the same frames, so each has buffers of its own.
#[derive(Clone, Copy)]
pub enum Picture {
    Main,
    Small,
}

/// The scene as a shape among egui's own.
pub fn shape(picture: Picture, rect: egui::Rect, scene: Arc<Scene>, view: View) -> egui::Shape {
    let callback = egui_glow::CallbackFn::new(move |info, _| {
        // egui has bound its framebuffer, and set the scissor box to the clip rectangle.
        let pixels = info.viewport_in_pixels();
        let (width, height) = (pixels.width_px.max(1) as u32, pixels.height_px.max(1) as u32);
        let viewport = Viewport { x: pixels.left_px, y: pixels.from_bottom_px, width, height };
        RENDERER.with_borrow_mut(|renderer| {
            renderer.iter_mut().for_each(|renderer| renderer.draw(picture, &scene, &view, viewport))
        });
    });
    egui::PaintCallback { rect, callback: Arc::new(callback) }.into()
}

struct Renderer {
    context: Context,
    skin: Program,
    edge: Program,
    face: Program,
    stroke: Program,
    ghost: Program,
    sheet: Program,
    /// Two triangles over 0…1 by −1…1.
    quad: VertexBuffer<three_d::Vec2>,
    surroundings: SkinBuffers,
    buffers: [SceneBuffers; 2],
}

impl Renderer {
    fn new(gl: Arc<glow::Context>) -> Result<Self, three_d::CoreError> {
        let context = Context::from_gl_context(gl)?;
        let program = |vertex, fragment| Program::from_source(&context, vertex, fragment);
        let quad = [(0.0, -1.0), (1.0, -1.0), (1.0, 1.0), (0.0, -1.0), (1.0, 1.0), (0.0, 1.0)].map(Into::into);
        Ok(Self {
            skin: program(include_str!("skin.vert"), concat!(include_str!("grid.glsl"), include_str!("skin.frag")))?,
            edge: program(include_str!("edge.vert"), include_str!("edge.frag"))?,
            face: program(include_str!("face.vert"), include_str!("face.frag"))?,
            stroke: program(
                include_str!("stroke.vert"),
                concat!(include_str!("cut.glsl"), include_str!("stroke.frag")),
            )?,
            ghost: program(include_str!("ghost.vert"), concat!(include_str!("cut.glsl"), include_str!("ghost.frag")))?,
            sheet: program(include_str!("sheet.vert"), concat!(include_str!("grid.glsl"), include_str!("sheet.frag")))?,
            quad: VertexBuffer::new_with_data(&context, &quad),
            surroundings: SkinBuffers::new(&context),
            buffers: [0; 2].map(|_| SceneBuffers::new(&context)),
            context,
        })
    }

    fn draw(&mut self, picture: Picture, scene: &Arc<Scene>, view: &View, viewport: Viewport) {
        self.context.set_write_mask(WriteMask::COLOR_AND_DEPTH);
        // SAFETY: the context is current while a frame or a picture is painted.
        unsafe { self.context.clear(glow::DEPTH_BUFFER_BIT) };
        self.surroundings.fill(scene.surroundings.as_ref());
        self.buffers[picture as usize].fill(scene);

        let pixels_per_point = (f64::from(viewport.width) / view.size.x) as f32;
        let pass = Pass { scene, buffers: &self.buffers[picture as usize], view, viewport, pixels_per_point };
        if let Some(skin) = &scene.surroundings {
            self.draw_skin(&pass, skin, &self.surroundings, scene.opacity_of_surroundings());
        }
        self.draw_faces(&pass);
        if let Some(skin) = &scene.skin {
            self.draw_skin(&pass, skin, &pass.buffers.skin, 1.0);
        }
        self.draw_ghosts(&pass);
        // Hidden lines are dashed, as in a drawing.
        self.draw_strokes(&pass, DepthTest::Greater, Stroke::HIDDEN_OPACITY);
        self.draw_strokes(&pass, DepthTest::LessOrEqual, 1.0);
        // A sheet veils the lines, so those in front of it are drawn again.
        if let Some(sheet) = scene.sheet.as_ref().filter(|sheet| !sheet.skin.triangles.is_empty()) {
            self.draw_sheet(&pass, sheet);
            self.draw_strokes(&pass, DepthTest::LessOrEqual, 1.0);
        }
    }

    /// With all layers alike, one could not tell which passes in front of which. So the nearest is found, and shaded.
    fn draw_sheet(&self, pass: &Pass, Sheet { skin, colour }: &Sheet) {
        let program = &self.sheet;
        for (is_nearest, test, write_mask) in [
            (0.0f32, DepthTest::Less, WriteMask::COLOR),
            (0.0, DepthTest::Less, WriteMask::DEPTH),
            (1.0, DepthTest::LessOrEqual, WriteMask::COLOR),
        ] {
            pass.aim(program, &pass.scene.frame.local_frame(&skin.frame));
            program.use_uniform("light", vector(&pass.view.light()));
            program.use_uniform("colour", three_d::Vec4::from(colour.0));
            program.use_uniform("reach", Skin::REACH as f32);
            program.use_uniform("is_dark", f32::from(pass.scene.palette.dark));
            program.use_uniform("is_nearest", is_nearest);
            pass.buffers.sheet.draw_unpainted(program, RenderStates { write_mask, ..translucent(test) }, pass.viewport);
        }
    }

    fn draw_skin(&self, pass: &Pass, skin: &Skin, buffers: &SkinBuffers, opacity: f32) {
        let (program, palette, view) = (&self.skin, pass.scene.palette, pass.view);
        if skin.triangles.is_empty() {
            return;
        }
        let frame = pass.scene.frame.local_frame(&skin.frame);
        let rgb = |colour: Colour| three_d::Vec4::from(colour.0).truncate();
        pass.aim(program, &frame);
        program.use_uniform("light", vector(&view.light()));
        program.use_uniform_array("colours", &Kind::ALL.map(|kind| rgb(palette.surface(kind))));
        program.use_uniform_array("ramp", &palette.distance_ramp().map(rgb));
        program.use_uniform("reach", Skin::REACH as f32);
        program.use_uniform("opacity", opacity);
        program.use_uniform("glow", if pass.scene.lit == Some(crate::words::Element::Patch) { 0.12f32 } else { 0.0 });
        let mut states = translucent(DepthTest::Less);
        if opacity == 1.0 {
            states.write_mask = WriteMask::COLOR_AND_DEPTH;
        }
        buffers.draw(program, states, pass.viewport);
        if !skin.edges.is_empty() {
            self.draw_edges(pass, &frame, buffers, opacity);
        }
    }

    fn draw_edges(&self, pass: &Pass, frame: &LocalFrame, buffers: &SkinBuffers, opacity: f32) {
        /// In points of the screen.
        const LIFT: f64 = 1.5;
        let program = &self.edge;
        pass.aim(program, frame);
        program.use_uniform("half_viewport", pass.half_viewport());
        program.use_uniform("half_width", 0.5 * pass.pixels_per_point);
        program.use_uniform("lift", (LIFT / (pass.view.scale_at(&pass.view.target) * frame.size)) as f32);
        program.use_uniform("colour", three_d::Vec4::from(pass.scene.palette.edge(opacity).0));
        program.use_vertex_attribute("corner", &self.quad);
        buffers.draw_edges(program, translucent(DepthTest::LessOrEqual), pass.viewport);
    }

    fn draw_ghosts(&self, pass: &Pass) {
        let (program, view) = (&self.ghost, pass.view);
        let half = view.size / (2.0 * view.scale_at(&view.target));
        for (ghost, side) in pass.scene.ghosts.iter().flat_map(|ghost| [(ghost, -1.0f32), (ghost, 1.0)]) {
            let seen = ghost.region(view);
            let [low, high] =
                [seen.min, seen.max].map(|at| (at.component_div(&view.size) * 2.0).add_scalar(-1.0).cast::<f32>());
            pass.aim(program, &LocalFrame::IDENTITY);
            program.use_uniform("target", vector(&view.target));
            program.use_uniform("half_right", vector(&(view.right * half.x)));
            program.use_uniform("half_up", vector(&(view.up * half.y)));
            program.use_uniform("bounds", three_d::vec4(low.x, -high.y, high.x, -low.y));
            use_ghost(program, Some(ghost));
            program.use_uniform("light", vector(&view.light()));
            program.use_uniform("colour", three_d::Vec4::from(ghost.colour.0));
            program.use_uniform("pixels_per_point", pass.pixels_per_point);
            program.use_uniform("density", ghost.density as f32);
            program.use_uniform("side", side);
            program.use_vertex_attribute("corner", &self.quad);
            program.draw_arrays(translucent(DepthTest::Less), pass.viewport, 6);
        }
    }

    fn draw_faces(&self, pass: &Pass) {
        if !pass.scene.faces.is_empty() {
            pass.aim(&self.face, &LocalFrame::IDENTITY);
            pass.buffers.draw_faces(&self.face, translucent(DepthTest::Less), pass.viewport);
        }
    }

    fn draw_strokes(&self, pass: &Pass, test: DepthTest, opacity: f32) {
        let program = &self.stroke;
        if !pass.scene.strokes.is_empty() {
            pass.aim(program, &LocalFrame::IDENTITY);
            use_ghost(program, pass.scene.veil());
            program.use_uniform("half_viewport", pass.half_viewport());
            program.use_uniform("pixels_per_point", pass.pixels_per_point);
            program.use_uniform("opacity", opacity);
            program.use_vertex_attribute("corner", &self.quad);
            pass.buffers.draw_strokes(program, translucent(test), pass.viewport);
        }
    }
}

/// What all the drawing of one frame shares.
struct Pass<'a> {
    scene: &'a Scene,
    buffers: &'a SceneBuffers,
    view: &'a View,
    viewport: Viewport,
    pixels_per_point: f32,
}

impl Pass<'_> {
    fn half_viewport(&self) -> three_d::Vec2 {
        three_d::vec2(self.viewport.width as f32, self.viewport.height as f32) / 2.0
    }

    /// Gives a program the camera, for points in `frame`, which is given in the scene's coordinates.
    fn aim(&self, program: &Program, frame: &LocalFrame) {
        let scene_from_local = nalgebra::Matrix4::new_scaling(frame.size).append_translation(&frame.origin);
        program.use_uniform("clip_from_local", matrix(&(self.view.clip_from_scene() * scene_from_local)));
        let eye: [f32; 4] = frame.local_point(&Point(self.view.eye())).normalize().cast().into();
        program.use_uniform_if_required("eye", three_d::Vec4::from(eye));
    }
}

/// Sets the uniforms of `cut.glsl`. No ray meets the zero form, which stands for no quadric.
fn use_ghost(program: &Program, ghost: Option<&Ghost>) {
    let cube_from_local = |ClipBox { axes, low, high }: ClipBox| {
        let centred = axes.transpose().to_homogeneous().append_translation(&(-(low + high) / 2.0));
        centred.append_nonuniform_scaling(&(high - low).map(|side| 2.0 / side))
    };
    let [form, cube] = ghost.map(|ghost| [ghost.form, cube_from_local(ghost.clip_box)]).unwrap_or_default();
    program.use_uniform("form", matrix(&form));
    program.use_uniform("cube_from_local", matrix(&cube));
}

/// Blends colours and leaves the canvas opaque.
fn translucent(depth_test: DepthTest) -> RenderStates {
    let blend = Blend::Enabled {
        source_rgb_multiplier: BlendMultiplierType::SrcAlpha,
        destination_rgb_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
        source_alpha_multiplier: BlendMultiplierType::Zero,
        destination_alpha_multiplier: BlendMultiplierType::One,
        rgb_equation: BlendEquationType::Add,
        alpha_equation: BlendEquationType::Add,
    };
    RenderStates { write_mask: WriteMask::COLOR, depth_test, blend, cull: Cull::None }
}

fn vector(vector: &Vec3) -> three_d::Vec3 {
    three_d::vec3(vector.x as f32, vector.y as f32, vector.z as f32)
}

fn matrix(matrix: &nalgebra::Matrix4<f64>) -> three_d::Mat4 {
    <[[f32; 4]; 4]>::from(matrix.cast()).into()
}
