//! What the browser keeps between visits: the open work, and work that something else replaced.

use super::link::Link;
use serde::{Deserialize, Serialize};

const FORMAT: u32 = 1;
const EARLIER_KEPT: usize = 8;

/// The entries are the fragments of links, so they open wherever links do.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Shelf {
    format: u32,
    link: Option<String>,
    #[serde(default)]
    earlier: Vec<String>,
}

impl Shelf {
    /// Damaged text gives an empty shelf. `None` for a newer version's, which must be left alone.
    pub fn parse(text: &str) -> Option<Self> {
        let stored: serde_json::Value = serde_json::from_str(text).unwrap_or_default();
        let newer = stored["format"].as_u64().is_some_and(|format| format > FORMAT.into());
        (!newer).then(|| Self { format: FORMAT, ..serde_json::from_str(text).unwrap_or_default() })
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn current(&self) -> Option<Link> {
        Link::parse(self.link.as_ref()?).ok()
    }

    pub fn earlier(&self) -> impl Iterator<Item = Link> {
        self.earlier.iter().filter_map(|fragment| Link::parse(fragment).ok())
    }

    /// Stores `work`. What was there moves to the earlier work, unless it is `expendable`: an
    /// older state of the same work, or something that the user can get again.
    pub fn store(&mut self, work: &Link, expendable: impl Fn(&Link) -> bool) {
        let displaced = self.current().filter(|old| old.document != work.document && !expendable(old));
        let is_other = |old: &Link| displaced.iter().chain([work]).all(|new| new.document != old.document);
        let earlier = displaced.clone().into_iter().chain(self.earlier().filter(is_other));
        self.earlier = earlier.take(EARLIER_KEPT).map(|link| link.to_fragment()).collect();
        self.link = Some(work.to_fragment());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::GALLERY;

    #[test]
    fn storage_of_version_1_opens_whole() {
        let text = include_str!("../../tests/released/storage-1.json").trim();
        let shelf = Shelf::parse(text).unwrap();
        let link = Link::parse(include_str!("../../tests/released/link-1.txt").trim()).unwrap();
        assert_eq!((shelf.current(), shelf.earlier().collect::<Vec<_>>()), (Some(link.clone()), vec![link]));
        assert_eq!(shelf.to_json(), text);
    }

    #[test]
    fn displaced_work_is_kept_once() {
        let [a, b, c] =
            [0, 1, 2].map(|k| Link { document: GALLERY[k].document(), layers: Default::default(), camera: None });
        let mut shelf = Shelf::parse("{damaged").unwrap();
        for link in [&a, &b, &a, &a, &c] {
            shelf.store(link, |_| false);
        }
        assert_eq!((shelf.current(), shelf.earlier().collect::<Vec<_>>()), (Some(c), vec![a.clone(), b.clone()]));
        shelf.store(&b, |_| true);
        assert_eq!(shelf.earlier().collect::<Vec<_>>(), [a]);
        assert_eq!(Shelf::parse(r#"{"format": 2, "link": {}}"#), None);
    }
}
