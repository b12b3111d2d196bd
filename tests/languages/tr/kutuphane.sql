-- An invented library whose names have lost their accents. It has no pack: its words are drafted.
CREATE TABLE yazarlar (id INTEGER PRIMARY KEY, ad TEXT, soyad TEXT, ulke TEXT, dogum_yili INTEGER);
CREATE TABLE kitaplar (id INTEGER PRIMARY KEY, baslik TEXT, tur TEXT, fiyat REAL, sayfa_sayisi INTEGER,
  yazar_id INTEGER REFERENCES yazarlar (id));
CREATE TABLE uyeler (id INTEGER PRIMARY KEY, ad TEXT, sehir TEXT, yas INTEGER, kayit_tarihi DATE, aktif BOOLEAN);
CREATE TABLE odunc (uye_id INTEGER REFERENCES uyeler (id), kitap_id INTEGER REFERENCES kitaplar (id),
  tarih DATE, PRIMARY KEY (uye_id, kitap_id));
INSERT INTO yazarlar VALUES (1,'Selin','Aksoy','Türkiye',1952),(2,'Emre','Güneş','Türkiye',1971),(3,'Lena','Vogt','Almanya',1980);
INSERT INTO kitaplar VALUES (1,'Kar Sesi','roman',120,410,1),(2,'Uzak Liman','roman',95.5,280,1),
  (3,'Küçük Şiirler','şiir',40,64,2),(4,'Yol','şiir',NULL,90,3),(5,'Taş Köprü','roman',150,520,NULL);
INSERT INTO uyeler VALUES (1,'Can','Ankara',34,'2022-05-01',1),(2,'Özge','İzmir',19,'2024-01-15',1),
  (3,'Murat','Ankara',61,'2024-03-20',0),(4,'Nil','Ankara',27,'2023-09-09',1);
INSERT INTO odunc VALUES (1,1,'2024-02-01'),(1,3,'2024-03-11'),(2,1,'2024-04-05');
