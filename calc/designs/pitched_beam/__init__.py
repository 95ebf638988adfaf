"""A symmetric double tapered glulam roof beam."""

from pathlib import Path

from calc.designs.kind import Kind, Sizes
from calc.designs.pitched_beam import design, drawings, inputs, sizes
from calc.designs.shared import fire_drawings

KIND = Kind(
    name="pitched_beam",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={
        "overview": drawings.overview,
        "load_cases": drawings.load_cases,
        "along_span": drawings.along_span,
        **fire_drawings.DRAWINGS,
    },
    sizes=Sizes(sizes.KEYS, sizes.candidates),
    texts=Path(__file__).with_name("texts.toml"),
)
