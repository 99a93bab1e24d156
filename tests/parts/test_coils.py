import math

import pytest
from anklecad.parts.forms import FlatCoil, RoundCoil
from anklecad.parts.kernel.coils import coil_mesh
from anklecad.parts.kernel.shapes import shape_of

ROUND, FLAT = RoundCoil(8, 1, 6.3, 20), FlatCoil((5, 9), (0, 0.75, 4.2), (0, 1, 12), (2, 3, 14))


@pytest.mark.parametrize(
    ("coil", "volume_mm3"), [(ROUND, math.pi / 4 * math.pi * 8 * 6.3), (FLAT, 4 * 2 * math.pi * 14 * 4.2)]
)
def test_a_coil_s_picture_is_closed_and_lies_where_its_solid_does(coil, volume_mm3):
    mesh, solid = coil_mesh(coil), shape_of(coil)
    assert mesh.is_volume
    # A ten-sided wire has 94 % of a round one's section.
    assert 0.91 * volume_mm3 < mesh.volume_mm3 < volume_mm3
    for first, second, third in mesh.vertices[mesh.faces[:: len(mesh.faces) // 7]]:
        assert solid.isInside(tuple((first + second + third) / 3), 0.1)
