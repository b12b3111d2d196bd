format: 1
title: University
description: Students, instructors, courses and grades.
languages: [en, tr]
locale: en_GB
time_zone: UTC
entities:
  student:
    table: student
    key: [st_no]
    names: [name]
    kind: agent
    attributes:
      number: {column: st_no, type: code}
      name: {column: st_name}
      department: {column: dept, category: true, place: true}
      birth_year: {column: birth, type: year}
  instructor:
    table: instructor
    key: [instr_no]
    names: [name]
    kind: agent
    attributes:
      number: {column: instr_no, type: code}
      name: {column: instr_name}
      department: {column: dept, category: true, place: true}
      office: {column: office}
  course:
    table: course
    key: [code]
    names: [name]
    attributes:
      code: {column: code, type: code}
      name: {column: c_name}
      credit: {column: credit, type: number, category: true}
      instructor_number: {column: instr_no, type: code}
  enrolment:
    table: stud_course
    key: [st_no, code]
    kind: link
    attributes:
      grade: {column: grade, type: number}
relationships:
  instructor:
    source: course
    target: instructor
    columns: [instr_no]
    target_columns: [instr_no]
  student:
    source: enrolment
    target: student
    columns: [st_no]
    target_columns: [st_no]
  course:
    source: enrolment
    target: course
    columns: [code]
    target_columns: [code]
verbs:
  take:
    entity: enrolment
    roles:
      student: {path: student, en: subject, tr: nom, required: true}
      course: {path: course, en: object, tr: acc}
      instructor: {path: course/instructor, en: from, tr: abl}
  teach:
    entity: course
    roles:
      instructor: {path: instructor, en: subject, tr: nom, required: true}
      course: {en: object, tr: acc}
  teach_student:
    entity: enrolment
    roles:
      instructor: {path: course/instructor, en: subject, tr: nom, required: true}
      student: {path: student, en: object, tr: dat, required: true}
      course: {path: course, en: in, tr: acc}
  get_grade:
    entity: enrolment
    roles:
      student: {path: student, tr: nom, required: true}
      grade: {attribute: grade, tr: acc, required: true}
      course: {path: course, tr: abl}
  study_in:
    entity: student
    roles:
      student: {tr: nom, required: true}
      department: {attribute: department, tr: loc, required: true}
  be_born:
    entity: student
    roles:
      student: {tr: nom, required: true}
      year: {attribute: birth_year, tr: loc, required: true}
definitions:
  good_course: {entity: course, meaning: any-N-qual(course(instructor_number = 1234))}
  good_grade: {entity: enrolment, meaning: any-N-qual(enrolment(grade >= 70))}
words:
  en:
  - text: student
    entity: student
    synonyms: [pupil]
  - text: instructor
    entity: instructor
    synonyms: [teacher, lecturer, professor]
  - text: course
    entity: course
    synonyms: [class]
  - text: enrolment
    entity: enrolment
    synonyms: [enrollment]
    help: One student taking one course
  - text: student number
    attribute: student.number
    synonyms: [number]
  - text: department
    attribute: student.department
    synonyms: [major]
  - text: birth year
    attribute: student.birth_year
    synonyms: [year of birth]
  - text: instructor number
    attribute: instructor.number
    synonyms: [number]
  - text: credit
    attribute: course.credit
    synonyms: [credit hour]
  - {text: instructor number, attribute: course.instructor_number, listed: false}
  - text: grade
    attribute: enrolment.grade
    synonyms: [mark, score]
  - text: take
    verb: take
    synonyms: [attend, study]
  - text: teach
    verb: teach
    synonyms: [give]
  - {text: teach, verb: teach_student}
  - {text: good, adjective: good_course, help: Courses of instructor 1234}
  - {text: good, adjective: good_grade, help: A grade of 70 or more}
  - {text: bear, unit_verb: student.birth_year}
  - {text: young, high: student.birth_year}
  - {text: old, low: student.birth_year}
  - {text: chemistry, value: student.department, stored: kimya}
  - {text: physics, value: student.department, stored: fizik}
  - text: mathematics
    value: student.department
    stored: matematik
    synonyms: [maths, math]
  - text: computer science
    value: student.department
    stored: bilgisayar
    synonyms: [computer]
  - {text: chemistry, value: instructor.department, stored: kimya}
  - {text: physics, value: instructor.department, stored: fizik}
  - text: mathematics
    value: instructor.department
    stored: matematik
    synonyms: [maths, math]
  - text: computer science
    value: instructor.department
    stored: bilgisayar
    synonyms: [computer]
  - {text: chemistry, value: course.name, stored: kimya}
  - {text: physics, value: course.name, stored: fizik}
  tr:
  - text: öğrenci
    entity: student
    synonyms: [talebe]
  - text: hoca
    entity: instructor
    synonyms: [öğretmen, öğretim üyesi]
  - {text: ders, entity: course}
  - {text: kayıt, entity: enrolment, help: Bir öğrencinin bir dersi alması}
  - {text: numara, attribute: student.number}
  - text: ad
    attribute: student.name
    synonyms: [isim]
  - {text: bölüm, attribute: student.department}
  - {text: doğum yılı, attribute: student.birth_year}
  - {text: numara, attribute: instructor.number}
  - text: ad
    attribute: instructor.name
    synonyms: [isim]
  - {text: bölüm, attribute: instructor.department}
  - text: oda
    attribute: instructor.office
    synonyms: [ofis]
  - {text: kod, attribute: course.code}
  - text: ad
    attribute: course.name
    synonyms: [isim]
  - {text: kredi, attribute: course.credit}
  - {text: hoca numarası, attribute: course.instructor_number, listed: false}
  - text: not
    attribute: enrolment.grade
    synonyms: [puan]
  - {text: al, verb: take}
  - text: ver
    verb: teach
    synonyms: [okut]
  - {text: ver, verb: teach_student}
  - {text: al, verb: get_grade}
  - {text: oku, verb: study_in, listed: false}
  - {text: doğ, verb: be_born}
  - {text: iyi, adjective: good_course, help: 1234 numaralı hocanın dersleri}
  - {text: iyi, adjective: good_grade, help: 70 ve üstü}
  - {text: genç, high: student.birth_year}
  - {text: yaşlı, low: student.birth_year}
examples:
  en: [which students take CMPE100, how many courses does each student take, show the number of students
      per department]
  tr: [hangi öğrenciler CMPE100 dersini alıyor, kredisi 3'ten büyük olan dersleri göster, her bölümde
      kaç hoca var]
