"""Building the files in models/ from manifests."""

from pathlib import Path


def train(
    native: list[Path],
    learners: list[Path],
    out: Path,
    *,
    cache: Path | None = None,
    jobs: int = 1,
    seed: int = 0,
) -> None:
    """Write a folder of models. Needs the `train` extra.

    With manifests of rated `learners`, every model is built from nothing. Without, the shipped
    stress detectors are adapted to `native` and the other models are copied. A recording's
    `labels["stressed"]` comes before the dictionary.
    """
    # Imported here because the corpus importers in this package must work without PyTorch.
    from recognizer.model_files import save_models
    from recognizer.training.adapt import adapt_models
    from recognizer.training.build import Build
    from recognizer.training.cache import Workspace, default_folder
    from recognizer.training.examples import read_examples

    workspace = Workspace((cache or default_folder()).absolute(), jobs)
    natives, rated = read_examples(native, "native"), read_examples(learners, "learner")
    if rated:
        save_models(Build(natives, rated, workspace, seed).models(), out)
    else:
        save_models(adapt_models(natives, workspace, seed), out)
