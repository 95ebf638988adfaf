"""A fin plate welded across a hollow section's face, with one bolt."""

from pathlib import Path

from calc.designs.fin_plate import analysis_drawings, design, drawings, inputs, sizes
from calc.designs.kind import Kind, Sizes
from calc.designs.shared.ductility_chart import failure_modes

KIND = Kind(
    name="fin_plate",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={
        "overview": drawings.overview,
        "weld_models": drawings.weld_models,
        "face_model": analysis_drawings.model,
        "face_material": analysis_drawings.material,
        "face_curve": analysis_drawings.curve,
        "face_stress": analysis_drawings.stress,
        "face_strain": analysis_drawings.plastic_strain,
        "failure_modes": failure_modes,
    },
    sizes=Sizes(sizes.KEYS, sizes.candidates, sizes.ranking_holds),
    texts=Path(__file__).with_name("texts.toml"),
)
