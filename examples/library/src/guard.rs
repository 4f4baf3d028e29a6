//! Keeps out other web sites, which can reach this computer through its user's browser.

use axum::extract::Request;
use axum::http::{StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

/// No script, nothing from elsewhere, and no frame in which another site could steer a click.
const POLICY: &str = "default-src 'none'; style-src 'self'; form-action 'self'; frame-ancestors 'none'";

pub async fn same_origin_only(request: Request, next: Next) -> Response {
    let [host, origin] = [header::HOST, header::ORIGIN]
        .map(|name| request.headers().get(name).and_then(|value| value.to_str().ok()).unwrap_or_default());

    // A site that points its own name at 127.0.0.1 (DNS rebinding) has a matching origin, but not our host.
    if !matches!(host.split(':').next(), Some("127.0.0.1" | "localhost")) {
        return (StatusCode::FORBIDDEN, "This catalogue answers only as 127.0.0.1 or localhost.").into_response();
    }
    if !request.method().is_safe() && origin != format!("http://{host}") {
        return (StatusCode::FORBIDDEN, "This catalogue takes forms only from its own pages.").into_response();
    }
    let headers = [(header::CONTENT_SECURITY_POLICY, POLICY), (header::X_CONTENT_TYPE_OPTIONS, "nosniff")];
    (headers, next.run(request).await).into_response()
}
