//! The entities of STEP, each on a shape whose area is known in closed form.

use super::{assert_faces, meshed, names, step_file};
use std::f64::consts::PI;

/// #5 is the world's frame, #20 and #21 are contexts in millimetres and in inches with degrees, and #34 is a
/// loop round the circle of radius 3 at z = 4, anticlockwise from above.
const COMMON: &str = "
#1=CARTESIAN_POINT('',(0.,0.,0.)); #2=DIRECTION('',(0.,0.,1.)); #3=DIRECTION('',(1.,0.,0.));
#4=CARTESIAN_POINT('',(0.,0.,4.)); #5=AXIS2_PLACEMENT_3D('',#1,$,$); #6=AXIS2_PLACEMENT_3D('',#4,#2,#3);
#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)); #11=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#12=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745),#11);
#13=(CONVERSION_BASED_UNIT('DEGREE',#12)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
#14=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#10); #15=(CONVERSION_BASED_UNIT('IN',#14)LENGTH_UNIT()NAMED_UNIT(*));
#20=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#13))REPRESENTATION_CONTEXT('',''));
#21=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#15,#13))REPRESENTATION_CONTEXT('',''));
#29=CARTESIAN_POINT('',(3.,0.,4.)); #30=VERTEX_POINT('',#29); #31=CIRCLE('',#6,3.);
#32=EDGE_CURVE('',#30,#30,#31,.T.); #33=ORIENTED_EDGE('',*,*,#32,.T.); #34=EDGE_LOOP('',(#33));";
/// #42 is the disc inside that loop.
const DISC: &str = "#40=PLANE('',#6); #41=FACE_BOUND('',#34,.T.); #42=ADVANCED_FACE('',(#41),#40,.T.);
#43=OPEN_SHELL('',(#42)); #44=SHELL_BASED_SURFACE_MODEL('',(#43));";

#[track_caller]
fn check(data: &str, expected: &[&str], area: f64, centroid: [f64; 3]) {
    assert_faces(step_file(&format!("{COMMON}{data}")), expected, area, centroid);
}

/// Product `n` has the definition #n0 and the shape #n4.
fn product(n: usize, items: &str, context: &str) -> String {
    format!(
        "#{n}0=PRODUCT_DEFINITION('','',#{n}1,$); #{n}1=PRODUCT_DEFINITION_FORMATION('','',#{n}2);
        #{n}2=PRODUCT('p{n}','','',()); #{n}3=PRODUCT_DEFINITION_SHAPE('','',#{n}0);
        #{n}4=SHAPE_REPRESENTATION('',({items}),{context}); #{n}5=SHAPE_DEFINITION_REPRESENTATION(#{n}3,#{n}4);"
    )
}

#[test]
fn on_a_sphere_the_flags_tell_the_inside() {
    for (bound, face) in [('T', 'T'), ('F', 'F'), ('T', 'F'), ('F', 'T')] {
        let data = format!(
            "#40=SPHERICAL_SURFACE('',#5,5.); #41=FACE_BOUND('',#34,.{bound}.); #42=ADVANCED_FACE('',(#41),#40,.{face}.);"
        );
        let (area, height) = if bound == face { (10.0 * PI, 4.5) } else { (90.0 * PI, -0.5) };
        check(&data, &["sphere"], area, [0.0, 0.0, height]);
    }
}

#[test]
fn a_whole_circle_revolved_gives_the_smaller_side_whatever_the_flags() {
    for face in ['T', 'F'] {
        let data = format!(
            "#40=AXIS2_PLACEMENT_3D('',#1,#3,#2); #41=CIRCLE('',#40,5.); #42=AXIS1_PLACEMENT('',#1,#2);
            #43=SURFACE_OF_REVOLUTION('',#41,#42); #44=FACE_BOUND('',#34,.T.); #45=ADVANCED_FACE('',(#44),#43,.{face}.);"
        );
        check(&data, &["sphere"], 10.0 * PI, [0.0, 0.0, 4.5]);
    }
}

#[test]
fn a_cone_reaches_its_apex_and_has_its_angle_in_degrees() {
    let data =
        "#40=CONICAL_SURFACE('',#6,3.,36.869897646); #41=FACE_BOUND('',#34,.F.); #42=ADVANCED_FACE('',(#41),#40,.T.);";
    check(data, &["circular cone"], 15.0 * PI, [0.0, 0.0, 8.0 / 3.0]);
}

#[test]
fn a_degenerate_torus_is_an_apple_or_a_lemon() {
    let torus = |outer: char| format!("#40=DEGENERATE_TOROIDAL_SURFACE('',#5,1.,2.,.{outer}.);");
    check(&torus('T'), &["not a quadric"], 8.0 * PI * (2.0 * PI / 3.0 + 3f64.sqrt()), [0.0; 3]);
    check(&torus('F'), &["not a quadric"], 8.0 * PI * (3f64.sqrt() - PI / 3.0), [0.0; 3]);
}

