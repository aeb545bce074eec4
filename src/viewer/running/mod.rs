//! What runs over many frames.

mod pencil_card;
