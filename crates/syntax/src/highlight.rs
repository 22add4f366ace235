//! The pieces of a line that an editor tells apart.

use logos::Logos;

use crate::lexer::Token;
use crate::{Balance, SyntaxErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Keyword,
    Name,
    Number,
    String,
    /// With the blanks around it.
    Comment,
    Bracket,
    Other,
}

/// Cuts text, which need not be finished or right, into pieces. `before` has been fed the lines above it.
pub fn pieces<'s>(before: &Balance, text: &'s str) -> Vec<(Piece, &'s str)> {
    let whole = format!("{}{text}", before.opening());
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < whole.len() {
        let (piece, length) = first_piece(&whole[start..]);
        let [from, to] = [start, start + length].map(|at| at.saturating_sub(before.opening().len()));
        pieces.push((piece, &text[from..to]));
        start += length;
    }
    pieces
}

fn first_piece(text: &str) -> (Piece, usize) {
    use Token::*;
    if text.starts_with(['(', ')', '[', ']', '{', '}']) {
        return (Piece::Bracket, 1);
    }
    let mut lexer = Token::lexer(text);
    let token = lexer.next();
    let skipped = if token.is_some() { lexer.span().start } else { text.len() };
    let piece = match token {
        _ if text[..skipped].contains(['/', '#']) => return (Piece::Comment, skipped),
        _ if skipped > 0 => return (Piece::Other, skipped),
        Some(Ok(Name(_))) => Piece::Name,
        Some(Ok(Number(_))) => Piece::Number,
        Some(Ok(String(_)) | Err(SyntaxErrorKind::OpenString)) => Piece::String,
        Some(Err(SyntaxErrorKind::OpenComment)) => Piece::Comment,
        Some(Ok(_)) if text.starts_with(char::is_alphabetic) => Piece::Keyword,
        _ => Piece::Other,
    };
    (piece, lexer.span().end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_may_begin_and_end_inside_a_string() {
        let mut before = Balance::default();
        before.feed("\"a\n");
        let expected = [
            (Piece::String, "(é\""),
            (Piece::Other, ";"),
            (Piece::Keyword, "if"),
            (Piece::Bracket, "{"),
            (Piece::Comment, " /* ) */"),
            (Piece::Number, "3x2"),
            (Piece::Other, "§"),
            (Piece::Name, "f"),
            (Piece::String, "\"}"),
        ];
        assert_eq!(pieces(&before, &expected.map(|piece| piece.1).concat()), expected);
    }
}
