// A scripted SpeechRecognition and speechSynthesis, which the tests drive through `speech`.

window.speech = { started: [], spoken: [], onDevice: "unavailable", current: null };

window.SpeechRecognitionPhrase = class {
  constructor(phrase) {
    this.phrase = phrase;
  }
};

window.SpeechRecognition = window.webkitSpeechRecognition = class {
  static available = async () => speech.onDevice;

  static async install() {
    speech.onDevice = "available";
    return true;
  }

  start() {
    if (speech.current) throw new DOMException("already started", "InvalidStateError");
    speech.current = this;
    speech.started.push(this);
  }

  stop() {
    speech.end();
  }

  abort() {
    speech.current = null;
    this.onerror({ error: "aborted" });
    this.onend();
  }
};

// Each result is [alternatives, isFinal, confidence].
speech.results = (results) =>
  speech.current.onresult({
    results: results.map(([texts, isFinal, confidence]) =>
      Object.assign(texts.map((transcript) => ({ transcript, confidence })), { isFinal }),
    ),
  });

speech.fail = (error) => speech.current.onerror({ error });

speech.end = () => {
  const ended = speech.current;
  speech.current = null;
  ended?.onend();
};

speechSynthesis.speak = (utterance) => {
  speech.spoken.push({ text: utterance.text, overheard: Boolean(speech.current) });
  speech.finishSpeaking = () => utterance.onend();
};
