# A letter in brackets is a buffer: it is kept only where it parts two vowels or two consonants.
morphemes:
  # Nouns
  singular: {categories: singular, tags: sg}
  plural: {form: lAr, categories: plural, tags: pl}
  singular of compound: {categories: compound singular, tags: sg}
  plural of compound: {form: lAr, categories: compound plural, tags: pl}
  compound marker: {form: (s)I, categories: compound marker}
  its (already there): {categories: silent possessive, tags: p3sg}
  my: {form: (I)m, categories: any-number possessive, tags: p1sg}
  your: {form: (I)n, categories: any-number possessive, tags: p2sg}
  its: {form: (s)I, categories: [any-number possessive, n stem], tags: p3sg}
  our: {form: (I)mIz, categories: any-number possessive, tags: p1pl}
  your (plural): {form: (I)nIz, categories: any-number possessive, tags: p2pl}
  their: {form: lArI, categories: possessive of singular, tags: p3pl}
  their (after plural): {form: I, categories: possessive of plural, tags: p3pl}
  nominative: {categories: nominative, tags: nom}
  accusative: {form: (y)I, categories: case with n, tags: acc}
  dative: {form: (y)A, categories: dative, tags: dat}
  locative: {form: DA, categories: [place case, takes -ki], tags: loc}
  ablative: {form: DAn, categories: place case, tags: abl}
  genitive: {form: (n)In, categories: genitive, tags: gen}
  instrumental: {form: (y)lA, categories: instrumental, tags: ins}
  equative: {form: CA, categories: [case with n, predicate], tags: equ}
  relative -ki: {form: ki, categories: relative, tags: ki}
  question particle: {form: mI, categories: question particle, tags: ques}

  # Derivations from nouns, adjectives and numerals
  agent -ci: {form: CI, categories: [nominal derivation, open nominal stem], tags: agt}
  state -lik: {form: lIk, categories: [nominal derivation, open nominal stem, voicing], tags: ness}
  with -li: {form: lI, categories: [nominal derivation, open nominal stem], tags: with}
  without -siz: {form: sIz, categories: [privative, open nominal stem], tags: without}
  diminutive -cik: {form: CIk, categories: [nominal derivation, nominal stem, voicing], tags: dim}
  diminutive -ceğiz: {form: CAğIz, categories: [nominal derivation, nominal stem], tags: dim}
  related -sel: {form: sAl, categories: [nominal derivation, open nominal stem], tags: related}
  resembling -imsi: {form: (I)msI, categories: [nominal derivation, nominal stem], tags: like}
  manner -ce: {form: CA, categories: [nominal derivation, nominal stem], tags: ly}
  become -leş: {form: lAş, categories: [nominal derivation, verb stem], tags: become}
  acquire -len: {form: lAn, categories: [nominal derivation, verb stem], tags: acquire}
  apply -le: {form: lA, categories: [nominal derivation, verb stem], tags: apply}
  ordinal: {form: (I)ncI, categories: numeral derivation, tags: ord}
  distributive: {form: (ş)Ar, categories: numeral derivation, tags: dist}

  # Voice, ability and negation
  causative: {form: DIr, categories: causative, tags: caus}
  causative -ir: {form: Ir, categories: causative -ir, tags: caus}
  causative -er: {form: Ar, categories: causative -ar, tags: caus}
  causative -it: {form: It, categories: causative -it, tags: caus}
  passive: {form: Il, categories: first passive, tags: pass}
  second passive:
    {form: Il, categories: second passive, tags: pass, only_after: "[vowel]n", description: denilir}
  reciprocal: {form: (I)ş, categories: reciprocal, tags: recip}
  reflexive: {form: (I)n, categories: reflexive, tags: reflex}
  haste -iver: {form: (y)Iver, categories: auxiliary, tags: hastily}
  continuing -edur: {form: (y)Adur, categories: auxiliary, tags: repeat}
  ever since -egel: {form: (y)Agel, categories: auxiliary, tags: eversince}
  staying -ekal: {form: (y)Akal, categories: auxiliary, tags: stay}
  ability: {form: (y)Abil, categories: ability, tags: able}
  inability: {form: (y)AmA, categories: negative, tags: [able, neg]}
  negative: {form: mA, categories: negative, tags: neg}

  # Tense and mood
  past: {form: DI, categories: [verb ending, k tense], tags: past}
  conditional: {form: sA, categories: [verb ending, k tense], tags: cond}
  narrative: {form: mIş, categories: [verb ending, z tense, takes -cesine], tags: narr}
  progressive: {form: (I)yor, categories: [progressive, takes -cesine], tags: prog}
  continuous -mekte: {form: mAktA, categories: [verb ending, z tense], tags: cont}
  future: {form: (y)AcAk, categories: [verb ending, z tense, voicing], tags: fut}
  necessity: {form: mAlI, categories: [verb ending, z tense], tags: neces}
  aorist: {form: (X)r, categories: [positive aorist, z tense, takes -cesine], tags: aor}
  aorist after negative: {form: z, categories: aorist in -z, tags: aor}
  silent aorist: {categories: silent aorist, tags: aor, description: "gelmem, gelmeyiz"}
  imperative: {categories: imperative, tags: imp}
  optative: {form: (y)A, categories: optative, tags: opt}

  # Participles, verbal nouns and converbs
  participle -en: {form: (y)An, categories: participle, tags: prespart}
  participle -dik: {form: DIk, categories: [participle, voicing], tags: pastpart}
  participle -ecek: {form: (y)AcAk, categories: [participle, voicing], tags: futpart}
  participle -miş: {form: mIş, categories: participle, tags: narrpart}
  participle -esi: {form: (y)AsI, categories: participle, tags: feellike}
  participle -ir:
    {form: (X)r, categories: [positive aorist, derivation, open nominal stem], tags: aorpart}
  participle -mez:
    {form: z, categories: [negative aorist, derivation, open nominal stem], tags: aorpart}
  infinitive: {form: mAk, categories: [verbal noun, voicing], tags: inf}
  verbal noun -me: {form: mA, categories: verbal noun, tags: act}
  verbal noun -iş: {form: (y)Iş, categories: verbal noun, tags: way}
  agent -ici: {form: (y)IcI, categories: verbal noun, tags: agt}
  converb -ip: {form: (y)Ip, categories: converb, tags: ip}
  converb -erek: {form: (y)ArAk, categories: converb, tags: arak}
  converb -erekten: {form: (y)ArAktAn, categories: converb, tags: araktan}
  converb -ince: {form: (y)IncA, categories: converb, tags: when}
  converb -inceye: {form: (y)IncAyA, categories: converb, tags: until}
  converb -eli: {form: (y)AlI, categories: converb, tags: since}
  converb -dikçe: {form: DIkçA, categories: converb, tags: aslongas}
  converb -meden: {form: mAdAn, categories: converb, tags: before}
  converb -meksizin: {form: mAksIzIn, categories: converb, tags: withoutdoing}
  converb -cesine: {form: CAsInA, categories: as if, tags: asif}

  # The copula
  past copula: {form: (y)DI, categories: [copula, k tense], tags: past}
  narrative copula: {form: (y)mIş, categories: [copula, z tense, takes -cesine], tags: narr}
  conditional copula: {form: (y)sA, categories: [conditional copula, k tense], tags: cond}
  while -ken: {form: (y)ken, categories: [copula, final], tags: while}
  assertion -dir: {form: DIr, categories: assertion, tags: cop}
  late past copula: {form: (y)DI, categories: late copula, tags: past}
  late narrative copula: {form: (y)mIş, categories: late copula, tags: narr}
  late conditional copula: {form: (y)sA, categories: late copula, tags: cond}
  late -ken: {form: (y)ken, categories: late copula, tags: while}

  # Persons
  I (-im): {form: (y)Im, categories: z person 1, tags: a1sg}
  you (-sin): {form: sIn, categories: z person 2, tags: a2sg}
  we (-iz): {form: (y)Iz, categories: z person 1, tags: a1pl}
  you (-siniz): {form: sInIz, categories: z person 2, tags: a2pl}
  I (-m): {form: m, categories: k person, tags: a1sg}
  you (-n): {form: n, categories: k person, tags: a2sg}
  we (-k): {form: k, categories: k person, tags: a1pl}
  you (-niz): {form: nIz, categories: k person, tags: a2pl}
  it: {categories: third singular, tags: a3sg}
  they: {form: lAr, categories: third plural, tags: a3pl}
  they (after -dir): {form: lAr, categories: late plural, tags: a3pl}
  I (negative aorist): {form: m, categories: silent aorist person, tags: a1sg}
  we (negative aorist): {form: yIz, categories: silent aorist person, tags: a1pl}
  you (imperative): {categories: imperative person, tags: a2sg}
  you (imperative -in): {form: (y)In, categories: imperative person, tags: a2pl}
  you (imperative -iniz): {form: (y)InIz, categories: imperative person, tags: [a2pl, formal]}
  it (imperative): {form: sIn, categories: imperative person, tags: a3sg}
  they (imperative): {form: sInlAr, categories: imperative person, tags: a3pl}
  you (urging -sene): {form: sAnA, categories: imperative person, tags: [a2sg, urge]}
  you (urging -senize): {form: sAnIzA, categories: imperative person, tags: [a2pl, urge]}
  I (optative): {form: yIm, categories: optative person, tags: a1sg}
  we (optative): {form: lIm, categories: optative person, tags: a1pl}

  # Irregular roots
  ben: {kind: root, form: ben, categories: [pronoun, first person, back dative, no plural]}
  sen: {kind: root, form: sen, categories: [pronoun, genitive before -le, back dative, no plural]}
  biz: {kind: root, form: biz, categories: [pronoun, first person]}
  siz: {kind: root, form: siz, categories: [pronoun, genitive before -le]}
  o: {kind: root, form: o, categories: [pronoun, demonstrative]}
  bu: {kind: root, form: bu, categories: [pronoun, demonstrative]}
  şu: {kind: root, form: şu, categories: [pronoun, demonstrative]}
  kendi: {kind: root, form: kendi, categories: [pronoun, n stem]}
  birbiri: {kind: root, form: birbir, lemma: birbiri, categories: pronoun}
  ne: {kind: root, form: ne, categories: pronoun}
  ne (neyin): {kind: root, form: ne, categories: [pronoun, y stem]}
  kim: {kind: root, form: kim, categories: pronoun}
  kim (kiminle): {kind: root, form: kim, categories: [pronoun, genitive before -le]}
  su: {kind: root, form: su, categories: [noun, y stem]}
  akarsu: {kind: root, form: akarsu, categories: [noun, y stem]}
  hal: {kind: root, form: hal, categories: [noun, inverse harmony]}
  hal (halli): {kind: root, form: hal, categories: [noun, inverse harmony, doubling]}
  hak (adjective): {kind: root, form: hak, categories: [adjective, doubling]}
  gibi: {kind: root, form: gibi, categories: [postposition, nominal stem]}
  kadar: {kind: root, form: kadar, categories: [postposition, nominal stem]}
  Bilal: {kind: root, form: Bilal, sound: bilal, categories: [name, inverse harmony]}
  Nihal: {kind: root, form: Nihal, sound: nihal, categories: [name, inverse harmony]}
  değil: {kind: root, form: değil, categories: negative copula}
  i: {kind: root, form: i, categories: copula root}
  bura (burda): {kind: root, form: bur, lemma: bura, categories: short place word}
  şura (şurda): {kind: root, form: şur, lemma: şura, categories: short place word}
  ora (orda): {kind: root, form: or, lemma: ora, categories: short place word}
  nere (nerde): {kind: root, form: ner, lemma: nere, categories: short place word}
  içeri (içerde): {kind: root, form: içer, lemma: içeri, categories: short place word}
  dışarı (dışarda): {kind: root, form: dışar, lemma: dışarı, categories: short place word}
  ileri (ilerde): {kind: root, form: iler, lemma: ileri, categories: short place word}
  yukarı (yukarda): {kind: root, form: yukar, lemma: yukarı, categories: short place word}
  de: {kind: root, form: de, categories: [verb, raising]}
  ye: {kind: root, form: ye, categories: [verb, full raising]}
  aş: {kind: root, form: aş, categories: [verb, causative in -ir]}
  bat: {kind: root, form: bat, categories: [verb, causative in -ir]}
  bit: {kind: root, form: bit, categories: [verb, causative in -ir]}
  doğ: {kind: root, form: doğ, categories: [verb, causative in -ir]}
  doy: {kind: root, form: doy, categories: [verb, causative in -ir]}
  duy: {kind: root, form: duy, categories: [verb, causative in -ir]}
  düş: {kind: root, form: düş, categories: [verb, causative in -ir]}
  geç: {kind: root, form: geç, categories: [verb, causative in -ir]}
  iç: {kind: root, form: iç, categories: [verb, causative in -ir]}
  kaç: {kind: root, form: kaç, categories: [verb, causative in -ir]}
  piş: {kind: root, form: piş, categories: [verb, causative in -ir]}
  şaş: {kind: root, form: şaş, categories: [verb, causative in -ir]}
  şiş: {kind: root, form: şiş, categories: [verb, causative in -ir]}
  taş: {kind: root, form: taş, categories: [verb, causative in -ir]}
  uç: {kind: root, form: uç, categories: [verb, causative in -ir]}
  yat: {kind: root, form: yat, categories: [verb, causative in -ir]}
  yit: {kind: root, form: yit, categories: [verb, causative in -ir]}
  art: {kind: root, form: art, categories: [verb, causative in -ir]}
  çık: {kind: root, form: çık, categories: [verb, causative in -ar]}
  kop: {kind: root, form: kop, categories: [verb, causative in -ar]}
  ak: {kind: root, form: ak, categories: [verb, causative in -it]}
  kork: {kind: root, form: kork, categories: [verb, causative in -it]}
  sark: {kind: root, form: sark, categories: [verb, causative in -it]}
  ürk: {kind: root, form: ürk, categories: [verb, causative in -it]}
  döv: {kind: root, form: döv, categories: [verb, has reflexive]}
  giy: {kind: root, form: giy, categories: [verb, has reflexive]}
  gör: {kind: root, form: gör, categories: [verb, has reflexive, aorist in -ir]}
  öv: {kind: root, form: öv, categories: [verb, has reflexive]}
  ört: {kind: root, form: ört, categories: [verb, has reflexive]}
  sev: {kind: root, form: sev, categories: [verb, has reflexive]}
