"""Coverage path planning: a map and a tool width in, a verified path out.

>>> import mlc, numpy
>>> room = numpy.zeros((40, 60), dtype=bool)
>>> plan = mlc.plan(room, resolution=0.1, tool_width=0.5)
>>> plan.report.coverage > 0.99
True
"""

from . import _native
from ._checking import Fault, Verdict, check
from ._jobs import read_job
from ._maps import Area, areas
from ._native import InfeasibleError
from ._planning import load, plan, replan
from ._results import AsDriven, Plan, Report, Route, Wait
from ._warnings import PlanWarning

__all__ = [
    "Area",
    "AsDriven",
    "Fault",
    "InfeasibleError",
    "Plan",
    "PlanWarning",
    "Report",
    "Route",
    "Verdict",
    "Wait",
    "areas",
    "check",
    "load",
    "plan",
    "read_job",
    "replan",
]
__version__: str = _native.VERSION
