.PHONY: schema bench-runner bench-pricing

# Run it after any change to a setting or to what an experiment file may say.
schema: $(INSTALLED)
	mkdir -p out
	$(VENV)/bin/python -m tools.experiment_schema > out/experiment.schema.json
	mv out/experiment.schema.json configs/experiment.schema.json

bench-runner: $(INSTALLED)
	$(VENV)/bin/python benchmarks/runner.py

bench-pricing: $(INSTALLED)
	$(VENV)/bin/python benchmarks/pricing.py
