//! The words that mean something to the rules, normalised, in the languages most met in catalogues.

use std::collections::HashSet;
use std::sync::LazyLock;

pub(super) struct Words(LazyLock<List>);

struct List {
    words: HashSet<&'static str>,
    /// For each first byte, the lengths that occur, as bits. Most words are turned away by this, without being hashed.
    lengths: [u32; 256],
}

impl List {
    fn of(text: &'static str) -> Self {
        let mut lengths = [0; 256];
        for (first, length) in text.split_whitespace().filter_map(shape) {
            lengths[first] |= length;
        }
        Self { words: text.split_whitespace().collect(), lengths }
    }
}

fn shape(word: &str) -> Option<(usize, u32)> {
    Some((usize::from(word.bytes().next()?), 1 << word.len().min(31)))
}

impl Words {
    pub fn has(&self, word: &str) -> bool {
        shape(word).is_some_and(|(first, length)| self.0.lengths[first] & length != 0) && self.0.words.contains(word)
    }

    /// Whether the normalised text has one of these words.
    pub fn occur_in(&self, text: &str) -> bool {
        text.split_ascii_whitespace().any(|word| self.has(word))
    }
}

macro_rules! words {
    ($($(#[$doc:meta])* $name:ident = $list:literal;)*) => {
        $($(#[$doc])* pub(super) static $name: Words = Words(LazyLock::new(|| List::of($list)));)*
    };
}

words! {
    ARTICLES = "the a an le la les un une der die das ein eine el los las una il lo gli o os as de het een den det en
        ett et az";

    /// What an ampersand may stand for.
    CONJUNCTIONS = "and et und och og ja";

    /// Words that tell no title from another.
    FILLERS = "the a an and of for in on to from by with at his her its other others etc le la les de des du et en der
        die das und von fur aus zu el los las del y e di il i och og van een ein eine";

    /// Names of forms and kinds of document. A title of these alone names no particular work.
    GENERIC = "works work writings selections selection selected collected complete collection anthology omnibus reader
        new best great major early later last essential portable illustrated miscellaneous poems poem poetry poetical
        verse verses sonnets ballads songs hymns plays dramas dramatic comedies tragedies novels novellas short stories
        tales fiction prose essays letters letter correspondence papers speeches addresses address lectures sermons
        diaries diary journals notebooks interviews drawings paintings prints photographs photograph sculpture portrait
        untitled title no laws statutes treaties regulations rules bylaws report reports annual biennial quarterly
        monthly final interim progress technical summary statement statements financial accounts budget minutes
        proceedings transactions abstracts bulletin newsletter journal yearbook catalog catalogue calendar directory
        handbook manual guide plan strategic fiscal year program programme hearing hearings statistics index bibliography introduction preface
        foreword editorial review reviews book obituary map maps atlas music piano organ violin vocal choral chamber
        orchestra orchestral instrumental string symphony symphonies sonata sonatas concerto concertos quartet quartets
        quintets trio trios suite suites preludes etudes nocturnes waltzes overtures operas cantatas masses motets
        pieces greatest hits live volume vol part werke werk gesammelte samtliche ausgewahlte auswahl schriften gedichte
        briefe erzahlungen dramen romane aufsatze reden lieder bericht jahresbericht jahrbuch katalog mitteilungen
        oeuvres completes choisies choisis extraits poemes poesies poesie lettres correspondance contes nouvelles romans
        theatre rapport annuel actes obras obra completas completa escogidas selectas selecciones antologia poemas
        poesias poesia cuentos cartas ensayos teatro informe anual memoria actas opere scelte tutte lettere racconti
        atti opera omnia carmina epistolae werken verzamelde gedichten brieven verhalen jaarverslag samlade samlede
        valda skrifter dikter dikt digte noveller arsberetning runot teokset dziela wiersze wybrane wybor sochineniia
        sobranie sochinenii polnoe izbrannoe izbrannye proizvedeniia stikhotvoreniia stikhi rasskazy diwan divan
        basne spisy povidky versek valogatott osszes muvei siirler pjesme pesme izabrana djela poezii poezje poezija
        opowiadania listy contos novelle saggi scritti ecrits escritos";

    /// A title with one of these, and no year, comes back with other contents.
    RECURRING = "annual biennial quarterly monthly yearbook proceedings jahresbericht jahrbuch annuel anual jaarverslag";

    /// A subtitle of these alone only names the form.
    FORMS = "novel novella romance story stories tale poem poems play comedy tragedy drama thriller mystery memoir
        roman romaani romanzo novela erzahlung erzahlungen novelle gedichte powiesc recit kriminalroman two three four
        five volumes act acts schauspiel";

    FICTION = "novel novella story roman romanzo novela erzahlung novelle";

    DRAMA = "play drama acts schauspiel";

    /// What follows the letter of a musical key.
    KEYS = "major minor flat sharp dur moll majeur mineur maggiore minore";

    SELECTING = "selections extracts excerpts auswahl auszuge extraits selecciones";

    /// A subtitle with one of these describes the edition.
    EDITIONS = "text texts edition translation translated annotated unabridged illustrations ausgabe";

    /// A subtitle with one of these names something that goes with a work, or is about it.
    COMPANIONS = "notes workbook solutions answers teachers instructors supplement supplementary appendix appendices
        addendum errata index summary sequel screenplay libretto graphic commentary companion casebook concordance
        critical interpretations exercises kommentar erlauterungen arbeitsbuch losungen";

    /// What follows one of these numbers a part.
    PARTS = "part pt volume vol book phase series episode season appendix supplement teil band bd tome tomo partie
        parte deel";

    ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth";

    ADAPTING = "adapted adaptation adapter adaptor retold retelling simplified dramatized dramatised dramatization
        dramatisation novelization novelisation paraphrased adapte adaptee adaptado adaptada adaptacion adattamento
        nacherzahlt aterberattad naverteld adp";

    ABRIDGING = "abridged abridgement abridgment abridger condensed gekurzt gekurzte abrege abregee abreviada forkortad
        abr";

    REVISING = "rev revised revision enl enlarged expanded updated corrected corr amended uberarb uberarbeitete neubearb
        erw erweiterte verb verbesserte revue augm augmentee corrigee revisada ampliada corregida riveduta";

    TRANSLATING = "trl translated translation translator translators trans transl tr trad traduit traduite traduction
        traducteur traduccion traducido traducida traductor traduzione tradotto traducao ubers ubersetzt ubersetzung
        ubersetzer ubersetzerin ubertragen vertaald vertaling vert oversattning oversatt oversat overs over suom
        suomentanut kaant przel przelozyl przelozyla przeklad tl tlum perevod per prijevod preveli prelozil";

    PERFORMING = "nrt prf cnd sng itr narrator narrated reader read performer performed conductor singer instrumentalist
        gelesen sprecher lu";

    /// A note or a variant title that is introduced with one of these gives the original title.
    ORIGINALS = "original originaltitel originaltittel originalets orig oryg originale oorspronkelijke alkuteos";

    /// A note or an added entry that is introduced with these alone gives the title of an earlier edition.
    RETITLING = "originally previously formerly first published issued released rev revised revision updated expanded enl
        enlarged and new ed edition version reprint under with the title as of";

    /// A linking field that is introduced with one of these leads to another work.
    OTHER_WORKS = "adaptation adapted based dramatization dramatized novelization supplement review reviewed contains
        contained container sequel prequel continues continued continuation summary abstract part extract extracted
        excerpt selections motion bound with commentary index enthalt enthalten rezension beilage fortsetzung";
}
