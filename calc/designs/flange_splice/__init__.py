"""A bolted flange splice of a hollow section in tension."""

from pathlib import Path

from calc.designs.flange_splice import design, drawings, inputs, sizes
from calc.designs.kind import Kind, Sizes
from calc.designs.shared.ductility_chart import failure_modes

KIND = Kind(
    name="flange_splice",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={"overview": drawings.overview, "failure_modes": failure_modes},
    sizes=Sizes(sizes.KEYS, sizes.candidates),
    texts=Path(__file__).with_name("texts.toml"),
)
