//! The paths that a program can name, and what each leads to.

use std::collections::{BTreeMap, HashMap};

use rustdoc_types::{Crate, GenericArg, GenericArgs, Id, ItemEnum, Type};

use crate::api::{Api, defined_at};

/// For each type and trait of the release, from where it was defined to where it is defined now.
pub(crate) type Renames = HashMap<String, String>;

pub(crate) struct Export<'a> {
    pub(crate) path: String,
    pub(crate) library: &'a Crate,
    pub(crate) id: Id,
}

pub(crate) fn of(api: &Api) -> Vec<Export<'_>> {
    let mut exports = Vec::new();
    for library in &api.libraries {
        add_members(
            api,
            library,
            library.root,
            &defined_at(library, library.root),
            &[],
            &mut exports,
        );
    }
    exports
}

/// Adds all that a module or an enum holds. `within` lists the modules on the way, which may form a cycle.
fn add_members<'a>(
    api: &'a Api,
    library: &'a Crate,
    parent: Id,
    prefix: &str,
    within: &[String],
    exports: &mut Vec<Export<'a>>,
) {
    let Some((library, parent)) = api.find(library, parent) else { return };
    let place = defined_at(library, parent.id);
    let members = match &parent.inner {
        _ if within.contains(&place) => return,
        ItemEnum::Module(module) => &module.items,
        ItemEnum::Enum(choices) => &choices.variants,
        _ => return,
    };
    let within = [within, &[place]].concat();
    for member in members.iter().filter_map(|id| library.index.get(id)) {
        let (name, id) = match (&member.inner, &member.name) {
            (ItemEnum::Use(import), _) => match import.id {
                Some(id) if import.is_glob => {
                    add_members(api, library, id, prefix, &within, exports);
                    continue;
                }
                Some(id) => (&import.name, id),
                None => continue,
            },
            (ItemEnum::Module(module), _) if module.is_stripped => continue,
            (_, Some(name)) => (name, member.id),
            (_, None) => continue,
        };
        let path = format!("{prefix}::{name}");
        if api.find(library, id).is_some_and(|(_, item)| matches!(item.inner, ItemEnum::Module(_)))
        {
            add_members(api, library, id, &path, &within, exports);
        }
        exports.push(Export { path, library, id });
    }
}

/// Follows aliases that only give a type another name, such as `type Old<T> = New<T>`.
pub(crate) fn behind_aliases<'a>(api: &'a Api, library: &'a Crate, id: Id) -> (&'a Crate, Id) {
    let Some((library, item)) = api.find(library, id) else { return (library, id) };
    if let ItemEnum::TypeAlias(alias) = &item.inner
        && let Type::ResolvedPath(target) = &alias.type_
    {
        let arguments = match target.args.as_deref() {
            Some(GenericArgs::AngleBracketed { args, .. }) => &args[..],
            _ => &[],
        };
        let passed_on = arguments.iter().map(|argument| match argument {
            GenericArg::Lifetime(name) | GenericArg::Type(Type::Generic(name)) => Some(name),
            GenericArg::Const(constant) => Some(&constant.expr),
            _ => None,
        });
        if passed_on.eq(alias.generics.params.iter().map(|parameter| Some(&parameter.name))) {
            return behind_aliases(api, library, target.id);
        }
    }
    (library, item.id)
}

/// A type is the same in both versions if the same public path leads to it.
pub(crate) fn renames(released: &Api, current: &Api) -> Renames {
    let now = types(current);
    types(released)
        .into_iter()
        .filter_map(|(path, was)| Some((was, now.get(&path)?.clone())))
        .collect()
}

/// Where the type or trait at each public path is defined.
fn types(api: &Api) -> BTreeMap<String, String> {
    let definitions = of(api).into_iter().filter_map(|export| {
        let (library, id) = behind_aliases(api, export.library, export.id);
        let is_type = matches!(
            library.index.get(&id)?.inner,
            ItemEnum::Struct(_) | ItemEnum::Enum(_) | ItemEnum::Trait(_) | ItemEnum::TypeAlias(_)
        );
        is_type.then(|| (export.path, defined_at(library, id)))
    });
    definitions.collect()
}
