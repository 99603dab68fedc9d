//! The rules: what a program may rely on in each kind of item.

use std::collections::BTreeSet;

use rustdoc_types::{Attribute, Id, Impl, Item, ItemEnum, StructKind, Trait, VariantKind};

use crate::api::Api;
use crate::exports::{self, Export, Renames, behind_aliases};
use crate::spelling::{Speller, sorted};

/// Pairs of a subject, such as a function, and the terms that it keeps, such as a signature.
pub(crate) type Promises = BTreeSet<(String, String)>;

/// Rustdoc lists these traits, but no stable program can name them.
const UNSTABLE_TRAITS: [&str; 4] = ["Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"];

pub(crate) fn of(api: &Api, renames: &Renames) -> Promises {
    let mut promises = Promises::new();
    for package in &api.packages {
        promises.insert((format!("package {}", package.name), String::new()));
        for feature in package.features.keys() {
            promises.insert((format!("feature {feature} of {}", package.name), String::new()));
        }
    }
    for export in exports::of(api) {
        add_export(api, renames, &export, &mut promises);
    }
    for library in &api.libraries {
        let speller = Speller::new(api, library, renames);
        for item in library.index.values().filter(|item| item.crate_id == 0) {
            add_contents(&speller, item, &mut promises);
        }
    }
    promises
}

/// A public path still leads to the same type, or to a function or constant with the same signature.
fn add_export(api: &Api, renames: &Renames, export: &Export, promises: &mut Promises) {
    let (library, id) = behind_aliases(api, export.library, export.id);
    let (speller, path) = (Speller::new(api, library, renames), export.path.clone());
    match library.index.get(&id) {
        Some(item) if add_signature(&speller, &path, item, promises) => {}
        Some(Item { inner: ItemEnum::Module(_), .. }) => {
            _ = promises.insert((path, "a module".into()))
        }
        _ => _ = promises.insert((path, speller.name(id))),
    }
    // `Old(1)` and a bare `Old` work through a re-export, but not through an alias.
    if let Some((_, item)) = api.find(export.library, export.id)
        && let ItemEnum::Struct(record) = &item.inner
        && is_exhaustive(item)
        && match &record.kind {
            StructKind::Unit => true,
            StructKind::Tuple(fields) => fields.iter().all(Option::is_some),
            StructKind::Plain { .. } => false,
        }
    {
        promises.insert((format!("the constructor {}", export.path), String::new()));
    }
}

/// Says whether `item` is of a kind that its signature describes in full.
fn add_signature<'a>(
    speller: &Speller<'a>,
    path: &str,
    item: &'a Item,
    promises: &mut Promises,
) -> bool {
    let terms = match &item.inner {
        ItemEnum::Function(function) => {
            if function.header.is_const {
                promises.insert((format!("`const` on {path}"), String::new()));
            }
            speller.function(function)
        }
        ItemEnum::Constant { type_, .. } | ItemEnum::AssocConst { type_, .. } => {
            format!("const {}", speller.type_(type_))
        }
        ItemEnum::Static(value) => format!("static {}", speller.type_(&value.type_)),
        ItemEnum::TypeAlias(alias) => {
            format!("type {}", speller.inside(&alias.generics).type_(&alias.type_))
        }
        ItemEnum::AssocType { generics, bounds, type_ } => {
            let inner = speller.inside(generics);
            let type_ = type_.as_ref().map(|type_| inner.type_(type_));
            format!("type {}", type_.unwrap_or_else(|| inner.bounds(bounds).join(" + ")))
        }
        _ => return false,
    };
    promises.insert((path.into(), terms));
    true
}

/// What a type, a trait or an `impl` block holds, under whichever name it is exported.
fn add_contents<'a>(speller: &Speller<'a>, item: &'a Item, promises: &mut Promises) {
    let name = speller.name(item.id);
    let generics = match &item.inner {
        ItemEnum::Impl(block) => return add_impl(speller, block, promises),
        ItemEnum::Struct(record) => {
            let fields = match &record.kind {
                StructKind::Unit => Fields::unit(),
                StructKind::Tuple(fields) => Fields::tuple(fields),
                StructKind::Plain { fields, has_stripped_fields } => {
                    Fields::named(fields, *has_stripped_fields)
                }
            };
            fields.add(&speller.inside(&record.generics), &name, item, promises);
            &record.generics
        }
        ItemEnum::Enum(choices) => {
            let inner = speller.inside(&choices.generics);
            for variant in items(speller, &choices.variants) {
                add_variant(&inner, &name, variant, promises);
            }
            if is_exhaustive(item) {
                let all = sorted(items(speller, &choices.variants).map(name_of)).join(", ");
                promises.insert((format!("the full list of variants of {name}"), all));
            }
            &choices.generics
        }
        ItemEnum::Trait(trait_) => {
            add_trait(&speller.inside(&trait_.generics), &name, trait_, promises);
            &trait_.generics
        }
        _ => return,
    };
    promises.insert((
        format!("the definition of {name}"),
        format!("{name}{}", speller.inside(generics).generics(generics)),
    ));
}

