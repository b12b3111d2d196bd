# What drafting knows of Turkish; en/drafting.yaml explains each part. Accents do not matter in what is
# looked up. The English concepts also hold, since Turkish schemas use `id`, `name` and `password`.
borrows from: en
secrets: sifre, parola
examples: ["{objects} göster", "kaç {noun} var"]

own: {id: numara, name: ad, number: "no", link: bağlantı, line: satır, age: yaş, duration: süre,
  revenue: "ciro, gelir, hasılat, harcama, satış", spend: harcama}

concepts:
  table tail: liste, bilgi, tablo, veri, detay, tanım
  header: başlık, ana
  tail: ad, adı, isim, tarih, kod, numara, tip, tür
  secret: >-
    şifre, şifresi, parola, parolası, gizli, kart numara, kart numarası, kart no, kimlik numara,
    kimlik numarası, kimlik no, tc, tckn, pasaport, ehliyet, vergi numara
  key: numara, kod, anahtar
  id: numara
  code: kod
  identifier: kod, telefon, faks, barkod, plaka, telefon numara, hesap numara, seri numara
  stays text: kod, telefon, faks, barkod, plaka, posta, ad, isim, başlık, adres, hesap, seri, sürüm
  name: ad, isim, başlık, ad soyad, adı soyadı, ad soyadı, unvan, kullanıcı ad
  name word: ad, isim
  no name: adres, sokak, cadde
  no thing: satır, sıra, kayıt, seri, dosya, posta, kapı, telefon, kullanıcı
  birth date: doğum tarih, doğum gün, doğum
  date: tarih
  moment: zaman
  duration: süre, uzunluk, gecikme
  time of day: saat, başlangıç, bitiş, kalkış, varış, açılış, kapanış
  per: ortalama, başına, yüzde, birim
  total: toplam
  added: satış, gelir, gider, kâr, zarar, kazanç, harcama, bütçe, prim, ödeme, ciro, maliyet, hacim
  averaged: >-
    fiyat, oran, puan, not, sıra, sıralama, derece, seviye, yaş, boy, ağırlık, uzunluk, yükseklik,
    genişlik, derinlik, sıcaklık, hız, yoğunluk, rakım, enlem, boylam, indirim
  deal: sipariş, satış, fatura, alım, işlem, fiş
  no deal: sepet, teklif, iade, tahmin, geçmiş, stok, envanter
  settlement: ödeme, fatura, satış, fiş, sipariş, tahsilat, işlem
  sum of money: ödeme, satış, gider, masraf, harcama, iade, bağış, tahsilat
  money amount: tutar, toplam, toplam tutar, genel toplam, miktar, bedel
  line total: satır tutar, satır toplam, satış tutar, ciro
  units sold: adet, miktar
  kept in stock: stok, envanter
  unit price: fiyat
  discount: indirim, iskonto
  percentage: yüzde, oran
  seller: tedarikçi
  no figure: numara, sürüm
  main figure: liste, satış, birim
  side figure: alış, toptan, kargo
  first name: ad, isim, ilk ad, ilk isim
  last name: soyad, soyadı, soyisim, soy ad
  description: açıklama, tanım
  prose: açıklama, yorum, metin, içerik, özet, mesaj, adres, eposta, telefon, faks, resim
  light head: ad, isim, kod, açıklama, miktar
  vague: ad, isim, numara, kod, bilgi, değer, sayı, toplam
  grouping: >-
    tür, tip, kategori, sınıf, grup, durum, cinsiyet, uyruk, renk, dil, marka, bölüm, seviye, derece,
    yaş, dönem, ay, kat
  quantity: >-
    fiyat, tutar, toplam, miktar, adet, stok, bakiye, maaş, ücret, sayı, süre, ağırlık, boy, nüfus
  flag tail: mi, mı, mu, mü
  flag: aktif, pasif, geçerli, etkin, açık, mezun, evli, onaylı
  "true": e, evet, doğru, var
  "false": h, hayır, yanlış, yok
  year: yıl, sene
  time: tarih, doğum, başlangıç, bitiş, kuruluş, giriş, kayıt, yayın
  agent: >-
    kişi, insan, birey, kullanıcı, üye, müşteri, çalışan, personel, işçi, yönetici, müdür, öğrenci, öğretmen,
    hoca, yazar, sanatçı, oyuncu, yönetmen, sürücü, yolcu, hasta, doktor, satıcı, tedarikçi, üretici,
    firma, şirket, danışman
  anyone: kişi, kullanıcı, insan, birey
  place: yer, konum, adres, şehir, il, ilçe, köy, mahalle, semt, bölge, ülke, kıta, memleket, depo
  own kind: üst, yönetici, müdür, amir, ebeveyn, önceki, sonraki
  # First words that do not make a compound: "toplam tutar", but "sipariş tutarı".
  modifier: toplam, ortalama, birim, net, brüt, ilk, son, eski, yeni, üst, alt, ana, aylık, yıllık, ad

abbreviations:
  {id: numara, adi: adı, soyadi: soyadı, "no": numara, nu: numara, num: numara, tel: telefon, ogr: öğrenci,
   acik: açık, ack: açıklama, mik: miktar, trh: tarih, dog: doğum, e posta: eposta, sinif: sınıf,
   tur: tür, turu: türü, yas: yaş, kisi: kişi, urun: ürün, il: il, ili: ili, sure: süre, sube: şube}

thesaurus:
  {ad: isim, isim: ad, şehir: "kent, il", il: şehir, fiyat: ücret, ücret: fiyat, maaş: ücret, yıl: sene,
   tür: "tip, çeşit", tip: tür, öğretmen: hoca, hoca: öğretmen, çalışan: personel, personel: çalışan,
   firma: şirket, şirket: firma, miktar: adet, adet: miktar, eposta: e-posta, soyad: soyisim,
   soyadı: "soyad, soyisim"}

scales:
  yaş: ["yaşlı, büyük", "genç, küçük"]
  fiyat, ücret, maliyet, kira: [pahalı, ucuz]
  boy, uzunluk, süre: [uzun, kısa]
  ağırlık, kilo: [ağır, hafif]
  boyut, alan, kapasite, hacim, yüzölçüm: [büyük, küçük]
  nüfus: ["kalabalık, büyük", küçük]
  mesafe, uzaklık: [uzak, yakın]
  genişlik: [geniş, dar]
  derinlik: [derin, sığ]
  hız: [hızlı, yavaş]
  sıcaklık: [sıcak, soğuk]
  yükseklik, rakım: [yüksek, alçak]
time scales:
  doğum: [genç, yaşlı]
  giriş, yayın, basım, kuruluş, üretim, kayıt, başlangıç: [yeni, eski]

value names:
  cinsiyet: {k: kadın, e: erkek}

words: birim ders fatura kitap sipariş satış ödeme ürün şube puan kredi sayfa kalem
