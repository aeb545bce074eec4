//! The text version's fields beside the net's table: for what the view has points, sliders and knobs.

use super::Page;
use crate::geometry::Number;
use crate::model::PARTS;
use crate::viewer::{
    Command, CopiesCommand, CopiesField, DomainCommand, Edit, EquationCommand, PencilCommand, PieceCommand, Quantity,
    Session,
};
use crate::words::Element;
use crate::words::notation::decimal;
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// `web/types.d.ts` describes it as `TextField`.
#[derive(Serialize)]
pub struct TextField {
    group: &'static str,
    label: String,
    text: String,
    #[serde(skip)]
    command: Box<dyn FnOnce(String) -> Command>,
}

impl TextField {
    fn new<C: Into<Command>>(
        group: &'static str,
        label: &str,
        text: &str,
        typed: impl FnOnce(String) -> C + 'static,
    ) -> Self {
        Self { group, label: label.into(), text: text.into(), command: Box::new(|text| typed(text).into()) }
    }
}

pub fn fields(session: &Session) -> Vec<TextField> {
    let (desk, mut fields) = (&session.desk, Vec::new());
    for (dimension, label, text) in session.open.piece().map(|piece| piece.fields(desk)).unwrap_or_default() {
        fields.push(TextField::new("dimension", &label, &text, move |text| PieceCommand::Type(dimension, text)));
    }
    let copies = session.open.net().map(|net| net.document().copies).unwrap_or_default();
    for field in CopiesField::all() {
        if let Some(Ok(number)) = field.value(copies).map(Number::from_f64) {
            let typed = move |text| CopiesCommand::Type(field, text);
            fields.push(TextField::new("copies", &field.name(), number.text(), typed));
        }
    }
    if let Some(equation) = session.open.equation().filter(|_| !desk.is_secret()) {
        fields.push(TextField::new("equation", "The equation", equation.text(), EquationCommand::Enter));
        for quantity in equation.quantities(desk) {
            let letter = equation.letter_of(quantity, desk);
            let (group, label) = match quantity {
                Quantity::Level => ("trace", format!("{letter} of the trace's plane")),
                Quantity::Parameter(_) => ("parameter", format!("Value of {letter}")),
            };
            let text = equation.number(quantity, desk).map_or("", Number::text);
            fields.push(TextField::new(group, &label, text, move |text| EquationCommand::TypeNumber(quantity, text)));
        }
    }
    // Finding where they can move takes a moment, which a gesture or the tour cannot spare.
    let net = session.editable_net().filter(|_| !session.is_gesturing() && desk.running.tour().is_none());
    for element in [Element::S, Element::T] {
        let Some(place) = net.and_then(|net| net.place_of(element, desk)) else { continue };
        for axis in 0..3 {
            let label = format!("{} of {}", PARTS[axis], element.key());
            let text = decimal(place[axis], place.amax(), 6);
            fields.push(TextField::new("steer", &label, &text, move |text| Edit::Place { element, axis, text }));
        }
    }
    for (k, number) in desk.domain.iter().flat_map(|domain| &domain.at).enumerate() {
        let label = ["Parameter u", "Parameter v"][k];
        fields.push(TextField::new("domain", label, number.text(), move |text| DomainCommand::Type(k, text)));
    }
    if let Some(lambda) = desk.pencil.as_ref().and_then(|slider| Number::from_f64(slider.lambda).ok()) {
        fields.push(TextField::new("pencil", "λ of the pencil", lambda.text(), PencilCommand::Type));
    }
    fields
}

#[wasm_bindgen]
impl Page {
    /// `place` counts the fields of that group.
    #[wasm_bindgen(js_name = typeField)]
    pub fn type_field(&self, group: &str, place: usize, text: String) {
        self.change(|session| {
            if let Some(field) = fields(session).into_iter().filter(|field| field.group == group).nth(place) {
                session.apply((field.command)(text));
            }
        });
    }
}
