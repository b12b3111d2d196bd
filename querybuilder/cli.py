"""The entry point: creates or migrates the product's tables, then runs a Django command."""

import gc
import os
import sys

# Commands that skip `prepare`: they inspect or change the tables themselves, or do not need them.
UNPREPARED = {"help", "version", "check", "makemigrations", "migrate", "showmigrations"}


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "querybuilder.settings"
    # Imports and grammars make many objects and little garbage. At the default threshold of 700,
    # the collector would scan them again and again.
    gc.set_threshold(50_000)
    try:
        _run(sys.argv)
        gc.freeze()  # Skips the garbage collection at exit.
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader has gone. Python would report the same error again as it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _run(arguments: list[str]) -> None:
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line, get_commands
    from django.db import OperationalError

    command = arguments[1] if len(arguments) > 1 else "--help"
    try:
        django.setup()
        if command in ("-h", "--help"):
            _print_commands()
            return
        if command in get_commands().keys() - UNPREPARED and not {"-h", "--help"} & {*arguments}:
            from querybuilder.knowledge.installation import prepare

            prepare()
        execute_from_command_line(arguments)
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except OperationalError as error:
        sys.exit(f"Querybuilder cannot use its own database: {error}")


def _print_commands() -> None:
    """Lists only Querybuilder's commands. Django's help would bury them among thirty others."""
    from django.core.management import get_commands, load_command_class

    print("Commands (add --help to one for its options; `help` lists Django's too):\n")
    for name, app in sorted(get_commands().items()):
        if app.startswith(__package__):
            print(f"  {name:<9}{load_command_class(app, name).help}")
