# Each target writes results/TARGET/. With QUICK=1 it runs a few iterations and writes under out/.
JOBS ?= 1
IS_QUICK = $(filter-out 0,$(QUICK))
TABLES_OUT = $(if $(IS_QUICK),out/quick,results)
RUN_TABLES = $(EVRP) run --fetch --jobs $(JOBS) $(if $(IS_QUICK),--quick) --out $(TABLES_OUT)
PACK_RUNS = $(VENV)/bin/python -m tools.pack_runs $(TABLES_OUT)

PAPERS = fan-2023 ding-2022 li-2020 duan-2023 ding-mixed-fleet
FAMILIES = schneider solomon cevrp
STUDIES = methods fleet-mix charging-curves

.PHONY: tables montoya montoya-lines bench-models $(PAPERS) $(FAMILIES) $(STUDIES)

tables: $(PAPERS) $(STUDIES)

# The findings on a paper's page are written from its runs.
$(PAPERS): $(INSTALLED)
	$(RUN_TABLES)/$@ $@
	$(PACK_RUNS)/$@
	$(VENV)/bin/python -m tools.findings $(TABLES_OUT)/$@ $(if $(IS_QUICK),out/quick,docs/papers)/$@.md

$(STUDIES): $(INSTALLED)
	$(RUN_TABLES)/$@ $@
	$(PACK_RUNS)/$@

$(FAMILIES) montoya-lines: $(INSTALLED)
	$(RUN_TABLES)/$@ benchmarks/$@
	$(PACK_RUNS)/$@

montoya: $(INSTALLED)
	$(RUN_TABLES)/$@ benchmarks/$@
	$(PACK_RUNS)/$@
	$(if $(IS_QUICK),,$(VENV)/bin/python -m benchmarks.records $(TABLES_OUT)/$@)

bench-models: $(INSTALLED)
	$(RUN_TABLES)/models benchmarks/models
	$(PACK_RUNS)/models
