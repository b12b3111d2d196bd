from django.contrib.admin.apps import SimpleAdminConfig


class AdminSiteConfig(SimpleAdminConfig):
    """The admin's pages load with the URLs, so commands start without them."""

    default_site = "querybuilder.knowledge.site.Site"
