//! The public API beyond [`Document`](crate::Document) and [`Analysis`](crate::Analysis): the
//! paper's elements and a file's surfaces, in types that stay as they are while the insides change.

mod elements;
mod file;
mod value;

pub use elements::{Conic, Elements};
pub use file::{File, Surface};
pub use value::{Place, Value};
