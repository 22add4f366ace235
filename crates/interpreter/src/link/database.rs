//! The tables of strings behind DBM links.
//!
//! The table `name` is the file `name.dbm`, a journal of its changes. Each is a line with the length of the key and,
//! unless the key is deleted, of the value; then the key, the value and a line break. A last record that was cut
//! short does not count. The journal starts from the entries of `name.pag`, where the ndbm library keeps a table.

use std::fs::{self, OpenOptions};
use std::io::{self, Seek, SeekFrom, Write};

use indexmap::IndexMap;
use itertools::Itertools;

const PAGE_SIZE: usize = 1024;

#[derive(Debug)]
pub(super) struct Database {
    journal: String,
    /// The bytes of the journal that have been read.
    length: usize,
    entries: IndexMap<String, String>,
    /// The position of the next key in a scan.
    cursor: usize,
}

impl Database {
    /// A table without files is empty.
    pub fn open(name: &str) -> io::Result<Database> {
        let pages = contents(&format!("{name}.pag"))?;
        let entries: Option<Vec<_>> = pages.chunks(PAGE_SIZE).map(page_entries).collect();
        let entries = entries.ok_or_else(|| damaged("its page file"))?.into_iter().flatten().collect();
        let mut database = Database { journal: format!("{name}.dbm"), length: 0, entries, cursor: 0 };
        database.catch_up().map(|()| database)
    }

    pub fn get(&self, key: &str) -> &str {
        self.entries.get(key).map_or("", String::as_str)
    }

    /// Empty after the last key, and then the scan starts again.
    pub fn next_key(&mut self) -> &str {
        let next = self.entries.get_index(self.cursor);
        self.cursor = next.map_or(0, |_| self.cursor + 1);
        next.map_or("", |entry| entry.0)
    }

    /// Without a value it deletes the key.
    pub fn set(&mut self, key: &str, value: Option<&str>) -> io::Result<()> {
        let mut file = OpenOptions::new().create(true).write(true).truncate(false).open(&self.journal)?;
        file.lock()?;
        if file.metadata()?.len() != self.length as u64 {
            self.catch_up()?;
            file.set_len(self.length as u64)?;
        }
        let lengths = [key].into_iter().chain(value).map(str::len).join(" ");
        let record = format!("{lengths}\n{key}{}\n", value.unwrap_or_default());
        file.seek(SeekFrom::End(0))?;
        file.write_all(record.as_bytes())?;
        self.replay(record.as_bytes())
    }

    /// Takes in what other links have written.
    fn catch_up(&mut self) -> io::Result<()> {
        self.replay(contents(&self.journal)?.get(self.length..).ok_or_else(|| damaged("its journal"))?)
    }

    fn replay(&mut self, mut records: &[u8]) -> io::Result<()> {
        while let Some(end) = records.iter().position(|&byte| byte == b'\n') {
            let header = String::from_utf8_lossy(&records[..end]);
            let lengths = header.split(' ').map(str::parse::<u32>).map_ok(|length| length as usize);
            let lengths: Vec<usize> = lengths.try_collect().map_err(|_| damaged("its journal"))?;
            let size = end + lengths.iter().sum::<usize>() + 2;
            let Some(record) = records.get(end + 1..size) else { break };
            let (key, rest) = record.split_at(lengths[0]);
            match lengths.get(1) {
                Some(&length) => self.entries.insert(text(key), text(&rest[..length])),
                None => self.entries.shift_remove(&text(key)),
            };
            (records, self.length) = (&records[size..], self.length + size);
        }
        Ok(())
    }
}

/// A page starts with the number of its items and where each begins. Keys and values alternate from its end
/// backwards, each closed by a zero byte.
fn page_entries(page: &[u8]) -> Option<Vec<(String, String)>> {
    let mut numbers = page.iter().tuples().map(|(&low, &high)| usize::from(u16::from_le_bytes([low, high])));
    let count = numbers.next()?;
    let bounds = [PAGE_SIZE].into_iter().chain(numbers.take(count)).tuple_windows();
    let items = bounds.map(|(end, start)| Some(text(page.get(start..end)?.strip_suffix(&[0])?)));
    Some(items.collect::<Option<Vec<String>>>()?.into_iter().tuples().collect())
}

fn contents(path: &str) -> io::Result<Vec<u8>> {
    fs::read(path)
        .or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(Vec::new()) } else { Err(error) })
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn damaged(part: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("{part} is damaged"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_page_holds_its_items_from_the_end() {
        let mut page = vec![0; PAGE_SIZE];
        page[..6].copy_from_slice(&[2, 0, 0xfe, 3, 0xfa, 3]);
        page[1018..].copy_from_slice(b"abc\0k\0");
        assert_eq!(page_entries(&page).unwrap(), [("k".to_string(), "abc".to_string())]);
        page[3] = 9;
        assert_eq!(page_entries(&page), None);
    }

    #[test]
    fn a_record_that_was_cut_short_does_not_count() {
        let mut database =
            Database { journal: String::new(), length: 0, entries: IndexMap::new(), cursor: 0 };
        database.replay(b"1 2\nkv\n\n1 1\njw\n1\nj\n1 5\nkne").unwrap();
        assert_eq!((database.get("k"), database.get("j"), database.length), ("v\n", "", 19));
        assert!(database.replay(b"no record\n").is_err());
    }
}
