//! Three extensions whose names were free in release 0.1.

pub mod roles {
    frbroo_types::include_ontology!("roles");
}

pub mod loose {
    frbroo_types::include_ontology!("loose");
}

pub mod namesakes {
    frbroo_types::include_ontology!("namesakes");
}
