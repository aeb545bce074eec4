//! The user's work in the browser's storage.

use super::Page;
use crate::io::link::Link;
use crate::io::shelf::Shelf;
use crate::teach::GALLERY;
use crate::viewer::Open;
use crate::words::capitalised;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Page {
    /// Opens the work in the browser's storage.
    pub fn resume(&self, stored: &str) {
        let shelf = Shelf::parse(stored).unwrap_or_default();
        self.change(|session| {
            shelf.current().into_iter().for_each(|link| session.apply(Open::Link(link)));
            session.forget_history();
        });
        self.stored.replace(Some(self.viewer.borrow().session.own_work()));
        self.offer_earlier(&shelf);
    }

    /// The new text for the browser's storage, given what it holds now. `None` if nothing is to be written.
    pub fn store(&self, stored: &str) -> Option<String> {
        let (work, lineage) = self.viewer.borrow().session.own_work();
        let previous = self.stored.replace(Some((work.clone(), lineage)));
        let mut shelf = Shelf::parse(stored).filter(|_| previous.as_ref().is_none_or(|(link, _)| *link != work))?;
        // Another tab may have stored its own work meanwhile, and that is not ours to drop.
        let continued =
            |old: &Link| previous.as_ref().is_some_and(|(link, of)| link.document == old.document && *of == lineage);
        shelf.store(&work, |old| continued(old) || GALLERY.iter().any(|example| example.document() == old.document));
        self.offer_earlier(&shelf);
        Some(shelf.to_json())
    }

    /// The user's own net as text, by which the page tells whether a link has been edited.
    #[wasm_bindgen(js_name = ownNet)]
    pub fn own_net(&self) -> String {
        self.viewer.borrow().session.own_work().0.document.to_json()
    }
}

impl Page {
    fn offer_earlier(&self, shelf: &Shelf) {
        let earlier = &mut self.viewer.borrow_mut().chrome.earlier;
        if !shelf.earlier().eq(earlier.iter().map(|(_, link)| link.clone())) {
            let title = |link: &Link, k: usize| {
                format!("{k}. {}, {}", capitalised(link.document.analyze().name()), link.document.shape().name())
            };
            *earlier = shelf.earlier().zip(1..).map(|(link, k)| (title(&link, k), link)).collect();
        }
    }
}
