//! `aifv program`: its text is read back, and solved as a plain 0-1 program.

#![cfg(feature = "cli")]

use std::collections::BTreeMap;
use std::process::{Command, Output};

use microlp::{ComparisonOp, OptimizationDirection, Problem};

fn program(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_aifv"));
    command.arg("program").args(arguments.split(' ')).output().unwrap()
}

/// The terms of `name: 2 x - y`.
fn terms(sum: &str) -> BTreeMap<&str, f64> {
    let (mut terms, mut factor) = (BTreeMap::new(), 1.0);
    for word in sum.split_whitespace().skip(1).filter(|&word| word != "+") {
        match word.parse::<f64>() {
            Ok(size) => factor *= size,
            Err(_) if word == "-" => factor = -1.0,
            Err(_) => assert_eq!(terms.insert(word, std::mem::replace(&mut factor, 1.0)), None),
        }
    }
    terms
}

fn optimum(lp: &str) -> f64 {
    let lp = lp.replace("\n  ", "");
    let section = |from: &str, to: &str| lp.split_once(from).unwrap().1.split_once(to).unwrap().0;
    let costs = terms(section("\nMinimize\n", "Subject To"));
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut variables = BTreeMap::new();
    for (names, most) in [(section("Binary", "General"), 1), (section("General", "End"), 99)] {
        for name in names.split_whitespace() {
            let cost = costs.get(name).copied().unwrap_or(0.0);
            variables.insert(name, problem.add_integer_var(cost, (0, most)));
        }
    }
    for row in section("Subject To\n", "Binary").lines() {
        let (sum, value) = row.split_once("= ").unwrap();
        let relation = if sum.ends_with('<') { ComparisonOp::Le } else { ComparisonOp::Eq };
        let terms =
            terms(sum.trim_end_matches('<')).into_iter().map(|(name, a)| (variables[name], a));
        problem.add_constraint(terms.collect::<Vec<_>>(), relation, value.parse().unwrap());
    }
    problem.solve().unwrap().into_solution().unwrap().objective()
}

#[test]
fn each_program_has_the_optimum_that_the_solve_found() {
    for arguments in [
        "--preset p2:6",
        "--preset p2:6 --round 1 --tree 1 --initial-cost 0.9",
        "--preset p1:7 --radix 3 --tree 1",
        "--preset geometric:6:0.3 --radix 5 --tree 2",
        "--preset zipf:8 --radix 6 --two-tree 3 --tree 3",
        "--preset p2:6 --radix 3 --huffman",
    ] {
        let output = program(arguments);
        let note = String::from_utf8(output.stderr).unwrap();
        let stated: f64 = note.split_whitespace().last().unwrap().parse().expect(&note);
        let found = optimum(&String::from_utf8(output.stdout).unwrap());
        assert!((found - stated).abs() < 1e-7, "{arguments}: {found}, but {note}");
    }
}

#[test]
fn a_program_that_does_not_exist_is_refused_with_the_cause() {
    for (arguments, status, cause) in [
        ("--preset p2:6 --tree 2", 2, "there is no T₂: the trees are T₀, T₁"),
        ("--preset p2:6 --round 99", 1, "there is no round 99"),
        ("--preset p2:6 --initial-cost -1", 2, "from 0 to 1"),
        ("--preset uniform:1", 1, "one symbol"),
        ("--preset geometric:900:0.5", 1, "the limit is 400000"),
    ] {
        let output = program(arguments);
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(error.contains(cause), "{arguments}: {error}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{arguments}");
    }
}

#[test]
fn a_label_cannot_leave_its_comment() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, r#"{"x\nEnd\r\nMaximize": 2, "y": 1}"#).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_aifv"));
    let output = command.args(["program", "--huffman"]).arg(file.path()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let (comment, program) = text.split_once("Minimize\n").unwrap();
    assert!(comment.contains("Maximize"), "{comment}");
    assert!(comment.split(['\n', '\r']).all(|line| line.is_empty() || line.starts_with('\\')));
    assert!(program.contains(" symbol_2: u_2_0 + u_2_1 + u_2_2 = 1\n"), "{program}");
}
