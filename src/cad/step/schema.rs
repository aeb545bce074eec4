//! The types of entity that we read, from ISO 10303-41 to -44, by their long and their short names.

/// Each line is `Type: its supertype + the number of attributes that it adds = its names;`.
macro_rules! schema {
    ($($own:ident: $parent:ident + $attributes:literal = $($name:literal)|+;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Type {
            Other,
            $($own,)+
        }

        /// The supertype and the number of own attributes, in the order of [`Type`].
        const TYPES: &[(Type, usize)] = &[(Type::Other, 0), $((Type::$parent, $attributes),)+];

        fn listed(name: &str) -> Option<Type> {
            match name {
                $($($name)|+ => Some(Type::$own),)+
                _ => None,
            }
        }
    };
}

schema! {
    Item: Other + 1 = "REPRESENTATION_ITEM" | "RPRITM";
    Point: Item + 1 = "CARTESIAN_POINT" | "CRTPNT";
    Direction: Item + 1 = "DIRECTION" | "DRCTN";
    Vector: Item + 2 = "VECTOR";
    Placement: Item + 1 = "PLACEMENT" | "PLCMNT";
    Axis: Placement + 1 = "AXIS1_PLACEMENT" | "AX1PLC";
    FlatFrame: Placement + 1 = "AXIS2_PLACEMENT_2D" | "A2PL2D";
    Frame: Placement + 2 = "AXIS2_PLACEMENT_3D" | "A2PL3D";
    Operator: Item + 0 = "CARTESIAN_TRANSFORMATION_OPERATOR_3D" | "CTO3";

    Line: Item + 2 = "LINE";
    Conic: Item + 1 = "CONIC";
    Circle: Conic + 1 = "CIRCLE";
    Ellipse: Conic + 2 = "ELLIPSE" | "ELLPS";
    Hyperbola: Conic + 2 = "HYPERBOLA" | "HYPRBL";
    Parabola: Conic + 1 = "PARABOLA" | "PRBL";
    Polyline: Item + 1 = "POLYLINE" | "PLYLN";
    SplineCurve: Item + 5 = "B_SPLINE_CURVE" | "BSPCR";
    KnottedCurve: SplineCurve + 3 = "B_SPLINE_CURVE_WITH_KNOTS" | "BSCWK";
    BezierCurve: SplineCurve + 0 = "BEZIER_CURVE" | "BZRCRV";
    UniformCurve: SplineCurve + 0 = "UNIFORM_CURVE" | "UNFCRV";
    QuasiUniformCurve: SplineCurve + 0 = "QUASI_UNIFORM_CURVE" | "QSUNCR";
    RationalCurve: SplineCurve + 1 = "RATIONAL_B_SPLINE_CURVE" | "RBSC";
    TrimmedCurve: Item + 5 = "TRIMMED_CURVE" | "TRMCRV";
    CompositeCurve: Item + 2 = "COMPOSITE_CURVE" | "CMPCRV";
    BoundaryCurve: CompositeCurve + 0 = "BOUNDARY_CURVE" | "BNDCR" | "OUTER_BOUNDARY_CURVE" | "OTBNCR"
        | "COMPOSITE_CURVE_ON_SURFACE" | "CCOS";
    Segment: Other + 3 = "COMPOSITE_CURVE_SEGMENT" | "CMCRSG";
    ScaledSegment: Segment + 1 = "REPARAMETRISED_COMPOSITE_CURVE_SEGMENT" | "RCCS";
    SurfaceCurve: Item + 3 = "SURFACE_CURVE" | "SRFCRV";
    SpecialSurfaceCurve: SurfaceCurve + 0 = "SEAM_CURVE" | "SMCRV" | "INTERSECTION_CURVE" | "INTCRV"
        | "BOUNDED_SURFACE_CURVE";
    Pcurve: Item + 2 = "PCURVE";
    BoundedPcurve: Pcurve + 0 = "BOUNDED_PCURVE";
    CurveReplica: Item + 2 = "CURVE_REPLICA" | "CRVRPL";

    Surface: Item + 0 = "SURFACE" | "SRFC";
    Elementary: Surface + 1 = "ELEMENTARY_SURFACE" | "ELMSRF";
    Plane: Elementary + 0 = "PLANE";
    Cylinder: Elementary + 1 = "CYLINDRICAL_SURFACE" | "CYLSRF";
    Cone: Elementary + 2 = "CONICAL_SURFACE" | "CNCSRF";
    Sphere: Elementary + 1 = "SPHERICAL_SURFACE" | "SPHSRF";
    Torus: Elementary + 2 = "TOROIDAL_SURFACE" | "TRDSRF";
    DegenerateTorus: Torus + 1 = "DEGENERATE_TOROIDAL_SURFACE" | "DGTRSR";
    Swept: Surface + 1 = "SWEPT_SURFACE" | "SWPSRF";
    Extrusion: Swept + 1 = "SURFACE_OF_LINEAR_EXTRUSION" | "SOLE" | "SL";
    Revolution: Swept + 1 = "SURFACE_OF_REVOLUTION" | "SROFRV";
    SplineSurface: Surface + 7 = "B_SPLINE_SURFACE" | "BSPSR";
    KnottedSurface: SplineSurface + 5 = "B_SPLINE_SURFACE_WITH_KNOTS" | "BSSWK";
    BezierSurface: SplineSurface + 0 = "BEZIER_SURFACE" | "BZRSRF";
    UniformSurface: SplineSurface + 0 = "UNIFORM_SURFACE" | "UNFSRF";
    QuasiUniformSurface: SplineSurface + 0 = "QUASI_UNIFORM_SURFACE" | "QSUNSR";
    RationalSurface: SplineSurface + 1 = "RATIONAL_B_SPLINE_SURFACE" | "RBSS";
    TrimmedSurface: Surface + 7 = "RECTANGULAR_TRIMMED_SURFACE" | "RCTRSR";
    BoundedSurface: Surface + 3 = "CURVE_BOUNDED_SURFACE" | "CRBNSR";
    Offset: Surface + 3 = "OFFSET_SURFACE" | "OFFSRF";
    SurfaceReplica: Surface + 2 = "SURFACE_REPLICA" | "SRFRPL";
    CompositeSurface: Surface + 1 = "RECTANGULAR_COMPOSITE_SURFACE" | "RCCMSR";
    SurfacePatch: Other + 5 = "SURFACE_PATCH" | "SRFPTC";

    Vertex: Item + 1 = "VERTEX_POINT" | "VRTPNT";
    Edge: Item + 2 = "EDGE";
    EdgeCurve: Edge + 2 = "EDGE_CURVE" | "EDGCRV";
    OrientedEdge: Edge + 2 = "ORIENTED_EDGE" | "ORNEDG";
    Subedge: Edge + 1 = "SUBEDGE" | "SBDG";
    Path: Item + 1 = "PATH";
    EdgeLoop: Path + 0 = "EDGE_LOOP" | "EDGLP";
    VertexLoop: Item + 1 = "VERTEX_LOOP" | "VRTLP";
    PolyLoop: Item + 1 = "POLY_LOOP" | "PLYLP";
    Bound: Item + 2 = "FACE_BOUND" | "FCBND";
    OuterBound: Bound + 0 = "FACE_OUTER_BOUND" | "FCOTBN";
    Face: Item + 1 = "FACE";
    FaceSurface: Face + 2 = "FACE_SURFACE" | "FCSRF";
    AdvancedFace: FaceSurface + 0 = "ADVANCED_FACE" | "ADVFC";
    OrientedFace: Face + 2 = "ORIENTED_FACE" | "ORNFC";
    Subface: Face + 1 = "SUBFACE" | "SBFC";
    FaceSet: Item + 1 = "CONNECTED_FACE_SET" | "CNFCST";
    Shell: FaceSet + 0 = "OPEN_SHELL" | "OPNSHL" | "CLOSED_SHELL" | "CLSSHL" | "CONNECTED_FACE_SUB_SET" | "CFSS";
    OrientedShell: FaceSet + 2 = "ORIENTED_OPEN_SHELL" | "OROPSH" | "ORIENTED_CLOSED_SHELL" | "ORCLSH";
    Solid: Item + 1 = "MANIFOLD_SOLID_BREP" | "MNSLBR";
    FacetedSolid: Solid + 0 = "FACETED_BREP" | "FCTBR";
    HollowSolid: Solid + 1 = "BREP_WITH_VOIDS" | "BRWTVD";
    SolidReplica: Item + 2 = "SOLID_REPLICA" | "SLDRPL";
    Collection: Item + 1 = "SHELL_BASED_SURFACE_MODEL" | "SBSM" | "FACE_BASED_SURFACE_MODEL" | "FBSM"
        | "GEOMETRIC_SET" | "GMTST";
    MappedItem: Item + 2 = "MAPPED_ITEM" | "MPPITM";
    Mesh: Item + 0 = "TESSELLATED_SOLID" | "TESSELLATED_SHELL" | "TRIANGULATED_SURFACE_SET"
        | "COMPLEX_TRIANGULATED_SURFACE_SET";
    BuiltSolid: Item + 0 = "CSG_SOLID" | "CSGSLD" | "EXTRUDED_AREA_SOLID" | "EXARSL" | "REVOLVED_AREA_SOLID"
        | "RVARSL" | "EXTRUDED_FACE_SOLID" | "EXFCSL" | "REVOLVED_FACE_SOLID" | "RVFCSL" | "SWEPT_DISK_SOLID";

    Representation: Other + 3 = "REPRESENTATION" | "RPRSNT";
    Shape: Representation + 0 = "SHAPE_REPRESENTATION" | "SHPRPR" | "ABSR" | "FBSR" | "MSSR" | "NMSSR" | "GBSSR"
        | "SHAPE_REPRESENTATION_WITH_PARAMETERS" | "SRWP";
    Sketch: Representation + 0 = "DEFINITIONAL_REPRESENTATION" | "DFNRPR";
    Scaffold: Representation + 0 = "CONSTRUCTIVE_GEOMETRY_REPRESENTATION" | "CGRR";
    Map: Other + 2 = "REPRESENTATION_MAP" | "RPRMP";
    Relation: Other + 4 = "REPRESENTATION_RELATIONSHIP" | "RPRRLT";
    ShapeRelation: Relation + 0 = "SHAPE_REPRESENTATION_RELATIONSHIP" | "SHRPRL";
    PlacedRelation: Relation + 1 = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION" | "RRWT";
    Transformation: Other + 4 = "ITEM_DEFINED_TRANSFORMATION" | "ITDFTR";
    PlacedUse: Other + 2 = "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION" | "CDSR";
    ShapeLink: Other + 2 = "SHAPE_DEFINITION_REPRESENTATION" | "SHDFRP";
    Property: Other + 3 = "PROPERTY_DEFINITION" | "PRPDFN";
    ProductShape: Property + 0 = "PRODUCT_DEFINITION_SHAPE" | "PRDFSH";
    Aspect: Other + 4 = "SHAPE_ASPECT" | "SHPASP";
    Product: Other + 4 = "PRODUCT" | "PRDCT";
    Version: Other + 3 = "PRODUCT_DEFINITION_FORMATION" | "PRDFFR"
        | "PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE" | "PDFWSS";
    Definition: Other + 4 = "PRODUCT_DEFINITION" | "PRDDFN";
    DocumentedDefinition: Definition + 1 = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS" | "PDWAD";
    ProductRelation: Other + 5 = "PRODUCT_DEFINITION_RELATIONSHIP" | "PRDFRL";
    Use: ProductRelation + 0 = "NEXT_ASSEMBLY_USAGE_OCCURRENCE" | "NAUO";

    Context: Other + 2 = "REPRESENTATION_CONTEXT" | "RPRCNT";
    UnitContext: Context + 1 = "GLOBAL_UNIT_ASSIGNED_CONTEXT" | "GUAC";
    UncertaintyContext: Context + 1 = "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT" | "GC";
    NamedUnit: Other + 1 = "NAMED_UNIT" | "NMDUNT";
    LengthUnit: NamedUnit + 0 = "LENGTH_UNIT" | "LNGUNT";
    AngleUnit: NamedUnit + 0 = "PLANE_ANGLE_UNIT" | "PLANUN";
    SiUnit: NamedUnit + 2 = "SI_UNIT" | "SUNT";
    ConvertedUnit: NamedUnit + 2 = "CONVERSION_BASED_UNIT" | "CNBSUN";
    LocalUnit: NamedUnit + 1 = "CONTEXT_DEPENDENT_UNIT" | "CNDPUN";
    Measure: Other + 2 = "MEASURE_WITH_UNIT" | "MSWTUN";
    TypedMeasure: Measure + 0 = "LENGTH_MEASURE_WITH_UNIT" | "LMWU" | "PLANE_ANGLE_MEASURE_WITH_UNIT" | "PAMWU";
    Uncertainty: Measure + 2 = "UNCERTAINTY_MEASURE_WITH_UNIT" | "UMWU";
}

const _: () = assert!(TYPES.len() <= u128::BITS as usize);

/// The types that an instance has, with all their supertypes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Types(u128);

impl Type {
    pub fn named(name: &str) -> Self {
        match listed(name) {
            Some(known) => known,
            None if name.contains(|c: char| c.is_ascii_lowercase()) => Self::named(&name.to_ascii_uppercase()),
            // Each protocol has subtypes of its own, and none adds an attribute.
            None if name.ends_with("_SHAPE_REPRESENTATION") => Self::Shape,
            // A surface that we do not know is still a face to be missed.
            None if name.ends_with("_SURFACE") && !name.contains("_ON_") => Self::Surface,
            None => Self::Other,
        }
    }

    /// How many attributes come before this type's own in a simple instance.
    pub fn inherited(self) -> usize {
        self.lineage().skip(1).map(|ancestor| TYPES[ancestor as usize].1).sum()
    }

    fn lineage(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |&own| Some(TYPES[own as usize].0)).take_while(|&own| own != Self::Other)
    }
}

impl Types {
    pub fn add(&mut self, own: Type) {
        own.lineage().for_each(|ancestor| self.0 |= 1 << ancestor as u8);
    }

    pub fn has(self, wanted: Type) -> bool {
        self.0 >> wanted as u8 & 1 == 1
    }
}
