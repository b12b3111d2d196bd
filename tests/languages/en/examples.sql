-- Model-written: an invented chain of bookshops, of which the English grammar's examples are asked.
CREATE TABLE cities (id INTEGER PRIMARY KEY, name TEXT, country TEXT, population INTEGER);
INSERT INTO cities VALUES
  (1, 'Paris', 'France', 2100000),
  (2, 'Lyon', 'France', 520000),
  (3, 'Rome', 'Italy', 2700000);

CREATE TABLE shops (id INTEGER PRIMARY KEY, name TEXT, city_id INTEGER REFERENCES cities);
INSERT INTO shops VALUES (1, 'Inkwell', 1), (2, 'Bookends', 3);

CREATE TABLE employees (
  id INTEGER PRIMARY KEY, name TEXT, job TEXT, salary INTEGER, bonus INTEGER, hired DATE,
  shop_id INTEGER REFERENCES shops, manager_id INTEGER REFERENCES employees
);
INSERT INTO employees VALUES
  (1, 'Carol', 'buyer', 4000, 500, '2019-03-01', 1, NULL),
  (2, 'Dave', 'cashier', 2500, NULL, '2022-09-15', 1, 1),
  (3, 'Erin', 'clerk', 2800, 200, '2024-01-08', 2, 1);

CREATE TABLE authors (
  id INTEGER PRIMARY KEY, name TEXT, nationality TEXT, birthplace TEXT, birth_year INTEGER,
  debut_year INTEGER
);
INSERT INTO authors VALUES
  (1, 'Moss', 'Irish', 'Cork', 1950, 1975),
  (2, 'Reed', 'Canadian', 'Ottawa', 1982, 2010);

CREATE TABLE books (
  id INTEGER PRIMARY KEY, title TEXT, genre TEXT, format TEXT, price REAL, length INTEGER,
  published DATE, signed BOOLEAN, author_id INTEGER REFERENCES authors
);
INSERT INTO books VALUES
  (1, 'Frost', 'poetry', 'paperback', 8, 90, '1999-05-01', 1, 1),
  (2, 'Tides', 'crime', 'hardback', 25, 410, '2020-10-12', 0, 2),
  (3, 'Embers', 'crime', 'paperback', 10, 280, '2024-02-20', 0, 2);

CREATE TABLE customers (
  id INTEGER PRIMARY KEY, name TEXT, email TEXT, age INTEGER, points INTEGER,
  city_id INTEGER REFERENCES cities
);
INSERT INTO customers VALUES
  (1, 'Alice', 'alice@example.com', 34, 120, 1),
  (2, 'Bob', NULL, 61, 0, 3);

CREATE TABLE purchases (
  customer_id INTEGER REFERENCES customers, book_id INTEGER REFERENCES books,
  shop_id INTEGER REFERENCES shops, day DATE, quantity INTEGER, amount REAL, payment TEXT
);
INSERT INTO purchases VALUES
  (1, 1, 1, '2023-11-04', 1, 8, 'cash'),
  (1, 2, 1, '2024-03-09', 2, 50, 'card'),
  (2, 2, 2, '2024-06-21', 1, 25, 'card');

CREATE TABLE deliveries (
  code TEXT PRIMARY KEY, day DATE, weight REAL,
  origin_id INTEGER REFERENCES cities, destination_id INTEGER REFERENCES cities,
  departure TEXT, journey TEXT, priority TEXT, arrived DATE
);
INSERT INTO deliveries VALUES
  ('D1', '2023-12-01', 40, 1, 3, '09:00:00', '26:30:00', 'urgent', '2023-12-05'),
  ('D2', '2024-04-17', 15, 2, 1, '14:15:00', '4:05:00', 'medium', '2024-04-17');

CREATE TABLE labels (id INTEGER PRIMARY KEY, delivery_code TEXT REFERENCES deliveries, colour TEXT, fee REAL);
INSERT INTO labels VALUES (1, 'D1', 'green', 4.5), (2, 'D1', 'amber', 2), (3, 'D2', 'green', 3);

CREATE TABLE returns (id INTEGER PRIMARY KEY, delivery_code TEXT REFERENCES deliveries, moment DATETIME);
INSERT INTO returns VALUES (1, 'D1', '2023-12-09 18:20:00');
