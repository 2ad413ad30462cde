//! Each script that is offered agrees with Halfstep when scikit-learn runs it. `scripts/test exports` runs these.

use super::{at, fresh_folder, script};
use crate::export::{csv, python};
use crate::models::prelude::*;
use crate::scenario::Saved;
use crate::session::Session;
use crate::testing::try_open;
use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs, process};

const AGREES: &str = "This agrees with Halfstep.";
const COVARIANCES: [&str; 4] = ["full", "tied", "diag", "spherical"];

fn scenario(model: &str, data: Value, start: Value, options: Value) -> Value {
    json!({ "halfstep": 1, "model": model, "data": data, "start": start, "options": options, "step": 1_000_000 })
}

fn built_in(name: &str) -> Value {
    json!({ "source": { "name": name } })
}

fn seeded(method: &str, k: usize, seed: u64) -> Value {
    json!({ "method": method, "k": k, "seed": seed })
}

/// Two groups, `gap` deviations apart on the first axis, which is then scaled and moved.
fn groups(offset: f64, scale: f64, gap: f64, seed: u64) -> Value {
    let mut random = Random::new(seed);
    let point = |row: u8| vec![offset + scale * (random.normal() + gap * f64::from(row % 2)), random.normal()];
    json!({ "points": (0..60).map(point).collect::<Vec<_>>() })
}

/// Whole numbers, so that there are ties in later iterations too.
fn lattice(offset: f64, dimensions: usize, seed: u64) -> Value {
    let mut random = Random::new(seed);
    let point = |_| (0..dimensions).map(|_| offset + random.below(9) as f64).collect::<Vec<_>>();
    json!({ "points": (0..14).map(point).collect::<Vec<_>>() })
}

/// How many seeds each kind of run gets.
fn seeds() -> Range<u64> {
    0..env::var("HALFSTEP_SEEDS").map_or(2, |count| count.parse().unwrap())
}

/// Each run, and whether it is ordinary enough that it must have a script unless a cluster empties or collapses.
fn runs() -> Vec<(Value, bool)> {
    let kmeans = |data, start| scenario("kmeans", data, start, json!({}));
    let gaussian = |data, start, covariance: &str, regularisation: f64| {
        let options = json!({ "covariance": covariance, "regularisation": regularisation, "maxIterations": 40 });
        scenario("gaussian", data, start, options)
    };
    let mut runs = vec![
        (kmeans(built_in("iris"), seeded("random", 5, 7)), true),
        (kmeans(built_in("iris-sepals"), seeded("random", 5, 7)), true),
        // Its points are read from the CSV file.
        (kmeans(built_in("digits"), seeded("random", 3, 1)), true),
    ];
    let partition = json!({ "labels": (0..60).map(|row| row / 20).collect::<Vec<_>>() });
    for seed in seeds() {
        let k = 2 + seed as usize % 4;
        for name in ["iris", "iris-sepals", "iris-4", "faithful", "faithful-waiting", "penguins-4", "wine"] {
            for (method, k) in [("random", k + 3), ("farthest", k), ("kmeans++", k + 1)] {
                runs.push((kmeans(built_in(name), seeded(method, k, seed)), true));
            }
            for (covariance, regularisation) in COVARIANCES.into_iter().zip([0.0, 0.01].repeat(3).split_off(k % 2)) {
                runs.push((gaussian(built_in(name), seeded("random", k, seed), covariance, regularisation), true));
            }
        }
        for (offset, dimensions) in [(0.0, 1), (0.0, 2), (0.1, 2), (1.7e9, 1), (1.7e9, 2)] {
            let mut named = lattice(offset, dimensions, seed);
            named["names"] = (0..14).map(|row| format!("名 \"{row}")).collect();
            runs.push((kmeans(named, seeded("random", 3, seed)), offset < 1.0));
        }
        let ordinary = [(0.0, 1.0, 3.0), (1.7e9, 60.0, 3.0), (1.7e9, 5.0, 6.0), (1.7e12, 1e5, 3.0), (0.0, 1e-6, 3.0)];
        let extreme = [
            (1.7e9, 0.1, 3.0),
            (1.7e9, 1e-4, 3.0),
            (1.7e9, 1.0, 1e4),
            (1.7e9, 1.0, 1e8),
            (0.0, 1e12, 3.0),
            (0.0, 1e90, 3.0),
            (0.0, 1e-60, 3.0),
        ];
        for (place, (offset, scale, gap)) in ordinary.into_iter().chain(extreme).enumerate() {
            let data = || groups(offset, scale, gap, seed);
            let start = if (place as u64 + seed) % 3 == 2 { partition.clone() } else { seeded("kmeans++", k, seed) };
            let is_ordinary = place < ordinary.len();
            runs.push((kmeans(data(), start.clone()), is_ordinary));
            runs.extend(COVARIANCES.map(|kind| (gaussian(data(), start.clone(), kind, 0.0), is_ordinary && k == 2)));
        }
    }
    // Balanced between two ends, twins, and a Gaussian with next to no points.
    let line = || json!({ "points": [[-9.1], [-8.3], [-7.7], [-0.3], [0.3], [7.7], [8.3], [9.1]] });
    for means in [[-3.0, 3.0], [1.0, 1.0], [0.0, 45.0]] {
        let start = json!({ "weights": [0.5, 0.5], "means": means.map(|mean| [mean]), "covariances": [[[9]], [[9]]] });
        for covariance in ["full", "tied"] {
            let options = json!({ "covariance": covariance, "tolerance": 0, "maxIterations": 150 });
            runs.push((scenario("gaussian", line(), start.clone(), options), false));
        }
    }
    runs
}

