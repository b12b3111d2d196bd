# Model-written: the pack of examples.sql, with something for every rule of the Turkish grammar.
format: 1
title: College
languages: [tr]
entities:
  student:
    table: student
    key: [id]
    names: [name]
    kind: agent
    attributes:
      id: {column: id, type: code}
      name: {column: name}
      department: {column: department, category: true}
      age: {column: age, type: number}
      height: {column: height, type: number}
      weight: {column: weight, type: number}
      phone: {column: phone}
  teacher:
    table: teacher
    key: [id]
    names: [name]
    kind: agent
    attributes:
      name: {column: name}
      title: {column: title, category: true}
      department: {column: department, category: true, place: true}
      salary: {column: salary, type: number}
      bonus: {column: bonus, type: number, figure: sum}
      born: {column: born, type: year}
      hometown: {column: hometown, place: true}
      tenured: {column: tenured, type: boolean}
  course:
    table: course
    key: [code]
    names: [name]
    attributes:
      code: {column: code}
      name: {column: name}
      kind: {column: kind, category: true}
      credits: {column: credits, type: number, figure: sum}
  city:
    table: city
    key: [id]
    names: [name]
    kind: place
    attributes:
      name: {column: name}
      region: {column: region, category: true, place: true}
      population: {column: population, type: number}
  enrolment:
    table: enrolment
    key: [student_id, course_code]
    kind: link
    attributes:
      grade: {column: grade, type: number}
      campus: {column: campus, place: true}
      day: {column: day, type: date}
  trip:
    table: trip
    amount: fare
    key: [id]
    attributes:
      id: {column: id, type: code}
      vehicle: {column: vehicle, category: true}
      day: {column: day, type: date}
      returned: {column: returned, type: date}
      fare: {column: fare, type: number, figure: sum}
      departure: {column: departure, type: time, stored_as: text}
      journey: {column: journey, type: duration, stored_as: text}
      priority: {column: priority, category: true, order: [olağan, orta, acil]}
  ticket:
    table: ticket
    key: [id]
    attributes:
      seat: {column: seat}
      sold: {column: sold, type: date}
  tip:
    table: tip
    key: [id]
    attributes:
      amount: {column: amount, type: number}
      name: {column: name}
  refund:
    table: refund
    key: [id]
    attributes:
      moment: {column: moment, type: moment}
relationships:
  tip_trip: {source: tip, target: trip, columns: [trip_id], target_columns: [id]}
  refund_ticket: {source: refund, target: ticket, columns: [ticket_id], target_columns: [id]}
  manager: {source: teacher, target: teacher, columns: [manager_id], target_columns: [id]}
  adviser: {source: student, target: teacher, columns: [adviser_id], target_columns: [id]}
  home: {source: student, target: city, columns: [city_id], target_columns: [id]}
  lecturer: {source: course, target: teacher, columns: [teacher_id], target_columns: [id]}
  enrolled: {source: enrolment, target: student, columns: [student_id], target_columns: [id]}
  subject: {source: enrolment, target: course, columns: [course_code], target_columns: [code]}
  traveller: {source: trip, target: teacher, columns: [teacher_id], target_columns: [id]}
  origin: {source: trip, target: city, columns: [from_id], target_columns: [id]}
  destination: {source: trip, target: city, columns: [to_id], target_columns: [id]}
  ticket_trip: {source: ticket, target: trip, columns: [trip_id], target_columns: [id]}
verbs:
  take:
    entity: enrolment
    roles:
      student: {path: enrolled, tr: nom, required: true}
      course: {path: subject, tr: acc}
      teacher: {path: subject/lecturer, tr: abl}
      campus: {attribute: campus, tr: loc}
      day: {attribute: day, tr: loc}
  score:
    entity: enrolment
    roles:
      student: {path: enrolled, tr: nom, required: true}
      grade: {attribute: grade, tr: acc, required: true}
      course: {path: subject, tr: abl}
  teach:
    entity: course
    roles:
      teacher: {path: lecturer, tr: nom, required: true}
      course: {tr: acc}
  go:
    entity: trip
    roles:
      teacher: {path: traveller, tr: nom, required: true}
      origin: {path: origin, tr: abl}
      destination: {path: destination, tr: dat}
      vehicle: {attribute: vehicle, tr: ins}
      fare: {attribute: fare, tr: dat}
      day: {attribute: day, tr: loc}
