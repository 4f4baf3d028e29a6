//! One function for each address. Askama escapes all that its templates print.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use askama::Template;
use axum::extract::{Form, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use axum::{Router, middleware};
use frbroo_store::{Edit, Error};
use frbroo_types::{Entity, Finding, Syntax, Writer, browse::*, prelude::*};
use serde::Deserialize;

use crate::copy::CopyForm;
use crate::library::Library;
use crate::view::{Edition, Expression, Work};

/// The author of the edits that the forms make, and may undo.
const DESK: &str = "desk";
const PAGE_SIZE: usize = 50;

type Shared = State<Arc<Mutex<Library>>>;
type Outcome = Result<Response, Failure>;

pub fn router(library: Library) -> Router {
    Router::new()
        .route("/", get(search))
        .route("/work", get(work))
        .route("/copy", get(edit_copy).post(save_copy))
        .route("/history", get(history))
        .route("/undo", post(undo))
        .route("/record.ttl", get(|library, query| record(library, query, Syntax::Turtle)))
        .route("/record.jsonld", get(|library, query| record(library, query, Syntax::JsonLd)))
        .route("/style.css", get(([(header::CONTENT_TYPE, "text/css")], include_str!("../templates/style.css"))))
        .fallback(async || Failure::not_found())
        .layer(middleware::from_fn(crate::guard::same_origin_only))
        .with_state(Arc::new(Mutex::new(library)))
}

/// Requests take turns, and each sees what other programs have written.
fn open(library: &Mutex<Library>) -> Result<MutexGuard<'_, Library>, Failure> {
    // An edit that panics is rolled back, so the catalogue is sound afterwards.
    let mut library = library.lock().unwrap_or_else(PoisonError::into_inner);
    library.refresh()?;
    Ok(library)
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Parameters {
    q: String,
    skip: usize,
    iri: String,
    work: String,
    edition: String,
    edit: u64,
}

#[derive(Template)]
#[template(path = "search.html")]
struct SearchPage {
    query: String,
    works: Vec<Work>,
    total: usize,
    next: Option<usize>,
}

async fn search(library: Shared, Query(Parameters { q, skip, .. }): Query<Parameters>) -> Outcome {
    let library = open(&library)?;
    let found = library.search(&q);
    let works = found.iter().skip(skip).take(PAGE_SIZE).map(|&work| Work::new(library.catalogue.graph(), work));
    let next = skip.checked_add(PAGE_SIZE).filter(|&next| next < found.len());
    page(StatusCode::OK, SearchPage { query: q, works: works.collect(), total: found.len(), next })
}

#[derive(Template)]
#[template(path = "work.html")]
struct WorkPage<'a> {
    work: Work,
    expressions: Vec<Expression>,
    saved: Option<&'a Edit>,
}

async fn work(library: Shared, Query(Parameters { iri, edit, .. }): Query<Parameters>) -> Outcome {
    let catalogue = &open(&library)?.catalogue;
    let g = catalogue.graph();
    let work: F1 = g.get(iri).ok_or_else(Failure::not_found)?;
    let saved = catalogue.history().iter().rfind(|saved| saved.number() == edit);
    page(StatusCode::OK, WorkPage { work: Work::new(g, work), expressions: Expression::all_of(g, work), saved })
}

#[derive(Template)]
#[template(path = "copy.html")]
struct CopyPage {
    copy: CopyForm,
    work: Work,
    editions: Vec<Edition>,
    objection: Option<Objection>,
}

enum Objection {
    Mistake(String),
    Findings(Vec<Finding>),
}

fn copy_page(g: &Graph, work: &str, copy: CopyForm, objection: Option<Objection>) -> Outcome {
    let work: F1 = g.get(work).ok_or_else(Failure::not_found)?;
    let status = if objection.is_some() { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK };
    let editions = Edition::by_date(g, work.editions(g));
    page(status, CopyPage { copy, work: Work::new(g, work), editions, objection })
}

