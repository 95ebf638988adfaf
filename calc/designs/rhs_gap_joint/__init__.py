"""A K or N gap joint of rectangular hollow sections."""

from pathlib import Path

from calc.designs.kind import Kind, Sizes
from calc.designs.rhs_gap_joint import design, drawings, inputs, sizes
from calc.designs.shared.ductility_chart import failure_modes

KIND = Kind(
    name="rhs_gap_joint",
    inputs=inputs.Inputs,
    design=design.design,
    sections=design.SECTIONS,
    drawings={"overview": drawings.overview, "failure_modes": failure_modes},
    sizes=Sizes(sizes.KEYS, sizes.candidates),
    texts=Path(__file__).with_name("texts.toml"),
)
