"""Runs AvaFrame's com1DFA on one of scree's cases, from rasters of the terrain and the release.

Usage: run_com1dfa.py CASE.json RASTERS TIMES PARTICLES PLACING VISCOSITY
"""

import json
import math
import sys
from pathlib import Path
from typing import Any

import numpy as np
from avaframe.com1DFA import com1DFA
from avaframe.in2Trans import rasterUtils
from avaframe.in3Utils import cfgUtils
from avaframe.out3Plot import outCom1DFA

Json = dict[str, Any]

FIELDS = ["FT", "Vx", "Vy"]
RIM_CELLS = 2
SECONDS_PER_METRE = 0.02  # the time step over the cell size, as in AvaFrame's own tests


def friction(material: Json) -> Json:
    mu = math.tan(math.radians(material["basal_friction"]))
    tau0 = material.get("cohesion", 0)
    if law := material.get("samosat"):
        return {"frictModel": "samosAT", "musamosat": mu, "tau0samosat": tau0,
                "Rs0samosat": law["r0"], "kappasamosat": law["kappa"],
                "Rsamosat": law["roughness"], "Bsamosat": law["b"]}
    if xi := material.get("voellmy"):
        return {"frictModel": "VoellmyMinShear", "muvoellmyminshear": mu,
                "xsivoellmyminshear": xi, "tau0voellmyminshear": tau0}
    return {"frictModel": "CoulombMinShear", "mucoulombminshear": mu, "tau0coulombminshear": tau0}


def numerics(release: Json, time: float, particles: float) -> Json:
    """A particle method converges only if the particles in a cell grow as the cells shrink."""
    header = release["header"]
    size = header["cellsize"]
    in_a_cell = particles * max(header["ncols"], header["nrows"]) / 32
    return {
        "meshCellSize": size,
        "deltaTh": release["rasterData"].max() / in_a_cell,
        "dt": time / math.ceil(time / (SECONDS_PER_METRE * size)),
        "tEnd": time,
        "stopCrit": 0,
        "sphOption": 2,  # the pressure acts along the slope; by default it acts on the map
        "explicitFriction": 1,  # so that material can stay at rest
    }


def copy_with_rim(source: Path, target: Path, **padding: Any) -> None:
    """com1DFA's ground ends at the outermost centres, and a release beyond them crashes it."""
    raster = rasterUtils.readRaster(source)
    values = np.pad(np.flipud(raster["rasterData"]), RIM_CELLS, **padding)
    size = raster["header"]["cellsize"]
    x, y = (raster["header"][key] - RIM_CELLS * size for key in ("xllcenter", "yllcenter"))
    np.savetxt(target, values, fmt="%.9f", comments="",
               header=f"ncols {values.shape[1]}\nnrows {values.shape[0]}\nxllcenter {x}\n"
                      f"yllcenter {y}\ncellsize {size}\nNODATA_value -9999")


def simulate(project: Path, rasters: Path, settings: Json) -> None:
    (project / "Inputs/REL").mkdir(parents=True)
    copy_with_rim(rasters / "terrain.asc", project / "Inputs/terrain.asc", mode="reflect", reflect_type="odd")
    copy_with_rim(rasters / "h.asc", project / "Inputs/REL/release.asc", mode="constant")
    general = cfgUtils.getGeneralConfig()
    general["MAIN"]["avalancheDir"] = str(project)
    config = cfgUtils.getDefaultModuleConfig(com1DFA, toPrint=False)
    config["GENERAL"].update({key: str(value) for key, value in settings.items()})
    # These are the steps of com1DFAMain without its plots, which take longer than a small run.
    outCom1DFA.plotReleaseScenarioView = outCom1DFA.massPlot = lambda *_, **__: None
    runs, folder, inputs, _ = com1DFA.com1DFAPreprocess(general, "cfgFromObject", config)
    for name in runs:
        com1DFA.com1DFACoreTask(runs, inputs, str(project), folder, name)


def main(case_file: str, rasters: str, times: str, particles: str, placing: str, viscosity: str) -> None:
    case = json.loads(Path(case_file).read_text(encoding="utf-8"))
    release = rasterUtils.readRaster(Path(rasters, "h.asc"))
    physics = friction(case["material"]) | {
        "gravAcc": case["model"]["gravity"],
        "rho": case["material"].get("density", 200),
        "initPartDistType": placing,
        "subgridMixingFactor": viscosity,
    }
    output = {"simTypeList": "null", "resType": "|".join(FIELDS), "tSteps": ""}
    # The time step is fixed and must divide the time, so each time has a run of its own.
    for number, time in enumerate(map(float, times.split(","))):
        project = Path(f"run{number}").resolve()
        simulate(project, Path(rasters), physics | numerics(release, time, float(particles)) | output)
        for field in FIELDS:
            (result,) = project.glob(f"Outputs/com1DFA/peakFiles/*_{field}.asc")
            result.rename(f"{field}-{number}.asc")


if __name__ == "__main__":
    main(*sys.argv[1:])
