from django.apps import AppConfig


class KnowledgeConfig(AppConfig):
    name = "querybuilder.knowledge"

    def ready(self) -> None:
        from querybuilder.knowledge.access import watch_access

        watch_access()
