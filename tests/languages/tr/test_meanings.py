"""Model-written Turkish questions, each with an English one that has the same logical form."""

from itertools import permutations

import pytest

from nlicore import Refusal
from nlicore.meaning.form import depth

PAIRS = {
    "university": """
        Fizik bölümünde okuyan öğrenciler kimler? = students whose department is fizik
        2003'te doğan öğrenciler = students whose birth year is 2003
        En genç öğrenci kim? = the youngest student
        Hem CMPE100 hem de MATH151 alan öğrenciler = students that take both CMPE100 and MATH151
        CMPE100 veya fizik alanlar = students that take CMPE100 or fizik
        İkiden fazla ders alan öğrenciler kimlerdir = who takes more than 2 courses
        yalnızca iyi dersleri alan öğrenciler = students that take only good courses
        bütün iyi dersleri alan öğrenciler = students that take every good course
        CMPE100 almış olan öğrenciler = students that take CMPE100
        Her dersi kaç öğrenci alıyor = the number of students for each course
        Bölümlere göre öğrenci sayıları = the number of students per department
        En çok öğrencisi olan ders hangisi = the course with the most students
        Notu girilmemiş kayıtlar = enrolments whose grade is missing
        Bütün öğrenciler ders alıyor mu = does every student take a course
        Ayşe ile aynı bölümde olan öğrenciler = students with the same department as Ayşe
        hangi derslerin kredisi 3 değil = courses whose credit is not 3
        Adında "met" geçen hocalar = instructors whose name contains "met"
        CMPE100 ve fizik derslerini alanlar = students that take both CMPE100 and fizik
        hiç ders almamış öğrenciler = students that take no courses
        Öğrenciler ortalama kaç ders alıyor = the average number of courses per student
        iyi olmayan iyi dersler = good courses that are not good
        Bütün öğrenciler CMPE100'ü aldılar mı = does every student take CMPE100
        CMPE100 kaç kredi = the credit of CMPE100
        Öğrencileri ada göre sırala = show the students sorted by name
    """,
    "deliveries": """
        Ankara'ya kim ne götürdü = who took what to Ankara
        Kişiler kitap götürdüler mi = is there a person that took kitap
        İzmir'e yapılan teslimatlar = deliveries whose destination is İzmir
        Aylara göre toplam ücret = the total fee per month
        En son teslimat ne zaman = the date of the latest delivery
        2023 ile Mart 2024 arasındaki teslimatlar = deliveries between 2023 and March 2024
        tarihi 3 ay önce olan teslimatlar = deliveries whose date is 3 months ago
        En çok teslimat yapan kişi kim = the person with the most deliveries
        Ali kaç teslimat yaptı = how many deliveries does Ali have
        geçen yılki teslimatlar = deliveries last year
        teslimatları yeniden eskiye sırala = show the deliveries sorted by date descending
        Hiç teslimatı olmayan kişiler = people without deliveries
    """,
    "shop": """
        İstanbul'da kaç kişi yaşıyor = the population of İstanbul
        Umut Çelik'in astları = the subordinates of Umut Çelik
        Maaşı ortalamanın üzerinde olan çalışanlar = employees whose salary is above average
        Maaşı 40 bin TL'den fazla aktif çalışanlar = active employees whose salary is over 40000
        Fiyatı maliyetinden düşük olan ürünler = products whose price is less than their cost
        En ucuz siyah ürün = the cheapest black product
        Çay bardağını hangi müşteriler satın almış = which customers bought çay bardağı
        O'Neil & Co'nun siparişleri = purchases whose customer is O'Neil & Co
        Ege Gıda A.Ş.'nin siparişleri = purchases whose customer is Ege Gıda A.Ş.
        resmi kim tamir etti = who mended resim
        2024'te merkezde kim ne tamir etti = who mended what at merkez in 2024
        Her bölgenin en kalabalık şehri = the city with the highest population in each region
        1 kilodan ağır ürünler = products whose weight is greater than 1
        İstanbullu müşteriler = customers whose city is İstanbul
        kaç müşterimiz var = how many customers are there
        ürünleri ucuzdan pahalıya sırala = show the products sorted by price
        maaşı yöneticisinden fazla olanlar = employees whose salary is over that of their manager
        Müdür kim = employees whose title is müdür
        İstanbul'da yaşayan müşteriler = customers whose city is İstanbul
        müşterilerin sektöre göre dağılımı = the number of customers per sector
        Emektarların soyadları = the last names of the veterans
        En yüksek maaşlı 2 çalışan = the 2 employees with the highest salary
    """,
}
CASES = [
    (name, *line.strip().split(" = "))
    for name, lines in PAIRS.items()
    for line in lines.strip().splitlines()
]


