import numpy as np
import pytest
from hmmlearn.hmm import GaussianHMM

from recognizer.stress import syllable_hmm as hmm
from recognizer.training.syllable_hmms import select, train_minematsu


@pytest.fixture(scope="module")
def syllables():
    """Stressed syllables rise by 1, from a level that wanders far more. Context 13 is rare."""
    random = np.random.default_rng(0)
    stressed, lengths = np.arange(400) % 2, random.integers(6, 20, 400)
    frames = random.normal(0, 0.3, (400, 40, 2))
    frames += random.normal(0, 4, (400, 1, 2))
    frames += (stressed[:, None] * np.arange(40) / lengths[:, None])[:, :, None]
    contexts = np.where(np.arange(400) < 10, 13, 0)
    return hmm.Sequences(frames, np.zeros((400, 40)), lengths, np.log(lengths), contexts), stressed


@pytest.fixture(scope="module")
def bank(syllables):
    return train_minematsu(*syllables, "POS", seed=0)


def test_batched_scores_are_hmmlearns_for_paths_that_reach_the_last_state(bank, syllables):
    few = select(syllables[0], np.arange(20, 26))
    ours, chosen = hmm.log_likelihoods(bank, few, "start")[:, 1], bank["table"][0, 1]
    model = GaussianHMM(4, "diag")
    model.startprob_, model.transmat_ = np.eye(4)[0], bank["start/transitions"][chosen]
    model.means_, model.covars_ = bank["start/means"][chosen], bank["start/variances"][chosen]
    for score, frames, length in zip(ours, few.anchored("start"), few.lengths, strict=True):
        total, states = model.score_samples(frames[:length])
        assert score == pytest.approx(total + np.log(states[-1, -1]), abs=0.01)


def test_local_differences_see_through_a_wandering_level(bank, syllables):
    sequences, stressed = syllables
    ratios = hmm.stress_ratios(bank, sequences)
    assert np.mean((ratios[:, 0] > 0) == stressed) < 0.7
    assert np.mean((ratios @ bank["weights"] + bank["bias"] > 0) == stressed) > 0.9


def test_a_rare_class_backs_off_with_an_unseen_one(bank):
    common, rare, unseen = (bank["table"][context].tolist() for context in (0, 13, 30))
    assert rare == unseen != common


def test_the_constraint_gives_each_longer_word_one_stress():
    scores, parts = np.array([-1, -2, 3, 1, -1.0]), np.array([0, 0, 1, 1, 2])
    assert hmm.pick_stressed(scores, parts, one_per_word=False).tolist() == [0, 0, 1, 1, 0]
    assert hmm.pick_stressed(scores, parts, one_per_word=True).tolist() == [1, 0, 1, 0, 0]
