//! The edges of a CAD file's faces. Unlike a scene's strokes they may be millions, and hidden ones are not shown.

use crate::scene::Skin;
use three_d::{Context, InstanceBuffer, Program, RenderStates, Vec3, Viewport};

pub struct EdgeBuffers {
    starts: InstanceBuffer<Vec3>,
    ends: InstanceBuffer<Vec3>,
}

impl EdgeBuffers {
    pub fn new(context: &Context) -> Self {
        Self { starts: InstanceBuffer::new(context), ends: InstanceBuffer::new(context) }
    }

    pub fn fill(&mut self, skin: &Skin) {
        let (starts, ends): (Vec<Vec3>, Vec<Vec3>) =
            skin.edges.iter().map(|&[start, end]| (Vec3::from(start), Vec3::from(end))).unzip();
        self.starts.fill(&starts);
        self.ends.fill(&ends);
    }

    pub fn draw(&self, program: &Program, states: RenderStates, viewport: Viewport) {
        program.use_instance_attribute("start", &self.starts);
        program.use_instance_attribute("end", &self.ends);
        program.draw_arrays_instanced(states, viewport, 6, self.ends.instance_count());
    }
}
