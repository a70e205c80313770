# From the top of a clone: conda env create -f environment.yml
# conda brings the main packages. pip then brings flowlab, and the rest that pyproject.toml lists.
name: flowlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipywidgets>=8.1.2
  - jupyterlab>=4.2.5
  - matplotlib>=3.8.4
  - nbval>=0.11.0
  - numpy>=1.26.4
  - pandas>=2.2.2
  - scipy>=1.14.1
  - pip
  - pip:
      - .[test]