fn add_variant(speller: &Speller, owner: &str, item: &Item, promises: &mut Promises) {
    let ItemEnum::Variant(variant) = &item.inner else { return };
    let fields = match &variant.kind {
        VariantKind::Plain => Fields::unit(),
        VariantKind::Tuple(fields) => Fields::tuple(fields),
        VariantKind::Struct { fields, has_stripped_fields } => {
            Fields::named(fields, *has_stripped_fields)
        }
    };
    let name = format!("{owner}::{}", name_of(item));
    fields.add(speller, &name, item, promises);
    promises.insert((name, format!("a {} variant", fields.form)));
}

fn add_trait<'a>(speller: &Speller<'a>, name: &str, trait_: &'a Trait, promises: &mut Promises) {
    for item in items(speller, &trait_.items) {
        add_signature(speller, &format!("{name}::{}", name_of(item)), item, promises);
    }
    let required = items(speller, &trait_.items).filter(|item| match &item.inner {
        ItemEnum::Function(function) => !function.has_body,
        ItemEnum::AssocConst { value, .. } => value.is_none(),
        _ => true,
    });
    let duties = sorted(required.map(name_of).chain(speller.bounds(&trait_.bounds)));
    promises.insert((format!("what {name} requires"), duties.join(", ")));
    if trait_.is_dyn_compatible {
        promises.insert((format!("dyn {name}"), String::new()));
    }
}

fn add_impl<'a>(speller: &Speller<'a>, block: &'a Impl, promises: &mut Promises) {
    if block.is_negative || block.blanket_impl.is_some() {
        return;
    }
    let mut inner = speller.inside(&block.generics);
    let (owner, generics) = (inner.type_(&block.for_), inner.generics(&block.generics));
    inner.self_type = Some(owner.clone());
    let Some(trait_) = &block.trait_ else {
        for item in items(speller, &block.items) {
            add_signature(&inner, &format!("{owner}::{}{generics}", name_of(item)), item, promises);
        }
        return;
    };
    if UNSTABLE_TRAITS.contains(&trait_.path.as_str()) {
        return;
    }
    let subject = format!("impl {} for {owner}", inner.path(trait_));
    // The trait fixes the signatures of its methods, but not its associated types.
    for item in
        items(speller, &block.items).filter(|item| matches!(item.inner, ItemEnum::AssocType { .. }))
    {
        add_signature(&inner, &format!("{} in {subject}", name_of(item)), item, promises);
    }
    promises.insert((subject, format!("impl{generics}")));
}

/// The fields of a struct or of a variant.
struct Fields {
    form: &'static str,
    public: Vec<Id>,
    has_private: bool,
}

impl Fields {
    fn unit() -> Self {
        Self { form: "unit", public: Vec::new(), has_private: false }
    }

    fn tuple(fields: &[Option<Id>]) -> Self {
        Self {
            form: "tuple",
            public: fields.iter().flatten().copied().collect(),
            has_private: fields.contains(&None),
        }
    }

    fn named(fields: &[Id], has_private: bool) -> Self {
        Self { form: "struct", public: fields.to_vec(), has_private }
    }

    fn add(&self, speller: &Speller, name: &str, owner: &Item, promises: &mut Promises) {
        for field in items(speller, &self.public) {
            if let ItemEnum::StructField(type_) = &field.inner {
                promises.insert((format!("{name}.{}", name_of(field)), speller.type_(type_)));
            }
        }
        // A program can build such a value, or take it apart, by naming every field.
        if is_exhaustive(owner) && !self.has_private {
            let all = sorted(items(speller, &self.public).map(name_of)).join(", ");
            promises.insert((
                format!("the full list of fields of {name}"),
                format!("{} {{ {all} }}", self.form),
            ));
        }
    }
}

fn items<'a>(speller: &Speller<'a>, ids: &[Id]) -> impl Iterator<Item = &'a Item> {
    ids.iter().filter_map(|id| speller.library.index.get(id))
}

fn name_of(item: &Item) -> String {
    item.name.clone().unwrap_or_default()
}

fn is_exhaustive(item: &Item) -> bool {
    !item.attrs.contains(&Attribute::NonExhaustive)
}
