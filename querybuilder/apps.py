from django.contrib.admin.apps import SimpleAdminConfig


class AdminSiteConfig(SimpleAdminConfig):
    """Skips autodiscovery, which urls.py does, so that commands need not import the admin."""

    default_site = "querybuilder.knowledge.site.Site"
