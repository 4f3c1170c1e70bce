import numpy as np

from recognizer.alignment.search import Chain, best_path

PAUSE = 3


def search(columns, frames_each=40):
    """Three one-state words and a pause, against frames that each fit one column."""
    fit = np.where(np.eye(4)[np.repeat(columns, frames_each)], 0.0, -7.0)
    chains = [Chain(word, word + 1, (word,) * 20) for word in range(3)]
    chains += [Chain(at, at, (PAUSE,), 1) for at in range(4)]
    path, _ = best_path(fit, chains)
    return [(p.chain, p.edges[0], p.edges[-1]) for p in path if p.chain < 3]


def test_words_get_their_frames():
    assert search([PAUSE, 0, 1, PAUSE, 2]) == [(0, 40, 80), (1, 80, 120), (2, 160, 200)]


def test_a_word_can_be_skipped_anywhere():
    assert search([0, 2]) == [(0, 0, 40), (2, 40, 80)]
    assert search([1, 2]) == [(1, 0, 40), (2, 40, 80)]
    assert search([0]) == [(0, 0, 40)]


def test_a_restart_goes_back():
    assert [word for word, _, _ in search([0, 1, PAUSE, 0, 1, 2])] == [0, 1, 0, 1, 2]
