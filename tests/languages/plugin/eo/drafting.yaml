borrows from: en
examples: ["montru la {noun}j"]
own: {id: numero, name: nomo, number: numero, link: ligo}
concepts:
  name: nomo
