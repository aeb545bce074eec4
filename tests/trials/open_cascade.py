"""Checks that Open CASCADE reads the STEP export, and that its points are the patch's.

    pip install cadquery-ocp && python3 tests/trials/open_cascade.py PATH/TO/quadrica
"""

import json
import math
import tempfile
from fractions import Fraction
from pathlib import Path

from OCP.BRep import BRep_Tool
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.TopAbs import TopAbs_FACE
from OCP.TopoDS import TopoDS
from support import parts, quadrica, read


def number(entry):
    try:
        return float(Fraction(entry))
    except ValueError:
        return eval(entry, {"__builtins__": {}, "sqrt": math.sqrt})  # Our own cases, such as "sqrt(2)/2".


def point_of(points, weights, u, v):
    """The patch's point, with the corner weights balanced as the export balances them."""
    size = [[abs(weight) for weight in row] for row in weights]
    if len(points[1]) == 2:
        v *= 1 - u
        basis = [[(1 - u - v) ** 2, 2 * v * (1 - u - v), v * v], [2 * u * (1 - u - v), 2 * u * v], [u * u]]
        a, b = math.sqrt(size[0][0] / size[2][0]), math.sqrt(size[0][0] / size[0][2])
    else:
        rows, columns = ([(1 - t) ** 2, 2 * t * (1 - t), t * t] for t in (u, v))
        basis = [[row * column for column in columns] for row in rows]
        a = (size[0][0] * size[0][2] / size[2][0] / size[2][2]) ** 0.25
        b = (size[0][0] * size[2][0] / size[0][2] / size[2][2]) ** 0.25
    terms = [(basis[i][j] * weights[i][j] * a**i * b**j, point) for i, row in enumerate(points) for j, point in enumerate(row)]
    return [sum(factor * point[k] for factor, point in terms) / sum(factor for factor, _ in terms) for k in range(3)]


worst, count = 0.0, 0
cases = Path(__file__).parent.parent / "cases"
with tempfile.TemporaryDirectory() as folder:
    for line in (cases / "examples.jsonl").read_text().splitlines():
        patch = json.loads(line)["patch"]
        points = [[[number(x) for x in point] for point in row] for row in patch["points"]]
        weights = [[number(weight) for weight in row] for row in patch["weights"]]
        quadrica("convert", "-", f"{folder}/patch.step", input=json.dumps(patch))
        shape = read(f"{folder}/patch.step")
        assert BRepCheck_Analyzer(shape).IsValid()
        surface = BRep_Tool.Surface_s(TopoDS.Face(parts(shape, TopAbs_FACE)[0]))
        for u, v in ((i / 10, j / 10) for i in range(11) for j in range(11)):
            worst = max(worst, math.dist(surface.Value(u, v).Coord(), point_of(points, weights, u, v)))
        count += 1
print(f"{count} patches, farthest point {worst:.1e}")
assert count == 6 and worst < 1e-9
