"""Runs in the solver's process, which must not import CadQuery."""

import numpy as np


def stresses_by_order(body, load, support):
    """On the first mesh: its nodes, and their stresses at second order, raised everywhere, and raised near x = 0."""
    from anklecad.verification.fem.elasticity import Elasticity
    from anklecad.verification.fem.meshing import Mesher, placed_solids, thickness_mm

    solids = placed_solids([body])
    meshed = Mesher(solids, np.array([thickness_mm(solids[0])]), [load.faces, support.faces], []).mesh()
    elasticity, points_mm = Elasticity(meshed, [body], [load], [support]), meshed.nodes.points_mm
    along_mm = points_mm[meshed.nodes.tetrahedra, 0].max(axis=1)
    raised = [elasticity.raised(along_mm < most_mm).stress_mpa for most_mm in (np.inf, 25)]
    return [points_mm, elasticity.solution.stress_mpa, *raised]
