//! One table, saved in many ways.

use itertools::Itertools;

use super::count::{self, Comma, Fault};
use super::{ContingencyTable, Layout, ReadOptions, Reading};
use crate::algebra::number::{Integer, RandomStream};

fn read(text: &str) -> crate::Result<ContingencyTable> {
    ContingencyTable::parse(text, &ReadOptions::default())
}

const SAVED: &[&str] = &[
    "```csv\nSex,,Vote,Freq\nm\0,,yes,2\nm,,no,1\nf,,yes,3\n```\n",
    "Sex,Vote,Freq\nm,yes,2\nm,no,1\nf,yes,3\n",
    "\u{feff}Sex;Vote;Count\r\n\r\nm;yes;2\r\n;;\r\nm;no;1,0\r\nf;yes;3\r\nf;no;\r\n",
    "Votes, by sex\n\nSex\tVote\tpeople\nm\tyes\t2.0\nm\tno\t1\nf\tyes\t3\n",
    "Votes,,\n,,\nSex,Vote,n\nm,yes,2\nm,no,1\nf,yes,3\nTotal,,6\n",
    "Votes, by sex\nSex,Vote,n\nm,yes,2\nm,no,1\nf,yes,3\n",
    "sep=;\nn;Sex;Vote\n2;m;yes\n1;m;no\n3;f;yes",
    "\"\",\"Sex\",\"Vote\",\"Freq\"\n\"1\",\"m\",\"yes\",2\n\"2\",\"m\",\"no\",1\n\"3\",\"f\",\"yes\",3\n",
    "Sex\tVote\tFreq\n1\tm\tyes\t2\n2\tm\tno\t1\n3\tf\tyes\t3\n",
    ",Sex,Vote,0\n0,m,yes,2\n1,m,no,1\n2,f,yes,3\n",
    "Sex,Vote\rm,yes\rm,no\rf,yes\rm,yes\rf,yes\rf,yes\r",
    ",Sex,Vote\n0,m,yes\n1,m,no\n2,f,yes\n3,m,yes\n4,f,yes\n5,f,yes\n",
    "Sex, \"yes\", \"no\"\nm, 2, 1\nf, 3, 0\n",
    "yes\tno\nm\t2\t1\nf\t3\t0\n",
    ",yes,no,All\nm,2,1,3\nf,3,,3\nAll,5,1,6\n",
    "yes,no,Sex\n2,1,m\n3,0,f\n",
    "Sex,yes,no,note\nm,2,1,seen\nf,3,0,twice\n",
    ",Sex,yes,no\n0,m,2,1\n1,f,3,0\n",
    "\"Sex\" \"Vote\" \"Freq\"\n\"1\" \"m\" \"yes\" 2\n\"2\" \"m\" \"no\" 1\n\"3\" \"f\" \"yes\" 3\n",
    "Sex  yes  no\nm      2   1\nf      3   0\n",
    "| Sex | yes | no |\n|---|--:|--:|\n| m | 2 | 1 |\n| f | 3 | 0 |\n",
    "# Source: a, b, c\n# Today\nSex,Vote,n\nm,yes,2\n# one, two, three\nm,no,1\n# the end\nf,yes,3\n",
    "#Source: a, b, c\nSex,Vote,n\nm,yes,2\nm,no,1\nf,yes,3\n",
    "# Sex,Vote\nm,yes\nm,no\nf,yes\nm,yes\nf,yes\nf,yes\n",
    "Sex,Vote\nm,yes\nm,no\nf,yes\n\u{feff}Sex,Vote\nm,yes\nf,yes\nf,yes\n",
    "Details,,Values\nSex,Vote,n\nm,yes,2\nm,no,1\nf,yes,3\n",
    "Sex,Vote,\nm,yes,2\nm,no,1\nf,yes,3\n",
    "Sex,Vote,n,Remarks\nm,yes,２,\nm,no,1,\nf,yes,3,\n",
    ",Survey,,,\n,Sex,yes,no,\n,m,2,1,\n,f,3,0,\n",
];

