"""Shows why one known answer in ../shared/parts is off, with Open CASCADE alone.

    pip install cadquery-ocp && python3 tests/trials/open_cascade_blend.py ../shared/parts/rhino8_boxed_sphere.step

The file has no curves in the parameters, so Open CASCADE makes its own. For each six-sided or larger spline face this
prints how far those stray from the file's edges, the area that they enclose, and the area that the edges enclose.
"""

import sys

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp
from OCP.BRepTools import BRepTools, BRepTools_WireExplorer
from OCP.GeomAbs import GeomAbs_BSplineSurface
from OCP.GeomAPI import GeomAPI_ProjectPointOnSurf
from OCP.gp import gp_Pnt, gp_Vec
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

STEPS = 40


def border(face):
    """For each edge: points of the file's curve, each with the point that Open CASCADE takes for it."""
    edges, walk = [], BRepTools_WireExplorer(BRepTools.OuterWire_s(face))
    while walk.More():
        given, made = BRepAdaptor_Curve(walk.Current()), BRepAdaptor_Curve(walk.Current(), face)
        first, last = given.FirstParameter(), given.LastParameter()
        if walk.Current().Orientation() == TopAbs_REVERSED:
            first, last = last, first
        stations = [first + (last - first) * k / STEPS for k in range(STEPS)]
        edges.append([(given.Value(t), made.Value(t)) for t in stations])
        walk.Next()
    return edges


def area_within(surface, polygon):
    """Over a fan of triangles in the parameters, by the midpoint rule."""
    u0, v0 = (sum(corner[k] for corner in polygon) / len(polygon) for k in range(2))
    area, point, du, dv = 0, gp_Pnt(), gp_Vec(), gp_Vec()
    for (u1, v1), (u2, v2) in zip(polygon, polygon[1:] + polygon[:1]):
        determinant = (u1 - u0) * (v2 - v0) - (v1 - v0) * (u2 - u0)
        for share in ((k + 0.5) / STEPS for k in range(STEPS)):
            surface.D1(u0 + share * ((u1 + u2) / 2 - u0), v0 + share * ((v1 + v2) / 2 - v0), point, du, dv)
            area += determinant * share / STEPS * du.Crossed(dv).Magnitude()
    return abs(area)


reader = STEPControl_Reader()
reader.ReadFile(sys.argv[1])
reader.TransferRoots()
found = TopExp_Explorer(reader.OneShape(), TopAbs_FACE)
while found.More():
    face = (getattr(TopoDS, "Face_s", None) or TopoDS.Face)(found.Current())
    found.Next()
    edges = border(face)
    if BRepAdaptor_Surface(face).GetType() != GeomAbs_BSplineSurface or len(edges) < 6:
        continue
    surface, pairs, theirs = BRep_Tool.Surface_s(face), sum(edges, []), GProp_GProps()
    BRepGProp.SurfaceProperties_s(face, theirs)
    feet = [GeomAPI_ProjectPointOnSurf(given, surface) for given, _ in pairs]
    print(
        f"its curves stray {max(given.Distance(made) for given, made in pairs):.3f} and enclose {theirs.Mass():.4f};",
        f"the edges are {max(foot.LowerDistance() for foot in feet):.0e} off the surface and enclose",
        f"{area_within(surface, [foot.LowerDistanceParameters() for foot in feet]):.4f}",
    )
