format: 1
title: Shop
languages: [en, tr]
entities:
  city:
    table: city
    key: [id]
    names: [name]
    kind: place
    attributes:
      id: {column: id, type: code}
      name: {column: name}
      region: {column: region, category: true, place: true}
      population: {column: population, type: number}
  employee:
    table: employee
    key: [id]
    names: [first_name, last_name]
    kind: agent
    attributes:
      id: {column: id, type: code}
      first_name: {column: first_name}
      last_name: {column: last_name}
      title: {column: title, category: true}
      salary: {column: salary, type: number}
      birth_year: {column: born, type: year}
      hire_date: {column: hired, type: date}
      activity: {column: active, type: boolean}
      remote_work: {column: remote, type: boolean}
  desk:
    table: desk
    key: [employee_id]
    attributes:
      owner_id: {column: employee_id, type: code}
      floor: {column: floor, type: number, category: true}
  customer:
    table: customer
    key: [id]
    names: [name]
    kind: agent
    attributes:
      id: {column: id, type: code}
      name: {column: name}
      sector: {column: sector, category: true}
  product:
    table: product
    key: [id]
    names: [name]
    attributes:
      id: {column: id, type: code}
      name: {column: name}
      colour: {column: colour, category: true}
      price: {column: price, type: number}
      cost: {column: cost, type: number}
      weight: {column: weight, type: number}
  purchase:
    table: purchase
    key: [id]
    attributes:
      id: {column: id, type: code}
      purchase_date: {column: placed, type: date}
      shipping_time: {column: shipped, type: moment}
      amount: {column: amount, type: number}
  line:
    table: line
    key: [purchase_id, product_id]
    kind: link
    attributes:
      quantity: {column: quantity, type: number}
  repair:
    table: repair
    key: [id]
    attributes:
      id: {column: id, type: code}
      workshop: {column: workshop, place: true}
      year: {column: year, type: year}
      duration: {column: hours, type: number}
relationships:
  manager: {source: employee, target: employee, columns: [manager_id], target_columns: [id]}
  occupant: {source: desk, target: employee, columns: [employee_id], target_columns: [id]}
  home: {source: customer, target: city, columns: [city_id], target_columns: [id]}
  buyer: {source: purchase, target: customer, columns: [customer_id], target_columns: [id]}
  seller: {source: purchase, target: employee, columns: [employee_id], target_columns: [id]}
  origin: {source: purchase, target: city, columns: [from_id], target_columns: [id]}
  destination: {source: purchase, target: city, columns: [to_id], target_columns: [id]}
  line_purchase: {source: line, target: purchase, columns: [purchase_id], target_columns: [id]}
  line_product: {source: line, target: product, columns: [product_id], target_columns: [id]}
  repairer: {source: repair, target: employee, columns: [employee_id], target_columns: [id]}
  repaired: {source: repair, target: product, columns: [product_id], target_columns: [id]}
verbs:
  buy:
    entity: line
    roles:
      customer: {path: line_purchase/buyer, en: subject, tr: nom, required: true}
      product: {path: line_product, en: object, tr: acc}
      seller: {path: line_purchase/seller, en: from, tr: abl}
  mend:
    entity: repair
    roles:
      employee: {path: repairer, en: subject, tr: nom, required: true}
      product: {path: repaired, en: object, tr: acc}
      workshop: {attribute: workshop, en: at, tr: loc}
      year: {attribute: year, en: in, tr: loc}
  manage:
    entity: employee
    roles:
      manager: {path: manager, en: subject, tr: nom, required: true}
      employee: {en: object, tr: acc}
definitions:
  luxury: {entity: product, meaning: any-N-qual(product(price > 1000))}
  veteran: {entity: employee, meaning: any-N-qual(employee(birth_year < 1980))}
  heavy_order: {entity: purchase, meaning: any-N-qual(purchase(amount > 400))}
words:
  en:
  - {text: manager, role: manager}
  - {text: subordinate, role: manager^}
  - {text: seller, role: seller}
  - {text: origin, role: origin}
  - {text: destination, role: destination}
  - {text: buy, verb: buy}
  - {text: mend, verb: mend}
  - {text: manage, verb: manage}
  - {text: luxurious, adjective: luxury}
  - {text: veteran, class: veteran}
  - {text: major, adjective: heavy_order}
  - {text: active, flag: employee.activity}
  - {text: expensive, high: product.price}
  - {text: cheap, low: product.price}
  - {text: black, value: product.colour, stored: siyah}
  tr:
  - {text: şehir, entity: city, synonyms: [il]}
  - {text: çalışan, entity: employee, synonyms: [personel]}
  - {text: masa, entity: desk}
  - {text: müşteri, entity: customer}
  - {text: ürün, entity: product}
  - {text: sipariş, entity: purchase}
  - {text: sipariş kalemi, entity: line}
  - {text: onarım, entity: repair}
  - {text: numara, attribute: city.id}
  - {text: isim, attribute: city.name}
  - {text: bölge, attribute: city.region}
  - {text: nüfus, attribute: city.population}
  - {text: kişi, unit: city.population}
  - {text: yaşa, unit_verb: city.population}
  - {text: numara, attribute: employee.id}
  - {text: ad, attribute: employee.first_name}
  - {text: soyadı, attribute: employee.last_name}
  - {text: unvan, attribute: employee.title}
  - {text: maaş, attribute: employee.salary}
  - {text: doğum yılı, attribute: employee.birth_year}
  - {text: işe giriş tarihi, attribute: employee.hire_date}
  - {text: etkinlik, attribute: employee.activity}
  - {text: uzaktan çalışma, attribute: employee.remote_work}
  - {text: numara, attribute: desk.owner_id}
  - {text: kat, attribute: desk.floor}
  - {text: numara, attribute: customer.id}
  - {text: ad, attribute: customer.name}
  - {text: sektör, attribute: customer.sector}
  - {text: numara, attribute: product.id}
  - {text: ad, attribute: product.name}
  - {text: renk, attribute: product.colour}
  - {text: fiyat, attribute: product.price}
  - {text: maliyet, attribute: product.cost}
  - {text: ağırlık, attribute: product.weight}
  - {text: kilo, unit: product.weight, synonyms: [kg]}
  - {text: numara, attribute: purchase.id}
  - {text: sipariş tarihi, attribute: purchase.purchase_date, synonyms: [tarih]}
  - {text: sevk zamanı, attribute: purchase.shipping_time}
  - {text: tutar, attribute: purchase.amount}
  - {text: miktar, attribute: line.quantity}
  - {text: numara, attribute: repair.id}
  - {text: atölye, attribute: repair.workshop}
  - {text: yıl, attribute: repair.year}
  - {text: süre, attribute: repair.duration}
  - {text: yönetici, role: manager}
  - {text: ast, role: manager^}
  - {text: satıcı, role: seller}
  - {text: çıkış şehri, role: origin}
  - {text: varış şehri, role: destination}
  - {text: satın al, verb: buy, synonyms: [al]}
  - {text: tamir et, verb: mend, synonyms: [onar]}
  - {text: yönet, verb: manage}
  - {text: lüks, adjective: luxury}
  - {text: emektar, class: veteran}
  - {text: aktif, flag: employee.activity}
  - {text: pahalı, high: product.price}
  - {text: ucuz, low: product.price}
  - {text: ağır, high: product.weight}
  - {text: kalabalık, high: city.population}
  - {text: genç, high: employee.birth_year}