async fn edit_copy(library: Shared, Query(Parameters { work, edition, iri, .. }): Query<Parameters>) -> Outcome {
    let catalogue = &open(&library)?.catalogue;
    let g = catalogue.graph();
    let copy = g.get(iri).map_or(CopyForm { edition, ..CopyForm::default() }, |copy| CopyForm::read(g, copy));
    copy_page(g, &work, copy, None)
}

async fn save_copy(library: Shared, Query(address): Query<Parameters>, Form(form): Form<CopyForm>) -> Outcome {
    let catalogue = &mut open(&library)?.catalogue;
    let work = Work::new(catalogue.graph(), catalogue.graph().get(address.work).ok_or_else(Failure::not_found)?);
    let note = format!("{} a copy of {}", if form.iri.is_empty() { "Added" } else { "Corrected" }, work.title);

    // An `Err` rolls the edit back, so nothing is saved until its findings are accepted.
    let outcome = catalogue.draft().author(DESK).note(note).edit_numbered(|g| {
        form.write(g).map_err(Objection::Mistake)?;
        let findings = g.new_findings();
        if findings.is_empty() || form.accept_findings { Ok(()) } else { Err(Objection::Findings(findings)) }
    });
    let edit = match outcome {
        Ok(((), number)) => number.unwrap_or_default(),
        Err(Error::Edit(objection)) => return copy_page(catalogue.graph(), &work.iri, form, Some(objection)),
        Err(Error::File(error)) => Err(error)?,
    };
    let iri = askama::filters::urlencode_strict(&work.iri)?;
    Ok(Redirect::to(&format!("/work?iri={iri}&edit={edit}")).into_response())
}

#[derive(Template)]
#[template(path = "history.html")]
struct HistoryPage<'a> {
    edits: &'a [Edit],
}

async fn history(library: Shared) -> Outcome {
    page(StatusCode::OK, HistoryPage { edits: open(&library)?.catalogue.history() })
}

async fn undo(library: Shared, Form(Parameters { edit, .. }): Form<Parameters>) -> Outcome {
    let catalogue = &mut open(&library)?.catalogue;
    let refusal = |message| Err(Failure { status: StatusCode::CONFLICT, message });
    if !catalogue.history().iter().any(|it| it.number() == edit && it.author() == Some(DESK)) {
        return refusal("Only an edit that a form made can be undone.".into());
    }
    match catalogue.draft().author(DESK).note(format!("Undid edit {edit}")).revert(edit) {
        Ok(()) => Ok(Redirect::to("/history").into_response()),
        Err(Error::Edit(conflict)) => refusal(format!("Edit {edit} was not undone: {conflict}")),
        Err(Error::File(error)) => Err(error)?,
    }
}

async fn record(library: Shared, Query(Parameters { iri, .. }): Query<Parameters>, syntax: Syntax) -> Outcome {
    let catalogue = &open(&library)?.catalogue;
    let g = catalogue.graph();
    let entity: Entity = g.get(iri).ok_or_else(Failure::not_found)?;
    let record = g.cast::<F3>(entity).map_or_else(|| g.record(entity), |edition| edition.record_with_content(g));
    let mut body = Vec::new();
    Writer::new().syntax(syntax).compact(true).write(&record, &mut body)?;
    Ok(([(header::CONTENT_TYPE, format!("{}; charset=utf-8", syntax.media_type()))], body).into_response())
}

fn page(status: StatusCode, template: impl Template) -> Outcome {
    Ok((status, Html(template.render()?)).into_response())
}

#[derive(Template)]
#[template(path = "failure.html")]
struct Failure {
    status: StatusCode,
    message: String,
}

impl Failure {
    fn not_found() -> Self {
        Self { status: StatusCode::NOT_FOUND, message: "The catalogue has nothing at this address.".into() }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self { status: StatusCode::INTERNAL_SERVER_ERROR, message: error.to_string() }
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        (self.status, Html(self.render().unwrap_or_default())).into_response()
    }
}
