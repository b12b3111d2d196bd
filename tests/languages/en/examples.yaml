# Model-written: the pack for examples.sql, with every kind of word and role that the grammar uses.
format: 1
title: Bookshops
languages: [en]
entities:
  book:
    table: books
    key: [id]
    names: [title]
    attributes:
      id: {column: id, type: code}
      title: {column: title}
      genre: {column: genre, category: true}
      format: {column: format, category: true}
      price: {column: price, type: number}
      length: {column: length, type: number}
      published: {column: published, type: date}
      signed: {column: signed, type: boolean}
  author:
    table: authors
    key: [id]
    names: [name]
    kind: agent
    attributes:
      name: {column: name}
      nationality: {column: nationality, category: true}
      birthplace: {column: birthplace, place: true}
      birth_year: {column: birth_year, type: year}
      debut_year: {column: debut_year, type: year}
  customer:
    table: customers
    key: [id]
    names: [name]
    kind: agent
    attributes:
      name: {column: name}
      email: {column: email}
      age: {column: age, type: number}
      points: {column: points, type: number, figure: sum}
  employee:
    table: employees
    key: [id]
    names: [name]
    kind: agent
    attributes:
      name: {column: name}
      job: {column: job, category: true}
      salary: {column: salary, type: number}
      bonus: {column: bonus, type: number}
      hired: {column: hired, type: date}
  shop:
    table: shops
    key: [id]
    names: [name]
    kind: place
    attributes:
      name: {column: name}
  city:
    table: cities
    key: [id]
    names: [name]
    kind: place
    attributes:
      name: {column: name}
      country: {column: country, category: true, place: true}
      population: {column: population, type: number}
  purchase:
    table: purchases
    kind: link
    amount: amount
    attributes:
      date: {column: day, type: date}
      quantity: {column: quantity, type: number}
      amount: {column: amount, type: number, figure: sum}
      payment: {column: payment, category: true}
  delivery:
    table: deliveries
    key: [code]
    attributes:
      code: {column: code}
      date: {column: day, type: date}
      weight: {column: weight, type: number}
      departure: {column: departure, type: time, stored_as: text}
      journey: {column: journey, type: duration, stored_as: text}
      priority: {column: priority, category: true, order: [relaxed, medium, urgent]}
      arrived: {column: arrived, type: date}
  label:
    table: labels
    key: [id]
    attributes:
      colour: {column: colour, category: true}
      fee: {column: fee, type: number}
  return:
    table: returns
    key: [id]
    attributes:
      date: {column: moment, type: moment}
relationships:
  book_author: {source: book, target: author, columns: [author_id], target_columns: [id]}
  customer_city: {source: customer, target: city, columns: [city_id], target_columns: [id]}
  shop_city: {source: shop, target: city, columns: [city_id], target_columns: [id]}
  employee_shop: {source: employee, target: shop, columns: [shop_id], target_columns: [id]}
  manager: {source: employee, target: employee, columns: [manager_id], target_columns: [id]}
  purchase_customer: {source: purchase, target: customer, columns: [customer_id], target_columns: [id]}
  purchase_book: {source: purchase, target: book, columns: [book_id], target_columns: [id]}
  purchase_shop: {source: purchase, target: shop, columns: [shop_id], target_columns: [id]}
  origin: {source: delivery, target: city, columns: [origin_id], target_columns: [id]}
  destination: {source: delivery, target: city, columns: [destination_id], target_columns: [id]}
  label_delivery: {source: label, target: delivery, columns: [delivery_code], target_columns: [code]}
  return_delivery: {source: return, target: delivery, columns: [delivery_code], target_columns: [code]}
verbs:
  buy:
    entity: purchase
    roles:
      who: {path: purchase_customer, en: subject}
      what: {path: purchase_book, en: object}
      where: {path: purchase_shop, en: "at, from"}
      when: {attribute: date, en: "on, in"}
      how: {attribute: payment, en: "with, by"}
      how_much: {attribute: amount, en: for}
  sell:
    entity: purchase
    roles:
      who: {path: purchase_shop, en: subject}
      what: {path: purchase_book, en: object}
      to_whom: {path: purchase_customer, en: to}
  arrive:
    entity: delivery
    roles:
      what: {en: subject}
      where: {path: destination, en: "in, at"}
  write:
    entity: book
    roles:
      who: {path: book_author, en: subject}
      what: {en: object}
  work:
    entity: employee
    roles:
      who: {en: subject}
      where: {path: employee_shop, en: "at, in"}
definitions:
  slim: {entity: book, meaning: any-N-qual(book(length < 100))}
  bargain: {entity: book, meaning: any-N-qual(book(price < 10))}
measures:
  revenue: {entity: purchase, meaning: sum(amount), unit: USD, format: money}
  postage: {entity: label, meaning: sum(fee)}
words:
  en:
  - {text: buy, verb: buy}
  - {text: shop, entity: shop, synonyms: [store]}
  - {text: sell, verb: sell}
  - {text: arrive, verb: arrive}
  - {text: write, verb: write}
  - {text: work, verb: work}
  - {text: manager, role: manager}
  - {text: assistant, role: manager^}
  - {text: reader, role: purchase_book^/purchase_customer}
  - {text: origin, role: origin}
  - {text: destination, role: destination}
  - {text: from, preposition: origin}
  - {text: to, preposition: destination}
  - {text: by, preposition: purchase_customer}
  - {text: birth year, attribute: author.birth_year}
  - {text: debut year, attribute: author.debut_year}
  - {text: slim, adjective: slim}
  - {text: bargain, class: bargain}
  - {text: signed, flag: book.signed}
  - {text: publication date, attribute: book.published}
  - {text: hire date, attribute: employee.hired}
  - {text: expensive, high: book.price}
  - {text: cheap, low: book.price}
  - {text: long, high: book.length}
  - {text: short, low: book.length}
  - {text: old, high: customer.age}
  - {text: young, low: customer.age}
  - {text: large, high: city.population}
  - {text: small, low: city.population}
  - {text: heavy, high: delivery.weight}
  - {text: dollar, unit: book.price}
  - {text: page, unit: book.length}
  - {text: people, unit: city.population}
  - {text: copy, unit: purchase.quantity}
  - {text: kilo, unit: delivery.weight}
  - {text: bind, unit_verb: book.format, forms: {participle: bound}}
  - {text: cost, unit_verb: book.price}
  - {text: publish, unit_verb: book.published}
  - {text: born, unit_verb: author.birth_year}
  - {text: earn, unit_verb: employee.salary}
  - {text: hire, unit_verb: employee.hired}
  - {text: live, unit_verb: city.population}
  - {text: arrival date, attribute: delivery.arrived}
  - {text: arrive, unit_verb: delivery.arrived}
  - {text: weigh, unit_verb: delivery.weight}
