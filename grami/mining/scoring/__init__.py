"""Where a batch gets its verdicts: this process, a checkpoint or a Dask cluster."""
