"""Model-written Turkish forms: each is generated, and analysed back."""

import random
from itertools import pairwise

import pytest

from nlicore.languages.tr.morphology.needs import NEEDED_FORMS
from nlicore.languages.tr.morphology.rootlist import roots_beginning
from nlicore.morphology import InflectionError
from tests.support.needs import SEED

FORMS = """
noun göz: pl p1pl abl = gözlerimizden; p3pl dat = gözlerine; pl p3pl = gözleri; equ = gözce
noun kapı: p3sg loc ki pl gen = kapısındakilerin; ins = kapıyla; loc ki acc = kapıdakini
noun ağaç: acc = ağacı; abl = ağaçtan; cop = ağaçtır; ness dat = ağaçlığa; without = ağaçsız
noun çelenk: dat = çelenge; pl = çelenkler
noun katalog: p3sg = kataloğu
noun top: acc = topu; agt pl = topçular
noun sanat: acc = sanatı
noun harf: pl loc = harflerde; p3sg = harfi
noun alkol: acc = alkolü; with = alkollü
noun şehir: dat = şehre; loc = şehirde
noun kayıt: p3sg = kaydı
noun his: acc = hissi; pl = hisler
noun tıp: dat = tıbba
noun su: p1sg = suyum; p3sg loc = suyunda; pl = sular
noun buzdolabı: dat = buzdolabına; pl = buzdolapları; p1sg = buzdolabım
noun denizanası: pl = denizanaları
noun dün: ki = dünkü
noun okul: loc past a1pl = okuldaydık; loc while = okuldayken; loc narr a3pl = okuldaymışlar
adjective temiz: become caus pass = temizleştiril; cop = temizdir
pronoun ben: dat = bana; gen = benim; ins = benimle
pronoun o: pl dat = onlara; ins = onunla; abl = ondan
numeral dört: ord = dördüncü; dist = dörder
numeral iki: dist = ikişer
verb yaz: aor = yazar; pass prog a3pl = yazılıyorlar; neg aor a1sg = yazmam; neg = yazma
verb gel: aor = gelir; able neg fut a1sg = gelemeyeceğim; able aor = gelebilir; neces = gelmeli
verb al: pass neg prespart pl = alınmayanlar; pastpart pl p3sg acc = aldıklarını; ip = alıp
verb oku: prog = okuyor; caus caus = okuttur; arak = okuyarak; neg aor a3pl = okumazlar
verb söyle: prog past = söylüyordu; neg prog = söylemiyor; pass narr cop = söylenmiştir
verb de: prog = diyor; fut = diyecek; ip = deyip; pass pass aor = denilir
verb ye: ip = yiyip; past a2pl = yediniz
verb kaybet: aor = kaybeder; past = kaybetti; opt a1pl = kaybedelim
verb çevir: pass = çevril; caus = çevirt; prog = çeviriyor
verb sat: prog = satıyor; futpart p3sg = satacağı; inf = satmak; cond a1pl = satsak
name Ahmet: abl = Ahmet'ten; acc = Ahmet'i; pl = Ahmetler
name Zonguldak: dat = Zonguldak'a; with pl = Zonguldaklılar
name Kemal: dat = Kemal'e
name Kocaeli: loc = Kocaeli'nde
name 6: gen = 6'nın; ord = 6'ncı
name 40: abl = 40'tan
name 12,5: abl = 12,5'ten
name 3.000.000: dat = 3.000.000'a
name 20000: dat = 20000'e
name 0: abl = 0'dan
name 14:00: loc = 14:00'te
name 100%: acc = 100%'ü
name CMPE100: gen = CMPE100'ün
name HCL: gen = HCL'nin; pl = HCL'ler
name NATO: dat = NATO'ya
name AC/DC: acc = AC/DC'yi
"""


def forms():
    for line in FORMS.strip().splitlines():
        head, cases = line.split(": ")
        category, lemma = head.split()
        for case in cases.split("; "):
            tags, word = case.split(" = ")
            yield pytest.param(lemma, category, tags.split(), word, id=word)


