//! The rules of reading a job, and of laying one over another.

use mlc_job::{Form, Job, JobError, KEYS, Place, Shape};
use serde_json::{Value, json};

fn read(table: &Value) -> Result<Job, JobError> {
    Job::from_entries(table.as_object().unwrap().iter().map(|(key, value)| (key.as_str(), value)))
}

fn job(table: Value) -> Job {
    read(&table).unwrap()
}

#[test]
fn every_option_reads_back_as_it_is_written() {
    let samples = [
        json!(true),
        json!(u64::MAX),
        json!(0.1 + 0.2),
        json!("-3.5,1e-7"),
        json!("1,2,3,4"),
        json!([[0, 0], [1, 0], [0, 1]]),
        json!(["a \"b\"", "é"]),
    ];
    for key in KEYS {
        let values = samples.iter().cloned().chain(key.words.iter().map(|word| json!(word)));
        let jobs: Vec<Job> =
            values.filter_map(|value| read(&json!({key.name: value})).ok()).collect();
        assert!(jobs.len() >= key.words.len().max(1), "{}", key.name);
        for first in jobs {
            let entries: Vec<_> = first.entries().collect();
            assert_eq!(entries.len(), 1);
            assert_eq!(job(json!({entries[0].0.name: entries[0].1})), first, "{}", key.name);
        }
    }
}

#[test]
fn a_file_s_spelling_and_the_command_s_are_one_job() {
    let of_file = json!({
        "tool_width": 1, "tool_shape": "round", "reverse": true, "laps": 2, "angle": -30,
        "start": [[1, 2], [3, 4, 90]], "footprint": [[1, 0], [0, 1], [-1, -1]], "ab_line": [[0, 0], [1, 2]],
    });
    let of_command = json!({
        "Tool-Width": " 1.0", "tool-shape": "ROUND", "reverse": "True", "laps": "2", "angle": "-30",
        "start": ["1,2", "3, 4, 90"], "footprint": "1,0 0,1 -1,-1", "ab-line": "0,0,1,2",
    });
    assert_eq!(job(of_file), job(of_command));
    assert_eq!(
        job(json!({"start": [1, 2]})).start,
        Some(vec![Place { at: [1.0, 2.0], heading: None }])
    );
}

#[test]
fn any_one_slip_in_a_name_suggests_that_name() {
    for key in KEYS {
        let mut swapped: Vec<char> = key.name.chars().collect();
        swapped.swap(0, 1);
        for slip in [String::from_iter(swapped), format!("{}z", key.name)] {
            let message = read(&json!({&slip: 1})).unwrap_err().to_string();
            assert!(message.ends_with(&format!("did you mean `{}`?", key.name)), "{message}");
        }
    }
    assert!(read(&json!({"coverage": 1})).unwrap_err().to_string().contains("`min_coverage`"));
    assert!(read(&json!({"xyzzy": 1})).unwrap_err().to_string().contains("--help"));
}

#[test]
fn doubtful_values_are_refused() {
    assert_eq!(read(&json!({"width": 1, "tool_width": 2})), Err(JobError::Twice("tool_width")));
    for table in [
        json!({"margin": "0,5"}),
        json!({"margin": true}),
        json!({"laps": 1.5}),
        json!({"open": 1}),
        json!({"start": [1, 2, 3, 4]}),
        json!({"keep_out": [[0, 0], [1, 1]]}),
        json!({"time_limit": -1}),
    ] {
        assert!(matches!(read(&table), Err(JobError::Value { .. })), "{table}");
    }
}

#[test]
fn an_option_replaces_its_rival_and_keep_outs_add_up() {
    let lower = json!({"footprint": "1,0 0,1 -1,-1", "end": "1,1", "seed": 4, "keep_out": "a", "zone": "a"});
    let upper = json!({"radius": 1, "open": false, "keep_out": "b", "zone": "b"});
    let both = json!({"radius": 1, "end": "1,1", "open": false, "seed": 4, "keep_out": ["a", "b"], "zone": "b"});
    assert_eq!(job(upper).over(job(lower)), job(both));
}

#[test]
fn a_polygon_may_be_a_bare_list_of_corners() {
    let closed = json!({"type": "Polygon", "coordinates": [[[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 0.0]]]});
    let zones = job(json!({"zone": ["a.wkt", [[0, 0], [2, 0], [2, 1]]]})).zone.unwrap();
    assert_eq!(zones, [Shape::File("a.wkt".into()), Shape::Drawn(closed)]);
}

#[test]
fn a_plan_hands_on_no_file_to_read_or_write() {
    let stored =
        job(json!({"keep_out": "a", "zone": "a", "output": "a", "resolution": 1, "altitude": 2}));
    assert!(stored.handed_on().entries().all(|(key, _)| key.form != Form::Files));
    assert_eq!(stored.handed_on().entries().count(), 2);
}

#[test]
fn no_polygon_is_freed_again_unasked() {
    let stored = job(json!({"not_obstacle": ["All", 3, "Pond field"]}));
    assert_eq!(stored.handed_on(), Job::default());
}

#[test]
fn another_machine_does_not_take_over_a_mission_s_settings() {
    let copter = job(json!({"mission": "copter", "altitude": 50, "tool_switch": "camera"}));
    assert_eq!(job(json!({"mission": "copter"})).over(copter.clone()), copter);
    assert_eq!(job(json!({"mission": "rover"})).over(job(json!({"altitude": 50}))).altitude, None);
    assert_eq!(job(json!({"mission": "rover"})).over(copter), job(json!({"mission": "rover"})));
}
