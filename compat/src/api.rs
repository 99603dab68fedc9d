//! One version's published crates, as cargo and rustdoc describe them.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use rustdoc_types::{Crate, FORMAT_VERSION, Id, Item};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

pub(crate) struct Api {
    pub(crate) packages: Vec<Package>,
    pub(crate) libraries: Vec<Crate>,
    /// For each path of a definition, the number of its library and its id there.
    definitions: HashMap<String, Vec<(usize, Id)>>,
}

#[derive(Deserialize)]
pub(crate) struct Package {
    pub(crate) name: String,
    pub(crate) features: BTreeMap<String, IgnoredAny>,
    /// The registries that it may go to, if not any.
    publish: Option<Vec<String>>,
    targets: Vec<Target>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
    kind: Vec<String>,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Header {
    format_version: u32,
}

impl Api {
    pub(crate) fn read(folder: &Path) -> Result<Self, String> {
        let Metadata { mut packages } = read_json(&folder.join("cargo-metadata.json"))?;
        packages.retain(|package| package.publish.as_ref().is_none_or(|to| !to.is_empty()));
        let targets = packages.iter().flat_map(|package| &package.targets);
        let libraries = targets
            .filter(|target| target.kind.iter().any(|kind| kind == "lib" || kind == "rlib"))
            .map(|target| read_library(&folder.join(format!("{}.json", target.name))))
            .collect::<Result<Vec<_>, _>>()?;
        let mut definitions = HashMap::<_, Vec<_>>::new();
        for (number, library) in libraries.iter().enumerate() {
            for (&id, _) in library.paths.iter().filter(|(_, summary)| summary.crate_id == 0) {
                definitions.entry(defined_at(library, id)).or_default().push((number, id));
            }
        }
        Ok(Self { packages, libraries, definitions })
    }

    /// The item that `library` knows as `id`, if it is defined there or in another of our libraries.
    pub(crate) fn find<'a>(&'a self, library: &'a Crate, id: Id) -> Option<(&'a Crate, &'a Item)> {
        if let Some(item) = library.index.get(&id).filter(|item| item.crate_id == 0) {
            return Some((library, item));
        }
        // A module and a function may have one path, so the kind must match too.
        let kind = library.paths.get(&id)?.kind;
        self.definitions.get(&defined_at(library, id))?.iter().find_map(|(number, id)| {
            let home = &self.libraries[*number];
            Some((home, home.index.get(id).filter(|_| home.paths[id].kind == kind)?))
        })
    }
}

/// The path of an item's definition, private modules included. It is the same in every library.
pub(crate) fn defined_at(library: &Crate, id: Id) -> String {
    library.paths.get(&id).map_or_else(|| format!("{id:?}"), |summary| summary.path.join("::"))
}

fn read_library(file: &Path) -> Result<Crate, String> {
    match read_json(file)? {
        Header { format_version: FORMAT_VERSION } => read_json(file),
        Header { format_version } => Err(format!(
            "{}: rustdoc wrote format {format_version}, and this reads {FORMAT_VERSION}; \
             set rustdoc-types to 0.{format_version} in Cargo.toml",
            file.display()
        )),
    }
}

fn read_json<T: DeserializeOwned>(file: &Path) -> Result<T, String> {
    let text = std::fs::read_to_string(file).map_err(|error| error.to_string());
    text.and_then(|text| serde_json::from_str(&text).map_err(|error| error.to_string()))
        .map_err(|error| format!("{}: {error}", file.display()))
}
