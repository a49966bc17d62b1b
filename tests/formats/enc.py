"""Makes a small S-57 chart with GDAL's writer, which takes the topology ready made."""

import json
import os
import subprocess

ISOLATED_NODE, CONNECTED_NODE, EDGE, FEATURE = 110, 120, 130, 100
CODES = {"M_COVR": 302, "DEPARE": 42, "LNDARE": 71, "UWTROC": 153, "WRECKS": 159}


def feature(properties, kind=None, coordinates=None):
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": kind and {"type": kind, "coordinates": coordinates},
    }


def write(path, objects):
    """Each object is a class, its attributes, and a point or a clockwise ring that does not repeat its first corner."""
    layers = {"IsolatedNode": [], "ConnectedNode": [], "Edge": []}
    for number, (name, attributes, shape) in enumerate(objects, 1):
        record = {"RCID": number, "RVER": 1, "RUIN": 1}
        if is_area := isinstance(shape, list):
            ends = {
                f"{key}_{end}": value
                for end in (0, 1)
                for key, value in {
                    "NAME_RCNM": CONNECTED_NODE,
                    "NAME_RCID": number,
                    "ORNT": 255,
                    "USAG": 255,
                    "TOPI": end + 1,
                    "MASK": 255,
                }.items()
            }
            layers["ConnectedNode"].append(feature({"RCNM": CONNECTED_NODE, **record}, "Point", shape[0]))
            layers["Edge"].append(feature({"RCNM": EDGE, **record, **ends}, "LineString", shape[1:]))
        else:
            layers["IsolatedNode"].append(feature({"RCNM": ISOLATED_NODE, **record}, "Point", shape))
        identity = {"PRIM": 3 if is_area else 1, "GRUP": 2, "OBJL": CODES[name], "AGEN": 550, "FIDN": number, "FIDS": 1}
        link = {
            "NAME_RCNM": [EDGE if is_area else ISOLATED_NODE],
            "NAME_RCID": [number],
            "ORNT": [1],
            "USAG": [1],
            "MASK": [2],
        }
        layers.setdefault(name, []).append(feature({**record, **identity, **link, **attributes}))
    sources = ""
    for name, features in layers.items():
        source = path.with_name(f"{name}.geojson")
        source.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        sources += f'<OGRVRTLayer name="{name}"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
    options = {**os.environ, "OGR_S57_OPTIONS": "RETURN_PRIMITIVES=ON,RETURN_LINKAGES=ON,LNAM_REFS=ON"}
    subprocess.run(
        ["ogr2ogr", "-f", "S57", path, f"<OGRVRTDataSource>{sources}</OGRVRTDataSource>"], env=options, check=True
    )
