//! YAML's nesting, rewritten with brackets on the same lines, to be read as any other literal.

/// A line's indent and its text.
type Line<'a> = (usize, &'a str);

fn is_entry(line: &str) -> bool {
    line.starts_with("- ")
}

fn is_parent(line: &str) -> bool {
    line.len() > 1 && line.ends_with(':')
}

fn has_key(line: &str) -> bool {
    is_parent(line) || line.contains(": ")
}

/// Whether the lines are YAML that needs its nesting. Rows under one title do not.
fn nests(lines: &[Line]) -> bool {
    let has_sections = lines.iter().skip(1).any(|line| is_parent(line.1));
    let opens = |pair: &[Line]| {
        let is_deeper = pair[1].0 > pair[0].0 && has_key(pair[1].1);
        (is_entry(pair[0].1) && is_deeper)
            || (has_sections && is_parent(pair[0].1) && (is_deeper || is_entry(pair[1].1)))
    };
    lines.iter().all(|line| has_key(line.1) || is_entry(line.1)) && lines.windows(2).any(opens)
}

pub(super) fn bracketed(text: &str) -> Option<String> {
    let lines = text.lines().map(|line| (line.len() - line.trim_start().len(), line.trim()));
    if !nests(&lines.clone().filter(|line| !line.1.is_empty()).collect::<Vec<Line>>()) {
        return None;
    }
    let is_plain = |text: &str| !text.starts_with(['"', '\'', '[', '{']);
    let (mut flow, mut open) = (String::new(), Vec::new());
    for (indent, line) in lines {
        // A dash may stand level with its parent key, so it counts as half a step in.
        let dash = usize::from(is_entry(line));
        let level = 2 * indent + dash;
        while !line.is_empty() && open.pop_if(|opened| *opened >= level).is_some() {
            flow.push_str("},");
        }
        let line = line[2 * dash..].trim_start();
        if dash == 1 && has_key(line) && !line.starts_with(['{', '[']) {
            flow.push('{');
            open.push(level);
        }
        match line.split_once(": ").filter(|(key, value)| is_plain(key) && is_plain(value.trim())) {
            Some((key, value)) => flow += &format!("{key:?}: {:?}", value.trim()),
            None => flow += line,
        }
        if is_parent(line) {
            flow.push('{');
            open.push(level + dash);
        }
        flow.push('\n');
    }
    Some(flow + &"}".repeat(open.len()))
}
