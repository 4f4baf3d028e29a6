//! The requests of the protocol. Nothing else here touches the network, or sees the credentials.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use frbroo_types::printable;
use ureq::Agent;
use ureq::http::{HeaderValue, Uri};
use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};

use super::options::StoreOptions;
use crate::Error;

/// A result is held in memory, so a store must not be able to fill that.
const LARGEST_ANSWER: u64 = 1 << 30;
/// A longer limit is none. ureq panics on one that the clock cannot reach.
const LONGEST_TIMEOUT: Duration = Duration::from_secs(u32::MAX as u64);

pub struct Client {
    agent: Agent,
    queries: Uri,
    updates: Uri,
    authorization: Option<HeaderValue>,
    secrets: Vec<String>,
    pub timeout: Duration,
}

pub struct Reply {
    pub media_type: String,
    pub body: Vec<u8>,
}

impl Client {
    pub fn new(options: &StoreOptions) -> Result<Self, Error> {
        let queries = address(&options.address, options)?;
        let updates = address(options.update_address.as_ref().unwrap_or(&options.address), options)?;
        if options.credentials.as_ref().is_some_and(|it| it.has_colon_in_name) {
            return Err(Error::Setting("basic authentication cannot carry a name that has a colon".into()));
        }
        let authorization = options.credentials.as_ref().map(|credentials| {
            let mut value = HeaderValue::from_str(&credentials.header).ok()?;
            value.set_sensitive(true);
            Some(value)
        });
        let unsendable =
            || Error::Setting("the token has a character that HTTP cannot carry, such as a line break".into());
        let authorization = authorization.map(|value| value.ok_or_else(unsendable)).transpose()?;
        let mut secrets: Vec<_> = options.credentials.iter().flat_map(|it| it.secrets.clone()).collect();
        secrets.extend([&queries, &updates].into_iter().filter_map(|uri| Some(uri.query()?.to_owned())));
        secrets.retain(|secret| !secret.is_empty());

        #[allow(deprecated, reason = "ring has no post-quantum key exchange, but builds in a fraction of the time")]
        let mut tls =
            TlsConfig::builder().unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
        if let Some(pem) = &options.certificates {
            let certificate = |item| if let Ok(PemItem::Certificate(it)) = item { Some(it) } else { None };
            let certificates: Vec<_> =
                parse_pem(pem).map_while(|item| item.is_ok().then_some(item)).filter_map(certificate).collect();
            if certificates.is_empty() {
                return Err(Error::Setting("the text to trust has no certificate in PEM form".into()));
            }
            tls = tls.root_certs(RootCerts::new_with_certs(&certificates));
        }
        // A proxy from the environment, or a redirection, would be an address that the caller did not give.
        let config = Agent::config_builder().proxy(None).max_redirects(0).http_status_as_error(false);
        // A request that names no coding accepts any, and the limit on an answer would count its compressed size.
        let agent = config
            .accept_encoding("identity")
            .tls_config(tls.build())
            .user_agent(concat!("frbroo/", env!("CARGO_PKG_VERSION")))
            .build()
            .new_agent();
        Ok(Self { agent, queries, updates, authorization, secrets, timeout: options.timeout })
    }

    pub fn query(&self, text: &str, timeout: Duration) -> Result<Reply, Error> {
        self.post(&self.queries, "query", text, timeout)
    }

    pub fn update(&self, text: &str) -> Result<(), Error> {
        let reply = self.post(&self.updates, "update", text, self.timeout)?;
        // An address that is a page about the store, or a page for logging in, answers anything with 200.
        if reply.media_type == "text/html" && String::from_utf8_lossy(&reply.body).to_lowercase().contains("<form") {
            return Err(
                self.failure(&self.updates, "the answer is a web page with a form: is this the address for updates?")
            );
        }
        Ok(())
    }

    pub fn address(&self) -> String {
        shown(&self.queries)
    }

    pub fn unreadable(&self, cause: impl ToString) -> Error {
        self.failure(&self.queries, cause)
    }

    fn failure(&self, uri: &Uri, cause: impl ToString) -> Error {
        Error::Connection { address: shown(uri), cause: self.cleaned(&cause.to_string()) }
    }