#[test]
fn every_layout_gives_the_same_table() {
    for &text in SAVED {
        let table = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(table.counts(), [2, 1, 3, 0].map(Integer::from), "{text:?}");
        assert_eq!(
            [&table.factors()[0].levels[..], &table.factors()[1].levels[..]],
            [["m", "f"], ["yes", "no"]],
            "{text:?}"
        );
    }
}

#[test]
fn errors_name_the_row_and_the_cause() {
    for (text, message) in [
        ("A,B,Freq\na,b,1\n\na,c,-2\n", "row 4: the count -2 is negative"),
        ("A,B,Freq\na,b,1\na,c,many\nd,c,4\n", "row 3: the count \"many\" is not a whole number"),
        ("A;B;Freq\na;b;1.200\n", "row 2: the count \"1.200\" could have a decimal or a thousands mark"),
        ("A,B,Freq\na,b,1\na,2\nc,b,3\n", "row 3: the header has 3 fields, but this row has 2"),
        ("A,B,Freq\na,,1\nb,c,2\n", "row 2: the label in column 2 (B) is missing"),
        ("A,B,Freq\na,b,0\n", "all counts in the table are zero"),
        (",A,B\n0,1,0\n1,0,0\n2,1,1\n", "row 1: the rows could be observations or those of a grid"),
        ("A,B\nm,yes\nf,\"no\nm,no\n", "row 3: a quote opens here and is not closed"),
        ("A,B\nm,\"yes\nf,\"no\"\nm,no\n", "row 2: a quote opens here and is not closed"),
        ("A,B,n\n#1,b,1\n#2,3\n#3,b,4\n", "row 3: the header has 3 fields, but this row has 2"),
        ("\n\n", "the file has no rows"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{text:?}: {error}");
    }
    assert_eq!(read("A,Freq\na,\"1,200\"\nb,1 300\n").unwrap().counts(), [1200, 1300].map(Integer::from));
}

#[test]
fn damaged_files_never_panic() {
    let mut random = RandomStream::seeded(41);
    let pieces = [",", ";", "\t", "\n", "\"", "0", "1e400", "-", "é", "Total", " ", "", "sep=", ".", "#"];
    for _ in 0..3000 {
        let mut text: Vec<_> = SAVED[random.index(SAVED.len())].chars().map(String::from).collect();
        for _ in 0..=random.below(8) {
            let at = random.index(text.len());
            text[at] = pieces[random.index(pieces.len())].into();
        }
        text.truncate(1 + random.index(2 * text.len()));
        let layout = [None, Some(Layout::Cells), Some(Layout::Observations), Some(Layout::Grid)][random.index(4)];
        if let Ok(table) = ContingencyTable::parse(&text.concat(), &ReadOptions { layout, ..ReadOptions::default() }) {
            assert_eq!(
                table.counts().len(),
                table.factors().iter().map(|factor| factor.levels.len()).product::<usize>()
            );
        }
    }
}

#[test]
fn a_guess_that_could_change_a_result_is_noticed() {
    for (text, total, notice) in [
        ("sex,n\nmale,1\nMale,2\n", 3, "\"male\" and \"Male\" are read as two levels of sex"),
        ("x,n\nno,1\nno.,2\n", 3, "two levels"),
        ("x,n\nA1,1\nＡ１,2\n", 3, "two levels"),
        ("x,n\nNew York,1\nNew\u{a0}York,2\n", 3, "two levels"),
        ("dose,n\n1,1\n1.0,2\n", 3, "two levels"),
        ("x,n\na,1\nNA,2\n", 3, "not as a missing value"),
        ("x,y,n\na,b,1\na,c,\nd,b,2\n", 3, "row 3: the count in column 3 is empty"),
        ("x,n\na,1\nb,2\nTotal,4\n", 7, "delete it if it is a total"),
        ("x,n\nnone,1\nsome,2\nall,3\n", 3, "row 4: \"all\" has the sum"),
        ("sex,weight\nm,70\nm,80\nf,60\n", 210, "row 3: this cell has several rows"),
        ("sex,age\nm,70\nf,60\n", 130, "read as counts"),
        ("people,sex,vote\n2,m,yes\n7,m,no\n", 2, "CountColumn => \"people\""),
        ("sex,Freq,share\nm,1,25\nf,3,75\n", 4, "under share are read as labels"),
        ("sex,cases,controls\nm,1,2\nf,3,4\n", 10, "cases is read as a level"),
        ("sex,age,yes,no\nm,old,1,2\nm,young,3,4\nf,old,5,6\n", 21, "yes, no are read as the counts of a grid"),
        ("m,yes\nf,no\nm,no\nf,yes\n", 3, "row 1: this row looks like data"),
        ("a,5\nb,6\nc,7\n", 13, "row 1: this row looks like data"),
        ("a,5,9\nb,6,1\nc,7,2\n", 16, "row 1: this row looks like data"),
        ("x,y\nx,y\nx,x\ny,y\n", 3, "row 2: this row equals the header, and is read as data"),
        ("x,n\n# old,1\nb,2\n", 3, "row 2: this row starts with #"),
        ("A,B\nr1,x,y\nr2,x,z\nr3,w,y\n", 2, "row 1: skipped as a title"),
        ("x,y\nm,\"yes\nf,no\nf,yes\"\nm,no\n", 2, "row 2: a field in quotes runs over several lines"),
        ("sex vote\nm yes\nf no\n", 2, "Separator"),
    ] {
        let reading =
            Reading::of_text(text, &ReadOptions::default()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(reading.table.counts().iter().sum::<Integer>(), total.into(), "{text:?}");
        assert!(reading.notices.iter().any(|given| given.contains(notice)), "{text:?}: {:?}", reading.notices);
    }
}

#[test]
fn a_clean_file_gets_no_notice() {
    for text in [
        "Sex,Vote,Freq\nm,yes,2\nm,no,1\nf,yes,3\n",
        "Survey\n\nsex,yes,no,Total\nm,1,2,3\nf,3,4,7\nTotal,4,6,10\n",
        "genotype,count\nAA,30\nAa,50\naa,20\n",
        "A,B\n0,1\n1,1\n0,0\n0,1\n",
        "dose,1,2,3\nlow,5,6,7\nhigh,8,9,1\n",
        "# by hand\nrank,n\n#1,5\n#2,6\n",
    ] {
        assert_eq!(Reading::of_text(text, &ReadOptions::default()).unwrap().notices, [""; 0], "{text:?}");
    }
}

#[test]
fn counts_are_read_with_any_marks() {
    for text in
        ["1234000", "1,234,000", "1.234.000,00", "1,234,000.000", "1 234 000", "1'234'000", "12,34,000", "1.234e6"]
    {
        assert_eq!(count::parse(text, Comma::Unknown), Ok(1_234_000.into()), "{text}");
    }
    for text in ["1 2", "1,2,3", "0.5", "1,234.5", "1e-3", "3.0000000000000000001", "1.234,000,000"] {
        assert_eq!(count::parse(text, Comma::Unknown), Err(Fault::NotWhole), "{text}");
    }
}

/// Some files are longer than the sample from which the header is found.
#[test]
fn every_observation_reaches_its_cell() {
    let labels = ["x", "y", "# 1", "a, b", "\"x\"", "a;b", "two\nlines", "1", "x."];
    let mut random = RandomStream::seeded(42);
    for trial in 0..60 {
        let length = if trial % 10 == 0 { 1500 } else { 30 };
        let rows = (0..length).map(|_| [0, 1].map(|_| labels[random.index(labels.len())])).collect_vec();
        let separator = [",", ";", "\t", ", "][random.index(4)];
        let first_column = random.index(2);
        let line = |number: String, row: &[&str; 2]| {
            let [first, second] = row.map(|label| format!("\"{}\"", label.replace('"', "\"\"")));
            [number, first, second][first_column..].join(separator)
        };
        let body = rows.iter().enumerate().map(|(number, row)| line(number.to_string(), row)).join("\r\n");
        let table = read(&format!("{}\n{body}", line(String::new(), &["x", "y"]))).unwrap();
        let cells = table.factors()[0].levels.iter().cartesian_product(&table.factors()[1].levels);
        let expected = cells.map(|(a, b)| Integer::from(rows.iter().filter(|row| **row == [a, b]).count()));
        assert_eq!(table.counts(), expected.collect_vec());
        assert_eq!(table.counts().iter().sum::<Integer>(), length.into());
    }
}
