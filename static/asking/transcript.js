// Turns a recogniser's ever-changing list of results into phrases for the server.
//
// A phrase is always sent whole, with the question as it stood when the phrase began. So a revised
// phrase replaces its earlier words, and one that the recogniser withdraws is removed.

import { shown } from "./elements.js";
import { numbered } from "./menus.js";
import { request } from "./socket.js";

const wordsOf = (text) => text.split(/\s+/).filter(Boolean);

const isOpen = (phrase) => phrase.texts.length > 0 && !phrase.final;

function continues(text, start) {
  return `${text.toLowerCase()} `.startsWith(`${start.toLowerCase()} `);
}

/** The results of one run of the recogniser, from `start()` to `end`. */
export class Transcript {
  phrases = [];
  // The result slots that were once interim, and so hold new speech rather than a repeat.
  wasInterim = new Set();

  /** Takes the whole list of results, and returns the words of the latest phrase. */
  update(results) {
    const heard = this.split(results);
    for (let index = 0; index < Math.max(heard.length, this.phrases.length); index += 1) {
      this.phrases[index] ??= { start: null, choices: [], used: 0, sent: "", texts: [] };
      this.send(this.phrases[index], heard[index] ?? { texts: [], final: false });
    }
    return heard.at(-1)?.texts[0] ?? "";
  }

  get isMidPhrase() {
    return this.phrases.some(isOpen);
  }

  /** The user clicked or typed. What was said so far stays, and the rest continues from there. */
  settle() {
    for (const phrase of this.phrases) {
      const used = wordsOf(phrase.texts[0] ?? "").length;
      // Queued, so that it takes effect after what has been heard and before the click.
      request(() => {
        Object.assign(phrase, { start: null, used });
        return null;
      }, { topic: Symbol("settle") });
    }
  }

  split(results) {
    const heard = [];
    Array.from(results).forEach((result, slot) => {
      const texts = Array.from(result, ({ transcript }) => wordsOf(transcript).join(" "));
      const last = heard.at(-1);
      if (!result.isFinal) this.wasInterim.add(slot);
      if (!texts[0]) return;
      // Android marks a growing phrase final, with no confidence, and repeats it in new slots.
      const final = result.isFinal && result[0].confidence !== 0;
      if (last && !this.wasInterim.has(slot) && continues(texts[0], last.texts[0])) {
        Object.assign(last, { texts, final: final || (last.final && texts[0] === last.texts[0]) });
      } else if (last?.interim) {
        // Chrome splits one phrase in progress into a likely part and a doubtful part.
        last.texts = texts.map((text) => `${last.texts[0]} ${text}`);
      } else {
        if (last) last.final = true;
        heard.push({ texts, final, interim: !result.isFinal });
      }
    });
    return heard;
  }

  /** The recogniser has ended: what it last heard will not be revised. */
  finish() {
    for (const phrase of this.phrases.filter(isOpen)) this.send(phrase, { ...phrase, final: true });
  }

  send(phrase, { texts, final }) {
    const signature = JSON.stringify([texts, final]);
    if (signature === phrase.sent) return;
    // A whole phrase is one step of the history.
    const history = phrase.sent ? "replace" : "push";
    Object.assign(phrase, { sent: signature, texts, final });
    const compose = () => {
      const alternatives = texts.map((text) => wordsOf(text).slice(phrase.used).join(" "));
      if (phrase.start === null) {
        if (!alternatives[0]) return null;
        phrase.start = shown().query;
        phrase.choices = numbered();
      }
      return { do: "hear", query: phrase.start, alternatives, choices: phrase.choices, final };
    };
    request(compose, { topic: phrase, history });
  }
}
