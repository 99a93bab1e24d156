"""The report, and the resolved spec. No CAD kernel."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

import tomli_w

from ..analysis.checks import NOT_TO_BE_WORN, Check, Status, overall_status

REPORT_FORMAT = 1
NOTICE = "A research prototype, not a certified medical device."


@dataclass(frozen=True)
class Report:
    """What `check` and `build` found. `as_dict` gives the content of report.json."""

    spec: dict[str, Any]
    results: dict[str, Any]
    checks: list[Check]
    parts: list[dict[str, Any]] = field(default_factory=list)
    changes: dict[str, Any] = field(default_factory=dict, compare=False)
    """After `build`: how it differs from the folder's last one. This is not in report.json."""

    @property
    def status(self) -> Status:
        return overall_status(self.checks)

    @property
    def notice(self) -> str:
        return NOTICE if self.spec.get("process", {}).get("method", "cnc") == "cnc" else f"{NOTICE} {NOT_TO_BE_WORN}"

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": REPORT_FORMAT,
            "status": self.status,
            "notice": self.notice,
            "spec": self.spec,
            "results": self.results,
            "checks": plain([asdict(check) for check in self.checks]),
            "parts": self.parts,
        }

    def to_json(self) -> str:
        return json.dumps(self.as_dict(), indent=2, allow_nan=False) + "\n"


def plain(value: Any) -> Any:
    """Only what JSON can hold. A figure that is not finite becomes None."""
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.12g}") if math.isfinite(value) else None
    # NumPy's arrays and numbers.
    return plain(value.tolist()) if hasattr(value, "tolist") else value


def resolved_toml(spec: Mapping[str, Any]) -> bytes:
    heading = "# Every sized value is filled in. Remove a key to have it sized again.\n"
    return (heading + tomli_w.dumps(spec)).encode()
