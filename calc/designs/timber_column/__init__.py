"""A timber column in compression and bending."""

from pathlib import Path

from calc.designs.kind import Kind, Sizes
from calc.designs.shared import fire_drawings
from calc.designs.timber_column import design, drawings, inputs, sizes

KIND = Kind(
    name="timber_column",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={"overview": drawings.overview, **fire_drawings.DRAWINGS},
    sizes=Sizes(sizes.KEYS, sizes.candidates),
    texts=Path(__file__).with_name("texts.toml"),
)
