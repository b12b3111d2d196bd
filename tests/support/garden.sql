-- Model-written rows with ties, NULLs, a link table, a self-reference and two keys to one table.
CREATE TABLE bed (id INTEGER PRIMARY KEY, name VARCHAR(20), city VARCHAR(20), area INTEGER);
CREATE TABLE gardener (id INTEGER PRIMARY KEY, name VARCHAR(30), city VARCHAR(20), age INTEGER, is_retired BOOLEAN, mentor_id INTEGER REFERENCES gardener (id));
CREATE TABLE plant (id INTEGER PRIMARY KEY, name VARCHAR(30), colour VARCHAR(10), price NUMERIC(6,2), height INTEGER, spread INTEGER, bed_id INTEGER REFERENCES bed (id));
CREATE TABLE gardener_plant (gardener_id INTEGER REFERENCES gardener (id), plant_id INTEGER REFERENCES plant (id), PRIMARY KEY (gardener_id, plant_id));
CREATE TABLE transplant (id INTEGER PRIMARY KEY, plant_id INTEGER REFERENCES plant (id), origin_id INTEGER REFERENCES bed (id), destination_id INTEGER REFERENCES bed (id), day DATE, cost INTEGER);
INSERT INTO bed VALUES (1,'Rockery','San José',12),(2,'Long Border','San Jose',40),(3,'Orchard','Leeds',90),(4,'Pond Side','Leeds',NULL);
INSERT INTO gardener VALUES (1,'Spade','Leeds',61,TRUE,NULL),(2,'Trowel','Leeds',35,FALSE,1),(3,'Rake','York',35,FALSE,1),(4,'Hoe',NULL,22,NULL,2);
INSERT INTO plant VALUES (1,'Aster','blue',4.5,60,40,1),(2,'Borage','blue',2,70,90,2),(3,'Cosmos','pink',2,120,50,2),(4,'Dahlia','red',9.25,120,60,2),(5,'Elder','white',30,400,400,3),(6,'Forget "Me" Not',NULL,NULL,20,30,NULL);
INSERT INTO gardener_plant VALUES (1,1),(1,2),(1,3),(2,1),(2,2),(3,4),(3,5);
INSERT INTO transplant VALUES (1,1,2,1,'2024-03-04',10),(2,2,1,2,'2024-04-03',15),(3,2,2,3,'2024-04-20',5),(4,5,1,3,'2025-01-09',80),(5,3,3,2,NULL,20);
