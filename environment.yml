# From the top of a clone: conda env create -f environment.yml
name: flowlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - charset-normalizer>=3.3.2
  - ipywidgets>=8.1.2
  - jupyterlab>=4.2.5
  - matplotlib>=3.8.4
  - nbconvert>=7.16.6
  - numpy>=1.26.4
  - openpyxl>=3.1.2
  - pandas>=2.2.2
  - pillow>=10.3.0
  - pint>=0.24.4
  - scipy>=1.15.1
  - tqdm>=4.66.4
  - voila>=0.5.8
  - xlrd>=2.0.1
  - pip
  - pip:
      - .
