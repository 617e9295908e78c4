"""What a term's module needs, in one import."""

from jostle.arrays import Floats
from jostle.compiling import helper, kernel
from jostle.model import colours
from jostle.model.parameters import Parameter, Values, switch
from jostle.model.term import Largest, Term
from jostle.scene.walls import Walls, length
from jostle.stepping.near import Near, around
from jostle.stepping.people import Batch, Clock, Intent, People, members

__all__ = [
    "Batch",
    "Clock",
    "Floats",
    "Intent",
    "Largest",
    "Near",
    "Parameter",
    "People",
    "Term",
    "Values",
    "Walls",
    "around",
    "colours",
    "helper",
    "kernel",
    "length",
    "members",
    "switch",
]
