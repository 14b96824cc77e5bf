//! Files of records: one a line, as `key=value` words.

use std::collections::HashMap;
use std::ops::Index;
use std::path::Path;

#[derive(Debug)]
pub struct Record(HashMap<String, String>);

impl Record {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub fn number(&self, key: &str) -> usize {
        self[key].parse().unwrap()
    }

    pub fn numbers(&self, key: &str) -> Vec<usize> {
        self.list(key)
    }

    pub fn list<T: std::str::FromStr<Err: std::fmt::Debug>>(&self, key: &str) -> Vec<T> {
        self[key].split(',').map(|number| number.parse().unwrap()).collect()
    }

    pub fn bytes(&self, key: &str) -> Vec<u8> {
        hex::decode(&self[key]).unwrap()
    }

    pub fn parse<T: std::str::FromStr<Err: std::fmt::Debug>>(&self, key: &str) -> T {
        self[key].parse().unwrap()
    }
}

impl Index<&str> for Record {
    type Output = str;

    fn index(&self, key: &str) -> &str {
        self.get(key).unwrap_or_else(|| panic!("no {key} in {self:?}"))
    }
}

pub fn parse(text: &str) -> Vec<Record> {
    let pair =
        |word: &str| word.split_once('=').map(|(key, value)| (key.into(), value.into())).unwrap();
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let records: Vec<_> =
        lines.map(|line| Record(line.split_whitespace().map(pair).collect())).collect();
    assert!(!records.is_empty());
    records
}

/// The public vectors, which are kept beside the checkout.
pub fn vectors(name: &str) -> Vec<Record> {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../shared/vectors/{name}.txt"));
    parse(
        &std::fs::read_to_string(&path)
            .unwrap_or_else(|error| panic!("{}: {error}", path.display())),
    )
}

pub fn vectors_of_kind(name: &str, kind: &str) -> Vec<Record> {
    let records: Vec<_> =
        vectors(name).into_iter().filter(|record| &record["kind"] == kind).collect();
    assert!(!records.is_empty());
    records
}
