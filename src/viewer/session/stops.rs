//! Why a handle does not move, in words.

use crate::design::{Keep, Stop};
use crate::words::with_article;

pub fn sentence(stop: Stop) -> String {
    match stop {
        Stop::Pins => "Stopped: with these points pinned, no quadric lies further on. Unpin one to go on.".into(),
        Stop::TypeWouldChange(kind) => {
            format!("Stopped: further on it would be {}. Switch off Keep type to go on.", with_article(kind.name()))
        }
        Stop::NoSolution(Keep::Surface) => {
            "Stopped: the patch cannot slide further on this surface. Switch off Keep surface to go on.".into()
        }
        Stop::NoSolution(Keep::Type) => {
            "Stopped: no patch of this type lies further on. Switch off Keep type to go on.".into()
        }
        Stop::NoSolution(_) => "Stopped: no quadric lies further on. Switch off Keep quadric to go on.".into(),
    }
}
