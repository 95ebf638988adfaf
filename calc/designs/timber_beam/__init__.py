"""A simply supported straight beam of glulam or sawn timber."""

from pathlib import Path

from calc.designs.kind import Kind, Sizes
from calc.designs.shared import fire_drawings
from calc.designs.timber_beam import design, drawings, inputs, sizes

KIND = Kind(
    name="timber_beam",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={"overview": drawings.overview, "along_span": drawings.along_span, **fire_drawings.DRAWINGS},
    sizes=Sizes(sizes.KEYS, sizes.candidates),
    texts=Path(__file__).with_name("texts.toml"),
)
