//! The LaTeX compiles, with the engine that it names. `scripts/test exports` runs these.

use super::{at, awkward, fresh_folder, handout, lecture_examples, solution};
use crate::export::{Document, latex, practice};
use crate::models::prelude::*;
use crate::practice::Sheet;
use crate::session::Session;
use crate::testing::open;
use std::path::Path;
use std::{fs, process};

struct Pdf {
    pages: usize,
    text: String,
}

/// Fails on an error, a missing letter, or a line that runs into the margin.
fn compile(document: &Document, folder: &Path, name: &str, engine: &str) -> Pdf {
    let source = latex::write(document);
    assert!(source.starts_with(&format!("% !TeX program = {engine}\n")), "{name}");
    let file = |extension: &str| folder.join(format!("{name}.{extension}"));
    fs::write(file("tex"), source).unwrap();
    let run = |program: &str, arguments: &[&str]| {
        let output = process::Command::new(program).args(arguments).current_dir(folder).output().expect(program);
        assert!(output.status.success(), "{program} fails; see {}", file("log").display());
        String::from_utf8_lossy(&output.stdout).into_owned()
    };
    run(engine, &["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", &format!("{name}.tex")]);
    let log = String::from_utf8_lossy(&fs::read(file("log")).unwrap()).into_owned();
    for fault in ["Missing character", "No font has", "Overfull"] {
        assert!(!log.contains(fault), "{fault} in {}", file("log").display());
    }
    let text = run("pdftotext", &[&format!("{name}.pdf"), "-"]);
    Pdf { pages: text.matches('\u{c}').count(), text }
}

#[test]
#[ignore = "needs TeX"]
fn a_lecture_sized_handout_is_two_pages_at_most() {
    let folder = fresh_folder("handouts");
    let mut long = Vec::new();
    for (name, session) in lecture_examples() {
        let pdf = compile(&handout(&session), &folder, &name, latex::engine(&session, &[]));
        assert!(pdf.text.contains("After iteration 1") && latex::engine(&session, &[]) == "pdflatex", "{name}");
        long.extend((pdf.pages > 2).then_some((name, pdf.pages)));
    }
    assert_eq!(long, []);
}

#[test]
#[ignore = "needs TeX"]
fn every_model_compiles_both_ways_and_so_does_an_answer_key() {
    let folder = fresh_folder("solutions");
    let mut all = Document { title: "Café Łódź".into(), blocks: Vec::new() };
    for model in ModelKind::ALL {
        let session = at(model.example(), Step(2));
        all.blocks.extend([solution(&session), handout(&session)].into_iter().flat_map(|document| document.blocks));
    }
    let problem = Session::settled(&crate::practice::saved("gaussians-1").unwrap()).unwrap();
    let sheets = practice::documents(&problem.fit.scenario(), &Sheet::of(&problem.fit).unwrap(), None);
    all.blocks.extend(sheets.into_iter().flat_map(|document| document.blocks));
    assert!(compile(&all, &folder, "all", "pdflatex").text.contains("Café Łódź"));
}

#[test]
#[ignore = "needs TeX"]
fn pixels_and_awkward_names_compile() {
    let folder = fresh_folder("awkward");
    let data = json!({ "source": { "name": "blobs", "seed": 1, "count": 2500 } });
    let start = json!({ "method": "random", "k": 3, "seed": 1 });
    let mut cloud = open(&json!({ "halfstep": 1, "model": "kmeans", "data": data, "start": start, "step": 4 }));
    cloud.view.decimals = 6;
    assert!(latex::write(&handout(&cloud)).contains("BI /W"));
    compile(&handout(&cloud), &folder, "cloud", "pdflatex");
    let pdf = compile(&handout(&awkward(ModelKind::Picture)), &folder, "picture", "xelatex");
    assert!(pdf.text.contains("\\end{document} 50%"), "{}", pdf.text);
}

#[test]
#[ignore = "needs TeX"]
fn names_in_any_script_reach_the_page() {
    let names = ["北京", "Москва", "القاهرة الكبرى", "दिल्ली", "서울", "Αθήνα", "Huế", "とうきょう", "חיפה", "ภูเก็ต"];
    let points: Vec<_> = (0..names.len()).map(|row| [row, row * row % 7]).collect();
    let data = json!({ "points": points, "names": names, "axes": ["Длина", "宽度"] });
    let start = json!({ "centres": [[1, 1], [6, 3]] });
    let session = open(
        &json!({ "halfstep": 1, "title": "Города 城市", "model": "kmeans", "data": data, "start": start, "step": 4 }),
    );
    assert_eq!(latex::engine(&session, &[]), "xelatex");
    let pdf = compile(&handout(&session), &fresh_folder("names"), "names", "xelatex");
    // A PDF holds the other scripts' letters joined or reordered. The log has shown that none is missing.
    for name in ["北京", "Москва", "서울", "Αθήνα", "とうきょう", "Длина", "Города"] {
        assert!(pdf.text.contains(name), "{name} in {}", pdf.text);
    }
}
