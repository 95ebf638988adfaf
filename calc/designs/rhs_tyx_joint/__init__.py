"""A T, Y or X joint of rectangular hollow sections."""

from pathlib import Path

from calc.designs.kind import Kind, Sizes
from calc.designs.rhs_tyx_joint import design, drawings, inputs, sizes
from calc.designs.shared.ductility_chart import failure_modes

KIND = Kind(
    name="rhs_tyx_joint",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={"overview": drawings.overview, "failure_modes": failure_modes},
    sizes=Sizes(sizes.KEYS, sizes.candidates),
    texts=Path(__file__).with_name("texts.toml"),
)
