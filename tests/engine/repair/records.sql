-- Names that are hard to hear.
CREATE TABLE artist (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE track (
    id INTEGER PRIMARY KEY, name TEXT, artist_id INTEGER REFERENCES artist, price REAL, plays INTEGER
);
CREATE TABLE customer (
    id INTEGER PRIMARY KEY, name TEXT, country TEXT, postcode TEXT, email TEXT, active BOOLEAN
);
CREATE TABLE invoice (
    id INTEGER PRIMARY KEY, customer_id INTEGER REFERENCES customer, invoice_date DATE, freight REAL
);
INSERT INTO artist (name) VALUES ('AC/DC'), ('Guns N'' Roses'), ('Led Zeppelin'), ('U2'),
    ('Iron Maiden'), ('Def Leppard'), ('R.E.M.'), ('Salt and Pepper'), ('Simon & Garfunkel'),
    ('3 Doors Down');
INSERT INTO track (name, artist_id, price, plays) VALUES ('Back In Black', 1, 0.99, 1500000),
    ('Run', 4, 1.99, 20), ('Help', 4, 1.99, 30), ('Go Back', 3, 2.5, 7);
INSERT INTO customer (name, country, postcode, email, active) VALUES
    ('Steve Johnson', 'Ireland', '02108', 'steve@example.com', 1),
    ('Ben O''Neil', 'Australia', '2108', 'ben@example.com', 0),
    ('Jane Peacock', 'Nigeria', '90210', 'jane@example.com', 1),
    ('Karl Meier', 'Austria', '1010', NULL, 1), ('Karl Maier', 'Gambia', '1020', NULL, 1);
INSERT INTO invoice VALUES (1, 1, '2022-03-05', 13.86), (2, 2, '2009-03-21', 1200);
