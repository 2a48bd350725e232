//! The page.

fn main() {
    aifv::web::run_app();
}
