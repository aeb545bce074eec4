//! Small files that ask for endless work.

use super::{Options, file, iges_file, open, read, step_file};
use flate2::Compression;
use flate2::write::GzEncoder;
use std::fmt::Write as _;
use std::io::Write as _;

#[track_caller]
fn assert_refused(bytes: impl Into<Vec<u8>>, cause: &str) {
    let error = open(bytes).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

/// A ball, and then subfigures that each hold `copies` instances of the one before.
fn nested(levels: usize, copies: usize) -> String {
    let mut entities = String::from("116,0,0,0\n196,1,1\n");
    for level in 0..levels {
        let (member, definition) = (3 + 4 * level, 5 + 4 * level);
        writeln!(entities, "308,0,1Ha,{copies}{}\n408,{definition}", format!(",{member}").repeat(copies)).unwrap();
    }
    iges_file(&entities)
}

#[test]
fn an_assembly_is_counted_before_it_is_placed() {
    assert_eq!(open(nested(3, 10)).unwrap().part.unwrap().instances.len(), 1000);
    assert_refused(nested(40, 10), "past the limit of 200000 faces");
    assert_refused(nested(60, 1), "nested deeper than the limit of 100");
}

#[test]
fn a_file_that_contains_itself_is_refused() {
    assert_refused(iges_file("308,0,1Ha,1,3\n408,1"), "entry 1: the assembly contains itself");
    let mapped = "#1=CARTESIAN_POINT('',(0.,0.,0.)); #2=AXIS2_PLACEMENT_3D('',#1,$,$);
        #3=SHAPE_REPRESENTATION('',(#5),$); #4=REPRESENTATION_MAP(#2,#3); #5=MAPPED_ITEM('',#4,#2);";
    assert_refused(step_file(mapped), "#3: the assembly contains itself");
}

#[test]
fn a_curve_that_contains_itself_costs_one_face_and_one_that_doubles_the_file() {
    assert!(open(iges_file("102,1,1\n122,1,0,0,1")).unwrap().warnings[1].contains("deeper than the limit of 16"));
    let chains: String = (0..12).map(|k| format!("102,20{}\n", format!(",{}", 2 * k + 1).repeat(20))).collect();
    assert_refused(iges_file(&format!("110,0,0,0,1,0,0\n{chains}122,25,0,0,1")), "past the limit of 40 readings");
}

#[test]
fn unpacking_stops_at_the_limit_and_at_damage() {
    let mut member = GzEncoder::new(Vec::new(), Compression::fast());
    member.write_all(&vec![b' '; 1 << 20]).unwrap();
    let member = member.finish().unwrap();
    assert_refused(member.clone(), "holds no STEP");
    assert_refused(member.repeat(1000), "unpacked, the file is past the limit of 256 MB");
    for name in ["standards/gzipped.stpZ", "standards/zipped.stpZ"] {
        let mut bytes = file(name);
        assert_refused(&bytes[..400], "damaged or cut off");
        bytes[300] ^= 1;
        assert_refused(bytes, "damaged or cut off");
    }
}

#[test]
fn the_work_stops_when_its_watcher_says_so() {
    let error = read(file("parts/nested_assembly.step"), Options::default(), &|share| share < 0.8).unwrap_err();
    assert_eq!(error.to_string(), "the reading was cancelled");
}
