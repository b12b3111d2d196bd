from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from nlicore import read_pack
from nlicore.domain import model
from nlicore.errors import PackError
from querybuilder.knowledge import models, rules
from querybuilder.knowledge.lexicon_csv import with_lexicon, write_lexicon
from querybuilder.knowledge.models import Definition, Verb, Word
from querybuilder.knowledge.store import load_domain
from querybuilder.knowledge.visibility import visible_part
from tests.support.library import PACK
from tests.support.staff import Staff, address, fields_of, page_of, text_of

SAVED = "successfully"


def define(client, word, phrase, **more):
    return client.fill(
        address("definition_add", database="library"), word=word, phrase=phrase, **more
    )


def test_saving_any_form_untouched_changes_nothing(library, linguist, dba):
    define(linguist, "dear", "books whose price is greater than 10")
    before = load_domain(library)
    visible = Word.objects.exclude(target__regex="doorcode|strongroom")
    for row in (
        *visible,
        *Verb.objects.all(),
        *Definition.objects.all(),
        *library.example_set.all(),
    ):
        assert SAVED in linguist.fill(page_of(row)), row
    for row in (
        *library.entity_set.all(),
        library.attribute_set.last(),
        library.relationship_set.get(),
    ):
        assert SAVED in dba.fill(page_of(row)), row
    assert SAVED in dba.fill(page_of(library))
    assert load_domain(library) == before


def test_a_new_word_is_accepted_and_can_be_made_the_one_in_the_menus(library, linguist, ask):
    assert ask("list the tomes") is None
    linguist.fill(
        address("word_add", database="library"), text="tome", kind="entity", target="book"
    )
    assert "Emma" in ask("list the tomes")
    chosen = {"_selected_action": Word.objects.get(text="tome").pk}
    linguist.send(address("word_changelist"), chosen, action="prefer")
    assert load_domain(library).words[0].text == "tome"


def test_words_are_found_by_their_synonyms(library, linguist):
    found = linguist.get(address("word_changelist"), {"q": "volume"}).context["cl"].result_list
    assert [word.text for word in found] == ["book"]


def test_forms_are_previewed_before_saving(library, linguist):
    word = {"database": "library", "language": "en", "kind": "entity", "target": "book"}
    assert "anthologies" in linguist.send(address("word_preview"), word, text="anthology")
    assert "codices" in linguist.send(address("word_preview"), word, text="codex", plural="codices")
    value = word | {"kind": "value", "target": "author.country", "text": "Britain"}
    assert "UK, TR" in linguist.send(address("word_preview"), value)


def test_a_word_of_the_wrong_type_is_refused_and_the_input_kept(library, linguist):
    before = load_domain(library)
    page = linguist.fill(
        address("word_add", database="library"), text="lofty", kind="high", target="book.title"
    )
    assert "needs a number" in page and 'value="lofty"' in page and SAVED not in page
    assert load_domain(library) == before


def test_an_edit_that_breaks_an_example_is_saved_with_a_warning(library, linguist, ask):
    verb = page_of(Word.objects.get(text="write"))
    linguist.fill(verb, text="pen", past="", participle="")
    assert "Austen" in ask("who penned Emma")
    models.Example.objects.filter(question="who wrote Emma").update(question="who penned Emma")
    page = linguist.fill(verb, text="scribble")
    assert "The example “who penned Emma” is not understood" in page


def test_a_word_that_became_ambiguous_gets_a_warning(library, linguist):
    page = linguist.fill(
        address("word_add", database="library"), text="book", kind="entity", target="author"
    )
    assert SAVED in page and 'class="warning"' in page


def test_a_definition_is_written_as_a_question_and_previewed(library, linguist, ask):
    phrase = "books whose price is greater than 10"
    preview = linguist.send(
        address("definition_preview"), {"database": "library"}, language="en", phrase=phrase
    )
    assert "2 rows" in preview and "Snow" in preview and "Emma" not in preview
    assert SAVED in define(linguist, "dear book", phrase)
    assert {"Snow", "Persuasion"} <= ask("list the dear books")

    row = page_of(Definition.objects.get())
    assert "price" in fields_of(linguist.get(row))["phrase"][0]
    linguist.fill(row, phrase="books whose price is greater than 15")
    assert "Persuasion" not in ask("list the dear books")
    assert "Did you mean: price" in linguist.fill(
        row, phrase="books whose prise is greater than 15"
    )


def test_a_definition_cannot_rest_on_itself_or_lose_what_it_rests_on(library, linguist, ask):
    define(linguist, "dear", "books whose price is greater than 10")
    define(linguist, "treasure", "dear books whose price is greater than 15", use="class")
    before, dear = load_domain(library), Definition.objects.get(name="dear")
    assert SAVED not in linguist.fill(page_of(dear), phrase="treasures whose price is less than 99")
    assert "Nothing changed" in linguist.send(page_of(dear, "delete"), {"post": "yes"})
    assert load_domain(library) == before and "Snow" in ask("list the treasures")

    linguist.send(page_of(Definition.objects.get(name="treasure"), "delete"), {"post": "yes"})
    assert not Word.objects.filter(text="treasure")


