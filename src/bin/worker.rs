//! The worker that solves and compresses off the page’s thread.

fn main() {
    aifv::web::run_worker();
}
