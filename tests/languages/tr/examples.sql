-- Model-written: an invented college, of which the Turkish grammar's examples are asked.
CREATE TABLE city (id INTEGER PRIMARY KEY, name TEXT, region TEXT, population INTEGER);
CREATE TABLE teacher (id INTEGER PRIMARY KEY, name TEXT, title TEXT, department TEXT, salary NUMERIC,
  bonus NUMERIC, born INTEGER, hometown TEXT, tenured BOOLEAN,
  manager_id INTEGER REFERENCES teacher (id));
CREATE TABLE student (id INTEGER PRIMARY KEY, name TEXT, department TEXT, age INTEGER, height INTEGER,
  weight INTEGER, phone TEXT, city_id INTEGER REFERENCES city (id),
  adviser_id INTEGER REFERENCES teacher (id));
CREATE TABLE course (code TEXT PRIMARY KEY, name TEXT, kind TEXT, credits INTEGER,
  teacher_id INTEGER REFERENCES teacher (id));
CREATE TABLE enrolment (student_id INTEGER REFERENCES student (id), course_code TEXT REFERENCES course (code),
  grade INTEGER, campus TEXT, day DATE, PRIMARY KEY (student_id, course_code));
CREATE TABLE trip (id INTEGER PRIMARY KEY, teacher_id INTEGER REFERENCES teacher (id),
  from_id INTEGER REFERENCES city (id), to_id INTEGER REFERENCES city (id), vehicle TEXT, day DATE,
  returned DATE, fare NUMERIC, departure TEXT, journey TEXT, priority TEXT);
CREATE TABLE ticket (id INTEGER PRIMARY KEY, trip_id INTEGER REFERENCES trip (id), seat TEXT, sold DATE);
CREATE TABLE tip (id INTEGER PRIMARY KEY, trip_id INTEGER REFERENCES trip (id), amount NUMERIC, name TEXT);
CREATE TABLE refund (id INTEGER PRIMARY KEY, ticket_id INTEGER REFERENCES ticket (id), moment DATETIME);
INSERT INTO city VALUES (1,'Ankara','İç Anadolu',5800000),(2,'İzmir','Ege',4400000),(3,'Bursa','Marmara',3200000);
INSERT INTO teacher VALUES (1,'Zeynep','profesör','kimya',90000,5000,1968,'Rize',1,NULL),
  (2,'Kemal','doçent','fizik',70000,8000,1981,'Konya',1,1),
  (3,'Selin','okutman','felsefe',45000,NULL,1994,'Rize',0,2);
INSERT INTO student VALUES (101,'Ali','kimya',20,180,75,'555 0101',1,1),(102,'Ayşe','fizik',22,165,60,NULL,2,2),
  (103,'Can','felsefe',19,174,68,'555 0103',3,NULL),(104,'Elif','müzik',21,170,58,NULL,1,1);
INSERT INTO course VALUES ('MAT101','Cebir','zorunlu',4,1),('FIZ202','Optik','seçmeli',3,2),
  ('FEL110','Mantık','seminer',2,3);
INSERT INTO enrolment VALUES (101,'MAT101',85,'Maslak','2023-09-18'),(101,'FIZ202',60,'Bebek','2024-02-12'),
  (102,'MAT101',95,'Maslak','2024-09-16'),(103,'FEL110',NULL,'Bebek','2024-09-17');
INSERT INTO trip VALUES (1,1,1,2,'tren','2023-05-04','2023-05-08',500,'09:00:00','13:30:00','acil'),
  (2,2,2,3,'otobüs','2024-03-12','2024-03-12',350,'14:15:00','4:05:00','orta'),
  (3,1,1,3,'uçak','2024-10-01',NULL,1800,NULL,'0:55:00','orta');
INSERT INTO ticket VALUES (1,1,'12B','2023-04-28'),(2,2,'7C','2024-03-01'),(3,3,'21F','2024-09-20');
INSERT INTO tip VALUES (1,1,20,'çay'),(2,2,15,'simit'),(3,2,5,'çay');
INSERT INTO refund VALUES (1,2,'2024-03-05 18:20:00');
