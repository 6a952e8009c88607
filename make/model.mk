.PHONY: settings-page

settings-page: $(INSTALLED)
	$(VENV)/bin/python -m tools.settings_page
