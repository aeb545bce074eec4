//! A scene on the graphics card. The buffers are made once, and refilled only when it changes.

use super::vector;
use crate::scene::{Scene, Skin};
use std::sync::{Arc, Weak};
use three_d::{
    Context, ElementBuffer, InstanceBuffer, Program, RenderStates, Vec2, Vec3, Vec4, VertexBuffer, Viewport,
};

pub struct SkinBuffers {
    held: Weak<Skin>,
    positions: VertexBuffer<Vec3>,
    normals: VertexBuffer<Vec3>,
    grid: VertexBuffer<Vec3>,
    paint: VertexBuffer<Vec2>,
    triangles: ElementBuffer<u32>,
    /// The edges of a CAD file's faces. Unlike a scene's strokes they may be millions, and hidden ones are not shown.
    edge_starts: InstanceBuffer<Vec3>,
    edge_ends: InstanceBuffer<Vec3>,
}

impl SkinBuffers {
    pub fn new(context: &Context) -> Self {
        let [positions, normals, grid] = [0; 3].map(|_| VertexBuffer::new(context));
        let (paint, triangles) = (VertexBuffer::new(context), ElementBuffer::new(context));
        let [edge_starts, edge_ends] = [0; 2].map(|_| InstanceBuffer::new(context));
        Self { held: Weak::new(), positions, normals, grid, paint, triangles, edge_starts, edge_ends }
    }

    pub fn fill(&mut self, skin: Option<&Arc<Skin>>) {
        fn converted<A: Copy, B: From<A>>(entries: &[A]) -> Vec<B> {
            entries.iter().map(|&entry| entry.into()).collect()
        }
        if let Some(skin) = skin.filter(|skin| self.held.as_ptr() != Arc::as_ptr(skin)) {
            self.held = Arc::downgrade(skin);
            self.positions.fill(&converted(&skin.positions));
            self.normals.fill(&converted(&skin.normals));
            self.grid.fill(&converted(&skin.grid));
            self.paint.fill(&converted(&skin.paint));
            self.triangles.fill(skin.triangles.as_flattened());
            let (starts, ends): (Vec<_>, Vec<_>) =
                skin.edges.iter().map(|&[start, end]| (Vec3::from(start), Vec3::from(end))).unzip();
            self.edge_starts.fill(&starts);
            self.edge_ends.fill(&ends);
        }
    }

    pub fn draw(&self, program: &Program, states: RenderStates, viewport: Viewport) {
        program.use_vertex_attribute("paint", &self.paint);
        self.draw_unpainted(program, states, viewport);
    }

    pub fn draw_unpainted(&self, program: &Program, states: RenderStates, viewport: Viewport) {
        program.use_vertex_attribute("position", &self.positions);
        program.use_vertex_attribute("normal", &self.normals);
        program.use_vertex_attribute("grid", &self.grid);
        program.draw_elements(states, viewport, &self.triangles);
    }

    pub fn draw_edges(&self, program: &Program, states: RenderStates, viewport: Viewport) {
        program.use_instance_attribute("start", &self.edge_starts);
        program.use_instance_attribute("end", &self.edge_ends);
        program.draw_arrays_instanced(states, viewport, 6, self.edge_ends.instance_count());
    }
}

pub struct SceneBuffers {
    held: Weak<Scene>,
    pub skin: SkinBuffers,
    pub sheet: SkinBuffers,
    face_positions: VertexBuffer<Vec3>,
    face_colours: VertexBuffer<Vec4>,
    starts_and_widths: InstanceBuffer<Vec4>,
    ends: InstanceBuffer<Vec3>,
    stroke_colours: InstanceBuffer<Vec4>,
    manners: InstanceBuffer<Vec3>,
}

impl SceneBuffers {
    pub fn new(context: &Context) -> Self {
        Self {
            held: Weak::new(),
            skin: SkinBuffers::new(context),
            sheet: SkinBuffers::new(context),
            face_positions: VertexBuffer::new(context),
            face_colours: VertexBuffer::new(context),
            starts_and_widths: InstanceBuffer::new(context),
            ends: InstanceBuffer::new(context),
            stroke_colours: InstanceBuffer::new(context),
            manners: InstanceBuffer::new(context),
        }
    }

    pub fn fill(&mut self, scene: &Arc<Scene>) {
        if self.held.as_ptr() == Arc::as_ptr(scene) {
            return;
        }
        self.held = Arc::downgrade(scene);
        self.skin.fill(scene.skin.as_ref());
        self.sheet.fill(scene.sheet.as_ref().map(|sheet| &sheet.skin));

        let fans = scene.faces.iter().flat_map(|face| {
            let corners = (2..face.corners.len()).flat_map(|k| [0, k - 1, k]);
            corners.map(|k| (vector(&face.corners[k]), Vec4::from(face.colour.0)))
        });
        let (positions, colours): (Vec<_>, Vec<_>) = fans.unzip();
        self.face_positions.fill(&positions);
        self.face_colours.fill(&colours);

        let (mut starts, mut ends, mut colours, mut manners) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for stroke in &scene.strokes {
            let mut length = 0.0;
            for segment in stroke.points.windows(2) {
                starts.push(vector(&segment[0]).extend(stroke.width));
                ends.push(vector(&segment[1]));
                colours.push(Vec4::from(stroke.colour.0));
                manners.push(Vec3::new(length as f32, stroke.veiled_opacity(), stroke.yields_to_patch().into()));
                length += (segment[1] - segment[0]).norm();
            }
        }
        self.manners.fill(&manners);
        self.starts_and_widths.fill(&starts);
        self.ends.fill(&ends);
        self.stroke_colours.fill(&colours);
    }

    pub fn draw_faces(&self, program: &Program, states: RenderStates, viewport: Viewport) {
        program.use_vertex_attribute("position", &self.face_positions);
        program.use_vertex_attribute("colour", &self.face_colours);
        program.draw_arrays(states, viewport, self.face_positions.vertex_count());
    }

    pub fn draw_strokes(&self, program: &Program, states: RenderStates, viewport: Viewport) {
        program.use_instance_attribute("start_and_width", &self.starts_and_widths);
        program.use_instance_attribute("end", &self.ends);
        program.use_instance_attribute("colour", &self.stroke_colours);
        program.use_instance_attribute("manner", &self.manners);
        program.draw_arrays_instanced(states, viewport, 6, self.ends.instance_count());
    }
}
