"""Checks that Open CASCADE reads each solid as valid and of the right volume, and that PrusaSlicer
reads its 3MF and its STL as closed and of the right size: bodies.py QUADRICA

It needs the Python package cadquery-ocp, and prusa-slicer on the path.
"""

import json
import re
import tempfile
from math import hypot, pi, sqrt

import numpy
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_SOLID
from support import integral, parts, quadrica, read, run


def bilinear_area(a, b, c, d):
    a, b, c, d = map(numpy.array, (a, b, c, d))
    return integral(lambda u, v: numpy.linalg.norm(numpy.cross((b - a) * (1 - v) + (c - d) * v, (d - a) * (1 - u) + (c - b) * u)))


def document(equation, cut, piece={}, **keys):
    made = json.loads(quadrica("piece", equation, *cut, "--unit=m", "--to=document", "-"))
    return {**made, "format": 2, "piece": {**made["piece"], **piece}, **keys}


def roof(corners, count):
    a, b, c, d = map(numpy.array, corners)
    points = [[((a * (1 - u) + b * u) * (1 - v) + (d * (1 - u) + c * u) * v).tolist() for v in (0, 0.5, 1)] for u in (0, 0.5, 1)]
    return {"points": points, "unit": "m", "piece": {"corners": corners}, "copies": {"turn": {"count": count}}}


UMBRELLA = [[0, 0, 3], [6, 0, 5], [6, 6, 5], [0, 6, 5]]
PETAL = [[0, 0, 3], [6, 0, 5], [8, 8 * (sqrt(2) - 1), 5], [3 * sqrt(2), 3 * sqrt(2), 5]]
# The triangle (0, 0), (1, 0), (1/2, √3/2), lifted to z = 1 − x² − y², six times.
H = sqrt(3) / 2
DOME = {"points": [[[0, 0, 1], [0.5, 0, 1], [1, 0, 0]], [[0.25, H / 2, 1], [0.75, H / 2, 0.5]], [[0.5, H, 0]]], "unit": "m", "copies": {"turn": {"count": 6}}}
DOME_AREA = 6 * H * integral(lambda u, v: u * hypot(1, 2 * u * hypot(1 - v / 2, H * v)))
# The same plan, with its outer edge raised to an arch, so that the seams are creased.
ARCHES = {**DOME, "points": [DOME["points"][0], [[0.25, H / 2, 1], [0.75, H / 2, 1.5]], DOME["points"][2]]}
ARCHES_AREA = 6 * H * integral(lambda u, v: u * hypot(1, 2 * u * v - 2 * u * (1 - v / 2), (2 * u * (1 - v) - u * v) / H - 2 * u * H * v))
HEAD = [{"bend": -4}]
HEADS = 2 * pi * (1 + 0.25 / H * numpy.arctanh(H))
DISH = 2 * pi * 0.09 * integral(lambda u, v: u * hypot(1, abs(0.35 + 0.3 * u * numpy.exp(2j * pi * v)) / 0.8))
# Name; document; wall; side; the volume in m³. A thin centred wall holds its area times its thickness. To one side,
# Steiner's formula adds the integrals of the mean and the Gaussian curvature, which Pappus's rule gives for a cone.
BODIES = [
    ("umbrella", roof(UMBRELLA, 4), 0.1, "centred", 0.4 * bilinear_area(*UMBRELLA)),
    ("flower", roof(PETAL, 8), 0.1, "centred", 0.8 * bilinear_area(*PETAL)),
    ("dome", DOME, 0.01, "centred", 0.01 * DOME_AREA),
    ("arches", ARCHES, 0.01, "centred", 0.01 * ARCHES_AREA),
    ("tank", document("x^2+y^2=1", ["--z=0,4"], {"below": HEAD, "above": HEAD}), 0.02, "centred", 0.02 * (8 * pi + HEADS)),
    ("capsule", document("x^2+y^2=1", ["--z=0,4"], {"below": [{"bend": -1}], "above": [{"bend": -1}]}), 0.2, "inside", pi * (4 * 0.36 + 4 / 3 * 0.488)),
    ("nose", document("3x^2+3y^2=z^2", ["--z=3,9"], {"below": [{"bend": -1}]}), 0.1, "outside", pi / 3 * (2.1**3 - 8) + 0.4 * sqrt(3) * 2 * pi * (2 * sqrt(3) + 0.05 * H)),
    ("tip", document("x^2+y^2=z^2", ["--z=0,1"]), 0.1, "outside", pi * sqrt(2) * (0.1 + 0.01 / sqrt(2) + 0.001 / 6)),
    ("offset dish", document("x^2+y^2=1.6z", ["--disc=0.35,0,0.3"]), 0.004, "centred", 0.004 * DISH),
    ("the same, outside", document("x^2+y^2=1.6z", ["--disc=0.35,0,0.3"]), 0.001, "outside", 0.001 * DISH),
    ("far saddle", document("z=(x-5000)(y-7000)/10", ["--x=5000,5010", "--y=7000,7010"]), 0.1, "centred", 10 * integral(lambda u, v: hypot(1, u, v))),
]

with tempfile.TemporaryDirectory() as folder:
    for name, design, wall, side, volume in BODIES:
        convert = lambda file, *flags: quadrica("convert", "-", f"{folder}/{file}", f"--thickness={wall}", f"--side={side}", *flags, input=json.dumps(design))
        convert("body.step", "--solid")
        shape, properties = read(f"{folder}/body.step"), GProp_GProps()
        assert len(parts(shape, TopAbs_SOLID)) == 1 and BRepCheck_Analyzer(shape).IsValid(), name
        BRepGProp.VolumeProperties_s(shape, properties, 1e-7)
        errors = [properties.Mass() / 1e9 / volume - 1]

        sizes = []
        for file in ("body.3mf", "body.stl"):
            convert(file, "--scale=1:100")
            info = dict(re.findall(r"(\w+) = +(\S+)", run("prusa-slicer", "--info", f"{folder}/{file}")))
            assert info["manifold"] == "yes" and not any(key.startswith(("facets_", "edges_", "open_")) for key in info), (name, info)
            errors.append(float(info["volume"]) / 1e3 / volume - 1)
            sizes.append([round(float(info[f"size_{axis}"]), 2) for axis in "xyz"])
        print(f"{name:18} {sizes[0]} mm; volumes off by", ", ".join(f"{error:.2%}" for error in errors))
        assert sizes[0] == sizes[1] and max(map(abs, errors)) < 0.01, name
