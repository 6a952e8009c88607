# Each target writes results/TARGET/. With QUICK=1 it runs a few iterations and writes under out/.
JOBS ?= 1
IS_QUICK = $(filter-out 0,$(QUICK))
TABLES_OUT = $(if $(IS_QUICK),out/quick,results)
RUN_TABLES = $(EVRP) run --fetch --jobs $(JOBS) $(if $(IS_QUICK),--quick) --out $(TABLES_OUT)

PAPERS = fan-2023 ding-2022 li-2020 duan-2023
FAMILIES = schneider solomon cevrp

.PHONY: tables methods bench-models $(PAPERS) $(FAMILIES)

tables: $(PAPERS) ding-mixed-fleet methods

# A paper's page ends with its findings, which are written from the runs.
$(PAPERS): $(INSTALLED)
	$(RUN_TABLES)/$@ $@
	$(VENV)/bin/python -m benchmarks.findings $(TABLES_OUT)/$@ $(if $(IS_QUICK),out/quick,docs/papers)/$@.md

methods: $(INSTALLED)
	$(RUN_TABLES)/$@ $@

$(FAMILIES): $(INSTALLED)
	$(RUN_TABLES)/$@ benchmarks/$@

bench-models: $(INSTALLED)
	$(RUN_TABLES)/models benchmarks/models
