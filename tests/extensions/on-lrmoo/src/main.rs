use lrmoo_types::prelude::*;

use self::early::prelude::*;

pub mod early {
    lrmoo_types::include_ontology!("early");
}

fn main() {
    let mut g = Graph::with_ontology(&early::ONTOLOGY);
    let (book, edition, scribe) = (g.create_blank::<Incunable>(), g.create_blank::<F3>(), g.create_blank::<E21>());
    book.set_r7_exemplifies(&mut g, edition).add_rubricated_by(&mut g, scribe).add_title(&mut g, "Biblia");

    assert!(edition.r7i_is_exemplified_by(&g).eq([book.upcast()]));
    assert!(book.rubricated_by(&g).eq([scribe]) && book.titles(&g).eq(["Biblia"]));
    assert!(g.validate().is_empty());
}
