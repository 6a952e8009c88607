"""The construction (section 4.1), and Algorithms 1 and 2."""

import math
from typing import Any

from evrp_cli.algorithms.alns_sa.insertion import (
    LEAST_DISTANCE,
    insert_customers,
    insert_stations,
    insert_technologies,
)
from evrp_cli.algorithms.alns_sa.neighbourhoods import VERTICAL_SWITCH, move_in
from evrp_cli.algorithms.alns_sa.removal import STATION, TECHNOLOGY, remove
from evrp_cli.algorithms.alns_sa.state import State, copy_genes, plan_end
from evrp_cli.algorithms.baselines.coding import (
    PENALISED,
    SEPARATOR,
    WORK_PER_CALL,
    Coding,
    cost_of_genes,
    judge,
)
from evrp_cli.algorithms.baselines.moves import accepts
from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined, kernel
from evrp_cli.engine.randomness import uniform
from evrp_cli.engine.route.slots import TOLERANCE

# In `State.operators` the two customer insertions follow the removals.
FIRST_INSERTION = TECHNOLOGY + 1
# Keeps the roulette defined after a long run of rejections.
_LEAST_WEIGHT = 1e-6


@kernel
def _repaired_cost(tables: Any, coding: Coding, state: State) -> float:
    insert_stations(tables, coding, state)
    return judge(tables, coding, state.candidate[: plan_end(state.candidate)])


@entry
def construct(tables: Any, coding: Coding, state: State, vehicles: int) -> None:
    """Each vehicle in turn takes the removed customers that it can; the rest are inserted."""
    control, plan = state.control[0], state.candidate
    for _ in range(vehicles):
        start = end = plan_end(plan)
        passed_over = 0
        for index in range(control.removed):
            plan[end] = state.removed[index]
            if cost_of_genes(tables, coding, plan[start : end + 1]) < math.inf:
                end += 1
            else:
                state.removed[passed_over] = plan[end]
                plan[end] = SEPARATOR
                passed_over += 1
        control.removed = passed_over
    insert_customers(tables, coding, state, LEAST_DISTANCE)
    insert_stations(tables, coding, state)
    for position in range(plan_end(plan)):
        if plan[position] == SEPARATOR:
            insert_technologies(tables, coding, state, position)
    control.cost = _repaired_cost(tables, coding, state)
    copy_genes(plan, state.current)


@inlined
def change_neighbourhoods(tables: Any, coding: Coding, state: State) -> None:
    """Algorithm 2: a move in each neighbourhood in turn, and from the first again after a gain."""
    control, neighbourhood = state.control[0], 0
    while neighbourhood <= VERTICAL_SWITCH:
        copy_genes(state.current, state.candidate)
        move_in(state, neighbourhood)
        cost = _repaired_cost(tables, coding, state)
        neighbourhood = 0 if cost < control.cost - TOLERANCE else neighbourhood + 1
        if cost <= control.cost:
            control.cost = cost
            copy_genes(state.candidate, state.current)


@kernel
def spin(random: Array, operators: Records) -> int:
    """Equation 30: an operator, drawn in proportion to its weight."""
    total = 0.0
    for index in range(len(operators)):
        total += operators[index].weight
    left, chosen = uniform(random) * total, 0
    while chosen < len(operators) - 1 and left >= operators[chosen].weight:
        left -= operators[chosen].weight
        chosen += 1
    return chosen


@inlined
def update_weights(operators: Records, reaction: float) -> None:
    """Equation 28, which also begins a new segment."""
    for index in range(len(operators)):
        operator = operators[index]
        mean_score = operator.score / max(operator.uses, 1)
        weight = (1 - reaction) * operator.weight + reaction * mean_score
        operator.weight, operator.score, operator.uses = max(weight, _LEAST_WEIGHT), 0.0, 0


@inlined
def score_of(control: Records, cost: float, best: float, accepted: bool) -> float:
    """Equation 29. A plan that came out unchanged scores as a rejected one."""
    if not accepted or abs(cost - control.cost) <= TOLERANCE:
        return control.rejected_score
    if cost < best - TOLERANCE:
        return control.best_score
    return control.better_score if cost < control.cost else control.accepted_score


@inlined
def _destroy_and_repair(tables: Any, coding: Coding, state: State, temperature: float) -> None:
    control, operators = state.control[0], state.operators
    copy_genes(state.current, state.candidate)
    removal = spin(state.random, operators[: control.removals])
    position, insertion = remove(state, removal), -1
    if removal < STATION:
        insertion = spin(state.random, operators[FIRST_INSERTION:])
        insert_customers(tables, coding, state, insertion)
    elif removal == TECHNOLOGY and position >= 0:
        insert_technologies(tables, coding, state, position)
    best = coding.best[PENALISED]
    cost = _repaired_cost(tables, coding, state)
    accepted = accepts(state.random, cost - control.cost, temperature)
    score = score_of(control, cost, best, accepted)
    operators[removal].score += score
    operators[removal].uses += 1
    if insertion >= 0:
        operators[FIRST_INSERTION + insertion].score += score
        operators[FIRST_INSERTION + insertion].uses += 1
    if accepted:
        control.cost = cost
        copy_genes(state.candidate, state.current)


@entry
def iterate(
    tables: Any, coding: Coding, state: State, wanted: int, temperature: float, cooling: float
) -> int:
    """Algorithm 1, until the best plan changes or for about 50 ms: the iterations done."""
    control, best = state.control[0], coding.best[PENALISED]
    pause = tables.work[0] + WORK_PER_CALL
    done = 0
    while done < wanted and tables.work[0] < pause and coding.best[PENALISED] == best:
        done += 1
        control.iteration += 1
        if control.iteration % control.neighbourhood_interval == 0:
            change_neighbourhoods(tables, coding, state)
        _destroy_and_repair(tables, coding, state, temperature)
        if control.iteration % control.segment_iterations == 0:
            update_weights(state.operators, control.reaction)
        temperature *= cooling
    return done
