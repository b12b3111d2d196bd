"""Validating an edit: a fault rolls it back, and its side effects on questions become warnings."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from django.db import transaction

from nlicore import Database, Refusal, check_domain
from nlicore.errors import PackError, SourceError
from nlicore.facade.domains import Domain, identify, problems
from nlicore.morphology import check_rules
from querybuilder.knowledge.changes import lock, publish
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.registry import database_for
from querybuilder.knowledge.rules import load_rules, lock_rules, publish_rules
from querybuilder.knowledge.store import load_domain, save_domain


@contextmanager
def editing(source: DataSource, *, deleting: bool = False) -> Iterator[None]:
    """Commit what the block does to the tables, or undo it and raise PackError.

    Only new faults count. Otherwise a domain with two faults could not be repaired one at a time.
    """
    with transaction.atomic():
        lock(source)
        before = load_domain(source)
        yield
        after = load_domain(source)
        if deleting:
            after = _drop_orphaned_words(source, after)
        if faults := _faults(after):
            _refuse_new(faults, _faults(before))
        publish(source)


@contextmanager
def editing_rules() -> Iterator[None]:
    with transaction.atomic():
        lock_rules()
        before = load_rules()
        yield
        if faults := check_rules(load_rules()):
            _refuse_new(faults, check_rules(before))
        publish_rules()


def _refuse_new(faults: list[str], old: list[str]) -> None:
    if new := [fault for fault in faults if fault not in old]:
        raise PackError("\n".join(new))


def _faults(domain: Domain) -> list[str]:
    try:
        check_domain(domain)
    except PackError as error:
        return str(error).splitlines()
    return []


def _drop_orphaned_words(source: DataSource, domain: Domain) -> Domain:
    orphans = {each.identity for each in problems(domain) if each.part == "words"}
    if orphans:
        kept = (word for word in domain.words if identify("words", word) not in orphans)
        domain = replace(domain, words=tuple(kept))
        save_domain(source, domain)
    return domain


def side_effects(before: Database, source: DataSource) -> list[str]:
    """What an edit did to definitions, measures, words and example questions."""
    source.refresh_from_db()
    after = database_for(source)
    found = [warning for warning in after.warnings if warning not in before.warnings]
    for language in after.languages:
        troubled = after.word_problems(language)
        known = before.word_problems(language) if troubled and language in before.languages else []
        found += [problem for problem in troubled if problem not in known]
    try:
        found += _example_warnings(before, after)
    except SourceError as error:
        found.append(f"The example questions were not checked: {error}")
    return found


def _example_warnings(before: Database, after: Database) -> Iterator[str]:
    for example in after.domain.examples:
        if example.language not in after.languages:
            continue
        name = f"The example “{example.question}”"
        now = after.understand(example.question, example.language)
        if isinstance(now, Refusal):
            yield f"{name} is not understood. {now.message}"
        elif example in before.domain.examples and example.language in before.languages:
            was = before.understand(example.question, example.language)
            if not isinstance(was, Refusal) and was[0].form != now[0].form:
                yield f"{name} now means: {now[0].paraphrase}"
