format: 1
title: rain
description: ''
languages: [en]
locale: en_US
time_zone: UTC
entities:
  rainfall:
    table: rainfall
    attributes:
      station: {column: station, category: true, place: true}
      region: {column: region, category: true, place: true}
      day: {column: day, type: date}
      millimetres: {column: millimetres, type: number}
relationships: {}
verbs: {}
definitions: {}
words:
  en:
  - text: rainfall
    entity: rainfall
    synonyms: [measurement]
  - {text: station, attribute: rainfall.station}
  - {text: region, attribute: rainfall.region}
  - {text: day, attribute: rainfall.day}
  - text: millimetres
    attribute: rainfall.millimetres
    forms: {plural: millimetres}
  - text: new
    high: rainfall.day
    synonyms: [recent]
  - {text: old, low: rainfall.day}
examples:
  en: [show the rainfalls, how many rainfalls are there]