    fn post(&self, uri: &Uri, field: &str, text: &str, timeout: Duration) -> Result<Reply, Error> {
        let failure = |error| match error {
            ureq::Error::Timeout(_) => Error::TimedOut(timeout),
            ureq::Error::Io(error) => self.failure(uri, error),
            other => self.failure(uri, other),
        };
        let mut request = self.agent.post(uri).config().timeout_global(Some(timeout.min(LONGEST_TIMEOUT))).build();
        request = request
            .header("Accept", "application/sparql-results+json, application/sparql-results+xml;q=0.9, */*;q=0.1");
        // Where a form names no charset, a servlet container such as Tomcat reads it as Latin-1.
        request = request.header("Content-Type", "application/x-www-form-urlencoded; charset=UTF-8");
        if let Some(authorization) = &self.authorization {
            request = request.header("Authorization", authorization);
        }
        let mut response = request.send_form([(field, text)]).map_err(failure)?;
        let status = response.status();
        let media_type = response.body().mime_type().unwrap_or_default().trim().to_lowercase();
        let body = response.body_mut().with_config().limit(LARGEST_ANSWER).read_to_vec();
        // A refusal says more than a failure to read its reasons does.
        let body = if status.is_success() { body.map_err(failure)? } else { body.unwrap_or_default() };
        let header = |name| response.headers().get(name).map(|value| String::from_utf8_lossy(value.as_bytes()));
        if !status.is_success() {
            let said = match header("Location").filter(|_| status.is_redirection()) {
                Some(target) => {
                    format!("it points to {}, which is not followed", target.split('?').next().unwrap_or_default())
                }
                None if body.trim_ascii().is_empty() || media_type == "text/html" => {
                    status.canonical_reason().unwrap_or_default().into()
                }
                None => String::from_utf8_lossy(&body).into_owned(),
            };
            return Err(Error::Status { address: shown(uri), status: status.as_u16(), message: self.cleaned(&said) });
        }
        // Virtuoso gives what it has found when its own time is up.
        if header("X-SQL-State").is_some_and(|state| state == "S1TAT") {
            return Err(self.failure(uri, "the store ran out of time, and sent only a part of the result"));
        }
        Ok(Reply { media_type, body })
    }

    /// The first paragraph of what a server said, without secrets or control characters.
    fn cleaned(&self, text: &str) -> String {
        let text = self.secrets.iter().fold(text.to_owned(), |text, secret| text.replace(secret, "[hidden]"));
        let lines: Vec<_> = text.trim().lines().map(str::trim).take_while(|line| !line.is_empty()).collect();
        printable(&lines.join(" ").chars().take(400).collect::<String>()).into_owned()
    }
}

/// No message quotes the text, which may hold a password.
fn address(text: &str, options: &StoreOptions) -> Result<Uri, Error> {
    let refused = |message: &str| Err(Error::Setting(message.into()));
    let uri = text.parse::<Uri>().ok().filter(|uri| matches!(uri.scheme_str(), Some("http" | "https")));
    let Some((uri, authority)) = uri.as_ref().and_then(|uri| Some((uri, uri.authority()?))) else {
        return refused("the store's address is not an http:// or https:// URL");
    };
    if authority.as_str().contains('@')
        || uri.path().contains('@') && authority.port().is_none() && authority.as_str().contains(':')
    {
        return refused("the store's address has a name or a password in it: give those as credentials");
    }
    // ureq would take the scheme's own port in its place.
    if authority.port_u16().is_none() && authority.as_str().trim_end_matches(':') != authority.host() {
        return refused("the port in the store's address is not a number up to 65535");
    }
    let host = authority.host().trim_matches(['[', ']']);
    let is_local = host == "localhost" || host.parse::<IpAddr>().is_ok_and(|it| it.is_loopback());
    if options.credentials.is_some() && uri.scheme_str() == Some("http") && !is_local && !options.allows_plain_http {
        return refused("credentials are not sent to another machine without TLS: use https://, or allow plain HTTP");
    }
    Ok(uri.clone())
}

fn shown(uri: &Uri) -> String {
    uri.to_string().split('?').next().unwrap_or_default().to_owned()
}
