"""A load hung from a timber beam by bolts and two outer steel plates."""

from pathlib import Path

from calc.designs.kind import Kind, Sizes
from calc.designs.suspended_load import design, drawings, inputs, sizes

KIND = Kind(
    name="suspended_load",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={"overview": drawings.overview, "bolt_modes": drawings.bolt_modes},
    sizes=Sizes(sizes.KEYS, sizes.candidates),
    texts=Path(__file__).with_name("texts.toml"),
)
