"""A small database of books for the application's tests, with things that must stay hidden."""

import sqlite3
from contextlib import closing

SCRIPT = """
CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT, country TEXT, doorcode TEXT);
CREATE TABLE book (id INTEGER PRIMARY KEY, title TEXT, author_id INTEGER, price REAL);
CREATE TABLE strongroom (id INTEGER PRIMARY KEY, label TEXT);
INSERT INTO author VALUES (1, 'Austen', 'UK', 'qq-4471'), (2, 'Pamuk', 'TR', 'qq-9020');
INSERT INTO book VALUES (1, 'Emma', 1, 8), (2, 'Persuasion', 1, 12), (3, 'Snow', 2, 20);
INSERT INTO strongroom VALUES (1, 'qq-bullion');
"""
PACK = """
format: 1
title: Library
entities:
  author:
    table: author
    key: [id]
    names: [name]
    kind: agent
    attributes:
      id: {column: id, type: code}
      name: {column: name}
      country: {column: country, category: true}
      doorcode: {column: doorcode, hidden: true}
  book:
    table: book
    key: [id]
    names: [title]
    attributes:
      id: {column: id, type: code}
      title: {column: title}
      price: {column: price, type: number}
  strongroom:
    table: strongroom
    key: [id]
    names: [label]
    hidden: true
    attributes:
      label: {column: label}
relationships:
  writer: {source: book, target: author, columns: [author_id], target_columns: [id], guessed: true}
verbs:
  write:
    entity: book
    roles:
      writer: {path: writer, en: subject}
      work: {en: object}
words:
  en:
  - {text: author, entity: author}
  - {text: book, entity: book, synonyms: [volume, work]}
  - {text: price, attribute: book.price, help: In pounds}
  - {text: write, verb: write, forms: {past: wrote, participle: written}}
  - {text: doorcode, attribute: author.doorcode}
  - {text: front door, value: author.doorcode, stored: qq-4471}
  - {text: strongroom, entity: strongroom}
examples:
  en:
  - who wrote Emma
  - list the books whose price is greater than 10
"""
HIDDEN_NAMES = ("doorcode", "strongroom", "front door")
HIDDEN_VALUES = "qq-"


def write_library(path):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(SCRIPT)
    return path