def holds(analysis, lemma, tags):
    remaining = iter(analysis.tags)
    return analysis.stems[0] == lemma and all(tag in remaining for tag in tags)


@pytest.mark.parametrize(("lemma", "category", "tags", "word"), list(forms()))
def test_a_form_is_generated_and_analysed(turkish, lemma, category, tags, word):
    assert turkish.generate(lemma, category, tags) == word
    assert any(holds(analysis, lemma, tags) for analysis in turkish.analyse(word))


@pytest.mark.parametrize(
    ("lemma", "category", "tags", "word"),
    [
        ("zubak", "noun", "acc", "zubağı"),
        ("blöt", "noun", "p3sg abl", "blötünden"),
        ("tiket", "noun", "dat", "tikete"),
        ("e-posta", "noun", "p3sg", "e-postası"),
        ("Kitap", "noun", "acc", "Kitabı"),
        ("KDV", "noun", "p3sg", "KDV'si"),
        ("doğum yıl", "noun", "pl p3sg loc", "doğum yıllarında"),
        ("teslim et", "verb", "pass prespart", "teslim edilen"),
        ("blorla", "verb", "prog", "blorluyor"),
        ("zup", "verb", "aor", "zupar"),
        ("Veri Yapıları", "name", "acc", "Veri Yapıları'nı"),
        ("Ali Sarı", "name", "dat", "Ali Sarı'ya"),
        ("Van Gölü", "name", "p3sg dat", "Van Gölü'ne"),
        ("Kayseri", "name", "loc", "Kayseri'de"),
        ("Karaoğlu", "name", "dat", "Karaoğlu'na"),
        ("SMITH", "name", "abl", "SMITH'ten"),
        ("AYDIN", "name", "acc", "AYDIN'ı"),
        ("ABD", "name", "loc", "ABD'de"),
        ("Germany", "name", "dat", "Germany'ye"),
        ("McDonald's", "name", "loc", "McDonald's'ta"),
        ("José", "name", "gen", "José'nin"),
        ("C++", "name", "acc", "C++'yı"),
        ("Lig (3)", "name", "loc", "Lig (3)'te"),
        ("東京", "name", "loc", "東京'de"),
    ],
)
def test_any_lemma_inflects(turkish, lemma, category, tags, word):
    assert turkish.generate(lemma, category, tags.split()) == word


def test_odd_text_keeps_its_spelling_and_gets_a_settled_ending(turkish):
    chance = random.Random(SEED)
    for _ in range(1000):
        text = "".join(chance.choices("aAıIİkKyş09 '.,:%+-_()[]\n\\é٣²ß東", k=chance.randrange(9)))
        form = turkish.generate(text, "name", ["abl"])
        start, _, ending = form.rpartition("'")
        assert start == text.rstrip()
        assert ending in {"dan", "den", "tan", "ten", "ndan", "nden"}
        assert turkish.generate(text, "noun", ["pl"]).endswith(("lar", "ler"))
        assert turkish.generate(text, "verb", ["prog"]).endswith("yor")
        assert all(len("".join(a.morphemes)) == len(text.strip()) for a in turkish.analyse(text))


def test_generated_forms_of_listed_roots_are_analysed_back(turkish):
    chance = random.Random(SEED)
    roots = [root for initial in "bçeko" for root in roots_beginning(initial)]
    for category in ("noun", "verb"):
        lemmas = [root.lemma for root in roots if root.categories[0] == category]
        endings = [tags for _, kind, tags in NEEDED_FORMS if kind == category]
        for lemma in chance.choices([each for each in lemmas if each.isalpha()], k=1000):
            tags = chance.choice(endings)
            word = turkish.generate(lemma, category, tags)
            assert any(holds(each, lemma, tags) for each in turkish.analyse(word)), (word, tags)


def test_tags_out_of_order_are_refused(turkish):
    for later, earlier in pairwise(["loc", "p3sg", "pl"]):
        with pytest.raises(InflectionError, match='noun "ev"'):
            turkish.generate("ev", "noun", [later, earlier])
