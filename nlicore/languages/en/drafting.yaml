# What drafting knows of English. Nothing here is about one database.
# Lists are separated by commas, and nouns are singular.
examples: ["show the {plural}", "how many {plural} are there"]

# A column is hidden if its name holds one of these anywhere.
secrets: password, passwd

# Words that drafting itself adds.
own:
  {id: id, name: name, number: number, link: link, line: line, age: age, duration: duration,
   revenue: "revenue, sales, spend, spending, turnover", spend: "spend, spending"}

concepts:
  table prefix: tbl, tb, t, ref, dim, fact, fct, lkp, lu, lookup, v, vw, view, stg, mst
  table tail: list, data, detail, info, information, table, tbl, master, lookup, view, dim
  header: header, hdr, head
  # Last words that are split off even a word that is sometimes written whole, as `birthdate` is.
  tail: id, no, name, date, code, number, type, time, year, count, key, text, price, rate, size, flag
  # Endings that are words too.
  suffix: able, ally, fully, hood, less, like, ness, some, ward, wise, ship
  bookkeeping table: >-
    django migration, django session, django content type, django admin log, alembic version,
    schema migration, ar internal metadata, flyway schema history, sysdiagram, spatial ref sys
  secret: >-
    password, passwd, pwd, passphrase, passcode, pass hash, pw, hash, secret, token, credential,
    api key, apikey, access key, private key, secret key, session key, auth key, encryption key,
    license key, ssn, social security, card number, cc number, cvv, cvc, security code, pin, otp,
    totp, security answer, recovery code, iban, passport, license number, licence number,
    driver license, drivers license, driver licence, drivers licence, driving license,
    driving licence, national id, national number, national identity, national insurance,
    identity number, identity card, id card
  secret alone: salt, pass, credit card, digest
  key: id, key, code, number, pk, fk, ref, reference, uid, uuid, guid, sk
  id: id, number
  code: code
  identifier: >-
    id, key, code, pk, fk, uuid, guid, sk, zip, zipcode, postcode, phone, telephone, mobile, fax,
    isbn, issn, ean, upc, sku, barcode, phone number, telephone number, mobile number, fax number,
    account number, serial number, tracking number, tax number, house number
  stays text: >-
    code, zip, zipcode, postcode, postal, phone, telephone, mobile, fax, isbn, issn, ean, upc, sku,
    barcode, name, title, account, serial, tracking, address, version, plate
  version: release, revision, firmware, build
  name: name, title, full name, label, display name, username, user name, headline, subject, login
  name word: name
  first name: first name, given name, forename, christian name, first, given
  last name: last name, surname, family name, last, family
  no name: guid, uuid, street, address
  # What a flat table's `row id` or `file name` does not make things of.
  no thing: row, record, line, index, unique, serial, file, postal, zip, house, tracking, given, family
  birth date: birth date, date of birth, birthday, birthdate, born, born on, birth
  date: date, dated, birthday, timestamp, datetime
  moment: time, timestamp, datetime, epoch, unix, ts, created, updated, modified
  when: at, on
  duration: duration, length, elapsed, runtime, spent, taken, wait, lap, total, interval, delay
  time of day: time, start, end, open, opening, close, closing, departure, arrival, hour
  # The usual figure of a number is its average or its total, by these words of its name.
  per: per, average, mean, median, minimum, maximum, min, percentage, percent, each, unit price
  total: total, sum
  added: >-
    sale, revenue, income, profit, loss, earning, spend, spending, expense, budget, premium, payment,
    charge, value, volume, subtotal, turnover, commission, wage, attendance, usage
  averaged: >-
    price, rate, ratio, score, rating, rank, ranking, grade, level, age, height, weight, length,
    width, depth, temperature, speed, density, elevation, altitude, latitude, longitude, index,
    margin, discount, share, expectancy, position, frequency
  # What a measure of revenue is drafted from: see drafting/measures.py.
  deal: order, sale, invoice, purchase, transaction, receipt, bill
  no deal: cart, basket, wish, quote, return, refund, forecast, history, stock, inventory
  settlement: payment, invoice, sale, receipt, bill, order, purchase, transaction
  sum of money: >-
    payment, sale, expense, charge, fee, refund, deposit, donation, transfer, cost, receipt,
    remittance, withdrawal, contribution
  money amount: amount, total, value, total amount, grand total, total due, total price, sum
  line total: line total, line amount, extended price, sale amount, sale, revenue
  units sold: quantity, unit sold, units sold
  kept in stock: stock, inventory, hand, reorder, minimum, maximum, received, rejected, per
  unit price: price, price each, unit cost
  discount: discount
  percentage: percentage, percent, rate
  seller: vendor, supplier
  no figure: number, version, release, revision
  # Where two attributes fit an adjective, these words make one likelier, and less likely.
  main figure: list, selling, sell, sale, retail, unit
  side figure: buy, buying, purchase, standard, wholesale, replacement, shipping, minimum, maximum
  description: description, text, meaning, value
  prose: >-
    description, note, comment, remark, text, body, content, summary, detail, message, bio,
    address, street, email, phone, telephone, mobile, fax, url, website, link, path, photo, image,
    picture, uuid, guid, phone number, mobile number, email address
  # A last word that can go unsaid: the "manager name" is the "manager".
  light head: name, code, description, form, text, level, value, amount, number, status
  # A last word that can also come first: the "release year" is the "year of release".
  of head: date, year, form, type, name, place, country, city, level, status, method, time, rate
  # A last word that says too little to stand for the whole name.
  vague: >-
    name, id, code, number, key, detail, data, info, value, old, new, from, to, at, by, on, in, made,
    flag, time, count, total, first, last, full, local, short, long, middle, postal, other
  grouping: >-
    type, kind, category, class, group, status, state, gender, sex, nationality, citizenship, color,
    language, genre, brand, department, level, grade, rank, rating, age, tier, priority,
    season, semester, term, quarter, month, week, weekday, floor, size, role, position, result, code
  quantity: >-
    price, cost, amount, total, quantity, stock, limit, balance, salary, fee, count, duration, weight,
    height, length, population, area, capacity, freight, tax, discount, bonus, revenue, percentage
  counting: number, count, total number
  flag prefix: is, was, are
  possession prefix: has, have, can, allow, allows
  flag tail: flag, yn, indicator, bool
  flag: >-
    active, inactive, valid, available, visible, public, private, official, current, open, online,
    paid, sold, complete, primary, default, male, female, full time, part time, premium, in stock
  "true": t, y, yes, true
  "false": f, n, no, false
  year: year
  measure: >-
    usd, eur, gbp, dollar, euro, kg, kilogram, gram, lb, lbs, pound, mm, cm,
    m, km, meter, metre, mile, foot, ft, inch, ms, second, minute, hour, day
  date word: date, year, day, time, timestamp, at, on, of
  time: >-
    date, birth, born, start, end, since, from, until, founded, established, built, opened, opening,
    closed, release, released, published, joined, died, death, created, season
  # The dictionary knows most people, organizations and places. These are the ones that it misses.
  agent: people, agent, staff, contact, manufacturer, company, organization, publisher
  anyone: person, user, party, individual, contact
  organization: division, office, shop, store, college, university, hospital
  not a place: email, ip, mac, web, head, order state
  place: >-
    place, location, address, village, birthplace, region, country, nation, continent, neighborhood,
    venue, site, headquarters, headquarter, building, port, stadium, country name, state name, city name
  # Keys that lead to another row of the same table.
  own kind: >-
    parent, manager, supervisor, boss, mentor, referrer, reports to, predecessor, successor,
    previous, next, prerequisite, mother, father, spouse
  superior: manager, supervisor, boss
  preposition: to, in, at, on, for, from, with, by, of, into, under, per, via
  # Verbs that are done to a person.
  verb on people: hire, employ, admit, treat, appoint, elect, enroll, train, assign