/// How each script in the folder ended, by its name.
fn run_all(folder: &Path) -> BTreeMap<String, String> {
    let runner = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/exports/run_scripts.py");
    let mut command = process::Command::new(env::var("HALFSTEP_PYTHON").unwrap_or("python3".into()));
    let output = command.arg(runner).arg(folder).env("OMP_NUM_THREADS", "1").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let line = |line: &str| line.split_once('\t').map(|(name, ending)| (name.into(), ending.into()));
    String::from_utf8(output.stdout).unwrap().lines().filter_map(line).collect()
}

fn save_data(session: &Session, folder: &Path) {
    let Some(name) = python::data_file(session) else { return };
    let table = &session.explainer().tables(session.step)[0];
    let rows: String = (0..table.rows).map(|row| csv::row(table, row)).collect();
    fs::write(folder.join(name), csv::header(table) + &rows).unwrap();
}

/// The script with the last of Halfstep's values of one kind moved.
fn falsified(script: &str, name: &str, error: f64) -> String {
    let check = format!("\ncheck(\"{name}\"");
    assert!(script.contains(&check));
    script.replace(&check, &format!("\nhalfstep_{name}.flat[-1] += {error}{check}"))
}

#[test]
#[ignore = "needs scikit-learn"]
fn every_script_that_is_offered_agrees_and_a_wrong_value_does_not() {
    let folder = fresh_folder("scripts");
    let mut expected = BTreeMap::new();
    let mut refusals = BTreeMap::<String, usize>::new();
    let mut faults = Vec::new();
    for (place, (scenario, is_ordinary)) in runs().iter().enumerate() {
        let about = format!("{:.90} {} {}", scenario["data"].to_string(), scenario["start"], scenario["options"]);
        let session = match try_open(scenario) {
            Ok(session) => session,
            Err(refusal) if *is_ordinary => panic!("{about}: {refusal}"),
            Err(_) => continue,
        };
        match script(&session) {
            Ok(script) => {
                save_data(&session, &folder);
                fs::write(folder.join(format!("run-{place}.py")), script).unwrap();
                expected.insert(format!("run-{place}"), (AGREES.to_string(), about));
            }
            Err(reason) => {
                let is_degenerate = ["empty", "collapsed", "almost no points"].iter().any(|why| reason.contains(why));
                faults.extend((*is_ordinary && !is_degenerate).then(|| format!("{about}: {reason}")));
                *refusals.entry(reason).or_default() += 1;
            }
        }
    }
    println!("{} scripts, and these refusals: {refusals:#?}", expected.len());

    // At this offset, a tolerance of a millionth of the largest coordinate would be 1,700.
    let mut random = Random::new(1);
    let times: Vec<_> = (0..60).map(|row| [1.7e9 + 5.0 * random.normal() + 30.0 * f64::from(row % 2)]).collect();
    for (model, name, error) in [
        ("kmeans", "centres", 1e-3),
        ("gaussian", "weights", 1e-4),
        ("gaussian", "means", 1e-3),
        ("gaussian", "covariances", 1e-2),
    ] {
        let session = try_open(&scenario(model, json!({ "points": times }), seeded("kmeans++", 2, 1), json!({})));
        fs::write(folder.join(format!("wrong-{name}.py")), falsified(&script(&session.unwrap()).unwrap(), name, error))
            .unwrap();
        expected.insert(format!("wrong-{name}"), (format!("The {name} differ."), String::new()));
    }

    let endings = run_all(&folder);
    for (name, (ending, about)) in &expected {
        faults.extend((!endings[name].contains(ending)).then(|| format!("{name}, {about}: {}", endings[name])));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_tie_is_broken_in_the_script_and_lost_digits_are_a_reason_for_none() {
    let written = |scenario: Value| script(&at(Saved::read(&scenario.to_string()).unwrap().scenario, Step::END));
    let kmeans = |data, start| written(scenario("kmeans", data, start, json!({})));
    let line = |middle: f64| json!({ "points": [[0], [middle], [2]] });
    let ends = || json!({ "centres": [[0], [2]] });
    assert!(kmeans(line(1.0), ends()).unwrap().contains("equally near"));
    assert!(!kmeans(line(0.9), ends()).unwrap().contains("equally near"));
    assert!(kmeans(groups(1.7e9, 1e-4, 3.0, 1), seeded("random", 2, 1)).unwrap_err().contains("far from 0"));
    let points = json!({ "points": [[-9.1], [-8.3], [-7.7], [-0.3], [0.3], [7.7], [8.3], [9.1]] });
    let balanced = json!({ "weights": [0.5, 0.5], "means": [[-3], [3]], "covariances": [[[9]], [[9]]] });
    let options = json!({ "tolerance": 0, "maxIterations": 150 });
    assert!(written(scenario("gaussian", points, balanced, options)).unwrap_err().contains("magnifies"));
    let far_apart = json!({ "points": [[0], [1], [3], [4], [1e10]] });
    assert!(kmeans(far_apart, json!({ "centres": [[0], [4], [1e10]] })).unwrap_err().contains("too few digits"));
}
