"""Who is going whose way."""

from jostle.kit import Intent, helper


@helper
def fellowship(intent: Intent, i: int, j: int) -> float:
    """1 if j walks the same way as i, falling to 0 if j crosses it, comes against it or stands."""
    along = intent.direction[i, 0] * intent.direction[j, 0]
    along += intent.direction[i, 1] * intent.direction[j, 1]
    return float(max(along, 0.0) * (intent.speed[j] > 0))


@helper
def ramp(value: float) -> float:
    return min(max(value, 0.0), 1.0)
