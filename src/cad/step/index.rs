//! One pass over a STEP file checks its syntax and notes where each instance is. An instance's attributes
//! are built only when they are asked for, so a file takes little more memory than its text.

use super::schema::{Type, Types};
use super::syntax::{Lexer, Record, Token, Value, joined, reference, unexpected};
use crate::cad::work::{Budget, Progress};
use crate::error::{Error, Result};
use crate::io::text::line_at;
use crate::words::excerpt;

/// Progress is told after this many instances.
const STRIDE: usize = 1 << 13;

pub struct Index<'a> {
    text: &'a str,
    /// In the order of their numbers.
    entries: Vec<Entry>,
    /// How many instances the file leaves to other files.
    pub external: usize,
    pub budget: Budget,
    pub warnings: Vec<String>,
}

struct Entry {
    id: u64,
    /// Where its text begins, after the `=`.
    start: usize,
    types: Types,
}

/// An instance with its attributes.
pub struct Entity<'a> {
    types: Types,
    records: Vec<Record<'a>>,
}

impl<'a> Index<'a> {
    pub fn of(text: &'a str, progress: Progress) -> Result<Self> {
        let budget = Budget::for_file(text.len());
        let mut index = Self { text, entries: Vec::new(), external: 0, budget, warnings: Vec::new() };
        let mut lexer = Lexer::new(text, 0);
        while !index.statement(&mut lexer).map_err(|error| error.at(line_at(text, lexer.position)))? {
            if index.entries.len() % STRIDE == STRIDE - 1 {
                progress.tell(lexer.position, text.len())?;
            }
        }
        let ignored = |at| format!("A comma before a closing bracket is ignored, first in {}.", line_at(text, at));
        index.warnings.extend(lexer.spare_comma.map(ignored));
        index.entries.sort_by_key(|entry| entry.id);
        match index.entries.windows(2).find(|pair| pair[0].id == pair[1].id) {
            Some([_, again]) => {
                Err(blame(again.id)(Error::new("this number is used twice")).at(line_at(text, again.start)))
            }
            _ => Ok(index),
        }
    }

    /// Reads one statement, and says whether it was the last.
    fn statement(&mut self, lexer: &mut Lexer) -> Result<bool> {
        let word = match lexer.token()? {
            Token::Word(word) => joined(word),
            other => return Err(unexpected(other, "an entity or END-ISO-10303-21")),
        };
        if word.starts_with('#') {
            let (id, mut types) = (reference(&word)?, Types::default());
            lexer.expect(b'=').map_err(blame(id))?;
            let start = lexer.position;
            lexer.instance(false, |(name, _)| types.add(Type::named(&joined(name)))).map_err(blame(id))?;
            self.entries.push(Entry { id, start, types });
            return Ok(false);
        }
        match &*word {
            "END-ISO-10303-21" => return Ok(true),
            "ANCHOR" | "SIGNATURE" => _ = skip_section(lexer)?,
            "REFERENCE" => self.external += skip_section(lexer)?,
            // Another section's start or end, or an entry of the header.
            _ if lexer.peek()? == Token::Mark(b'(') => _ = lexer.token().and_then(|_| lexer.list(false, 1))?,
            _ => {}
        }
        lexer.expect(b';').map(|()| false)
    }

    /// The instances of a type, in the file's order.
    pub fn all(&self, wanted: Type) -> Vec<u64> {
        let mut found: Vec<&Entry> = self.entries.iter().filter(|entry| entry.types.has(wanted)).collect();
        found.sort_by_key(|entry| entry.start);
        found.iter().map(|entry| entry.id).collect()
    }

    pub fn exists(&self, id: u64) -> bool {
        self.entry(id).is_some()
    }

    pub fn is(&self, id: u64, wanted: Type) -> bool {
        self.entry(id).is_some_and(|entry| entry.types.has(wanted))
    }

    fn entry(&self, id: u64) -> Option<&Entry> {
        // Most programs number without gaps.
        let guess = self.entries.get(usize::try_from(id.checked_sub(self.entries.first()?.id)?).unwrap_or(0));
        let search = || self.entries.binary_search_by_key(&id, |entry| entry.id).ok().map(|k| &self.entries[k]);
        guess.filter(|entry| entry.id == id).or_else(search)
    }

    /// What `read` makes of an instance. An error names the instance.
    pub fn read<T>(&self, id: u64, read: impl FnOnce(&Entity<'a>) -> Result<T>) -> Result<T> {
        self.entity(id).and_then(|entity| read(&entity)).map_err(blame(id))
    }

    pub fn entity(&self, id: u64) -> Result<Entity<'a>> {
        let entry = self.entry(id).ok_or_else(|| Error::new("there is no such entity"))?;
        self.budget.check()?;
        let (mut lexer, mut records) = (Lexer::new(self.text, entry.start), Vec::with_capacity(1));
        lexer.instance(true, |record| records.push(record))?;
        self.budget.spend(lexer.position - entry.start);
        Ok(Entity { types: entry.types, records })
    }

    /// The instance that an attribute refers to: number `k` of those that the type `owner` adds.
    pub fn follow(&self, id: u64, owner: Type, k: usize) -> Result<u64> {
        self.read(id, |entity| entity.attribute(owner, k)?.id())
    }
}

impl<'a> Entity<'a> {
    pub fn is(&self, wanted: Type) -> bool {
        self.types.has(wanted)
    }

    /// The first `N` of the attributes that a type adds to those of its supertypes.
    pub fn own<const N: usize>(&self, owner: Type) -> Result<&[Value<'a>; N]> {
        self.all_own(owner)?.first_chunk().ok_or_else(too_few)
    }

    pub fn attribute(&self, owner: Type, k: usize) -> Result<&Value<'a>> {
        self.all_own(owner)?.get(k).ok_or_else(too_few)
    }

    /// The last attributes of a simple instance, for a type whose first ones differ between editions.
    pub fn last<const N: usize>(&self) -> Result<&[Value<'a>; N]> {
        self.records.last().and_then(|(_, values)| values.last_chunk()).ok_or_else(too_few)
    }

    /// The error for an instance whose type does not belong where it is used.
    pub fn misplaced(&self) -> Error {
        let name = self.records.first().map(|(name, _)| joined(name)).unwrap_or_default();
        Error::new(format_args!("{} is not read in this place", excerpt(&name)))
    }

    /// A simple instance lists all its attributes together, and a complex one each type's apart.
    fn all_own(&self, owner: Type) -> Result<&[Value<'a>]> {
        let found = match self.records.as_slice() {
            _ if !self.is(owner) => return Err(self.misplaced()),
            [(_, values)] => values.get(owner.inherited()..),
            records => records.iter().find(|(name, _)| Type::named(&joined(name)) == owner).map(|(_, own)| &own[..]),
        };
        found.ok_or_else(too_few)
    }
}

fn too_few() -> Error {
    Error::new("it has too few attributes")
}

fn blame(id: u64) -> impl Fn(Error) -> Error {
    move |error| error.at(format_args!("#{id}"))
}

/// Passes a section of edition 3 up to its `ENDSEC`, and counts its entries.
fn skip_section(lexer: &mut Lexer) -> Result<usize> {
    let mut entries = 0;
    loop {
        match lexer.token()? {
            Token::Word(word) if joined(word).ends_with("ENDSEC") => return Ok(entries),
            Token::End => return Err(unexpected(Token::End, "ENDSEC")),
            token => entries += usize::from(token == Token::Mark(b'=')),
        }
    }
}
