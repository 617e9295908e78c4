from .head_start import compile_ahead as compile_ahead
from .head_start import expect_first_start as expect_first_start
from .placeholder import NotStarted as NotStarted
from .placeholder import Placeholder as Placeholder
from .placeholder import if_compiled as if_compiled
from .workers import stop_compiling as stop_compiling