#[test]
fn surfaces_may_be_bounded_without_faces() {
    let quarter = "#40=CYLINDRICAL_SURFACE('',#5,2.); #41=RECTANGULAR_TRIMMED_SURFACE('',#40,315.,45.,0.,1.,.T.,.T.);";
    check(quarter, &["circular cylinder"], PI, [32f64.sqrt() / PI, 0.0, 0.5]);
    let half_disc =
        "#40=PLANE('',#6); #41=TRIMMED_CURVE('',#31,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(180.)),.F.,.PARAMETER.);
        #42=CARTESIAN_POINT('',(3.,0.)); #43=CARTESIAN_POINT('',(-3.,0.)); #44=POLYLINE('',(#42,#43));
        #45=DEFINITIONAL_REPRESENTATION('',(#44),$); #46=PCURVE('',#40,#45);
        #47=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#41); #48=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#46);
        #49=OUTER_BOUNDARY_CURVE('',(#47,#48),.F.); #50=CURVE_BOUNDED_SURFACE('',#40,(#49),.F.);";
    check(half_disc, &["plane"], 4.5 * PI, [0.0, -4.0 / PI, 4.0]);
    check(
        "#40=POLY_LOOP('',(#1,#4,#29)); #41=FACE_OUTER_BOUND('',#40,.T.); #42=FACE('',(#41));",
        &["plane"],
        6.0,
        [1.0, 0.0, 8.0 / 3.0],
    );
}

#[test]
fn a_thin_ring_has_its_area_however_its_edges_are_sampled() {
    let hole =
        "#40=PLANE('',#6); #41=FACE_BOUND('',#34,.T.); #43=CIRCLE('',#6,2.97); #44=CARTESIAN_POINT('',(2.97,0.,4.));
        #45=CARTESIAN_POINT('',(2.9691,0.07311,4.)); #46=VERTEX_POINT('',#44); #47=VERTEX_POINT('',#45);
        #48=EDGE_CURVE('',#46,#47,#43,.T.); #49=EDGE_CURVE('',#47,#46,#43,.T.); #50=EDGE_LOOP('',(#48,#49));
        #51=FACE_BOUND('',#50,.F.); #52=ADVANCED_FACE('',(#41,#51),#40,.T.);";
    let area = meshed(step_file(&format!("{COMMON}{hole}"))).part.unwrap().faces[0].area;
    assert!((area / (PI * (9.0 - 2.97 * 2.97)) - 1.0).abs() < 1e-3, "{area}");
}

#[test]
fn a_shallow_mirror_is_still_a_paraboloid() {
    let data =
        "#40=CARTESIAN_POINT('',(0.,0.,3.9775)); #41=DIRECTION('',(0.,1.,0.)); #42=AXIS2_PLACEMENT_3D('',#40,#41,#2);
        #43=PARABOLA('',#42,100.); #44=AXIS1_PLACEMENT('',#1,#2); #45=SURFACE_OF_REVOLUTION('',#43,#44);
        #46=FACE_BOUND('',#34,.T.); #47=ADVANCED_FACE('',(#46),#45,.T.);";
    check(data, &["paraboloid of revolution"], 9.0 * PI, [0.0, 0.0, 3.989]);
}

#[test]
fn a_part_in_inches_is_placed_in_an_assembly_in_millimetres_either_way_round() {
    let products = [product(10, "#5,#6", "#20"), product(11, "#44,#7", "#21")].concat();
    for (shapes, frames) in [("#114,#104", "#7,#6"), ("#104,#114", "#6,#7"), ("#114,#104", "#6,#7")] {
        let usage = format!(
            "#7=AXIS2_PLACEMENT_3D('',#29,$,$); #50=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#100,#110,$);
            #51=PRODUCT_DEFINITION_SHAPE('','',#50); #52=ITEM_DEFINED_TRANSFORMATION('','',{frames});
            #53=(REPRESENTATION_RELATIONSHIP('','',{shapes})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#52)
            SHAPE_REPRESENTATION_RELATIONSHIP()); #54=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#53,#51);"
        );
        check(&format!("{DISC}{products}{usage}"), &["plane"], 9.0 * PI * 25.4 * 25.4, [-76.2, 0.0, 4.0]);
    }
}

#[test]
fn a_mapped_item_places_scales_and_mirrors_its_part() {
    let products = [product(10, "#52,#53", "#20"), product(11, "#44", "#20")].concat();
    let mapped = "#50=REPRESENTATION_MAP(#5,#114); #7=DIRECTION('',(0.,1.,0.)); #8=DIRECTION('',(0.,0.,-1.));
        #51=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#3,#7,#1,2.,#8);
        #52=MAPPED_ITEM('',#50,#51); #53=MAPPED_ITEM('',#50,#6); #54=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#100,#110,$);";
    let data = format!("{DISC}{products}{mapped}");
    check(&data, &["plane"; 2], 45.0 * PI, [0.0, 0.0, -4.8]);
    assert_eq!(meshed(step_file(&format!("{COMMON}{data}"))).part.unwrap().names, ["p11"]);
}

#[test]
fn a_face_that_an_annotation_names_again_is_one_face() {
    let aspect = "#50=SHAPE_ASPECT('','',#103,.T.); #51=PROPERTY_DEFINITION('','',#50);
        #52=SHAPE_REPRESENTATION('',(#42),#20); #53=SHAPE_DEFINITION_REPRESENTATION(#51,#52);
        #54=ADVANCED_FACE('',(#41),#40,.T.); #55=CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',(#54),#20);";
    check(&format!("{DISC}{}{aspect}", product(10, "#44", "#20")), &["plane"], 9.0 * PI, [0.0, 0.0, 4.0]);
}

#[test]
fn a_face_that_cannot_be_read_is_named_and_the_rest_go_on() {
    let analyzed =
        meshed(step_file(&format!("{COMMON}{DISC}#50=BLEND_SURFACE(''); #51=ADVANCED_FACE('',(#41),#50,.T.);")));
    assert_eq!(names(&analyzed), ["plane"]);
    assert_eq!(
        analyzed.warnings,
        ["Face #51 is left out, as it could not be read: #50: “BLEND_SURFACE” is not read in this place."]
    );
}
