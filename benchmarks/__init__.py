"""Speed as ratios within one run, and accuracy against NREL's SAM. Run `python -m benchmarks [WEATHER]`."""