definitions:
  hard: {entity: course, meaning: any-N-qual(course(credits >= 4))}
  good: {entity: enrolment, meaning: any-N-qual(enrolment(grade >= 70))}
  veteran: {entity: teacher, meaning: any-N-qual(teacher(born < 1970))}
measures:
  fares: {entity: trip, meaning: sum(fare), unit: TRY, format: money}
  tips: {entity: tip, meaning: sum(amount)}
words:
  tr:
  - {text: yol parası, measure: fares}
  - {text: bahşiş, measure: tips}
  - {text: ikram, entity: tip}
  - {text: miktar, attribute: tip.amount}
  - {text: ad, attribute: tip.name}
  - {text: iade, entity: refund}
  - {text: zaman, attribute: refund.moment}
  - {text: öğrenci, entity: student}
  - {text: hoca, entity: teacher}
  - {text: ders, entity: course}
  - {text: şehir, entity: city}
  - {text: kayıt, entity: enrolment}
  - {text: gezi, entity: trip}
  - {text: bilet, entity: ticket}
  - {text: numara, attribute: student.id}
  - {text: ad, attribute: student.name}
  - {text: bölüm, attribute: student.department}
  - {text: yaş, attribute: student.age}
  - {text: boy, attribute: student.height}
  - {text: ağırlık, attribute: student.weight}
  - {text: telefon, attribute: student.phone}
  - {text: ad, attribute: teacher.name}
  - {text: unvan, attribute: teacher.title}
  - {text: bölüm, attribute: teacher.department}
  - {text: maaş, attribute: teacher.salary}
  - {text: prim, attribute: teacher.bonus}
  - {text: doğum yılı, attribute: teacher.born}
  - {text: memleket, attribute: teacher.hometown}
  - {text: kadro durumu, attribute: teacher.tenured}
  - {text: kod, attribute: course.code}
  - {text: ad, attribute: course.name}
  - {text: tür, attribute: course.kind}
  - {text: kredi, attribute: course.credits}
  - {text: ad, attribute: city.name}
  - {text: bölge, attribute: city.region}
  - {text: nüfus, attribute: city.population}
  - {text: not, attribute: enrolment.grade}
  - {text: kampüs, attribute: enrolment.campus}
  - {text: kayıt tarihi, attribute: enrolment.day}
  - {text: numara, attribute: trip.id}
  - {text: araç, attribute: trip.vehicle}
  - {text: tarih, attribute: trip.day, synonyms: [gidiş tarihi]}
  - {text: gidiş tarihi, attribute: trip.day, listed: false}
  - {text: dönüş tarihi, attribute: trip.returned}
  - {text: ücret, attribute: trip.fare}
  - {text: kalkış saati, attribute: trip.departure}
  - {text: yolculuk süresi, attribute: trip.journey}
  - {text: öncelik, attribute: trip.priority}
  - {text: koltuk, attribute: ticket.seat}
  - {text: satış tarihi, attribute: ticket.sold}
  - {text: yönetici, role: manager}
  - {text: yardımcı, role: manager^}
  - {text: danışman, role: adviser}
  - {text: çıkış yeri, role: origin}
  - {text: varış yeri, role: destination}
  - {text: al, verb: take}
  - {text: al, verb: score}
  - {text: ver, verb: teach}
  - {text: git, verb: go}
  - {text: zor, adjective: hard}
  - {text: iyi, adjective: good}
  - {text: duayen, class: veteran}
  - {text: kadrolu, flag: teacher.tenured}
  - {text: genç, high: teacher.born}
  - {text: yaşlı, low: teacher.born}
  - {text: pahalı, high: trip.fare}
  - {text: ucuz, low: trip.fare}
  - {text: kalabalık, high: city.population}
  - {text: lira, unit: trip.fare}
  - {text: santim, unit: student.height}
  - {text: kilo, unit: student.weight}
  - {text: kişi, unit: city.population}
  - {text: yaşa, unit_verb: city.population}
