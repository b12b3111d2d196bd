from django.apps import AppConfig


class KnowledgeConfig(AppConfig):
    name = "querybuilder.knowledge"

    def ready(self) -> None:
        from querybuilder.knowledge.access import watch_access
        from querybuilder.knowledge.roles import watch_roles

        watch_access()
        watch_roles()
