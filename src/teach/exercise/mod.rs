//! Exercises: a net or an equation from a seed, the questions on it, and their marking.

mod answer;
mod classic;
mod equations;
mod frozen;
mod interval;
mod marking;
mod pencil;
mod reduction;
#[cfg(test)]
mod tests;

pub use marking::{Marking, Question};

use crate::classify::Analysis;
use crate::error::{Error, Result};
use crate::geometry::Kind;
use crate::model::Document;
use crate::random::Random;
use crate::words::{excerpt, with_article};

/// A family of exercises. All but the first keep their numbers fit for a pencil.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Set {
    /// Any quadric triangle with an S.
    #[default]
    Classic,
    /// The weights are normalised already.
    Level1,
    /// They need a reparametrisation.
    Level2,
    /// Level 2 and the four sets below, unannounced.
    Level3,
    NoQuadric,
    NoCommonPoint,
    Revolution,
    Tensor,
    /// These three are equations: with no mixed term, with one, and with any.
    Squares,
    MixedTerm,
    PrincipalAxes,
}

/// Each set's key in links and calls, which never changes; its name; and what it holds.
const SETS: [(Set, &str, &str, &str); 11] = [
    (Set::Classic, "classic", "Classic", "Triangles on any quadric. Some lead to long fractions."),
    (Set::Level1, "1", "Level 1", "Small numbers, and weights that are normalised already."),
    (Set::Level2, "2", "Level 2", "Small numbers, and weights that need a reparametrisation."),
    (Set::Level3, "3", "Level 3", "Small numbers, and any of the cases, unannounced."),
    (Set::NoQuadric, "no-quadric", "No quadric", "Triangles that fail the test. Find out where."),
    (Set::NoCommonPoint, "no-s", "No S", "Cones and cylinders whose boundary conics miss each other."),
    (Set::Revolution, "revolution", "Revolution", "Surfaces of revolution. Find the axis too."),
    (Set::Tensor, "tensor", "Tensor patch", "Nine control points, and a third conic to find."),
    (Set::Squares, "squares", "Squares", "Equations without mixed terms. Complete the squares."),
    (Set::MixedTerm, "mixed-term", "Mixed term", "Equations with one mixed term. Turn about an axis first."),
    (Set::PrincipalAxes, "principal-axes", "Principal axes", "Equations that need the whole 3 × 3 matrix."),
];

impl Set {
    pub fn all() -> impl Iterator<Item = Self> {
        SETS.iter().map(|row| row.0)
    }

    pub fn named(key: &str) -> Result<Self> {
        let keys = || SETS.map(|row| row.1).join(", ");
        let found = Self::all().find(|set| set.key() == key);
        found.ok_or_else(|| Error::new(format_args!("there is no set {}; the sets are {}", excerpt(key), keys())))
    }

    pub fn key(self) -> &'static str {
        SETS[self as usize].1
    }

    pub fn name(self) -> &'static str {
        SETS[self as usize].2
    }

    pub fn description(self) -> &'static str {
        SETS[self as usize].3
    }

    pub fn is_of_equations(self) -> bool {
        matches!(self, Self::Squares | Self::MixedTerm | Self::PrincipalAxes)
    }

    /// Whether it has exercises of this type.
    pub fn has(self, kind: Kind) -> bool {
        match self {
            Self::NoQuadric => false,
            Self::NoCommonPoint => kind.is_degenerate(),
            Self::Revolution => {
                kind.is_quadric()
                    && !matches!(kind, Kind::HyperbolicParaboloid | Kind::HyperbolicCylinder | Kind::ParabolicCylinder)
            }
            _ => kind.is_quadric(),
        }
    }
}

/// What picks an exercise. The same brief gives the same net in every version.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Brief {
    pub seed: u32,
    /// Without a type, the seed picks one.
    pub kind: Option<Kind>,
    pub set: Set,
}

impl Brief {
    /// Refuses a type that the set lacks.
    pub fn checked(self) -> Result<Self> {
        match self.kind.filter(|&kind| !self.set.has(kind)) {
            Some(kind) => Err(Error::new(format_args!(
                "no exercise of the set “{}” is {}",
                self.set.name(),
                with_article(kind.name())
            ))),
            None => Ok(self),
        }
    }

    /// "Level 1, exercise 7", or "Level 1, exercise 7f" among those of one type.
    pub fn title(self) -> String {
        match self.set {
            Set::Classic => format!("Exercise {}", self.number()),
            set => format!("{}, exercise {}", set.name(), self.number()),
        }
    }

    /// The seed, with a letter for the type if one was asked for. A sheet can print that without giving the answer away.
    pub fn number(self) -> String {
        let letter = Self::letters().find(|(_, kind)| Some(*kind) == self.kind).map(|(letter, _)| letter);
        self.seed.to_string().chars().chain(letter).collect()
    }

    /// The letters are printed on sheets, so they never change.
    fn letters() -> impl Iterator<Item = (char, Kind)> {
        ('a'..).zip(Kind::QUADRICS)
    }

