//! A line at the prompt, in colour.

use std::env;

use ecart_interpreter::{Balance, Piece, Vocabulary, pieces};

/// Only the eight colours that every theme of a terminal keeps readable.
const KEYWORD: &str = "35";
const TYPE: &str = "36";
const BUILTIN: &str = "34";
const NUMBER: &str = "33";
const STRING: &str = "32";
const COMMENT: &str = "2";
const PARTNER: &str = "1;4";

pub fn are_allowed() -> bool {
    env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Also marks the partner of a bracket at the cursor or just before it.
pub fn paint(vocabulary: &Vocabulary, before: &Balance, line: &str, cursor: Option<usize>) -> String {
    let pieces = pieces(before, line);
    let partner = cursor.and_then(|cursor| partner(&pieces, cursor));
    let paint = |(index, &(piece, text)): (usize, &(Piece, &str))| {
        let style = match piece {
            Piece::Keyword => KEYWORD,
            Piece::Name if vocabulary.is_type(text) => TYPE,
            Piece::Name if vocabulary.is_builtin(text) => BUILTIN,
            Piece::Number => NUMBER,
            Piece::String => STRING,
            Piece::Comment => COMMENT,
            Piece::Bracket if partner == Some(index) => PARTNER,
            _ => return text.to_string(),
        };
        format!("\x1b[{style}m{text}\x1b[0m")
    };
    pieces.iter().enumerate().map(paint).collect()
}

fn partner(pieces: &[(Piece, &str)], cursor: usize) -> Option<usize> {
    let (mut open, mut end, mut found) = (Vec::new(), 0, [None; 2]);
    for (index, &(piece, text)) in pieces.iter().enumerate() {
        end += text.len();
        if piece != Piece::Bracket {
            continue;
        } else if "([{".contains(text) {
            open.push((index, end, text));
        } else if let Some((other, other_end, _)) =
            open.pop().filter(|it| ["()", "[]", "{}"].contains(&&*[it.2, text].concat()))
        {
            for (slot, wanted_end) in found.iter_mut().zip([cursor + 1, cursor]) {
                *slot = slot
                    .or((end == wanted_end).then_some(other))
                    .or((other_end == wanted_end).then_some(index));
            }
        }
    }
    found[0].or(found[1])
}