@pytest.mark.parametrize(("name", "turkish", "english"), CASES)
def test_both_languages_mean_the_same(turkish_database, name, turkish, english):
    database = turkish_database(name)
    assert database.understand(turkish, "tr")[0].form == database.understand(english, "en")[0].form


def test_every_order_of_marked_phrases_means_the_same(turkish_database):
    orders = permutations(["Ali", "kitabı", "evden", "okula", "götürdü mü"])
    readings = [turkish_database("deliveries").understand(" ".join(each), "tr") for each in orders]
    assert len({each[0].form for each in readings}) == 1


def test_an_unmarked_object_stands_only_directly_before_the_verb(turkish_database):
    for order in permutations(["Ali", "kitap", "okula", "götürdü mü"]):
        question = " ".join(order)
        refused = isinstance(turkish_database("deliveries").understand(question, "tr"), Refusal)
        assert refused == ("kitap götürdü" not in question), question


@pytest.mark.parametrize(
    "question",
    [
        "iyi kaç ders var",
        "Mehmet CMPE100 alıyorum mu",
        "en az 2 hocadan en az 2 ders alan öğrenciler",
        "kaç öğrenci kaç ders alıyor",
        "CMPE100 alıyor kim",
        "derslerini göster",
        "CMPE100 alan",
    ],
)
def test_what_has_no_meaning_is_refused(turkish_database, question):
    assert isinstance(turkish_database("university").understand(question, "tr"), Refusal)


@pytest.mark.parametrize("times", [1, 2, 3])
def test_each_clause_describes_the_noun_after_it(turkish_database, times):
    question = f"CMPE100 alan {'öğrencilerin aldığı dersleri alan ' * times}öğrenciler"
    assert depth(turkish_database("university").understand(question, "tr")[0].form) == 2 * times + 2


def test_each_scope_of_only_has_its_own_paraphrase(turkish_database):
    database = turkish_database("university")
    readings = database.understand("yalnızca Zeynep'in verdiği dersleri alan öğrenciler", "tr")
    assert len(readings) > 1
    for reading in readings:
        assert database.understand(reading.paraphrase, "tr")[0].form == reading.form


def test_clauses_nested_too_deeply_are_refused(turkish_database):
    question = f"CMPE100 alan {'öğrencilerin aldığı dersleri alan ' * 25}öğrenciler"
    assert "iç içe" in turkish_database("university").understand(question, "tr").message


def test_a_superlative_object_ranks_within_its_clause(turkish_database):
    database = turkish_database("university")
    (best,) = database.ask("CHEM245 dersinde en yüksek not kaç", "tr").results[0].rows[0]
    found = database.ask("CHEM245'ten en yüksek notu kim aldı", "tr").results[0].rows
    assert found
    assert found == database.ask(f"CHEM245'ten {best} alan öğrenciler", "tr").results[0].rows


@pytest.mark.parametrize(
    ("question", "names"),
    [
        ("en pahalı kitap hangisi", {"Taş Köprü"}),
        ("Selin Aksoy'un kitapları", {"Kar Sesi", "Uzak Liman"}),
        ("sayfa sayısı 300'den fazla olan romanları listele", {"Kar Sesi", "Taş Köprü"}),
        ("Ankara'daki 30 yaşından büyük üyeler", {"Can", "Murat"}),
        ("en çok kitabı olan yazar kim", {"Selin"}),
    ],
)
def test_a_drafted_lexicon_is_enough(turkish_database, question, names):
    rows = turkish_database("kutuphane").ask(question, "tr").results[0].rows
    assert {row[1] for row in rows} == names
