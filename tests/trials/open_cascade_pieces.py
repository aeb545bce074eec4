"""Checks that Open CASCADE reads each piece as one valid shell of the right area, and that `analyze`
finds its dimensions again. The areas are closed formulas, or integrals of them.

    pip install cadquery-ocp && python3 tests/trials/open_cascade_pieces.py PATH/TO/quadrica
"""

import json
import tempfile
from math import asinh, atan, cos, degrees, hypot, pi, sin, sqrt
from pathlib import Path

from OCP.BRepCheck import BRepCheck_Analyzer, BRepCheck_NoError, BRepCheck_Shell
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SHELL
from OCP.TopoDS import TopoDS
from support import integral, parts, quadrica, read


def half_ellipsoid(a, b, c):
    def density(u, v):
        around, up = u * pi / 2, v * pi / 2
        return cos(up) * hypot(b * c * cos(up) * cos(around), a * c * cos(up) * sin(around), a * b * sin(up))

    return pi * pi * integral(density)


def tower_up_to(z, a=30, c=45):
    k = hypot(a, c) / c**2
    return pi * a * (z * hypot(1, k * z) + asinh(k * z) / k)


def mirror(radius, conic_constant, diameter):
    r = diameter / 2
    sag = r * r / (radius + sqrt(radius**2 - (1 + conic_constant) * r * r))
    slope = lambda s: s / sqrt(radius**2 - (1 + conic_constant) * s * s)
    area = 2 * pi * r * r * integral(lambda u, _: u * hypot(1, slope(r * u)))
    piece = {"quadric": "mirror", "sizes": [radius, conic_constant], "heights": [0, sag]}
    return f"mirror K = {conic_constant}", piece, "mm", area, optics, [radius, conic_constant]


def semi_axes(surface):
    return sorted(axis["semi_axis"] for axis in surface["axes"] if axis["semi_axis"])


def optics(surface):
    return [surface["dimensions"][key] for key in ("vertex_radius", "conic_constant")]


def dimension(key):
    return lambda surface: surface["dimensions"][key]


FUNNEL = pi * (1 - 0.15**2) * integral(lambda u, _: hypot(4000 * cos(2 * pi * u), 6000 * sin(2 * pi * u), 2400))
ROOF = {"corners": [[0, 0, 8], [12, 0, 2], [12, 10, 8], [0, 10, 2]]}
# Name; the arguments of `piece`, or a document's piece; unit; area; what to read from the report, and its value.
PIECES = [
    ("dish", ["x^2+y^2=1000z", "--from=0", "--to=62.5"], "mm", 8 * pi / 3 * 250**2 * (1.25**1.5 - 1), dimension("focal_lengths"), [250, 250]),
    ("dome", ["x^2/625+y^2/324+z^2/81=1", "--from=0", "--to=9"], "m", half_ellipsoid(25, 18, 9), semi_axes, [9, 18, 25]),
    ("tower", ["(x^2+y^2)/900-z^2/2025=1", "--from=-60", "--to=20"], "m", tower_up_to(20) - tower_up_to(-60), semi_axes, [30, 30, 45]),
    ("funnel", ["x^2/0.36+y^2/0.16=z^2", "--from=15", "--to=100"], "mm", FUNNEL, dimension("half_angles"), [degrees(atan(0.4)), degrees(atan(0.6))]),
    ("roof", ROOF, "m", 120 * integral(lambda u, v: hypot(1, 1.2 * (u - 0.5), v - 0.5)), dimension("focal_lengths"), [5, 5]),
    mirror(300, -0.5, 200),
    mirror(11040, -1.0022985, 2400),
    mirror(2000, -1, 200),
    ("egg", ["(x-7)^2/9+(0.6y+0.8z)^2/4+(0.8y-0.6z)^2=1", "--from=-2", "--to=2"], "in", 2 * half_ellipsoid(3, 2, 1), semi_axes, [1, 2, 3]),
    ("tip", ["x^2+y^2=z^2", "--from=-3", "--to=0"], "cm", 9 * sqrt(2) * pi, dimension("half_angles"), [45, 45]),
    ("tube", ["y^2+z^2=4", "--from=1", "--to=6"], "ft", 20 * pi, semi_axes, [2, 2]),
    ("trough", ["x^2=4z", "--from=0", "--to=5", "--over=-2,2"], "m", 10 * (sqrt(2) + asinh(1)), dimension("focal_lengths"), [1]),
]
MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8}


def net_on(piece):
    """Any net of the piece's quadric, by way of its equation."""
    if "corners" in piece:
        equation = "z = 5 + (x - 6)(y - 5)/10"
        return json.loads(quadrica("piece", equation, "--over=-3,3,-3,3", "--to=document", "-"))
    (radius, conic_constant), (_, sag) = piece["sizes"], piece["heights"]
    equation = f"x^2 + y^2 = 2*{radius}z - (1 + ({conic_constant}))z^2"
    vertex = 0 if conic_constant == -1 else -radius / (1 + conic_constant)
    return json.loads(quadrica("piece", equation, f"--from={vertex}", f"--to={vertex + sag}", "--to=document", "-"))


with tempfile.TemporaryDirectory() as folder:
    path = f"{folder}/piece.step"
    for name, order, unit, area, found, typed in PIECES:
        if isinstance(order, list):
            quadrica("piece", *order, "--unit", unit, path)
        else:
            quadrica("convert", "-", path, input=json.dumps({**net_on(order), "piece": order, "unit": unit}))
        shape = read(path)
        (shell,) = parts(shape, TopAbs_SHELL)
        assert BRepCheck_Analyzer(shape).IsValid() and BRepCheck_Shell(TopoDS.Shell(shell)).Orientation() == BRepCheck_NoError, name
        assert (BRepCheck_Shell(TopoDS.Shell(shell)).Closed() == BRepCheck_NoError) == (name == "egg"), name
        surfaces = json.loads(quadrica("analyze", "--json", path))["surfaces"]
        assert len(parts(shell, TopAbs_FACE)) == len(surfaces), name

        properties = GProp_GProps()
        BRepGProp.SurfaceProperties_s(shape, properties, 1e-11)
        area_error = abs(properties.Mass() / MILLIMETRES[unit] ** 2 / area - 1)
        error = max(abs(a / b - 1) for surface in surfaces for a, b in zip(found(surface), typed, strict=True))
        print(f"{name:22} {len(surfaces)} faces, area off by {area_error:.0e}, dimensions by {error:.0e}")
        # Open CASCADE approximates each edge in its face's parameters, and integrates within those curves.
        assert area_error < 1e-6 and error < 1e-9, name

    quadrica("piece", *PIECES[2][1], "--unit=m", "--rulings=24", path)
    beams, properties = read(path), GProp_GProps()
    BRepGProp.LinearProperties_s(beams, properties)
    assert len(parts(beams, TopAbs_EDGE)) == 48 and abs(properties.Mass() / (48 * 80_000 * hypot(1, 30 / 45)) - 1) < 1e-12
    print("48 beams of the right length")

    # The spans of one surface are sewn by the same writer.
    quadrica("convert", Path(__file__).parent.parent / "samples/sphere.geomdl.json", path)
    (shell,) = parts(read(path), TopAbs_SHELL)
    BRepGProp.SurfaceProperties_s(shell, properties, 1e-11)
    assert BRepCheck_Analyzer(shell).IsValid() and BRepCheck_Shell(TopoDS.Shell(shell)).Closed() == BRepCheck_NoError
    assert abs(properties.Mass() / (16 * pi) - 1) < 1e-6
    print("a B-spline sphere as one closed shell")
