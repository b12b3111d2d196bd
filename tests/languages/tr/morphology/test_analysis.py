import subprocess
import sys

import pytest

from nlicore import limits
from tests.support.judging import CASES, share_of_words_analysed
from tests.support.needs import ROOT


def test_an_analysis_has_its_stems_morphemes_tags_and_rules(turkish):
    (analysis,) = turkish.analyse("kitapçıya")
    found = analysis.as_json()
    assert found["stems"] == ["kitap", "kitapçı"]
    assert found["morphemes"] == ["kitap", "çı", "ya"]
    assert found["tags"] == ["noun", "agt", "sg", "dat"]
    assert {"D and C after a voiceless consonant", "case of a noun"} <= set(found["rules"])
    rules = turkish.rules.variation_rules + turkish.rules.order_rules
    assert set(found["rules"]) <= {rule.name for rule in rules}


def test_every_analysis_is_given(turkish):
    assert {" ".join(each.tags) for each in turkish.analyse("pencereleri")} >= {
        "noun pl acc",
        "noun pl p3sg nom",
        "noun pl p3pl nom",
        "noun sg p3pl nom",
    }


def test_derived_stems_are_in_dictionary_form(turkish):
    stems = {each.stems for each in turkish.analyse("gözlükçülüğü")}
    assert ("göz", "gözlük", "gözlükçü", "gözlükçülük") in stems


@pytest.mark.parametrize(
    "word",
    ["Kitabı", "KİTABI", "IŞIĞI", "ANKARA'DA", "Ankara’da", "Bakanlığı'na", "kağıdı", "idik"],
)
def test_accepted_spellings(turkish, word):
    assert turkish.analyse(word)


ILL_FORMED = """gözlar ağaçı ağacta şehire harfı pencereı pencerenda yazır gitecek söyleyor deyor
kapıdakiyi pencereside buzdolap susu zubak zubaklar kİtap Ankarada ankara ankara'da Ankara'lı
Ahmet'den Zonguldağ'a kitap'ı Xyzq'te 5'den 5ten HCL'in Üniversitesi'de ' a' -"""


@pytest.mark.parametrize("word", [*ILL_FORMED.split(), "", "iki kitap", "ev" + "lerdeki" * 500])
def test_misspellings_and_unknown_roots_have_no_analysis(turkish, word):
    assert turkish.analyse(word) == []


def test_a_very_ambiguous_word_is_bounded(turkish):
    assert 0 < len(turkish.analyse("ev" + "lerindeki" * 8)) <= limits.WORD_ANALYSES


def test_zeyrek_is_not_imported():
    code = (
        "import sys; from nlicore.morphology import shipped_morphology;"
        "assert shipped_morphology().analyse('evler');"
        "assert not {'zeyrek', 'nltk'} & sys.modules.keys()"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_the_model_written_forms(turkish):
    assert share_of_words_analysed(turkish, CASES / "turkish-forms.tsv") == 1
