# Two echelons. RUN_TABLES, with QUICK=1 and JOBS, is in tables.mk.
.PHONY: ding-mixed-fleet

ding-mixed-fleet: $(INSTALLED)
	$(RUN_TABLES)/$@ $@
