//! Writes types and signatures so that two which mean the same are the same text.
//!
//! Aliases and `Self` are resolved, arguments have no names, and generic parameters are numbered.

use rustdoc_types::{
    AssocItemConstraintKind, Crate, Function, FunctionSignature, GenericArg, GenericArgs,
    GenericBound, GenericParamDefKind, Generics, Id, ItemEnum, Path, Term, TraitBoundModifier,
    Type, WherePredicate,
};

use crate::api::{Api, defined_at};
use crate::exports::{Renames, behind_aliases};

#[derive(Clone)]
pub(crate) struct Speller<'a> {
    pub(crate) api: &'a Api,
    pub(crate) library: &'a Crate,
    renames: &'a Renames,
    parameters: Vec<&'a str>,
    /// What `Self` stands for.
    pub(crate) self_type: Option<String>,
}

impl<'a> Speller<'a> {
    pub(crate) fn new(api: &'a Api, library: &'a Crate, renames: &'a Renames) -> Self {
        Self { api, library, renames, parameters: Vec::new(), self_type: None }
    }

    /// A speller for the inside of an item that declares `generics`.
    pub(crate) fn inside(&self, generics: &'a Generics) -> Self {
        let mut inner = self.clone();
        inner.parameters.extend(generics.params.iter().map(|parameter| parameter.name.as_str()));
        inner
    }

    /// A type or a trait, by the place where it is defined today.
    pub(crate) fn name(&self, id: Id) -> String {
        let (library, id) = behind_aliases(self.api, self.library, id);
        let place = defined_at(library, id);
        self.renames.get(&place).cloned().unwrap_or(place)
    }

    pub(crate) fn function(&self, function: &'a Function) -> String {
        let inner = self.inside(&function.generics);
        let header = &function.header;
        let marks = [(header.is_async, "async "), (header.is_unsafe, "unsafe ")];
        let marks: String = marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect();
        format!("{marks}fn{}{}", inner.signature(&function.sig), inner.generics(&function.generics))
    }

    fn signature(&self, signature: &FunctionSignature) -> String {
        // Only a function whose first argument is `self` can be called as a method.
        let inputs = signature.inputs.iter().map(|(name, input)| {
            format!("{}{}", if name == "self" { "self: " } else { "" }, self.type_(input))
        });
        format!("({}){}", list(inputs), self.output(&signature.output))
    }

    fn output(&self, output: &Option<Type>) -> String {
        output.as_ref().map_or_else(String::new, |output| format!(" -> {}", self.type_(output)))
    }

    /// The parameters and their bounds as one `where` clause, wherever the source puts the bounds.
    pub(crate) fn generics(&self, generics: &Generics) -> String {
        let mut clauses = Vec::new();
        let mut bound = |subject: String, bounds: Vec<String>| {
            clauses.extend(bounds.iter().map(|bound| format!("{subject}: {bound}")));
        };
        let lifetimes = |names: &[String]| names.iter().map(|name| self.parameter(name)).collect();
        let mut declared = Vec::new();
        for parameter in &generics.params {
            let name = self.parameter(&parameter.name);
            match &parameter.kind {
                // An `impl Trait` argument, which the signature spells out.
                GenericParamDefKind::Type { is_synthetic: true, .. } => continue,
                GenericParamDefKind::Type { bounds, default, .. } => {
                    declared.extend(
                        default.iter().map(|default| format!("{name} = {}", self.type_(default))),
                    );
                    bound(name.clone(), self.bounds(bounds));
                }
                GenericParamDefKind::Lifetime { outlives } => {
                    bound(name.clone(), lifetimes(outlives))
                }
                GenericParamDefKind::Const { type_, .. } => {
                    bound(name.clone(), vec![self.type_(type_)])
                }
            }
            declared.push(name);
        }
        for predicate in &generics.where_predicates {
            match predicate {
                WherePredicate::BoundPredicate { type_, bounds, .. } => {
                    bound(self.type_(type_), self.bounds(bounds))
                }
                WherePredicate::LifetimePredicate { lifetime, outlives } => {
                    bound(self.parameter(lifetime), lifetimes(outlives))
                }
                WherePredicate::EqPredicate { lhs, rhs } => {
                    bound(self.type_(lhs), vec![self.term(rhs)])
                }
            }
        }
        clauses.sort();
        declared.append(&mut clauses);
        if declared.is_empty() { String::new() } else { format!(" where {}", declared.join(", ")) }
    }