    /// `seed,set,type`, for links and for the page's second program.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn to_text(self) -> String {
        format!("{},{},{}", self.seed, self.set.key(), self.kind.map_or("", Kind::key))
    }

    /// The set and the type may be left out, and the seed may have the type's letter.
    pub fn parse(text: &str) -> Result<Self> {
        let missing = || Error::new(format_args!("there is no exercise {}", excerpt(text)));
        let mut parts = text.splitn(3, ',');
        let (seed, lettered) = parts.next().and_then(Self::read_number).ok_or_else(missing)?;
        let set = parts.next().map_or(Ok(Set::Classic), Set::named)?;
        let kind = |key: &str| Kind::quadric_with_key(key).ok_or_else(missing);
        let named = parts.next().filter(|key| !key.is_empty()).map(kind).transpose()?;
        Self { seed, set, kind: lettered.or(named) }.checked()
    }

    /// The seed and the type in what [`Self::number`] gives.
    pub fn read_number(text: &str) -> Option<(u32, Option<Kind>)> {
        let text = text.trim().to_lowercase();
        match Self::letters().find_map(|(letter, kind)| Some((text.strip_suffix(letter)?, kind))) {
            Some((seed, kind)) => Some((seed.trim().parse().ok()?, Some(kind))),
            None => Some((text.parse().ok()?, None)),
        }
    }
}

/// Which parts of a sheet of exercises are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SheetParts {
    pub questions: bool,
    pub solutions: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    pub brief: Brief,
    pub document: Document,
}

impl Exercise {
    pub fn new(brief: Brief) -> Self {
        // Each set has a stream of its own, so that one seed does not give one type in all of them.
        let mut random = Random::new(u64::from(brief.seed) + ((brief.set as u64) << 32));
        let mut set = brief.set;
        if set == Set::Level3 {
            let cases = [Set::Level2, Set::NoQuadric, Set::NoCommonPoint, Set::Revolution, Set::Tensor];
            let cases: Vec<_> = cases.into_iter().filter(|set| brief.kind.is_none_or(|kind| set.has(kind))).collect();
            set = if cases.is_empty() { Set::Level2 } else { random.pick(&cases) };
        }
        // A net that is no quadric is made by spoiling one that is.
        let kinds: Vec<_> = Kind::QUADRICS.into_iter().filter(|&kind| set == Set::NoQuadric || set.has(kind)).collect();
        let picked = random.pick(&kinds);
        let kind = brief.kind.filter(|&kind| set.has(kind)).unwrap_or(picked);
        let document = match set {
            Set::Classic => classic::net(kind, &mut random),
            _ if set.is_of_equations() => equations::equation(set, kind, &mut random),
            _ => pencil::net(set, kind, &mut random),
        };
        Self { brief, document }
    }

    /// What is asked beside the type.
    pub fn questions(&self) -> &'static [Question] {
        match self.brief.set {
            Set::Squares => &[Question::Origin, Question::StandardForm],
            Set::MixedTerm | Set::PrincipalAxes => {
                &[Question::Polynomial, Question::Eigenvalues, Question::Origin, Question::StandardForm]
            }
            Set::NoQuadric => &[Question::S, Question::T],
            Set::Revolution => &[Question::S, Question::T, Question::Lambda, Question::Equation, Question::Axis],
            _ => &[Question::S, Question::T, Question::Lambda, Question::Equation],
        }
    }

    /// An error is for text that cannot be marked, which is no wrong answer.
    pub fn mark(&self, question: Question, text: &str, analysis: &Analysis) -> Result<Marking> {
        match self.document.quadratic() {
            Some(patch) => question.mark(text, &patch, analysis),
            None => reduction::mark(question, text, analysis),
        }
    }

    pub fn mark_type(&self, guess: Kind) -> Marking {
        let truth = self.document.analyze().kind;
        Marking::of_type(guess, truth, self.brief.set.is_of_equations().then(|| reduction::difference(guess, truth)))
    }

    /// The types to choose from.
    pub fn choices(&self) -> impl Iterator<Item = Kind> + use<> {
        Kind::QUADRICS.into_iter().chain((!self.brief.set.is_of_equations()).then_some(Kind::NotQuadric))
    }

    pub fn task(&self) -> &'static str {
        match self.brief.set {
            Set::Squares => {
                "Find the centre or vertex, the standard form and the type. For a cylinder, any point of its axis will do."
            }
            Set::MixedTerm | Set::PrincipalAxes => {
                "Find the characteristic polynomial, the eigenvalues, the centre or vertex, the standard form and the type. For a cylinder, any point of its axis will do."
            }
            Set::NoQuadric => "Find S and T, if they exist, and show that the patch is no quadric.",
            Set::Revolution => "Find S, T, λ, the equation, the direction of the axis and the type.",
            Set::Level3 | Set::NoCommonPoint => "Find S, T, λ and the equation, if they exist, and the type.",
            _ => "Find S, T, λ, the equation and the type.",
        }
    }
}
