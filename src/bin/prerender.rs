//! Prints the page's opening view as HTML, for `cargo site build`.

fn main() {
    print!("{}", aifv::web::prerender());
}
