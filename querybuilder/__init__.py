"""The Django project: settings, server, commands, admin site and question page."""
