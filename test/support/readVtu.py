"""Prints, as JSON, what VTK's own reader finds in each .vtu file given."""

import json
import sys

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def tuples(array):
    return [array.GetTuple(i) for i in range(array.GetNumberOfTuples())]


def fields(data):
    arrays = (data.GetArray(i) for i in range(data.GetNumberOfArrays()))
    return {array.GetName(): [value for values in tuples(array) for value in values] for array in arrays}


def volumes(grid):
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    return fields(sizes.GetOutput().GetCellData()).get("Volume", [])


def read(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    cells = range(grid.GetNumberOfCells())
    return {
        "points": [grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())],
        "cells": [[grid.GetCell(i).GetPointId(corner) for corner in range(grid.GetCell(i).GetNumberOfPoints())] for i in cells],
        "types": [grid.GetCellType(i) for i in cells],
        "volumes": volumes(grid),
        "pointData": fields(grid.GetPointData()),
        "cellData": fields(grid.GetCellData()),
    }


json.dump([read(path) for path in sys.argv[1:]], sys.stdout)
