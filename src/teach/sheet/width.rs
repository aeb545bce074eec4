//! How wide a formula will be, roughly, and how to make it narrower.

/// In signs. A command prints about one, and a fraction or a matrix stacks its digits.
pub fn length(latex: &str) -> usize {
    if latex.contains("matrix") { signs(latex) / 3 } else { signs(latex) - 2 * latex.matches(r"\frac").count() }
}

fn signs(latex: &str) -> usize {
    let words = latex.split('\\').map(|word| word.trim_start_matches(char::is_alphabetic));
    words.map(|rest| 1 + rest.chars().filter(|c| !" {}_^".contains(*c)).count()).sum()
}

/// A part with more than `longest` signs in one row has its vectors written as columns.
pub fn narrowed(part: String, longest: usize) -> String {
    let is_too_long = |row: &str| signs(row) - 2 * row.matches(r"\frac").count() > longest;
    if !part.split(r"\\").any(is_too_long) {
        return part;
    }
    part.replace(r"\left(", r"\begin{pmatrix} ").replace(r",\, ", r" \\ ").replace(r"\right)", r" \end{pmatrix}")
}
