//! An open CAD part.

mod panel;
