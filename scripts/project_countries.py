"""Writes warehouse/data/countries.json, the outlines of the report's map.

    python scripts/project_countries.py COUNTRIES.geojson

The file is Natural Earth's countries at 1:110 million, which are in the public domain.
"""

import json
import sys
from pathlib import Path

import numpy as np

TARGET = Path(__file__).parent.parent / "warehouse" / "data" / "countries.json"
_PARTS = {"Kosovo": "XKX", "N. Cyprus": "CYP", "Somaliland": "SOM"}  # as the UN's figures have them


def projected(ring: list[list[float]]) -> list[int]:
    """The Equal Earth projection, as x and y in turn, on a map of 1,000 by 450."""
    longitude, latitude = np.radians(ring).T
    angle = np.arcsin(np.sqrt(3) / 2 * np.sin(latitude))
    height = np.polynomial.Polynomial([0, 1.340264, 0, -0.081106, 0, 0, 0, 0.000893, 0, 0.003796])
    x = 2 / np.sqrt(3) * longitude * np.cos(angle) / height.deriv()(angle)
    points = np.column_stack([190 * x + 480, 190 * height(angle) + 200]).round().astype(int)
    is_new = np.append(True, np.diff(points, axis=0).any(axis=1))
    return list(points[is_new].ravel().tolist())


def main(source: Path) -> None:
    outlines: dict[str, list[list[int]]] = {}
    for country in json.loads(source.read_bytes())["features"]:
        about = {name.lower(): value for name, value in country["properties"].items()}
        shape, code = country["geometry"], _PARTS.get(about["name"], about["iso_a3"])
        polygons = [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]
        if code != "ATA":
            outlines.setdefault(code, []).extend(projected(rings[0]) for rings in polygons)
    # A country within another is drawn after it.
    in_order = sorted(outlines.items(), key=lambda own: -sum(map(len, own[1])))
    TARGET.write_text(json.dumps(dict(in_order), separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
