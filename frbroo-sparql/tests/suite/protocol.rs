//! The client, against servers that misbehave.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use frbroo_sparql::{Error, Store, StoreOptions};

use crate::server::{self, Server, response};
use crate::support::{SHELF, graph, lines, parse};

fn failure(options: StoreOptions) -> String {
    let error = options.open().and_then(|store| parse("ASK { ?s ?p ?o }").run_in(&store)).unwrap_err();
    format!("{error} {error:?}")
}

#[test]
fn credentials_are_sent_and_never_shown() {
    let server =
        Server::start(|request| response("401 No", "", &format!("not s3cret: {}", request.head.replace("\r\n", " "))));
    let options = StoreOptions::new(format!("{}?key=k3y", server.address));
    for (options, header) in [
        (options.clone().basic_auth("me", "s3cret"), "Basic bWU6czNjcmV0"),
        (options.bearer_auth("s3cret"), "Bearer s3cret"),
    ] {
        let shown = format!("{options:?} {:?} {}", options.open().unwrap(), failure(options.clone()));
        assert!(server.take_requests()[0].head.contains(header));
        assert!(
            shown.contains("401") && !["s3cret", "bWU6czNjcmV0", "k3y"].iter().any(|it| shown.contains(it)),
            "{shown}"
        );
    }
}

#[test]
fn unsafe_settings_are_refused_before_any_request() {
    for (options, words) in [
        (StoreOptions::new("http://me:s3cret@127.0.0.1/sparql"), "as credentials"),
        (StoreOptions::new("http://me:s3cret/x@127.0.0.1/sparql"), "address"),
        (StoreOptions::new("me:s3cret"), "not an http"),
        (StoreOptions::new("http://127.0.0.1:78780/sparql"), "port"),
        (StoreOptions::new("http://[::1]:7878x/sparql"), "address"),
        (StoreOptions::new("https://store.invalid/").basic_auth("desk:2", "s3cret"), "colon"),
        (StoreOptions::new("http://store.invalid/").bearer_auth("s3cret"), "without TLS"),
        (
            StoreOptions::new("https://store.invalid/").update_address("http://store.invalid/").bearer_auth("s3cret"),
            "without TLS",
        ),
        (StoreOptions::new("https://store.invalid/").bearer_auth("s3cret\r\nX: y"), "line break"),
        (StoreOptions::new("https://store.invalid/").graph("a> } DROP ALL"), "not an IRI"),
        (StoreOptions::new("https://store.invalid/").trust("text"), "no certificate"),
    ] {
        let message = options.open().unwrap_err().to_string();
        assert!(message.contains(words) && !message.contains("s3cret"), "{message}");
    }
}

#[test]
fn no_other_address_is_contacted() {
    let other = Server::start(server::store());
    let location = format!("Location: {}\r\n", other.address);
    let server = Server::start(move |_| response("302 Found", &location, ""));
    assert!(failure(StoreOptions::new(&server.address)).contains("not followed"));
    let service = parse(&format!("ASK {{ SERVICE <{}> {{ ?s ?p ?o }} }}", other.address));
    assert!(matches!(service.run_in(&Store::open(&server.address).unwrap()), Err(Error::Unsupported(_))));
    assert_eq!((server.take_requests().len(), other.take_requests().len()), (1, 0));
}

#[test]
fn an_answer_that_is_late_partial_or_no_result_is_an_error() {
    const JSON: &str = "Content-Type: application/sparql-results+json\r\n";
    const EMPTY: &str = r#"{"head":{"vars":[]},"results":{"bindings":[]}}"#;
    for (answer, words) in [
        (String::new(), "time limit"),
        (response("200 OK", JSON, &EMPTY[..42]), "cannot be read"),
        (response("200 OK", "Content-Type: text/html\r\n", "<form>"), "no SPARQL result"),
        (response("200 OK", &format!("{JSON}X-SQL-State: S1TAT\r\n"), EMPTY), "only a part"),
        ("HTTP/1.1 403 No\r\nTransfer-Encoding: chunked\r\n\r\nno chunk\r\n".into(), "403: Forbidden"),
        (response("500 Oops", "", "bad \u{1b}[2J\n\nthe whole query"), "500: bad"),
    ] {
        let timeout = Duration::from_millis(if answer.is_empty() { 100 } else { 60_000 });
        let server = Server::start(move |_| answer.clone());
        let shown = failure(StoreOptions::new(&server.address).timeout(timeout));
        assert!(shown.contains(words) && !shown.contains('\u{1b}') && !shown.contains("whole query"), "{shown}");
    }
}

#[test]
fn a_push_that_broke_can_be_repeated() {
    let (store, updates) = (server::store(), AtomicUsize::new(0));
    let breaking = Server::start(move |request| match updates.fetch_add(1, Ordering::Relaxed) {
        5 => response("503 Down", "", ""),
        _ => store(request),
    });
    let whole = Server::start(server::store());
    let [breaking, whole] = [&breaking, &whole].map(|it| StoreOptions::new(&it.address).batch_size(20).open().unwrap());
    let twins = format!("{SHELF} [] frbroo:R7 :edition . [] frbroo:R7 :edition .");
    assert!(matches!(breaking.push(&graph(&twins)), Err(Error::Status { status: 503, .. })));
    // The blank nodes have other labels now.
    breaking.push(&graph(&format!("[] frbroo:R7 :edition . [] frbroo:R7 :edition . {SHELF}"))).unwrap();
    whole.push(&graph(&twins)).unwrap();
    let counts = |store| lines(parse("SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s").run_in(store).unwrap());
    assert_eq!(counts(&breaking), counts(&whole));
    assert_eq!(lines(parse("SELECT (COUNT(*) AS ?n) { ?c a frbroo:F5 }").run_in(&breaking).unwrap()), ["\"4\""]);
}

#[test]
fn a_save_sends_only_the_change() {
    use frbroo_types::prelude::*;
    let server = Server::start(server::store());
    let store = Store::open(&server.address).unwrap();
    store.push(&graph(SHELF)).unwrap();
    let mut record = store.fetch("https://example.org/first").unwrap();
    server.take_requests();
    store.save(&mut record).unwrap();
    assert_eq!(server.take_requests().len(), 0);
    record.entity::<F5>().unwrap().add_label(record.graph_mut(), "Rebound");
    store.save(&mut record).unwrap();
    let updates: String = server.take_requests().into_iter().filter(|it| it.is_update).map(|it| it.text).collect();
    assert_eq!(
        (updates.matches("https://example.org/").count(), updates.matches("Rebound").count()),
        (2, 2),
        "{updates}"
    );
}

#[test]
fn a_request_is_a_form_that_asks_for_no_compression_and_may_wait_for_ever() {
    let store = server::store();
    let server = Server::start(move |request| store(request).replace("+json", "+JSON ; charset=utf-8"));
    let store = StoreOptions::new(&server.address).timeout(Duration::MAX).open().unwrap();
    let query = parse("SELECT ?x { BIND('é +&%=' AS ?x) }");
    for query in [query.clone(), query.time_limit(Duration::MAX)] {
        assert_eq!(lines(query.run_in(&store).unwrap()), ["\"é +&%=\""]);
    }
    let head = server.take_requests()[0].head.to_lowercase();
    for line in [
        "post /sparql ",
        "content-type: application/x-www-form-urlencoded; charset=utf-8\r\n",
        "accept-encoding: identity",
    ] {
        assert!(head.contains(line), "{head}");
    }
    assert_eq!(head.matches("content-type").count(), 1, "{head}");
}
