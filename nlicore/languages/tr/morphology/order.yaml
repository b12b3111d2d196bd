order_rules:
  # Nouns: stem, number, possessive, case
  singular of a noun: {first: nominal stem, then: singular}
  plural of a noun: {first: nominal stem, then: plural, unless: no plural}
  possessive after number: {first: number, then: any-number possessive, unless: already possessed}
  their after singular:
    {first: [singular, compound singular], then: possessive of singular, unless: already possessed}
  their after plural: {first: [plural, compound plural], then: possessive of plural}
  possessive within a root: {first: possessed noun, then: silent possessive}
  case of a noun: {first: [number, possessive], then: case}
  number of a compound: {first: compound stem, then: [compound number, nominal derivation]}
  a compound is possessed: {first: compound number, then: [compound marker, any-number possessive]}
  case of a short place word: {first: short place word, then: place case}
  relative -ki: {first: [takes -ki, time word], then: relative}
  derivation from a noun: {first: open nominal stem, then: nominal derivation}
  derivation from a numeral: {first: numeral, then: numeral derivation}

  # Verbs: stem, voice, ability or negation, tense, copula, person
  causative:
    first: verb stem
    then: causative
    unless: [passive, auxiliary]
  causative in -ir: {first: causative in -ir, then: causative -ir}
  causative in -ar: {first: causative in -ar, then: causative -ar}
  causative in -it: {first: causative in -it, then: causative -it}
  passive: {first: verb stem, then: first passive, unless: passive}
  passive again: {first: first passive, then: second passive}
  reciprocal: {first: verb stem, then: reciprocal, unless: [voice, auxiliary]}
  reflexive: {first: has reflexive, then: reflexive}
  auxiliary verb: {first: [verb stem, negative], then: auxiliary, unless: auxiliary}
  negation: {first: verb stem, then: negative}
  ability: {first: [verb stem, negative], then: ability}
  ending of a verb: {first: verb base, then: verb ending}
  aorist: {first: [verb stem, ability], then: positive aorist}
  negative aorist: {first: negative, then: negative aorist}
  as if: {first: takes -cesine, then: as if}
  persons of z tenses: {first: z tense, then: [z person, third singular, third plural]}
  persons of k tenses: {first: k tense, then: [k person, third singular, third plural]}
  persons of the aorist in -z: {first: aorist in -z, then: [z person 2, third singular, third plural]}
  persons of the silent aorist: {first: silent aorist, then: silent aorist person}
  persons of the imperative: {first: imperative, then: imperative person}
  persons of the optative:
    {first: optative, then: [optative person, z person 2, third singular, third plural]}

  # The copula
  copula after a tense: {first: [z tense, k tense, aorist in -z, optative], then: copula, unless: copula}
  condition after a copula: {first: [z tense, k tense], then: conditional copula, unless: conditional copula}
  copula after a person: {first: [third plural, k person], then: late copula}
  copula of a predicate: {first: predicate, then: [copula, z person, assertion]}
  plural of a predicate: {first: predicate, then: third plural, unless: [plural, nominal stem]}
  copula written apart: {first: copula root, then: copula}
  assertion after a person:
    {first: [z person, third singular, third plural], then: assertion, unless: [k tense, optative]}
  plural after assertion: {first: assertion, then: late plural}

  end of a word: {first: [case, final, uninflected], may_end: true}