def test_a_verb_is_added_with_its_roles(library, linguist, ask):
    book = library.entity_set.get(name="book")
    linguist.fill(address("verb_add", database="library"), word="compose", entity=book.pk)
    page = page_of(Verb.objects.get(name="compose"))
    roles = {"roles-0-name": "who", "roles-0-filler": "path:writer", "roles-0-en": "subject"}
    roles |= {"roles-1-name": "what", "roles-1-filler": "path:", "roles-1-en": "subject"}
    assert "already marked" in linguist.fill(page, **roles)
    assert SAVED in linguist.fill(page, **roles | {"roles-1-en": "object"})
    assert "Pamuk" in ask("who composed Snow")


@pytest.mark.parametrize("change", [{"help": "theirs"}, {"synonyms-0-text": "theirs"}])
def test_the_second_of_two_editors_is_told_and_loses_nothing(library, linguist, change):
    page = page_of(Word.objects.get(text="book"))
    opened = fields_of(linguist.get(page))
    Staff("colleague", "Linguists").fill(page, **change)

    refused = linguist.post(page, opened | {"help": "ours"})
    assert "Someone else saved this" in text_of(refused)
    assert "theirs" in repr(load_domain(library).words)
    assert SAVED in linguist.send(page, fields_of(refused))
    assert Word.objects.get(text="book").help == "ours"


def test_the_workbench_shows_every_stage_of_a_sentence(library, linguist):
    query = {"database": "library", "language": "en", "sentence": "who wrote Emma"}
    page = text_of(linguist.get(address("workbench"), query))
    for expected in (
        '<span class="leaf">wrote</span>',
        'class="matrix"',
        "what-N-qual",
        "(project",
        "SELECT",
    ):
        assert expected in page
    assert "<b>" not in linguist.get(address("workbench"), query | {"sentence": '"<b>"'}).text


def test_an_edit_of_the_morphology_takes_effect_at_once(tables, linguist):
    rules.install_rules()

    def analysis():
        return text_of(linguist.get(address("workbench"), {"word": "zırplonklar"}))

    assert "no analysis" in analysis()
    root = {"name": "zırplonk", "kind": "root", "form": "zırplonk", "categories_0": "noun"}
    assert SAVED in linguist.fill(address("morpheme_add"), **root)
    assert "zırplonk-lar" in analysis()


def test_rules_survive_their_forms_and_refuse_cycles_and_dangling_categories(tables, linguist):
    rules.install_rules()
    before = rules.load_rules()
    for table, _ in rules.PARTS.values():
        fullest = max(table.objects.values(), key=lambda row: sum(map(bool, row.values())))
        assert SAVED in linguist.fill(page_of(table(**fullest))), fullest
    child = models.Category.objects.exclude(parents=[]).first()
    parent = models.Category.objects.get(name=child.parents[0])
    assert SAVED not in linguist.fill(page_of(parent), parents_0=child.name)
    assert "Nothing changed" in linguist.send(page_of(parent, "delete"), {"post": "yes"})
    assert rules.load_rules() == before


def test_the_lexicon_is_exported_edited_and_imported(library, linguist, ask):
    exported = linguist.get(address("word_export", database="library")).content
    edited = exported.replace(b"volume", b"tome") + b"en,cost,attribute,book.price\r\n"
    upload = SimpleUploadedFile("words.csv", edited)
    page = linguist.fill(
        address("word_import", database="library"), file=upload, remove_others="on"
    )
    assert "was imported" in page and Word.objects.filter(text="doorcode")
    assert "Emma" in ask("list the tomes whose cost is 8") and ask("list the volumes") is None


def test_any_word_survives_a_spreadsheet_and_none_becomes_a_formula():
    texts = ("=1+1", "'=x", "'tis", "a|b\\", "-5", 'say "é", twice', "two\nlines")
    words = (model.Word("en", t, "value", "book.title", f"{t} ", (t, "x"), help=t) for t in texts)
    domain = replace(read_pack(PACK), words=tuple(words))
    content = write_lexicon(domain.words)
    assert b",=" not in content and b",-" not in content
    assert with_lexicon(replace(domain, words=()), content) == domain


@pytest.mark.parametrize("encoding, delimiter", [("utf-8", ";"), ("utf-16", "\t")])
def test_a_lexicon_is_read_as_spreadsheets_save_it(encoding, delimiter):
    text = "Language,Text,Kind,Target,\n\ntr,kitapçık,entity,book,\n".replace(",", delimiter)
    assert with_lexicon(read_pack(PACK), text.encode(encoding)).words[-1].text == "kitapçık"


@pytest.mark.parametrize(
    "content, cause",
    [
        (b"", "line 1: the column “language” is missing"),
        (b"language,text,kind,target,colour\n", "“colour” is unknown"),
        (b"language,text,kind,target\nen,a,entity,book\nen,b,entity,shelf\n", "line 3: .*shelf"),
        (b"language,text,kind,target\nen,a,entity,strongroom\n", "there is no entity"),
        (b"language,text,kind,target\nen,a,entity,book,extra\n", "line 2: it has more cells"),
        (b"language,text,kind,target,listed\nen,a,entity,book,maybe\n", "yes or no"),
        (b'language,text,kind,target\nen,"a,entity,book\n', "line 2"),
        (b"language,text,kind,target\nen,\xe7,entity,book\n", "UTF-8"),
    ],
)
def test_a_faulty_lexicon_is_refused_with_its_line(content, cause):
    with pytest.raises(PackError, match=cause):
        with_lexicon(read_pack(PACK), content)


def test_an_exported_lexicon_changes_nothing():
    domain = read_pack(PACK)
    assert with_lexicon(domain, write_lexicon(visible_part(domain).words)) == domain
