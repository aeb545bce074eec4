//! The cutting plane and the other aids, and the key `design` that links keep them in.

use super::OpenPiece;
use crate::geometry::{Kind, LocalFrame, Vec3};
use crate::io::link::Link;
use crate::piece::{Dimensioned, Knife, Section, round_step, tidied};
use crate::scene::Aids;

/// Without a piece, a plane cuts this many sizes of the patch out of its quadric.
const CUT_REGION: f64 = 2.5;
/// A link's axes are taken if they are at right angles and of length one to within this.
const ORTHOGONAL: f64 = 1e-6;
/// No cutting plane lies further out than this.
pub const FARTHEST_KNIFE: f64 = 1e15;

impl OpenPiece {
    pub(super) fn region(&self, quadric: &Dimensioned) -> LocalFrame {
        let extent = self.net.work.analysis().extent;
        match (self.blueprint(), quadric.kind()) {
            (Some(blueprint), _) => blueprint.piece.frame(),
            (_, Kind::Ellipsoid) if !quadric.is_mirror() => {
                LocalFrame { origin: quadric.origin, size: 3.0 * Vec3::from_column_slice(quadric.sizes()).max() }
            }
            _ => LocalFrame { size: CUT_REGION * extent.size, ..extent },
        }
    }

    /// Upright through the middle, which gives the profile that a template is cut to.
    pub(super) fn first_knife(&self) -> Option<Knife> {
        let quadric = self.quadric?;
        let (knife, region) = (Knife { tilt: 90.0, turn: -90.0, offset: 0.0 }, self.region(&quadric));
        let (offset, step) =
            (knife.normal().dot(&quadric.own_from_world(&region.origin)), round_step(region.size / 10.0));
        Some(Knife { offset: tidied((offset / step).round() * step, region.size), ..knife })
    }

    pub(super) fn cut_by(&self, knife: &Knife) -> Option<Section> {
        if let Some(blueprint) = self.blueprint() {
            return Some(blueprint.piece.section(knife));
        }
        let quadric = self.quadric?;
        let LocalFrame { origin, size } = self.region(&quadric);
        Some(Section::unbounded(&quadric, knife, &LocalFrame { origin: quadric.own_from_world(&origin), size }))
    }
}

/// The key is left out where a link without it opens the same way.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn write_link(link: &mut Link, piece: Option<&OpenPiece>, aids: Aids) {
    let Some(piece) = piece else {
        if link.document.blueprint.is_some() {
            link.set("design", "closed");
        }
        return;
    };
    write_aids(link, aids);
    // A bare net does not say which axis is which, and the fields and the cutting plane count along them.
    if let Some(quadric) = piece.quadric.filter(|_| piece.blueprint().is_none()) {
        link.set("axes", &quadric.axes.iter().map(f64::to_string).collect::<Vec<_>>().join(","));
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
pub fn write_aids(link: &mut Link, Aids { knife, grid, nets }: Aids) {
    let flags = [("open", true), ("grid", grid), ("nets", nets)].into_iter().filter(|(_, is_on)| *is_on);
    let numbers = knife.iter().flat_map(|knife| [knife.tilt, knife.turn, knife.offset]).map(|x| x.to_string());
    link.set("design", &flags.map(|(word, _)| word.into()).chain(numbers).collect::<Vec<String>>().join(","));
}

impl OpenPiece {
    /// Takes its own axes from a link that has them.
    pub fn read_axes(&mut self, link: &Link) -> Option<()> {
        let numbers: Vec<f64> = link.get("axes")?.split(',').filter_map(|word| word.parse().ok()).collect();
        let like = (numbers.len() == 9).then(|| nalgebra::Matrix3::from_column_slice(&numbers));
        self.quadric =
            Dimensioned::of(self.net.work.analysis().surface()?, &like.filter(|like| like.is_orthogonal(ORTHOGONAL))?);
        Some(())
    }
}

/// Whether the dimensions are open, and the aids; if the link says.
pub fn read_link(link: &Link) -> Option<(bool, Aids)> {
    let words: Vec<_> = link.get("design")?.split(',').collect();
    let numbers = words.iter().filter_map(|word| word.parse().ok()).filter(|x: &f64| x.abs() <= FARTHEST_KNIFE);
    let numbers = <[f64; 3]>::try_from(numbers.collect::<Vec<_>>());
    let knife = numbers.ok().map(|[tilt, turn, offset]| Knife { tilt, turn, offset });
    Some((words.contains(&"open"), Aids { knife, grid: words.contains(&"grid"), nets: words.contains(&"nets") }))
}
