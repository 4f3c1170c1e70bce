"""A Viterbi search through a sentence that may be read with skips, restarts and fillers.

Junctions lie before, between and after the spoken words. A chain of states leads from one
junction to the next (a word) or back to the same one (a pause, or speech that is not in the text).
Jumps between junctions cost no time: forwards they skip words, backwards they restart.
"""

from dataclasses import dataclass

import numpy as np

# In nats, against the best-fitting state of each frame.
_SKIP, _EACH_SKIPPED_WORD, _RESTART = 42.0, 3.0, 130.0


@dataclass(frozen=True)
class Chain:
    source: int
    target: int
    columns: tuple[int, ...]  # of the fit matrix, one for each state
    cost: float = 0.0


@dataclass(frozen=True)
class Passage:
    """One trip along a chain. State `i` lasts from frame `edges[i]` to `edges[i + 1]`."""

    chain: int
    edges: list[int]


def best_path(fit: np.ndarray, chains: list[Chain]) -> tuple[list[Passage], float]:
    """The best way through all junctions and its score, given log fits (frames, columns)."""
    junctions = max(chain.target for chain in chains) + 1
    lengths = np.array([len(chain.columns) for chain in chains])
    lasts, states = np.cumsum(lengths) - 1, int(lengths.sum())
    firsts = lasts - lengths + 1
    columns = np.concatenate([chain.columns for chain in chains])
    previous, entry_costs = np.arange(states) - 1, np.zeros(states)
    previous[firsts] = [states + chain.source for chain in chains]
    entry_costs[firsts] = [chain.cost for chain in chains]
    arriving = _arriving_chains(chains, junctions)
    exits = lasts[arriving]

    scores = np.full(states + junctions, -np.inf)
    in_state, at_junction = scores[:states], scores[states:]
    advanced = np.empty((len(fit), states), bool)
    arrivals = np.full((len(fit) + 1, junctions), -np.inf)
    winners = np.zeros((len(fit) + 1, junctions), np.uint8)
    arrivals[0, 0] = 0
    ramp, every = _EACH_SKIPPED_WORD * np.arange(junctions), np.arange(junctions)
    for frame, row in enumerate(fit):
        arrived = arrivals[frame]
        skipping = np.maximum.accumulate(arrived + ramp) - ramp - _SKIP
        restarting = np.maximum.accumulate(arrived[::-1])[::-1] - _RESTART
        np.maximum(arrived, np.maximum(skipping, restarting), out=at_junction)
        entering = scores[previous] - entry_costs
        np.greater(entering, in_state, out=advanced[frame])
        np.add(np.maximum(entering, in_state), row[columns], out=in_state)
        leaving = in_state[exits]
        winners[frame + 1] = best = leaving.argmax(axis=0)
        arrivals[frame + 1] = leaving[best, every]

    passages, frame, junction = [], len(fit), junctions - 1
    while frame > 0:
        junction = int(np.argmax(arrivals[frame] - _jump_costs(junctions, junction)))
        chain = int(arriving[winners[frame, junction], junction])
        edges = [frame]
        for state in range(lasts[chain], firsts[chain] - 1, -1):
            frame -= 1
            while not advanced[frame, state]:
                frame -= 1
            edges.append(frame)
        passages.append(Passage(chain, edges[::-1]))
        junction = chains[chain].source
    return passages[::-1], float(np.max(arrivals[-1] - _jump_costs(junctions, junctions - 1)))


def _arriving_chains(chains: list[Chain], junctions: int) -> np.ndarray:
    """Column `j` lists the chains that end at junction `j`, repeated to one length."""
    groups: list[list[int]] = [[] for _ in range(junctions)]
    for index, chain in enumerate(chains):
        groups[chain.target].append(index)
    widest = max(map(len, groups))
    return np.array([np.resize(group, widest) for group in groups]).T


def _jump_costs(junctions: int, target: int) -> np.ndarray:
    skipped = target - np.arange(junctions)
    costs = np.where(skipped > 0, _SKIP + _EACH_SKIPPED_WORD * skipped, _RESTART)
    costs[target] = 0
    return costs