# Verbs for the one plain date of a thing or an event: `built in 1990`.
beginnings: >-
  make, produce, build, create, open, found, establish, start, launch, release, publish, issue, hold,
  place, write

abbreviations:
  {acct: account, addr: address, amt: amount, avg: average, bal: balance, bldg: building,
   cd: code, cnt: count, cred: credit, crs: course, ctry: country, curr: currency, cust: customer,
   dept: department, desc: description, descr: description, descrip: description, dest: destination,
   dist: distance, div: division, dob: date of birth, doc: document, dt: date, emp: employee, fname: first name,
   flg: flag, govt: government, grp: group, hr: hour, hrs: hours, ht: height, img: image,
   instr: instructor, lang: language, lat: latitude, lname: last name,
   lng: longitude, loc: location, lon: longitude, lvl: level, max: maximum, mfr: manufacturer,
   mgr: manager, mgmt: management, mname: middle name, msg: message, nbr: number, nm: name,
   no: number, nr: number, num: number, ord: order, org: organization, pct: percentage,
   pmt: payment, pop: population, pos: position, prereq: prerequisite, prod: product,
   prof: professor, proj: project, pts: points, qty: quantity, sal: salary, secs: seconds,
   seq: sequence, src: source, stu: student, stud: student, tel: telephone, tot: total,
   txn: transaction, txt: text, usr: user, val: value, ver: version, vol: volume, wt: weight,
   yr: year, yrs: years, ytd: ytd, f name: first name, l name: last name, e mail: email}

