//! Fonts, sizes and colours of the panels.

use crate::scene::{Colour, Palette};
use eframe::egui::{self, Color32, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Theme};

/// How much larger everything is for a projector.
const PRESENTATION_ZOOM: f32 = 1.45;

pub fn colour(colour: Colour) -> Color32 {
    let [red, green, blue, opacity] = colour.bytes();
    Color32::from_rgba_unmultiplied(red, green, blue, opacity)
}

pub fn bold() -> FontFamily {
    FontFamily::Name("bold".into())
}

/// For the letters in the figure.
pub fn figure() -> FontFamily {
    FontFamily::Name("figure".into())
}

pub fn install(context: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    for (name, bytes, family) in [
        ("text", &include_bytes!("../../web/fonts/text.otf")[..], FontFamily::Proportional),
        ("bold", include_bytes!("../../web/fonts/bold.otf"), bold()),
        ("figure", include_bytes!("../../web/fonts/figure.otf"), figure()),
    ] {
        fonts.font_data.insert(name.into(), FontData::from_static(bytes).into());
        fonts.families.insert(family, vec![name.into(), "text".into()]);
    }
    fonts.families.insert(FontFamily::Monospace, vec!["text".into()]);
    context.set_fonts(fonts);
    // The browser's own zoom keys are better known.
    context.options_mut(|options| options.zoom_with_keyboard = false);
    for theme in [Theme::Light, Theme::Dark] {
        context.style_mut_of(theme, |style| restyle(style, Palette { dark: theme == Theme::Dark }));
    }
}

/// Follows the settings that can change from frame to frame.
pub fn adapt(context: &egui::Context, theme: egui::ThemePreference, presenting: bool, calm: bool) {
    context.set_zoom_factor(if presenting { PRESENTATION_ZOOM } else { 1.0 });
    context.set_theme(theme);
    let animation_time = if calm { 0.0 } else { 0.12 };
    if context.global_style().animation_time != animation_time {
        context.all_styles_mut(|style| style.animation_time = animation_time);
    }
}

fn restyle(style: &mut egui::Style, palette: Palette) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(12.0)),
        (TextStyle::Body, FontId::proportional(14.0)),
        (TextStyle::Button, FontId::proportional(14.0)),
        (TextStyle::Monospace, FontId::proportional(14.0)),
        (TextStyle::Heading, FontId::new(16.0, bold())),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.spacing.item_spacing = egui::vec2(8.0, 6.0);
    style.spacing.button_padding = egui::vec2(10.0, 5.0);
    style.spacing.interact_size.y = 26.0;
    style.spacing.menu_margin = egui::Margin::same(8);
    style.spacing.tooltip_width = 280.0;

    let shade = |share: f32| colour(palette.panel().mixed(palette.ink(), share));
    let visuals = &mut style.visuals;
    visuals.panel_fill = colour(palette.panel());
    visuals.window_fill =
        colour(if palette.dark { palette.panel().mixed(palette.ink(), 0.03) } else { palette.paper() });
    visuals.window_stroke = Stroke::new(1.0, shade(0.16));
    visuals.extreme_bg_color = colour(palette.paper());
    visuals.weak_text_color = Some(colour(palette.faint_ink()));
    visuals.selection.bg_fill = colour(palette.panel().mixed(palette.accent(), 0.22));
    visuals.selection.stroke = Stroke::new(1.5, colour(palette.accent()));
    visuals.text_cursor.blink = false;
    (visuals.window_corner_radius, visuals.menu_corner_radius) = (10.into(), 8.into());
    visuals.popup_shadow = egui::Shadow { offset: [0, 3], blur: 14, spread: 0, color: Color32::from_black_alpha(30) };
    let widgets = &mut visuals.widgets;
    for (widget, fill, edge) in [
        (&mut widgets.noninteractive, 0.0, Stroke::new(1.0, shade(0.12))),
        (&mut widgets.inactive, 0.07, Stroke::new(1.0, shade(0.12))),
        (&mut widgets.hovered, 0.13, Stroke::new(1.0, shade(0.25))),
        (&mut widgets.open, 0.13, Stroke::new(1.0, shade(0.13))),
        // This is also how the keyboard's focus shows.
        (&mut widgets.active, 0.16, Stroke::new(1.0, colour(palette.accent()))),
    ] {
        (widget.bg_fill, widget.weak_bg_fill, widget.bg_stroke) = (shade(fill), shade(fill), edge);
        (widget.fg_stroke.color, widget.corner_radius, widget.expansion) = (colour(palette.ink()), 6.into(), 0.0);
    }
}
