//! Serves a folder's files on loopback.

use std::fs::File;
use std::path::Path;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Request, Response, Server};

const USUAL_PORT: u16 = 8080;

/// With no port, it takes the usual one or else any that is free.
pub fn serve(folder: &Path, port: Option<u16>) -> Result<()> {
    let listen = |port: u16| {
        Server::http(("127.0.0.1", port))
            .map_err(|error| anyhow!("cannot serve on port {port}: {error}. Name another port."))
    };
    let server = port.map_or_else(|| listen(USUAL_PORT).or_else(|_| listen(0)), listen)?;
    println!("aifv: open http://{}/ (Ctrl-C stops the server)", server.server_addr());
    for request in server.incoming_requests() {
        // A browser that has gone away is no reason to stop.
        let _ = answer(folder, request);
    }
    Ok(())
}

fn answer(folder: &Path, request: Request) -> std::io::Result<()> {
    let found = file_of(request.url())
        .and_then(|(name, media_type)| Some((File::open(folder.join(name)).ok()?, media_type)));
    let Some((file, media_type)) = found else {
        return request.respond(Response::from_string("Not found\n").with_status_code(404));
    };
    let headers = [("content-type", media_type), ("cache-control", "no-cache")];
    let headers = headers.iter().filter_map(|&(name, value)| Header::from_bytes(name, value).ok());
    request.respond(headers.fold(Response::from_file(file), Response::with_header))
}

/// The name and media type that an address asks for. It is never in another folder.
fn file_of(address: &str) -> Option<(&str, &'static str)> {
    let name = address.split('?').next()?.strip_prefix('/')?;
    let name = if name.is_empty() { "index.html" } else { name };
    let (stem, extension) = name.split_once('.')?;
    let media_type = match extension {
        "html" => "text/html; charset=utf-8",
        "js" => "text/javascript",
        "wasm" => "application/wasm",
        _ => return None,
    };
    let is_plain = stem.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    is_plain.then_some((name, media_type))
}

#[test]
fn only_the_files_of_the_folder_are_served() {
    assert_eq!(file_of("/?x=1"), Some(("index.html", "text/html; charset=utf-8")));
    assert_eq!(file_of("/app-0f.wasm"), Some(("app-0f.wasm", "application/wasm")));
    for address in ["/../www/index.html", "//www/index.html", "/a/b.js", "/c:\\b.js", "/Cargo.toml"]
    {
        assert_eq!(file_of(address), None, "{address}");
    }
}
