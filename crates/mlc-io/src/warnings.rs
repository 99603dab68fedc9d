//! What a reader has to tell. A warning about several like things is one line.

/// A register may have thousands of shapes with one fault, so only so many are named.
pub(crate) const MOST_NAMED: usize = 20;

#[derive(Clone, Default)]
pub(crate) struct Warnings {
    lines: Vec<Line>,
}

#[derive(Clone)]
enum Line {
    Sentence(String),
    Group(Group),
}

/// Things that a warning is about, all for one reason.
#[derive(Clone)]
struct Group {
    /// What is said if there are several. It also tells the groups apart.
    of_several: &'static str,
    /// The whole warning, if the first is the only one.
    of_first: String,
    /// The first few.
    names: Vec<String>,
    count: usize,
}

impl Warnings {
    pub(crate) fn push(&mut self, sentence: impl Into<String>) {
        self.add(Line::Sentence(sentence.into()));
    }

    /// Warns that `name` … `of_one`. If there are more of its kind, the line is "3 shapes `of_several`: …".
    pub(crate) fn about(&mut self, name: impl ToString, of_one: &str, of_several: &'static str) {
        let name = name.to_string();
        let of_first = format!("{name} {of_one}");
        self.add(Line::Group(Group { of_several, of_first, names: vec![name], count: 1 }));
    }

    pub(crate) fn append(&mut self, other: &Self) {
        for line in &other.lines {
            self.add(line.clone());
        }
    }

    pub(crate) fn into_sentences(self) -> Vec<String> {
        let sentence = |line| match line {
            Line::Sentence(sentence) => sentence,
            Line::Group(group) => group.into_sentence(),
        };
        self.lines.into_iter().map(sentence).collect()
    }

    fn add(&mut self, new: Line) {
        for old in &mut self.lines {
            match (old, &new) {
                (Line::Sentence(old), Line::Sentence(new)) if old == new => return,
                (Line::Group(old), Line::Group(new)) if old.of_several == new.of_several => {
                    return old.take_in(new);
                }
                _ => {}
            }
        }
        self.lines.push(new);
    }
}

impl Group {
    fn take_in(&mut self, other: &Self) {
        self.count += other.count;
        let room = MOST_NAMED - self.names.len();
        self.names.extend(other.names.iter().take(room).cloned());
    }

    fn into_sentence(mut self) -> String {
        if self.count == 1 {
            return self.of_first;
        }
        let more = match self.count - self.names.len() {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        // The parts of one feature share its name.
        self.names.dedup();
        format!("{} shapes {}: {}{more}", self.count, self.of_several, self.names.join(", "))
    }
}

/// Says how many of a file's shapes there are for each reason, unless there are none.
pub(crate) fn tally<'a>(counts: impl IntoIterator<Item = (&'a str, usize)>) -> Option<String> {
    let (mut total, mut reasons) = (0, Vec::new());
    for (reason, count) in counts {
        if count > 0 {
            total += count;
            reasons.push(format!("{reason} ({count})"));
        }
    }
    (total > 0).then(|| format!("{total} of its shapes: {}", reasons.join("; ")))
}
