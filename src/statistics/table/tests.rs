//! One table, saved in many ways.

use super::{ContingencyTable, Layout, ReadOptions};
use crate::algebra::number::{Integer, RandomStream};

fn read(text: &str) -> crate::Result<ContingencyTable> {
    ContingencyTable::parse(text, &ReadOptions::default())
}

const SAVED: [&str; 16] = [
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
    ",Survey,,,\n,Sex,yes,no,\n,m,2,1,\n,f,3,0,\n",
];

#[test]
fn every_layout_gives_the_same_table() {
    for text in SAVED {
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
        ("A,B,Freq\na,,1\n", "row 2: the label in column 2 (B) is missing"),
        ("A,B,Freq\na,b,0\n", "all counts in the table are zero"),
        (",A,B\n0,1,0\n1,0,0\n2,1,1\n", "row 1: the rows could be observations or those of a grid"),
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
    let pieces = [",", ";", "\t", "\n", "\"", "0", "1e400", "-", "é", "Total", " ", "", "sep=", "."];
    for _ in 0..3000 {
        let mut text: Vec<_> = SAVED[random.index(SAVED.len())].chars().map(String::from).collect();
        for _ in 0..=random.below(8) {
            let at = random.index(text.len());
            text[at] = pieces[random.index(pieces.len())].into();
        }
        text.truncate(1 + random.index(2 * text.len()));
        let layout = [None, Some(Layout::Cells), Some(Layout::Observations), Some(Layout::Grid)][random.index(4)];
        if let Ok(table) = ContingencyTable::parse(&text.concat(), &ReadOptions { layout, count_column: None }) {
            assert_eq!(
                table.counts().len(),
                table.factors().iter().map(|factor| factor.levels.len()).product::<usize>()
            );
        }
    }
}