# What else a word is called, where the dictionary's commonest sense does not say so.
# These are accepted, and never listed.
thesaurus:
  {nationality: "country, nation, citizenship", citizenship: "nationality, country", sex: gender,
   gender: sex, city: town, town: city, hometown: home town, location: place,
   company: "firm, business", customer: client, client: customer, employee: "worker, staff member",
   staff: "staff member, employee", supplier: vendor, vendor: supplier, maker: "manufacturer, producer",
   manufacturer: "maker, producer", car: vehicle, product: item, price: cost, cost: price,
   fee: "cost, charge", earning: income, type: "kind, category", kind: type, category: type,
   result: outcome, note: "comment, remark", comment: note,
   phone: "phone number, telephone, telephone number", phone number: "phone, telephone",
   telephone: "phone, phone number", email: "email address, e-mail", email address: "email, e-mail",
   postal code: "zip code, postcode, zip", zip: "zip code, postal code",
   zip code: "postal code, postcode, zip", postcode: "postal code, zip code, post code", color: colour,
   colour: color, last name: "surname, family name", surname: last name, first name: given name,
   birth date: "birthday, date of birth", date of birth: "birthday, birth date",
   birthday: "birth date, date of birth", percentage: "percent, share", rank: ranking, ranking: rank,
   rep: representative, duration: length, elevation: "altitude, height", altitude: "elevation, height",
   organization: organisation}

# A key's name that is not a noun, and the noun for what it leads to.
role nouns: {from: origin, to: destination, reports to: manager}
# The preposition that a key's name amounts to.
prepositions:
  origin, source, from, departure, sender, start: from
  destination, to, arrival, recipient, receiver, target, end: to
# How the unit at the end of a column's name is also said.
unit names:
  {km: "kilometer, kilometre", kg: "kilogram, kilo", cm: "centimeter, centimetre", m: "meter, metre",
   usd: dollar, eur: euro, lb: pound, lbs: pound, ft: foot, ms: millisecond}
# The noun for the other end of a key that leads to its own table.
converses: {parent: child, manager: subordinate, supervisor: subordinate, mentor: mentee}

# Adjectives for much and for little of an attribute. Earlier terms are the likelier meaning.
scales:
  age: [old, young]
  price, cost, fee, fare, rent, charge: ["expensive, costly, pricey", "cheap, inexpensive"]
  height: [tall, short]
  weight, mass: [heavy, light]
  length, duration, millisecond, second, minute, runtime, running time: [long, short]
  distance: ["far, long", "near, short"]
  size, area, capacity, volume, byte, square foot: ["large, big", small]
  population: ["populous, populated, large, big", small]
  width: [wide, narrow]
  depth: [deep, shallow]
  speed, velocity: [fast, slow]
  temperature: ["hot, warm", cold]
  elevation, altitude: ["high, tall", low]
  density: [dense, sparse]
  power: [powerful, weak]
  worth, wealth: ["rich, wealthy", poor]
  popularity: [popular, unpopular]
# The same for dates and years, by any word of their name.
time scales:
  birth, born, birthday, birthdate: [young, old]
  hire, hired, joined, release, released, published, founded, established, built, opened, opening, start, created, creation: ["new, recent", old]

# Nouns that count an attribute, and verbs that go with them.
units: {population: "person, inhabitant, resident, citizen", age: "years old, years of age"}
unit verbs:
  population: live
  age: age
  price, cost, fee, fare: cost, price
  salary, wage, earning, income: earn, make
  weight, weight kg: weigh
  rating: rate
  score, point: score
  duration: last
# Verbs for dates and years, by the rest of their name.
time verbs:
  birth, born, birthday, birthdate: bear
  death, died: die
  signup, sign up: sign up
  start, started: start, begin
  end, ended: end, finish
  hire, hired: join
  founded, established: found, establish

# Other names for stored values: by the attribute's word, then by the value.
value names:
  sex, gender: {f: female, m: male}
  continent, region:
    {africa: African, asia: Asian, europe: European, north america: North American,
     south america: South American, oceania: Oceanian}
  country, nation, nationality, citizenship:
    {usa: "American, United States", united states: "American, USA", uk: "British, United Kingdom",
     united kingdom: "British, UK", canada: Canadian, mexico: Mexican, brazil: Brazilian,
     france: French, germany: German, italy: Italian, spain: Spanish, portugal: Portuguese,
     netherlands: Dutch, sweden: Swedish, norway: Norwegian, poland: Polish, russia: Russian,
     greece: Greek, turkey: Turkish, egypt: Egyptian, india: Indian, china: Chinese, japan: Japanese,
     korea: Korean, australia: Australian}
