categories:
  # Letters. Capitals stand for sounds that variation rules settle: A (a, e), I (ı, i, u, ü),
  # D (d, t), C (c, ç) and X (the aorist's A or I).
  vowel: {letters: AIX}
  back vowel: {parents: vowel}
  front vowel: {parents: vowel}
  rounded vowel: {parents: vowel}
  high vowel: {parents: vowel}
  low unrounded vowel: {parents: vowel}
  back unrounded vowel: {parents: back vowel}
  front unrounded vowel: {parents: front vowel}
  back rounded vowel: {parents: [back vowel, rounded vowel]}
  front rounded vowel: {parents: [front vowel, rounded vowel]}
  letter a: {letters: aâ, parents: [back unrounded vowel, low unrounded vowel]}
  letter e: {letters: e, parents: [front unrounded vowel, low unrounded vowel]}
  letter ı: {letters: ı, parents: [back unrounded vowel, high vowel]}
  letter i: {letters: iî, parents: [front unrounded vowel, high vowel]}
  letter o: {letters: oô, parents: back rounded vowel}
  letter ö: {letters: ö, parents: front rounded vowel}
  letter u: {letters: uû, parents: [back rounded vowel, high vowel]}
  letter ü: {letters: ü, parents: [front rounded vowel, high vowel]}
  non-vowel: {letters: "'-", description: What vowel harmony looks past.}
  consonant: {letters: DC, parents: non-vowel}
  voiceless consonant: {letters: çfhkpsştqx, parents: consonant}
  voiced consonant: {letters: bcdgğjmnvwyz, parents: consonant}
  liquid: {letters: lr, parents: voiced consonant}

  # Word classes
  root: {}
  nominal stem: {description: "Takes number, possessive and case."}
  open nominal stem: {parents: nominal stem, description: "Also takes -ci, -li, -lik and the like."}
  verb base: {description: "Takes tense, participles and converbs."}
  verb stem: {parents: verb base, description: Also takes voice and negation.}
  nominal root: {parents: [root, open nominal stem]}
  noun: {parents: nominal root, tags: noun}
  adjective: {parents: nominal root, tags: adj}
  numeral: {parents: nominal root, tags: num}
  pronoun: {parents: nominal root, tags: pron}
  name: {parents: nominal root, tags: [noun, prop]}
  abbreviation: {parents: [name, always with apostrophe], tags: abbr}
  digits: {parents: [numeral, always with apostrophe]}
  verb: {parents: [root, verb stem], tags: verb}
  uninflected: {parents: root}
  predicate: {description: Takes the copula.}
  adverb: {parents: [uninflected, predicate], tags: adv}
  postposition: {parents: [uninflected, predicate], tags: postp}
  conjunction: {parents: uninflected, tags: conj}
  determiner: {parents: uninflected, tags: det}
  interjection: {parents: uninflected, tags: interj}
  question word: {parents: [uninflected, predicate], tags: ques}
  negative copula: {parents: [uninflected, predicate], tags: [verb, neg]}
  copula root: {parents: root, tags: [verb, aux], description: "The i- of idi, imiş, ise and iken."}
  compound stem:
    parents: root
    tags: noun
    description: "A compound without its last vowel: demiryol(u), demiryolları."
  short place word: {parents: root, tags: noun, description: "burda, içerden"}

  # How single roots and affixes behave
  voicing: {description: "Its last consonant softens before a vowel: kabı, gider."}
  no voicing: {description: "Its last consonant stays, though its shape says otherwise: sanatı."}
  inverse harmony: {description: "Takes front vowels after a back one: saati, rolü."}
  vowel drop: {description: "Loses its last vowel before a vowel: burnu."}
  vowel drop in passive: {description: "çevir, çevril"}
  doubling: {description: "Doubles its last consonant before a vowel: hakkı."}
  aorist in -ar: {description: "A long verb that takes -ar: kaybeder."}
  aorist in -ir: {description: "A verb of one syllable that takes -ir: gelir."}
  causative in -ir: {description: "piş, pişir"}
  causative in -ar: {description: "çık, çıkar"}
  causative in -it: {description: "kork, korkut"}
  has reflexive: {description: "giy, giyin"}
  raising: {description: "de and ye: diyor, yiyecek."}
  full raising: {parents: raising, description: "ye: yiyip."}
  y stem: {description: "su: suyu, suyun."}
  n stem: {description: "Takes n before a case: evinde, evdekini."}
  already possessed: {parents: n stem, description: "Takes no possessive: hepsi, evdeki."}
  possessed noun: {parents: n stem, description: "Ends in a possessive: Kocaeli'nde."}
  time word: {description: "Takes -ki directly: yarınki."}
  always with apostrophe: {}
  genitive before -le: {description: "seninle, onunla"}
  first person: {parents: genitive before -le, description: "benim, bizim"}
  back dative: {description: "bana, sana"}
  demonstrative: {parents: [already possessed, genitive before -le], description: "onlar, bunsuz"}
  no plural: {}

  # Affixes of nouns
  affix: {}
  derivation: {parents: affix, derives: true}
  number: {parents: affix}
  singular: {parents: number}
  plural: {parents: [number, no plural]}
  compound number: {parents: affix}
  compound singular: {parents: compound number}
  compound plural: {parents: [compound number, no plural]}
  possessive: {parents: affix}
  any-number possessive: {parents: possessive}
  possessive of singular: {parents: [possessive, n stem]}
  possessive of plural: {parents: [possessive, n stem]}
  silent possessive: {parents: possessive}
  compound marker: {parents: [possessive, n stem]}
  case: {parents: affix}
  case with n: {parents: case}
  nominative: {parents: [case, predicate]}
  dative: {parents: [case with n, predicate]}
  place case: {parents: [case with n, predicate]}
  genitive: {parents: [case with n, predicate, takes -ki]}
  instrumental: {parents: [case, predicate]}
  takes -ki: {}
  relative: {parents: [derivation, nominal stem, already possessed]}
  nominal derivation: {parents: derivation}
  privative: {parents: nominal derivation}
  numeral derivation: {parents: [derivation, open nominal stem]}
  question particle: {parents: affix, description: "Written apart, but follows harmony."}

  # Affixes of verbs
  voice: {parents: [derivation, verb stem]}
  causative: {parents: voice}
  causative -ir: {parents: voice}
  causative -ar: {parents: voice}
  causative -it: {parents: voice}
  passive: {parents: voice}
  first passive: {parents: passive}
  second passive: {parents: passive}
  reciprocal: {parents: voice}
  reflexive: {parents: voice}
  auxiliary: {parents: [affix, verb stem], description: "-iver, -edur and the like."}
  ability: {parents: [affix, verb base]}
  negative: {parents: [affix, verb base]}
  verb ending: {parents: affix, description: Follows any verb base.}
  z tense: {parents: affix, description: "A tense with the persons -im, -sin, -iz, -siniz."}
  k tense: {parents: affix, description: "A tense with the persons -m, -n, -k, -niz."}
  progressive: {parents: [verb ending, z tense]}
  positive aorist: {parents: affix}
  negative aorist: {parents: affix}
  aorist in -z: {parents: [negative aorist, takes -cesine]}
  silent aorist: {parents: negative aorist}
  takes -cesine: {}
  imperative: {parents: verb ending}
  optative: {parents: verb ending}
  verbal noun: {parents: [verb ending, derivation, open nominal stem]}
  participle: {parents: [verb ending, derivation, open nominal stem]}
  converb: {parents: [verb ending, final]}
  as if: {parents: final}
  final: {parents: affix, description: May end a word.}
  copula: {parents: affix}
  conditional copula: {parents: copula}
  late copula: {parents: final, description: "After a person: gelirlerdi, geldimse."}
  assertion: {parents: final, description: -dir}
  person: {parents: final}
  z person: {parents: person}
  z person 1: {parents: z person}
  z person 2: {parents: z person}
  k person: {parents: person}
  third singular: {parents: person}
  third plural: {parents: person}
  late plural: {parents: final, description: "After -dir: evdedirler."}
  silent aorist person: {parents: person}
  imperative person: {parents: person}
  optative person: {parents: person}
