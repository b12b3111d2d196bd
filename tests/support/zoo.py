"""A model-written database with untidy names, for asking in words that its draft does not list."""

ZOO = """
CREATE TABLE keeper (keeper_id INTEGER PRIMARY KEY, first_name TEXT, last_name TEXT,
  date_joined DATE, home_city TEXT, sales_tax INTEGER);
CREATE TABLE enclosure (enclosure_id INTEGER PRIMARY KEY, name TEXT, area_in_km INTEGER,
  open_year INTEGER, designed_by TEXT);
CREATE TABLE animal (animal_id INTEGER PRIMARY KEY, name TEXT, species TEXT, weight INTEGER,
  arrival_date DATE, enclosure_id INTEGER REFERENCES enclosure);
CREATE TABLE inspection (keeper_id INTEGER REFERENCES keeper,
  animal_id INTEGER REFERENCES animal, day DATE);
INSERT INTO keeper VALUES (1, 'Ann', 'Martin', '2019-02-01', 'Leeds', 3),
  (2, 'Ben', 'Stone', '2021-06-15', 'York', 4), (3, 'Cem', 'Aksoy', '2023-01-09', 'York', 5);
INSERT INTO enclosure VALUES (1, 'Savanna', 4, 1990, 'Okafor'), (2, 'Pond', 1, 2005, 'Lind'),
  (3, 'Cave', 2, 2020, 'Lind');
INSERT INTO animal VALUES (1, 'Zara', 'zebra', 300, '2020-05-01', 1),
  (2, 'Zed', 'zebra', 340, '2022-07-01', 1), (3, 'Otto', 'otter', 9, '2023-03-01', 2);
INSERT INTO inspection VALUES (1, 1, '2023-01-05'), (1, 2, '2024-02-05'), (2, 1, '2024-03-05');
"""
