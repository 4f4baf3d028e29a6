//! The counts were taken from the catalogues with SPARQL, in Oxigraph.

use std::error::Error;
use std::path::Path;

use frbroo_types::prelude::*;

macro_rules! modules {
    ($($module:ident $name:literal),*) => {
        $(mod $module { frbroo_types::include_ontology!($name); })*
    };
}

modules!(mus "mus", press "press", both "both", lrmoo "lrmoo", ifla "ifla", forth "forth", erlangen "erlangen");

fn walk_doremus(catalogues: &Path) -> Result<(), Box<dyn Error>> {
    use mus::prelude::*;

    let mut g = Graph::with_ontology(&mus::ONTOLOGY);
    g.read_path(catalogues.join("doremus-dht.ttl"))?;
    let pieces: Vec<F22> = g.all().collect();
    // Those declared as F22, as F24 and as F25.
    assert_eq!(pieces.len(), 238 + 22 + 200);
    assert_eq!(pieces.iter().flat_map(|piece| piece.u12_has_genre(&g)).count(), 315);
    assert_eq!(g.all::<M6Casting>().flat_map(|casting| casting.u13i_is_casting_of(&g)).count(), 217);
    assert_eq!(g.all::<F14>().flat_map(|work| work.u5_had_premiere(&g)).count(), 198);
    let opus_statements = pieces.iter().flat_map(|piece| piece.u17_has_opus_statement(&g));
    assert_eq!(opus_statements.flat_map(|opus| opus.u42_has_opus_number(&g)).count(), 70);
    // U11 is a sub-property of P2, and a key is a type.
    let keys: Vec<(F22, M4Key)> =
        pieces.iter().flat_map(|&piece| piece.u11_has_key(&g).map(move |key| (piece, key))).collect();
    assert_eq!(keys.len(), 73);
    assert!(keys.iter().all(|&(piece, key)| piece.p2_has_type(&g).any(|kind| kind.is(key))));
    Ok(())
}

fn use_pressoo_alone() {
    use press::prelude::*;

    let mut g = Graph::with_ontology(&press::ONTOLOGY);
    let (serial, sequel): (F18, F18) = (g.create_blank(), g.create_blank());
    serial.add_y29_evolved_into(&mut g, sequel);
    assert!(sequel.y29i_continues(&g).eq([serial]));
}

fn use_both_in_one_graph() {
    use both::prelude::*;

    let mut g = Graph::with_ontology(&both::ONTOLOGY);
    let (serial, sequel, premiere): (F18, F18, F31) = (g.create_blank(), g.create_blank(), g.create_blank());
    serial.add_y29_evolved_into(&mut g, sequel).add_u5_had_premiere(&mut g, premiere);
    assert!(premiere.u5i_was_premiere_of(&g).all(|work| work.is(serial)));
    assert_eq!(g.len(), 5);
}

fn list_sappho(catalogues: &Path) -> Result<(), Box<dyn Error>> {
    use lrmoo::prelude::{E7ActivityProperties, F2Expression, F2ExpressionProperties};

    let mut g = Graph::with_ontology(&lrmoo::ONTOLOGY);
    g.read_path(catalogues.join("sappho-lrmoo.ttl"))?;
    let expressions: Vec<F2Expression> = g.all().collect();
    assert_eq!(expressions.len(), 197);
    assert!(expressions.iter().all(|expression| expression.label(&g).is_some()));
    let creations = expressions.iter().flat_map(|expression| expression.r17i_was_created_by(&g));
    assert_eq!(creations.flat_map(|creation| creation.p14_carried_out_by(&g)).count(), 197);
    Ok(())
}

macro_rules! use_encoding {
    ($module:ident, $iri:literal) => {{
        use $module::prelude::{F3, F5, F5ItemProperties};

        let mut g = Graph::with_ontology(&$module::ONTOLOGY);
        let (copy, edition): (F5, F3) = (g.create_blank(), g.create_blank());
        copy.add_r7_is_example_of(&mut g, edition);
        assert!(g.statements().any(|statement| statement.predicate.as_str() == $iri));
    }};
}

fn main() -> Result<(), Box<dyn Error>> {
    let catalogues = Path::new(&std::env::var("SHARED")?).join("corpus/catalogues");
    walk_doremus(&catalogues)?;
    use_pressoo_alone();
    use_both_in_one_graph();
    list_sappho(&catalogues)?;
    use_encoding!(ifla, "http://iflastandards.info/ns/fr/frbr/frbroo/R7");
    use_encoding!(forth, "http://iflastandards.info/ns/fr/frbr/frbroo/R7_is_example_of");
    use_encoding!(erlangen, "http://erlangen-crm.org/efrbroo/R7_is_example_of");
    Ok(())
}
