//! The page with every tab.

fn main() {
    aifv::web::run_whole();
}
