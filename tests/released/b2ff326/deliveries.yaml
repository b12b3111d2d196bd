format: 1
title: Deliveries
description: Who took what from where to where, and when.
languages: [en, tr]
locale: en_GB
time_zone: Europe/Istanbul
entities:
  person:
    table: person
    key: [id]
    names: [name]
    kind: agent
    attributes:
      id: {column: id, type: code}
      name: {column: name}
  item:
    table: item
    key: [id]
    names: [name]
    attributes:
      id: {column: id, type: code}
      name: {column: name}
      weight: {column: weight, type: number}
  place:
    table: place
    key: [id]
    names: [name]
    kind: place
    attributes:
      id: {column: id, type: code}
      name: {column: name}
  delivery:
    table: delivery
    key: [id]
    attributes:
      id: {column: id, type: code}
      date: {column: day, type: date}
      fee: {column: fee, type: number}
relationships:
  carrier:
    source: delivery
    target: person
    columns: [person_id]
    target_columns: [id]
  load:
    source: delivery
    target: item
    columns: [item_id]
    target_columns: [id]
  origin:
    source: delivery
    target: place
    columns: [from_id]
    target_columns: [id]
  destination:
    source: delivery
    target: place
    columns: [to_id]
    target_columns: [id]
verbs:
  take:
    entity: delivery
    roles:
      carrier: {path: carrier, en: subject, tr: nom, required: true}
      load: {path: load, en: object, tr: acc}
      origin: {path: origin, en: from, tr: abl}
      destination: {path: destination, en: 'to, toward', tr: dat}
      time: {attribute: date, en: 'on', tr: loc}
definitions: {}
words:
  en:
  - text: person
    entity: person
    synonyms: [courier]
  - {text: item, entity: item}
  - text: place
    entity: place
    synonyms: [location]
  - {text: delivery, entity: delivery}
  - text: fee
    attribute: delivery.fee
    synonyms: [price, cost]
  - {text: origin, role: origin, help: The place that a delivery leaves}
  - {text: destination, role: destination, help: The place that a delivery reaches}
  - {text: from, preposition: origin}
  - {text: to, preposition: destination}
  - text: take
    verb: take
    synonyms: [carry, deliver, bring]
  - {text: weigh, unit_verb: item.weight}
  - {text: cost, unit_verb: delivery.fee}
  - {text: heavy, high: item.weight}
  - {text: light, low: item.weight}
  - {text: expensive, high: delivery.fee}
  - {text: cheap, low: delivery.fee}
  - text: book
    value: item.name
    stored: kitap
    synonyms: [books]
  - text: cupboard
    value: item.name
    stored: dolap
    synonyms: [wardrobe]
  - {text: medicine, value: item.name, stored: ilaç}
  - text: flower
    value: item.name
    stored: çiçek
    synonyms: [flowers]
  - text: watch
    value: item.name
    stored: saat
    synonyms: [clock]
  - text: home
    value: place.name
    stored: ev
    synonyms: [house]
  - {text: school, value: place.name, stored: okul}
  tr:
  - text: kişi
    entity: person
    synonyms: [insan, kurye]
  - text: eşya
    entity: item
    synonyms: [ürün]
  - {text: yer, entity: place}
  - {text: teslimat, entity: delivery}
  - {text: numara, attribute: person.id}
  - text: ad
    attribute: person.name
    synonyms: [isim]
  - {text: numara, attribute: item.id}
  - text: ad
    attribute: item.name
    synonyms: [isim]
  - {text: ağırlık, attribute: item.weight}
  - {text: numara, attribute: place.id}
  - text: ad
    attribute: place.name
    synonyms: [isim]
  - {text: numara, attribute: delivery.id}
  - {text: tarih, attribute: delivery.date}
  - text: ücret
    attribute: delivery.fee
    synonyms: [fiyat]
  - {text: çıkış yeri, role: origin}
  - {text: varış yeri, role: destination}
  - text: götür
    verb: take
    synonyms: [taşı]
  - {text: ağır, high: item.weight}
  - {text: hafif, low: item.weight}
  - {text: pahalı, high: delivery.fee}
  - {text: ucuz, low: delivery.fee}
examples:
  en: [who took the book from home to school, show the total fee of the deliveries per month, what did
      Ali take to Ankara]
  tr: [kitabı evden okula kim götürdü, ücreti 100'den fazla olan teslimatları göster]
