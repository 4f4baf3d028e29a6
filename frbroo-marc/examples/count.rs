//! Counts the records, fields and subfields in a file of MARC records.

use std::io;

fn main() -> io::Result<()> {
    let path = std::env::args_os().nth(1).ok_or_else(|| io::Error::other("give the path of a file of MARC records"))?;
    let (mut records, mut fields, mut subfields) = (0, 0, 0);
    for record in frbroo_marc::Reader::open(path)?.flatten() {
        records += 1;
        for field in record.fields() {
            fields += 1;
            subfields += field.subfields().count();
        }
    }
    println!("{records} records, {fields} fields, {subfields} subfields");
    Ok(())
}
