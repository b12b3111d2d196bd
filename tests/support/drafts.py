"""Drafting scratch databases, and asking questions of the drafts."""

from contextlib import closing, contextmanager

from nlicore import Answer, Database
from nlicore.domain.validation import problems
from nlicore.drafting import draft
from nlicore.sources.connection import Source
from tests.support.databases import native_database, scratch_database
from tests.support.judging import comparable


def draft_of(url, language="en", warnings=None, **options):
    with closing(Source(url)) as source:
        domain = draft(
            source, language, warn=([] if warnings is None else warnings).append, **options
        )
    assert problems(domain) == []
    return domain


def drafted(script, kind="sqlite", language="en", warnings=None):
    with scratch_database(kind, script) as url:
        return draft_of(url, language, warnings)


def spellings(domain, kind, target):
    words = [word for word in domain.words if (word.kind, word.target) == (kind, target)]
    return [text for word in words for text in (word.text, *word.synonyms)]


@contextmanager
def asking(script, kind="sqlite", language="en", change=lambda domain: domain):
    """A drafted database from a script in its own SQL. `change` edits the draft."""
    with (
        native_database(kind, script) as url,
        closing(Database(url, change(draft_of(url, language)))) as database,
    ):
        yield database


def answer(database, question):
    """The first reading's result, which must also be what its paraphrase means."""
    reply = database.ask(question)
    assert isinstance(reply, Answer), reply.message
    reading = reply.results[0].reading
    assert database.understand(reading.paraphrase)[0].form == reading.form
    return reply.results[0]


def last_column(database, question):
    return [comparable(row[-1]) for row in answer(database, question).rows]


def names(database, question):
    result = answer(database, question)
    place = [heading.role for heading in result.headings].index("name")
    return " ".join(row[place] for row in result.rows)


def numbers(count):
    """A table `n` of the numbers `i` from 1, in SQL that every database reads."""
    digits = " UNION ALL ".join(f"SELECT {n} AS d" for n in range(10))
    tables = ", ".join(f"({digits}) t{n}" for n in range(4))
    value = "1 + t0.d + 10 * t1.d + 100 * t2.d + 1000 * t3.d"
    return f"(SELECT {value} AS i FROM {tables} WHERE {value} <= {count}) n"
