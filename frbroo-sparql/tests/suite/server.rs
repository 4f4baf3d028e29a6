//! A server on loopback that answers as a test tells it to, or as a store with Virtuoso's limits.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use oxigraph::sparql::results::{QueryResultsFormat, QueryResultsSerializer};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};

#[derive(Clone, Debug)]
pub struct Request {
    pub head: String,
    pub is_update: bool,
    pub text: String,
}

pub struct Server {
    pub address: String,
    requests: Arc<Mutex<Vec<Request>>>,
}

pub fn response(status: &str, headers: &str, body: &str) -> String {
    format!("HTTP/1.1 {status}\r\n{headers}Content-Length: {}\r\n\r\n{body}", body.len())
}

impl Server {
    pub fn start(answer: impl Fn(&Request) -> String + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}/sparql", listener.local_addr().unwrap());
        let (requests, answer) = (Arc::new(Mutex::new(Vec::new())), Arc::new(answer));
        let log = Arc::clone(&requests);
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (log, answer, mut stream) = (Arc::clone(&log), Arc::clone(&answer), BufReader::new(stream));
                thread::spawn(move || {
                    while let Some(request) = read(&mut stream) {
                        log.lock().unwrap().push(request.clone());
                        _ = stream.get_mut().write_all(answer(&request).as_bytes());
                    }
                });
            }
        });
        Self { address, requests }
    }

    pub fn take_requests(&self) -> Vec<Request> {
        std::mem::take(&mut self.requests.lock().unwrap())
    }
}

/// Answers from Oxigraph, but silently cuts results at 100 rows and refuses blank nodes.
pub fn store() -> impl Fn(&Request) -> String + Send + Sync + 'static {
    let store = oxigraph::store::Store::new().unwrap();
    move |Request { is_update, text, .. }| {
        if *is_update {
            assert!(!text.contains(" _:"));
            SparqlEvaluator::new().parse_update(text).unwrap().on_store(&store).execute().unwrap();
            return response("200 OK", "", "");
        }
        let query = SparqlEvaluator::new().parse_query(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let QueryResults::Solutions(rows) = query.on_store(&store).execute().unwrap() else { panic!() };
        let serializer = QueryResultsSerializer::from_format(QueryResultsFormat::Json);
        let mut writer = serializer.serialize_solutions_to_writer(Vec::new(), rows.variables().to_vec()).unwrap();
        rows.take(100).for_each(|row| writer.serialize(&row.unwrap()).unwrap());
        let body = String::from_utf8(writer.finish().unwrap()).unwrap();
        response("200 OK", "Content-Type: application/sparql-results+json\r\n", &body)
    }
}

fn read(stream: &mut BufReader<TcpStream>) -> Option<Request> {
    let mut head = String::new();
    while !head.ends_with("\r\n\r\n") {
        stream.read_line(&mut head).ok().filter(|&length| length > 0)?;
    }
    let length = head.to_lowercase().split_once("content-length: ")?.1.lines().next()?.parse().ok()?;
    let mut body = vec![0; length];
    stream.read_exact(&mut body).ok()?;
    let (field, value) = str::from_utf8(&body).ok()?.split_once('=')?;
    let value = value.replace('+', " ");
    let mut parts = value.split('%');
    let mut text = parts.next()?.as_bytes().to_vec();
    for part in parts {
        text.push(u8::from_str_radix(&part[..2], 16).ok()?);
        text.extend(part[2..].bytes());
    }
    Some(Request { head, is_update: field == "update", text: String::from_utf8(text).ok()? })
}
