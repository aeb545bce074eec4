"""What the trials with Open CASCADE share. Each takes the path of the `quadrica` command as its argument."""

import subprocess
import sys

import numpy
from OCP.STEPControl import STEPControl_Reader
from OCP.TopExp import TopExp_Explorer

NODES = [((node + 1) / 2, weight / 2) for node, weight in zip(*numpy.polynomial.legendre.leggauss(120))]


def integral(density):
    """Over the unit square."""
    return sum(a * b * density(u, v) for u, a in NODES for v, b in NODES)


def run(*command, **options):
    return subprocess.run(command, check=True, text=True, capture_output=True, **options).stdout


def quadrica(*arguments, **options):
    return run(sys.argv[1], *arguments, **options)


def read(path):
    reader = STEPControl_Reader()
    reader.ReadFile(path)
    assert reader.TransferRoots() == 1
    return reader.OneShape()


def parts(shape, kind):
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found
