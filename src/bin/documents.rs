//! The worker that opens workbooks, and text in legacy code pages.

fn main() {
    aifv::web::run_documents();
}
