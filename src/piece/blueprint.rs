//! The piece that a document asks for, beside its net.

use super::{Cut, Dimensioned, Job, Piece, Size, round_step};

/// A piece with the choices that go into making it.
///
/// It keeps the dimensions of its quadric, though the net lies on the same one: a shallow net
/// tells them to few digits, and never which of an ellipsoid's axes the heights run along.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blueprint {
    pub piece: Piece,
    /// The job that it began as.
    pub job: Option<Job>,
    /// `None` is the usual thickness, rounded down.
    pub wall: Option<f64>,
    /// How many straight lines of each family are shown and exported.
    pub rulings: usize,
}

/// A number that can be typed, and perhaps dragged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dimension {
    /// One of the quadric's sizes.
    Size(usize),
    /// A coordinate of its centre or vertex.
    Origin(usize),
    /// A coordinate of its axis.
    Axis(usize),
    /// An end of the piece's heights, or of one of the two ranges of its rectangle.
    End {
        range: usize,
        end: usize,
    },
    /// One of the job's own numbers.
    Trade(usize),
    Wall,
    Rulings,
    KnifeOffset,
    KnifeTilt,
    KnifeTurn,
}

impl Blueprint {
    pub const MOST_RULINGS: usize = 500;

    pub fn of(piece: Piece) -> Self {
        Self { piece, job: None, wall: None, rulings: 0 }
    }

    pub fn wall(&self) -> f64 {
        self.wall.unwrap_or_else(|| round_step(self.piece.walls().usual))
    }

    /// The job and its numbers, as long as they describe the piece.
    pub fn trade(&self) -> Option<(Job, Vec<f64>)> {
        let job = if matches!(self.piece.cut(), Cut::Corners(_)) { Job::Roof } else { self.job? };
        Some((job, job.numbers(&self.piece)?))
    }
}

impl Dimension {
    /// Whether it is in the document's unit.
    pub fn is_length(self, quadric: &Dimensioned, job: Option<Job>) -> bool {
        match self {
            Self::Size(k) => !matches!(quadric.size_meanings()[k], Size::HalfAngle | Size::ConicConstant),
            Self::Trade(k) => job != Some(Job::Mirror) || k != 1,
            Self::Origin(_) | Self::End { .. } | Self::Wall | Self::KnifeOffset => true,
            Self::Axis(_) | Self::Rulings | Self::KnifeTilt | Self::KnifeTurn => false,
        }
    }
}
