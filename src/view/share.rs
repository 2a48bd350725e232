//! What Share says about a link.

/// Where a link will work.
pub(crate) fn reach(link: &str) -> &'static str {
    let (scheme, rest) = link.split_once("://").unwrap_or_default();
    let host = rest.split(['/', '?', '#']).next().unwrap_or_default();
    let name = host.split(':').next().unwrap_or_default();
    let is_loopback = name.parse().is_ok_and(|address: std::net::Ipv4Addr| address.is_loopback())
        || name.rsplit('.').next() == Some("localhost")
        || host.starts_with("[::1]");
    match scheme {
        "http" | "https" if is_loopback => {
            "It opens this very step, but only on this computer, while the page is being served."
        }
        "http" | "https" => "It opens this page at this very step.",
        _ => {
            "It works only on this computer, while this file stays where it is. Someone else needs \
             a copy of the file, with the link’s part from # added to its address."
        }
    }
}

#[test]
fn a_link_that_others_cannot_open_says_so() {
    for link in ["file:///home/a/aifv.html#v1.0.x", "content://downloads/7#v1.0.x"] {
        assert!(reach(link).contains("a copy of the file"), "{link}");
    }
    for host in ["127.0.0.1:8080", "localhost", "aifv.localhost:1", "[::1]:8080"] {
        assert!(reach(&format!("http://{host}/#v1.0.x")).contains("being served"), "{host}");
    }
    for host in ["example.org", "localhost.example.org", "127.example.org"] {
        assert!(!reach(&format!("https://{host}/localhost#v1.0.x")).contains("only"), "{host}");
    }
}
