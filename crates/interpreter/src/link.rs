//! Links to files and to the console.

/// A link, as declared by a text such as `":w results.txt"`.
#[derive(Debug)]
pub(crate) struct Link {
    pub description: String,
}

impl Link {
    pub fn new(description: &str) -> crate::error::Result<Link> {
        Ok(Link { description: description.to_string() })
    }
}
