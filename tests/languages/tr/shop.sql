-- An invented shop, with a little of everything that a question can mention.
CREATE TABLE city (id INTEGER PRIMARY KEY, name TEXT, region TEXT, population INTEGER);
CREATE TABLE employee (id INTEGER PRIMARY KEY, first_name TEXT, last_name TEXT, title TEXT, salary NUMERIC,
  born INTEGER, hired DATE, active BOOLEAN, remote BOOLEAN, manager_id INTEGER REFERENCES employee (id));
CREATE TABLE desk (employee_id INTEGER PRIMARY KEY REFERENCES employee (id), floor INTEGER);
CREATE TABLE customer (id INTEGER PRIMARY KEY, name TEXT, sector TEXT, city_id INTEGER REFERENCES city (id));
CREATE TABLE product (id INTEGER PRIMARY KEY, name TEXT, colour TEXT, price NUMERIC, cost NUMERIC, weight NUMERIC);
CREATE TABLE purchase (id INTEGER PRIMARY KEY, customer_id INTEGER REFERENCES customer (id),
  employee_id INTEGER REFERENCES employee (id), from_id INTEGER REFERENCES city (id),
  to_id INTEGER REFERENCES city (id), placed DATE, shipped DATETIME, amount NUMERIC);
CREATE TABLE line (purchase_id INTEGER REFERENCES purchase (id), product_id INTEGER REFERENCES product (id),
  quantity INTEGER, PRIMARY KEY (purchase_id, product_id));
CREATE TABLE repair (id INTEGER PRIMARY KEY, employee_id INTEGER REFERENCES employee (id),
  product_id INTEGER REFERENCES product (id), workshop TEXT, year INTEGER, hours NUMERIC);
INSERT INTO city VALUES (1,'İstanbul','Marmara',15600000),(2,'Uşak','Ege',375000),(3,'Van','Doğu Anadolu',1130000),
  (4,'Kocaeli','Marmara',2100000);
INSERT INTO employee VALUES (1,'Deniz','Yılmaz','müdür',90000,1975,'2010-03-01',1,0,NULL),
  (2,'Umut','Çelik','satış temsilcisi',42000.5,1990,'2019-07-15',1,1,1),
  (3,'Işık','Öztürk','teknisyen',38000,1998,'2023-01-09',0,NULL,1),
  (4,'Deniz','Kaya','teknisyen',NULL,1985,'2024-02-29',1,0,2);
INSERT INTO desk VALUES (1,3),(2,1);
INSERT INTO customer VALUES (1,'Ege Gıda A.Ş.','gıda',2),(2,'O''Neil & Co','tekstil',1),
  (3,'Van Gölü Oteli','turizm',3),(4,'TEKSAN','tekstil',NULL);
INSERT INTO product VALUES (1,'çekiç','siyah',120,80,0.9),(2,'çay bardağı','beyaz',15.5,6,0.1),
  (3,'kilit','siyah',240,250,0.4),(4,'X200','kırmızı',4999,3100,12),(5,'resim',NULL,NULL,10,2);
INSERT INTO purchase VALUES (1,1,2,1,2,'2023-11-20','2023-11-22 09:30:00',395),(2,2,2,4,1,'2024-02-29',NULL,4999),
  (3,1,1,1,2,'2024-06-03','2024-06-03 18:00:00',31),(4,3,2,2,3,'2025-01-10','2025-01-12 08:00:00',480);
INSERT INTO line VALUES (1,1,2),(1,2,10),(2,4,1),(3,2,2),(4,3,2);
INSERT INTO repair VALUES (1,3,4,'merkez',2023,5),(2,3,3,'depo',2024,0.5),(3,4,4,'merkez',2024,12);
