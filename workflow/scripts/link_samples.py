"""Makes a link to each sample's file under the sample's name, and a list of the names."""

import sys
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any


def link_samples(job: Any) -> None:
    links = Path(job.output.links)
    links.mkdir(parents=True)
    for name, path in zip(job.params.names, job.input, strict=True):
        (links / name).symlink_to(path)
    lines = "".join(f"{name}\n" for name in job.params.names)
    Path(job.output.names).write_text(lines, encoding="utf-8")
    print(f"linked {len(job.params.names)} samples", file=sys.stderr)


job = globals()["snakemake"]  # Snakemake puts it there
with open(job.log[0], "w", encoding="utf-8") as log, redirect_stderr(log):
    link_samples(job)
