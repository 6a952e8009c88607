PYTHON ?= python3
VENV ?= .venv
EVRP = $(VENV)/bin/python -m evrp_cli
INSTALLED = $(VENV)/installed

.PHONY: demo install compile test lint wheel-check install-check lowest-check bench-startup constraints

demo: $(INSTALLED)
	$(EVRP) solve demo-100 --out out/demo.json --plot out/demo.png

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "evrp needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[dev]'
	touch $@

# Compile the search for both evaluators, a core each, so that no two tests do the same work.
compile: export LOKY_MAX_CPU_COUNT = 1
compile: $(INSTALLED)
	$(EVRP) solve demo-10 --config fan-2023 --iterations 1 > /dev/null & \
	$(EVRP) solve demo-10 --iterations 1 > /dev/null; linear=$$?; wait $$! && exit $$linear

test: compile
	$(VENV)/bin/python -m pytest -n 2 --dist worksteal

lint: $(INSTALLED)
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy
	$(VENV)/bin/lint-imports --no-cache

wheel-check: $(INSTALLED)
	$(VENV)/bin/python .ci/check_install.py

install-check: $(INSTALLED)
	$(VENV)/bin/python .ci/check_install.py --full

lowest-check: $(INSTALLED)
	$(VENV)/bin/python .ci/check_lowest.py

bench-startup: $(INSTALLED)
	$(VENV)/bin/python benchmarks/startup.py

# Pin the newest versions; run it with the oldest Python that the project supports.
constraints:
	$(PYTHON) -m venv --clear out/pins
	out/pins/bin/pip install --quiet --editable '.[dev]'
	out/pins/bin/pip freeze --exclude-editable > constraints.txt

include $(wildcard make/*.mk)
