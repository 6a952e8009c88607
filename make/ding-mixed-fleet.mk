# Two echelons. The variables, with QUICK=1 and JOBS, are those of tables.mk.
.PHONY: ding-mixed-fleet

ding-mixed-fleet: $(INSTALLED)
	$(RUN_TABLES)/$@ $@
	$(VENV)/bin/python -m benchmarks.findings $(TABLES_OUT)/$@ $(if $(IS_QUICK),out/quick,docs/papers)/$@.md
