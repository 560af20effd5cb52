"""Usage: peer_holes.py RESULT STEP...  Writes the holes that quiddity finds in each file, and its times, as JSON."""

import json
import os
import sys
import time

os.environ.update(QUIDDITY_THREADS="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import quiddity


def holes_in(path):
    start = time.perf_counter()
    part = quiddity.import_step_geometry(path)
    read = time.perf_counter()
    try:
        holes, error = quiddity.recognise_holes(part), ""
    except Exception as failure:
        holes, error = [], repr(failure)
    return {
        "reading": read - start,
        "recognising": time.perf_counter() - read,
        "error": error,
        "holes": [
            {
                "mouth": list(hole.location),
                "axis": list(hole.axis),
                "diameter": hole.diameter,
                "depth": hole.depth,
                "bottom": hole.bottom,
            }
            for hole in holes
        ],
    }


results = [holes_in(path) for path in sys.argv[2:]]
with open(sys.argv[1], "w") as file:
    json.dump(results, file)
