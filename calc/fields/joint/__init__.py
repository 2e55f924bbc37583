"""The fields of a shaft in a hub, which the press fits and the plain bearings share."""

from calc.fields.joint.values import DIAMETER

__all__ = ["DIAMETER"]
