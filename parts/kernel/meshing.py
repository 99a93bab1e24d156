"""Turns a solid into a closed mesh that stays within a tolerance of it."""

# pyright: reportAttributeAccessIssue=false
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GeomAbs import GeomAbs_BSplineCurve, GeomAbs_BSplineSurface, GeomAbs_Line, GeomAbs_SurfaceOfExtrusion
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_EDGE, TopAbs_REVERSED
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from ...geometry.outline import Floats
from ...geometry.triangles import Triangles
from ..forms import MESH_TOLERANCE_MM


def mesh_of(shape: cq.Shape, tolerance_mm: float = MESH_TOLERANCE_MM, angle_rad: float = 0.5) -> Triangles:
    faces = shape.Faces()
    # The kernel fills an extruded spline with hundreds of points. Its two edges are all that it needs.
    flanks = {face for face in faces if _is_flank(face)}
    if flanks:
        edges_only = IMeshTools_Parameters()
        edges_only.Deflection, edges_only.Angle = tolerance_mm, angle_rad
        edges_only.InternalVerticesMode = edges_only.ControlSurfaceDeflection = False
        BRepMesh_IncrementalMesh(cq.Compound.makeCompound([f for f in faces if f in flanks]).wrapped, edges_only)
    # CadQuery's own tessellation takes its tolerance as a share of each edge, not in millimetres.
    BRepMesh_IncrementalMesh(shape.wrapped, tolerance_mm, False, angle_rad, True)
    vertices, triangles = [], []
    for face in faces:
        place = TopLoc_Location()
        patch, first = BRep_Tool.Triangulation_s(face.wrapped, place), len(vertices)
        if patch is None:
            raise ValueError("a face cannot be meshed")
        transform, nodes = place.Transformation(), range(1, patch.NbNodes() + 1)
        own = map(patch.Node, nodes)
        vertices += [node.Coord() for node in (own if place.IsIdentity() else (n.Transformed(transform) for n in own))]
        if face in flanks:
            corners = _ladder(np.array([patch.UVNode(i).Coord() for i in nodes]))
        else:
            corners = np.array([patch.Triangle(i + 1).Get() for i in range(patch.NbTriangles())]) - 1
        triangles.append(first + (corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else corners))
    points, corners = Triangles(np.array(vertices), np.concatenate(triangles)).merged(6)
    # Merging collapses the triangles at a cone's tip.
    used, corners = np.unique(corners[(corners != np.roll(corners, 1, axis=1)).all(axis=1)], return_inverse=True)
    return Triangles(points[used], corners.reshape(-1, 3).astype(np.int32))


def _is_flank(face: cq.Face) -> bool:
    """An extruded spline that no other feature has cut into, or one that tapers toward a point."""
    surface = BRepAdaptor_Surface(face.wrapped, False)
    if surface.GetType() == GeomAbs_BSplineSurface:
        return _tapers(surface.BSpline()) and len(face.Edges()) == 4
    if surface.GetType() != GeomAbs_SurfaceOfExtrusion:
        return False
    edges, kinds = TopExp_Explorer(face.wrapped, TopAbs_EDGE), []
    while edges.More():
        kinds.append(BRepAdaptor_Curve(TopoDS.Edge(edges.Current())).GetType())
        edges.Next()
    return len(kinds) == 4 and kinds.count(GeomAbs_Line) == kinds.count(GeomAbs_BSplineCurve) == 2


def _tapers(spline: Any) -> bool:
    """Whether it is ruled between a curve and a scaled copy."""
    if spline.NbVPoles() != 2 or spline.UDegree() < 2:
        return False
    poles = np.array([[spline.Pole(u + 1, v).Coord() for u in range(spline.NbUPoles())] for v in (1, 2)])
    first, second = np.diff(poles, axis=1)
    return np.allclose(first / np.linalg.norm(first), second / np.linalg.norm(second), atol=1e-7)


def _ladder(parameters: Floats) -> np.ndarray:
    """Triangles from rung to rung between a flank's two curved edges, counter-clockwise in its parameters."""
    along, across = parameters.T
    order = np.argsort(along, kind="stable")
    on_top, on_bottom = (np.abs(across - end) < 1e-6 for end in (across.max(), across.min()))
    bottom, top = (int(order[rail[order]][0]) for rail in (on_bottom, on_top))
    triangles = []
    for node in order[(on_top | on_bottom)[order]]:
        if node not in (bottom, top):
            triangles.append((bottom, node, top))
            bottom, top = (bottom, node) if on_top[node] else (node, top)
    return np.array(triangles)
