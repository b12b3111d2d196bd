variation_rules:
  # Irregular stems
  bana and sana:
    {step: 10, place: last in stem, change: e, to: a, stem_is: back dative, affix_is: dative}
  de and ye before -yor:
    {step: 10, change: e, to: i, stem_is: raising, affix_is: progressive, description: diyor}
  de and ye before ye:
    {step: 10, change: e, to: i, right: (y)A, stem_is: raising, description: diyecek}
  ye before yi: {step: 10, change: e, to: i, right: (y)I, stem_is: full raising, description: yiyip}
  narrowing before -yor:
    step: 15
    change: [a, e]
    stem_is: verb base
    affix_is: progressive
    description: A last a or e gives way to the vowel of -iyor, as in başlıyor and gelmiyor.
  genitive before -le:
    step: 10
    place: start of affix
    change: (y)
    to: (n)In
    stem_is: genitive before -le
    affix_is: instrumental
    description: seninle
  genitive of the first person:
    {step: 15, place: start of affix, change: (n)In, to: Im, stem_is: first person, description: benim}

  # The shape of an affix
  n before a case:
    step: 20
    place: start of affix
    change: [(y), D, C]
    to: [n, nD, nC]
    stem_is: n stem
    affix_is: case with n
    description: evini, evinde
  n after a demonstrative:
    {step: 20, place: start of affix, to: n, stem_is: demonstrative, affix_is: [plural, privative]}
  y after su:
    step: 20
    place: start of affix
    change: [(s), (n), (I)]
    to: [y, y, yI]
    stem_is: y stem
    affix_is: [possessive, genitive]
  no y after i-:
    {step: 20, place: start of affix, change: (y), stem_is: copula root, description: idi}
  passive after a vowel:
    {step: 20, place: start of affix, change: Il, to: n, left: "[vowel]", affix_is: first passive}
  passive after l:
    {step: 20, place: start of affix, change: Il, to: In, left: l, affix_is: first passive}
  causative after a long stem in a vowel:
    step: 20
    place: start of affix
    change: DIr
    to: t
    left: "[vowel][consonant]*[vowel]"
    affix_is: causative
    description: okut
  causative after a long stem in l or r:
    step: 20
    place: start of affix
    change: DIr
    to: t
    left: "[vowel][consonant]*[vowel][liquid]"
    affix_is: causative
    description: oturt
  aorist after a vowel: {step: 20, place: start of affix, change: (X), left: "[vowel]"}
  aorist of a short root:
    step: 22
    place: start of affix
    change: (X)
    to: A
    left: "#[consonant]*[vowel][consonant]*"
    stem_is: verb
    stem_is_not: aorist in -ir
    description: yazar
  aorist in -ar: {step: 22, place: start of affix, change: (X), to: A, stem_is: aorist in -ar}
  aorist in -ir: {step: 24, place: start of affix, change: (X), to: I}
  -kü after ü:
    step: 20
    place: start of affix
    change: ki
    to: kü
    left: "[front rounded vowel][consonant]*"
    stem_is: time word
    affix_is: relative

  # Buffers
  buffers after a vowel:
    step: 30
    place: start of affix
    change: [(y), (n), (s), (ş)]
    to: [y, n, s, ş]
    left: "[vowel]"
  no buffer vowel after a vowel: {step: 30, place: start of affix, change: (I), left: "[vowel]"}
  buffer vowel after a consonant: {step: 35, place: start of affix, change: (I), to: I}
  no buffer after a consonant: {step: 35, place: start of affix, change: [(y), (n), (s), (ş)]}

  # Harmony
  inverse harmony of A:
    {step: 40, place: anywhere in affix, change: A, to: e, stem_is: inverse harmony}
  inverse harmony of I after a rounded vowel:
    step: 40
    place: anywhere in affix
    change: I
    to: ü
    left: "[rounded vowel][non-vowel]*"
    stem_is: inverse harmony
  inverse harmony of I elsewhere:
    {step: 40, place: anywhere in affix, change: I, to: i, stem_is: inverse harmony}
  A after a back vowel:
    {step: 50, place: anywhere in affix, change: A, to: a, left: "[back vowel][non-vowel]*"}
  A elsewhere: {step: 50, place: anywhere in affix, change: A, to: e}
  I after a or ı:
    {step: 50, place: anywhere in affix, change: I, to: ı, left: "[back unrounded vowel][non-vowel]*"}
  I after o or u:
    {step: 50, place: anywhere in affix, change: I, to: u, left: "[back rounded vowel][non-vowel]*"}
  I after ö or ü:
    {step: 50, place: anywhere in affix, change: I, to: ü, left: "[front rounded vowel][non-vowel]*"}
  I elsewhere: {step: 50, place: anywhere in affix, change: I, to: i}
  D and C after a voiceless consonant:
    {step: 50, place: anywhere in affix, change: [D, C], to: [t, ç], left: "[voiceless consonant]"}
  D and C elsewhere: {step: 50, place: anywhere in affix, change: [D, C], to: [d, c]}

  # The stem before a vowel
  voicing of nk:
    step: 60
    change: k
    to: g
    left: n
    right: "[vowel]"
    stem_is: [nominal root, compound stem]
    stem_is_not: [no voicing, name]
    description: rengi
  voicing of og:
    step: 60
    change: g
    to: ğ
    left: o
    right: "[vowel]"
    stem_is: nominal root
    stem_is_not: [no voicing, name]
    description: psikoloğa
  voicing of long nouns:
    step: 62
    change: [p, ç, t, k]
    to: [b, c, d, ğ]
    left: "[vowel][consonant]*[vowel][consonant]*"
    right: "[vowel]"
    stem_is: [nominal root, compound stem]
    stem_is_not: [no voicing, inverse harmony, name, digits]
    description: kitabı
  voicing of marked stems:
    {step: 62, change: [p, ç, t, k], to: [b, c, d, ğ], right: "[vowel]", stem_is: voicing}
  doubling: {step: 70, change: "[consonant]", to: "&&", right: "[vowel]", stem_is: doubling}
  vowel drop:
    step: 70
    place: last in stem
    change: "[vowel]"
    right: "[consonant][vowel]"
    stem_is: vowel drop
  vowel drop in the passive:
    step: 70
    place: last in stem
    change: "[vowel]"
    stem_is: vowel drop in passive
    affix_is: [passive, reciprocal]

  # Apostrophes
  apostrophe after a name:
    step: 90
    place: start of affix
    to: "'"
    stem_is: name
    affix_is_not: [nominal derivation, plural, question particle]
    description: Ankara'da, but Ankaralı and Ahmetler.
  apostrophe after a numeral or abbreviation:
    step: 90
    place: start of affix
    to: "'"
    stem_is: always with apostrophe
    affix_is_not: question particle
