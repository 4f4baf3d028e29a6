//! SPARQL that is checked against the ontology, on a graph or in a triple store.
