# An invented domain that uses every feature of the mapping.
format: 1
time_zone: Europe/Istanbul
entities:
  region:
    table: region
    key: id
    names: name
    attributes:
      id: {column: id, type: code}
      name: {column: name}
      area: {formula: 'coalesce(area, 9)', type: number}
  team:
    table: Group
    key: Group Id
    names: name
    attributes:
      id: {column: Group Id, type: code}
      name: {column: name}
      city: {column: city, category: true}
      founded: {column: founded, type: year}
      budget: {column: budget, type: number, stored_as: text}
      opened: {column: opened, type: date, stored_as: text}
      fee: {column: fee, type: number, stored_as: "1.234,5 TL"}
      tier: {column: tier, category: true, order: [low, medium, high]}
      mascot: {column: mascot, category: true, stored_as: padded}
      paid: {column: paid, type: moment, stored_as: unix}
      audited: {column: audited, type: date, stored_as: excel}
  person:
    table: person
    key: id
    names: [first, last]
    attributes:
      id: {column: id, type: code}
      first: {column: first_name}
      last: {column: last_name}
      age: {column: age, type: number}
      pay: {column: pay, type: number}
      active: {column: active, type: boolean}
      member: {column: member, type: boolean, stored_as: Y}
      seen: {column: seen, type: moment}
      born: {column: born, type: date}
      hired: {column: hired, type: date, stored_as: "%m/%d/%Y"}
      weight: {column: weight, type: number}
      dose: {column: dose, type: number}
      wage: {column: wage, type: number}
      shift: {column: shift, type: duration, stored_as: text}
      wakes: {column: wakes, type: time, stored_as: text}
      called: {column: called, type: moment, stored_as: text}
      years: {formula: age(born), type: number}
      waited: {formula: hired - born, type: number}
      share: {formula: (age + 1) / (age - 2), type: number}
      colour: {column: colour, through: badge_person^, category: true}
      secret: {column: secret, hidden: true}
  senior:
    table: person
    key: id
    filter: age >= 2 and not last_name = 'Ada'
    attributes:
      id: {column: id, type: code}
      age: {column: age, type: number}
      city: {column: city, through: senior_team}
  badge: {table: badge, key: person_id}
  desk:
    table: desk
    key: person_id
    attributes:
      person_id: {column: person_id, type: code}
      floor: {column: floor, type: number}
  skill:
    table: skill
    key: code
    names: title
    attributes:
      code: {column: code}
      title: {column: title}
  exam:
    table: exam
    key: [person_id, code, year]
    kind: link
    attributes:
      person_id: {column: person_id, type: code}
      code: {column: code}
      year: {column: year, type: year}
      score: {column: score, type: number}
      points: {formula: score * exam_person.age, type: number}
  wish:
    table: wish
    key: [person_id, code]
    kind: link
    attributes:
      person_id: {column: person_id, type: code}
      code: {column: code}
  appeal:
    table: appeal
    key: id
    attributes:
      id: {column: id, type: code}
      fee: {column: fee, type: number}
      took: {column: took, type: duration}
      heard: {column: heard, type: time}
      urgency: {column: urgency, stored_as: other, order: [low, medium, high]}
      desk: {column: desk}
      upheld: {column: upheld, type: boolean}
  visit:
    table: visit
    attributes:
      person_id: {column: person_id, type: code, stored_as: text}
      url: {column: url}
      seconds: {column: seconds, type: number}
  page:
    table: visit
    key: url
    names: url
    distinct: true
    attributes:
      url: {column: url}
      letters: {formula: length(url), type: number}
relationships:
  team_region: {source: team, target: region, columns: region_id, target_columns: id}
  person_team: {source: person, target: team, columns: team_id, target_columns: Group Id}
  senior_team: {source: senior, target: team, columns: team_id, target_columns: Group Id}
  boss: {source: person, target: person, columns: boss_id, target_columns: id}
  badge_person: {source: badge, target: person, columns: person_id, target_columns: id}
  desk_person: {source: desk, target: person, columns: person_id, target_columns: id}
  exam_person: {source: exam, target: person, columns: person_id, target_columns: id}
  exam_skill: {source: exam, target: skill, columns: code, target_columns: code}
  wish_person: {source: wish, target: person, columns: person_id, target_columns: id}
  wish_skill: {source: wish, target: skill, columns: code, target_columns: code}
  appeal_exam:
    {source: appeal, target: exam, columns: [person_id, code, year], target_columns: [person_id, code, year]}
  visit_person: {source: visit, target: person, columns: person_id, target_columns: id}
  visit_page: {source: visit, target: page, columns: url, target_columns: url}
definitions:
  old: {entity: person, meaning: any-N-qual(person(age > 2))}
  richest: {entity: person, meaning: "the-1-qual(person(defined(old)), highest(pay))"}
  staffed: {entity: team, meaning: "any-N-qual(team(some(person_team^, any-N-qual(person()))))"}
measures:
  merit: {entity: exam, meaning: sum(score * 2 + (exam_person/person.age ?? 0))}
  late_merit: {entity: exam, meaning: measure(merit), filter: year > 2022}
  lateness: {entity: exam, meaning: measure(late_merit) * 100 / measure(merit), format: percent}
  elders: {entity: person, meaning: "count()[defined(old)]"}
  merit_each: {entity: person, meaning: "sum(measure(exam_person^, any-N-qual(exam()), merit)) / count()"}
  staffed_heads:
    entity: person
    meaning: count()
    filter: some(person_team, any-N-qual(team(founded > 2000)))
verbs:
  pass:
    entity: exam
    roles:
      who: {path: exam_person, en: subject}
      what: {path: exam_skill, en: object}
      when: {attribute: year, en: in}
words:
  en:
    - {text: pass, verb: pass}
    - {text: old, adjective: old}
    - {text: staffed, adjective: staffed}
    - {text: boss, role: boss}
    - {text: active, flag: person.active}
