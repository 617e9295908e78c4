"""Fast marching: the front spreads from the goal, settling nodes in order of cost."""

import math

import numpy as np

from jostle.arrays import Flags, Floats, Ints
from jostle.compiling import helper, kernel
from jostle.routing.mesh import COST, LENGTH, NODE_X, NODE_Y, SLOWNESS, WAY_X, WAY_Y, Mesh

_UNSEEN, _SETTLED = -1, -2  # in place of a position in the heap


def march(mesh: Mesh) -> None:
    """Give every node that can reach the goal its way there."""
    costs = mesh.nodes[:, COST]
    seeds = np.flatnonzero(np.isfinite(costs))
    seeds = seeds[np.argsort(costs[seeds], kind="stable")]  # sorted is a heap already
    heap, keys = np.empty(len(costs), np.int32), np.empty(len(costs))
    heap[: len(seeds)], keys[: len(seeds)] = seeds, costs[seeds]
    places = np.full(len(costs), _UNSEEN, np.int32)
    places[seeds] = np.arange(len(seeds))
    fixed = np.isfinite(costs)
    fixed[0] = True
    _march(mesh.nodes, mesh.rims, mesh.uses, fixed, heap, keys, places, len(seeds))


@kernel
def _march(
    nodes: Floats,
    rims: Ints,
    uses: Ints,
    fixed: Flags,
    heap: Ints,
    keys: Floats,
    places: Ints,
    size: int,
) -> None:
    while size:
        node = heap[0]
        size -= 1
        _sink(heap, keys, places, size)
        places[node], fixed[node] = _SETTLED, True
        for use in range(4):
            if uses[node, use] < 0:
                continue
            leaf, place = uses[node, use] >> 3, uses[node, use] & 7
            before, after = rims[leaf, (place - 1) & 7], rims[leaf, (place + 1) & 7]
            before = before if before >= 0 else rims[leaf, (place - 2) & 7]
            after = after if after >= 0 else rims[leaf, (place + 2) & 7]
            before = before if places[before] == _SETTLED else node
            after = after if places[after] == _SETTLED else node
            for other in range(8):
                target = rims[leaf, other]
                if target < 0 or fixed[target]:
                    continue
                cost = nodes[target, COST]
                partner = before if before != node else after
                while True:
                    _reach_through(nodes, target, node, partner)
                    if partner == after or after == node:
                        break
                    partner = after
                if nodes[target, COST] < cost:
                    if places[target] == _UNSEEN:
                        places[target] = size
                        size += 1
                    _rise(heap, keys, places, target, nodes[target, COST])


@helper
def _reach_through(nodes: Floats, target: int, a: int, b: int) -> None:
    """Offer a node the best straight step to a point between two settled nodes, or to one."""
    to_x, to_y = nodes[a, NODE_X] - nodes[target, NODE_X], nodes[a, NODE_Y] - nodes[target, NODE_Y]
    run_x, run_y = nodes[b, NODE_X] - nodes[a, NODE_X], nodes[b, NODE_Y] - nodes[a, NODE_Y]
    slowness = (nodes[target, SLOWNESS] + (nodes[a, SLOWNESS] + nodes[b, SLOWNESS]) / 2) / 2
    rise = nodes[b, COST] - nodes[a, COST]
    share = sag = 0.0
    across = abs(to_x * run_y - to_y * run_x)
    if across > 0:
        # Between a and b the cost is a parabola that sags as far as the slopes at both ends
        # allow. Flat fronts stay exact, and round ones lose the bias of linear interpolation.
        slope_a = -nodes[a, SLOWNESS] * (nodes[a, WAY_X] * run_x + nodes[a, WAY_Y] * run_y)
        slope_b = -nodes[b, SLOWNESS] * (nodes[b, WAY_X] * run_x + nodes[b, WAY_Y] * run_y)
        sag = max(min(rise - slope_a, slope_b - rise), 0.0)
        run, along = run_x * run_x + run_y * run_y, to_x * run_x + to_y * run_y
        # The best point if it did not sag, then one Newton step.
        spare = max(slowness * slowness * run - rise * rise, 1e-12)
        share = min(max(-(along + rise * across / math.sqrt(spare)) / run, 0.0), 1.0)
        if sag > 1e-9:
            inverse = 1 / math.sqrt((to_x + share * run_x) ** 2 + (to_y + share * run_y) ** 2)
            slope = rise + sag * (2 * share - 1) + slowness * (along + share * run) * inverse
            share -= slope / (2 * sag + slowness * across * across * inverse**3)
            share = min(max(share, 0.0), 1.0)
    step_x, step_y = to_x + share * run_x, to_y + share * run_y
    step, dip = math.sqrt(step_x * step_x + step_y * step_y), sag * share * (1 - share)
    cost = nodes[a, COST] + share * rise - dip + slowness * step
    if cost < nodes[target, COST]:
        length = nodes[a, LENGTH] + share * (nodes[b, LENGTH] - nodes[a, LENGTH])
        nodes[target, COST], nodes[target, LENGTH] = cost, length - dip / slowness + step
        nodes[target, WAY_X], nodes[target, WAY_Y] = step_x / step, step_y / step


@helper
def _rise(heap: Ints, keys: Floats, places: Ints, node: int, key: float) -> None:
    """Move a node whose key has fallen up the heap."""
    place = int(places[node])
    while place and keys[(place - 1) >> 1] > key:
        parent = (place - 1) >> 1
        heap[place], keys[place], places[heap[parent]] = heap[parent], keys[parent], place
        place = parent
    heap[place], keys[place], places[node] = node, key, place


@helper
def _sink(heap: Ints, keys: Floats, places: Ints, size: int) -> None:
    """Refill the top of the heap with the entry just past its end."""
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        child += keys[child + 1] < keys[child]
        if keys[child] >= keys[size]:
            break
        heap[place], keys[place], places[heap[child]] = heap[child], keys[child], place
        place = child
    heap[place], keys[place], places[heap[size]] = heap[size], keys[size], place
