.PHONY: bench bench-scale bench-peers bench-ablation records

bench: bench-startup bench-runner schneider bench-models

bench-scale: $(INSTALLED)
	$(VENV)/bin/python benchmarks/scale.py

# It resumes from out/bench-peers; delete that folder to measure anew. WORKS picks some works.
bench-peers: $(INSTALLED)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[peers]'
	for family in schneider solomon cevrp; do $(EVRP) instances fetch $$family || exit; done
	$(VENV)/bin/python -m benchmarks.peers --jobs $(JOBS) $(if $(WORKS),--works $(WORKS))

# It resumes from out/bench-ablation.
bench-ablation: $(INSTALLED)
	for family in schneider solomon cevrp; do $(EVRP) instances fetch $$family || exit; done
	$(VENV)/bin/python -m benchmarks.ablation --jobs $(JOBS)

records: schneider cevrp
	$(VENV)/bin/python -m benchmarks.records results/schneider results/cevrp
