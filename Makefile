PYTHON ?= python3
VENV ?= .venv
EVRP = $(VENV)/bin/python -m evrp_cli
INSTALLED = $(VENV)/installed

$(INSTALLED):
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --editable '.[dev]'
	touch $@

include $(wildcard make/*.mk)
