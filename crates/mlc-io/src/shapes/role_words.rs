//! The words that give a shape its role, in lower case and without spaces or punctuation.

use crate::shapes::role::Role;

/// Words that forbid a place wherever they stand in its name.
pub(crate) const FORBIDDING: &str = "exclusion exclusions exclude excluded obstacle obstacles \
    keepout keepouts stayout nogo nogozone nogoarea nomow nomowing noentry nofly nfz nospray nodrive \
    donotmow dontmow donotenter offlimits forbidden prohibited restricted avoid hazard impassable \
    innerboundary interiorboundary innerring interiorring hindernis sperrzone sperrfläche ausschluss";

/// Words that give a role only if they are the whole label. "Zone 2" is to be covered, but
/// "Wet zone" may be anything, and "North boundary" may be a field's name.
pub(crate) const WHOLE_LABELS: [(Role, &str); 5] = [
    (Role::Exclusion, "hole holes"),
    (Role::Operation, "operation zone mow"),
    (
        Role::Boundary,
        "boundary perimeter outerboundary exteriorboundary fieldboundary partfieldboundary \
         outerring exterior outer inclusion",
    ),
    (Role::Dock, DOCKS),
    (Role::Inactive, "draft"),
];

pub(crate) const DOCKS: &str =
    "dock dockingstation dockpoint dockpoints dockingpoint chargingstation";

/// Words that give a role if the name ends in them: a "Pond field" is a field, and a "Field pond" a pond.
pub(crate) const LAST_WORDS: [(Role, &str); 3] = [
    (Role::Navigation, "nav navigation transit"),
    (
        Role::LikelyObstacle,
        "pond ponds pool lake water waterbody stream ditch well tree trees bush bushes shrub shrubs \
         hedge stump rock rocks bed beds flowerbed flowerbeds shed house greenhouse building barn \
         garage wall fence pole pylon trampoline sandpit sandbox bunker hole interior inner \
         drainfield teich baum",
    ),
    (
        Role::Area,
        "lawn lawns turf field fields paddock fairway mow mowing work working operation \
         treatment rasen",
    ),
];

/// Words that say nothing of what a place is, and are passed over at the end of a name.
pub(crate) const FILLERS: &str = "area areas zone zones polygon north south east west front back \
    rear left right upper lower big small old new";

/// Words after which a name speaks of something else, as in "Lawn by the pond".
pub(crate) const PREPOSITIONS: &str = "by near beside behind next at in on of to from with without \
    around round under between along opposite past beyond inside outside except excluding minus";

pub(crate) fn lists(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}
