# Build packaging/conda first: that puts oligrep in the channel "local".
channels:
  - local
  - conda-forge
dependencies:
  - oligrep
  - python >=3.11
