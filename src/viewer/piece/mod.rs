//! An open piece.

mod measure_panel;
mod panel;
