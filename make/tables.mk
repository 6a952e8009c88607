# Each target writes results/TARGET/. With QUICK=1 it runs a few iterations and writes under out/.
JOBS ?= 1
RUN_TABLES = $(EVRP) run --fetch --jobs $(JOBS) $(if $(filter-out 0,$(QUICK)),--quick --out out/quick,--out results)

PAPERS = fan-2023 ding-2022 li-2020 duan-2023
FAMILIES = schneider solomon cevrp

.PHONY: tables methods bench-models $(PAPERS) $(FAMILIES)

tables: $(PAPERS) ding-mixed-fleet methods

$(PAPERS) methods: $(INSTALLED)
	$(RUN_TABLES)/$@ $@

$(FAMILIES): $(INSTALLED)
	$(RUN_TABLES)/$@ benchmarks/$@

bench-models: $(INSTALLED)
	$(RUN_TABLES)/models benchmarks/models
