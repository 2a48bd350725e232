//! `aifv export`: a saved code in another program's format.

use super::input::CodeArgs;
use super::{Failure, print};
use crate::code::tree_name;
use crate::export::{Format, Subject};
use crate::view::picture::Picture;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  aifv export --code code.json --format svg > trees.svg
  aifv export --code code.json --format dot --tree 1 | dot -Tpdf > t1.pdf
  aifv solve counts.csv --json | aifv export --code - --format csv > codewords.csv")]
pub(super) struct Args {
    #[command(flatten)]
    code: CodeArgs,
    /// What to print
    #[arg(long, ignore_case = true)]
    format: Format,
    /// How svg and tikz draw the trees
    #[arg(long, default_value = "tree")]
    picture: Picture,
    /// Only the tree TJ, in place of all
    #[arg(long, value_name = "J")]
    tree: Option<usize>,
}

pub(super) fn run(args: Args) -> Result<(), Failure> {
    if args.tree.is_some() && args.format == Format::Json {
        return Err(Failure::Usage("a code's JSON needs all its trees: leave out --tree".into()));
    }
    if args.picture == Picture::Bar && !matches!(args.format, Format::Svg | Format::Tikz) {
        return Err(Failure::Usage("only svg and tikz draw the bar".into()));
    }
    let (code, source) = args.code.read()?;
    let trees = match args.tree {
        None => code.trees(),
        Some(index) => std::slice::from_ref(code.tree(index).ok_or_else(|| {
            let names: Vec<String> = code.trees().iter().map(|t| tree_name(t.index())).collect();
            Failure::Input(format!(
                "the code has no {}, only {}",
                tree_name(index),
                names.join(", ")
            ))
        })?),
    };
    let subject = Subject { trees, picture: args.picture, ..Subject::new(&code, source.as_ref()) };
    print(&args.format.write(&subject))
}
