//! The rules, on small crates that rustdoc describes. The compiler confirms each verdict: a program
//! that builds against the released crate must still build just if the change is accepted.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// The released crate, the changed one, and a program written against the first.
type Case = [&'static str; 3];

const BREAKS: &[Case] = &[
    ["pub fn f() {}", "fn f() {}", "f();"],
    ["pub fn f(_: f64) {}", "pub fn f(_: f32) {}", "f(1f64);"],
    [
        "pub fn f() -> Vec<u8> { vec![] }",
        "pub fn f() -> Vec<i8> { vec![] }",
        "let _: Vec<u8> = f();",
    ],
    ["pub fn f<T>(_: T) {}", "pub fn f<T: Copy>(_: T) {}", "f(vec![1]);"],
    ["pub fn f(_: impl Fn(u8)) {}", "pub fn f(_: impl Fn(i8)) {}", "f(|_: u8| ());"],
    ["pub const fn f() {}", "pub fn f() {}", "const { f() }"],
    ["pub const C: u8 = 1;", "pub const C: i8 = 1;", "let _: u8 = C;"],
    ["pub mod m { pub fn f() {} }", "pub mod m {} pub fn f() {}", "m::f();"],
    ["pub struct S { pub a: u8, b: u8 }", "pub struct S { pub a: i8, b: u8 }", "|s: S| s.a + 1u8;"],
    ["pub struct S { pub a: u8 }", "pub struct S { pub a: u8, pub b: u8 }", "S { a: 1 };"],
    ["pub struct S { pub a: u8 }", "pub struct S { pub a: u8, b: u8 }", "S { a: 1 };"],
    ["pub struct S { pub a: u8 }", "#[non_exhaustive] pub struct S { pub a: u8 }", "S { a: 1 };"],
    ["pub struct S(pub u8);", "pub struct N(pub u8); pub type S = N;", "S(1);"],
    ["pub enum E { A }", "pub enum E { A, #[doc(hidden)] B }", "|e| match e { E::A => () };"],
    ["pub enum E { A { a: u8 } }", "pub enum E { A { a: u8, b: u8 } }", "E::A { a: 1 };"],
    ["#[non_exhaustive] pub enum E { A, B }", "#[non_exhaustive] pub enum E { A }", "E::B;"],
    ["#[derive(Clone)] pub struct S;", "pub struct S;", "S.clone();"],
    [
        "pub struct S(u8);",
        "pub struct S(std::rc::Rc<u8>);",
        "|s: S| -> Box<dyn Send> { Box::new(s) };",
    ],
    [
        "pub struct S; impl From<S> for u8 { fn from(_: S) -> u8 { 0 } }",
        "pub struct S;",
        "u8::from(S);",
    ],
    [
        "pub struct S; impl S { pub fn f(&self) {} }",
        "pub struct S; impl S { pub fn f(&mut self) {} }",
        "|s: &S| s.f();",
    ],
    [
        "pub struct S; impl S { pub fn f(&self) {} }",
        "pub struct S; impl S { pub fn f(_: &Self) {} }",
        "S.f();",
    ],
    ["pub trait T {}", "pub trait T { fn f(&self); }", "struct S; impl T for S {}"],
    ["pub trait T { fn f(&self) {} }", "pub trait T { fn f(&self); }", "struct S; impl T for S {}"],
    ["pub trait T {}", "pub trait T: std::fmt::Debug {}", "struct S; impl T for S {}"],
    ["pub trait T {}", "pub trait T { fn f<A>(&self) {} }", "let _: &dyn T;"],
    ["pub struct S; pub use S as R;", "pub struct S; pub struct R;", "let _: S = R;"],
    [
        "pub struct S { pub a: u8 }",
        "pub struct N { pub a: i8 } #[doc(hidden)] pub type S = N;",
        "S { a: 1u8 };",
    ],
    ["#[doc(hidden)] pub fn f() {}", "", "f();"],
];

const COMPATIBLE: &[Case] = &[
    ["pub struct S;", "#[derive(Clone)] pub struct S; impl S { pub fn g() {} } pub fn f() {}", "S;"],
    ["pub fn f<A: Copy>(a: A) {}", "pub const fn f<B>(b: B) where B: Copy {}", "f::<u8>(1);"],
    [
        "#[non_exhaustive] pub struct S { pub a: u8 } #[non_exhaustive] pub enum E { A }",
        "#[non_exhaustive] pub struct S { pub b: u8, pub a: u8 } #[non_exhaustive] pub enum E { A, B }",
        "|s: S| s.a; E::A;",
    ],
    ["pub struct S { pub a: u8, b: u8 }", "pub struct S { pub a: u8, pub c: i8 }", "|s: S| s.a;"],
    ["pub trait T {}", "pub trait T { fn f(&self) {} }", "struct S; impl T for S {}"],
    ["mod a { pub struct S; } pub use a::S;", "mod b { pub struct S; } pub use b::*;", "S;"],
    [
        "#[derive(Clone)] pub struct S(pub u8); pub fn f(_: &[S]) {} pub const C: S = S(1);",
        "#[derive(Clone)] pub struct N(pub u8); pub fn g(_: &[N]) {} pub const D: N = N(1);
         #[doc(hidden)] pub use {N as S, g as f, D as C};",
        "f(&[S(1).clone(), C]);",
    ],
    [
        "pub struct S<'a> { pub a: &'a u8 } impl<'a> S<'a> { pub fn f(self) -> Self { self } }",
        "pub struct N<'b> { pub a: &'b u8 } #[doc(hidden)] pub type S<'a> = N<'a>;
         impl<'b> N<'b> { pub fn g(self) -> Self { self } #[doc(hidden)] pub fn f(self) -> S<'b> { self } }",
        "S { a: &1 }.f();",
    ],
    [
        "pub enum E { A } impl E { pub const C: E = E::A; } pub const K: u8 = 1;",
        "pub enum N { A } impl N { pub const D: Self = N::A; #[doc(hidden)] pub const C: Self = N::D; }
         pub const L: u8 = 1; #[doc(hidden)] pub const K: u8 = L; #[doc(hidden)] pub type E = N;",
        "match E::C { E::A => K };",
    ],
];

/// Each case runs the compiler several times, so they are shared among the cores.
fn judge_all(cases: &[Case], is_compatible: bool) {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        for cases in cases.chunks(cases.len().div_ceil(cores)) {
            scope.spawn(move || cases.iter().for_each(|case| judge(case, is_compatible)));
        }
    });
}