    pub(crate) fn bounds(&self, bounds: &[GenericBound]) -> Vec<String> {
        let spelled = bounds.iter().map(|bound| match bound {
            GenericBound::TraitBound { trait_, modifier: TraitBoundModifier::Maybe, .. } => {
                format!("?{}", self.path(trait_))
            }
            GenericBound::TraitBound { trait_, .. } => self.path(trait_),
            GenericBound::Outlives(lifetime) => self.parameter(lifetime),
            GenericBound::Use(captured) => format!("use{captured:?}"),
        });
        sorted(spelled)
    }

    pub(crate) fn type_(&self, type_: &Type) -> String {
        match type_ {
            Type::ResolvedPath(path) => self.path(path),
            Type::Generic(name) => self.parameter(name),
            Type::Primitive(name) => name.clone(),
            Type::Tuple(parts) if parts.len() == 1 => format!("({},)", self.type_(&parts[0])),
            Type::Tuple(parts) => format!("({})", list(parts.iter().map(|part| self.type_(part)))),
            Type::Slice(element) => format!("[{}]", self.type_(element)),
            Type::Array { type_, len } => {
                format!("[{}; {}]", self.type_(type_), self.parameter(len))
            }
            Type::ImplTrait(bounds) => format!("impl {}", self.bounds(bounds).join(" + ")),
            Type::DynTrait(object) => {
                let traits = object.traits.iter().map(|each| self.path(&each.trait_));
                let lifetime = object.lifetime.iter().map(|name| self.parameter(name));
                format!("dyn {}", sorted(traits.chain(lifetime)).join(" + "))
            }
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                let lifetime =
                    lifetime.as_ref().map_or_else(String::new, |name| self.parameter(name) + " ");
                format!("&{lifetime}{}{}", if *is_mutable { "mut " } else { "" }, self.type_(type_))
            }
            Type::RawPointer { is_mutable, type_ } => {
                format!("*{} {}", if *is_mutable { "mut" } else { "const" }, self.type_(type_))
            }
            Type::FunctionPointer(pointer) => format!("fn{}", self.signature(&pointer.sig)),
            Type::QualifiedPath { name, args, self_type, trait_ } => {
                let trait_ = trait_.as_ref().map_or_else(String::new, |path| self.path(path));
                format!("<{} as {trait_}>::{name}{}", self.type_(self_type), self.arguments(args))
            }
            Type::Pat { .. } | Type::Infer => format!("{type_:?}"),
        }
    }

    pub(crate) fn path(&self, path: &Path) -> String {
        if let Some((library, item)) = self.api.find(self.library, path.id)
            && let ItemEnum::TypeAlias(alias) = &item.inner
            && alias.generics.params.is_empty()
        {
            return Speller::new(self.api, library, self.renames).type_(&alias.type_);
        }
        self.name(path.id) + &self.arguments(&path.args)
    }

    fn arguments(&self, arguments: &Option<Box<GenericArgs>>) -> String {
        match arguments.as_deref() {
            Some(GenericArgs::AngleBracketed { args, constraints })
                if args.len() + constraints.len() > 0 =>
            {
                let args = args.iter().map(|argument| match argument {
                    GenericArg::Lifetime(name) => self.parameter(name),
                    GenericArg::Type(type_) => self.type_(type_),
                    GenericArg::Const(constant) => self.parameter(&constant.expr),
                    GenericArg::Infer => "_".into(),
                });
                let constraints = constraints.iter().map(|each| match &each.binding {
                    AssocItemConstraintKind::Equality(term) => {
                        format!("{} = {}", each.name, self.term(term))
                    }
                    AssocItemConstraintKind::Constraint(bounds) => {
                        format!("{}: {}", each.name, self.bounds(bounds).join(" + "))
                    }
                });
                format!("<{}>", list(args.chain(constraints)))
            }
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                format!(
                    "({}){}",
                    list(inputs.iter().map(|input| self.type_(input))),
                    self.output(output)
                )
            }
            _ => String::new(),
        }
    }

    fn term(&self, term: &Term) -> String {
        match term {
            Term::Type(type_) => self.type_(type_),
            Term::Constant(constant) => constant.expr.clone(),
        }
    }

    fn parameter(&self, name: &str) -> String {
        match (self.parameters.iter().rposition(|&other| other == name), &self.self_type) {
            (Some(number), _) if name.starts_with('\'') => format!("'t{number}"),
            (Some(number), _) => format!("T{number}"),
            (None, Some(self_type)) if name == "Self" => self_type.clone(),
            (None, _) => name.into(),
        }
    }
}

pub(crate) fn sorted(words: impl Iterator<Item = String>) -> Vec<String> {
    let mut words: Vec<_> = words.collect();
    words.sort();
    words
}

fn list(words: impl Iterator<Item = String>) -> String {
    words.collect::<Vec<_>>().join(", ")
}
