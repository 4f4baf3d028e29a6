//! The compiler's view of the class hierarchy against the ontology's.

use std::collections::BTreeSet;
use std::marker::PhantomData;

use frbroo_types::later::*;
use frbroo_types::prelude::*;
use frbroo_types::{ClassInfo, Includes, ONTOLOGY};

/// An inherent constant wins over a trait's where its bounds hold. `Includes<T>` has one impl for
/// each class, over that class's marker.
struct Probe<Above, Below>(PhantomData<(Above, Below)>);

impl<Above: Includes<Below>, Below> Probe<Above, Below> {
    const HOLDS: bool = true;
}

trait Otherwise {
    const HOLDS: bool = false;
}

impl<T> Otherwise for T {}

macro_rules! matrix {
    ($($class:ident)*) => { (vec![$($class::info()),*], [$(matrix!(@row $class)),*]) };
    (@row $below:ident) => { with_classes!(row $below) };
}

macro_rules! row {
    ($below:ident $($above:ident)*) => { const { [$(<Probe<$above, $below>>::HOLDS),*] } };
}

macro_rules! with_classes {
    ($callback:ident $($first:ident)?) => { $callback!($($first)?
        F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24 F25 F26 F27 F28 F29
        F30 F31 F32 F33 F34 F35 F36 F38 F39 F40 F41 F42 F43 F44 F50 F51 F52 F53 F54 E1 E2 E3 E4 E5 E6 E7 E8 E9 E10
        E11 E12 E13 E14 E15 E16 E17 E18 E19 E20 E21 E22 E24 E25 E26 E27 E28 E29 E30 E31 E32 E33 E33E41 E34 E35 E36
        E37 E38 E39 E40 E41 E42 E44 E45 E46 E47 E48 E49 E50 E51 E52 E53 E54 E55 E56 E57 E58 E63 E64 E65 E66 E67 E68
        E69 E70 E71 E72 E73 E74 E75 E77 E78 E79 E80 E81 E82 E83 E84 E85 E86 E87 E89 E90 E92 E93 E96 E97
        E98 E99 Pc0 Pc3 Pc14 Pc16 Pc19 Pc62 Pc67 Pc69 Pc102 Pc107 Pc130 Pc136 Pc137 Pc138 Pc139 Pc144 Pc189 Pcr2 Pcr3
        Pcr33 Pcr35 Pcr56 Pcr60
    ) };
}

/// The closure worked out here from the stated parents and equivalents alone.
fn closure(class: ClassInfo) -> BTreeSet<&'static str> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![class]);
    while let Some(class) = pending.pop() {
        if found.insert(class.id()) {
            pending.extend(class.parents().chain(class.equivalents()));
        }
    }
    found
}

#[test]
fn every_marker_is_implemented_by_exactly_the_classes_under_it() {
    let (classes, rows) = with_classes!(matrix);
    assert_eq!(classes.len(), ONTOLOGY.classes().count());
    for (below, row) in classes.iter().zip(rows) {
        let expected = closure(*below);
        for (above, holds) in classes.iter().zip(row) {
            assert_eq!(holds, expected.contains(above.id()), "is {below} {above}?");
            assert_eq!(holds, below.is_a(*above), "is {below} {above}?");
        }
    }
}

#[test]
fn generic_code_sees_inherited_methods() {
    fn notes(g: &Graph, expression: impl IsF2Expression) -> usize {
        expression.p3_has_note(g).count() + expression.p129_is_about(g).count()
    }
    let mut g = Graph::new();
    let content = g.create_blank::<F24>().add_p3_has_note(&mut g, "reset");
    assert_eq!(notes(&g, content), 1);
}
