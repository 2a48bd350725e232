//! The page as it first loads.

fn main() {
    aifv::web::run_first();
}