#[test]
fn changes_that_break_a_program_are_refused() {
    judge_all(BREAKS, false);
}

#[test]
fn additions_and_renames_that_keep_the_old_name_are_accepted() {
    judge_all(COMPATIBLE, true);
}

#[test]
fn a_type_may_move_to_another_crate_that_is_re_exported() {
    let folder = tempfile::tempdir().unwrap();
    let [released, moved, changed] =
        ["released", "moved", "changed"].map(|name| folder.path().join(name));
    describe(&released, &[("base", ""), ("api", "pub struct S { pub a: u8 } pub fn f(_: S) {}")]);
    let api = ("api", "#[doc(hidden)] pub use base::N as S; pub fn f(_: base::N) {}");
    describe(&moved, &[("base", "mod m { pub struct N { pub a: u8 } } pub use m::N;"), api]);
    describe(&changed, &[("base", "pub struct N { pub a: i8 }"), api]);
    assert!(compare(&released, &moved).status.success());
    let message = String::from_utf8(compare(&released, &changed).stderr).unwrap();
    assert!(message.starts_with("changed: base::N.a\n    was: u8\n    now: i8\n"), "{message}");
}

fn judge([released, current, program]: &Case, is_compatible: bool) {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old"), folder.path().join("new"));
    describe(&old, &[("api", released)]);
    describe(&new, &[("api", current)]);
    let program = format!("use api::*; fn main() {{ {program} }}");
    assert!(builds(&old, "program", &program), "{program}");
    assert_eq!(builds(&new, "program", &program), is_compatible, "{current}");
    let output = compare(&old, &new);
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.success(), is_compatible, "{released} → {current}\n{message}");
    assert_eq!(message.contains("is broken"), !is_compatible, "{message}");
}

fn compare(released: &Path, current: &Path) -> Output {
    Command::new(env!("CARGO_BIN_EXE_compat")).args([released, current]).output().unwrap()
}

/// Fills `folder` as `cargo xtask compat` does, for crates given by name and source.
fn describe(folder: &Path, crates: &[(&str, &str)]) {
    fs::create_dir(folder).unwrap();
    let mut packages = Vec::new();
    for (name, source) in crates {
        assert!(builds(folder, name, source), "{source}");
        let json = ["-Zunstable-options", "--output-format=json", "--document-hidden-items", "-o."];
        assert!(
            compiler("rustdoc", folder, name)
                .env("RUSTC_BOOTSTRAP", "1")
                .args(json)
                .status()
                .unwrap()
                .success()
        );
        let target = serde_json::json!({"name": name, "kind": ["lib"]});
        packages.push(serde_json::json!({"name": name, "features": {}, "targets": [target]}));
    }
    let metadata = serde_json::json!({ "packages": packages });
    fs::write(folder.join("cargo-metadata.json"), metadata.to_string()).unwrap();
}

fn builds(folder: &Path, name: &str, source: &str) -> bool {
    fs::write(folder.join(format!("{name}.rs")), source).unwrap();
    compiler("rustc", folder, name).arg("--emit=metadata").output().unwrap().status.success()
}

fn compiler(program: &str, folder: &Path, name: &str) -> Command {
    // The toolchain's own program starts sooner than rustup's stand-in for it.
    let beside_cargo = Path::new(env!("CARGO")).with_file_name(program);
    let mut command = Command::new(beside_cargo);
    command.current_dir(folder).arg(format!("{name}.rs"));
    command.args(["--edition=2024", "--crate-type=lib", "--cap-lints=allow", "-L."]);
    command.args(["--extern=api", "--extern=base"]);
    command
}
