//! What every catalogue page asks, whichever standard pattern the data uses.
//!
//! ```
//! use lrmoo_types::{browse::*, prelude::*};
//!
//! let mut g = lrmoo_types::new_graph();
//! let (work, text, edition) = (g.create_blank::<F1>(), g.create_blank::<F2>(), g.create_blank::<F3>());
//! let author = g.create_blank::<E21>().set_name(&mut g, "Mary Shelley");
//! work.add_r3_is_realised_in(&mut g, text).add_creator(&mut g, author);
//! text.add_title(&mut g, "Frankenstein").add_r4i_is_embodied_in(&mut g, edition);
//! let copy = g.create_blank::<F5>().set_r7_exemplifies(&mut g, edition);
//!
//! assert_eq!(work.display_title(&g, &["fr", "en"]).unwrap(), "Frankenstein");
//! assert!(work.contributors(&g).map(|person| person.name_str(&g)).eq([Some("Mary Shelley")]));
//! assert!(work.copies(&g).eq([copy]) && copy.works(&g).eq([work]));
//! ```
//!
//! The prelude leaves this module out, so that its names cannot collide with those of your own ontology.
//!
//! | From | To | By |
//! |---|---|---|
//! | Work | Its members and parts | R10i and R67, to any depth. Whatever those have, the work has |
//! | Work | Expression | R3; R73; R19i then R17 |
//! | Expression | What holds it | P165i and its children, and R5i, to any depth. An edition is an F3 among those |
//! | Edition | Copy | R7i; R27i then R28 |
//! | Expression | Copy | P128i |
//! | Work or expression | Contributor | P94i and its children, P9 to any depth, then P14 |
//!
//! The way up takes the same links backwards. Each result comes once, and none needs [`infer`](crate::Graph::infer).
//!
//! LRMoo has no class for manuscripts or for publication works, so the types that [migration](crate::migration) leaves
//! tell them. An item whose P2 type is `urn:frbroo:type#F4_Manifestation_Singleton` is a manuscript, and any other a
//! copy. What migration had to supply, such as the manifestation of a manuscript, is neither an edition nor a copy.

mod links;

use self::links::*;
use crate::prelude::*;

frbroo_types::__browse_levels!(edition: IsF3Manifestation, carrier: IsE24PhysicalHumanMadeThing, manuscript: F5);
frbroo_types::__browse_types!(titled: IsE71HumanMadeThing);
