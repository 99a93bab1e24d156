"""The results of a folder's last build. They are data alone, and an entry that is damaged or outdated is left out."""

import hashlib
import json
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from typing import Any

CACHE_FILE = ".anklecad-cache"
# The keys of solved load cases start so. They outlast a build that has no use for them.
LASTING = "stress"

_PACKAGE = Path(__file__).parents[2]
_LAYERS = ("analysis", "assemblies", "exports", "geometry", "inputs", "parts", "verification", "workflow")
# Those that shape the output. The kernel has another name in some builds.
_LIBRARIES = (
    *("cadquery", "cadquery-ocp", "cadquery-ocp-novtk", "ocp", "manifold3d", "python-fcl", "rtree", "trimesh"),
    *("charset-normalizer", "ezc3d", "h5py", "highspy", "pydantic", "python-calamine", "numpy", "scipy", "shapely"),
    *("ezdxf", "jinja2", "matplotlib", "reportlab", "tomli-w"),
)
# An entry is a key, a seal, a length and its payload.
_KEY, _SEAL, _LENGTH = 64, 32, 8


@cache
def fingerprint(package: Path = _PACKAGE) -> bytes:
    """Of the code, the catalogues, the reference strides and the libraries, as this process first found them."""
    hashed = hashlib.sha256(repr([sys.version, *map(_version, _LIBRARIES)]).encode())
    for layer in _LAYERS:
        for folder, inner, names in os.walk(package / layer):
            inner[:] = sorted(set(inner) - {"__pycache__"})
            hashed.update(Path(folder).relative_to(package).as_posix().encode())
            for name in sorted(names):
                if (path := Path(folder, name)).is_file():
                    hashed.update(name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return hashed.digest()


class Cache:
    def __init__(self, folder: Path) -> None:
        try:
            data = (folder / CACHE_FILE).read_bytes() if (folder / CACHE_FILE).is_file() else b""
        except OSError:
            data = b""
        self.found = dict(_entries(data))
        self.kept: dict[str, bytes] = {}
        """What this build has used. Nothing else is written back."""

    def keep_lasting(self) -> None:
        self.kept |= {key: payload for key, payload in self.found.items() if key.startswith(LASTING)}

    def packed(self) -> bytes:
        return b"".join(
            piece
            for key, payload in sorted(self.kept.items())
            for piece in (key.encode(), _seal(key.encode(), payload), len(payload).to_bytes(_LENGTH), payload)
        )


def encoded(value: Any) -> bytes:
    """JSON, followed by the bytes and arrays that it refers to."""
    blobs = bytearray()

    def refer(item: Any) -> Any:
        import numpy as np

        if isinstance(item, np.generic):
            return item.item()
        start = len(blobs)
        blobs.extend(item if isinstance(item, bytes) else item.tobytes())
        array = {} if isinstance(item, bytes) else {"type": item.dtype.str, "shape": item.shape}
        return {"blob": [start, len(blobs)], **array}

    text = json.dumps(value, default=refer).encode()
    return len(text).to_bytes(_LENGTH) + text + blobs


def decoded(payload: bytes) -> Any:
    start = _LENGTH + int.from_bytes(payload[:_LENGTH])

    def fetch(item: dict[str, Any]) -> Any:
        if not isinstance(span := item.get("blob"), list):
            return item
        data = payload[start + span[0] : start + span[1]]
        if "type" not in item:
            return data
        import numpy as np

        return np.frombuffer(data, item["type"]).reshape(item["shape"]).copy()

    return json.loads(payload[_LENGTH:start], object_hook=fetch)


def _version(library: str) -> str | None:
    try:
        found = distribution(library)
    except PackageNotFoundError:
        return None
    # Its own `version` parses the whole description as an e-mail.
    line = re.search(r"^Version: (.+)", found.read_text("METADATA") or "", re.MULTILINE)
    return line[1] if line else found.version


def _seal(key: bytes, payload: bytes) -> bytes:
    hashed = hashlib.sha256(fingerprint() + key)
    hashed.update(payload)
    return hashed.digest()


def _entries(data: bytes) -> Iterator[tuple[str, bytes]]:
    start = 0
    while (body := start + _KEY + _SEAL + _LENGTH) <= len(data):
        key, seal = data[start : start + _KEY], data[start + _KEY : body - _LENGTH]
        if not key.isalnum():
            return
        start = body + int.from_bytes(data[body - _LENGTH : body])
        if seal == _seal(key, payload := data[body:start]):
            yield key.decode(), payload
