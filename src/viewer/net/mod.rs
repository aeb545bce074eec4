//! An open net.

mod locked;
mod panel;
mod slider_row;
mod type_map;
