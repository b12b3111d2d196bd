import pytest

from nlicore.morphology import possessed_stem, question_particle, restore_accents, singular


@pytest.mark.parametrize(
    "question",
    ["var mı", "yok mu", "büyük mü", "saat mi", "Ahmet'ten mi", "9 mu", "HCL mi", "Kemal mi"],
)
def test_question_particle(question):
    word, particle = question.split()
    assert question_particle(word) == particle


@pytest.mark.parametrize(
    ("phrase", "stem"),
    [
        ("yılı", "yıl"),
        ("doğum yılı", "doğum yıl"),
        ("teslim tarihi", "teslim tarih"),
        ("ürün rengi", "ürün renk"),
        ("içme suyu", "içme su"),
        ("öğretim üyesi", "öğretim üye"),
        ("ders notları", "ders not"),
        ("kapı", None),
        ("yeni", None),
        ("toplam sayı", None),
        ("kurumsal müşteri", None),
        ("soyadı", None),
        ("", None),
    ],
)
def test_possessed_stem(phrase, stem):
    assert possessed_stem(phrase) == stem


@pytest.mark.parametrize(
    "text",
    ["öğrenciler", "ürün", "sipariş tarihi", "doğum yılı", "ağırlık", "sınıf", "ders", "xqz"],
)
def test_restore_accents(text):
    assert restore_accents(text.translate(str.maketrans("çğıöşü", "cgiosu"))) == text
    assert restore_accents(text) == text


@pytest.mark.parametrize(
    ("plural", "one"),
    [
        ("öğrenciler", "öğrenci"),
        ("Çalışanlar", "Çalışan"),
        ("ders notları", "ders notu"),
        ("loglar", "log"),
        ("dolar", "dolar"),
        ("kiler", "kiler"),
        ("ürün", "ürün"),
    ],
)
def test_singular(plural, one):
    assert singular(plural) == one
